"""Runs the kernels on one or more threads, in portions short enough to stop on time."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from math import ceil

import numpy as np

from scheduler.engine.rowsearch.arrays import BOUND, Floats, Ints, Mix, Rows, Visit
from scheduler.engine.rowsearch.kernels import sweeps
from scheduler.engine.rowsearch.translate.instance import POOL, Instance
from scheduler.engine.rowsearch.workspace import Workspace, new_workspace

WORK_A_SECOND = 6.5e8
PORTION_SECONDS = 0.04
SHORTEST_SHARED_SECONDS = 0.001  # less than this is not worth waking another thread


class Interrupted(Exception):
    """The search was told to stop."""


class Sweeper:
    def __init__(self, instance: Instance, threads: int, seed: int, must_stop: Callable[[], bool]) -> None:
        self.instance = instance
        self.arrays = instance.arrays
        self.threads = threads
        self.must_stop = must_stop
        self.random = np.random.default_rng(seed)
        self.everyone = np.arange(instance.people, dtype=np.int32)
        self._spaces = [new_workspace(self.arrays, POOL, int(self.random.integers(2**62))) for _ in range(threads)]
        self._helpers = ThreadPoolExecutor(max(1, threads - 1), thread_name_prefix="row-search")
        self._visit_seconds = PORTION_SECONDS

    def close(self) -> None:
        self._helpers.shutdown()

    @property
    def work(self) -> float:
        """All steps taken so far, in rough seconds of one core. Unlike the clock, it repeats exactly."""
        return sum(float(space.work[0]) for space in self._spaces) / WORK_A_SECOND

    def visit(self, mix: Mix, people: Ints, visit: Visit) -> None:
        """Visits the people in random order."""
        order, before = self.random.permutation(people), self.work
        seconds = PORTION_SECONDS if visit.mode == BOUND or visit.tries > 5 else self._visit_seconds
        threads = self.threads if seconds * len(order) > SHORTEST_SHARED_SECONDS else 1
        size = ceil(min(len(order) / (1 if threads == 1 else 4 * threads), PORTION_SECONDS / seconds))
        portions = iter([order[first : first + size] for first in range(0, len(order), max(1, size))])

        def take_portions(space: Workspace) -> bool:
            for portion in portions:
                if self.must_stop():
                    return False
                sweeps.visit_people(self.arrays, mix, portion, visit, space)
            return True

        helping = [self._helpers.submit(take_portions, space) for space in self._spaces[1:threads]]
        finished = all([take_portions(self._spaces[0]), *(helper.result() for helper in helping)])
        if not finished:
            raise Interrupted
        if helping:
            self.recount(mix, visit.stiffness)
        if visit.mode != BOUND:
            self._visit_seconds = max(1e-6, (self.work - before) / max(1, len(order)))

    def settle(self, mix: Mix, people: Ints, visit: Visit, rounds: int, rate: float) -> None:
        sweeps.settle(self.arrays, mix, people.copy(), visit, rounds, rate, self._spaces[0])

    def recount(self, mix: Mix, stiffness: float) -> None:
        sweeps.recount(self.arrays, mix, float(stiffness), self._spaces[0])

    def own_costs(self, rows: Rows) -> Floats:
        costs = np.zeros(len(rows))
        sweeps.own_costs(self.arrays, self.arrays.choices.option[rows], costs, self._spaces[0])
        return costs

    def crews(self, rows: Rows) -> Floats:
        crew = np.zeros(len(self.arrays.links.need))
        sweeps.count_crews(self.arrays, rows, crew, self._spaces[0])
        return crew
