"""Changed cells in words, for the publishing dialog, the versions and the activity log."""

from collections.abc import Container, Iterable
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.actions.roster.cells import FREE, Cell, Cells, difference
from scheduler.actions.roster.draft import changes_in
from scheduler.actions.setup.leave import leave_cells
from scheduler.dates import day_label
from scheduler.models import Employee, Event
from scheduler.pages.roster.drawing import Palette

MOST_CHANGES = 200
RECENT_ENTRIES = 20


class Change(NamedTuple):
    name: str
    date: date
    before: str
    after: str


class Wording:
    def __init__(self, people: Iterable[int]) -> None:
        self._palette = Palette()
        self._names = dict(Employee.objects.filter(pk__in=set(people)).values_list("pk", "name"))

    def changes(self, before: Cells, after: Cells, away: Container[Cell] = ()) -> list[Change]:
        """The first of them, in the order of their dates. A day that is freed for leave is no day off."""
        cells = sorted(difference(before, after), key=lambda cell: (cell.date, self._names.get(cell.employee_id, "")))
        return [
            Change(
                self._names.get(cell.employee_id, "?"),
                cell.date,
                self._palette.words(before.get(cell, FREE)),
                _("Leave") if cell in away and not after.get(cell) else self._palette.words(after.get(cell, FREE)),
            )
            for cell in cells[:MOST_CHANGES]
        ]


def changes_between(before: Cells, after: Cells) -> list[Change]:
    changed = difference(before, after)
    freed = [cell.date for cell in changed if not after.get(cell)]
    away = leave_cells(min(freed), max(freed)) if freed else {}
    return Wording(cell.employee_id for cell in changed).changes(before, after, away)


def clash_sentence(found: Cells, wanted: Cells, *, since: int) -> str:
    """Who was first to a cell after revision `since`, and what they put there."""
    cell = min(found)
    (change,) = Wording([cell.employee_id]).changes({cell: found[cell]}, {cell: wanted[cell]})
    recent = Event.objects.filter(revision__gt=since).select_related("by")[:RECENT_ENTRIES]
    author = next((event.by for event in recent if cell in changes_in(event)[1]), None)
    blanks = {"who": author or _("Somebody else"), "day": day_label(cell.date), "more": len(found) - 1}
    text = _("%(who)s has just given %(name)s “%(before)s” on %(day)s, where you chose “%(after)s”.")
    if len(found) > 1:
        text += " " + ngettext("%(more)d more cell clashes.", "%(more)d more cells clash.", len(found) - 1)
    return text % (blanks | change._asdict())
