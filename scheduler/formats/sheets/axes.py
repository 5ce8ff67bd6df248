"""Finding the rows of a sheet that run through the days."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import pairwise

from scheduler.formats.sheets.calendar_names import weekday_run, weekdays
from scheduler.formats.sheets.cells import Table
from scheduler.formats.sheets.dates import DAY_FIRST, MONTH_FIRST, YEAR_FIRST, Parts, parse_date
from scheduler.formats.sheets.headings import field_of
from scheduler.formats.sheets.titles import mentioned_dates
from scheduler.formats.sheets.values import parse_number
from scheduler.formats.sheets.words import is_summary, squeeze

_HEADINGS = ("person", "first_name", "last_name", "shift", "date", "day")


class Strength(IntEnum):
    """How unlikely it is that such a row is anything but days: 1, 2, 3 may be totals, and 7-3, 8-3 may be times."""

    WEEKDAYS = 1
    NUMBERS = 2
    SHORT_DATES = 3
    DATES = 4


@dataclass(frozen=True)
class Axis:
    row: int
    days: dict[int, Parts]  # By column.
    strength: Strength
    top: int
    bottom: int  # With `top`, the rows that it takes up, a row of weekdays included.


def find_axes(table: Table) -> list[Axis]:
    found = [axis for row in range(len(table.rows)) if (axis := _dates_in(table, row))]
    runs = [_with_weekdays(table, axis) for axis in found if _is_run(table, axis)]
    if not runs:
        return [axis for row in range(len(table.rows)) if (axis := _weekdays_in(table, row))]
    first = max(runs, key=lambda axis: axis.strength)
    by_row = {axis.row: axis for axis in runs}
    axes = [
        by_row.get(axis.row) or _with_weekdays(table, axis)
        for axis in found
        if axis.row == first.row or _is_another(table, by_row.get(axis.row, axis), first, axis.row in by_row)
    ]
    # A workbook's row of weekdays is often the dates again, in another format.
    return [axis for axis, below in pairwise([*axes, None]) if axis and not (below and below.row == axis.row + 1)]


def _dates_in(table: Table, row: int) -> Axis | None:
    texts = table.rows[row]
    days = {column: parts for column, text in enumerate(texts) if text and (parts := parse_date(text))}
    if not days:
        return None
    dated = [column for column, parts in days.items() if not parts.bare]
    if 2 * len(dated) >= len(days):
        days = {column: parts for column, parts in days.items() if dated[0] <= column <= dated[-1]}
    monthless = [parts for parts in days.values() if not (parts.month or parts.numbers)]
    if 2 * len(monthless) > len(days) and any(parts.weekdays for parts in monthless):
        for column, parts in days.items():
            if parts.month and not parts.year and (meant := weekdays().get(squeeze(texts[column])[:3])):
                days[column] = Parts(day=parts.day, weekdays=meant)  # “Mar 2” among “Lun 1” and “Mié 3”.
    if _starts_in_the_corner(table, row, days):
        del days[min(days)]
    strengths = sorted(_strength(texts[column], parts) for column, parts in days.items())
    return Axis(row, days, strengths[(len(strengths) - 1) // 2], row, row)


def _starts_in_the_corner(table: Table, row: int, days: dict[int, Parts]) -> bool:
    """A month or a week number above the names is a title, not the first day."""
    if len(days) < 3:
        return False
    (column, first), (_column, second), *_rest = days.items()
    if any(any(below[:column]) for below in table.rows[row : row + 6]):
        return False
    steps = [_step(first.in_order(order), second.in_order(order)) for order in (DAY_FIRST, MONTH_FIRST)]
    return first.bare != second.bare or (not any(abs(step) == 1 for step in steps) and not table.turned)


def _strength(text: str, parts: Parts) -> Strength:
    if parts.bare:
        return Strength.NUMBERS
    if parse_number(text) is not None or (len(parts.numbers) == 2 and not parts.weekdays):
        return Strength.SHORT_DATES
    return Strength.DATES


def _step(before: Parts, after: Parts) -> int:
    """Roughly the days from one to the other."""
    step = (after.day or 0) - (before.day or 0)
    if before.month and after.month:
        years = after.year - before.year if after.year and before.year else after.month < before.month - 6
        months = 12 * years + after.month - before.month
        if abs(months) > 1 or not months:
            return 31 * months + step
        return months * max(1, 30 + months * step)
    return max(1, step + 30) if step <= -24 else step


def _is_run(table: Table, axis: Axis) -> bool:
    days, texts = list(axis.days.values()), table.rows[axis.row]
    labels = [text for column, text in enumerate(texts) if text and column not in axis.days]
    fields = {field_of(text) for text in labels}
    of_people = table.turned and not fields.isdisjoint(("id", "start", "end"))
    if labels and (is_summary(labels[0]) or of_people) and fields.isdisjoint(_HEADINGS):
        return False
    headed = not fields.isdisjoint(("date",) if table.turned else _HEADINGS[:4])
    if axis.strength == Strength.DATES and headed and (len(set(days)) > 1 or "" not in fields):
        return True
    for order in (DAY_FIRST, MONTH_FIRST, YEAR_FIRST):
        steps = [step for pair in pairwise(parts.in_order(order) for parts in days) if (step := _step(*pair))]
        if axis.strength == Strength.NUMBERS:
            return len(steps) >= 2 and _share(steps, 1, 3) >= 0.8 and _share(steps, 1, 1) >= 0.6
        reach = 7 if len(steps) > 1 and axis.strength == Strength.DATES else 3
        if steps and max(_share(steps, 1, reach), _share(steps, -reach, -1)) >= 0.6:
            return True
    return False


def _share(steps: Sequence[int], least: int, most: int) -> float:
    return sum(least <= step <= most for step in steps) / len(steps)


def _is_another(table: Table, axis: Axis, first: Axis, is_run: bool) -> bool:
    """Whether a row of dates heads a block as `first` does. The last block of a month may have one day."""
    label, first_label = (_label(table, one) for one in (axis, first))
    form, first_form = ({(parts.bare, len(parts.numbers)) for parts in one.days.values()} for one in (axis, first))
    if axis.strength == Strength.DATES and is_run:
        return True
    if not form <= first_form or (table.turned and not is_run) or not set(axis.days) & set(first.days):
        return False
    if label and (label == first_label or field_of(label) in _HEADINGS or (is_run and mentioned_dates([label]))):
        return True
    if is_run and axis.days[min(axis.days)].day == (first.days[max(first.days)].day or 0) + 1:
        return True
    only_days = len(table.filled(axis.row)) == len(axis.days)
    if is_run:
        return only_days and (len(axis.days) > 3 or not first_label)
    return only_days and not first_label and (axis.strength == Strength.DATES or _continues(axis, first))


def _continues(axis: Axis, first: Axis) -> bool:
    """The one or two days that a month's first or last week has on a calendar."""
    numbers = [parts.day or 0 for parts in axis.days.values()]
    return numbers in ([1], [1, 2]) if axis.row < first.row else min(numbers) >= 27


