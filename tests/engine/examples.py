"""Small problems for tests, on March 2027, which starts on a Monday."""

import datetime as dt
from pathlib import Path

from scheduler.engine import Assignment, parse_problem

CASES = Path(__file__).parents[1] / "data" / "cases"
WORKPLACES = CASES.parent / "workplaces"
SHIFTS = [
    {"code": "E", "name": "Early", "start": "06:00", "end": "14:00"},
    {"code": "L", "name": "Late", "start": "14:00", "end": "22:00"},
    {"code": "N", "name": "Night", "start": "22:00", "end": "06:00"},
]
PEOPLE = [
    {"id": "a", "name": "Amira", "groups": ["senior"], "roles": ["lead"], "hourly_cost": 20},
    {"id": "b", "name": "Ben", "hourly_cost": 10},
    {"id": "c", "name": "Cleo", "hourly_cost": 10},
]
OPEN = {"id": "open", "kind": "cover", "min": 0}


def march(day):
    return dt.date(2027, 3, 1) + dt.timedelta(days=day - 1)


def week_data(*rules, **keys):
    return {
        "start": "2027-03-01",
        "end": "2027-03-07",
        "shifts": SHIFTS,
        "employees": PEOPLE,
        "rules": list(rules),
    } | keys


def week(*rules, **keys):
    return parse_problem(week_data(*rules, **keys))


def rows(first_day=1, **people):
    """`rows(a="EE.N")`: one letter a day, and a dot for a day off."""
    return [
        Assignment(employee=person, date=march(day), shift=shift)
        for person, row in people.items()
        for day, shift in enumerate(row, first_day)
        if shift != "."
    ]


def history(**people):
    """As `rows`, ending on the last day of February."""
    first_day = 1 - len(next(iter(people.values())))
    return {"from": march(first_day), "assignments": rows(first_day, **people)}
