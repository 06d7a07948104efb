"""Two stays that need the same apron space keep the buffer between them: on one gate, or on gates that block."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.blocking import NEVER
from gateplanner.model.arrays import Bools, Ints, row_classes
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import PairRule, StayPairs

_NOT_SET = -1


def buffer_table(airport: Airport) -> Ints:
    """[size, gate]: how long the gate stays empty after an aircraft of that size.

    That is the gate's own buffer or that of the size, the longer if both are set, and else the default.
    """
    by_size = dict(airport.settings.size_buffers_min)
    of_size = [by_size.get(letter, _NOT_SET) for letter in SIZES]
    of_gate = [_NOT_SET if gate.buffer_min is None else gate.buffer_min for gate in airport.terminal.gates]
    table = np.maximum(np.array(of_size, np.int16)[:, None], np.array(of_gate, np.int16))
    table[table == _NOT_SET] = airport.settings.buffer_min
    return table


class Separation(PairRule):
    """What the buffer and blocks have in common. The search and the integer program are built around these two."""

    reads_move_times = False

    def __init__(self, airport: Airport) -> None:
        self._buffer_min = buffer_table(airport)

    def reach_min(self, case: Case) -> int:
        return int(self._buffer_min[np.unique(case.traffic.size)].max(initial=0))

    def broken(self, pairs: StayPairs) -> Bools:
        buffer_min = self._buffer_min[pairs.stays.size[pairs.first], pairs.first_gate]
        return pairs.share_space & (pairs.separation_min < buffer_min)

    def explain(self, pairs: StayPairs, row: int, stay: int) -> str:
        other = pairs.other_label(row, stay)
        separation = int(pairs.separation_min[row])
        if separation < 0:
            return f"Overlaps {other}" if pairs.same_gate[row] else f"Blocked by {other}"
        first = pairs.first[row]
        buffer_min = self._buffer_min[pairs.stays.size[first], pairs.first_gate[row]]
        return f"Only {separation} min {'before' if stay == first else 'after'} {other}; the buffer is {buffer_min}"


class Buffer(Separation):
    name = "Buffer"

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        yield cls(case.airport)

    def links(self, case: Case) -> Ints:
        return np.diag(row_classes(self._buffer_min.T) + 1)

    def describe(self, case: Case, gate: int) -> str:
        own = case.terminal.gates[gate].buffer_min
        return "" if own is None else f"Buffer: {own} min"


class Blocks(Separation):
    name = "Blocks"

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        if case.airport.blocking.linked.any():
            yield cls(case.airport)

    def links(self, case: Case) -> Ints:
        blocking = case.airport.blocking
        first, second = np.nonzero(blocking.linked)
        sizes = [blocking.blocks_from[first, second], blocking.blocks_from[second, first]]
        links = np.zeros(blocking.blocks_from.shape, np.int64)
        links[first, second] = row_classes(np.column_stack([*sizes, self._buffer_min.T[first]])) + 1
        return links

    def describe(self, case: Case, gate: int) -> str:
        blocks_from = case.airport.blocking.blocks_from[gate]
        entries = [
            case.terminal.names[other]
            + (f" (above size {SIZES[blocks_from[other] - 1]})" if blocks_from[other] else "")
            for other in np.flatnonzero(blocks_from < NEVER)
        ]
        return f"Blocks: {', '.join(entries)}" if entries else ""

    def explain(self, pairs: StayPairs, row: int, stay: int) -> str:
        """Names the planner's rule, if the block is one."""
        airport = pairs.stays.case.airport
        gates = {airport.terminal.names[pairs.first_gate[row]], airport.terminal.names[pairs.second_gate[row]]}
        in_force = (rule for rule in airport.exclusions if rule.enabled and rule.is_hard)
        name = next((f" (“{rule.name}”)" for rule in in_force if {rule.gate, rule.other} == gates), "")
        return super().explain(pairs, row, stay) + name
