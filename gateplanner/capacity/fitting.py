"""The most turns and the fewest stands for one case. An answer is a plan that the score has checked, and a bound.

The plan that is given must break no rule. Its pins stay, and the rest of it is only a start.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.capacity.choices import (
    Choices,
    count_ungated,
    forbidden_to_turns,
    only_pins,
    stands_used,
    without_gates,
)
from gateplanner.capacity.program import CapacityProgram
from gateplanner.model.airport.airport import Airport
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.editing import tows
from gateplanner.model.plan import PARKING, UNGATED, Plan
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.scoring.pairs import pairs_in_plan
from gateplanner.model.stays import stays_of
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.loading import prepare
from gateplanner.solver.task import Task
lazy from gateplanner.solver.search.tabu_search import TabuSearch

_MOST_EXACT_VARIABLES = 6_000
"""With a class for each gate, larger programs do not finish."""
_MOST_SHARED_EXACT_VARIABLES = 500
"""Lower, since that program is asked only once, and has no looser answer to fall back on."""
_PROGRAM_SHARE = 0.9
"""Of the time left. The rest is for making a plan of the program's answer."""
_TOO_FEW_TO_SEARCH = 200
"""Turns times gates. The exact program settles these at once."""
_CHAIN_ROUNDS = 12


@dataclass(frozen=True)
class Bounded:
    plan: Plan
    bound: int
    """No plan has fewer of what was minimised: turns without a stand, or stands."""


def most_turns(case: Case, plan: Plan, budget: Budget, enough: int = 0, *, all_or_none: bool = False) -> Bounded:
    """The fewest turns without a stand.

    The work ends early at a plan with no more than `enough` of them, or with `all_or_none` at a bound above zero.
    """
    best = min(plan, filled(case, plan), key=count_ungated)
    if count_ungated(best) > enough and not all_or_none:
        best = min(best, filled(case, only_pins(plan), packing=True), key=count_ungated)
    if count_ungated(best) <= enough:
        return Bounded(best, 0)
    bound = int(Choices(case, plan, exact=False).homeless.sum())
    for exact in (False, True) if _is_small([case]) else (False,):
        below = min(count_ungated(best), 1) if all_or_none else count_ungated(best)
        if below <= max(bound, enough) or budget.interrupted:
            break
        program = CapacityProgram([Choices(case, plan, exact=exact)], exact=exact)
        outcome = program.fewest_ungated(below, budget.part(_PROGRAM_SHARE))
        bound = max(bound, outcome.bound)
        for draft in outcome.drafts:
            found = _realised(case, *draft, exact=exact)
            if _is_usable(case, found, plan):
                best = min(best, searched(case, found, max(bound, enough), budget), key=count_ungated)
    return Bounded(best, bound)


def cannot_all_fit(case: Case, plan: Plan, budget: Budget) -> bool:
    """Whether the relaxation alone proves it, which is quick."""
    return CapacityProgram([Choices(case, plan, exact=False)], exact=False).least_ungated(budget) > 0


def fewest_stands(case: Case, plan: Plan, budget: Budget, most_ungated: int, owned: Bools | None = None) -> Bounded:
    """The fewest stands, besides those `owned`, that leave no more than `most_ungated` out, as `plan` does."""
    gate_count = len(case.terminal.gates)
    owned = np.zeros(gate_count, bool) if owned is None else owned

    def stands(candidate: Plan) -> int:
        fits = count_ungated(candidate) <= most_ungated and _is_usable(case, candidate, plan)
        return int((stands_used(candidate, gate_count) & ~owned).sum()) if fits else gate_count + 1

    best = min(plan, filled(case, only_pins(plan), packing=True), key=stands)
    bound = 0
    for exact in (False, True) if _is_small([case]) else (False,):
        if stands(best) <= bound or budget.interrupted:
            break
        program = CapacityProgram([Choices(case, plan, exact=exact)], exact=exact, owned=owned)
        outcome = program.fewest_stands(most_ungated, stands(best), budget.part(_PROGRAM_SHARE))
        bound = max(bound, outcome.bound)
        if outcome.stands is not None:
            smaller = replace(case, airport=with_only(case.airport, outcome.stands))
            found = _realised(smaller, *outcome.drafts[0], exact=exact)
            found = searched(smaller, found, most_ungated, budget)
            if count_ungated(found) > most_ungated:
                found = filled(case, found, packing=True)
            best = min(best, found, key=stands)
    return Bounded(best, bound)


