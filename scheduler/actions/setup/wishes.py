"""A person's wishes to be off or to work, which are stored as `off` and `on` rules."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from scheduler.actions.building.stored import only_dates, rules_between
from scheduler.actions.changes import changing, record
from scheduler.actions.checking import check_own
from scheduler.actions.roster.cells import Cell
from scheduler.actions.setup.personal_rules import cut_days, rule_cells
from scheduler.actions.setup.rules import add_rule
from scheduler.dates import span_label
from scheduler.models import Employee, Organization, Rule, Shift, User


class Wish(NamedTuple):
    rule_id: int
    work: bool  # to work, or to be off
    shift_codes: list[str] | None  # None is any shift
    weight: int | None  # None is a must
    standing: bool  # for weekdays, not for dates


def add_wish(
    organization: Organization,
    employee: Employee,
    days: Iterable[date | str],
    *,
    by: User | None,
    work: bool = False,
    shifts: Iterable[Shift] = (),
    weight: int | None = Rule.Strength.MEDIUM,
    note: str = "",
    source: str = Rule.Source.MANAGER,
) -> Rule:
    """`days` are dates, or words such as "wed" for a standing wish. With no `shifts`, it is for the whole day."""
    shifts = list(shifts)
    check_own(organization, [employee, *shifts])
    data = {
        "kind": "on" if work else "off",
        "who": [employee.key],
        "days": list(map(str, days)),
        "shifts": [shift.code for shift in shifts] or None,
        "weight": weight and int(weight),
        "note": note,
    }
    return add_rule(organization, data, by=by, source=source)


def remove_wishes(organization: Organization, employee: Employee, start: date, end: date, *, by: User | None) -> None:
    """Take these days out of the person's wishes for dates. Standing wishes and musts stay."""
    check_own(organization, [employee])
    with changing(organization):
        dated = _wishes(start, end).exclude(weight=None).exclude(last_day=None)
        if cut_days(organization, dated, employee, start, end):
            summary = _("Removed wishes for %(days)s") % {"days": span_label(start, end)}
            record(organization, "rule", summary, by=by, employee=employee)


def wish_cells(start: date, end: date, employee: Employee | None = None) -> dict[Cell, list[Wish]]:
    """What everyone, or this person, has asked for by name on each day."""
    found = defaultdict(list)
    named = _wishes(start, end).exclude(employees=None)
    for cell, (row, data) in rule_cells(named, start, end, employee):
        found[cell].append(
            Wish(row.pk, row.kind == "on", data.get("shifts"), row.weight, not only_dates(data.get("days")))
        )
    return dict(found)


def _wishes(start: date, end: date) -> QuerySet[Rule]:
    return rules_between(start, end).filter(kind__in=["off", "on"])
