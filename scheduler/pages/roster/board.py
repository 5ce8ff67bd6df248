"""Everything that the roster page reads from the database, each thing once and only if it is needed."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from functools import cache, cached_property

from scheduler.actions.cells import FREE, Cell, Cells, draft_cells
from scheduler.actions.holidays import holidays_between
from scheduler.actions.judging import judge
from scheduler.actions.leave import Leave, leave_cells
from scheduler.models import CellMark, Employee, Shift
from scheduler.pages.roster.drawing import Day, Palette, columns, times_of
from scheduler.pages.roster.outlook import Outlook, people_between
from scheduler.pages.roster.standing import Standing, standing_of
from scheduler.pages.roster.verdict import Slot, Verdict

ROOMY_DAYS = 14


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
        return {cell: places for cell, places in self._whole_periods.items() if self.start <= cell.date <= self.end}

    @cached_property
    def verdict(self) -> Verdict:
        periods = self.outlook.periods if self.is_checked else []
        judgements = [judge(self.organization, period.start, period.end, self._whole_periods) for period in periods]
        return Verdict(judgements, self.start, self.end)

    @cached_property
    def standing(self) -> Standing:
        return standing_of(self.organization, self.start, self.end, self.cells)

    @cached_property
    def leave(self) -> dict[Cell, Leave]:
        return leave_cells(self.start, self.end)

    @cached_property
    def marks(self) -> dict[Cell, tuple[bool, str]]:
        """Whether each cell is pinned, and its note."""
        marks = CellMark.objects.filter(date__range=(self.start, self.end))
        rows = marks.values_list("employee_id", "date", "pinned", "note")
        return {Cell(person, day): (pinned, note) for person, day, pinned, note in rows}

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
        total, cells, leave = 0, self.cells, self.leave
        for day in days:
            cell = Cell(person.pk, day)
            for place in (places := cells.get(cell, FREE)):
                total += self._minutes(place.shift_id, day)
            if not places and cell in leave:
                total += leave[cell].minutes
        return total
