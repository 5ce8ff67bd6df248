"""Every address, as every kind of visitor. Each `routes_*.py` beside this file lists one area's addresses."""

from importlib import import_module
from pathlib import Path

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django_scopes import scope

from tests.access.route import ANYONE

ROUTES = {
    name: route
    for path in sorted(Path(__file__).parent.glob("routes_*.py"))
    for name, route in import_module(f"tests.access.{path.stem}").ROUTES.items()
}


def addresses(patterns, prefix="", namespace=""):
    for entry in patterns:
        if isinstance(entry, URLResolver):
            inner = f"{entry.namespace}:" if entry.namespace else ""
            yield from addresses(entry.url_patterns, prefix + str(entry.pattern), namespace + inner)
        else:
            yield f"{namespace}{entry.name}", prefix + str(entry.pattern)


ADDRESSES = dict(addresses(get_resolver().url_patterns))
WITH_IDS = [name for name in ROUTES if "<slug:org>" in ADDRESSES.get(name, "") and "<int:" in ADDRESSES[name]]


def ask(client, route, url):
    """The answer, with whatever the request changed undone."""
    with transaction.atomic(), scope(organization=None):
        response = getattr(client, route.method)(url)
        transaction.set_rollback(True)
    return response


def is_turned_away(response):
    sent_to_sign_in = response.get("Location", "").startswith(reverse("sign-in") + "?next=")
    return sent_to_sign_in or response.status_code in (401, 403, 404)


def test_every_address_is_listed():
    assert set(ADDRESSES) == set(ROUTES)


@pytest.mark.parametrize("name", ROUTES)
def test_who_gets_in(name, world, other_world):
    route = ROUTES[name]
    arguments = route.arguments(world)
    url = world.url(name, *arguments) if "<slug:org>" in ADDRESSES[name] else reverse(name, args=arguments)
    clients = {who: world.client(who) for who in world.users}
    clients |= {"outsider": other_world.client("admin"), "stranger": Client()}
    answers = {who: ask(clients[who], route, url) for who in ANYONE}
    assert {who for who, answer in answers.items() if not is_turned_away(answer)} == route.allowed
    assert all(answer.status_code < 500 and answer.status_code != 405 for answer in answers.values())


@pytest.mark.parametrize("name", WITH_IDS)
def test_another_organisations_row_is_not_found_under_ones_own_address(name, world, other_world):
    route = ROUTES[name]
    url = other_world.url(name, *route.arguments(world))
    assert ask(other_world.client(min(route.allowed)), route, url).status_code == 404
