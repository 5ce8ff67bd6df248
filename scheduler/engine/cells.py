"""Which cells a person may work at all."""

from collections.abc import Iterable

from scheduler.engine.primitives import CellPrice, Charge, HeadCount, Primitive


def allowed_shifts(open_shifts: list[int], people: int, primitives: Iterable[Primitive]) -> list[list[int]]:
    """By person and day: the open shifts, less those that a must bars whatever else is worked."""
    allowed = [list(open_shifts) for _person in range(people)]
    for primitive in primitives:
        if primitive.weight is not None:
            continue
        if isinstance(primitive, CellPrice) and primitive.charge is not Charge.IF_NONE:
            barred = primitive.shifts & ~primitive.expected
        elif isinstance(primitive, HeadCount) and primitive.high == 0 and primitive.role is None:
            barred = primitive.shifts
        else:
            continue
        for person in primitive.people:
            row = allowed[person]
            for day in primitive.days:
                row[day] &= ~barred
    return allowed
