"""Whatever is in a file, the answer is rows or a message. ETP_FUZZ_FACTOR=100 makes the search longer."""

import json
import os
import random
from contextlib import suppress
from datetime import date

import pytest

from scheduler.engine import InputError
from scheduler.formats.sheets import KINDS
from scheduler.formats.sheets.blanks import blank
from scheduler.formats.sheets.habits import Habits, usual_shift
from tests.formats.sheets.samples import FOLDER, as_csv, as_workbook, read, rows_of
from tests.formats.sheets.test_layouts import LAYOUTS
from tests.formats.sheets.test_staff import LISTS

ROUNDS = 300 * int(os.environ.get("ETP_FUZZ_FACTOR", 1))
SHEETS = [rows_of(text) for text in (*LAYOUTS.values(), *LISTS.values())]
SHEETS += [rows_of(blank(kind, date(2027, 3, 1)).write("csv").decode()) for kind in KINDS] * 5
AWKWARD = [
    *(
        "",
        "",
        "",
        "0",
        "31",
        "99999",
        "1e9",
        "²",
        "٣",
        "-",
        "=",
        "()",
        ":",
        "'",
        "\n",
        "+",
        ",",
        "E+",
        "a" * 300,
        "\x00",
    ),
    *("31/02/2027", "0000-00-00", "9999-12-31", "2199-12-31", "1/0/0", "00/00", "29 Feb", "Week 99 2027", "May 9999"),
    *("25:61-99", "Name", "Date", "Shift", "To", "Total", "Mon", "Mar", "Sat-", "Week ending 1/1", "Min", "First name"),
]


def mutated(rows, chance):
    rows = [list(row) for row in rows]
    for _change in range(chance.randint(1, 6)):
        row, other = chance.choice(rows), chance.choice(chance.choice(SHEETS))
        at = chance.randint(0, len(row))
        match chance.randrange(7):
            case 0 | 1:
                row[at : at + 1] = [chance.choice(AWKWARD)]
            case 2:
                row[at : at + chance.randrange(2)] = [chance.choice(other or AWKWARD)]
            case 3:
                rows.insert(chance.randint(0, len(rows)), list(other))
            case 4:
                rows = [row[:at] + row[at + 1 :] for row in rows]
            case 5:
                rows = [kept for kept in rows if kept is not row] or rows
            case 6:
                width = max(map(len, rows))
                rows = [[row[at] if at < len(row) else "" for row in rows] for at in range(width)] or rows
    return rows


def check(kind, data, **options):
    with suppress(InputError):
        reading = read(kind, data, **options)
        assert bool(reading.rows) != bool(reading.failure)
        json.dumps([reading.rows, reading.warnings], allow_nan=False)
        if kind == "roster" and reading.rows:
            habits = Habits(reading, {code: usual_shift(code, hint).times for code, hint in reading.shifts.items()})
            assert habits.cover().keys() == reading.shifts.keys()
            assert [*habits.rules_for_everyone(), *habits.rules_for_people()]


@pytest.mark.parametrize("kind", KINDS)
def test_mangled_sheets(kind):
    for seed in range(ROUNDS):
        chance = random.Random(f"{kind} {seed}")
        answers = [{}, {}, {"first_day": date(2027, 3, 1)}, {"cells_hold": "names"}, {"date_order": "month-first"}]
        answers.append({"columns": {chance.randrange(4): chance.choice(["person", "date", "shift", "end", "min", ""])}})
        check(kind, as_csv(mutated(chance.choice(SHEETS), chance)), **chance.choice(answers))


def test_mangled_bytes():
    texts = [path.read_bytes() for path in sorted(FOLDER.glob("*.csv"))]
    books = [as_workbook({"Rota": SHEETS[0]}), *map(type(FOLDER).read_bytes, sorted(FOLDER.parent.glob("workbooks/*")))]
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        data = bytearray(chance.choice(texts if seed % 40 else books))
        for _change in range(chance.randint(1, 8)):
            at = chance.randrange(len(data))
            data[at : at + 1] = chance.randbytes(chance.choice([0, 1, 1, 1, 2]))
        check(chance.choice(KINDS), bytes(data))
