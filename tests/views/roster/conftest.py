import pytest

from scheduler.actions.roster.periods import open_period
from tests.runs import with_rules
from tests.world import MONDAY, SUNDAY


@pytest.fixture
def week(world):
    """The test's week is a period, in which every shift runs and eleven hours of rest are a must."""
    open_period(world.organization, MONDAY, SUNDAY)
    with_rules(world, {"kind": "cover", "min": 0}, {"kind": "rest", "hours": 11})
    return world
