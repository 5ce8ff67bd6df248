"""Lets counting give up from deep inside its loops, so that no sum that is half made is taken for a proof."""

from collections.abc import Iterable, Iterator
from math import inf
from typing import TypeVar

from scheduler.engine.budget import Budget

Item = TypeVar("Item")

NO_LIMIT = Budget(inf)


class OutOfTime(Exception):
    pass


def paced(items: Iterable[Item], budget: Budget) -> Iterator[Item]:
    """The items, one by one. Raises `OutOfTime` once the budget is spent."""
    for item in items:
        if budget.spent:
            raise OutOfTime
        yield item
