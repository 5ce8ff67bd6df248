"""A sick call, and filling the places that it leaves."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from scheduler.actions.roster.cells import Place
from scheduler.actions.roster.publishing import unpublished
from scheduler.actions.roster.sick_calls import fill_place, report_sick
from scheduler.forms.fields import day_or
from scheduler.forms.insight import FillForm, PlaceForm, SickCallForm
from scheduler.models import Access
from scheduler.pages.insight.replacements import Replacements
from scheduler.views.access import OrgRequest, go_to, requires
from scheduler.views.forms import posted, refusals_on, render_form

# Each gap costs a trial edit for every person.
MOST_GAPS, MOST_TRIALS = 8, 1000


@requires(Access.MANAGER)
def sick_call(request: OrgRequest) -> HttpResponse:
    start = day_or(request.organization.today(), request.GET.get("start"))
    initial = {"employee": request.GET.get("employee"), "start": start, "end": day_or(start, request.GET.get("end"))}
    form = SickCallForm(posted(request), initial=initial)
    if form.is_valid():
        with refusals_on(form):
            report_sick(request.organization, by=request.user, **form.cleaned_data)
            return go_to(request, "roster", date=form.cleaned_data["start"], gaps=1)
    return render_form(request, "insight/sick_call.html", form)


@requires(Access.MANAGER)
def gaps(request: OrgRequest) -> HttpResponse:
    """The period's unfilled places from this day on, or from today if that is sooner, each with its best offers."""
    today = request.organization.today()
    day = day_or(today, request.GET.get("date"))
    replacements = Replacements(request.organization, day)
    places = [place for place in replacements.unfilled() if place[0] >= min(day, today)]
    places.sort(key=lambda place: place[0] < day)
    shown = places[: max(1, min(MOST_GAPS, MOST_TRIALS // max(1, replacements.headcount)))]
    context = {
        "gaps": [replacements.gap(*place) for place in shown],
        "count": len(places),
        "more": len(places) - len(shown),
        "period": replacements,
        "day": day,
        "can_publish": not places and bool(unpublished(request.organization, replacements.start, replacements.end)),
    }
    return render(request, "insight/gaps.html", context)


@requires(Access.MANAGER)
def replacements(request: OrgRequest) -> HttpResponse:
    place = PlaceForm.read(request.GET)
    gap = Replacements(request.organization, place["date"]).gap(place["date"], place["shift"])
    return render(request, "insight/replacements.html", {"gap": gap})


@requires(Access.MANAGER)
@require_POST
def fill(request: OrgRequest) -> HttpResponse:
    data = FillForm.read(request.POST)
    person, shift = data["employee"], data["shift"]
    place = Place(shift.pk, data["role"] and data["role"].pk)
    fill_place(request.organization, person, data["date"], place, by=request.user, instead_of=data["instead_of"])
    text = _("%(name)s takes %(shift)s.") % {"name": person.name, "shift": shift.name}
    return trigger_client_event(trigger_client_event(HttpResponse(status=204), "say", {"text": text}), "roster-changed")
