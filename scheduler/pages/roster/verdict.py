"""All that the rules say about the days on the page, sorted for the rows, the cover counts and the summary."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from scheduler.actions.judging import Judgement
from scheduler.engine import Rule
from scheduler.engine.cells import people_needed
from scheduler.engine.primitives import CellPrice, HeadCount, shifts_in
from scheduler.engine.scoring.scorer import unfilled_places
from scheduler.pages.roster.findings import Finding

Slot = tuple[date, int]  # a day and a shift's id


class Need(NamedTuple):
    must: int
    wished: int


class Request(NamedTuple):
    """A rule that asks one person by name to work or be off on a day."""

    date: date
    kind: str
    is_must: bool
    is_whole_day: bool
    text: str


class Verdict:
    """Each period is judged whole, since rules count over it. Only what touches `start` to `end` is kept."""

    def __init__(self, judgements: Sequence[Judgement], start: date, end: date) -> None:
        self._views: list[tuple[Judgement, range]] = []
        self.findings: list[Finding] = []
        for judgement in judgements:
            calendar = judgement.scorer.model.calendar
            shown = range(calendar.day(start), calendar.day(end) + 1)
            own = range(max(0, shown.start), min(calendar.length, shown.stop))
            self._views.append((judgement, own))
            # A run of days that ended just before the period is the period's to mend.
            first = own.start or -1
            self.findings += [
                Finding(judgement, violation, shown)
                for violation in judgement.violations
                if violation.days[0] < own.stop and violation.days[-1] >= first
            ]

    @cached_property
    def musts(self) -> list[Finding]:
        """Those about cover first."""
        return sorted((finding for finding in self.findings if finding.is_must), key=lambda f: not f.is_unfilled)

    @cached_property
    def broken(self) -> list[Finding]:
        """The musts, other than unfilled places."""
        return [finding for finding in self.musts if not finding.is_unfilled]

    @cached_property
    def unfilled(self) -> int:
        return sum(
            unfilled_places([finding.violation for finding in self.musts if finding.judgement is judgement])
            for judgement, _days in self._views
        )

    @cached_property
    def unmet_wishes(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_personal_wish]

    @cached_property
    def general_wishes(self) -> list[Finding]:
        """Cover and even shares have tiles of their own, and a cost is never met or unmet."""
        apart = ("cover", "balance", "labour_cost", "fewest_people", "off", "on")
        return [finding for finding in self.findings if not finding.is_must and finding.kind not in apart]

    @property
    def rules(self) -> Iterator[Rule]:
        return (rule for judgement, _days in self._views for rule in judgement.snapshot.problem.rules)

    @cached_property
    def wishes(self) -> int:
        return sum(
            len(wish.people) * sum(day in days for day in wish.days)
            for judgement, days in self._views
            for wish in judgement.scorer.model.personal_wishes
        )

    @cached_property
    def by_person(self) -> dict[int, list[Finding]]:
        """Broken musts, and unmet wishes to work or be off."""
        found = defaultdict(list)
        for finding in self.musts + self.unmet_wishes:
            for person in finding.people:
                found[person].append(finding)
        return found

    @cached_property
    def by_slot(self) -> dict[Slot, list[Finding]]:
        """What is wrong with the cover, musts first."""
        found = defaultdict(list)
        for finding in sorted((f for f in self.findings if f.kind == "cover"), key=lambda f: not f.is_must):
            found[finding.dates[0], finding.shift_id].append(finding)
        return found

    @cached_property
    def needs(self) -> dict[Slot, Need]:
        """For each shift that runs."""
        needs = {}
        for judgement, days in self._views:
            model, links = judgement.scorer.model, judgement.scorer.judge.crews.links
            for day in days:
                for shift in shifts_in(model.open[day]):
                    counts = [link for link in links.get((day, shift), ()) if isinstance(link, HeadCount) and link.low]
                    must = people_needed([(link.low, link) for link in counts if link.weight is None])
                    wished = people_needed([(link.low, link) for link in counts])
                    needs[model.calendar.date(day), judgement.shift_ids[shift]] = Need(round(must), round(wished))
        return needs

    def requests_of(self, employee_id: int) -> Iterator[Request]:
        for judgement, days in self._views:
            model, key = judgement.scorer.model, judgement.snapshot.employee_keys.get(employee_id)
            for price in model.row_primitives[model.vocabulary.person_index[key]] if key else ():
                if not isinstance(price, CellPrice) or price.rule < 0:
                    continue
                rule = model.problem.rules[price.rule]
                if rule.kind in ("off", "on") and rule.who == [key]:
                    text = rule.sentence(judgement.scorer.names)
                    for day in filter(days.__contains__, price.days):
                        yield Request(model.calendar.date(day), rule.kind, not rule.weight, not rule.shifts, text)
