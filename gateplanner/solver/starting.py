"""The search's start: a plan that breaks no rule and has as few penalties as are in reach, with a bound on them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.plan import UNGATED
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.milp import minimise_penalties
from gateplanner.solver.search.tabu_search import TabuSearch
from gateplanner.solver.task import Task

_CHAIN_ROUNDS = 2
_MOST_SHARE_OF_STAYS = 0.5
"""A bottleneck with more of the free stays than this is hardly easier than the whole program."""
_EXACT_SECONDS = 4.0
_EXACT_SHARE = 0.4
_MOST_EXACT_SECONDS = 8.0
"""The integer program's time in a run without a limit; its share of a limit; and the most that this may come to."""
_REPRODUCIBLE_EXACT_SECONDS = 120.0
"""Long enough that the clock does not decide what a run by iterations returns."""


class Start(NamedTuple):
    gates: Ints
    ungated_bound: int


def after_chains(task: Task, budget: Budget, seed: int) -> Ints:
    """The task's plan, less what breaks a rule, filled in; ejection chains then work on the penalised stays."""
    gates = construct(task, keep=task.stays.gates_in(task.plan))
    if not any(task.penalty_counts(gates)) or not task.free.any() or budget.interrupted:
        return gates
    search = TabuSearch(task, gates, budget, seed, may_gate_parts=True)
    search.reduce_penalties(_CHAIN_ROUNDS)
    return min(search.best, gates, key=task.penalty_counts)


def with_fewest_penalties(task: Task, gates: Ints, budget: Budget) -> Start:
    """By the integer program, unless the bottlenecks alone show that these gates cannot be bettered."""
    ungated, *lesser = task.penalty_counts(gates)
    if not ungated and not any(lesser):
        return Start(gates, 0)
    patience = Budget(_exact_seconds(budget), None, budget.stop)
    bound = _bottleneck_bound(task, gates, patience)
    if bound < ungated or any(lesser):
        exact = minimise_penalties(task, gates, patience)
        bound = max(bound, exact.bound[0])
        if exact.gates is not None:
            gates = min(gates, exact.gates, key=task.penalty_counts)
    whole_turns_may_do_better = task.case.settings.tows.automatic and task.splits_close_gates
    return Start(gates, 0 if task.assumes_every_part_is_towed or whole_turns_may_do_better else bound)


def _bottleneck_bound(task: Task, gates: Ints, budget: Budget) -> int:
    """A bound on the ungated turns from those that have only the ungated ones' gates to choose from.

    Leaving out all other turns makes the problem easier, so its optimum is a bound (as in Hall's theorem). At an
    airport of many piers, it is a small part of the whole.
    """
    turn = task.stays.turn
    scarce = task.allowed[task.free & (gates == UNGATED)].any(0)
    has_other_gates = task.allowed[:, ~scarce].any(1)
    left_out = task.movable & np.isin(np.arange(len(task.movable)), turn[has_other_gates])
    if not scarce.any() or (task.free & ~left_out[turn]).sum() > _MOST_SHARE_OF_STAYS * task.free.sum():
        return 0
    gates = np.where(left_out[turn], UNGATED, gates)
    relaxed = replace(task, plan=task.placed(gates), movable=task.movable & ~left_out)
    if not relaxed.free.any():
        return 0
    return minimise_penalties(relaxed, gates, budget).bound[0] - int((left_out & ~task.plan.split).sum())


def _exact_seconds(budget: Budget) -> float:
    if budget.seconds is not None:
        return min(_EXACT_SHARE * (budget.seconds - budget.elapsed_s), _MOST_EXACT_SECONDS)
    return _EXACT_SECONDS if budget.steps is None else _REPRODUCIBLE_EXACT_SECONDS
