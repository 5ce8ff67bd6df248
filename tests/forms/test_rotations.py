import pytest
from django.forms import ValidationError

from scheduler.forms.rotations import read_pattern, write_pattern
from scheduler.models import Shift

SHIFTS = [Shift(pk=pk, code=code) for pk, code in enumerate(["E", "L", "LD", "12", "Long day", "X"], 1)]


def codes(text):
    return ["+".join(shift.code for shift in day) for day in read_pattern(text, SHIFTS)]


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("E E - L", ["E", "E", "", "L"]),
        ("ee-l", ["E", "E", "", "L"]),
        ("2xLD 2×-", ["LD", "LD", "", ""]),
        ("12 2x12", ["12", "12", "12"]),
        ("2x 2xX", ["X"] * 4),
        ("E+L\toff", ["E+L", ""]),
        ("2xLong_day", ["Long day"] * 2),
    ],
)
def test_a_pattern_is_read_and_written_back(text, days):
    assert codes(text) == days
    assert codes(write_pattern(read_pattern(text, SHIFTS))) == days


def test_an_unknown_word_is_named_beside_the_codes_that_would_work():
    with pytest.raises(ValidationError, match=r"“2” is not a shift\. Use E, L, LD"):
        codes("2E, 2 off")
