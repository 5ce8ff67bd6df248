"""A ward with a solved and published roster, and an account for each kind of user."""

import threading
from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _
from django_scopes import scope

from scheduler import engine
from scheduler.actions.demo_requests import add_demo_requests, add_demo_wishes
from scheduler.actions.draft import write_cells
from scheduler.actions.examples import load_example
from scheduler.actions.organizations import create_organization
from scheduler.actions.periods import DAY, month_of, open_period
from scheduler.actions.problems import build_problem
from scheduler.actions.publishing import publish
from scheduler.actions.refusal import Refusal
from scheduler.models import Access, Employee, Membership, Organization, User

ACCOUNTS = {
    "admin@example.com": (Access.ADMIN, "Alex Morgan"),
    "manager@example.com": (Access.MANAGER, "Chloé Martin"),
    "employee@example.com": (Access.EMPLOYEE, "Amira Haddad"),
}
# The search goes on this long after its first roster. The limit is only for a machine too busy to find one sooner.
IMPROVING_SECONDS, TIME_LIMIT = 3.0, 120


@transaction.atomic
def make_demo(password: str) -> Organization | None:
    """Roster this month and the next. If any of the accounts exists, change nothing and return None."""
    if User.objects.filter(email__in=ACCOUNTS).exists():
        return None
    organization = create_organization("Riverside Ward 7", timezone="Europe/London", country="GB", region="ENG")
    with scope(organization=organization):
        users = {access: User.objects.create_user(email, password, name) for email, (access, name) in ACCOUNTS.items()}
        manager = users[Access.MANAGER]
        load_example(organization, "ward", by=manager)
        for access, user in users.items():
            person = Employee.objects.filter(name=user.name).first()
            Membership.objects.create(organization=organization, user=user, access=access, employee=person)
        hero = Employee.objects.get(membership__user=users[Access.EMPLOYEE])
        add_demo_wishes(organization, hero)
        this_month = month_of(organization.today())
        for start, end in (this_month, month_of(this_month[1] + DAY)):
            _roster(organization, start, end, manager)
        add_demo_requests(organization, hero, manager)
    return organization


def _roster(organization: Organization, start: date, end: date, by: User) -> None:
    open_period(organization, start, end)
    snapshot = build_problem(organization, start, end)
    cells = snapshot.cells(_solve(snapshot.problem))
    write_cells(organization, cells, by=by, kind="generate", summary=_("Generated the roster"))
    publish(organization, start, end, by=by)


def _solve(problem: engine.Problem) -> list[engine.Assignment]:
    stop = threading.Event()
    timer = threading.Timer(IMPROVING_SECONDS, stop.set)

    def start_timer(progress: engine.Progress) -> None:
        if progress.score is not None and timer.ident is None:
            timer.start()

    result = engine.solve(problem, time_limit=TIME_LIMIT, stop=stop, on_progress=start_timer, explain=False)
    timer.cancel()
    if not result.assignments:
        raise Refusal(_("No roster was found for the demo, so nothing was added. Try again."))
    return result.assignments
