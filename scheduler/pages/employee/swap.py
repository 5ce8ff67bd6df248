"""With whom a shift can be swapped, and why not with the others."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.actions.exchange import Exchange
from scheduler.actions.exchange_check import ExchangeCheck
from scheduler.actions.published import has_begun
from scheduler.models import Employee, Organization, PublishedShift

# How far from the shift that is given away a shift in return is looked for.
REACH = timedelta(days=14)


class Partner(NamedTuple):
    person: Employee
    can_take: bool
    can_swap: bool
    why_not: str


class SwapSearch:
    def __init__(self, organization: Organization, given: PublishedShift, colleagues: Iterable[Employee]) -> None:
        self.given, self.colleagues = given, list(colleagues)
        self._check = ExchangeCheck(organization)
        self._their_shifts: defaultdict[int, list[PublishedShift]] = defaultdict(list)
        nearby = PublishedShift.current().filter(date__range=(given.date - REACH, given.date + REACH))
        for work in nearby.filter(employee__in=self.colleagues).select_related("shift").order_by("date", "starts_at"):
            if not has_begun(organization, work):
                self._their_shifts[work.employee_id].append(work)

    def partners(self) -> list[Partner]:
        """The colleagues must come with their memberships."""
        return [self.partner(person) for person in self.colleagues]

    def partner(self, person: Employee) -> Partner:
        if not hasattr(person, "membership"):
            return Partner(person, False, False, _("%(name)s has no account yet.") % {"name": person})
        obstacles = self._check.obstacles(Exchange.swap(self.given, person.pk))
        why_not = obstacles[0].told_to(self.given.employee_id) if obstacles else ""
        return Partner(person, not obstacles, any(self.shifts_in_return(person)), why_not)

    def shifts_in_return(self, person: Employee) -> Iterator[PublishedShift]:
        for work in self._their_shifts[person.pk]:
            if not self._check.obstacles(Exchange.swap(self.given, person.pk, work)):
                yield work
