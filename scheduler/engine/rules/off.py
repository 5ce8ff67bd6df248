from collections.abc import Iterator
from typing import Literal

from scheduler.engine.context import Context, Scope
from scheduler.engine.names import Names
from scheduler.engine.primitives import CellPrice, Charge, Primitive
from scheduler.engine.rules.base import Finding, Rule
from scheduler.engine.translation import _, gettext_noop


class Off(Rule):
    """The person works none of the listed shifts on the listed days."""

    label = gettext_noop("Time off")

    kind: Literal["off"] = "off"

    def primitives(self, scope: Scope, context: Context) -> Iterator[Primitive]:
        price = CellPrice(*scope.head(), scope.days, Charge.IF_ANY)
        context.note_wish(price, self.days)
        yield price

    def template(self, names: Names) -> tuple[str, dict[str, str]]:
        if self.shifts is None:
            return _("{who} {must} be off{on_days}."), {}
        return _("{who} {must} stay off {shifts}{on_days}."), {}

    def breach(self, finding: Finding, names: Names) -> str:
        if self.weight is None:
            text = _("{who} works {shift} on {date}, but is not available for it.")
        else:
            text = _("{who} works {shift} on {date}, but wished not to.")
        return text.format(
            who=names.who(finding.employees), shift=names.shift(finding.shift), date=names.date(finding.dates[0])
        )
