"""Puts the conflict, the closest roster and the fixes together, within a budget."""

import math

from scheduler.engine.budget import Budget
from scheduler.engine.explain.checking import FixChecker
from scheduler.engine.explain.closest import ClosestSearch, Search
from scheduler.engine.explain.conflict import Conflict
from scheduler.engine.explain.fixes import Fixes
from scheduler.engine.explain.locating import count_clash, find_clash
from scheduler.engine.explain.probing import SMALL_CELLS, cell_count
from scheduler.engine.explain.regions import Region
from scheduler.engine.model import Model, Roster
from scheduler.engine.names import Names
from scheduler.engine.result import Breach, Closest, Explanation
from scheduler.engine.scoring.breaches import describe
from scheduler.engine.scoring.judge import Judge

# Someone is waiting for the answer, so explaining takes no more than this, or more in step with a larger problem.
SECONDS = 6.5
WARD_CELLS = 12_000
# A small problem's closest roster is found at once, though proving it closest can take very long.
POLISH_SECONDS = 1


def explain(
    model: Model, budget: Budget, threads: int = 1, clash: Region | None = None, search: Search | None = None
) -> Explanation:
    """Explain a problem that is proved to have no roster. `clash` is where, if that is known already.

    `search` finds whole rosters, for the closest one and to check fixes; the default is CP-SAT alone.
    """
    from scheduler.engine import cpsat

    def complete_search(model: Model, budget: Budget, hint: Roster | None) -> cpsat.Answer:
        if cells <= SMALL_CELLS:
            return cpsat.search(model, budget, hint=hint)
        return cpsat.search(model, budget, threads=threads, hint=hint, local_search=True)

    search = search or complete_search
    names, cells = Names.of(model.problem), cell_count(model)
    budget = budget.part(1, SECONDS * max(1, cells / WARD_CELLS))
    if clash is None:
        clash = find_clash(model, budget.part(0.3), threads) if cells > SMALL_CELLS else count_clash(model)
    conflict = Conflict(model, clash or Region(), threads)
    conflict.narrow(budget.part(0.6))

    closest = ClosestSearch(model, conflict.rules, search)
    enough = POLISH_SECONDS if cells <= SMALL_CELLS else math.inf
    closest.find(budget.part(0.6, enough))
    if closest.roster is None:
        closest.find(budget.part(0.6))
    broken = [breach for breach in _breaches(model, closest.roster, names) if breach.weight is None]
    fixes = Fixes(conflict, broken, FixChecker(model, closest.roster, search, threads), names).find(budget.part(0.8))
    closest.meet_wishes(budget.part(1, enough))
    roster = closest.roster
    return Explanation(
        conflict=conflict.items(names),
        conflict_is_minimal=conflict.is_minimal,
        reason=conflict.reason(names),
        fixes=fixes,
        closest=roster and Closest(assignments=model.assignments(roster), breaches=_breaches(model, roster, names)),
    )


def _breaches(model: Model, roster: Roster | None, names: Names) -> list[Breach]:
    return [] if roster is None else describe(Judge(model).violations(roster), model, names)
