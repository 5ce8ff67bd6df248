from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_scopes.forms import SafeModelChoiceField

from scheduler.actions.refusal import Refusal
from scheduler.forms.fields import DayField
from scheduler.models import Employee, Role, Shift


def _one_of(model: Any, **options: Any) -> forms.Field:
    return SafeModelChoiceField(model.objects.none(), **options)


class OwnRowsForm(forms.Form):
    """Offers the rows of the organisation that is in scope when the form is made."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            if isinstance(field, SafeModelChoiceField):
                field.queryset = field.queryset.model.objects.all()

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> dict[str, Any]:
        """For values that the page itself sent, where there is no form to show again."""
        form = cls(data)
        if not form.is_valid():
            raise Refusal(_("That person, shift or day no longer exists. Reload the page and try again."))
        return form.cleaned_data


class SickCallForm(OwnRowsForm):
    employee = _one_of(Employee, label=gettext_lazy("Who is ill?"), empty_label=gettext_lazy("Choose a person"))
    start = DayField(label=gettext_lazy("From"))
    end = DayField(label=gettext_lazy("Until"))
    paid = forms.BooleanField(label=gettext_lazy("The missed hours are paid"), required=False, initial=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["employee"].queryset = Employee.objects.filter(archived=False)  # type: ignore[attr-defined]


class PeriodForm(OwnRowsForm):
    start = DayField()
    patient = forms.BooleanField(required=False)


class PlaceForm(OwnRowsForm):
    date = DayField()
    shift = _one_of(Shift)


class FillForm(PlaceForm):
    employee = _one_of(Employee)
    role = _one_of(Role, required=False)
    instead_of = _one_of(Shift, required=False)


class WhyNotForm(OwnRowsForm):
    employee = _one_of(Employee)
    date = DayField()
    shift = _one_of(Shift, required=False)
    patient = forms.BooleanField(required=False)
