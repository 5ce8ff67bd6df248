"""Fixtures for tests of the Django app."""

import logging

import pytest
from django_scopes import scope

from tests.servers import Servers
from tests.world import make_world


@pytest.fixture
def world(db):
    """The test's own queries run in this organisation's scope."""
    world = make_world("riverside")
    with scope(organization=world.organization):
        yield world


@pytest.fixture
def other_world(db):
    return make_world("hilltop")


@pytest.fixture
def servers(tmp_path):
    with Servers(tmp_path) as installation:
        yield installation


@pytest.fixture(autouse=True)
def no_logged_errors(request, caplog):
    yield
    if not request.node.get_closest_marker("logs_errors"):
        assert not [record.getMessage() for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
