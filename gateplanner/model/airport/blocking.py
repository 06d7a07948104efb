"""Gates that share apron space: MARS stands, and neighbours whose wingtips come too close."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.arrays import Bools, Ints, freeze_fields

NEVER = 127


@dataclass(frozen=True, eq=False)
class Blocking:
    blocks_from: Ints
    """[g, h]: the smallest size rank that, standing at g, makes h unusable; NEVER if none does."""

    def __post_init__(self) -> None:
        freeze_fields(self)

    @property
    def linked(self) -> Bools:
        """[g, h]: whether either gate can block the other."""
        blocks = self.blocks_from < NEVER
        return blocks | blocks.T

    def blocked(self, gate: Ints, size: Ints, other_gate: Ints, other_size: Ints) -> Bools:
        """Whether two aircraft on different gates exclude each other."""
        return (size >= self.blocks_from[gate, other_gate]) | (other_size >= self.blocks_from[other_gate, gate])


def blocking_of(terminal: Terminal) -> Blocking:
    count = len(terminal.gates)
    blocks_from = np.full((count, count), NEVER, np.int8)
    for position, gate in enumerate(terminal.gates):
        for block in gate.blocks:
            rank = SIZES.index(block.above) + 1 if block.above else 0
            other = terminal.index[block.gate]
            blocks_from[position, other] = min(rank, blocks_from[position, other])
    return Blocking(blocks_from)
