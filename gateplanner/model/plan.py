"""A plan: who goes where."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace

import numpy as np
from numpy.typing import ArrayLike

from gateplanner.model.arrays import Bools, Ints, frozen_copy
from gateplanner.model.errors import InputError

UNGATED = -1
ARRIVAL, PARKING, DEPARTURE = range(3)
"""The columns of `Plan.gates`."""
UNTIL_TOWED_OFF, UNTIL_TOWED_ON, ALL_PARTS = range(1, 4)
"""The values of `Plan.pinned_parts`."""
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
    pinned_parts: Ints = field(default_factory=lambda: np.array(ALL_PARTS))
    """How many columns, from the first, a pin holds. An aircraft that is carried over from the day before is pinned
    only where it has been, so that it can still be towed, and leave from any gate."""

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
        parts = np.asarray(self.pinned_parts)
        if parts.shape not in ((), turns) or not ((parts >= 1) & (parts <= ALL_PARTS)).all():
            raise InputError(f"A pin holds 1 to {ALL_PARTS} parts of a turn. Give one such number for each turn.")
        object.__setattr__(self, "pinned_parts", frozen_copy(np.where(self.pinned, parts, ALL_PARTS), np.int8))

    @classmethod
    def empty(cls, turns: int) -> Plan:
        return cls.of(np.full(turns, UNGATED))

    @classmethod
    def of(cls, gate: ArrayLike, pinned: ArrayLike = False) -> Plan:
        """A plan with no tows and nothing published, from one gate a turn."""
        gates = np.repeat(_positions(gate).reshape(-1, 1), 3, 1)
        pins = np.asarray(pinned, bool)
        if pins.size == 1:
            pins = np.full(len(gates), pins.item())
        return cls(gates, np.zeros(len(gates), bool), pins, np.full_like(gates, UNGATED))

    @classmethod
    def stacked(cls, plans: Sequence[Plan]) -> Plan:
        """One below the other."""
        return cls(*(np.concatenate([getattr(plan, one.name) for plan in plans]) for one in fields(cls)))

    def rows(self, rows: Ints | Bools) -> Plan:
        """The plan of these turns alone."""
        return Plan(*(getattr(self, one.name)[rows] for one in fields(self)))

    def with_rows(self, rows: Ints, part: Plan) -> Plan:
        """The same plan with `part` in these rows."""
        arrays = {one.name: getattr(self, one.name).copy() for one in fields(self)}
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
            np.array_equal(getattr(self, one.name), getattr(other, one.name)) for one in fields(self)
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
    def held(self) -> Bools:
        """Like `gates`: the parts that a pin holds."""
        return np.asarray(self.pinned[:, None] & (np.arange(ALL_PARTS) < self.pinned_parts[:, None]))

    @property
    def wholly_pinned(self) -> Bools:
        return np.asarray(self.pinned & (self.pinned_parts == ALL_PARTS))

    @property
    def pinned_in_part(self) -> Bools:
        return np.asarray(self.pinned_parts < ALL_PARTS)

    @property
    def changed(self) -> Bools:
        """Turns whose passengers are no longer at the gate that was published."""
        ends = [ARRIVAL, DEPARTURE]
        return np.asarray(((self.published != UNGATED) & (self.published != self.gates))[:, ends].any(1))

    def moved_from(self, other: Plan) -> Bools:
        return np.asarray((self.gates != other.gates).any(1))

    def moves_pins_of(self, other: Plan) -> Bools:
        """Turns with a part that is not where `other` has pinned it."""
        return np.asarray(((self.gates != other.gates) & other.held).any(1))

    def with_gates(self, gates: Ints) -> Plan:
        """The same plan with another table of gates. A turn that loses a pinned gate loses its pin."""
        loses_gate = ((gates == UNGATED) & (self.gates != UNGATED) & self.held).any(1)
        return replace(self, gates=gates, pinned=self.pinned & ~loses_gate)

    def with_pins(self, turns: ArrayLike, pinned: bool) -> Plan:
        """The pins hold whole turns. A turn without a gate has nothing to be pinned to, and stays as it is."""
        rows = np.asarray(turns, np.int64)
        if pinned:
            rows = rows[~self.ungated[rows]]
        pins = self.pinned.copy()
        parts = self.pinned_parts.copy()
        pins[rows] = pinned
        parts[rows] = ALL_PARTS
        return replace(self, pinned=pins, pinned_parts=parts)

    def with_whole_pins(self, among: Bools | bool = True) -> Plan:
        """Of these turns, one that is pinned in part is pinned as a whole, or not at all if some part has no gate."""
        rows = np.flatnonzero(among & self.pinned_in_part)
        return self.with_pins(rows, False).with_pins(rows, True) if len(rows) else self

    def publish(self) -> Plan:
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
