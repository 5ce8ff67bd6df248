"""Erasing a person. Their past shifts and leave stay under a number, so that past rosters keep their totals."""

import re
from datetime import date
from itertools import count
from typing import Any

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext as _
from django_scopes import scopes_disabled

from scheduler.actions.accounts.members import CLOSED_DOMAIN, remove_member
from scheduler.actions.accounts.personal_data import free_text_columns, keys_to, rules_naming
from scheduler.actions.changes import changing, record
from scheduler.actions.refusal import Refusal
from scheduler.actions.setup.people import archive_person
from scheduler.actions.setup.rules import delete_emptied_rules
from scheduler.models import Employee, Event, Invitation, Membership, Organization, OutgoingMail, Rule, Run, User
from scheduler.models.people import new_key


def erase_person(organization: Organization, person: Employee, *, by: User | None) -> None:
    with changing(organization):
        person.refresh_from_db()
        member = Membership.objects.filter(employee=person).first()
        if member and member.user == by:
            raise Refusal(_("You cannot erase yourself. Ask another admin to do it."))
        names = {person.name, person.email, *((member.user.name, member.user.email) if member else ())} - {""}
        stand_in = _free_name()

        archive_person(organization, person, by=by)
        if member:
            remove_member(organization, member, by=by)
        _delete_closed_logins(person)
        _unlink(person, organization.today())
        _delete_rows_about(person, names)
        _replace_in_free_text(names, stand_in, person)
        # Every snapshot holds the whole staff list.
        Run.objects.all().delete()
        # An imported problem may have used the name as the key.
        person.name, person.email, person.key = stand_in, "", new_key()
        person.save()
        record(organization, "person", _("Erased a person"), by=by, employee=person)


def _free_name() -> str:
    names = (_("Former colleague %d") % number for number in count(1))
    return next(name for name in names if not Employee.objects.filter(name=name).exists())


def _delete_closed_logins(person: Employee) -> None:
    """Removing a member keeps their name for the activity log."""
    closed = User.objects.filter(email__endswith=CLOSED_DOMAIN, name=person.name, pk__in=Event.objects.values("by"))
    users = list(closed)
    with scopes_disabled():
        for user in users:
            user.delete()


def _unlink(person: Employee, today: date) -> None:
    """Take them out of every rule and list. Past leave counts in past hours, so it stays, without its reason."""
    rules = list(rules_naming(person).values_list("pk", flat=True))
    past_leave = list(person.rules.filter(kind="leave", first_day__lte=today))
    for link in Employee._meta.get_fields(include_hidden=True):
        if isinstance(link, models.ManyToManyRel):
            through: Any = link.through
            through.objects.filter(employee=person).delete()
    person.rules.set(past_leave)
    person.rules.update(note="")
    delete_emptied_rules(Rule.objects.filter(pk__in=rules))


def _delete_rows_about(person: Employee, names: set[str]) -> None:
    for key in keys_to(Employee):
        if key.remote_field.on_delete is not models.RESTRICT:
            model: Any = key.model
            model.objects.filter(**{key.name: person}).delete()
    addresses = names | {name.lower() for name in names}
    Invitation.objects.filter(email__in=addresses).delete()
    to_colleagues = Q(address__in=Membership.objects.values("user__email"))
    naming = Q(subject__contains=person.name) | Q(body__contains=person.name)
    OutgoingMail.objects.filter(Q(address__in=addresses) | (to_colleagues & naming)).delete()


def _replace_in_free_text(names: set[str], stand_in: str, person: Employee) -> None:
    """Whole names only, and not inside a colleague's longer one: erasing Ann leaves Ann Smith as she is."""
    theirs = {name.casefold() for name in names}
    colleagues = Employee.objects.exclude(pk=person.pk).values_list("name", flat=True)
    longer = {name for name in colleagues if any(own in name.casefold() for own in theirs)}
    choices = "|".join(map(re.escape, sorted(names | longer, key=len, reverse=True)))
    pattern = re.compile(rf"(?<!\w)(?:{choices})(?!\w)", re.IGNORECASE)
    for model, column in free_text_columns():
        longest = model._meta.get_field(column).max_length
        # Matched here, because SQLite ignores case only in ASCII.
        texts = model.objects.exclude(**{column: ""}).values_list("pk", column).iterator()
        for pk, text in [(pk, text) for pk, text in texts if pattern.search(text)]:
            changed = pattern.sub(lambda found: stand_in if found[0].casefold() in theirs else found[0], text)
            model.objects.filter(pk=pk).update(**{column: changed[:longest]})
