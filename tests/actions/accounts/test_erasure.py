import json
from datetime import date, timedelta

import pytest

from scheduler.actions.accounts.erasure import erase_person
from scheduler.actions.accounts.invitations import invite
from scheduler.actions.accounts.members import remove_member
from scheduler.actions.building.problems import build_problem
from scheduler.actions.changes import record
from scheduler.actions.refusal import Refusal
from scheduler.actions.roster.publishing import publish
from scheduler.actions.setup.leave import add_leave, leave_cells
from scheduler.actions.setup.people import save_person
from scheduler.actions.setup.rules import add_rules
from scheduler.models import (
    Assignment,
    CellMark,
    Membership,
    OutgoingMail,
    PublishedShift,
    Request,
    Rule,
    Run,
    RunData,
    User,
)
from tests.tables import all_rows
from tests.world import MONDAY, SUNDAY

PAST = date.today() - timedelta(days=30)
TRACES = ("quenneville", "zq@example.org", "employee@riverside", "chemotherapy", "hospice")


@pytest.fixture
def person(world):
    """Somebody who has left a trace wherever one can be left."""
    organization, person, colleague, user = world.organization, *world.people[:2], world.users["employee"]
    save_person(organization, person, by=None, name="Zoé Quenneville", email="zq@example.org", key="Quenneville")
    User.objects.filter(pk=user.pk).update(name="Zo Quenneville")
    world.draft("EEL", "LLE", start=PAST)
    world.draft("NN", "EE")
    publish(organization, PAST, SUNDAY, by=user, note="As agreed with ZOÉ QUENNEVILLE")
    add_leave(organization, person, SUNDAY, SUNDAY, by=None, note="chemotherapy")
    add_leave(organization, person, PAST + timedelta(4), PAST + timedelta(4), by=None, hours=8, note="hospice")
    rules = [
        {"kind": "off", "who": [person.key], "days": ["wed"]},
        {"kind": "off", "who": [person.key, colleague.key], "days": ["fri"], "note": "Asked for by Zoé Quenneville"},
        {"kind": "together", "who": [colleague.key], "with": [person.key]},
    ]
    add_rules(organization, rules, by=None)
    owned = {"organization": organization}
    CellMark.objects.create(**owned, employee=colleague, date=MONDAY, note="Ask zq@example.org")
    Request.objects.create(**owned, kind="time_off", employee=person, start=MONDAY, end=MONDAY, note="hospice visit")
    OutgoingMail.objects.create(address=world.users["manager"].email, subject="Zoé Quenneville asks", body="")
    record(organization, "edit", "Changed a shift", by=user, employee=person)
    days = {"start": MONDAY, "end": SUNDAY, "period_start": MONDAY, "period_end": SUNDAY}
    run = Run.objects.create(**owned, **days, time_limit=1)
    RunData.objects.create(**owned, run=run, problem=build_problem(organization, MONDAY, SUNDAY).problem.to_dict())
    return person


def tables_with_traces():
    return {table for table, rows in all_rows().items() if any(trace in str(rows).lower() for trace in TRACES)}


def past_work():
    leave = {cell: leave.minutes for cell, leave in leave_cells(PAST, date.today()).items()}
    assert leave
    return [leave, *(list(model.objects.filter(date__lt=MONDAY).values()) for model in (Assignment, PublishedShift))]


@pytest.mark.parametrize("removed_earlier", [False, True])
def test_no_table_holds_the_name_afterwards_and_the_past_keeps_its_totals(world, person, removed_earlier):
    if removed_earlier:
        remove_member(world.organization, Membership.objects.get(employee=person), by=None)
        invite(world.organization, by=None, employee=person)
    assert len(tables_with_traces()) >= 8
    before = past_work()
    erase_person(world.organization, person, by=world.users["admin"])
    assert tables_with_traces() == set()
    assert past_work() == before
    assert not Assignment.objects.filter(employee=person, date__gte=MONDAY).exists()


def test_their_own_rules_go_and_shared_ones_stay_with_the_others(world, person):
    erase_person(world.organization, person, by=None)
    rule = Rule.objects.exclude(kind="leave").get()
    assert (list(rule.employees.all()), rule.note) == ([world.people[1]], "Asked for by Former colleague 1")


def test_a_colleague_with_a_longer_name_and_other_organisations_are_left_alone(world, other_world):
    ben = save_person(world.organization, by=None, name="Ben")
    ours = record(world.organization, "edit", "Ben, Ben Okafor and Benedict", by=None)
    theirs = record(other_world.organization, "edit", "Ben", by=None)
    erase_person(world.organization, ben, by=None)
    ours.refresh_from_db()
    theirs.refresh_from_db()
    assert (ours.summary, theirs.summary) == ("Former colleague 1, Ben Okafor and Benedict", "Ben")


def test_nobody_is_erased_unasked_or_by_themselves(world, person):
    assert world.client("admin").post(world.url("erase-person", person.pk)).status_code == 422
    with pytest.raises(Refusal, match="yourself"):
        erase_person(world.organization, person, by=world.users["employee"])


def test_the_download_has_all_of_theirs_and_nothing_secret_or_of_a_colleague(world, person):
    Membership.objects.filter(employee=person).update(feed_token="s3cret")
    answer = world.client("admin").get(world.url("person-data", person.pk))
    data = json.loads(answer.content)
    assert all(trace in answer.text.lower() for trace in TRACES)
    assert [row["shift"] for row in data["published shifts (employee)"]].count("Night") == 2
    assert len(data["changes_to_their_shifts"]) == 5
    assert len(data["rules"]) == 5
    assert not any(secret in answer.text for secret in ("s3cret", "md5$", "Okafor", "colleague@"))


def test_an_admin_erases_from_the_page_and_is_told_the_new_name(world, person):
    answer = world.client("admin").post(world.url("erase-person", person.pk), {"sure": "on"}, follow=True)
    assert "Past rosters now show them as “Former colleague 1”" in answer.text
