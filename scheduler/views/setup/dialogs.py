"""What the dialogs of these pages share."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.utils.translation import ngettext
from django_htmx.http import HttpResponseClientRefresh

from scheduler.views.access import OrgRequest
from scheduler.views.forms import refusals_on, render_form


def done(request: OrgRequest, message: str) -> HttpResponse:
    """Reload the page behind the dialog, which keeps its place and its search."""
    messages.success(request, message)
    return HttpResponseClientRefresh()


def dialog(
    request: OrgRequest,
    form: forms.Form,
    save: Callable[[], object],
    message: str,
    template: str = "setup/dialog.html",
    **context: Any,
) -> HttpResponse:
    if form.is_valid():
        with refusals_on(form):
            save()
            return done(request, message)
    return render_form(request, template, form, **context)


def with_rules(message: str, rules: int) -> str:
    more = ngettext(
        "The rule that was for it alone is gone too.", "The %(count)d rules for it alone are gone too.", rules
    )
    return f"{message} {more % {'count': rules}}" if rules else message
