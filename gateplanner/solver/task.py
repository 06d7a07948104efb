"""What a run may change, and the places that are open to each stay."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.pairs import relate
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.stays import Stays, stays_of
from gateplanner.solver.tables import AWAY, FORBIDDEN, NO_STAND, REMOTE


@dataclass(frozen=True, eq=False)
class Task:
    case: Case
    plan: Plan
    movable: Bools
    """By turn; pinned turns are already left out."""
    home: Plan | None = None
    """Where gate changes are counted: the plan they are counted from."""
    changes_first: bool = False
    """Whether fewer changes outrank fewer remote stands and any cost, as in a repair."""
    max_changes: int | None = None

    @classmethod
    def of(cls, case: Case, plan: Plan | None, movable: Bools | None = None) -> "Task":
        plan = Plan.empty(len(case.turns)) if plan is None else plan
        return cls(case, plan, ~plan.pinned if movable is None else np.asarray(movable, bool) & ~plan.pinned)

    @cached_property
    def stays(self) -> Stays:
        return stays_of(self.case, self.plan)

    @cached_property
    def free(self) -> Bools:
        """By stay."""
        return self.movable[self.stays.turn]

    @cached_property
    def fixed_gates(self) -> Ints:
        return np.where(self.free, UNGATED, self.stays.gates_in(self.plan))

    @cached_property
    def hard_reach_min(self) -> int:
        """Stays this far apart break no rule together."""
        return max(int(self.stays.buffer_min.max(initial=0)), self.case.settings.pushback_gap_min)

    @cached_property
    def allowed(self) -> Bools:
        """[stay, gate]: it fits, and breaks no rule with a stay that cannot move."""
        allowed = self.stays.misfit == 0
        for stay in np.flatnonzero(self.fixed_gates != UNGATED):
            self.exclude(allowed, int(stay), int(self.fixed_gates[stay]))
        return allowed

    def exclude(self, allowed: Bools, stay: int, gate: int) -> None:
        """Strike from `allowed` every place that `stay` rules out by standing at `gate`."""
        stays = self.stays
        neighbours = self.case.neighbours
        reach = self.hard_reach_min
        low = np.searchsorted(self._latest_end, stays.start[stay] - reach, "right")
        high = np.searchsorted(stays.start, stays.end[stay] + reach)
        related = neighbours.related[neighbours.first[gate] : neighbours.first[gate + 1]]
        if len(related) == 1 and not self._has_tows:
            allowed[low:stay, gate] &= stays.end[low:stay] + stays.buffer_min[low:stay, gate] <= stays.start[stay]
            allowed[stay + 1 : high, gate] &= (
                stays.start[stay + 1 : high] >= stays.end[stay] + stays.buffer_min[stay, gate]
            )
            return
        other = np.repeat(np.arange(low, high), len(related))
        there = np.tile(related, high - low)
        leads = stay < other
        first = np.minimum(stay, other)
        second = np.maximum(stay, other)
        pairs = relate(self.case, stays, first, second, np.where(leads, gate, there), np.where(leads, there, gate))
        broken = pairs.broken
        other = (pairs.first + pairs.second - stay)[broken]
        allowed[other, (pairs.first_gate + pairs.second_gate - gate)[broken]] = False

    @cached_property
    def _latest_end(self) -> Ints:
        return np.maximum.accumulate(self.stays.end)

    @cached_property
    def _has_tows(self) -> bool:
        return bool(self.plan.split.any())

    @property
    def overcautious(self) -> bool:
        """The search takes every part of a split turn to be towed, even one that stays put. Then it proves nothing."""
        return self._has_tows and self.case.settings.pushback_gap_min > 0

    @cached_property
    def remote(self) -> Bools:
        return np.array([gate.remote for gate in self.case.terminal.gates], bool)

    @cached_property
    def grade(self) -> Ints:
        """[stay, gate + 1]: the flags that rank a place before its cost does."""
        stays = self.stays
        grade = np.full((len(stays), len(self.remote) + 1), NO_STAND, np.uint8)
        grade[:, :-1] = REMOTE * np.outer(stays.share > 0, self.remote) + FORBIDDEN * (
            ~self.allowed & self.free[:, None]
        )
        if self.home is not None:
            home = stays.gates_in(self.home)
            housed = np.flatnonzero(home != UNGATED)
            grade[housed] += AWAY
            grade[housed, home[housed]] -= AWAY
        return grade

    @property
    def tiers(self) -> tuple[int, ...]:
        """The flags of a grade that count, the weightiest first."""
        return (NO_STAND, AWAY, REMOTE) if self.changes_first else (NO_STAND, REMOTE)

    def standing(self, gates: Ints) -> tuple[int, ...]:
        """How many turns have each of `tiers`; the lower is the better."""
        grades = self.grade[np.arange(len(gates)), gates]
        return tuple(len(np.unique(self.stays.turn[grades & flag > 0])) for flag in self.tiers)

    def placed(self, gates: Ints) -> Plan:
        return self.stays.placed(self.plan, gates)
