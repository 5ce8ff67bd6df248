"""The prices of the links, and what they make each of a person's choices cost."""

from scheduler.engine.rowsearch.arrays import Floats, Links, Mix, Rows, Visit
from scheduler.engine.rowsearch.kernels.jit import inlined, kernel


@inlined
def price_of(need: Floats, slope: Floats, link: int, anchor: float, crew: float, stiffness: float) -> float:
    """The slope of the link's cost, with each kink smoothed into a ramp: an augmented Lagrangian's price."""
    price = slope[link, need.shape[1]]
    for kink in range(need.shape[1]):
        price = max(price, min(slope[link, kink], anchor + stiffness * (need[link, kink] - crew)))
    return price


@inlined
def link_cost(links: Links, link: int, crew: float) -> float:
    cost = 0.0
    for kink in range(links.need.shape[1]):
        gap = links.need[link, kink] - crew
        cost += max(gap * links.under[link, kink], -gap * links.over[link, kink])
    return cost


@inlined
def add_to_crews(links: Links, mix: Mix, cell: int, mass: float, stiffness: float) -> None:
    for hit in range(links.start[cell], links.start[cell + 1]):
        link = links.link[hit]
        mix.crew[link] += mass * links.weight[hit]
        mix.price[link] = price_of(links.need, links.slope, link, mix.anchor[link], mix.crew[link], stiffness)


@kernel
def add_row(links: Links, mix: Mix, person: int, row: Rows, choices: int, mass: float, stiffness: float) -> None:
    """Counts `mass` of the row in the crews, and lets the prices follow."""
    for day in range(len(row)):
        add_to_crews(links, mix, (links.team[person] * len(row) + day) * choices + row[day], mass, stiffness)


@kernel
def trade_rows(
    links: Links, mix: Mix, person: int, old: Rows, new: Rows, choices: int, mass: float, visit: Visit
) -> None:
    for day in range(visit.first_day, visit.end_day):
        if old[day] != new[day]:
            origin = (links.team[person] * len(old) + day) * choices
            add_to_crews(links, mix, origin + old[day], -mass, visit.stiffness)
            add_to_crews(links, mix, origin + new[day], mass, visit.stiffness)


@kernel
def charge_prices(links: Links, price: Floats, person: int, first_day: int, end_day: int, cell: Floats) -> None:
    days, choices = cell.shape
    for day in range(first_day, end_day):
        origin = (links.team[person] * days + day) * choices
        for choice in range(choices):
            charge = 0.0
            for hit in range(links.start[origin + choice], links.start[origin + choice + 1]):
                charge -= links.weight[hit] * price[links.link[hit]]
            cell[day, choice] = charge


@kernel
def charge_true_costs(links: Links, crew: Floats, person: int, first_day: int, end_day: int, cell: Floats) -> None:
    """What each choice adds to the score, given crews that leave this person out."""
    days, choices = cell.shape
    for day in range(first_day, end_day):
        origin = (links.team[person] * days + day) * choices
        for choice in range(choices):
            charge = 0.0
            for hit in range(links.start[origin + choice], links.start[origin + choice + 1]):
                link = links.link[hit]
                charge += link_cost(links, link, crew[link] + links.weight[hit]) - link_cost(links, link, crew[link])
            cell[day, choice] = charge
