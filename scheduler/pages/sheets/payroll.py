"""Each person's hours for a range of days, as payroll wants them."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from scheduler.actions.roster.cells import Cell
from scheduler.actions.setup.holidays import holidays_between
from scheduler.actions.setup.hours import contract_minutes, weekly_hours
from scheduler.actions.setup.leave import Leave
from scheduler.engine.fairness import NIGHT_ENDS, NIGHT_STARTS
from scheduler.formats.sheets.writing import Sheet, Value
from scheduler.models import Employee, Organization, Shift


class Work(NamedTuple):
    employee_id: int
    date: date
    shift: Shift
    role: str
    starts_at: datetime | None
    ends_at: datetime | None
    minutes: int


def payroll(
    organization: Organization,
    start: date,
    end: date,
    people: Sequence[Employee],
    work: Sequence[Work],
    leave: Mapping[Cell, Leave],
) -> Sheet:
    """A shift counts as weekend or holiday work by the day on which it starts, as it does in the rules."""
    holidays, zone, night_share = holidays_between(organization, start, end), organization.zone, cache(_night_share)
    totals: defaultdict[int, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for one in work:
        total = totals[one.employee_id]
        total["work"] += one.minutes
        total["night"] += one.minutes * night_share(one.date, one.starts_at, one.ends_at, zone)
        total["weekend"] += one.minutes * (one.date.weekday() in organization.weekend)
        total["holiday"] += one.minutes * (one.date in holidays)
    # As in the grid, a day of leave that is worked all the same counts once.
    worked = {Cell(one.employee_id, one.date) for one in work}
    leave = {cell: away for cell, away in leave.items() if cell not in worked}
    for cell, away in leave.items():
        totals[cell.employee_id]["leave"] += away.minutes
    shifts, days_away = Counter(one.employee_id for one in work), Counter(cell.employee_id for cell in leave)
    rows: list[list[Value]] = []
    for person in people:
        total = totals[person.pk]
        total["leave"] = round(total["leave"])
        total["due"] = _minutes_due(organization, person, start, end)
        total["over"] = max(0, total["work"] + total["leave"] - total["due"])
        hours = (round(total[key] / 60, 2) for key in ("work", "night", "weekend", "holiday", "due", "over", "leave"))
        rows.append([person.name, start, end, shifts[person.pk], *hours, days_away[person.pk]])
    headings = [
        *(_("Name"), _("From"), _("To"), _("Shifts"), _("Hours"), _("Night hours"), _("Weekend hours")),
        *(_("Holiday hours"), _("Contract hours"), _("Overtime hours"), _("Paid leave hours"), _("Leave days")),
    ]
    return Sheet("Payroll", headings, rows)


def _minutes_due(organization: Organization, person: Employee, start: date, end: date) -> float:
    if (minutes := contract_minutes(person, start, end)) is not None:
        return minutes
    days = (min(end, person.last_day or end) - max(start, person.first_day or start)).days + 1
    return weekly_hours(organization, person) * 60 * max(0, days) / 7


def _night_share(day: date, starts_at: datetime | None, ends_at: datetime | None, zone: ZoneInfo) -> float:
    """Nobody records when the break falls, so it is taken from night and day in proportion."""
    if not starts_at or not ends_at or ends_at <= starts_at:
        return 0
    at_night = timedelta()
    for offset in (-1, 0, 1):
        midnight = datetime.combine(day + timedelta(offset), time(), zone)
        dusk, dawn = ((midnight + timedelta(minutes=at)).astimezone(UTC) for at in (NIGHT_STARTS, NIGHT_ENDS))
        at_night += max(timedelta(), min(ends_at, dawn) - max(starts_at, dusk))
    return at_night / (ends_at - starts_at)
