"""What each amount of a tally costs, as a table."""

from typing import NamedTuple

import numpy as np

from scheduler.engine.rowsearch.arrays import BROKEN, Floats, Longs


class Limit(NamedTuple):
    """One rule's view of an amount, with the fields of `Tally` and `Window`."""

    weight: int | None
    low: int
    high: int | None
    step: int
    slopes: tuple[int, ...]

    def units(self, amounts: Longs) -> Floats:
        beyond = np.maximum(self.low - amounts, 0)
        if self.high is not None:
            beyond = np.where(beyond > 0, beyond, np.maximum(amounts - self.high, 0))
        steps = -(-beyond // self.step)
        listed = np.minimum(steps, len(self.slopes))
        return np.cumsum((0.0, *self.slopes))[listed] + (steps - listed) * float(self.slopes[-1])


class Curve(NamedTuple):
    """The fields of the same names in `TALLY`."""

    curve: int
    top: int
    valid_low: int
    valid_high: int
    best_low: int
    best_high: int


class CurveMaker:
    def __init__(self) -> None:
        self.costs: list[Floats] = [np.zeros(0)]
        self.hulls: list[Floats] = [np.zeros(0)]
        self._length = 0
        self._known: dict[tuple[tuple[Limit, ...], int, int], Curve | None] = {}

    def curve(self, limits: tuple[Limit, ...], unit: int, top: int) -> Curve | None:
        """The limits' joint cost for 0 to `top` units, or None if it is nothing throughout."""
        key = limits, unit, top
        if key not in self._known:
            amounts = np.arange(top + 1) * unit
            cost = np.zeros(top + 1)
            for limit in limits:
                cost += limit.units(amounts) * (limit.weight or BROKEN)
            self._known[key] = self._add(cost) if cost.any() else None
        return self._known[key]

    def _add(self, cost: Floats) -> Curve:
        valid = np.flatnonzero(cost < BROKEN)
        valid_low, valid_high = (int(valid[0]), int(valid[-1])) if len(valid) else (1, 0)
        best_low = int(cost.argmin())
        best_high = best_low + int(np.argmax(np.append(cost[best_low:], np.inf) > cost[best_low])) - 1
        self.costs.append(cost)
        self.hulls.append(lower_hull(cost))
        self._length += len(cost)
        return Curve(self._length - len(cost), len(cost) - 1, valid_low, valid_high, best_low, best_high)


def lower_hull(values: Floats) -> Floats:
    """The greatest convex function below the values: drops every point that is not below its neighbours' chord."""
    corners = np.arange(len(values))
    while len(corners) > 2:
        slopes = np.diff(values[corners]) / np.diff(corners)
        keep = np.concatenate([[True], slopes[:-1] < slopes[1:], [True]])
        if keep.all():
            break
        corners = corners[keep]
    return np.interp(np.arange(len(values)), corners, values[corners])
