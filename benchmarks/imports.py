"""Times `etp import` on large files, and on files that it must refuse.

python -m benchmarks.imports [--postgres] [WORD ...]

Each time is that of the whole command, into an organisation of its own. Words choose the cases whose names have one.
"""

import argparse
import io
import json
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from xlsxwriter import Workbook

from scheduler.engine import limits
from scheduler.formats.sheets.writing import Sheet, Value
from tests.servers import Servers

PEOPLE = [f"Person {number:04}" for number in range(5000)]
DAYS = [date(2027, 3, 1) + timedelta(step) for step in range(28)]
WEEK = ["E", "E", "L", "L", "N", "", ""]
EMPTY_PROBLEM = {"format": "etp/1", "start": "2027-01-01", "end": "2027-01-01", "shifts": [], "employees": []}


class Case(NamedTuple):
    name: str
    kind: str
    make: Callable[[], bytes]
    rows: int  # 0 for a file that must be refused


def staff() -> Sheet:
    rows: list[list[Value]] = [[name, f"p{at}@example.com", 0.8, f"Team {at % 50}"] for at, name in enumerate(PEOPLE)]
    return Sheet("Staff", ["Name", "Email", "FTE", "Team"], rows)


def grid() -> Sheet:
    rows = [[name, *(WEEK[(at + step) % 7] for step in range(len(DAYS)))] for at, name in enumerate(PEOPLE)]
    return Sheet("Roster", ["Name", *DAYS], rows)


def listed() -> Sheet:
    rows = [[name, day, code] for name, *codes in grid().rows for day, code in zip(DAYS, codes, strict=True) if code]
    return Sheet("Roster", ["employee", "date", "shift"], rows)


def bomb() -> bytes:
    out = io.BytesIO()
    with (
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w", force_zip64=True) as member,
    ):
        for _megabyte in range(2048):
            member.write(bytes(2**20))
    return out.getvalue()


def far_cell() -> bytes:
    out = io.BytesIO()
    with Workbook(out) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "Name")
        sheet.write("XFD1048576", "x")
    return out.getvalue()


CASES = [
    Case("5,000 people, CSV", "staff", lambda: staff().write("csv"), 5000),
    Case("100,000 shifts, list, CSV", "roster", lambda: listed().write("csv"), 100_000),
    Case("100,000 shifts, list, XLSX", "roster", lambda: listed().write("xlsx"), 100_000),
    Case("100,000 shifts, grid, CSV", "roster", lambda: grid().write("csv"), 100_000),
    Case("refused: past the size limit", "roster", lambda: b"a,b\n" * (limits.FILE_BYTES // 4 + 1), 0),
    Case("refused: 8 million rows", "roster", lambda: b"a,b\n" * 8_000_000, 0),
    Case("refused: unpacks to 2 GB", "roster", bomb, 0),
    Case("refused: spans 17 billion cells", "roster", far_cell, 0),
]


def measure(servers: Servers, case: Case, slug: str) -> bool:
    file = servers.folder / "sheet"
    file.write_bytes(case.make())
    servers.etp("import", "problem", servers.folder / "empty.json", "--org", slug).check_returncode()
    began = time.monotonic()
    result = servers.etp("import", case.kind, file, "--org", slug)
    seconds, target = time.monotonic() - began, 10 if case.rows else 2
    right = f": {case.rows} rows" in result.stdout if case.rows else result.returncode == 2
    print(
        f"{case.name:34}{seconds:5.1f} s (target {target})  {(result.stdout or result.stderr).splitlines()[-1][:110]}"
    )
    return right and seconds <= target


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--postgres", action="store_true")
    options = parser.parse_args()
    cases = [case for case in CASES if any(word in case.name for word in options.words or [""])]
    with tempfile.TemporaryDirectory() as folder, Servers(Path(folder)) as servers:
        if options.postgres:
            servers.postgres()
            servers.etp("migrate").check_returncode()
        (servers.folder / "empty.json").write_text(json.dumps(EMPTY_PROBLEM))
        results = [measure(servers, case, f"case-{number}") for number, case in enumerate(cases)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
