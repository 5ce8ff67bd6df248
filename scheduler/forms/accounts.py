from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from scheduler.forms.fields import LineField


def email_field() -> forms.EmailField:
    widget = forms.EmailInput({"autocomplete": "username"})
    return forms.EmailField(label=_("E-mail address"), max_length=254, widget=widget)


def password_field(label: Any, autocomplete: str = "current-password", **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=1000, widget=widget, **options)


def new_password_field(label: Any) -> forms.CharField:
    hint = _("At least 8 characters. A few unrelated words make a good one.")
    return password_field(label, "new-password", help_text=hint, validators=[validate_password])


class SignInForm(forms.Form):
    username = email_field()
    password = password_field(_("Password"))


class IdentityForm(forms.Form):
    name = LineField(label=_("Your name"), max_length=100, widget=forms.TextInput({"autocomplete": "name"}))
    email = email_field()


class NewAccountForm(IdentityForm):
    password = new_password_field(_("Password"))


class AccountForm(IdentityForm):
    current_password = password_field(_("Your password"), help_text=_("To show that it is you."))


class ForgottenForm(forms.Form):
    email = email_field()


class ResetForm(forms.Form):
    password = new_password_field(_("New password"))


class ChangePasswordForm(ResetForm):
    current_password = password_field(_("Current password"))
    field_order = ["current_password"]
