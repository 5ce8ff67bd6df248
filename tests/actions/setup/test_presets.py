import pytest

from scheduler.actions.setup.presets import PRESETS, add_preset
from tests.setting_up import day, report, rule

# A roster that keeps the preset, and one that just breaks it.
ROSTERS = {
    "eu": ("EEEEE--", "EEEEELL"),
    "uk": ("EEE-EEE", "LE"),
    "germany": ("EEEEE--", "EEEEEEE"),
    "us-overtime": ("EEEEE", "EEEEEE"),
    "us-residents": ("LE" + "E" * 22, "E" * 25),
}


@pytest.mark.parametrize("key", PRESETS)
def test_a_preset_holds_and_is_added_once(world, key):
    rule(world, "cover", min=0)
    assert add_preset(world.organization, key, by=None)
    assert not add_preset(world.organization, key, by=None)
    assert [bool(report(world, row, end=day(27)).breaches) for row in ROSTERS[key]] == [False, True]
