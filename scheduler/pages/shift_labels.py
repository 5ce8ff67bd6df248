"""A shift's code, name and times, each said once. A shop's sheet gives “06:00-14:00” for all three."""

import re
from datetime import time

from django.utils.formats import time_format

from scheduler.models import Shift

_CLOCK = r"(\d{1,2})(?:[:.]?(\d\d))?"
_SPAN = re.compile(rf"{_CLOCK} ?[-–] ?{_CLOCK}")


def times_of(shift: Shift) -> str:
    """06–14, or 21:30–06:15."""
    if shift.start is None or shift.end is None:
        return ""
    return "–".join(time_format(clock, "H:i" if clock.minute else "H") for clock in (shift.start, shift.end))


def spells_times(text: str, start: time | None, end: time | None) -> bool:
    """Whether the text is just these times. It is not once the shift has been moved and has kept its old name."""
    found = _SPAN.fullmatch(text)
    if found is None or start is None or end is None:
        return False
    return [int(number) for number in found.groups("0")] == [start.hour, start.minute, end.hour, end.minute]


def times_beside(shift: Shift, *shown: str) -> str:
    """Its times, unless a text that is shown already gives them."""
    return "" if any(spells_times(text, shift.start, shift.end) for text in shown) else times_of(shift)


def name_beside_code(shift: Shift) -> str:
    return "" if shift.name == shift.code else shift.name


def times_beside_code_and_name(shift: Shift) -> str:
    return times_beside(shift, shift.code, shift.name)


def name_and_times(shift: Shift) -> str:
    return f"{shift.name} {times_beside(shift, shift.name)}".rstrip()
