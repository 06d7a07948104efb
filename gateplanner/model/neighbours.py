"""Which gates get in each other's way."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gateplanner.model.aircraft import SIZES
from gateplanner.model.arrays import Bools, Ints, freeze_fields, spans
from gateplanner.model.terminal import Terminal

NEVER = 127


@dataclass(frozen=True, eq=False)
class Neighbours:
    blocks_from: Ints
    """[g, h]: the smallest size rank that, standing at g, makes h unusable; NEVER if none does."""
    adjacent: Bools
    """[g, h]: whether the pushback gap applies between them. All false while that rule is off."""
    first: Ints
    related: Ints
    """`related[first[g]:first[g + 1]]` is g itself and every gate it blocks, is blocked by or is adjacent to."""

    def __post_init__(self) -> None:
        freeze_fields(self)

    def around(self, gates: Ints) -> tuple[Ints, Ints]:
        """Every (position in `gates`, gate related to that one)."""
        row, position = spans(self.first[gates], self.first[gates + 1])
        return row, self.related[position]

    def blocked(self, gate: Ints, size: Ints, other_gate: Ints, other_size: Ints) -> Bools:
        """Whether two aircraft on different gates exclude each other."""
        return (size >= self.blocks_from[gate, other_gate]) | (other_size >= self.blocks_from[other_gate, gate])


def neighbours_of(terminal: Terminal, pushback_rule: bool) -> Neighbours:
    count = len(terminal.gates)
    index = terminal.index
    blocks_from = np.full((count, count), NEVER, np.int8)
    for g, gate in enumerate(terminal.gates):
        for block in gate.blocks:
            rank = SIZES.index(block.above) + 1 if block.above else 0
            blocks_from[g, index[block.gate]] = min(rank, blocks_from[g, index[block.gate]])
    adjacent = np.zeros((count, count), bool)
    if pushback_rule:
        listed = [(g, index[name]) for g, gate in enumerate(terminal.gates) for name in gate.neighbours]
        for g, h in listed or [pair for pier in terminal.piers.values() for pair in pairwise(pier)]:
            adjacent[g, h] = adjacent[h, g] = True
    linked = (blocks_from < NEVER) | (blocks_from.T < NEVER) | adjacent | np.eye(count, dtype=bool)
    return Neighbours(blocks_from, adjacent, np.append(0, np.cumsum(linked.sum(1))), np.nonzero(linked)[1])
