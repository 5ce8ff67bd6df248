"""The small cases whose answers are known, the paper's among them."""

import json
from collections import Counter

import pytest

from scheduler.engine import Result, score, solve
from scheduler.formats.problems import load_problem
from tests.engine.examples import CASES

EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_case_has_its_known_answer(name):
    problem, expected = load_problem(CASES / f"{name}.json"), EXPECTED[name]

    result = solve(problem)

    assert result.status == expected["status"]
    assert Result.model_validate_json(result.model_dump_json()) == result
    if result.has_roster:
        report = score(problem, result.assignments)
        assert report.valid
        assert result.score == result.bound == report.score == expected.get("score", report.score)
        shifts = Counter(assignment.employee for assignment in result.assignments)
        for person, (least, most) in expected.get("shifts_per_person", {}).items():
            assert least <= shifts[person] <= most
        return
    assert result.conflict_is_minimal
    assert result.fixes
    assert not score(problem, result.closest.assignments).valid
    if "conflict" in expected:
        assert sorted(item.rule for item in result.conflict) == expected["conflict"]
    if "more_people" in expected:
        assert [fix.more_people for fix in result.fixes if fix.more_people] == [expected["more_people"]]
