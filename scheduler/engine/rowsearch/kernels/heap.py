"""A binary heap in two parallel arrays, least rank first."""

from scheduler.engine.rowsearch.arrays import Floats, Ints
from scheduler.engine.rowsearch.kernels.jit import inlined


@inlined
def sink(ranks: Floats, items: Ints, size: int, at: int, rank: float, item: int) -> None:
    """Puts the item at `at`, or as far below as its rank requires."""
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and ranks[child + 1] < ranks[child]
        if ranks[child] >= rank:
            break
        ranks[at], items[at], at = ranks[child], items[child], child
    ranks[at], items[at] = rank, item
