"""Moving a request from one status to the next, and telling those whom it concerns."""

from django.db.models import Q
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from scheduler.actions.changes import changing, record
from scheduler.actions.checking import check_own
from scheduler.actions.notices.telling import News, rostered_members, tell, tell_managers
from scheduler.actions.refusal import Refusal
from scheduler.actions.roster.published import has_begun, work_label
from scheduler.dates import span_label
from scheduler.models import Organization, Request, User

Status = Request.Status
NOTE_LENGTH = 200
ANSWER_LENGTH = 300


def subject_of(request: Request) -> str:
    """What is asked for, in words that name nobody and give no reason."""
    if request.given and request.taken:
        words = {"given": work_label(request.given), "taken": work_label(request.taken)}
        return _("Swap %(given)s for %(taken)s") % words
    if request.given:
        return _("Hand over %(shift)s") % {"shift": work_label(request.given)}
    if request.open_shift:
        return _("Take %(shift)s") % {"shift": work_label(request.open_shift)}
    return _("Time off, %(days)s") % {"days": span_label(request.start, request.end)}


def checked_note(note: str) -> str:
    if len(note) > NOTE_LENGTH:
        raise Refusal(_("A note can have %(limit)d characters at most.") % {"limit": NOTE_LENGTH})
    return note.strip()


def expect_status(organization: Organization, request: Request, *statuses: Status) -> None:
    """Read the request again, inside `changing`, and refuse if it has moved on meanwhile."""
    check_own(organization, [request])
    request.refresh_from_db()
    if request.status == Status.LAPSED:
        raise Refusal(request.answer)
    if request.status not in statuses:
        raise Refusal(_("This request has moved on. It is now: %(status)s.") % {"status": request.get_status_display()})


def pass_to_managers(organization: Organization, request: Request) -> None:
    request.status = Status.WAITING
    request.save()
    title = _("%(name)s has a request") % {"name": request.employee}
    tell_managers(organization, _event(request), News(title, "inbox", subject_of(request), request.employee_id))


def settle(organization: Organization, request: Request, status: Status, *, by: User | None, answer: str = "") -> None:
    """End the request. Both parties see `answer`; whoever acted gets no notice of their own doing."""
    request.status, request.answered_by, request.answer = status, by, Truncator(answer).chars(ANSWER_LENGTH)
    request.save()
    title = f"{request.get_status_display()}: {subject_of(request)}"
    record(organization, "request", title, by=by, employee=request.employee)
    news = {}
    for member in rostered_members().filter(employee__in=request.parties):
        if member.user != by:
            other = request.colleague_id if member.employee_id == request.employee_id else request.employee_id
            news[member] = News(title, "my-requests", request.answer, other)
    tell(organization, _event(request), news)


def lapse_outdated(organization: Organization) -> None:
    """End the open swaps and claims that a publication, or the clock, has overtaken."""
    waiting = Request.in_full().filter(status__in=Request.OPEN).exclude(kind=Request.Kind.TIME_OFF)
    now = timezone.now()
    suspects = waiting.filter(
        Q(given__removed_in__isnull=False)
        | Q(taken__removed_in__isnull=False)
        | Q(given__starts_at__lte=now)
        | Q(taken__starts_at__lte=now)
        | Q(open_shift__closed=True)
        | Q(start__lt=organization.today())
    )
    if not suspects.exists():
        return
    with changing(organization, setup=False):
        for request in suspects:
            settle(organization, request, Status.LAPSED, by=None, answer=why_outdated(organization, request))


def why_outdated(organization: Organization, request: Request) -> str:
    """Why a swap or a claim can no longer be made, whatever the rules say. Empty if it can."""
    if request.open_shift and request.open_shift.closed:
        return _("%(shift)s has been taken meanwhile, or is no longer open.") % {
            "shift": work_label(request.open_shift)
        }
    for work in (request.given, request.taken):
        if work and work.removed_in_id:
            return _("%(shift)s has changed in the roster since this was asked for.") % {"shift": work_label(work)}
    for place in (request.given, request.taken, request.open_shift):
        if place and has_begun(organization, place):
            return _("%(shift)s has already begun.") % {"shift": work_label(place)}
    return ""


def _event(request: Request) -> str:
    return f"request-{request.pk}-{request.status}"
