"""How far back a period looks, and which of those days were really rostered."""

from datetime import date, timedelta

from django.db.models import QuerySet

from scheduler.actions.building.cover import cover_rules
from scheduler.actions.building.days import Days
from scheduler.actions.building.directory import Directory
from scheduler.actions.building.stored import rules_between
from scheduler.actions.periods import DAY, days_between
from scheduler.engine import limits
from scheduler.models import Assignment, Organization, RecordedDays

# Enough for a month, and for any week, weekend or rest that reaches into the period.
LEAST_REACH = 35
LONGEST_CLOSURE = timedelta(days=31)


def imported_history(start: date) -> RecordedDays | None:
    return RecordedDays.objects.filter(end=start - DAY).order_by("start").first()


def earliest_day(start: date, end: date) -> date:
    """The first day that any rule of the period can see: the year so far, if work is shared fairly."""
    if imported := imported_history(start):
        return imported.start
    reach = LEAST_REACH
    looking_back = rules_between(start, end).filter(kind__in=["count", "consecutive", "balance"])
    for kind, parameters in looking_back.values_list("kind", "parameters"):
        if kind == "balance":
            reach = max(reach, start.timetuple().tm_yday - 1)
        for key in ("min", "max") if kind == "consecutive" else ("per",):
            if isinstance(parameters.get(key), int):
                reach = max(reach, parameters[key] + 1)
    return max(start - reach * DAY, date(limits.FIRST_YEAR, 1, 1))


def work_before(start: date, since: date) -> QuerySet[Assignment]:
    return Assignment.objects.filter(date__gte=since, date__lt=start)


def first_known_day(organization: Organization, start: date, earliest: date, directory: Directory) -> date | None:
    """History runs back from `start` to the first day that was open and that nobody was rostered on."""
    known = set(work_before(start, earliest).values_list("date", flat=True).distinct())
    for recorded in RecordedDays.objects.filter(start__lt=start, end__gte=earliest):
        known.update(days_between(max(recorded.start, earliest), min(recorded.end, start - DAY)))
    if not known:
        return None
    open_days: set[date] = set()
    if len(known) < (start - min(known)).days:
        days = Days(organization, min(known), start - DAY)
        open_days = {day for rule in cover_rules(days, directory) for day in days.of(rule)}
    first = start
    for day in sorted(known, reverse=True):
        if first - day > LONGEST_CLOSURE or open_days.intersection(days_between(day + DAY, first - DAY)):
            break
        first = day
    return first if first < start else None
