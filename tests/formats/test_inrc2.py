import pytest

from scheduler.engine import Assignment, InputError, parse_problem, score
from scheduler.formats.inrc2 import read_inrc2

FILES = {
    "scenario.txt": """\
SCENARIO = tiny
WEEKS = 1
SKILLS = 1
Nurse
SHIFT_TYPES = 2
Early (1,3)
Night (2,5)
FORBIDDEN_SHIFT_TYPES_SUCCESSIONS
Early 0
Night 1 Early
CONTRACTS = 1
Full (2,4) (2,5) (1,7) 0 1
NURSES = 1
Ann Full 1 Nurse
""",
    "history.txt": "HISTORY\n0 tiny\nNURSE_HISTORY\nAnn 0 0 Night 1 2 0\n",
    "week.txt": """\
WEEK_DATA
tiny
REQUIREMENTS
Early Nurse (0,0) (0,0) (0,0) (0,1) (0,0) (0,0) (0,0)
Night Nurse (0,0) (1,1) (0,0) (0,0) (0,0) (0,0) (0,0)
SHIFT_OFF_REQUESTS = 2
Ann Any Wed
Ann Night Wed
""",
}


def read(right="", wrong=""):
    return read_inrc2([(text.replace(right, wrong), name) for name, text in FILES.items()])


def score_of(row, **change):
    shifts = {"E": "Early", "N": "Night"}
    roster = [
        Assignment(employee="Ann", date=f"2024-01-0{day}", shift=shifts[letter], role="Nurse")
        for day, letter in enumerate(row, 1)
        if letter != "."
    ]
    report = score(parse_problem(read(**change)), roster)
    return report.score if report.valid else None


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("NN.EE..", 0),
        ("NN.....", 30),  # below the optimal cover
        ("N......", None),  # below the least cover
        ("EN.....", None),  # an early shift after the history's night
        ("NNN....", 30 + 10),  # two requests for one shift are charged once
        (".N.EE..", 15 + 15 + 30),  # the history's run of nights ends short, and so do Tuesday's two runs
        ("NN.EEE.", 20 + 30 + 30),  # a shift too many, a weekend too many, and half a weekend
    ],
)
def test_the_competitions_weights(row, expected):
    assert score_of(row) == expected


def test_shifts_worked_in_the_history_count_toward_the_contract():
    assert score_of("NN.EE..", right="Ann 0 0", wrong="Ann 2 0") == 2 * 20


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("WEEKS = 1", "WEEKS = 2", "scenario.txt: It plans 2 weeks, but 1 week files were given"),
        ("Early (1,3)", "Early 1-3", r"scenario.txt, line 6: Expected two numbers such as \(2,5\)"),
        ("Night 1 Early", "Night 2 Early", "scenario.txt, line 10: Expected a number and that many shifts"),
        ("Ann Full", "Ann Ful", "scenario.txt, line 14: Unknown contract 'Ful'. Did you mean 'Full'"),
        ("0 tiny", "0 other", "history.txt, line 2: This file belongs to the scenario 'other'"),
        ("Night 1 2 0", "Night 3 2 0", "history.txt, line 4: The last shift and the lengths of the runs contradict"),
        ("HISTORY\n0", "WEEK_DATA\n0", "history.txt, line 1: Expected HISTORY"),
        ("Night Nurse (", "Early Nurse (", "week.txt, line 5: The requirement 'Early Nurse' is listed twice"),
        ("REQUESTS = 2", "REQUESTS = 3", "week.txt: The file ends where a line of SHIFT_OFF_REQUESTS should be"),
        ("REQUESTS = 2", "REQUESTS = 1", "week.txt, line 8: Expected the end of the file"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(right, wrong, message):
    with pytest.raises(InputError, match=message):
        read(right, wrong)


def test_a_scenario_alone_is_not_enough():
    with pytest.raises(InputError, match="a scenario file, a history file and its week files"):
        read_inrc2([(FILES["scenario.txt"], "scenario.txt")])
