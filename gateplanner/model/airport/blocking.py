"""Gates that share apron space: MARS stands, and neighbours whose wingtips come too close."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.stand_rule import Exclusion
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


def smallest_size_above(letter: str) -> int:
    """As a rank in SIZES; 0 for no letter, which stands for any aircraft."""
    return SIZES.index(letter) + 1 if letter else 0


def blocking_of(terminal: Terminal, exclusions: Iterable[Exclusion]) -> Blocking:
    """From the gates' own blocks, and the hard exclusions that are switched on."""
    blocks = [(gate.name, block.gate, block.above) for gate in terminal.gates for block in gate.blocks]
    blocks += [(rule.gate, rule.other, rule.above) for rule in exclusions if rule.enabled and rule.is_hard]
    blocks_from = np.full((len(terminal.gates),) * 2, NEVER, np.int8)
    for gate, other, above in blocks:
        pair = (terminal.index[gate], terminal.index[other])
        blocks_from[pair] = min(smallest_size_above(above), blocks_from[pair])
    return Blocking(blocks_from)
