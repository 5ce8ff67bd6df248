import re

import pytest
from django.test import Client
from django.utils import timezone

from scheduler.actions.accounts.invitations import invite
from scheduler.actions.accounts.throttle import TOKENS
from scheduler.models import Access, Invitation, Membership, OutgoingMail, User

NEWCOMER = {"name": "Chloé", "email": "chloe@example.com", "password": "blue kettle morning"}


def link_from(response):
    return re.search(r"/join/[\w-]+/", response.text)[0]


@pytest.fixture
def link(world):
    return link_from(world.client("manager").post(world.url("invite"), {"employee": world.people[2].pk}))


def test_a_link_makes_one_employee_and_works_once(world, link):
    client = Client()
    assert 'value="Chloé Martin"' in client.get(link).text
    assert client.post(link, NEWCOMER).url == "/o/riverside/"
    member = Membership.objects.get(user__email="chloe@example.com")
    assert (member.access, member.employee) == (Access.EMPLOYEE, world.people[2])
    assert client.get("/account/").status_code == 200
    assert Client().post(link, {**NEWCOMER, "email": "other@example.com"}).status_code == 404
    assert not OutgoingMail.objects.exists()


def test_the_database_does_not_hold_the_link(link):
    assert link.split("/")[2] not in str(Invitation.objects.values().get())


@pytest.mark.parametrize("ending", ["expired", "replaced", "withdrawn", "archived", "inviter removed"])
def test_a_link_ends(world, link, ending):
    admin, person = world.client("admin"), world.people[2]
    if ending == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    elif ending == "replaced":
        invite(world.organization, by=None, employee=person)
    elif ending == "withdrawn":
        admin.post(world.url("withdraw-invitation", Invitation.objects.get().pk))
    elif ending == "archived":
        person.archived = True
        person.save()
    else:
        admin.post(world.url("remove-member", Membership.objects.get(user=world.users["manager"]).pk))
    answer = Client().post(link, NEWCOMER)
    assert (answer.status_code, "no longer works" in answer.text) == (404, True)
    assert not User.objects.filter(email=NEWCOMER["email"]).exists()


def test_an_existing_account_joins_by_signing_in_and_cannot_be_taken_over(world, other_world, link):
    user = other_world.users["employee"]
    assert "an account already" in Client().post(link, {**NEWCOMER, "email": user.email}).text
    user.refresh_from_db()
    assert not user.check_password(NEWCOMER["password"])
    other_world.client("employee").post(link)
    assert Membership.objects.get(user=user).employee == world.people[2]


def test_a_member_who_tries_the_link_does_not_use_it_up(world, link):
    assert "still unused" in world.client("admin").get(link).text
    assert world.client("admin").post(link).status_code == 409
    assert Client().get(link).status_code == 200


def test_a_manager_cannot_hand_out_more_than_an_employees_access(world):
    manager = world.client("manager")
    manager.post(world.url("invite"), {"employee": world.people[2].pk, "access": Access.ADMIN})
    assert manager.post(world.url("invite"), {"email": "me@example.com"}).status_code == 422
    assert Invitation.objects.get().access == Access.EMPLOYEE


def test_people_with_a_login_and_other_organisations_people_cannot_be_invited(world, other_world):
    for person in (world.people[0], other_world.people[2]):
        answer = world.client("admin").post(world.url("invite"), {"employee": person.pk, "access": 1})
        assert answer.status_code == 422
    assert not Invitation.objects.exists()


def test_everyone_is_invited_at_once_and_mailed_at_the_sites_own_address(world, settings):
    settings.MAIL_ENABLED, settings.SITE_URL = True, "https://roster.example.org"
    world.people[2].email, world.people[2].name = "chloe@example.com", "<b>Chloé</b>"
    world.people[2].save()
    answer = world.client("admin").post(world.url("invite-everyone"))
    assert answer.text.count("/join/") == 2
    assert "<b>" not in answer.text
    mail = OutgoingMail.objects.get()
    assert mail.address == "chloe@example.com"
    assert f"https://roster.example.org{link_from(answer)}" in mail.body


def test_guessing_links_is_throttled_but_one_stale_link_is_not(link):
    client = Client()
    assert {client.get("/join/stale/").status_code for _ in range(TOKENS.limit + 1)} == {404}
    for number in range(TOKENS.limit - 1):
        client.get(f"/join/guess-{number}/")
    answer = client.get(link)
    assert answer.status_code == 429
    assert 0 < int(answer["Retry-After"]) <= 900