def _label(table: Table, axis: Axis) -> str:
    """Without a number at its end, so that “Week 2” is like “Week 1”."""
    return re.sub(r"(?<=\D)\d\d?$", "", " ".join(filter(None, table.rows[axis.row][: min(axis.days)])))


def _with_weekdays(table: Table, axis: Axis) -> Axis:
    for row in (axis.row - 1, axis.row + 1):
        if not 0 <= row < len(table.rows):
            continue
        columns = [column for column in axis.days if table.rows[row][column]]
        texts = [table.rows[row][column] for column in columns]
        enough = 2 * len(columns) > len(axis.days) and (len(set(texts)) > 3 or min(map(len, texts)) > 1)
        if enough and (run := weekday_run(texts)) and (len(run) > 2 or row < axis.row or len(texts[0]) > 2):
            days = axis.days | {
                column: axis.days[column]._replace(weekdays=frozenset([day]))
                for column, day in zip(columns, run, strict=True)
            }
            return replace(axis, days=days, strength=Strength.DATES, top=min(row, axis.top), bottom=max(row, axis.row))
    return axis


def _weekdays_in(table: Table, row: int) -> Axis | None:
    texts = table.rows[row]
    columns = [column for column, text in enumerate(texts) if text and squeeze(text) in weekdays()]
    if len(columns) < 5:
        lettered = [column for column, text in enumerate(texts) if 0 < len(text) <= 2]
        columns = lettered if len(lettered) == 7 and len({texts[column] for column in lettered}) > 4 else columns
    if len({texts[column] for column in columns}) < 3 or not (run := weekday_run([texts[at] for at in columns])):
        return None
    days = {column: Parts(weekdays=frozenset([day])) for column, day in zip(columns, run, strict=True)}
    return Axis(row, days, Strength.WEEKDAYS, row, row)
