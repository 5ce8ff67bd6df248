"""What a solve has found so far."""

import time
from collections.abc import Callable
from functools import partial
from typing import Literal

from scheduler.engine.model import Model, Roster
from scheduler.engine.result import Progress, Result, Status
from scheduler.engine.scoring.judge import Judge


class Best:
    """The best roster and bound so far. A roster counts only once the scorer has found it valid."""

    def __init__(self, model: Model, started: float, on_progress: Callable[[Progress], None] | None = None) -> None:
        self._model = model
        self._judge = Judge(model)
        self._started = started
        self._on_progress = on_progress
        self.roster: Roster | None = None
        self.score: int | None = None
        self.bound = 0
        self.note = ""

    @property
    def seconds(self) -> float:
        return round(time.monotonic() - self._started, 3)

    @property
    def is_proved(self) -> bool:
        return self.score is not None and self.score <= self.bound

    @property
    def status(self) -> Status:
        return "unknown" if self.roster is None else "optimal" if self.is_proved else "feasible"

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
            self._on_progress(Progress(self.seconds, self.score, self.bound, phase, self.note, assignments))

    def result(self) -> Result:
        assignments = [] if self.roster is None else self._model.assignments(self.roster)
        return Result(
            status=self.status, score=self.score, bound=self.bound, assignments=assignments, seconds=self.seconds
        )
