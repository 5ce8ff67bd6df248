"""Scoring a series of rosters that differ little, as they do while somebody edits one."""

from scheduler.engine.model import Roster
from scheduler.engine.scoring.crews import Crew, Place, crews_of
from scheduler.engine.scoring.judge import Judge
from scheduler.engine.scoring.rows import Violation, row_violations


class RememberingJudge:
    """Finds what `Judge` finds, but looks only at the rows and crews that differ from those it last saw.

    Each memory holds what it was worked out from, so threads with different rosters may share one judge.
    """

    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._rows: dict[int, tuple[list[int], list[Violation]]] = {}
        self._crews: dict[Place, tuple[Crew, list[Violation]]] = {}

    def violations(self, roster: Roster) -> list[Violation]:
        found: list[Violation] = []
        for person, row in enumerate(roster.rows):
            known_row = self._rows.get(person)
            if known_row is None or known_row[0] != row:
                known_row = self._rows[person] = list(row), row_violations(self._judge.model, person, row)
            found += known_row[1]
        crews = crews_of(roster)
        for place in sorted(crews.keys() | self._judge.crews.links.keys()):
            crew, known_crew = crews[place], self._crews.get(place)
            if known_crew is None or known_crew[0] != crew:
                known_crew = self._crews[place] = crew, list(self._judge.place_violations(place, crew))
            found += known_crew[1]
        return found
