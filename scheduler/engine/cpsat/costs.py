"""The two ways to state a rule, each as a must or at a price: forbid a combination, or keep a sum in a range."""

from collections.abc import Iterable, Sequence

from ortools.sat.python.cp_model import CpModel, LinearExpr

from scheduler.engine.cpsat.variables import Literal


class Costs:
    def __init__(self, sat: CpModel) -> None:
        self._sat = sat
        self._terms: list[Literal] = []
        self._weights: list[int] = []

    def minimise(self) -> None:
        if self._terms:
            self._sat.minimize(LinearExpr.weighted_sum(self._terms, self._weights))

    def _pay(self, term: Literal, weight: int) -> None:
        self._terms.append(term)
        self._weights.append(weight)

    def forbid(self, weight: int | None, literals: Iterable[Literal], units: int = 1) -> None:
        """Not all of `literals` may hold."""
        undecided = []
        for literal in literals:
            if not isinstance(literal, int):
                undecided.append(literal)
            elif not literal:
                return
        if weight is None:
            self._sat.add_bool_or([~literal for literal in undecided])
        elif len(undecided) < 2:
            self._pay(undecided[0] if undecided else 1, weight * units)
        else:
            broken = self._sat.new_bool_var("")
            self._sat.add_bool_or([broken, *(~literal for literal in undecided)])
            self._pay(broken, weight * units)

    def keep_in_range(
        self,
        weight: int | None,
        terms: Iterable[tuple[Literal, int]],
        low: int,
        high: int | None,
        step: int = 1,
        slopes: Sequence[int] = (1,),
    ) -> None:
        """The amounts of the literals that hold add up to between `low` and `high`; see `Tally` for the price."""
        least, literals, amounts = 0, [], []
        for literal, amount in terms:
            if isinstance(literal, int):
                least += literal * amount
            else:
                literals.append(literal)
                amounts.append(amount)
        most = least + sum(amounts)
        high = max(most, low) if high is None else high
        if low <= least and most <= high:
            return
        total = LinearExpr.weighted_sum(literals, amounts) + least
        if weight is None:
            self._sat.add_linear_constraint(total, low, high)
            return
        for distance, furthest in ((low - total, low - least), (total - high, most - high)):
            if furthest > 0:
                self._pay_for_distance(weight, distance, -(-furthest // step), step, slopes)

    def _pay_for_distance(self, weight: int, distance: LinearExpr, most: int, step: int, slopes: Sequence[int]) -> None:
        # Slopes never fall, so the cheap steps are used first without being told to.
        slopes = slopes[:most]
        steps = [self._sat.new_bool_var("") for _slope in slopes[:-1]]
        steps.append(self._sat.new_int_var(0, most - len(steps), ""))
        self._sat.add(distance <= step * LinearExpr.sum(steps))
        for taken, slope in zip(steps, slopes, strict=True):
            self._pay(taken, weight * slope)
