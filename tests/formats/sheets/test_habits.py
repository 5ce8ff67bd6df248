from datetime import date, timedelta

from scheduler import engine
from scheduler.formats.sheets.habits import Habits, usual_shift
from tests.formats.sheets.samples import as_csv, read

DAYS = [date(2027, 3, 1) + timedelta(step) for step in range(28)]
ROWS = {
    "Ana Silva": "EEEEE--" * 4,
    "Bo Lind": "LLNN---" * 2 + "LLN--EE" + "-LNN---",
    "Cy Young": "--LLLEE" * 2 + "--LLL--" + "--LLLEE",
    "Di Ross": "N------" * 4,
}


def habits():
    reading = read("roster", as_csv([["Name", *DAYS], *([name, *row] for name, row in ROWS.items())]))
    times = {code: usual_shift(code, hint).times for code, hint in reading.shifts.items()}
    return reading, times, Habits(reading, times)


def test_the_usual_cover_ignores_an_odd_week():
    assert habits()[2].cover() == {"E": [1] * 7, "L": [1, 1, 1, 1, 1, 0, 0], "N": [1, 0, 1, 1, 0, 0, 0]}


def test_rules_for_everyone():
    assert list(habits()[2].rules_for_everyone()) == [
        {"kind": "count", "of": "shifts", "per": "day", "max": 1},
        {"kind": "count", "of": "days", "per": "week", "max": 5},
        {"kind": "consecutive", "of": "work", "max": 5},
        {"kind": "consecutive", "of": "work", "shifts": ["N"], "max": 2},
        {"kind": "succession", "shifts": ["N"], "then_not": ["E", "L"]},
        {"kind": "whole_weekend"},
    ]


def test_rules_for_one_person():
    rules = list(habits()[2].rules_for_people())
    assert {"kind": "off", "who": ["Ana Silva"], "shifts": ["L", "N"]} in rules
    assert {"kind": "off", "who": ["Ana Silva"], "days": ["sat", "sun"]} in rules
    assert {"kind": "count", "who": ["Di Ross"], "of": "days", "per": "week", "max": 1} in rules


def test_the_scorer_agrees_that_the_roster_kept_them_all():
    reading, times, found = habits()
    problem = {
        "start": str(DAYS[0]),
        "end": str(DAYS[-1]),
        "shifts": [{"code": code, "start": start, "end": end} for code, (start, end) in times.items()],
        "employees": [{"id": name} for name in ROWS],
        "rules": [{"kind": "cover", "min": 0}, *found.rules_for_everyone(), *found.rules_for_people()],
    }
    assignments = [engine.Assignment(**row) for row in reading.rows]
    assert engine.score(engine.parse_problem(problem), assignments).valid
