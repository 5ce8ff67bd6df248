"""Places that a manager offers to whoever may work them. `swaps.claim_shift` takes one."""

from collections import Counter
from collections.abc import Iterable
from datetime import date

from django.utils.translation import gettext as _

from scheduler.actions.changes import changing, record
from scheduler.actions.checking import check_own
from scheduler.actions.notices.telling import News, rostered_members, tell
from scheduler.actions.refusal import Refusal
from scheduler.actions.requests.exchange import Exchange
from scheduler.actions.requests.exchange_check import ExchangeCheck
from scheduler.actions.requests.status import lapse_outdated
from scheduler.actions.roster.published import has_begun, published_days, work_label
from scheduler.engine import limits
from scheduler.models import Assignment, Membership, OpenShift, Organization, Role, Shift, User


def offer_shift(
    organization: Organization, day: date, shift: Shift, role: Role | None = None, places: int = 1, *, by: User | None
) -> list[Membership]:
    """Put this many places on offer, however many were before. Returns those who may take one, who are told."""
    check_own(organization, [shift, role])
    if not 1 <= places <= limits.PEOPLE:
        raise Refusal(_("Offer from 1 to %(most)d places.") % {"most": limits.PEOPLE})
    with changing(organization, setup=False):
        place = {"date": day, "shift": shift, "role": role}
        offer = OpenShift.objects.filter(closed=False, **place).first() or OpenShift(organization=organization, **place)
        if has_begun(organization, offer):
            raise Refusal(_("%(shift)s has already begun.") % {"shift": work_label(offer)})
        if not published_days(day, day):
            raise Refusal(_("Publish this day first: people can take a shift only in a roster that they see."))
        offer.full_at = _head_counts([offer])[day, shift.pk, offer.role_id] + places
        offer.save()
        check = ExchangeCheck(organization)
        takers = [
            member
            for member in rostered_members()
            if member.employee_id and not check.obstacles(Exchange.claim(offer, member.employee_id))
        ]
        title = _("Open shift: %(shift)s") % {"shift": work_label(offer)}
        record(organization, "open_shift", title, by=by)
        news = News(title, "my-shifts", _("The first to take it gets it."))
        tell(organization, f"open-shift-{offer.pk}", dict.fromkeys(takers, news))
        return takers


def withdraw_offer(organization: Organization, offer: OpenShift, *, by: User | None) -> None:
    check_own(organization, [offer])
    with changing(organization, setup=False):
        OpenShift.objects.filter(pk=offer.pk).update(closed=True)
        record(organization, "open_shift", _("No longer open: %(shift)s") % {"shift": work_label(offer)}, by=by)
        lapse_outdated(organization)


def on_offer(organization: Organization) -> dict[OpenShift, int]:
    """The shifts that can still be claimed, each with the places that it has left."""
    offers = OpenShift.objects.filter(closed=False, date__gte=organization.today()).select_related("shift", "role")
    left = places_left([offer for offer in offers if not has_begun(organization, offer)])
    return {offer: places for offer, places in left.items() if places > 0}


def places_left(offers: list[OpenShift]) -> dict[OpenShift, int]:
    heads = _head_counts(offers)
    return {offer: offer.full_at - heads[offer.date, offer.shift_id, offer.role_id] for offer in offers}


def _head_counts(offers: Iterable[OpenShift]) -> Counter[tuple[date, int, int | None]]:
    """Counted in the draft, which has lost whoever is ill and gained whoever the manager has found."""
    drafted = Assignment.objects.filter(date__in={offer.date for offer in offers})
    heads: Counter[tuple[date, int, int | None]] = Counter()
    for day, shift_id, role_id in drafted.values_list("date", "shift_id", "role_id"):
        heads.update({(day, shift_id, role_id), (day, shift_id, None)})
    return heads
