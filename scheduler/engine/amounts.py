"""What `count` and `balance` measure: shifts, days, hours or weekends."""

from collections.abc import Iterable, Sequence

from scheduler.engine.calendar import Calendar
from scheduler.engine.primitives import Days, Measure, shifts_in

MEASURES = {"shifts": Measure.SHIFTS, "hours": Measure.MINUTES, "days": Measure.GROUPS, "weekends": Measure.GROUPS}


def scale(of: str) -> int:
    """How many of a tally's own units make one of the rule's."""
    return 60 if of == "hours" else 1


def grouped(days: Iterable[int], of: str, calendar: Calendar) -> tuple[Days, ...]:
    """The days that count, in the groups that count as one: each weekend, or else each day."""
    if of != "weekends":
        return tuple((day,) for day in days)
    listed = set(days)
    return tuple(group for weekend in calendar.weekends if (group := tuple(day for day in weekend if day in listed)))


def amount_worked(row: Sequence[int], groups: Iterable[Days], shifts: int, of: str, calendar: Calendar) -> int:
    if of == "shifts":
        return sum((row[day] & shifts).bit_count() for (day,) in groups)
    if of == "hours":
        minutes = calendar.minutes
        return sum(minutes[day][shift] for (day,) in groups if row[day] for shift in shifts_in(row[day] & shifts))
    return sum(any(row[day] & shifts for day in group) for group in groups)
