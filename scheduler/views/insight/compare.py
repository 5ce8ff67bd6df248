from django.http import Http404, HttpResponse
from django.shortcuts import render

from scheduler.actions.roster.periods import period_on
from scheduler.forms.fields import day_or
from scheduler.models import Access
from scheduler.pages.insight.comparison import DRAFT, side, sources
from scheduler.pages.roster.still import still_grid
from scheduler.views.access import OrgRequest, requires


@requires(Access.MANAGER)
def compare(request: OrgRequest) -> HttpResponse:
    organization = request.organization
    day = day_or(organization.today(), request.GET.get("date"))
    period = period_on(organization, day)
    days = period.start, period.end
    keys = [request.GET.get(name, "") for name in "ab"]
    choices = sources(*days, keys)
    keys = [keys[0] or list(choices)[:2][-1], keys[1] or DRAFT]
    if not choices.keys() >= set(keys):
        raise Http404
    first, second = (side(organization, *days, choices[key]) for key in keys)
    everyone = "everyone" in request.GET
    sides = [
        (name, this, still_grid(organization, *days, this.cells, other.cells, only_differing=not everyone))
        for name, this, other in (("a", first, second), ("b", second, first))
    ]
    context = {"day": day, "period": period, "choices": choices.values(), "sides": sides, "everyone": everyone}
    return render(request, "insight/compare.html", context | {"differences": sides[0][2].differences})
