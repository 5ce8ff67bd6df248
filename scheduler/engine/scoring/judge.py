"""Scores a roster of indices against a model, without making sentences."""

from collections.abc import Iterator, Mapping

from scheduler.engine.model import Model, Roster
from scheduler.engine.primitives import CLOSED, ROLE, Primitive
from scheduler.engine.scoring.crews import CrewChecker, Place, crews_of
from scheduler.engine.scoring.rows import Violation, row_violations

SHIFT_RUNS = Primitive(CLOSED, None, (), 0)
ROLE_IS_HELD = Primitive(ROLE, None, (), 0)


class Judge:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.crews = CrewChecker(model)

    def score(self, roster: Roster) -> int | None:
        """The roster's score, or None if it breaks a must."""
        violations = self.violations(roster)
        if any(violation.primitive.weight is None for violation in violations):
            return None
        return sum((violation.primitive.weight or 0) * violation.units for violation in violations)

    def violations(self, roster: Roster) -> list[Violation]:
        crews = crews_of(roster)
        found = [
            violation for person, row in enumerate(roster.rows) for violation in row_violations(self.model, person, row)
        ]
        for place in sorted(crews.keys() | self.crews.links.keys()):
            found += self.place_violations(place, crews[place])
        return found

    def place_violations(self, place: Place, crew: Mapping[int, str | None]) -> Iterator[Violation]:
        day, shift = place
        if not self.model.open[day] >> shift & 1:
            yield from (Violation(SHIFT_RUNS, (person,), (day,), 1 << shift, 1) for person in crew)
        for person, role in crew.items():
            if role is not None and role not in self.model.problem.employees[person].roles:
                yield Violation(ROLE_IS_HELD, (person,), (day,), 1 << shift, 1)
        yield from self.crews.violations(place, crew)
