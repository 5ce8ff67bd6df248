"""How a module in this folder lists its area's addresses."""

from collections.abc import Callable
from dataclasses import dataclass

ANYONE = frozenset({"admin", "manager", "employee", "colleague", "outsider", "stranger"})
SIGNED_IN = ANYONE - {"stranger"}
MEMBERS = SIGNED_IN - {"outsider"}
MANAGERS = frozenset({"admin", "manager"})
ADMINS = frozenset({"admin"})
OWNER = frozenset({"employee"})


@dataclass(frozen=True)
class Route:
    """`arguments` makes what the address points at, in the given world, and returns the address's own arguments."""

    allowed: frozenset[str]
    arguments: Callable = lambda world: []
    method: str = "get"
