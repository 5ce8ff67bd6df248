"""Run as a program by `workbook.py`: a workbook on stdin, its sheets as JSON on stdout.

The parser fills the whole rectangle around a sheet's cells, so a tiny file with one far-off cell asks for hundreds of
gigabytes and aborts the process. Here that costs only this child, which is why it imports nothing of the project.
"""

import io
import json
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, time, timedelta
from itertools import product
from xml.parsers import expat

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

Area = tuple[tuple[int, int], tuple[int, int]]  # its first and last cell, as (row, column)
ODS_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "
ODS_VALUE_TYPE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0 value-type"


def text_of(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, datetime):
        return (value + timedelta(seconds=30)).isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, time):
        return text_of(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
    return str(value)


class OdsMerges:
    """The merged cells that hold a value, by sheet. The parser reports them for XLSX and XLS, but not for ODS."""

    def __init__(self, data: bytes) -> None:
        self.areas: dict[str, list[Area]] = defaultdict(list)
        self._sheet, self._rows, self._column = "", range(0), 0
        if not data.startswith(b"PK"):
            return
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            content = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
        if b"-spanned" in content:
            parser = expat.ParserCreate(namespace_separator=" ")
            parser.StartElementHandler = self._element
            parser.Parse(content, True)

    def _element(self, tag: str, attributes: dict[str, str]) -> None:
        def number(what: str) -> int:
            return int(attributes.get(f"{ODS_TABLE}number-{what}", 1))

        match tag.removeprefix(ODS_TABLE):
            case "table":
                self._sheet, self._rows = attributes.get(f"{ODS_TABLE}name", ""), range(0)
            case "table-row":
                self._rows, self._column = range(self._rows.stop, self._rows.stop + number("rows-repeated")), 0
            case "table-cell" | "covered-table-cell":
                columns = range(self._column, self._column + number("columns-repeated"))
                self._column = columns.stop
                down, across = number("rows-spanned") - 1, number("columns-spanned") - 1
                if (down or across) and ODS_VALUE_TYPE in attributes:
                    corners = product(self._rows, columns)
                    self.areas[self._sheet] += [((top, left), (top + down, left + across)) for top, left in corners]


def rows_of(sheet: CalamineSheet, merged: Iterable[Area]) -> list[list[str]]:
    rows = [[text_of(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    for (top, left), (bottom, right) in merged:
        if top >= len(rows) or left >= len(rows[top]):
            continue
        value = rows[top][left]
        # A merged cell that is alone in its row is a title, and a title is said once.
        if value and (left == right or any(rows[top][:left]) or any(rows[top][right + 1 :])):
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = [value] * len(row[left : right + 1])
    return rows


def unpack(data: bytes, max_cells: int) -> dict[str, object]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        return {"locked": True}
    visible, hidden, cells = [], [], 0
    for entry in book.sheets_metadata:
        if entry.visible != SheetVisibleEnum.Visible:
            hidden.append(entry.name)
        elif entry.typ == SheetTypeEnum.WorkSheet and (sheet := book.get_sheet_by_name(entry.name)).end:
            cells += (sheet.end[0] + 1) * (sheet.end[1] + 1)
            if cells > max_cells:
                return {"cells": cells}
            visible.append(sheet)
    in_ods = OdsMerges(data).areas
    sheets = [(sheet.name, rows_of(sheet, sheet.merged_cell_ranges or in_ods[sheet.name])) for sheet in visible]
    return {"sheets": sheets, "hidden": hidden, "cells": cells}


if __name__ == "__main__":
    max_cells, max_memory = map(int, sys.argv[1:])
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError):  # A lower cap is in force already.
            resource.setrlimit(resource.RLIMIT_AS, (max_memory, max_memory))
    sys.stdout.write(json.dumps(unpack(sys.stdin.buffer.read(), max_cells)))
