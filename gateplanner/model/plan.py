"""A plan: who goes where."""

from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import ArrayLike

from gateplanner.model.arrays import Bools, Ints, frozen_copy

UNGATED = -1
ARRIVAL, PARKING, DEPARTURE = range(3)
"""The columns of `Plan.gates`."""


@dataclass(frozen=True, eq=False)
class Plan:
    """One row for each turn of a case; gates are positions in its terminal.

    A turn that is not split has the same gate in all three columns. Column ARRIVAL is always a gate that passengers
    use: for a split turn with only a departure it repeats DEPARTURE, and the other way round.
    """

    gates: Ints
    split: Bools
    pinned: Bools
    published: Ints
    """Like `gates`: what was last handed over, UNGATED where nothing was."""

    def __post_init__(self) -> None:
        for name, dtype in (("gates", np.int32), ("split", bool), ("pinned", bool), ("published", np.int32)):
            object.__setattr__(self, name, frozen_copy(getattr(self, name), dtype))

    @classmethod
    def empty(cls, turns: int) -> "Plan":
        return cls.of(np.full(turns, UNGATED))

    @classmethod
    def of(cls, gate: ArrayLike, pinned: ArrayLike = False) -> "Plan":
        """A plan with no tows and nothing published, from one gate a turn."""
        gates = np.repeat(np.asarray(gate, np.int32).reshape(-1, 1), 3, 1)
        nothing = np.zeros(len(gates), bool)
        return cls(gates, nothing, nothing | np.asarray(pinned, bool), np.full_like(gates, UNGATED))

    def __len__(self) -> int:
        return len(self.gates)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and all(
            np.array_equal(getattr(self, field.name), getattr(other, field.name)) for field in fields(self)
        )

    @property
    def gate(self) -> Ints:
        """Each turn's gate; for a split turn, the one it arrives at."""
        return self.gates[:, ARRIVAL]

    @property
    def ungated(self) -> Bools:
        """Turns that lack a stand for any part of their stay."""
        return np.asarray((self.gates == UNGATED).any(1))

    @property
    def changed(self) -> Bools:
        """Turns whose passengers are no longer at the gate that was published."""
        ends = [ARRIVAL, DEPARTURE]
        return np.asarray(((self.published != UNGATED) & (self.published != self.gates))[:, ends].any(1))

    def moved_from(self, other: "Plan") -> Bools:
        return np.asarray((self.gates != other.gates).any(1))

    def with_pins(self, turns: ArrayLike, pinned: bool) -> "Plan":
        """A turn without a gate has nothing to be pinned to, and stays unpinned."""
        pins = self.pinned.copy()
        rows = np.asarray(turns, np.int64)
        pins[rows] = pinned & ~self.ungated[rows]
        return replace(self, pinned=pins)

    def publish(self) -> "Plan":
        return replace(self, published=self.gates)
