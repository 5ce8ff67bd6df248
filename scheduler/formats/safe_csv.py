"""CSV that Excel opens rightly, and in which users' text never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable

# Text that already starts with apostrophes is guarded too, so that `unguard` is an exact inverse.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    """The inverse of `guard`, for each cell read from a CSV file."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Strings are guarded, numbers and dates are written as they print, and None is an empty cell."""
    out = io.StringIO()
    csv.writer(out).writerows([guard(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return out.getvalue()


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """`csv_text` with a byte-order mark, without which Excel garbles every accent."""
    return csv_text(rows).encode("utf-8-sig")
