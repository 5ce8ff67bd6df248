"""The one way to solve a problem."""

import os
import threading
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Literal

from scheduler.engine.budget import Budget
from scheduler.engine.entities import Assignment
from scheduler.engine.explain import Region, count_clash
from scheduler.engine.explain import explain as explain_model
from scheduler.engine.model import Model, Roster, compile_problem
from scheduler.engine.problem import Problem
from scheduler.engine.result import Progress, Result
from scheduler.engine.scoring.judge import Judge


def solve(
    problem: Problem,
    *,
    time_limit: float = 60,
    threads: int | None = None,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    hint: Iterable[Assignment] | None = None,
    explain: bool = True,
) -> Result:
    """Find the best roster within `time_limit` seconds, or prove that there is none and, if `explain`, say why.

    Setting `stop` ends the search with the best roster so far. `hint` is a roster to start from; it need not be valid.
    """
    started = time.monotonic()
    budget = Budget.of(time_limit, stop)
    threads = threads or usable_cores()
    model = compile_problem(problem)
    best = Best(model, started, on_progress)
    best.report("preparing")
    start = None if hint is None else model.roster(hint)
    if start is not None:
        best.offer(start)

    def without_roster(clash: Region | None) -> Result:
        if not explain:
            return Result(status="infeasible", seconds=best.seconds)
        best.report("explaining")
        explanation = explain_model(model, budget, threads, clash)
        return Result(status="infeasible", seconds=best.seconds, **dict(explanation))

    if clash := count_clash(model):
        return without_roster(clash)

    from scheduler.engine.cpsat import search

    answer = search(
        model, budget, threads=threads, seed=seed, hint=start, on_roster=best.offer, on_bound=best.raise_bound
    )
    if answer.status == "infeasible":
        return without_roster(None)
    if answer.roster is not None:
        best.offer(answer.roster)
    best.raise_bound(answer.bound)
    return best.result()


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Best:
    """The best roster and bound so far. A roster counts only once the scorer has found it valid."""

    def __init__(self, model: Model, started: float, on_progress: Callable[[Progress], None] | None) -> None:
        self._model = model
        self._judge = Judge(model)
        self._started = started
        self._on_progress = on_progress
        self.roster: Roster | None = None
        self.score: int | None = None
        self.bound = 0

    @property
    def seconds(self) -> float:
        return round(time.monotonic() - self._started, 3)

    def offer(self, roster: Roster) -> None:
        if roster == self.roster:
            return
        score = self._judge.score(roster)
        if score is not None and (self.score is None or score < self.score):
            self.roster, self.score = roster, score
            self.report()

    def raise_bound(self, bound: int) -> None:
        if bound > self.bound:
            self.bound = bound
            self.report()

    def report(self, phase: Literal["preparing", "searching", "explaining"] = "searching") -> None:
        if self._on_progress is not None:
            assignments = list if self.roster is None else partial(self._model.assignments, self.roster)
            self._on_progress(Progress(self.seconds, self.score, self.bound, phase, assignments=assignments))

    def result(self) -> Result:
        if self.roster is None or self.score is None:
            return Result(status="unknown", bound=self.bound, seconds=self.seconds)
        assignments = self._model.assignments(self.roster)
        status: Literal["optimal", "feasible"] = "optimal" if self.score <= self.bound else "feasible"
        return Result(status=status, score=self.score, bound=self.bound, assignments=assignments, seconds=self.seconds)
