"""Musts that put more people on shifts than the shifts have room for, or someone on a shift without their company."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, product

from scheduler.engine.explain.shortage import Shortage, amount_words
from scheduler.engine.model import Model
from scheduler.engine.names import Names
from scheduler.engine.primitives import CellPrice, Charge, Company, HeadCount, Link, Measure, Tally, Window, shifts_in
from scheduler.engine.translation import _


def surpluses(model: Model, names: Names) -> Iterator[Shortage]:
    musts = [link for link in model.links if link.weight is None]
    if musts:
        yield from _pins_that_do_not_fit(model, musts, names)
        yield from _minimums_that_do_not_fit(model, musts, names)


def _pinned(model: Model) -> dict[int, dict[int, set[int]]]:
    """By day and shift: the people who have no other way to meet a must."""
    pinned: dict[int, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
    for pin in model.primitives:
        if isinstance(pin, CellPrice) and pin.weight is None and (pin.charge is Charge.IF_NONE or pin.expected):
            for person, day in product(pin.people, pin.days):
                choices = model.allowed[person][day] & pin.shifts
                for shift in shifts_in(pin.expected or (choices if choices.bit_count() == 1 else 0)):
                    pinned[day][shift].add(person)
    return pinned


def _pins_that_do_not_fit(model: Model, musts: list[Link], names: Names) -> Iterator[Shortage]:
    pinned = _pinned(model)
    places = (
        (link, day, shift, sorted(people.intersection(link.people)))
        for link in (musts if pinned else ())
        for day in pinned.keys() & link.days
        for shift, people in pinned[day].items()
        if link.shifts >> shift & 1
    )
    for link, day, shift, people in places:
        if isinstance(link, Company):
            mates = list(islice((mate for mate in link.mates if model.allowed[mate][day] >> shift & 1), 2))
            people = [person for person in people if mates in ([], [person])]
            text = _("{who} must work {shift} on {date}, but nobody whom they need beside them can.")
            concerned, most = [*people, *link.mates], 0
        elif link.role is None and link.high is not None:
            text = _("{who} must work {shift} on {date}, but only {most} of them may.")
            concerned, most = people, link.high
        else:
            continue
        if len(people) > most:
            text = text.format(
                who=names.who([model.problem.employees[person].id for person in people]),
                shift=names.shift(model.problem.shifts[shift].code),
                date=names.date(model.calendar.date(day)),
                most=most,
            )
            yield Shortage(text, [link], [day], 1 << shift, concerned, people)


def _minimums_that_do_not_fit(model: Model, musts: list[Link], names: Names) -> Iterator[Shortage]:
    room: dict[tuple[int, int], int] = {}
    for cap in musts:
        if isinstance(cap, HeadCount) and cap.high is not None and cap.role is None:
            most = cap.high + len(model.people) - len(cap.people)
            for place in product(cap.days, shifts_in(cap.shifts)):
                room[place] = min(most, room.get(place, most))
    alike: dict[tuple[Measure, int, range], list[tuple[Tally, Window]]] = defaultdict(list)
    for tally in model.primitives if room else ():
        if isinstance(tally, Tally) and tally.weight is None:
            for window in tally.windows:
                if window.low and len(window.groups) in (0, len(window.days)):
                    alike[tally.measure, tally.shifts, window.span].append((tally, window))
    for (measure, shifts, span), minimums in alike.items():
        least: dict[int, int] = {}
        for tally, window in sorted(minimums, key=lambda entry: entry[1].low):
            least |= dict.fromkeys(tally.people, window.low)
        days = sorted({day for _tally, window in minimums for day in window.days})
        supply = sum(
            room.get((day, shift), len(least))
            * (model.calendar.minutes[day][shift] if measure is Measure.MINUTES else 1)
            for day in days
            for shift in shifts_in(model.open[day] & shifts)
        )
        if len(least) > 1 and sum(least.values()) > supply:
            text = _("Between them, people must work at least {needed} {span}, but the cover has room for {most}.")
            text = text.format(
                needed=amount_words(*minimums[0], sum(least.values())),
                span=names.span([model.calendar.date(day) for day in (span[0], span[-1])]),
                most=amount_words(*minimums[0], supply),
            )
            yield Shortage(text, [tally for tally, _window in minimums], days, shifts, model.people, sorted(least))
