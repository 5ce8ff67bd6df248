"""The roster page, and the other ways of looking at the draft."""

from django.http import Http404, HttpResponse
from django.shortcuts import render

from scheduler.actions.roster.periods import DAY
from scheduler.models import Access, Employee, Shift
from scheduler.pages.roster.board import Board
from scheduler.pages.roster.day import day_plan
from scheduler.pages.roster.listings import TOPICS, listing
from scheduler.pages.roster.paper import sheets
from scheduler.pages.roster.parts import CHECKED_AT_ONCE
from scheduler.pages.roster.script import MODULES, script_data
from scheduler.pages.shift_labels import times_beside_code_and_name
from scheduler.views.access import OrgRequest, requires, url_for
from scheduler.views.roster.shared import filters_for, outlook_of, parts_of


@requires(Access.MANAGER)
def roster(request: OrgRequest) -> HttpResponse:
    people, has_shifts = Employee.objects.count(), Shift.objects.exists()
    if not people or not has_shifts:
        return render(request, "roster/first_steps.html", {"people": people, "has_shifts": has_shifts})
    outlook = outlook_of(request)
    if request.session.get("roster_span", "period") != outlook.span:
        request.session["roster_span"] = outlook.span
    board = Board(outlook)
    board.is_checked = people * (outlook.periods[-1].end - outlook.periods[0].start).days <= CHECKED_AT_ONCE
    parts = parts_of(request, board)
    context, digests = parts.first()
    data = script_data(board) | {
        "owner": f"{request.organization.slug}-{request.user.pk}",
        "frame": parts.frame,
        "digests": digests,
        "urls": {
            "sync": url_for(request, "roster-sync") + outlook.links["same"],
            "revision": url_for(request, "roster-revision"),
        },
    }
    context |= {"outlook": outlook, "board": board, "filters": filters_for(outlook), "data": data, "modules": MODULES}
    return render(request, "roster/page.html", context)


@requires(Access.MANAGER)
def findings(request: OrgRequest, topic: str) -> HttpResponse:
    if topic not in TOPICS:
        raise Http404
    return render(request, "roster/findings.html", listing(Board(outlook_of(request)).verdict, topic))


@requires(Access.MANAGER)
def keys(request: OrgRequest) -> HttpResponse:
    return render(request, "roster/keys.html")


@requires(Access.MANAGER)
def day(request: OrgRequest) -> HttpResponse:
    outlook = outlook_of(request)
    hours, bars = day_plan(outlook)
    context = {"outlook": outlook, "day": outlook.day, "hours": hours, "bars": bars, "filters": filters_for(outlook)}
    context |= {"earlier": outlook.query(date=outlook.day - DAY), "later": outlook.query(date=outlook.day + DAY)}
    return render(request, "roster/day.html", context)


@requires(Access.MANAGER)
def paper(request: OrgRequest) -> HttpResponse:
    board = Board(outlook_of(request))
    context = {
        "outlook": board.outlook,
        "day": board.outlook.day,
        "standing": board.standing,
        "sheets": sheets(board),
        "legend": [(shift, times_beside_code_and_name(shift)) for shift in board.shifts],
        "in_colour": "colour" in request.GET,
    }
    return render(request, "roster/print.html", context)
