"""What one cell says about a date. It may say only a part, or leave the order of day and month open."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from scheduler.engine import limits
from scheduler.formats.sheets.calendar_names import months, weekdays
from scheduler.formats.sheets.words import unaccented, words

DAY_FIRST, MONTH_FIRST, YEAR_FIRST = "day-first", "month-first", "year-first"
YEARS = range(limits.FIRST_YEAR + 1, limits.LAST_YEAR)

NUMERIC = re.compile(r"(?<!\d)(\d{4}|\d{1,2})([./-]) ?(\d{1,2})(?:\2 ?(\d{4}|\d{1,2}))?(?!\d)", re.ASCII)
_TIME = re.compile(r"(?:t|\s)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?\s?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_FILLERS = words("st nd rd th er o of the de del den le el feira r г")
_SERIAL_ZERO = date(1899, 12, 30)


class Parts(NamedTuple):
    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekdays: frozenset[int] = frozenset()
    # For 03/04/27 and its like: the numbers as written, which `in_order` gives their meaning.
    numbers: tuple[int, ...] = ()
    dotted: bool = False

    @property
    def bare(self) -> bool:
        """Just a number from 1 to 31."""
        return not (self.month or self.numbers or self.weekdays)

    def in_order(self, order: str) -> "Parts":
        if not self.numbers:
            return self
        first, second, *rest = self.numbers
        if order == YEAR_FIRST and rest:
            return Parts(full_year(first), second, rest[0], self.weekdays)
        day, month = (first, second) if order == DAY_FIRST else (second, first)
        return Parts(full_year(rest[0]) if rest else None, month, day, self.weekdays)

    def on(self, year: int, month: int = 0) -> date | None:
        """The date, with the parts that are missing filled in, if there is such a day."""
        year = self.year or year
        try:
            return date(year, month if self.month is None else self.month, self.day or 0) if year in YEARS else None
        except ValueError:
            return None


def full_year(year: int) -> int:
    return year + 2000 if year < 100 else year


@lru_cache(maxsize=16384)
def parse_date(text: str) -> Parts | None:
    if len(text) > 60 or not re.search(r"\d", text) or re.search(r"[;|\t%+=#]|^-", text):
        return None
    text = re.sub(r"\(.*?\)", " ", unaccented(text)).strip()
    text = re.sub(r"^(?:[mtwfsdlxjv]\s)?(\d\d?)(?:\.0)?$", r"\1", text)  # “M 1” and “1.0” are the 1st.
    text = re.sub("[年月년월] ?", "-", _TIME.sub("", text)).rstrip("日일")
    if re.fullmatch(r"\d{5}(?:\.0+)?", text, re.ASCII):
        day = _SERIAL_ZERO + timedelta(int(text[:5]))
        return Parts(day.year, day.month, day.day) if 2000 <= day.year < 2070 else None
    text = re.sub(r"^(20\d\d)(\d\d)(\d\d)$|^(\d{1,4}) (\d\d?) (\d{2,4})$", _with_dashes, text)
    if match := NUMERIC.search(text):
        rest = _tokens(f"{text[: match.start()]} {text[match.end() :]}")
        if all(word in weekdays() for word in rest) and (parts := numeric_parts(match)):
            return parts._replace(weekdays=weekdays()[rest[0]]) if rest else parts
    return None if ":" in text else _spelled_out(_tokens(text))


def numeric_parts(match: re.Match[str]) -> Parts | None:
    numbers = tuple(int(number) for number in (match[1], match[3], match[4]) if number)
    if len(match[1]) == 4:
        return Parts(numbers[0], numbers[1], numbers[2]) if len(numbers) == 3 else None
    if len(numbers) == 2 and not (0 < min(numbers) <= 12 and max(numbers) <= 31):
        return None
    return Parts(numbers=numbers, dotted=match[2] == ".")


def _with_dashes(match: re.Match[str]) -> str:
    return "-".join(filter(None, match.groups()))


def _tokens(text: str) -> list[str]:
    return [token for token in re.findall(r"[0-9]+|[^\W0-9_]+", text) if token not in _FILLERS]


def _spelled_out(tokens: list[str]) -> Parts | None:
    numbers = [int(token) for token in tokens if token.isascii() and token.isdigit()]
    names = [token for token in tokens if not (token.isascii() and token.isdigit())]
    # The last, because in “mar 2 mar” the first is a Spanish Tuesday.
    month_name = next((name for name in reversed(names) if name in months()), None)
    if month_name:
        names.remove(month_name)
    if len(names) > 1 or any(name not in weekdays() for name in names) or not 0 < len(numbers) <= 1 + bool(month_name):
        return None
    day, *year = sorted(numbers) if numbers[0] > 31 else numbers
    if not 1 <= day <= 31:
        return None
    return Parts(
        year=full_year(year[0]) if year else None,
        month=months()[month_name] if month_name else None,
        day=day,
        weekdays=weekdays()[names[0]] if names else frozenset(),
    )
