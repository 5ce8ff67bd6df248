"""The same week, laid out in many ways and saved in many ways, must always give the same rows."""

import csv
from datetime import date

import pytest

from tests.formats.sheets.samples import EXPECTED, FOLDER, WEEK, as_csv, as_workbook, read, rows_of, worked

_text = (FOLDER.parent / "roster-layouts.txt").read_text(encoding="utf-8")
LAYOUTS = dict(part.split("\n", 1) for part in _text.split("=== ")[1:])
SAMPLES = sorted(FOLDER.glob("*.csv"))


def sample_rows(path):
    separator, encoding = (";", "cp1252") if b";" in path.read_bytes() else (",", "utf-8-sig")
    return list(csv.reader(path.read_text(encoding=encoding).splitlines(), delimiter=separator))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_samples_however_they_are_saved(path):
    kind, rows = path.name.partition("-")[0], sample_rows(path)
    files = [path.read_bytes(), as_workbook({"Sheet1": rows}), as_csv(rows, quoting=csv.QUOTE_ALL, lineterminator="\r")]
    files += [
        as_csv(rows, mark, encoding) for mark in ",;\t|" for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    ]
    for data in files:
        reading = read(kind, data)
        assert sorted(reading.rows, key=str) == sorted(EXPECTED[kind], key=str)
        assert not reading.questions


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    rows = rows_of(LAYOUTS[name])
    for data in (as_csv(rows), as_csv(rows, ";"), as_csv([[], *(["", *row] for row in rows)], "\t")):
        reading = read("roster", data)
        assert worked(reading) == WEEK, reading.warnings
        assert len(reading.people) == 3
        assert not reading.questions


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts_in_capitals(name):
    reading = read("roster", as_csv([[text.upper() for text in row] for row in rows_of(LAYOUTS[name])]))
    assert worked(reading) == sorted((name.upper(), day, shift) for name, day, shift in WEEK)


@pytest.mark.parametrize(
    "spelling",
    [
        *("%d/%m/%Y", "%m/%d/%Y", "%d/%m/%y", "%m-%d-%y", "%y/%m/%d", "%d.%m.%y", "%Y/%m/%d", "%Y%m%d", "%d%b%Y"),
        *("%d %B %Y", "%b %d, %Y", "%a, %d %b %Y", "%d-%b-%y", "%A\n%d/%m/%Y", "%d/%m/%Y (%a)", "%Y-%b-%d"),
        *("%Y-%m-%d 00:00:00", "%Y-%m-%dT00:00:00Z", "%m/%d/%Y 12:00:00 AM", "%Y年%m月%d日", "%d. März %Y", "%d %m %Y"),
        *("%d de marzo de %Y", "%d marca %Y r.", "%d марта %Y г.", "%d. %m. %Y"),
    ],
)
@pytest.mark.parametrize("sample", ["grid", "list", "names-in-cells"])
def test_date_spellings(sample, spelling):
    rows = sample_rows(FOLDER / f"roster-{sample}.csv")
    rows = [[date.fromisoformat(text).strftime(spelling) if "2027" in text else text for text in row] for row in rows]
    reading = read("roster", as_csv(rows))
    assert worked(reading) == WEEK
    assert not reading.questions
