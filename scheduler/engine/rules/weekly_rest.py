from collections.abc import Iterator
from itertools import groupby
from typing import Literal

from pydantic import Field

from scheduler.engine import limits
from scheduler.engine.calendar import Calendar
from scheduler.engine.context import Context, Scope
from scheduler.engine.fields import Number
from scheduler.engine.names import Names, quantity
from scheduler.engine.primitives import FreeStretch, Primitive, shifts_in
from scheduler.engine.rules.base import Finding, Rule
from scheduler.engine.translation import _, gettext_noop

Option = tuple[tuple[int, int], ...]


class WeeklyRest(Rule):
    """Each week holds a free stretch of this many hours."""

    label = gettext_noop("Weekly rest")

    kind: Literal["weekly_rest"] = "weekly_rest"
    hours: Number = Field(le=limits.REST_HOURS, title=gettext_noop("Hours"))

    def primitives(self, scope: Scope, context: Context) -> Iterator[Primitive]:
        calendar = context.calendar
        for week in calendar.weeks:
            known = week.start >= calendar.first_known and week.stop <= calendar.length
            if known and self.hours and any(day in week for day in scope.days):
                yield FreeStretch(*scope.head(), week, self._options(week, scope, calendar))

    def _options(self, week: range, scope: Scope, calendar: Calendar) -> tuple[Option, ...]:
        """The shifts in the way of each stretch that could be the rest: it starts with the week or as a shift ends."""
        length = round(self.hours * 60)
        opens, closes = calendar.instant(week.start), calendar.instant(week.stop)
        cells = [
            (span, day, 1 << shift)
            for day in scope.known_days
            if week.start - 1 <= day < week.stop
            for shift in shifts_in(scope.shifts)
            if (span := calendar.spans[day][shift])
        ]
        starts = {opens} | {end for (_start, end), _day, _bit in cells if end > opens}
        kept: list[set[tuple[int, int]]] = []
        for start in sorted(start for start in starts if start + length <= closes):
            blocking = {(day, bit) for span, day, bit in cells if span[0] < start + length and span[1] > start}
            while kept and blocking <= kept[-1]:
                kept.pop()
            if not kept or not kept[-1] <= blocking:
                kept.append(blocking)
        return tuple(
            tuple(
                (day, sum(bit for _day, bit in bits)) for day, bits in groupby(sorted(blocking), lambda cell: cell[0])
            )
            for blocking in kept
        )

    def template(self, names: Names) -> tuple[str, dict[str, str]]:
        text = _("{who} {must} have {hours} in a row free of {shifts} each week{on_days}.")
        if self.shifts is None:
            text = _("{who} {must} have {hours} of unbroken rest each week{on_days}.")
        return text, {"hours": quantity(self.hours, "hours")}

    def breach(self, finding: Finding, names: Names) -> str:
        return _("{who} has no unbroken rest of {hours} {span}.").format(
            who=names.who(finding.employees), hours=quantity(self.hours, "hours"), span=names.span(finding.dates)
        )
