"""Which problems are run, and for how long."""

from typing import NamedTuple

from benchmarks.instances import best_known

FAMILIES = ("nrp", "inrc2", "long", "wards", "fair", "split")
SOLVERS = ("etp", "cpsat")
WARD_SECONDS = {30: 5, 100: 15, 1000: 60}
FIRST_LONG_INSTANCE = 20


class Case(NamedTuple):
    family: str
    instance: str
    seconds: int
    solver: str


def cases_of(family: str, solver: str) -> list[Case]:
    if family in ("wards", "fair", "split"):
        suffix = "" if family == "wards" else f"-{family}"
        factor = 1 if family == "wards" else 2 if solver == "etp" else 20
        return [Case(family, f"ward-{size}{suffix}", factor * limit, solver) for size, limit in WARD_SECONDS.items()]
    limits = {"nrp": (30, 10, 3), "inrc2": (30,), "long": (60, 300)}[family]
    instances = [instance for instance in best_known() if _family_of(instance) == family]
    return [
        Case(family, name, limit, solver) for limit in limits[: None if solver == "etp" else 1] for name in instances
    ]


def _family_of(instance: str) -> str:
    if not instance.startswith("Instance"):
        return "inrc2"
    return "long" if int(instance.removeprefix("Instance")) >= FIRST_LONG_INSTANCE else "nrp"
