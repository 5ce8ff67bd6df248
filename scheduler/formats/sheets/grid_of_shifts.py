"""The grid in which each line is a person, and each cell says what they work that day."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import islice

from scheduler.engine.translation import _
from scheduler.formats.sheets import words
from scheduler.formats.sheets.blocks import Block
from scheduler.formats.sheets.codes import is_leave, is_mark, is_off, read_legend, shift_likeness
from scheduler.formats.sheets.dates import parse_date
from scheduler.formats.sheets.entries import Entry
from scheduler.formats.sheets.headings import field_of
from scheduler.formats.sheets.names import is_section
from scheduler.formats.sheets.person_details import DETAILS, add_labels, read_detail
from scheduler.formats.sheets.reading import Person, Reading, quoted
from scheduler.formats.sheets.titles import mentioned_dates
from scheduler.formats.sheets.values import parse_clock, parse_number
from scheduler.formats.sheets.words import fold, is_summary


def shifts_in_cells(blocks: list[tuple[Block, dict[int, date]]], reading: Reading) -> Iterator[Entry]:
    texts = Counter(
        block.table.rows[row][at] for block, _days in blocks for row in block.body for at in block.filled(row)
    )
    lines = [(block, row) for block, _days in blocks for row in block.body if block.label(row) and block.filled(row)]
    people = [(block, row) for block, row in lines if not _is_tally(block.label(row), texts)]
    # Where shifts are called 1, 2 and 3, a line of numbers is a person's and not a total.
    numbered = 2 * sum(_all_numbers(block, row) for block, row in people) > len(people)
    names = list(islice((block.label(row) for block, row in people), 200))
    # People who are called A, B and C may well work shifts of the same names.
    codes = texts if len(people) > 1 or len(lines) < 3 else Counter()
    for block, days in blocks:
        for row, name in _people(block, names, codes, numbered, reading):
            for column, day in days.items():
                yield from _entries(block, row, name, block.spans[column], day, numbered, reading)


def _is_tally(label: str, codes: Counter[str]) -> bool:
    """“Total”, or “Early” and “E” beside a count or in a legend."""
    spelled = fold(label).split()
    only_shift_words = bool(spelled) and all(word in words.SHIFTS | words.TOTALS for word in spelled)
    return is_summary(label) or label.endswith(":") or label in codes or only_shift_words


def _all_numbers(block: Block, row: int) -> bool:
    return all(parse_number(block.table.rows[row][column]) is not None for column in block.filled(row))


def _people(
    block: Block, names: list[str], codes: Counter[str], numbered: bool, reading: Reading
) -> Iterator[tuple[int, str]]:
    table, known = block.table, reading.options.people
    section, above, seen = "", (-2, ""), dict[str, str]()
    for position, row in enumerate(block.body):
        values, label, filled = table.rows[row], block.label(row), block.filled(row)
        first = table.cell(row, block.label_column() if label else table.filled(row)[0])
        lone = len({text for text in values if text}) == 1
        if label in known:
            pass
        elif _is_unread_header(block, row):
            reading.skip(first, _("its dates were not understood, so the block under it is not read"))
            if not table.turned:
                return
            continue
        elif ("=" in "".join(values)[1:] or label in codes) and read_legend(values, reading):
            continue
        elif _is_tally(label or first.text, codes if label else Counter()) and (label or not filled or lone):
            if not (lone and label.endswith(":")):
                reading.skip(first, _("totals or notes"))
                continue
        if label not in known:
            if (
                lone
                and not table.turned
                and (is_section(label, names) and not filled if label else not_a_code(first.text))
            ):
                reading.skip(first, _("read as a heading"))
                section = "" if mentioned_dates([first.text]) else first.text
                continue
            if filled and _all_numbers(block, row) and not (label and (numbered or block.subheadings)):
                if (
                    not label
                    or not all(parse_clock(values[column]) for column in filled)
                    or len(block.spans[filled[0]] if filled[0] in block.spans else ()) < 2
                ):
                    reading.skip(first, _("a line of numbers, read as totals"))
                    continue
        if not label:
            if above[0] == row - 1 and filled and all(shift_likeness(values[column]) > 0 for column in filled):
                message = _("{place} has no name, and was read as more of {name}.")
                reading.note(message.format(place=first.place, name=quoted(above[1])))
                above = (row, above[1])
                yield above
            elif filled:
                reading.skip(table.cell(row, filled[0]), _("there is no name for this line"))
            continue
        name = _told_apart(block, row, seen, above == (row - 1, label), reading)
        _remember(block, position, name, section, reading)
        above = (row, name)
        yield above


def not_a_code(text: str) -> bool:
    return shift_likeness(text) <= 0


def _is_unread_header(block: Block, row: int) -> bool:
    texts = [block.table.rows[row][column] for column in block.filled(row)]
    if texts and field_of(block.label(row)) == "person" and block.label(row) == block.label(block.row):
        return True
    dates = [parts for text in texts if (parts := parse_date(text)) and (parts.month or len(parts.numbers) == 3)]
    return len(dates) > 1 and 2 * len(dates) > len(texts)


def _told_apart(block: Block, row: int, seen: dict[str, str], continues: bool, reading: Reading) -> str:
    label = block.label(row)
    number = "".join(block.table.rows[row][column] for column in block.columns.get("id", ())[:1])
    if label not in seen or continues and seen[label] == number:
        seen[label] = number
        return label
    name = f"{label} ({number})" if number and seen[label] and number != seen[label] else label
    message = _("{place}: {label} appears a second time, and was read as {name}.")
    place = block.table.cell(row, block.label_column()).place
    reading.note(
        message.format(place=place, label=quoted(label), name=quoted(name) if name != label else _("the same person"))
    )
    return name


def _remember(block: Block, position: int, name: str, section: str, reading: Reading) -> None:
    if name in reading.people:
        return
    person = reading.people[name] = Person()
    add_labels(person.groups, section)
    for field in DETAILS:
        for column in block.columns.get(field, ()):
            # A department is often written once, beside its first person.
            rows = block.body[max(0, position - 100) : position + 1] if field == "group" else [block.body[position]]
            if row := next((row for row in reversed(rows) if block.table.rows[row][column]), None):
                # Beside a roster, “Role” is a job title and not a place to fill on a shift.
                read_detail(person, "group" if field == "role" else field, block.table.cell(row, column), reading)


def _entries(
    block: Block, row: int, name: str, span: range, day: date, numbered: bool, reading: Reading
) -> Iterator[Entry]:
    cells = [block.table.cell(row, column) for column in span if block.table.rows[row][column]]
    clocks = [parse_clock(cell.text) for cell in cells[:2]] if len(cells) > 1 else [None]
    timed = not block.subheadings or field_of(block.subheadings[span[0]]) == "start"
    if all(clocks) and timed and not numbered or all(clocks) and timed and block.subheadings:
        yield Entry(name, day, f"{clocks[0]}-{clocks[1]}", cells[0])
        return
    for column in span:
        if not (text := block.table.rows[row][column]):
            continue
        cell = block.table.cell(row, column)
        heading = block.subheadings[column] if block.subheadings else ""
        if field_of(heading) in ("hours", "note"):
            continue
        if heading and is_mark(text):
            yield Entry(name, day, heading, cell)
        elif column != span[0] and parse_number(text) is not None and not numbered and not is_off(text):
            reading.skip(cell, _("a number beside a shift"))
        elif field_of(heading) in ("start", "end") and not (is_off(text) or is_leave(text)) and parse_clock(text):
            reading.skip(cell, _("a shift needs both a start and an end"))
        else:
            yield Entry(name, day, text, cell)
