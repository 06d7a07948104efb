"""A pushback keeps a gap from arrivals and pushbacks at neighbouring gates."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Self

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import PairRule, StayPairs


class PushbackGap(PairRule):
    name = "Pushback gap"

    def __init__(self, gap_min: int) -> None:
        self.gap_min = gap_min

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        if case.settings.pushback_gap_min:
            yield cls(case.settings.pushback_gap_min)

    def links(self, case: Case) -> Bools:
        """The neighbours that the gates list; if none lists any, gates that follow each other in a pier."""
        terminal = case.terminal
        listed = [
            (position, terminal.index[name]) for position, gate in enumerate(terminal.gates) for name in gate.neighbours
        ]
        piers = ([gate for gate in pier if terminal.gates[gate].in_use] for pier in terminal.piers.values())
        in_piers = [pair for pier in piers for pair in pairwise(pier)]
        adjacent = np.zeros((len(terminal.gates),) * 2, bool)
        for gate, other in listed or in_piers:
            adjacent[gate, other] = True
        return adjacent | adjacent.T

    def reach_min(self, case: Case) -> int:
        return self.gap_min

    def broken(self, pairs: StayPairs) -> Bools:
        first_in, first_out = pairs.move_times(pairs.first, pairs.first_gate)
        second_in, second_out = pairs.move_times(pairs.second, pairs.second_gate)
        gaps = np.abs([first_out - second_in, first_out - second_out, first_in - second_out])
        return np.asarray((gaps < self.gap_min).any(0))

    def explain(self, pairs: StayPairs, row: int, stay: int) -> str:
        return (
            f"Pushback conflict with {pairs.other_label(row, stay)}: {self.gap_min} min are needed between their moves"
        )

    def describe(self, case: Case, gate: int) -> str:
        return ""
