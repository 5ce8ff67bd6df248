"""Numbers and clock times as people type them."""

import re
import unicodedata
from functools import lru_cache

_NUMBER = re.compile(r"(?:\d{1,9}(?:\.\d*)?|\.\d+)(?:e[+-]?\d)?|\d\.\d+e[+-]\d\d", re.ASCII)
_CLOCK = r"(\d{1,2})(?:[:.h]?(\d\d))?(?::00)?\s?(?:([ap])\.?m?\.?|h|uhr)?"
_RANGE = re.compile(rf"(?<![\w:./-]){_CLOCK}\s?(?:[-–—~]|to|bis|à|a )\s?{_CLOCK}(?![\w:/-])", re.IGNORECASE | re.ASCII)
_ONE_CLOCK = re.compile(rf"(?:\S{{6,10}}[ T])?{_CLOCK}", re.IGNORECASE | re.ASCII)


def parse_number(text: str) -> float | None:
    """A plain number that is not negative, with a decimal point or comma."""
    text = unicodedata.normalize("NFKC", text[:40]).replace(",", ".").lower()
    return float(text) if _NUMBER.fullmatch(text) else None


def parse_clock(text: str) -> str | None:
    """`HH:MM` from 7:30, 7.30, 0730, 7h30, 7pm, or a date with a time."""
    match = _ONE_CLOCK.fullmatch(text)
    return _clock(_minutes(*match.groups())) if match else None


@lru_cache(maxsize=4096)
def split_times(text: str) -> tuple[str, tuple[str, str] | None]:
    """Part “Early (7-15)” into “Early” and its times."""
    match = _RANGE.search(text[:200])
    if not match:
        return text, None
    start, end = _minutes(*match.groups()[:3]), _minutes(*match.groups()[3:])
    on_twelve_hour_clock = not match[6] and not match[3] and not match[4].startswith("0")
    if on_twelve_hour_clock and 60 <= end <= start < 13 * 60:
        end += 12 * 60
    first, last = _clock(start), _clock(end)
    if not first or not last:
        return text, None
    rest = re.sub(r"\(\s*\)|\[\s*\]", "", f"{text[: match.start()]} {text[match.end() :]}")
    return " ".join(rest.split()).strip(" :,-–"), (first, last)


def _minutes(hour: str, minute: str | None, half: str | None) -> int:
    hours = int(hour) % 12 + 12 * (half.lower() == "p") if half else int(hour)
    return hours * 60 + int(minute or 0) if int(minute or 0) < 60 else -1


def _clock(minutes: int) -> str | None:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}" if 0 <= minutes <= 24 * 60 else None
