"""ETP as a library: load or build a problem, solve it, and score a roster. It needs no Django set-up."""

from typing import Any

from scheduler.engine import (
    Assignment,
    Breach,
    InputError,
    Problem,
    Progress,
    Report,
    Result,
    parse_problem,
    score,
    solve,
)
from scheduler.formats.problems import load_problem
from scheduler.formats.roster_csv import load_roster

__all__ = [
    "Assignment",
    "Breach",
    "InputError",
    "Problem",
    "Progress",
    "Report",
    "Result",
    "json_schema",
    "load_problem",
    "load_roster",
    "parse_problem",
    "score",
    "solve",
]


def json_schema() -> dict[str, Any]:
    """The JSON Schema of `etp/1`. It describes a file's shape; `parse_problem` also checks its names and limits."""
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **Problem.model_json_schema(), "title": "etp/1"}
