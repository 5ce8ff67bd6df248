from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.actions.cells import Cell
from scheduler.actions.periods import days_between
from scheduler.engine import limits
from scheduler.forms.fields import DayField
from scheduler.models import Employee


class DaysForm(forms.Form):
    start = DayField(label=_("First day"))
    end = DayField(label=_("Last day"))

    def clean(self) -> None:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if start and end and end < start:
            self.add_error("end", _("The last day is before the first."))
        elif start and end and (end - start).days >= limits.DAYS:
            text = _("A roster can be %(days)d days long at most. Plan it in parts.")
            self.add_error("end", text % {"days": limits.DAYS})


class GenerateForm(DaysForm):
    # One field, since a selection can hold more people than a request can hold fields.
    people = forms.RegexField(r"^[0-9]{1,18}(,[0-9]{1,18})*$", required=False, widget=forms.HiddenInput)
    rewrite_past = forms.BooleanField(label=_("Plan the past days again too"), required=False)

    def clean_people(self) -> set[int]:
        people = {int(pk) for pk in self.cleaned_data["people"].split(",") if pk}
        if people and not people.issubset(Employee.objects.values_list("pk", flat=True)):
            raise forms.ValidationError(_("Someone in the selection no longer exists. Reload the page."))
        return people

    def options(self) -> dict[str, Any]:
        """What `start_run` takes."""
        options = dict(self.cleaned_data)
        if people := options.pop("people"):
            options["only"] = [Cell(pk, day) for pk in people for day in days_between(options["start"], options["end"])]
        return options
