"""Each installation is started once, and every test has an organisation of its own in it."""

from contextlib import ExitStack
from functools import cache

import pytest

from tests.faults.installation import Installation, Manager
from tests.servers import Servers


@pytest.fixture(scope="package")
def installations(tmp_path_factory):
    with ExitStack() as stack:

        @cache
        def installation(kind):
            servers = stack.enter_context(Servers(tmp_path_factory.mktemp(kind)))
            return Installation(servers, services=kind == "services")

        yield installation


@pytest.fixture(params=["embedded", pytest.param("services", marks=pytest.mark.services)])
def installation(request, installations):
    installation = installations(request.param)
    yield installation
    installation.recover()


@pytest.fixture
def manager(installation):
    return Manager(installation)
