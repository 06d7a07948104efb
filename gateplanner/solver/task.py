"""What a run may change, and the places that are open to each stay."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, UNGATED, Plan
from gateplanner.model.rules.rulebook import Rulebook, rulebook_of
from gateplanner.model.scoring.objective import Objective, objective_of
from gateplanner.model.stays import Stays, may_newly_split, stays_of
from gateplanner.solver.penalties import CHANGED, FORBIDDEN, NO_STAND, REMOTE


@dataclass(frozen=True, eq=False)
class Task:
    case: Case
    plan: Plan
    movable: Bools
    """[turn]: whether some part of it may move. Wholly pinned turns are already left out."""
    changes_from: Plan | None = None
    """The plan that gate changes are counted from, where they are counted."""
    changes_first: bool = False
    """Whether fewer changes outrank fewer remote stands and any cost, as in a repair."""
    max_changes: int | None = None

    @classmethod
    def of(cls, case: Case, plan: Plan | None, movable: Bools | None = None) -> Task:
        plan = Plan.empty(len(case.turns)) if plan is None else plan
        plan.check_fits(len(case.turns), len(case.terminal.gates))
        if movable is not None and np.shape(movable) not in ((), (1,), (len(plan),)):
            raise InputError(f"'movable' has {np.size(movable)} entries. Give one for each of the {len(plan)} turns.")
        return cls(case, plan, np.asarray(True if movable is None else movable, bool) & ~plan.wholly_pinned)

    @cached_property
    def stays(self) -> Stays:
        return stays_of(self.case, self.plan)

    @cached_property
    def objective(self) -> Objective:
        return objective_of(self.stays)

    @property
    def rulebook(self) -> Rulebook:
        return self.objective.rulebook

    @property
    def gate_count(self) -> int:
        return len(self.case.terminal.gates)

    @cached_property
    def free(self) -> Bools:
        """[stay]: whether it may move."""
        return self.movable[self.stays.turn] & ~self.stays.pinned_in(self.plan)

    @property
    def towable(self) -> Bools:
        """[turn]: whether it may be newly split."""
        return may_newly_split(self.case, self.plan) & self.movable

    @property
    def on_the_ground(self) -> Bools:
        """[stay]: a free part of an aircraft that is pinned where it has been."""
        return self.free & self.plan.pinned[self.stays.turn]

    @cached_property
    def last_stands(self) -> Ints:
        """[stay]: for one that is `on_the_ground`, its gate, or another if it must leave that.

        No search leaves it without any.
        """
        gates = np.full(len(self.stays), UNGATED)
        if not self.on_the_ground.any():
            return gates
        given = self.stays.gates_in(self.plan)
        allowed = self.allowed.copy()
        self.take_if_allowed(gates, allowed, np.where(self.on_the_ground, given, UNGATED))
        displaced = np.flatnonzero(self.on_the_ground & (gates == UNGATED) & (given != UNGATED))
        if len(displaced) and self.max_changes is None:  # those that it would evict could use up the changes
            is_vacant = allowed.copy()
            self.take_if_allowed(gates.copy(), is_vacant, given)
            for stay in displaced.tolist():
                if len(options := np.flatnonzero(allowed[stay])):
                    needs_bus = self.case.terminal.remote[options] & self.stays.has_passengers[stay]
                    gates[stay] = options[np.lexsort((needs_bus, ~is_vacant[stay, options]))[0]]
                    self.exclude(allowed, stay, int(gates[stay]))
        return gates

    @cached_property
    def fixed_gates(self) -> Ints:
        """[stay]: the gate of one that may not move, and UNGATED for the others."""
        return np.where(self.free, UNGATED, self.stays.gates_in(self.plan))

    @cached_property
    def allowed(self) -> Bools:
        """[stay, gate]: no rule forbids it, alone or together with a stay that may not move."""
        allowed = ~self.rulebook.forbidden
        for stay in np.flatnonzero(self.fixed_gates != UNGATED):
            self.exclude(allowed, int(stay), int(self.fixed_gates[stay]))
        return allowed

    def take_if_allowed(self, gates: Ints, allowed: Bools, wanted: Ints) -> None:
        """Free stays that have no entry in `gates` take the gate that they want, and `allowed` follows."""
        for stay in np.flatnonzero(self.free & (gates == UNGATED) & (wanted != UNGATED)).tolist():
            if allowed[stay, wanted[stay]]:
                gates[stay] = wanted[stay]
                self.exclude(allowed, stay, int(wanted[stay]))

    def exclude(self, allowed: Bools, stay: int, gate: int) -> None:
        """Strike from `allowed` every place that `stay` rules out by standing at `gate`."""
        stays = self.stays
        rulebook = self.rulebook
        low = np.searchsorted(self._latest_end, stays.start[stay] - rulebook.reach_min, "right")
        high = np.searchsorted(stays.start, stays.end[stay] + rulebook.reach_min)
        if rulebook.only_buffer[gate]:  # most gates; this is much faster than asking each rule
            buffer_min = rulebook.buffer_min[:, gate]
            earlier = stays.end[low:stay] + buffer_min[low:stay] <= stays.start[stay]
            later = stays.start[stay + 1 : high] >= stays.end[stay] + buffer_min[stay]
            if self._has_tows:
                earlier |= stays.turn[low:stay] == stays.turn[stay]
                later |= stays.turn[stay + 1 : high] == stays.turn[stay]
            allowed[low:stay, gate] &= earlier
            allowed[stay + 1 : high, gate] &= later
            return
        related = rulebook.related_to(gate)
        others = np.repeat(np.arange(low, high), len(related))
        verdicts = rulebook.judge_stay(stay, np.full(len(others), gate), others, np.tile(related, high - low))
        pairs = verdicts.pairs
        leads = pairs.first == stay
        other = np.where(leads, pairs.second, pairs.first)
        other_gate = np.where(leads, pairs.second_gate, pairs.first_gate)
        allowed[other[verdicts.broken], other_gate[verdicts.broken]] = False

    @cached_property
    def _latest_end(self) -> Ints:
        return np.maximum.accumulate(self.stays.end)

    @cached_property
    def _has_tows(self) -> bool:
        return bool(self.plan.split.any())

    @property
    def assumes_every_part_is_towed(self) -> bool:
        """The search takes every part of a split turn to be towed, even one that stays put. Then it proves nothing."""
        return self._has_tows and any(applied.rule.reads_move_times for applied in self.rulebook.pair_rules)

    @property
    def splits_close_gates(self) -> bool:
        """Whether a rule, such as one about parking, keeps a part off a gate where its turn might stay as a whole."""
        parts = np.flatnonzero(self.plan.split[self.stays.turn] & self.free)
        if not len(parts):
            return False
        whole = stays_of(self.case, Plan.empty(len(self.plan)))
        closed_to_whole = rulebook_of(whole).forbidden[whole.index[self.stays.turn[parts], ARRIVAL]]
        return bool((self.rulebook.forbidden[parts] & ~closed_to_whole).any())

    @cached_property
    def penalty(self) -> Ints:
        """[stay, gate + 1]: the flags of `penalties`."""
        stays = self.stays
        penalty = np.full((len(stays), self.gate_count + 1), NO_STAND, np.uint8)
        needs_bus = np.outer(stays.has_passengers, self.case.terminal.remote)
        penalty[:, :-1] = REMOTE * needs_bus + FORBIDDEN * (~self.allowed & self.free[:, None])
        penalty[self.last_stands != UNGATED, UNGATED] |= FORBIDDEN
        if self.changes_from is not None:
            before = stays.gates_in(self.changes_from)
            had_gate = np.flatnonzero(before != UNGATED)
            penalty[had_gate] += CHANGED
            penalty[had_gate, before[had_gate]] -= CHANGED
        return penalty

    @property
    def avoidable_soft_cost(self) -> Floats:
        """[stay, gate + 1]: what soft rules charge beyond what they do at the stay's cheapest allowed place."""
        soft_cost = self.rulebook.soft_cost
        cheapest = np.where(self.penalty < FORBIDDEN, soft_cost, np.inf).min(1, keepdims=True)
        return soft_cost - cheapest

    @property
    def priorities(self) -> tuple[int, ...]:
        """The flags that count in this run, the weightiest first."""
        return (NO_STAND, CHANGED, REMOTE) if self.changes_first else (NO_STAND, REMOTE)

    def penalty_counts(self, gates: Ints) -> tuple[int, ...]:
        """How many turns have each of `priorities`; the lower tuple is the better plan."""
        penalty = self.penalty[np.arange(len(gates)), gates]
        return tuple(len(np.unique(self.stays.turn[penalty & flag > 0])) for flag in self.priorities)

    def placed(self, gates: Ints) -> Plan:
        return self.stays.placed(self.plan, gates)
