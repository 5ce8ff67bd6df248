from collections.abc import Sequence
from typing import NamedTuple

from scheduler.engine.primitives import Primitive


class Shortage(NamedTuple):
    """A shortfall in indices."""

    text: str
    primitives: Sequence[Primitive]  # those that ask for too much
    days: Sequence[int]
    shifts: int
    people: Sequence[int]  # all whom the count took in
    able: Sequence[int]  # those of them who can do some of the work
