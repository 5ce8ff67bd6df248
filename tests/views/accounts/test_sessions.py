from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from scheduler.actions.accounts.throttle import PASSWORDS, PASSWORDS_BY_ADDRESS
from scheduler.models import Attempt, Membership
from tests.world import PASSWORD

EMAIL = "manager@riverside.example.com"


def sign_in(password=PASSWORD, email=EMAIL, address="192.0.2.1", **fields):
    return Client(REMOTE_ADDR=address).post("/sign-in/", {"username": email, "password": password, **fields})


def test_the_address_may_be_typed_in_any_case(world):
    assert sign_in(email=f" {EMAIL.upper()} ").url == "/"


def test_a_wrong_password_and_an_unknown_address_get_the_same_answer_and_keep_the_address(world):
    for answer, email in ((sign_in("wrong"), EMAIL), (sign_in(email="who@example.com"), "who@example.com")):
        assert "do not match" in answer.text
        assert f'value="{email}"' in answer.text


@pytest.mark.parametrize("target", ["https://example.com/", "//example.com", "/\\example.com", "sign-out", "/\r\nX: y"])
def test_signing_in_leads_to_no_other_site(world, target):
    assert sign_in(next=target).url == "/"
    assert sign_in(next="/account/").url == "/account/"


def test_guessing_is_stopped_for_that_account_and_address_until_it_has_cooled_off(world):
    for number in range(PASSWORDS.limit):
        assert sign_in("wrong", email=EMAIL.upper() if number % 2 else EMAIL).status_code == 200
    locked = sign_in()
    assert locked.status_code == 429
    assert "Wait 15 minutes" in locked.text
    assert sign_in(address="192.0.2.2").status_code == 302
    assert sign_in(email="admin@riverside.example.com").status_code == 302
    Attempt.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert sign_in().status_code == 302


def test_one_network_cannot_try_account_after_account(world):
    for _ in range(PASSWORDS_BY_ADDRESS.limit - 1):
        PASSWORDS_BY_ADDRESS.count("2001:db8::/64")
    assert sign_in("wrong", address="2001:db8::1").status_code == 200
    assert sign_in(address="2001:db8::2").status_code == 429


def test_changing_the_password_signs_other_devices_out(world):
    here, elsewhere = world.client("manager"), world.client("manager")
    wrong = here.post("/account/password/", {"current_password": "wrong", "password": "blue kettle morning"})
    assert "not your password" in wrong.text
    weak = here.post("/account/password/", {"current_password": PASSWORD, "password": "password"})
    assert "too common" in weak.text
    here.post("/account/password/", {"current_password": PASSWORD, "password": "blue kettle morning"})
    assert here.get("/account/").status_code == 200
    assert elsewhere.get("/account/").status_code == 302
    assert sign_in("blue kettle morning").status_code == 302


def test_changing_the_address_needs_the_password_and_a_free_address(world):
    client, details = world.client("manager"), {"name": "Mia\nRossi", "current_password": PASSWORD}
    assert "an account already" in client.post("/account/", {**details, "email": "ADMIN@riverside.example.com"}).text
    assert client.post("/account/", {**details, "email": "x@example.com", "current_password": "no"}).status_code == 200
    assert client.post("/account/", {**details, "email": "Mia@example.com"}).status_code == 302
    world.users["manager"].refresh_from_db()
    assert (world.users["manager"].name, world.users["manager"].email) == ("Mia Rossi", "mia@example.com")


def test_with_two_organisations_home_asks_once_and_remembers(world, other_world):
    client = world.client("manager")
    assert client.get("/").url == "/o/riverside/"
    Membership.objects.create(organization=other_world.organization, user=world.users["manager"], access=2)
    assert "Hilltop" in client.get("/", follow=True).text
    assert client.get("/o/hilltop/").url == other_world.url("roster")
    assert client.get("/").url == "/o/hilltop/"
