import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from holidays.registry import COUNTRIES

from scheduler.actions.setup.holidays import regions_of
from scheduler.forms.fields import DayField
from scheduler.models import Organization

# The package knows a country's name only as that of its class, such as UnitedKingdom.
COUNTRY_NAMES = {code: re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name) for name, code, *_aliases in COUNTRIES.values()}


class CountryForm(forms.Form):
    country = forms.ChoiceField(label=_("Country"), choices={"": _("None"), **COUNTRY_NAMES}, required=False)

    def __init__(self, posted: Any, organization: Organization) -> None:
        super().__init__(posted, initial={"country": organization.country, "region": organization.region})
        # A region that was sent along with a new country belongs to the old one.
        is_same = not posted or posted.get("country") == organization.country
        if is_same and organization.country and (regions := regions_of(organization.country)):
            choices = {"": _("Whole country"), **regions}
            self.fields["region"] = forms.ChoiceField(label=_("Region"), choices=choices, required=False)


class HolidayForm(forms.Form):
    date = DayField(label=_("Date"))
    name = forms.CharField(label=_("Name"), max_length=100, required=False)
