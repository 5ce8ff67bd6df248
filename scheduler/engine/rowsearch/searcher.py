"""One line of search: a relaxed mix that keeps getting better, and a roster that moves keep reworking."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from scheduler.engine.rowsearch.arrays import Mix
from scheduler.engine.rowsearch.bound import lower_bound
from scheduler.engine.rowsearch.moves import MOVES, random_recipe
from scheduler.engine.rowsearch.record import Candidate, Record
from scheduler.engine.rowsearch.steps import Steps

FIRST_SWEEPS, MOST_SWEEPS = 10, 320
# How the first rounds relax, and then all others. Soft, well-settled prices give the closest bound.
MANNERS: tuple[dict[str, Any], ...] = {}, {"settling_rounds": 15}, {"settling_rounds": 25, "stiffness": 0.5}
MOST_PENALTY_GROWTH = 1000
STALE_MOVES = 40


class Searcher:
    """`seconds_left` lets it plan each rounding to finish in time."""

    def __init__(
        self, steps: Steps, record: Record, relaxed: Mix, roster: Candidate, seconds_left: Callable[[], float]
    ) -> None:
        self.steps, self.relaxed, self.roster = steps, relaxed, roster
        self._record, self._seconds_left = record, seconds_left
        self.rounds = 0
        self._unsettled = True
        self._work_on_rounds = 0.0
        self._work_on_moves = dict.fromkeys(MOVES, 0.0)
        self._stale = 0

    def twin(self, steps: Steps) -> "Searcher":
        """Another searcher that goes its own way from here."""
        steps.set_penalty(self.steps.penalty)
        twin = Searcher(steps, self._record, self.relaxed.copy(), self.roster, self._seconds_left)
        twin.rounds, twin._unsettled, twin._work_on_rounds = self.rounds, False, self.steps.sweeper.work
        return twin

    def advance(self) -> None:
        """Takes one step: a full round or a move, whichever is behind its share of the work."""
        before = self.steps.sweeper.work
        share = 1.0 if self._unsettled else 0.2
        if self.rounds < 2 or self._work_on_rounds < share * sum(self._work_on_moves.values()):
            self._full_round()
            self._work_on_rounds += self.steps.sweeper.work - before if self.rounds > 2 else 0
        else:
            move = min(MOVES, key=self._work_on_moves.__getitem__)
            self._consider(move(self.steps, self.relaxed, self.roster))
            self._work_on_moves[move] += self.steps.sweeper.work - before

    def _full_round(self) -> None:
        """Relaxes further, bounds, and rounds afresh. Rounds get longer for as long as the mix is far from settled."""
        steps, record = self.steps, self._record
        before = self._seconds_left()
        steps.relax(self.relaxed, steps.everything, 1)
        affordable = self._seconds_left() / max(1e-6, before - self._seconds_left())
        wanted = FIRST_SWEEPS if not self.rounds else min(MOST_SWEEPS, 30 * 2**self.rounds) if self._unsettled else 30
        sweeps = max(3, int(min(wanted, 0.4 * affordable)))
        manner, work = replace(steps.everything, **MANNERS[min(self.rounds, len(MANNERS) - 1)]), steps.sweeper.work
        steps.relax(self.relaxed, manner, sweeps, from_scratch=self.rounds < 2)
        if self.rounds and affordable > 40:
            record.raise_bound(lower_bound(steps, self.relaxed, 0.3 * (steps.sweeper.work - work)))

        mix, recipe = self.relaxed.copy(), random_recipe(steps) if self.rounds > 1 else steps.everything
        steps.harden(mix, recipe, max(3, int(min(wanted, 70, 0.3 * affordable))))
        rounded = steps.polish(mix)
        self._consider(rounded, restart=self._stale >= STALE_MOVES)
        self.rounds += 1
        if rounded.broken and steps.penalty < MOST_PENALTY_GROWTH * steps.instance.scales.penalty:
            steps.set_penalty(2 * steps.penalty)
        gap = (record.best or rounded).value(steps.penalty) - record.bound
        self._unsettled = self.rounds < 2 or steps.blended_value(self.relaxed) - record.bound > max(1, 0.5 * gap)

    def _consider(self, found: Candidate, restart: bool = False) -> None:
        self._record.offer(found)
        new, old = found.value(self.steps.penalty), self.roster.value(self.steps.penalty)
        self._stale = 0 if new < old or restart else self._stale + 1
        if new <= old or restart:
            self.roster = found
