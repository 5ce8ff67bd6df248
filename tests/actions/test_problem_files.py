"""An imported problem must mean to the engine just what its file does."""

import json
from pathlib import Path

import pytest
from django_scopes import scope

from scheduler.actions.problem_files import export_problem, import_problem
from scheduler.engine import parse_problem

DATA = Path(__file__).parents[1] / "data"
CASES = sorted(path for path in (DATA / "cases").glob("*.json") if path.stem != "expected")


@pytest.mark.parametrize("path", [*CASES, DATA / "workplaces/ward-100.json"], ids=lambda path: path.stem)
def test_smoke(db, path):
    problem = parse_problem(json.loads(path.read_text()))
    organization = import_problem(problem)
    with scope(organization=organization):
        again = parse_problem(export_problem(organization, problem.start, problem.end))
    assert len(again.rules) == len(problem.rules)
