"""Automata as layered graphs: unroll a machine over the period, multiply two graphs, merge equal states."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from scheduler.engine.rowsearch.arrays import Ints, Longs, Singles
from scheduler.engine.rowsearch.translate.machines import GateMachine, Machine


@dataclass(frozen=True, eq=False)
class Layer:
    """One day's arcs. Equal layers are one object, so work on a long period repeats no week's work."""

    successor: Ints  # [state, option]; -1 where barred
    cost: Singles
    shut_gates: Ints  # [state]


@dataclass(frozen=True)
class Graph:
    layers: list[Layer]
    starts: Ints  # for each of the people it was made for; -1 if no row can keep their must-rules

    @property
    def mean_states(self) -> float:
        return sum(len(layer.cost) for layer in self.layers) / len(self.layers)


class GraphMaker:
    def __init__(self, options: list[int], days: int) -> None:
        self._options, self._days = options, days
        self._layers: dict[bytes, Layer] = {}
        self._unrolled: dict[Any, Graph] = {}
        self._products: dict[tuple[Layer, Layer, bytes], tuple[Layer, Longs]] = {}
        self._merged: dict[tuple[Layer, bytes], tuple[Layer, Ints]] = {}

    def anything_goes(self, people: int) -> Graph:
        shape = 1, len(self._options)
        return Graph(
            [self._layer(np.zeros(shape), np.zeros(shape), np.zeros(1))] * self._days, np.zeros(people, np.int32)
        )

    def unroll(self, machine: Machine, histories: Sequence[list[int]]) -> Graph:
        past = range(-min(machine.memory, len(histories[0])), 0)
        looks = [machine.look(day) for day in past]
        after: dict[tuple[int, ...], Any] = {}
        starts = []
        for history in histories:
            if (recent := tuple(history[day] for day in past)) not in after:
                after[recent] = machine.first_state
                for look, worked in zip(looks, recent, strict=True):
                    after[recent], _ = machine.step(after[recent], look, worked)
            starts.append(after[recent])
        states = tuple(sorted(set(starts)))
        if (machine, states) not in self._unrolled:
            self._unrolled[machine, states] = self._unroll_from(machine, states)
        graph = self._unrolled[machine, states]
        return Graph(graph.layers, graph.starts[[states.index(start) for start in starts]])

    def _unroll_from(self, machine: Machine, states: tuple[Any, ...]) -> Graph:
        starts, layers = np.arange(len(states), dtype=np.int32), []
        known: dict[Any, tuple[Layer, tuple[Any, ...]]] = {}
        for day in range(self._days):
            key = look, _ = machine.look(day), states
            if key not in known:
                arcs = [[machine.step(state, look, option) for option in self._options] for state in states]
                reached = tuple(sorted({after for row in arcs for after, cost in row if cost < np.inf}))
                number = {state: n for n, state in enumerate(reached)}
                successor = [[number[after] if cost < np.inf else -1 for after, cost in row] for row in arcs]
                costs = [[cost for _after, cost in row] for row in arcs]
                gates = states if isinstance(machine, GateMachine) else [0] * len(states)
                known[key] = self._layer(np.array(successor), np.array(costs), np.array(gates)), reached
            layer, states = known[key]
            layers.append(layer)
        return self._minimise(layers, starts)

    def multiply(self, left: Graph, right: Graph, most_states: float = np.inf) -> Graph | None:
        """The graph that follows both, or None if some day would have more than `most_states`."""
        pairs, starts = _number_pairs(left.starts, right.starts)
        layers = []
        for first, second in zip(left.layers, right.layers, strict=True):
            if len(pairs) > most_states:
                return None
            key = first, second, pairs.tobytes()
            if key not in self._products:
                a, b = pairs >> 32, pairs & 0xFFFFFFFF
                reached, successor = _number_pairs(first.successor[a], second.successor[b])
                gates = first.shut_gates[a] | second.shut_gates[b]
                self._products[key] = self._layer(successor, first.cost[a] + second.cost[b], gates), reached
            layer, pairs = self._products[key]
            layers.append(layer)
        return self._minimise(layers, starts)

    def _minimise(self, layers: list[Layer], starts: Ints) -> Graph:
        """From the last day back: drops dead ends, and merges states whose futures cost the same."""
        # Every numbering ends in an extra -1, so that a barred arc's -1 maps to itself.
        numbering = np.append(np.zeros(layers[-1].successor.max(initial=-1) + 1, np.int32), np.int32(-1))
        merged = []
        for layer in reversed(layers):
            key = layer, numbering.tobytes()
            if key not in self._merged:
                self._merged[key] = self._merge_states(layer, numbering[layer.successor])
            smaller, numbering = self._merged[key]
            merged.append(smaller)
        return Graph(merged[::-1], numbering[starts])

    def _merge_states(self, layer: Layer, successor: Ints) -> tuple[Layer, Ints]:
        cost = np.where(successor < 0, np.float32(0), layer.cost)
        futures = np.column_stack([successor, cost.view(np.int32), layer.shut_gates])
        numbering = np.full(len(futures) + 1, -1, np.int32)
        numbers: dict[bytes, int] = {}
        kept: list[int] = []
        for state in np.flatnonzero((successor >= 0).any(axis=1)).tolist():
            numbering[state] = number = numbers.setdefault(futures[state].tobytes(), len(numbers))
            if number == len(kept):
                kept.append(state)
        return self._layer(successor[kept], cost[kept], layer.shut_gates[kept]), numbering

    def _layer(self, successor: np.ndarray, cost: np.ndarray, shut_gates: np.ndarray) -> Layer:
        successor = successor.astype(np.int32).reshape(-1, len(self._options))
        cost = np.where(successor < 0, 0, cost.reshape(successor.shape)).astype(np.float32)
        layer = Layer(successor, cost, shut_gates.astype(np.int32))
        return self._layers.setdefault(successor.tobytes() + cost.tobytes() + layer.shut_gates.tobytes(), layer)


def _number_pairs(left: Ints, right: Ints) -> tuple[Longs, Ints]:
    """The distinct pairs of states, each packed in one number, and each pair's place among them (-1 if barred)."""
    alive = (left >= 0) & (right >= 0)
    packed = left.astype(np.int64) << 32 | right
    pairs = np.unique(packed[alive])
    return pairs, np.where(alive, np.searchsorted(pairs, packed), -1).astype(np.int32)
