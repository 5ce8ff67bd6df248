"""Finds where the people on one shift break a primitive that ties rows together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from scheduler.engine.model import Model, Roster
from scheduler.engine.primitives import Company, Link, People, shifts_in
from scheduler.engine.scoring.rows import Violation

Place = tuple[int, int]  # day, shift
Crew = dict[int, str | None]  # each person on a shift, with their role


def crews_of(roster: Roster) -> dict[Place, Crew]:
    crews: dict[Place, Crew] = defaultdict(dict)
    for person, row in enumerate(roster.rows):
        for day, worked in enumerate(row):
            if worked:
                for shift in shifts_in(worked):
                    crews[day, shift][person] = None
    for (person, day, shift), role in roster.roles.items():
        if person in crews[day, shift]:
            crews[day, shift][person] = role
    return crews


class CrewChecker:
    def __init__(self, model: Model) -> None:
        self.links: dict[Place, list[Link]] = defaultdict(list)
        self._sets: dict[int, frozenset[int]] = {}
        for link in model.links:
            for day in link.days:
                for shift in shifts_in(link.shifts):
                    self.links[day, shift].append(link)

    def violations(self, place: Place, crew: Mapping[int, str | None]) -> Iterator[Violation]:
        days, shifts, present = place[:1], 1 << place[1], set(crew)
        for link in self.links.get(place, ()):
            counted = present & self._as_set(link.people)
            if isinstance(link, Company):
                mates = present & self._as_set(link.mates)
                for person in sorted(counted):
                    if len(mates) <= (person in mates):
                        yield Violation(link, (person,), days, shifts, 1)
                continue
            if link.role is not None:
                counted = {person for person in counted if crew[person] == link.role}
            heads = len(counted)
            if heads < link.low:
                yield Violation(link, (), days, shifts, link.low - heads, heads, link.low)
            elif link.high is not None and heads > link.high:
                yield Violation(link, tuple(sorted(counted)), days, shifts, heads - link.high, heads, link.high)

    def _as_set(self, people: People) -> frozenset[int]:
        # Thousands of links share a few long tuples, which would be slow to hash each time.
        if id(people) not in self._sets:
            self._sets[id(people)] = frozenset(people)
        return self._sets[id(people)]
