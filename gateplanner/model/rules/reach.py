"""Which flights and stands a planner's rule touches, and whether a case has any rules about who goes where."""

from typing import NamedTuple

import numpy as np

from gateplanner.model.airport.blocking import smallest_size_above
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.rules.closed_gate import ClosedGate, UnusedGates
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.rules.stated import StatedRule
from gateplanner.model.stays import stays_of


class RuleReach(NamedTuple):
    turns: Ints
    """Those that it is about."""
    gates: Ints
    """Those that it names."""
    breaking: Ints
    """The turns that stand where it does not want them."""


def reach_of(rule: StandRule | Exclusion, case: Case, plan: Plan) -> RuleReach:
    """The rule need not be one of the case's, nor switched on, so a dialog can show what a draft would do."""
    stays = stays_of(case, plan)
    gates = stays.gates_in(plan)
    if isinstance(rule, StandRule):
        stated = StatedRule(rule)
        named = np.flatnonzero(case.terminal.gates_at(rule.places))
        concerned = stated.concerns(stays)
        breaking: Bools = concerned & np.append(stated.touches(case), False)[gates]
    else:
        named = np.array([case.terminal.index[rule.gate], case.terminal.index[rule.other]])
        blockers = np.flatnonzero((gates == named[0]) & (stays.size >= smallest_size_above(rule.above)))
        blocked = np.flatnonzero(gates == named[1])
        together = (stays.start[blockers, None] < stays.end[blocked]) & (
            stays.end[blockers, None] > stays.start[blocked]
        )
        concerned = np.isin(np.arange(len(stays)), [*blockers, *blocked])
        breaking = np.isin(np.arange(len(stays)), [*blockers[together.any(1)], *blocked[together.any(0)]])
    return RuleReach(np.unique(stays.turn[concerned]), named, np.unique(stays.turn[breaking]))


def has_gates_but_no_rules(case: Case, plan: Plan) -> bool:
    """The schedule came with gates in several piers or for several airlines, and nothing says who may use which.

    Optimising would then move flights anywhere.
    """
    came_with_gates = (plan.published != UNGATED).any()
    varied = len(case.terminal.piers) > 1 or len({turn.carrier for turn in case.turns}) > 1
    rules = (applied.rule for applied in rulebook_of(stays_of(case, plan)).stay_rules)
    about_flights = any(rule.negotiable and not isinstance(rule, ClosedGate | UnusedGates) for rule in rules)
    return bool(came_with_gates and varied and not about_flights)
