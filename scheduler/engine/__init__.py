"""The rostering engine: a `Problem` in, a `Result` out. Importing it loads no solver."""

from scheduler.engine.entities import Assignment, Employee, History, Shift
from scheduler.engine.errors import InputError
from scheduler.engine.names import Names
from scheduler.engine.problem import Problem, parse_problem
from scheduler.engine.rules import KINDS, Rule
from scheduler.engine.translation import use_translations

__all__ = [
    "KINDS",
    "Assignment",
    "Employee",
    "History",
    "InputError",
    "Names",
    "Problem",
    "Rule",
    "Shift",
    "parse_problem",
    "use_translations",
]
