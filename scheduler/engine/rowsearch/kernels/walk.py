"""What a given row costs under the person's own rules."""

import numpy as np

from scheduler.engine.rowsearch.arrays import BROKEN, Automata, Floats, Ints, Tallies
from scheduler.engine.rowsearch.kernels.jit import kernel


@kernel
def walk_row(
    cost: Floats, automata: Automata, tallies: Tallies, person: int, row: Ints, shut_gates: Ints, used: Ints
) -> float:
    """The cost of a row of options. Also notes each day's shut gates and each tally's amount."""
    total = 0.0
    for day in range(len(row)):
        total += cost[person, day, row[day]]
    for n in range(automata.of_person.shape[1]):
        automaton, state = automata.of_person[person, n], automata.start[person, n]
        if automaton < 0:
            break
        for day in range(len(row)):
            at = automata.first_state[automata.layer[automaton, day]] + state
            state = automata.successor[at, row[day]]
            if state < 0:
                if n == 0:
                    return np.inf
                total += BROKEN
                break
            total += automata.cost[at, row[day]]
            if n == 0:
                shut_gates[day] = automata.shut_gates[at]
    first = tallies.start[person]
    for index in range(tallies.start[person + 1] - first):
        tally = tallies.spec[first + index]
        amount = 0
        for day in range(tally.first, tally.last + 1):
            if not shut_gates[day] & tally.gate:
                amount += tallies.amount[tally.series, day, row[day]]
        used[index] = amount
        total += tallies.curve[tally.curve + min(amount, tally.top)]
    return total
