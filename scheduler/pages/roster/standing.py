"""How the draft of some days stands to what employees see."""

from datetime import date
from typing import NamedTuple

from django.db.models import Max, QuerySet

from scheduler.actions.cells import Cells, difference, published_cells
from scheduler.actions.publishing import published_timings, timing_of
from scheduler.models import Organization, Publication, Shift


class Standing(NamedTuple):
    """`number` is that of the latest version that touches the days. `changed` has the draft's side."""

    number: int | None
    published: Cells
    changed: Cells
    is_retimed: bool

    @property
    def has_changes(self) -> bool:
        return bool(self.changed) or self.is_retimed


def versions_between(start: date, end: date) -> QuerySet[Publication]:
    return Publication.objects.filter(start__lte=end, end__gte=start)


def standing_of(organization: Organization, start: date, end: date, draft: Cells) -> Standing:
    """What `publishing.unpublished` would find, at a fraction of the cost: times are read once for each shift."""
    published, shifts, zone = published_cells(start, end), Shift.objects.in_bulk(), organization.zone
    is_retimed = any(timing != timing_of(shifts[pk], day, zone) for (pk, day), timing in published_timings(start, end))
    number = versions_between(start, end).aggregate(latest=Max("number"))["latest"]
    return Standing(number, published, difference(published, draft), is_retimed)
