"""Asks CP-SAT whether some of the musts can hold together."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from scheduler.engine.budget import Budget
from scheduler.engine.explain.regions import Region, days_of
from scheduler.engine.model import Model
from scheduler.engine.primitives import Primitive, people_of

Item = TypeVar("Item")

ONE_THREAD_UP_TO_CELLS = 2_000


def musts_of(model: Model) -> list[Primitive]:
    return [primitive for primitive in model.primitives if primitive.weight is None]


def cell_count(model: Model) -> int:
    return len(model.people) * sum(shifts.bit_count() for shifts in model.open)


def is_impossible(model: Model, musts: Sequence[Primitive], budget: Budget, threads: int) -> bool | None:
    """Whether these musts clash, given what is always true in `model`. None if the budget ran out first."""
    from scheduler.engine.cpsat import search

    if budget.spent:
        return None
    rules = [must for must in musts if must.rule >= 0]
    region = Region(frozenset().union(*map(days_of, rules)), frozenset(people_of(rules)))
    always = region.restrict(primitive for primitive in model.primitives if primitive.rule < 0)
    open_shifts = [shifts if day in (region.days or ()) else 0 for day, shifts in enumerate(model.open)]
    part = replace(model.with_primitives(always + rules), open=open_shifts)
    cells = len(region.people or ()) * sum(shifts.bit_count() for shifts in open_shifts)
    status = search(part, budget, threads=1 if cells <= ONE_THREAD_UP_TO_CELLS else threads).status
    return None if status == "unknown" else status == "infeasible"


def smallest_clash(items: Sequence[Item], clashes: Callable[[list[Item]], bool]) -> list[Item]:
    """Junker's QuickXplain: a part of `items` that still clashes and has nothing to spare. It favours early items."""

    def reduce(kept: list[Item], candidates: Sequence[Item], kept_has_grown: bool) -> list[Item]:
        if kept_has_grown and clashes(kept):
            return []
        if len(candidates) <= 1:
            return list(candidates)
        early, late = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        from_late = reduce([*kept, *early], late, True)
        return reduce(kept + from_late, early, bool(from_late)) + from_late

    return reduce([], items, True)
