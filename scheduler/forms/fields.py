from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator

from scheduler.forms.rendering import DateInput

# Wide enough for any roster, and far from where date arithmetic overflows.
EARLIEST, LATEST = date(1990, 1, 1), date(2199, 12, 31)


class DayField(forms.DateField):
    widget = DateInput
    default_validators = [MinValueValidator(EARLIEST), MaxValueValidator(LATEST)]


def day_or(default: date, text: Any) -> date:
    """A date from an address, where a wrong one should show the usual page and not an error."""
    try:
        return DayField().clean(text)
    except forms.ValidationError:
        return default


class LineField(forms.CharField):
    """One line of text: line breaks, tabs and runs of spaces become one space."""

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())
