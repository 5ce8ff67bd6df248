"""One person's musts that ask for more than the days left open to them can give."""

from collections.abc import Iterator
from itertools import accumulate

from scheduler.engine.explain.shortage import Shortage
from scheduler.engine.model import Model
from scheduler.engine.names import Names, quantity
from scheduler.engine.primitives import CellPrice, Charge, Measure, Tally, Window, shifts_in
from scheduler.engine.translation import _


def own_shortages(model: Model, names: Names) -> Iterator[Shortage]:
    for person, primitives in enumerate(model.row_primitives):
        musts = [primitive for primitive in primitives if primitive.weight is None]
        for must in musts:
            if isinstance(must, CellPrice) and (must.charge is Charge.IF_NONE or must.expected):
                yield from _barred_pins(must, person, model, names)
            elif isinstance(must, Tally) and any(window.low for window in must.windows):
                tallies = [tally for tally in musts if isinstance(tally, Tally)]
                yield from _unreachable_minimums(must, _one_shift_days(tallies, must.shifts), person, model, names)


def _barred_pins(pin: CellPrice, person: int, model: Model, names: Names) -> Iterator[Shortage]:
    wanted = pin.expected or pin.shifts
    for day in pin.days:
        if pin.charges(model.allowed[person][day] & wanted):
            if pin.charges(model.open[day] & wanted):
                text = _("{who} must work {shifts} on {date}, when it does not run.")
            else:
                text = _("{who} must work {shifts} on {date}, but is not available for it.")
            codes = [model.problem.shifts[shift].code for shift in shifts_in(wanted)]
            text = text.format(
                who=names.who([model.problem.employees[person].id]),
                shifts=_("a shift") if len(codes) == len(model.problem.shifts) > 1 else names.any_shift(codes),
                date=names.date(model.calendar.date(day)),
            )
            yield Shortage(text, [pin], [day], wanted, [person], [person])


def _one_shift_days(tallies: list[Tally], shifts: int) -> set[int]:
    return {
        day
        for tally in tallies
        if tally.measure is Measure.SHIFTS and not shifts & ~tally.shifts
        for window in tally.windows
        if window.high == 1
        for day in window.days
    }


def _unreachable_minimums(
    tally: Tally, one_shift_days: set[int], person: int, model: Model, names: Names
) -> Iterator[Shortage]:
    row = [shifts & tally.shifts for shifts in model.allowed[person]]
    for window in tally.windows:
        if window.low and not _can_reach(tally, window, row, one_shift_days, model):
            most = sum(_most_by_day(tally, window, row, one_shift_days, model))
            text = _("{who} must work at least {needed} {span}, but the days open to them give {most} at most.").format(
                who=names.who([model.problem.employees[person].id]),
                needed=_amount(tally, window, window.low),
                span=names.span([model.calendar.date(day) for day in (window.span[0], window.span[-1])]),
                most=_amount(tally, window, most),
            )
            yield Shortage(text, [tally], window.days or window.span, tally.shifts, [person], [person])
            return


def _can_reach(tally: Tally, window: Window, row: list[int], one_shift_days: set[int], model: Model) -> bool:
    return any(total >= window.low for total in accumulate(_most_by_day(tally, window, row, one_shift_days, model)))


def _most_by_day(tally: Tally, window: Window, row: list[int], one_shift_days: set[int], model: Model) -> Iterator[int]:
    if tally.measure is Measure.GROUPS:
        yield from (any(row[day] for day in group) for group in window.groups)
        return
    for day in window.days:
        minutes = model.calendar.minutes[day]
        amounts = [minutes[shift] if tally.measure is Measure.MINUTES else 1 for shift in shifts_in(row[day])]
        yield max(amounts, default=0) if day in one_shift_days else sum(amounts)


def _amount(tally: Tally, window: Window, amount: int) -> str:
    amount += window.carried
    if tally.measure is Measure.MINUTES:
        return quantity(amount / 60, "hours")
    if tally.measure is Measure.SHIFTS or len(window.groups) == 1:
        return quantity(amount, "shifts")
    return quantity(amount, "days" if len(window.groups) == len(window.days) else "weekends")
