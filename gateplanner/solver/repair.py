"""`repair`: mend a plan with the fewest gate changes."""

import threading
from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.editing import tows
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.progress import StopFlag
from gateplanner.model.scoring.score import analyse, evaluate
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.loading import prepare
from gateplanner.solver.optimise import solve
from gateplanner.solver.result import Result
from gateplanner.solver.search.tables import UNIT
from gateplanner.solver.task import Task
lazy from gateplanner.solver.milp import minimise_penalties
lazy from gateplanner.solver.search.tabu_search import TabuSearch

_TEMPERATURES = np.geomspace(UNIT / 20, UNIT / 2_000, 24)
"""One for each round of ejection chains."""
_POLISH_ROUNDS = 2
_EXACT_SECONDS = 5.0
_SEARCH_SECONDS = 3.0
_SEARCH_STEPS_PER_STAY = 1_000
_CHANGE_COST = 30_000.0
"""In passenger minutes: far more than a move can gain."""


def repair(
    case: Case,
    plan: Plan,
    *,
    movable: Bools | None = None,
    seed: int = 0,
    stop: StopFlag | None = None,
    new_tows: bool = False,
) -> Result:
    """A plan that breaks no rule: fewest turns ungated, then fewest moved from where `plan` has them, then cheapest.

    Giving a gate to a turn that had none is not a change. Pins stay, as do turns that are not `movable`. With
    `new_tows`, long stays are split where that gates more turns.
    """
    prepare()
    if new_tows != case.settings.tows.automatic:
        case = case.with_settings(tows=replace(case.settings.tows, automatic=new_tows))
    budget = Budget(steps=0, stop=stop or threading.Event())
    task = replace(Task.of(case, plan, movable), changes_from=plan, changes_first=True)
    given = evaluate(case, plan)
    stuck = int((plan.ungated & ~task.movable).sum())
    if not given.violations and given.ungated == stuck:
        return Result(plan, given, ungated_bound=stuck, fewest_changes_proven=True)

    result = _repaired(task, task.plan, stuck, budget, seed)
    if task.towable.any():
        # the bounds are for plans without new tows
        is_proven = result.fewest_changes_proven and result.score.ungated == stuck
        result = replace(result, ungated_bound=stuck, fewest_changes_proven=is_proven)
    if not result.ungated_proven or (result.score.violations and (task.towable & plan.pinned).any()):
        result = _with_fewer_ungated(task, result, stuck, budget, seed)
    return replace(result, seconds=budget.elapsed_s)


def _repaired(task: Task, start: Plan, stuck: int, budget: Budget, seed: int) -> Result:
    """`stuck` turns have no gate and may not move."""
    gates = construct(task, keep=task.stays.gates_in(start))
    bound = (stuck, _forced_changes(task))
    if task.free.any() and task.gate_count:
        gates, bound = _fewest_changes(task, gates, bound, budget, seed)
        gates = _polish(task, gates, budget, seed)
    if task.assumes_every_part_is_towed:
        bound = (stuck, 0)
    repaired = task.placed(gates)
    proven = task.penalty_counts(gates)[:2] <= bound
    return Result(repaired, evaluate(task.case, repaired), ungated_bound=bound[0], fewest_changes_proven=proven)


def _with_fewer_ungated(task: Task, mended: Result, stuck: int, budget: Budget, seed: int) -> Result:
    """The full search, which also tows, looks for room at a high price for each change. What it moved for nothing then
    goes back.
    """
    given = task.plan
    case = task.case.with_settings(change_cost=_CHANGE_COST)
    priced = Task(case, replace(mended.plan, published=given.gates), task.movable)
    found = solve(priced, Budget(_SEARCH_SECONDS, _SEARCH_STEPS_PER_STAY * len(task.stays), budget.stop), seed)
    bound = max(mended.ungated_bound, found.ungated_bound)
    mended = replace(mended, ungated_bound=bound)
    if found.score.rank[:2] >= mended.score.rank[:2]:
        return mended
    split = replace(given, split=given.split | found.plan.split)
    start = split.with_gates(found.plan.gates)
    plan = _repaired(replace(task, plan=split, changes_from=split), start, stuck, budget, seed).plan
    plan = tows.join_unmoved(plan, plan.split & ~given.split)
    if (plan.ungated & plan.pinned & ~mended.plan.ungated).any():  # an aircraft on the ground must stand somewhere
        return mended
    roomier = Result(plan, evaluate(task.case, plan), ungated_bound=bound)
    return min(mended, roomier, key=lambda result: result.score.rank[:2])


def _fewest_changes(
    task: Task, gates: Ints, bound: tuple[int, int], budget: Budget, seed: int
) -> tuple[Ints, tuple[int, int]]:
    """Ejection chains look first. If they do not reach the bound on (ungated, changed), the integer program does."""
    search = TabuSearch(task, gates, budget, seed)
    for temperature in _TEMPERATURES:
        search.reduce_penalties(1, temperature)
    gates = min(search.best, gates, key=task.penalty_counts)
    if task.penalty_counts(gates)[:2] <= bound:
        return gates, bound
    exact = minimise_penalties(task, gates, Budget(_EXACT_SECONDS, None, budget.stop))
    if exact.gates is not None:
        gates = min(gates, exact.gates, key=task.penalty_counts)
    return gates, max(bound, (exact.bound[0], exact.bound[1]))


def _polish(task: Task, gates: Ints, budget: Budget, seed: int) -> Ints:
    """The turns that move anyway go on to look for their best gate."""
    plan = task.placed(gates)
    moving = plan.moved_from(task.plan) & task.movable
    if not moving.any():
        return gates
    search = TabuSearch(replace(task, plan=plan, movable=moving), gates, budget, seed)
    search.reduce_penalties(_POLISH_ROUNDS)
    search.descend()
    return min(search.best, gates, key=task.penalty_counts)


def _forced_changes(task: Task) -> int:
    """Turns that may not stay where they are, and one for each of some clashing pairs that share no turn."""
    analysis = analyse(task.case, task.plan)
    turn = task.stays.turn
    gated = np.flatnonzero(task.free & (analysis.gates != UNGATED))
    counted = set(turn[gated[~task.allowed[gated, analysis.gates[gated]]]].tolist())
    forced = len(counted)
    clashing = np.column_stack([analysis.pairs.first, analysis.pairs.second])[analysis.verdicts.broken]
    for both in turn[clashing[task.free[clashing].all(1)]].tolist():
        if counted.isdisjoint(both):
            counted.update(both)
            forced += 1
    return forced
