from django.http import HttpResponse
from django.shortcuts import render

from scheduler.actions.periods import period_on
from scheduler.forms.fields import day_or
from scheduler.models import Access
from scheduler.views.access import OrgRequest, requires


@requires(Access.MANAGER)
def roster(request: OrgRequest) -> HttpResponse:
    period = period_on(request.organization, day_or(request.organization.today(), request.GET.get("date")))
    return render(request, "roster/page.html", {"period": period})
