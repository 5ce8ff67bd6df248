"""Cutting a sheet into blocks: a run of days, a column of labels, and the cells between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from scheduler.formats.sheets.axes import Axis, Strength, find_axes
from scheduler.formats.sheets.cells import Table
from scheduler.formats.sheets.codes import shift_likeness
from scheduler.formats.sheets.dates import Parts
from scheduler.formats.sheets.headings import field_of
from scheduler.formats.sheets.list_header import has_person
from scheduler.formats.sheets.reading import Reading
from scheduler.formats.sheets.records import name_in
from scheduler.formats.sheets.titles import mentioned_dates
from scheduler.formats.sheets.values import parse_number
from scheduler.formats.sheets.words import is_summary, squeeze


@dataclass(frozen=True)
class Block:
    table: Table
    row: int
    days: dict[int, Parts]  # By column.
    spans: dict[int, range]  # The columns that each day takes up.
    subheadings: Sequence[str]  # The row that parts each day into shifts, or into start and end; else empty.
    columns: dict[str, list[int]]  # What stands beside the days: the label as "person" or "shift", and details.
    label_headed: bool
    body: Sequence[int]
    titles: list[str]

    def label(self, row: int) -> str:
        values = self.table.rows[row]
        if has_person(self.columns):
            return name_in(values, self.columns)
        return values[self.columns["shift"][0]] if "shift" in self.columns else ""

    def label_column(self) -> int:
        fields = ("person", "last_name", "first_name", "shift")
        return next((self.columns[field][0] for field in fields if field in self.columns), min(self.days))

    def filled(self, row: int) -> list[int]:
        values = self.table.rows[row]
        return [column for span in self.spans.values() for column in span if values[column]]

    def texts(self, row: int) -> list[str]:
        return [self.table.rows[row][column] for column in self.filled(row)]


def find_blocks(table: Table, reading: Reading) -> list[Block]:
    """The blocks with dates across, or those with dates down, whichever has the stronger evidence."""
    turned = table.turn()
    across, down = find_axes(table), find_axes(turned)
    if _evidence(down) > _evidence(across):
        table, across = turned, down
    blocks: list[Block] = []
    tops = [_top_of_titles(table, axis, above) for above, axis in pairwise([None, *across]) if axis]
    for axis, top, end in zip(across, tops, [*tops[1:], len(table.rows)], strict=False):
        blocks += _blocks_under(table, axis, top, end, reading)
    return blocks


def _evidence(axes: list[Axis]) -> tuple[int, int]:
    """Of two runs of bare numbers, the one across wins: the one down is likelier to number the rows."""
    strength = max((axis.strength for axis in axes), default=0)
    return strength, max(len(axis.days) for axis in axes) if strength == Strength.DATES else 0


def _top_of_titles(table: Table, axis: Axis, above: Axis | None) -> int:
    if not above or table.turned:
        return axis.top if above else 0
    top = axis.top
    for row in range(axis.top - 1, max(above.bottom, axis.top - 6), -1):
        texts = {text for text in table.rows[row] if text}
        if len(texts) > 3 or (len(texts) > 1 and any(shift_likeness(text) > 0.5 for text in texts)):
            break
        if mentioned_dates(texts):
            top = row
    return top


def _blocks_under(table: Table, axis: Axis, top: int, end: int, reading: Reading) -> Iterator[Block]:
    body: Sequence[int] = range(axis.bottom + 1, end)
    if table.turned and not top:
        body = [*range(axis.top), *body]
    body = [row for row in body if any(table.rows[row])]
    day_columns = list(axis.days)
    left = range(day_columns[0])
    columns, headed = _label_columns(table, axis, left, body, reading)
    if not has_person(columns) and "shift" not in columns:
        columns, headed = _label_columns(table, axis, range(day_columns[-1] + 1, table.width), body, reading)
    run = day_columns[:1]
    for before, column in pairwise([*day_columns, None]):
        assert before is not None
        gap = range(before + 1, column or 0)
        again = _label_columns(table, axis, gap, body, reading) if gap else ({}, False)
        if column and not _labels_again(table, axis, columns, again[0], body):
            run.append(column)
            continue
        yield _block(table, axis, run, columns, headed, body, _titles(table, axis, top, left, run))
        (columns, headed), left, run = again, gap, [column or 0]


def _titles(table: Table, axis: Axis, top: int, left: range, run: list[int]) -> list[str]:
    if table.turned:
        return [row[column] for column in left for row in table.rows[:50] if row[column]] + [
            text for row in table.rows[top : axis.top] for text in row[run[0] : run[0] + 1] if text
        ]
    rows = [table.rows[row] for row in range(top, axis.bottom + 1)]
    above = [text for row in rows[: axis.top - top] for text in row[left.start : run[-1] + 2] if text]
    return [*above, *(row[column] for row in rows[axis.top - top :] for column in left if row[column])]


def _label_columns(
    table: Table, axis: Axis, candidates: range, body: Sequence[int], reading: Reading
) -> tuple[dict[str, list[int]], bool]:
    columns: dict[str, list[int]] = {}
    corrections = {} if table.turned else reading.options.columns
    scores = {column: _label_score(table, column, body) for column in candidates[-30:]}
    below = table.rows[axis.bottom + 1] if axis.bottom + 1 < len(table.rows) else ()
    headed_below = below and not table.turned and has_person([field_of(below[column]) for column in scores])
    rows = range(axis.bottom + bool(headed_below), max(axis.top - 2, -1), -1)
    for column, score in scores.items():
        headings = (field_of(table.rows[row][column]) for row in rows)
        numbers = not score[0] and max(scores.values())[0]  # “Employee” over ids, with the names elsewhere.
        field = corrections.get(column, next(filter(None, headings), ""))
        if field and not (table.turned and field in ("date", "day")) and not (field == "person" and numbers):
            columns.setdefault(field, []).append(column)
    if has_person(columns) or "shift" in columns:
        return columns, True
    unheaded = [column for column in scores if not any(column in found for found in columns.values())]
    unheaded = [column for column in unheaded if column not in corrections and scores[column][0]]
    best = max(unheaded or scores, key=scores.__getitem__, default=None)
    if best is None or not scores[best][0]:
        return columns, False
    return {field: found for field, found in columns.items() if best not in found} | {"person": [best]}, False


def _label_score(table: Table, column: int, body: Sequence[int]) -> tuple[int, int, int, int]:
    texts = {table.rows[row][column] for row in body[:300]}
    texts = {text for text in texts if squeeze(text) and parse_number(text) is None and not is_summary(text)}
    lettered = sum(not any(map(str.isdigit, text)) for text in texts)
    return len(texts), lettered, sum(" " in text for text in texts), column if table.turned else -column


def _labels_again(
    table: Table, axis: Axis, columns: dict[str, list[int]], again: dict[str, list[int]], body: Sequence[int]
) -> bool:
    """Whether the labels stand once more between two days, as when weeks lie side by side."""
    for field in ("person", "last_name", "shift"):
        if field in columns and field in again:
            old, new = ([table.rows[row][one[field][0]] for row in (axis.row, *body)] for one in (columns, again))
            return bool(new[0] and new[0] == old[0]) or 2 * len(set(old) & set(new) - {""}) > len(set(new) - {""})
    return False


def _block(
    table: Table,
    axis: Axis,
    run: list[int],
    columns: dict[str, list[int]],
    headed: bool,
    body: Sequence[int],
    titles: list[str],
) -> Block:
    header = table.rows[axis.row]
    # A date that was merged over several columns is followed by blanks.
    widest = max((after - before for before, after in pairwise(run)), default=1)
    spans = {}
    for column in run:
        last = min(table.width, column + (widest if not table.turned else table.width))
        stop = next((after for after in range(column + 1, last) if header[after]), last)
        if table.turned:  # Rows below the last date belong to it only until an empty row.
            stop = next((at for at in range(column + 1, stop) if not any(row[at] for row in table.rows)), stop)
        spans[column] = range(column, stop)
    subheadings: Sequence[str] = ()
    covered = [column for span in spans.values() for column in span]
    if body and len(covered) >= 2 * len({axis.days[column] for column in run}):
        texts = [table.rows[body[0]][column] for column in covered]
        label = next((table.rows[body[0]][found[0]] for found in columns.values()), "")
        parted = all(text and (shift_likeness(text) > 0 or field_of(text)) for text in texts)
        if parted and (not label or field_of(label)) and 2 * len(set(texts)) <= len(texts):
            subheadings, body = table.rows[body[0]], body[1:]
    return Block(table, axis.row, {at: axis.days[at] for at in run}, spans, subheadings, columns, headed, body, titles)
