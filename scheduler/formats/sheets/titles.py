"""The dates that titles, sheet names and file names mention."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date

from scheduler.formats.sheets.calendar_names import months
from scheduler.formats.sheets.dates import NUMERIC, YEARS, Parts, numeric_parts
from scheduler.formats.sheets.words import NOTES, mentions, unaccented, words

_WEEK = re.compile(r"\b(?:week|wk|w|kw|woche|semaine|semana|settimana|vecka|uge|uke)\W{0,2}(\d{1,2})\b(?![./-]\d\d?\b)")
_YEAR = re.compile(r"(?<!\d)(20\d\d)(?!\d)")
_NUMERIC_MONTH = re.compile(r"(?<![\d./-])(?:(\d{1,2})[./-]20\d\d|20\d\d[./年-] ?(\d{1,2}))(?![\d/-])")
_DAYS_BEFORE = re.compile(
    r"(\d{1,2})(?:st|nd|rd|th|er|\.)?(?: ?(?:-|–|to|bis|au|al) ?\d{1,2}\D{0,2})?(?: de| of)?[ -]?$"
)
_DAY_AFTER = re.compile(r"\.?[ -]?'?(\d{1,2})(?!\d)")
ENDING = words("ending ended ends")


def mentioned_dates(texts: Iterable[str]) -> list[Parts]:
    """In the order of mention. A year that stands alone is lent to the months that lack one."""
    texts = [unaccented(text[:200]).replace("_", " ") for text in texts if text and not mentions(text, NOTES)]
    found = [parts for text in texts for parts in _dates_in(text)]
    years = [int(year) for text in texts for year in _YEAR.findall(text)]
    if not years:
        return found
    found = [parts if parts.year or parts.numbers else parts._replace(year=years[0]) for parts in found]
    if not any(parts.day or parts.numbers for parts in found):
        for week in (week for text in texts for week in _WEEK.findall(text)):
            with suppress(ValueError):
                monday = date.fromisocalendar(years[0], int(week), 1)
                # Under a month's title, “Week 2” may as well be that month's second.
                if not found or any(parts.month == monday.month for parts in found):
                    found.append(Parts(monday.year, monday.month, monday.day))
    return found or [Parts(years[0])]


def _dates_in(text: str) -> Iterator[Parts]:
    for match in NUMERIC.finditer(text):
        weekly = re.search(r"(?:w/?c|week|commencing|starting|beginning|ending|vom|du|del)\W*$", text[: match.start()])
        if (match[4] or weekly) and (parts := numeric_parts(match)):
            yield parts
    for match in _NUMERIC_MONTH.finditer(text):
        if 1 <= (month := int(match[1] or match[2])) <= 12 and not re.match(r"\.\d", text[match.end() :]):
            yield Parts(int(_YEAR.findall(match[0])[0]), month)
    names = [match for match in re.finditer(r"[^\W\d_]+", text) if match[0] in months()]
    for match in names:
        before, after = text[: match.start()], text[match.end() :]
        day = _DAYS_BEFORE.search(before) or _DAY_AFTER.match(after)
        year_after = _YEAR.search(after)
        # “Out”, “set” and “Jan” are words too, so a short name needs a number beside it or the cell to itself.
        if not (day or len(match[0]) > 3 or len(names) > 1 or text == match[0] or re.match(r"\W*(de )?20\d\d", after)):
            continue
        month, year = months()[match[0]], int(year_after[1]) if year_after else None
        if year_after and year:
            later = [name for name in names if match.end() <= name.start() < match.end() + year_after.start()]
            year -= any(months()[name[0]] < month for name in later)
        elif re.fullmatch(r" ?['’]\d\d" if before else r"\.?[ -]?['’]?[2-6]\d", after):  # Excel's “Mar-27”.
            year, day = 2000 + int(after[-2:]), None
        if year is None or year in YEARS:
            yield Parts(year, month, int(day[1]) if day else None)
