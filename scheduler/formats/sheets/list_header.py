"""Finding the header of a list: one row of headings, then one record a row."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from scheduler.formats.sheets.calendar_names import weekdays
from scheduler.formats.sheets.cells import Table
from scheduler.formats.sheets.codes import shift_likeness
from scheduler.formats.sheets.dates import parse_date
from scheduler.formats.sheets.headings import field_of
from scheduler.formats.sheets.person_details import EMAIL
from scheduler.formats.sheets.reading import Column, Reading
from scheduler.formats.sheets.values import parse_number
from scheduler.formats.sheets.words import squeeze

Columns = Mapping[str, Sequence[int]]
_ROWS_SEARCHED = 40


@dataclass(frozen=True)
class Header:
    row: int  # Just above the first record; -1 when that is the sheet's first row.
    columns: Columns
    guessed: bool = False


def columns_of(row: Sequence[str], corrections: Mapping[int, str]) -> dict[str, list[int]]:
    columns: dict[str, list[int]] = {}
    for column, text in enumerate(row):
        if field := corrections.get(column, text and field_of(text)):
            columns.setdefault(field, []).append(column)
    # “Shift code” is better than “Shift name”.
    columns.get("shift", []).sort(key=lambda column: "name" in row[column].lower())
    return columns


def has_person(columns: Collection[str]) -> bool:
    return any(field in columns for field in ("person", "first_name", "last_name"))


def find_header(table: Table, enough: Callable[[Columns], bool], reading: Reading) -> Header | None:
    """The row near the top with the most headings that we know, if those are `enough`."""
    # Under a grid's dates, headings belong to its legend.
    rows = takewhile(lambda row: sum(map(_is_date, table.rows[row])) < 3, range(len(table.rows))[:_ROWS_SEARCHED])
    headers = [Header(row, columns_of(table.rows[row], reading.options.columns)) for row in rows]
    headers = [one for one in headers if enough(one.columns) and columns_of(table.rows[one.row], {})]
    headers = [one for one in headers if not any(map(_is_value, table.rows[one.row]))]
    return max(headers, key=lambda one: len(columns_of(table.rows[one.row], {})), default=None)


def guess_header(table: Table, reading: Reading) -> Header:
    """For headings in a language that we do not know, or none: go by what the columns hold."""
    rows = [row for row in range(min(len(table.rows), 200)) if table.filled(row)]
    first = next((row for row in rows if any(map(_is_value, table.rows[row]))), None)
    if first is None:
        widest = max(rows[:_ROWS_SEARCHED], key=lambda row: len(table.filled(row)), default=0)
        first = widest + (table.width > 1)
    above = max((row for row in rows if row < first), default=-1)
    headed = above >= 0 and len(table.filled(above)) > 1
    headings = table.rows[above] if headed else [""] * table.width
    body = [table.rows[row] for row in rows if row >= first]
    return Header(above if headed else first - 1, _guess_columns(headings, body, reading), guessed=True)


def complete_header(table: Table, header: Header, reading: Reading) -> Header:
    """The header, with a guess for each heading that we do not know."""
    body = [row for row in table.rows[header.row + 1 : header.row + 200] if any(row)]
    return Header(header.row, _guess_columns(table.rows[header.row], body, reading), guessed=True)


def _guess_columns(headings: Sequence[str], body: Sequence[Sequence[str]], reading: Reading) -> Columns:
    if sum(map(_is_date, headings)) > 1 or (body and sum(map(_is_date, body[0])) > 2):
        return columns_of(headings, reading.options.columns)  # This is a grid.
    fields = {
        column: field_of(heading) or _field_by_content([row[column] for row in body])
        for column, heading in enumerate(headings)
    }
    return columns_of(headings, fields | dict(reading.options.columns))


def show_columns(table: Table, header: Header, reading: Reading) -> None:
    """Record how the first table was read, for the preview."""
    if reading.columns:
        return
    fields = {column: field for field, columns in header.columns.items() for column in columns}
    body = table.rows[header.row + 1 : header.row + 30]
    for column in range(min(table.width, 60)):
        heading = table.rows[header.row][column] if header.row >= 0 else ""
        example = next((row[column] for row in body if row[column]), "")
        if heading or example:
            reading.columns.append(Column(column, heading, example, fields.get(column, "")))


def _is_date(text: str) -> bool:
    parts = parse_date(text)
    return parts is not None and not parts.bare and parse_number(text) in (None, *_as_integer(text))


def _as_integer(text: str) -> list[int]:
    return [int(text)] if text.isascii() and text.isdigit() else []


def _is_value(text: str) -> bool:
    return _is_date(text) or bool(EMAIL.fullmatch(text))


def _field_by_content(column: Sequence[str]) -> str:
    texts = [text for text in column if text]
    tests: dict[str, Callable[[str], object]] = {
        "email": EMAIL.fullmatch,
        "date": _is_date,
        "day": lambda text: squeeze(text) in weekdays() and len({squeeze(text) for text in texts}) > 3,
        "fte": lambda text: text.endswith("%") or 0 < (parse_number(text) or 0) <= 1,
        "": lambda text: parse_number(text) is not None,
        "shift": lambda text: shift_likeness(text) > 0,
        "person": lambda text: 2 * len(texts) > len(column),
    }
    return next((field for field, test in tests.items() if sum(map(bool, map(test, texts))) > 0.7 * len(texts)), "")
