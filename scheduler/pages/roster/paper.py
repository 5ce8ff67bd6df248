"""The roster laid out for landscape paper."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import pgettext

from scheduler.actions.roster.cells import FREE
from scheduler.dates import hours_label
from scheduler.pages.roster.board import Board
from scheduler.pages.roster.cover import crews_on
from scheduler.pages.roster.drawing import Day
from scheduler.pages.shift_labels import name_and_times

# As many as stay legible across a page: of codes, and of names.
DAYS_BY_PERSON, DAYS_BY_SHIFT = 31, 7
TWO_WEEKS, FOUR_WEEKS = 14, 28


class Sheet(NamedTuple):
    start: date
    end: date
    days: Sequence[Day]
    width: int
    rows: list[SafeString]
    counts: list[SafeString]


def sheets(board: Board) -> list[Sheet]:
    """One table for each stretch of days. A table that is too long for a page repeats its head on the next."""
    size = DAYS_BY_PERSON if len(board.days) <= DAYS_BY_PERSON else FOUR_WEEKS
    size = TWO_WEEKS if board.palette.is_wordy else size
    size, lay_out = (DAYS_BY_SHIFT, _by_shift) if board.outlook.by_shift else (size, _by_person)
    return [lay_out(board, board.days[first : first + size]) for first in range(0, len(board.days), size)]


def _row(title: str, days: Sequence[Day], contents: Sequence[object], last: str = "") -> SafeString:
    cells = (day.cell(content) for day, content in zip(days, contents, strict=True))
    return mark_safe(f'<th scope="row">{escape(title)}</th>{"".join(cells)}{last}')


def _by_person(board: Board, days: Sequence[Day]) -> Sheet:
    # The sheet goes on a wall, so it says that somebody is away and never why.
    leave, dates = f"<i>{escape(pgettext('short for leave', 'Lv'))}</i>", [day.date for day in days]
    rows = []
    for person in board.people:
        work, away = board.work[person.pk], board.setting.leave[person.pk]
        contents = [board.palette.chips(work.get(day, FREE)) or leave * (day in away) for day in dates]
        hours = f'<td class="hours">{hours_label(board.minutes_of(person, dates))}</td>'
        rows.append(_row(person.name, days, contents, hours))
    counts = [
        _row(shift.name, days, [board.heads[day, shift.pk] or "" for day in dates], "<td></td>")
        for shift in board.shifts
    ]
    return Sheet(dates[0], dates[-1], days, len(days) + 2, rows, counts)


def _by_shift(board: Board, days: Sequence[Day]) -> Sheet:
    crews = crews_on(board)
    rows = [
        _row(
            name_and_times(shift),
            days,
            ["<br>".join(map(escape, crews.get((day.date, shift.pk), ()))) for day in days],
        )
        for shift in board.shifts
    ]
    return Sheet(days[0].date, days[-1].date, days, len(days) + 1, rows, [])
