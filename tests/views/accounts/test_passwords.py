import re

import pytest
from django.test import Client

from scheduler.actions.accounts.throttle import RESET_MAIL
from scheduler.models import Access, Membership, OutgoingMail

NEW = {"password": "blue kettle morning"}


def link_in(text):
    return re.search(r"/reset-password/[\w-]+/", text)[0]


def ask_admin(world):
    member = Membership.objects.get(user=world.users["employee"])
    return world.client("admin").post(world.url("reset-link", member.pk))


def test_an_admins_link_sets_the_password_once_and_ends_other_sessions(world):
    phone = world.client("employee")
    link = link_in(ask_admin(world).text)
    client = Client()
    assert client.post(link, NEW).url == "/"
    assert client.get("/account/").status_code == 200
    assert phone.get("/account/").status_code == 302
    assert Client().get(link).status_code == 404


def test_a_link_expires(world, settings):
    link = link_in(ask_admin(world).text)
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert Client().post(link, NEW).status_code == 404


def test_an_admin_cannot_reset_an_account_that_is_also_in_an_organisation_they_do_not_run(world, other_world):
    earlier = link_in(ask_admin(world).text)
    Membership.objects.create(organization=other_world.organization, user=world.users["employee"])
    assert Client().get(earlier).status_code == 404
    assert ask_admin(world).status_code == 409
    there = Membership.objects.create(organization=other_world.organization, user=world.users["admin"], access=2)
    assert ask_admin(world).status_code == 409
    there.access = Access.ADMIN
    there.save()
    assert Client().get(link_in(ask_admin(world).text)).status_code == 200


@pytest.mark.parametrize("token", ["x", "1-", "999999-abc-def", "9" * 40 + "-a-b"])
def test_a_made_up_link_is_dead(world, token):
    assert Client().get(f"/reset-password/{token}/").status_code == 404


def test_without_mail_the_page_says_whom_to_ask(db):
    assert "Ask an admin" in Client().post("/forgotten-password/", {"email": "a@example.com"}).text


def test_by_mail_the_answer_does_not_tell_who_has_an_account_and_is_throttled(world, settings):
    settings.MAIL_ENABLED = True
    email = world.users["employee"].email
    for address in (email, "nobody@example.com"):
        answers = [Client().post("/forgotten-password/", {"email": address}) for _ in range(RESET_MAIL.limit + 1)]
        assert [answer.status_code for answer in answers] == [200] * RESET_MAIL.limit + [429]
        assert "a link is on its way" in answers[0].text
    assert [mail.address for mail in OutgoingMail.objects.all()] == [email] * RESET_MAIL.limit
    assert Client().post(link_in(OutgoingMail.objects.first().body), NEW).status_code == 302
