"""Everything that the roster page reads from the database, each thing once and only if it is needed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache, cached_property
from typing import TypeVar

from scheduler.actions.cells import Cell, Cells, Places, draft_cells
from scheduler.actions.holidays import holidays_between
from scheduler.actions.judging import judge
from scheduler.actions.leave import Leave, leave_cells
from scheduler.models import CellMark, Employee, Shift
from scheduler.pages.roster.demands import Slot
from scheduler.pages.roster.drawing import Day, Palette, columns, times_of
from scheduler.pages.roster.outlook import Outlook, people_between
from scheduler.pages.roster.standing import Standing, standing_of
from scheduler.pages.roster.verdict import Verdict

ROOMY_DAYS = 14
Value = TypeVar("Value")


def by_person(cells: Mapping[Cell, Value]) -> defaultdict[int, dict[date, Value]]:
    rows: defaultdict[int, dict[date, Value]] = defaultdict(dict)
    for (person, day), value in cells.items():
        rows[person][day] = value
    return rows


class Board:
    def __init__(self, outlook: Outlook) -> None:
        self.outlook, self.organization = outlook, outlook.organization
        self.start, self.end = outlook.start, outlook.end
        self.is_roomy = len(outlook.days) <= ROOMY_DAYS
        self.palette = Palette(with_times=self.is_roomy)
        # Without the check there are no marks and no summary, but a very large roster is on screen at once.
        self.is_checked = True
        self._minutes = cache(lambda pk, day: self.palette.shifts[pk].minutes_on(day, self.organization.zone))

    @cached_property
    def days(self) -> list[Day]:
        holidays = holidays_between(self.organization, self.start, self.end)
        return columns(self.organization, self.outlook.days, holidays)

    @cached_property
    def people(self) -> list[Employee]:
        return self.outlook.filtered(people_between(self.start, self.end).select_related("contract"))

    @cached_property
    def roles(self) -> dict[int, list[int]]:
        """By person."""
        roles: dict[int, list[int]] = {}
        for person, role in Employee.objects.filter(roles__isnull=False).order_by("roles").values_list("pk", "roles"):
            roles.setdefault(person, []).append(role)
        return roles

    @cached_property
    def _whole_periods(self) -> Cells:
        return draft_cells(self.outlook.periods[0].start, self.outlook.periods[-1].end)

    @cached_property
    def cells(self) -> Cells:
        if not self.outlook.by_week:
            return self._whole_periods
        return {cell: places for cell, places in self._whole_periods.items() if self.start <= cell.date <= self.end}

    @cached_property
    def work(self) -> defaultdict[int, dict[date, Places]]:
        """The same cells, by person."""
        return by_person(self.cells)

    @cached_property
    def verdict(self) -> Verdict:
        periods = self.outlook.periods if self.is_checked else []
        judgements = [judge(self.organization, period.start, period.end, self._whole_periods) for period in periods]
        return Verdict(judgements, self.start, self.end)

    @cached_property
    def standing(self) -> Standing:
        return standing_of(self.organization, self.start, self.end, self.cells)

    @cached_property
    def leave(self) -> defaultdict[int, dict[date, Leave]]:
        return by_person(leave_cells(self.start, self.end))

    @cached_property
    def marks(self) -> defaultdict[int, dict[date, tuple[bool, str]]]:
        """Whether each cell is pinned, and its note."""
        marks = CellMark.objects.filter(date__range=(self.start, self.end))
        rows = marks.values_list("employee_id", "date", "pinned", "note")
        return by_person({Cell(person, day): (pinned, note) for person, day, pinned, note in rows})

    @cached_property
    def heads(self) -> Counter[Slot]:
        """How many are on each shift, whatever the filters."""
        return Counter((cell.date, place.shift_id) for cell, places in self.cells.items() for place in places)

    @cached_property
    def shifts(self) -> list[Shift]:
        """Those in use, and archived ones that are worked on these days."""
        worked = {shift_id for _day, shift_id in self.heads}
        return [shift for shift in self.palette.shifts.values() if not shift.archived or shift.pk in worked]

    @property
    def offered(self) -> list[tuple[Shift, str]]:
        return [(shift, times_of(shift)) for shift in self.palette.shifts.values() if not shift.archived]

    def minutes_of(self, person: Employee, days: Iterable[date]) -> int:
        """Work and paid leave. A day of leave that is worked all the same counts once."""
        total, work, leave = 0, self.work[person.pk], self.leave[person.pk]
        for day in days:
            if day in work:
                for place in work[day]:
                    total += self._minutes(place.shift_id, day)
            elif day in leave:
                total += leave[day].minutes
        return total
