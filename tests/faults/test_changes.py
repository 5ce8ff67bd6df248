"""Faults in the middle of an edit, a publication and an import: each is done whole or not at all."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from tests.faults.installation import on_services
from tests.world import MONDAY, NAMES

pytestmark = pytest.mark.slow

TUESDAY = MONDAY + timedelta(days=1)
# What the manager does, and the rows that it adds to these tables.
CHANGES = {
    "edit": (lambda manager: manager.edit(TUESDAY), {"Assignment": 1}),
    "publication": (lambda manager: manager.publish(), {"Publication": 1, "PublishedShift": 1, "Notice": 2}),
    "import": (lambda manager: manager.import_roster(), {"Employee": 2, "Assignment": 2}),
}
AFTER_ONE_EDIT = {"Employee": len(NAMES), "Assignment": 1, "Publication": 0, "PublishedShift": 0, "Notice": 0}


@pytest.fixture
def in_background():
    with ThreadPoolExecutor() as threads:
        yield threads.submit


def tables(manager):
    return {model: manager.count(model) for model in AFTER_ONE_EDIT}


def assert_nothing_changed_and_it_works_now(manager, change):
    act, added = CHANGES[change]
    assert tables(manager) == AFTER_ONE_EDIT
    assert manager.rows()[0] == "N------"
    assert act(manager).status == 200
    assert tables(manager) == {model: rows + added.get(model, 0) for model, rows in AFTER_ONE_EDIT.items()}


@pytest.mark.parametrize("change", ["publication", "import"])
def test_killing_the_web_server(installation, manager, in_background, change):
    assert manager.edit(MONDAY).status == 200
    with installation.halted_before_commit(lambda: in_background(CHANGES[change][0], manager)) as request:
        installation.web.kill()
    assert isinstance(request.exception(), OSError)
    installation.web.start()
    assert_nothing_changed_and_it_works_now(manager, change)


@on_services
@pytest.mark.parametrize("change", CHANGES)
def test_cutting_the_database_connection(installation, manager, in_background, change):
    assert manager.edit(MONDAY).status == 200
    with installation.halted_before_commit(lambda: in_background(CHANGES[change][0], manager)) as request:
        installation.cut_connections()
    assert request.result().status == 503
    assert "The database is not answering" in request.result().text
    assert_nothing_changed_and_it_works_now(manager, change)


@on_services
def test_publishing_needs_neither_redis_nor_a_worker(installation, manager):
    assert manager.edit(MONDAY).status == 200
    installation.worker.kill()
    installation.redis.kill()
    assert_nothing_changed_and_it_works_now(manager, "publication")
