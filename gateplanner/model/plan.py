"""A plan: who goes where."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import ArrayLike

from gateplanner.model.arrays import Bools, Ints, frozen_copy
from gateplanner.model.errors import InputError

UNGATED = -1
ARRIVAL, PARKING, DEPARTURE = range(3)
"""The columns of `Plan.gates`."""
_GIVE_POSITIONS = "Give each gate by its position in the terminal, counted from 0, or -1 for none."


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
        for name in ("gates", "published"):
            object.__setattr__(self, name, _positions(getattr(self, name)))
        for name in ("split", "pinned"):
            object.__setattr__(self, name, frozen_copy(getattr(self, name), bool))
        turns = self.gates.shape[:1]
        if not (
            self.gates.shape == self.published.shape == (*turns, 3) and self.split.shape == self.pinned.shape == turns
        ):
            raise InputError("The parts of the plan differ in length. Give each of them one entry for each turn.")

    @classmethod
    def empty(cls, turns: int) -> "Plan":
        return cls.of(np.full(turns, UNGATED))

    @classmethod
    def of(cls, gate: ArrayLike, pinned: ArrayLike = False) -> "Plan":
        """A plan with no tows and nothing published, from one gate a turn."""
        gates = np.repeat(_positions(gate).reshape(-1, 1), 3, 1)
        pins = np.asarray(pinned, bool)
        if pins.size == 1:
            pins = np.full(len(gates), pins.item())
        return cls(gates, np.zeros(len(gates), bool), pins, np.full_like(gates, UNGATED))

    @classmethod
    def stacked(cls, plans: Sequence["Plan"]) -> "Plan":
        """One below the other."""
        return cls(*(np.concatenate([getattr(plan, field.name) for plan in plans]) for field in fields(cls)))

    def rows(self, rows: Ints | Bools) -> "Plan":
        """The plan of these turns alone."""
        return Plan(self.gates[rows], self.split[rows], self.pinned[rows], self.published[rows])

    def with_rows(self, rows: Ints, part: "Plan") -> "Plan":
        """The same plan with `part` in these rows."""
        arrays = {field.name: getattr(self, field.name).copy() for field in fields(self)}
        for name, array in arrays.items():
            array[rows] = getattr(part, name)
        return Plan(**arrays)

    def check_fits(self, turns: int, gates: int) -> None:
        """Refuse to be used with a case of another size."""
        if len(self) != turns:
            raise InputError(f"The plan has {len(self)} turns and the case has {turns}. Give one gate for each turn.")
        highest = max(self.gates.max(initial=UNGATED), self.published.max(initial=UNGATED))
        if highest >= gates:
            raise InputError(f"The plan names gate {highest}, and the terminal has {gates} gates. {_GIVE_POSITIONS}")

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

    def with_gates(self, gates: Ints) -> "Plan":
        """The same plan with another table of gates. A turn that loses a gate loses its pin."""
        loses_gate = ((gates == UNGATED) & (self.gates != UNGATED)).any(1)
        return replace(self, gates=gates, pinned=self.pinned & ~loses_gate)

    def with_pins(self, turns: ArrayLike, pinned: bool) -> "Plan":
        """A turn without a gate has nothing to be pinned to, and stays unpinned."""
        pins = self.pinned.copy()
        rows = np.asarray(turns, np.int64)
        pins[rows] = pinned & ~self.ungated[rows]
        return replace(self, pinned=pins)

    def publish(self) -> "Plan":
        return replace(self, published=self.gates)


def _positions(gates: ArrayLike) -> Ints:
    """Converting without a look would make gate 1 of 1.5, and of the gate that is named "1"."""
    try:
        given = np.asarray(gates)
    except ValueError:
        raise InputError(f"The plan's gates are not a table of numbers. {_GIVE_POSITIONS}") from None
    if given.dtype == object:
        given = np.array(given.tolist())
    if given.dtype.kind in "iuf":
        wrong = given[~((given >= UNGATED) & (given <= np.iinfo(np.int32).max) & (given == given.round()))]
    else:
        wrong = np.array([gate for gate in given.ravel().tolist() if type(gate) is not int], object)
    if wrong.size:
        raise InputError(f"The plan has {wrong.tolist()[0]!r} for a gate. {_GIVE_POSITIONS}")
    return frozen_copy(given, np.int32)
