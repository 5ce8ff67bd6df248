"""The names of months and weekdays, from the Unicode locale data that Babel ships."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from babel import Locale

from scheduler.formats.sheets.words import squeeze

# The first language wins where two give one word different months.
LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "ro", "hu", "tr", "ru")
_EXTRA_MONTHS = {"sept": 9, "mrz": 3, "maerz": 3, "janner": 1, "fevr": 2}
_EXTRA_ENGLISH_DAYS = {"tues": 1, "weds": 2, "thur": 3, "thurs": 3}


@cache
def months() -> dict[str, int]:
    names = dict(_EXTRA_MONTHS)
    for language in LANGUAGES:
        for widths in Locale(language).months.values():
            for width in ("wide", "abbreviated"):
                for month, name in widths[width].items():
                    names.setdefault(squeeze(name), month)
    return names


@cache
def _weekdays_in(language: str) -> dict[str, frozenset[int]]:
    days = Locale(language).days["format"]
    spellings = [(squeeze(name), day) for width in ("abbreviated", "short") for day, name in days[width].items()]
    for day, name in days["wide"].items():
        full = squeeze(name)
        spellings += [(spelling, day) for spelling in (full, full.removesuffix("feira"), full[:3], full[:2], full[:1])]
    spellings += [(squeeze(name), day) for day, name in days["narrow"].items()]
    if language == "en":
        spellings += _EXTRA_ENGLISH_DAYS.items()
    return {name: frozenset(day for other, day in spellings if other == name) for name, _day in spellings}


@cache
def weekdays() -> dict[str, frozenset[int]]:
    """The days that each word may mean: “Ma” is Monday in Dutch and Tuesday in French."""
    names: dict[str, frozenset[int]] = {}
    for language in LANGUAGES:
        for name, days in _weekdays_in(language).items():
            if len(name) > 1:
                names[name] = names.get(name, frozenset()) | days
    return names


def weekday_run(texts: Sequence[str]) -> list[int] | None:
    """The weekdays (Monday is 0), if one language reads all the texts as days in their order."""
    keys = [squeeze(text) for text in texts]
    for language in LANGUAGES:
        names = _weekdays_in(language)
        if not keys or not all(key in names for key in keys):
            continue
        for first in sorted(names[keys[0]]):
            run = [first]
            for before, key in pairwise(keys):
                repeats = key == before and len(names[key]) == 1 and len(key) > 1
                run.append(run[-1] if repeats else min(names[key], key=lambda day: (day - run[-1] - 1) % 7))
            steps = [(day - before) % 7 for before, day in pairwise(run)]
            if steps.count(1) * 2 >= len(steps) - steps.count(0) or min(map(len, keys)) > 2:
                return run
    return None
