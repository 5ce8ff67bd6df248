from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_list_or_404, redirect
from django_scopes import scopes_disabled

from scheduler.models import Membership


@scopes_disabled()
def home(request: HttpRequest) -> HttpResponse:
    membership = get_list_or_404(Membership, user=request.user)[0]
    return redirect("roster" if membership.is_manager else "my-shifts", membership.organization.slug)