def fewest_shared_stands(
    cases: Sequence[tuple[Case, Plan]], budget: Budget, most_ungated: int, below: int
) -> tuple[int, Bools | None]:
    """A bound on the stands that all these cases need, and such stands if fewer than `below` seem to do."""
    exact = _is_small([case for case, _ in cases], _MOST_SHARED_EXACT_VARIABLES)
    owned = np.zeros(len(cases[0][0].terminal.gates), bool)
    program = CapacityProgram([Choices(case, plan, exact=exact) for case, plan in cases], exact=exact, owned=owned)
    outcome = program.fewest_stands(most_ungated, below, budget)
    return outcome.bound, outcome.stands


def with_only(airport: Airport, stands: Bools) -> Airport:
    """The other gates keep their place in the list, and are not in use."""
    both = zip(airport.terminal.gates, stands, strict=True)
    gates = tuple(gate if kept else replace(gate, in_use=False) for gate, kept in both)
    return replace(airport, terminal=replace(airport.terminal, gates=gates))


def filled(case: Case, plan: Plan, *, packing: bool = False) -> Plan:
    """Nobody moves, and turns without a stand take one where one is free."""
    task = Task.of(case, plan)
    return _tidied(case, task.placed(construct(task, keep=task.stays.gates_in(plan), packing=packing)))


def breaking_turns(case: Case, plan: Plan) -> Bools:
    """[turn]: it takes part in a broken hard rule."""
    stays = stays_of(case, plan)
    rulebook = rulebook_of(stays)
    gates = stays.gates_in(plan)
    gated = np.flatnonzero(gates != UNGATED)
    verdicts = pairs_in_plan(rulebook, gates)
    misplaced = gated[rulebook.forbidden[gated, gates[gated]]]
    broken = np.concatenate([misplaced, verdicts.pairs.first[verdicts.broken], verdicts.pairs.second[verdicts.broken]])
    return np.isin(np.arange(len(plan)), stays.turn[broken])


def _is_usable(case: Case, found: Plan, given: Plan) -> bool:
    """A turn that is pinned in part loses its pin, or breaks a rule, if no stand was found for the rest of it."""
    return np.array_equal(found.pinned, given.pinned) and not breaking_turns(case, found).any()


def _is_small(cases: Sequence[Case], most: int = _MOST_EXACT_VARIABLES) -> bool:
    return sum(len(case.turns) * len(case.terminal.gates) for case in cases) <= most


def _realised(case: Case, plan: Plan, within: Bools, *, exact: bool) -> Plan:
    """A plan that puts each stay on one of its gates in `within`, as far as the rules let it."""
    task = Task.of(case, plan)
    if exact:
        return _tidied(case, task.placed(np.where(within.any(1), within.argmax(1), UNGATED)))
    return filled(case, _tidied(case, task.placed(construct(task, within=within))))


def searched(case: Case, start: Plan, enough: int, budget: Budget) -> Plan:
    """What ejection chains make of `start`. They keep the rules that a program left out."""
    best = start
    task = Task.of(case, start)
    if (
        count_ungated(best) <= enough
        or not task.free.any()
        or budget.interrupted
        or _is_small([case], _TOO_FEW_TO_SEARCH)
    ):
        return best
    prepare()
    search = TabuSearch(task, construct(task, keep=task.stays.gates_in(start)), budget, seed=0)
    for _ in range(_CHAIN_ROUNDS):
        search.reduce_penalties(1)
        best = min(best, _tidied(case, task.placed(search.best)), key=count_ungated)
        if count_ungated(best) <= enough or budget.interrupted:
            break
    return best


def _tidied(case: Case, plan: Plan) -> Plan:
    """A plan that surely breaks no rule. A turn has a stand for all its stay or none, and is split only to be towed."""
    plan = without_gates(plan, plan.ungated)
    unmoved = plan.split & ~plan.held[:, PARKING] & ~plan.ungated & (plan.gates == plan.gates[:, :1]).all(1)
    if unmoved.any():
        refused_whole = forbidden_to_turns(case, Plan.empty(len(plan)))[np.arange(len(plan)), plan.gate]
        joined = tows.join(plan, np.flatnonzero(unmoved & ~refused_whole))
        if not breaking_turns(case, joined).any():
            return joined
    return without_gates(plan, breaking_turns(case, plan) & ~plan.pinned)
