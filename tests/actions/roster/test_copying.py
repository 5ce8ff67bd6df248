from scheduler.actions.roster.cells import Cell
from scheduler.actions.roster.copying import Laid, copy_weeks
from scheduler.actions.roster.marks import set_pins
from scheduler.actions.roster.rotations import lay_rotation, save_rotation
from scheduler.actions.setup.leave import add_leave
from scheduler.models import Employee, Group, Rotation, Shift
from tests.runs import rows
from tests.sheet import day
from tests.world import MONDAY, SUNDAY


def test_copied_weeks_repeat_and_keep_their_weekdays(world):
    world.draft("E------" + "-L-----", start=day(-14))
    copy_weeks(world.organization, day(-14), 2, day(1), day(15), by=None)
    assert rows(world, MONDAY, day(15))[0] == "-------" + "-L-----" + "E-"


def test_a_copy_spares_pins_leave_leavers_and_retired_shifts(world):
    world.draft("EEEEN--", "LLLLL--", start=day(-7))
    world.draft("L-----L")
    set_pins(world.organization, [Cell(world.people[0].pk, MONDAY)], True, by=None)
    add_leave(world.organization, world.people[0], day(2), day(2), by=None)
    Employee.objects.filter(pk=world.people[1].pk).update(last_day=day(1))
    Shift.objects.filter(code="N").update(archived=True)
    assert copy_weeks(world.organization, day(-7), 1, MONDAY, SUNDAY, by=None) == Laid(changed=5, spared=2)
    assert rows(world)[:2] == ["LE-E---", "LL-----"]


def test_a_copy_for_one_group_leaves_the_others(world):
    group = Group.objects.create(organization=world.organization, name="Nights")
    group.employees.add(world.people[1])
    world.draft("E", "N", start=day(-7))
    copy_weeks(world.organization, day(-7), 1, MONDAY, SUNDAY, by=None, group=group)
    assert rows(world)[:2] == ["-------", "N------"]


def test_four_on_four_off_runs_on_from_one_range_to_the_next(world):
    red, blue = (Group.objects.create(organization=world.organization, name=name) for name in ("Red", "Blue"))
    red.employees.add(*world.people[:2])
    blue.employees.add(world.people[2])
    pattern, crews = [[world.shifts["E"]]] * 4 + [[]] * 4, [(red, 0), (blue, 4), (world.people[1], 1)]
    rotation = save_rotation(world.organization, Rotation(name="4 on", first_day=MONDAY), pattern, crews, by=None)
    lay_rotation(world.organization, rotation, day(-2), day(4), by=None)
    lay_rotation(world.organization, rotation, day(5), day(11), by=None)
    assert rows(world, day(-2), day(11)) == ["--EEEE----EEEE", "---EEEE----EEE", "EE----EEEE----", "-" * 14]
