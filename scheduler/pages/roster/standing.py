"""How the draft of some days stands to what employees see."""

from datetime import date
from typing import NamedTuple

from django.db.models import Max, QuerySet

from scheduler.actions.cells import Cells, cells_of, difference
from scheduler.models import Organization, Publication, PublishedShift, Shift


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
    current = PublishedShift.current().filter(date__range=(start, end))
    published, shifts, zone = cells_of(current), Shift.objects.in_bulk(), organization.zone
    timings = current.values_list("shift_id", "date", "starts_at", "ends_at", "minutes").distinct()
    is_retimed = any(
        (starts_at, ends_at) != (shifts[pk].span_on(day, zone) or (None, None))
        or minutes != shifts[pk].minutes_on(day, zone)
        for pk, day, starts_at, ends_at, minutes in timings
    )
    number = versions_between(start, end).aggregate(latest=Max("number"))["latest"]
    return Standing(number, published, difference(published, draft), is_retimed)
