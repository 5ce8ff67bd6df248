"""Dates and hours as the reader writes them."""

from datetime import date

from django.utils.dateformat import format as format_date
from django.utils.formats import get_format, number_format


def _day_first() -> bool:
    return get_format("MONTH_DAY_FORMAT").startswith("j")


def day_label(day: date) -> str:
    """Tue 16 March, or Tue March 16."""
    return format_date(day, "D " + get_format("MONTH_DAY_FORMAT"))


def span_label(start: date, end: date) -> str:
    """1 – 28 March 2027, or March 1 – 28, 2027: what both ends share is written once."""
    whole = "j F Y" if _day_first() else "F j, Y"
    if start == end:
        return format_date(start, whole)
    first, last = get_format("MONTH_DAY_FORMAT"), whole
    if start.year != end.year:
        first = whole
    elif start.month == end.month:
        first, last = ("j", whole) if _day_first() else (first, "j, Y")
    return f"{format_date(start, first)} – {format_date(end, last)}"


def hours_label(minutes: float) -> str:
    """157.5 for 9,450 minutes, and 150 for 9,000."""
    return number_format(f"{minutes / 60:.2f}".rstrip("0").rstrip("."))
