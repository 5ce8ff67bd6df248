"""How soon a solve answers Stop, whatever it is busy with."""

import threading
import time

from benchmarks.instances import files_of
from benchmarks.solver.measure import THREADS
from benchmarks.solver.report import table
from benchmarks.solver.wards import ward
from scheduler.engine import Problem, parse_problem, solve
from scheduler.formats.problems import load_problem

MOMENTS = (0.1, 0.5, 1.5, 4, 10)


def measured_table() -> str:
    problems = {
        "ward-30-fair": parse_problem(ward("ward-30-fair")),
        "ward-1000-split": parse_problem(ward("ward-1000-split")),
        "NRP 24": load_problem(*files_of("Instance24")),
    }
    rows = (
        (name, *(f"{_seconds_to_answer(problem, moment):.2f} s" for moment in MOMENTS))
        for name, problem in problems.items()
    )
    return table(("problem", *(f"Stop at {moment} s" for moment in MOMENTS)), rows)


def _seconds_to_answer(problem: Problem, moment: float) -> float:
    stop, due = threading.Event(), time.monotonic() + moment
    threading.Timer(moment, stop.set).start()
    solve(problem, stop_when_stalled=False, threads=THREADS, stop=stop)
    return max(0, time.monotonic() - due)
