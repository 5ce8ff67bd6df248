import pytest
from django.test import Client
from django_scopes import scope

from scheduler.actions.accounts.organizations import create_organization
from scheduler.actions.accounts.users import first_run_token
from scheduler.actions.examples import EXAMPLES
from scheduler.models import Employee, Membership, Organization, User

ADMIN = {"name": "Alex", "email": "alex@example.com", "password": "blue kettle morning"}
WARD = {"name": "Ward 7", "timezone": "Europe/Berlin", "week_start": 0}


@pytest.fixture
def link(db):
    return f"/first-run/{first_run_token()}/"


def test_only_the_printed_link_makes_the_first_admin_and_only_once(link, client):
    assert "printed in the terminal" in client.get("/", follow=True).text
    assert link.split("/")[2] not in client.get("/sign-in/").text
    assert client.post("/first-run/guess/", ADMIN).status_code == 404
    assert 'value="Alex"' in client.post(link, {**ADMIN, "password": "short"}).text
    assert "Where do you plan shifts?" in client.post(link, ADMIN, follow=True).text
    assert Client().post(link, {**ADMIN, "email": "late@example.com"}).status_code == 404
    assert User.objects.count() == 1


@pytest.mark.parametrize(("start", "page"), [("empty", "people"), ("spreadsheet", "import"), ("shop", "roster")])
def test_each_way_to_start_leads_on_to_its_page(link, client, start, page):
    client.post(link, ADMIN)
    answer = client.post("/organisations/new/", {**WARD, "start": start}, follow=True)
    assert answer.resolver_match.url_name == page
    with scope(organization=Organization.objects.get(timezone="Europe/Berlin")):
        assert Membership.objects.get().is_admin
        assert Employee.objects.exists() == (start in EXAMPLES)


def test_an_organisation_loaded_before_the_first_run_goes_to_the_first_admin(link, client):
    create_organization("Instance 3")
    client.post(link, ADMIN)
    assert client.get("/").url == "/o/instance-3/"


def test_a_second_organisation_of_the_same_name_gets_an_address_of_its_own(world):
    answer = world.client("admin").post("/organisations/new/", {**WARD, "name": "Riverside", "start": "company"})
    assert answer.url.startswith("/o/riverside-2/")
