from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from scheduler.engine.context import Context, DayOfLeave, Scope
from scheduler.engine.fields import Number
from scheduler.engine.names import Names, quantity
from scheduler.engine.primitives import CellPrice, Charge, Primitive
from scheduler.engine.rules.base import Finding, Rule, Stage
from scheduler.engine.translation import _, gettext_noop


class Leave(Rule):
    """The person is away. Paid leave counts toward their hours, and any leave shrinks their fair share."""

    label = gettext_noop("Leave")
    stage = Stage.CALENDAR

    kind: Literal["leave"] = "leave"
    hours: Number = Field(default=0, le=24, title=gettext_noop("Paid hours a day"))

    def primitives(self, scope: Scope, context: Context) -> Iterator[Primitive]:
        leave = DayOfLeave(scope.shifts, round(self.hours * 60))
        for person in scope.people:
            days = context.leave[person]
            for day in scope.known_days:
                other = days.get(day, leave)
                # Two kinds of leave on one day, such as sickness during a holiday, are paid once.
                days[day] = DayOfLeave(other.shifts | leave.shifts, max(other.paid_minutes, leave.paid_minutes))
        yield CellPrice(*scope.head(), scope.days, Charge.IF_ANY)

    def template(self, names: Names) -> tuple[str, dict[str, str]]:
        blanks = {"hours": quantity(self.hours, "hours")}
        if self.hours:
            return _("{who} {must} have leave{on_shifts}{on_days}, paid at {hours} a day."), blanks
        return _("{who} {must} have leave{on_shifts}{on_days}."), blanks

    def breach(self, finding: Finding, names: Names) -> str:
        return _("{who} works {shift} on {date}, but is on leave.").format(
            who=names.who(finding.employees), shift=names.shift(finding.shift), date=names.date(finding.dates[0])
        )
