from django import forms
from django.utils.translation import gettext_lazy as _


class TokenForm(forms.Form):
    title = forms.CharField(label=_("What is it for?"), max_length=100)
    can_write = forms.BooleanField(
        label=_("It may make changes"),
        required=False,
        help_text=_("Otherwise it can read everything and change nothing."),
    )
