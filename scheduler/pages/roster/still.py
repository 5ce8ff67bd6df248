"""A grid to look at, not to edit: a version, a proposal, one side of a comparison."""

from datetime import date
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from scheduler.actions.roster.cells import FREE, Cell, Cells, difference
from scheduler.actions.roster.periods import days_between
from scheduler.models import Employee, Organization
from scheduler.pages.roster.drawing import Day, Palette, columns
from scheduler.pages.roster.outlook import people_between


class StillGrid(NamedTuple):
    """For templates/roster/still.html, which needs static/css/sheet.css."""

    days: list[Day]
    rows: list[SafeString]
    differences: int
    is_wordy: bool


def still_grid(
    organization: Organization,
    start: date,
    end: date,
    cells: Cells,
    before: Cells | None = None,
    *,
    only_differing: bool = False,
) -> StillGrid:
    """Where `before` differs, the cell is outlined and carries what it held there."""
    palette, days = Palette(), columns(organization, days_between(start, end))
    differing = {} if before is None else difference(cells, before)
    differing = {cell: places for cell, places in differing.items() if start <= cell.date <= end}
    people = Employee.objects.filter(pk__in={cell.employee_id for cell in differing})
    if not only_differing:
        people |= people_between(start, end) | Employee.objects.filter(pk__in={cell.employee_id for cell in cells})

    def draw(cell: Cell, day: Day) -> str:
        chips = palette.chips(cells.get(cell, FREE))
        if cell not in differing:
            return day.cell(chips)
        title = _("In place of: %(shifts)s") % {"shifts": palette.words(differing[cell])}
        old = escape(palette.codes(differing[cell]) or "–")
        return f'<td class="differs" title="{escape(title)}">{chips}<s>{old}</s></td>'

    rows = [
        mark_safe(f'<th scope="row">{escape(name)}</th>' + "".join(draw(Cell(pk, day.date), day) for day in days))
        for pk, name in people.values_list("pk", "name")
    ]
    return StillGrid(days, rows, len(differing), palette.is_wordy)
