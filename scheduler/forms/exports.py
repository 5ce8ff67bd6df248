from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_scopes.forms import SafeModelChoiceField

from scheduler.forms.fields import DayField
from scheduler.models import Group
from scheduler.pages.sheets.exports import LAYOUTS


class ExportForm(forms.Form):
    start = DayField(label=_("First day"))
    end = DayField(label=_("Last day"))
    group = SafeModelChoiceField(Group.objects.none(), label=_("People"), empty_label=_("Everyone"), required=False)
    version = forms.ChoiceField(
        label=_("Version"), choices={"": _("As it is now"), "published": _("As published")}, required=False
    )
    # The value of the button that was pressed.
    download = forms.ChoiceField(
        choices=[
            (name, name)
            for name in ("problem.json", *(f"{one}.{ending}" for one in LAYOUTS for ending in ("csv", "xlsx")))
        ]
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["group"].queryset = Group.objects.all()  # type: ignore[attr-defined]
