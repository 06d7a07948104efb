"""Every way in which a case's turns may stand: whole or towed, and at which gates."""

from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.plan import ALL_PARTS, PARKING, UNGATED, Plan
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.stays import may_newly_split, stays_of

_END_OF_TIME = np.iinfo(np.int64).max


def towable_turns(case: Case, plan: Plan) -> Bools:
    """Those that the plan splits already, and all long stays if the airport tows automatically; but no pinned ones."""
    return (plan.split & ~plan.held[:, PARKING]) | may_newly_split(case, plan)


class Choices:
    """The stays that a program chooses among. Each turn that may be towed is split here.

    Its parts can all take one gate, which as a rule is as good as staying whole. Where a rule may tell the two apart,
    the turn also has a twin that is whole, and at most one of the two gets a stand. With `exact`, each has a twin.
    """

    def __init__(self, case: Case, plan: Plan, *, exact: bool) -> None:
        self.case = case
        self.plan = plan
        towable = towable_turns(case, plan)
        self._split = plan.split | towable
        needs_twin = towable & ~plan.pinned
        self.twinned = np.flatnonzero(needs_twin if exact else needs_twin & _loses_a_gate_if_split(case, self._split))
        self.twins = len(case.turns) + np.arange(len(self.twinned))

        originals = (case.turns[row] for row in self.twinned)
        twins = tuple(replace(turn, id=unused_name(f"{turn.id} whole ", case.index)) for turn in originals)
        with_twins = case.with_schedule(turns=(*case.turns, *twins)) if twins else case
        split = np.append(self._split, np.zeros(len(twins), bool))
        self.stays = stays_of(with_twins, replace(Plan.empty(len(split)), split=split))
        self.rulebook = rulebook_of(self.stays)
        self.allowed = np.column_stack([~self.rulebook.forbidden, np.ones(len(self.stays), bool)])
        """[stay, gate + 1]. A pinned stay has only its own gate. The rest of its turn needs one, and may stay put."""
        rows, columns = np.nonzero(np.repeat(plan.pinned[:, None], ALL_PARTS, 1))
        parts = self.stays.index[rows, columns]
        is_pinned = self.stays.pinned_in(Plan.stacked([plan, Plan.empty(len(twins))]))
        self.allowed[is_pinned] = False
        self.allowed[parts, UNGATED] = False
        self.allowed[parts, plan.gates[rows, columns]] = True
        self.already_there = is_pinned & (self.stays.start <= self.stays.start[~is_pinned].min(initial=_END_OF_TIME))
        """[stay]: pinned, and on its gate before any free one comes. It matters only which class of gate that is."""

    @property
    def homeless(self) -> Bools:
        """[turn]: no stand takes it, even an empty one."""
        stay_has_stand = np.asarray(self.allowed[:, :UNGATED].any(1))
        has_stand = np.asarray(stay_has_stand[self.stays.index].all(1))
        has_stand[self.twinned] |= has_stand[self.twins]
        return np.asarray(~has_stand[: len(self.plan)])

    def read(self, chosen: Bools) -> tuple[Plan, Bools]:
        """From the gates [stay, gate] chosen here: a plan with its splits and pins alone, and its stays' gates."""
        source = np.arange(len(self.plan))
        stays_whole = chosen[self.stays.index[self.twins, 0]].any(1)
        source[self.twinned[stays_whole]] = self.twins[stays_whole]
        split = self._split.copy()
        split[self.twinned[stays_whole]] = False
        plan = replace(only_pins(self.plan), split=split)
        stays = stays_of(self.case, plan)
        return plan, chosen[self.stays.index[source[stays.turn], stays.column]]


def _loses_a_gate_if_split(case: Case, split: Bools) -> Bools:
    """[turn]: some gate takes it whole, but not each of its parts."""
    if not split.any():
        return split
    whole = Plan.empty(len(split))
    return np.asarray((~forbidden_to_turns(case, whole) & forbidden_to_turns(case, replace(whole, split=split))).any(1))


def forbidden_to_turns(case: Case, plan: Plan) -> Bools:
    """[turn, gate]: a rule keeps the turn, or a part of it, off the gate."""
    stays = stays_of(case, plan)
    return np.asarray(rulebook_of(stays).forbidden[stays.index].any(1))


def without_gates(plan: Plan, turns: Bools) -> Plan:
    return replace(plan, gates=np.where(turns[:, None], UNGATED, plan.gates), pinned=plan.pinned & ~turns)


def only_pins(plan: Plan) -> Plan:
    return without_gates(plan, ~plan.pinned)


def count_ungated(plan: Plan) -> int:
    return int(plan.ungated.sum())


def stands_used(plan: Plan, gate_count: int) -> Bools:
    """[gate]."""
    gates: Ints = plan.gates[plan.gates != UNGATED]
    return np.bincount(gates, minlength=gate_count) > 0
