from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from django_stubs_ext import StrOrPromise


class Person(NamedTuple):
    name: str
    contract: str | None = None
    groups: Sequence[str] = ()
    roles: Sequence[str] = ()


@dataclass(frozen=True)
class Example:
    """A workplace to start from. Its rules name people by name, and are added to the starting rules."""

    title: StrOrPromise
    description: StrOrPromise
    shifts: Sequence[Mapping[str, Any]]
    people: Sequence[Person]
    # Given the Monday of this week, so that dated rules lie ahead.
    rules: Callable[[date], list[dict[str, Any]]]
    contracts: Mapping[str, float] = field(default_factory=dict)
    full_time_hours: float = 40
