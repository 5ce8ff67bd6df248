"""One small week and its people, which every layout in these tests spells in its own way."""

import csv
import io
import json
from datetime import date
from pathlib import Path
from textwrap import dedent

import xlsxwriter

from scheduler.formats.sheets import Options, read_sheet

FOLDER = Path(__file__).parents[2] / "data" / "sheets"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
WEEK = sorted((row["employee"], row["date"], row["shift"]) for row in EXPECTED["roster"])
PEOPLE = {"Zoë": "Zoë Müller", "Sam": "Sam O'Neil", "José": "José García"}


def spelled(text):
    """`$Zoë` stands for the whole name, which keeps the layouts narrow enough to read."""
    text = dedent(text).strip("\n")
    for short, name in PEOPLE.items():
        text = text.replace(f"${short}", name)
    return text


def read(kind, content, filename="", **options):
    data = content if isinstance(content, bytes) else spelled(content).encode()
    return read_sheet(kind, data, filename, Options(today=date(2026, 12, 1), **options))


def worked(reading):
    return sorted((row["employee"], row["date"], row["shift"]) for row in reading.rows)


def rows_of(text, separator=","):
    return list(csv.reader(io.StringIO(spelled(text)), delimiter=separator))


def as_csv(rows, separator=",", encoding="utf-8", **dialect):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, **dialect).writerows(rows)
    return out.getvalue().encode(encoding)


def as_workbook(sheets, merged=(), hidden=()):
    """Dates and numbers become real ones, as when Excel opens the CSV. `merged` is for the first sheet."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"strings_to_numbers": True, "default_date_format": "ddd d"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for area in merged if sheet.index == 0 else ():
                sheet.merge_range(area, "")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, map(_typed, row))
    return out.getvalue()


def _typed(value):
    return date.fromisoformat(value) if isinstance(value, str) and len(value) == 10 and value[4::3] == "--" else value
