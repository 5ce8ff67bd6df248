"""Why no roster fits, and what would help. `shortfalls` only counts; the rest loads CP-SAT when it is called."""

from scheduler.engine.explain.counting import shortfalls, shortfalls_of
from scheduler.engine.explain.explanation import explain
from scheduler.engine.explain.locating import count_clash, find_clash
from scheduler.engine.explain.regions import Region

__all__ = ["Region", "count_clash", "explain", "find_clash", "shortfalls", "shortfalls_of"]
