"""Workbooks, encodings, and files that are broken or too large."""

import io
import re
import zipfile
from datetime import datetime

import pytest
import xlsxwriter

from scheduler.engine import InputError, limits
from tests.formats.sheets.samples import EXPECTED, FOLDER, WEEK, as_workbook, read, rows_of, worked

GRID = rows_of((FOLDER / "roster-grid.csv").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["roster.xls", "roster.ods"])
def test_other_workbook_formats(name):
    assert worked(read("roster", (FOLDER.parent / "workbooks" / name).read_bytes())) == WEEK


def test_several_sheets():
    numbered = [["Name", 1, 2, 3, 4], *(row[:5] for row in GRID[1:])]
    sheets = {
        "Read me": [["Fill in by Friday"], ["E = Early 6-14"]],
        "March 2027": numbered,
        "Rest": [[row[0], *row[5:]] for row in GRID],
        "Old": [GRID[0], ["Nobody Now", "E"]],
        "Staff": [["Name", "Email", "Start date"], ["Zoë Müller", "zoe@example.com", "2020-01-06"]],
    }
    reading = read("roster", as_workbook(sheets, hidden=["Old"]))
    assert worked(reading) == WEEK
    assert reading.shifts["E"].times == ("06:00", "14:00")
    assert [name for name in sheets if any(f"“{name}”" in note for note in reading.notes)] == [
        "Read me",
        "Old",
        "Staff",
    ]
    assert read("staff", as_workbook(sheets)).rows == [{"name": "Zoë Müller", "email": "zoe@example.com"}]


def test_merged_cells():
    rows = rows_of(
        """
        March 2027
        Name,Mon,Tue,Wed,Thu,Fri,Sat,Sun
        ,1,2,3,4,5,6,7
        Nurses
        $Zoë,E,,,L,,,N
        $Sam,,L,,N,N,,
        $José,N,,,,,,L
        ,,,,E,,,
        """
    )
    merged = ["A1:H1", "A2:A3", "A4:H4", "B5:C5", "E5:F5", "C6:D6", "A7:A8", "E8:G8"]
    assert worked(read("roster", as_workbook({"Rota": rows}, merged))) == WEEK


def as_ods(*rows):
    """The sample workbook with other rows in it."""
    out = io.BytesIO()
    with zipfile.ZipFile(FOLDER.parent / "workbooks" / "roster.ods") as sample, zipfile.ZipFile(out, "w") as archive:
        for name in sample.namelist():
            content = re.sub(rb"<table:table-row.*</table:table-row>", "".join(rows).encode(), sample.read(name))
            archive.writestr(name, content)
    return out.getvalue()


def ods_row(*cells):
    """A cell is its text, or (text, rows, columns) if merged, or a number of cells that a merged one covers."""

    def element(cell):
        if isinstance(cell, int):
            return f'<table:covered-table-cell table:number-columns-repeated="{cell}"/>'
        text, down, across = cell if isinstance(cell, tuple) else (cell, 1, 1)
        spans = f'table:number-rows-spanned="{down}" table:number-columns-spanned="{across}"'
        return f'<table:table-cell office:value-type="string" {spans}><text:p>{text}</text:p></table:table-cell>'

    return f"<table:table-row>{''.join(map(element, cells))}</table:table-row>"


def test_merged_cells_in_ods():
    data = as_ods(
        '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>',
        ods_row(("March 2027", 1, 6), 5),
        ods_row("Name", *"12345"),
        ods_row("Ana Silva", ("E", 1, 3), 2, ("L", 2, 2), 1),
        ods_row("Bo Lind", "N", "-", "-", 2),
    )
    shifts = [(name[0], day[-1], shift) for name, day, shift in worked(read("roster", data))]
    assert list(map("".join, shifts)) == ["A1E", "A2E", "A3E", "A4L", "A5L", "B1N", "B4L", "B5L"]


def test_typed_times_and_percentages():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        sheet, clock = book.add_worksheet(), book.add_format({"num_format": "h:mm"})
        sheet.write_row(0, 0, ["Name", "Date", "Start", "End", "FTE"])
        sheet.write(1, 0, "Ana")
        sheet.write(1, 1, datetime(2027, 3, 1), book.add_format({"num_format": 14}))
        sheet.write_row(1, 2, [7 / 24, 15.5 / 24], clock)
        sheet.write(1, 4, 0.8, book.add_format({"num_format": "0%"}))
    assert worked(read("roster", out.getvalue())) == [("Ana", "2027-03-01", "07:00-15:30")]
    assert read("staff", out.getvalue()).rows == [{"name": "Ana", "fte": 0.8}]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Łukasz Wiśniewski", "cp1250"), ("Анна Петрова", "cp1251"), ("Zoë Müller", "mac_roman"), ("王小明", "gbk")],
)
def test_another_code_page_is_asked_about_with_the_name_as_each_would_spell_it(name, encoding):
    data = f"name,fte\n{name},1".encode(encoding)
    assert (encoding, f"{name} ({encoding})") in read("staff", data).questions["encoding"].choices
    assert read("staff", data, encoding=encoding).rows[0]["name"] == name


def test_a_declared_separator():
    assert read("staff", b"sep=;\r\n" + (FOLDER / "staff-hr-export.csv").read_bytes()).rows == EXPECTED["staff"]


def zipped(name, megabytes):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, bytes(megabytes * 2**20))
    return out.getvalue()


def with_a_far_cell():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Name")
        sheet.write("XFD1048576", "x")
    return out.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" \r\n,,\r\n", "empty"),
        (lambda: b"%PDF-1.7\n" + bytes(range(256)) * 9, "not a spreadsheet"),
        (lambda: b"<html><table>", "web page"),
        (lambda: b'name,fte\nAna,1\n"Bo,1\nCy,1\n', "Row 3"),
        (lambda: as_workbook({"Rota": GRID})[:2000], "damaged"),
        (lambda: zipped("word/document.xml", 0), "not an XLSX"),
        (lambda: zipped("xl/sharedStrings.xml", 2), "unpacks to 2 MB"),
        (with_a_far_cell, "too large"),
        (lambda: b"a" * (limits.FILE_BYTES + 1), "32 MB"),
        (lambda: b"a\n" * (limits.SHEET_ROWS + 1), "too large"),
        (lambda: b"," * 10_000 + b"\na" * 10_000, "too large"),
    ],
)
def test_files_that_are_refused(make, cause, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match=cause):
        read("staff", make())
