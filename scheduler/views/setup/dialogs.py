"""What the dialogs of these pages share."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import ngettext
from django_htmx.http import HttpResponseClientRefresh

from scheduler.actions.checking import FieldRefusal
from scheduler.actions.refusal import Refusal
from scheduler.views.access import OrgRequest

FORM_WITH_ERRORS = 422


def posted(request: OrgRequest) -> Any:
    return request.POST if request.method == "POST" else None


def attempt(form: forms.Form, save: Callable[[], object]) -> bool:
    """Save a valid form. A refusal becomes an error on it, so that what was typed is kept."""
    if form.is_valid():
        try:
            save()
        except Refusal as refusal:
            if isinstance(refusal, FieldRefusal) and refusal.field in form.fields:
                form.add_error(refusal.field, refusal.cause)
            else:
                form.add_error(None, str(refusal))
    return form.is_valid()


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
    if attempt(form, save):
        return done(request, message)
    return render(request, template, {"form": form, **context}, status=FORM_WITH_ERRORS if form.is_bound else 200)


def with_rules(message: str, rules: int) -> str:
    more = ngettext(
        "The rule that was for it alone is gone too.", "The %(count)d rules for it alone are gone too.", rules
    )
    return f"{message} {more % {'count': rules}}" if rules else message
