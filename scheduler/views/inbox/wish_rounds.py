from copy import copy

from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from scheduler.actions.refusal import Refusal
from scheduler.actions.requests import wish_rounds as actions
from scheduler.actions.roster.periods import DAY
from scheduler.forms.own_wishes import WishRoundForm
from scheduler.models import Access
from scheduler.pages.inbox.wish_senders import wish_senders
from scheduler.views.access import OrgRequest, go_to, requires
from scheduler.views.employee.wishes import asked_round


@requires(Access.MANAGER)
def wish_round(request: OrgRequest) -> HttpResponse:
    shown = asked_round(request)
    initial = model_to_dict(shown, WishRoundForm.base_fields)
    form = WishRoundForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        changed = copy(shown)
        for name, value in form.cleaned_data.items():
            setattr(changed, name, value)
        try:
            actions.set_wish_round(request.organization, changed, by=request.user)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Saved."))
            return go_to(request, "wish-round", date=changed.start)
    senders = wish_senders(shown)
    context = {
        "round": shown,
        "before": shown.start - DAY,
        "after": shown.end + DAY,
        "is_closed": actions.is_closed(request.organization, shown),
        "form": form,
        "senders": senders,
        "missing": sum(not sender.has_answered for sender in senders),
    }
    return render(request, "inbox/wish_round.html", context, status=422 if form.errors else 200)


@requires(Access.MANAGER)
@require_POST
def remind(request: OrgRequest) -> HttpResponse:
    shown = asked_round(request)
    if count := actions.remind(request.organization, shown):
        text = ngettext("Reminded %(count)d person.", "Reminded %(count)d people.", count) % {"count": count}
    else:
        text = _("Nobody is left to remind: they have had a reminder today, or have no account.")
    messages.success(request, text)
    return go_to(request, "wish-round", date=shown.start)
