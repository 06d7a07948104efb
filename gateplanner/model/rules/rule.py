"""The two kinds of rule: about one stay at one gate, and about two stays at two gates."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.stays import NO_STAY, Stays


class Rule(ABC):
    name: str
    """What a planner calls it."""
    cost: float | None = None
    """None for a hard rule. For a soft one, the passenger minutes that breaking it costs."""
    negotiable = True
    """False for a rule of physics, such as a gate's size, whose easing is never suggested."""

    @classmethod
    @abstractmethod
    def in_case(cls, case: Case) -> Iterable[Self]:
        """The rules of this type that a case has: none, one or many."""

    def describe(self, case: Case, gate: int) -> str:
        """One line for the tooltip of a gate whose use it restricts; empty where the Gantt shows the rule by itself."""
        return self.name


class StayRule(Rule):
    """The stays that it `concerns` may not use the gates that it `touches`.

    A soft rule is paid once by each turn, also by one without a stand. The parts of a split turn share the cost.
    """

    @abstractmethod
    def concerns(self, stays: Stays) -> Bools:
        """[stay]."""

    @abstractmethod
    def touches(self, case: Case) -> Bools:
        """[gate]."""

    @abstractmethod
    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        """Why this stay breaks the rule at this gate."""

    @property
    def refusal(self) -> str:
        """What its gates are to a stay that no gate takes, as in `3 too small`."""
        return f"barred by “{self.name}”"


@dataclass(frozen=True, eq=False)
class StayPairs:
    """Pairs of stays of different turns, each supposed at a gate. `first` starts no later than `second`."""

    stays: Stays
    first: Ints
    second: Ints
    first_gate: Ints
    second_gate: Ints
    plan_gates: Ints | None = None
    """Where the other parts of split turns stand. Without it, each part is taken to be towed."""

    @cached_property
    def separation_min(self) -> Ints:
        """From the first one's end to the second one's start; negative if they overlap."""
        return self.stays.start[self.second] - self.stays.end[self.first]

    @cached_property
    def same_gate(self) -> Bools:
        return np.asarray(self.first_gate == self.second_gate)

    @cached_property
    def blocked(self) -> Bools:
        """On different gates that these two aircraft cannot use at once."""
        size = self.stays.size
        blocking = self.stays.case.airport.blocking
        return blocking.blocked(self.first_gate, size[self.first], self.second_gate, size[self.second])

    @cached_property
    def share_space(self) -> Bools:
        """One of the two would have to wait for the other to leave."""
        return self.same_gate | self.blocked

    @property
    def overlap(self) -> Bools:
        return self.share_space & (self.separation_min < 0)

    def move_times(self, stay: Ints, gate: Ints) -> tuple[Floats, Floats]:
        """When one side of the pairs moves onto its gate and off it; NaN where it does not."""
        stays = self.stays
        moves_in = stays.moves_in[stay]
        moves_out = stays.moves_out[stay]
        if self.plan_gates is not None:
            previous = stays.previous[stay]
            following = stays.following[stay]
            moves_in = moves_in & ((previous == NO_STAY) | (self.plan_gates[previous] != gate))
            moves_out = moves_out & ((following == NO_STAY) | (self.plan_gates[following] != gate))
        return np.where(moves_in, stays.start[stay], np.nan), np.where(moves_out, stays.end[stay], np.nan)

    def other_label(self, row: int, stay: int) -> str:
        """The other stay of a pair, with its gate if that is another one."""
        is_first = stay == self.first[row]
        label = self.stays.label(self.second[row] if is_first else self.first[row])
        if self.same_gate[row]:
            return label
        gate = self.second_gate[row] if is_first else self.first_gate[row]
        return f"{label} at {self.stays.case.terminal.names[gate]}"


class PairRule(Rule):
    """Two stays may not stand at gates that it `links`, where they fail its test. Each pair pays for a soft rule."""

    reads_move_times = True
    """Whether its test may call `StayPairs.move_times`. If it does not, say so: proofs then hold with tows too."""

    @abstractmethod
    def links(self, case: Case) -> Ints | Bools:
        """[first gate, second gate]: zero where the rule says nothing.

        Pairs of gates with the same value must be alike to its test, since the search tests one of each value.
        """

    @abstractmethod
    def reach_min(self, case: Case) -> int:
        """Stays with at least this separation never break it."""

    @abstractmethod
    def broken(self, pairs: StayPairs) -> Bools:
        """Its test. The answer counts only for pairs at linked gates."""

    @abstractmethod
    def explain(self, pairs: StayPairs, row: int, stay: int) -> str:
        """Why one of the pairs breaks it, as seen from one of its two stays."""
