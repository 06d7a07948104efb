"""`optimise`: from any plan, or none, to the best that the budget finds."""

import threading
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.editing import tows
from gateplanner.model.limits import check_range
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.progress import StopFlag
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.stays import may_split
from gateplanner.solver.budget import Budget, check_effort
from gateplanner.solver.construction import construct
from gateplanner.solver.loading import prepare
from gateplanner.solver.result import Result, SearchProgress
from gateplanner.solver.task import Task

Observer = Callable[[SearchProgress], None]

_WIDEST_GAP = 0.2
"""A bound further below the plan than this says little, and is not shown."""
_REPORT_EVERY_S = 0.05
_SEARCH_PER_REPORT = 20
"""Scoring a plan for the observer takes at most one part in this many of the time."""
_SHARE_BEFORE_TOWS = 0.5
_CHAIN_ROUNDS = 2
"""Of ejection chains, before the integer program is asked."""
_EXACT_SECONDS = 4.0
_EXACT_SHARE = 0.6
_MOST_EXACT_SECONDS = 8.0
"""The integer program's time in a run without a limit; its share of a limit; and the most that this may come to."""
_REPRODUCIBLE_EXACT_SECONDS = 120.0
"""Long enough that the clock does not decide what a run by iterations returns."""


def optimise(
    case: Case,
    plan: Plan | None = None,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    movable: Bools | None = None,
    max_changes: int | None = None,
    observer: Observer | None = None,
    stop: StopFlag | None = None,
) -> Result:
    """The best plan found, which never ranks worse than `plan`. Pins stay, as do turns that are not `movable`.

    Without `seconds` or `iterations` the search ends once it no longer improves. The same `seed` and `iterations` give
    the same plan. Setting `stop` ends it early with the best so far. `observer` is called from the search's threads.
    """
    check_effort(seconds, iterations, seed)
    check_range("The most changes allowed", max_changes, 0, 1_000_000)
    prepare()
    steps_per_iteration = max(len(case.terminal.gates), 1)
    steps = None if iterations is None else iterations * steps_per_iteration
    budget = Budget(seconds, steps, stop or threading.Event())
    task = Task.of(case, plan, movable)
    result = solve(task if max_changes is None else _capped(task, max_changes), budget, seed, observer)
    if iterations is None:
        iterations = result.iterations // steps_per_iteration
    return replace(result, seconds=budget.elapsed_s, iterations=iterations)


def solve(task: Task, budget: Budget, seed: int, observer: Observer | None = None, *, prove: bool = True) -> Result:
    """As `optimise`, except that `Result.iterations` counts single steps. Without `prove` no bound is sought."""
    given = Result(task.plan, evaluate(task.case, task.plan))
    uncapped = task.max_changes is None
    if not task.free.any() or not task.gate_count:
        return replace(given, ungated_bound=given.score.ungated if uncapped else 0)
    if budget.stop.is_set():
        return given
    run = _Run(budget, seed, observer, prove and uncapped)
    towable = may_split(task.case) & task.movable & ~task.plan.split
    if task.case.settings.tows.automatic and uncapped and (towable | task.plan.split).any():
        found = run.improve_with_tows(task, towable)
    else:
        found = run.improve(task, budget)
    if given.score.rank <= found.score.rank:
        found = replace(found, plan=given.plan, score=given.score)
    if found.score.ungated or found.score.violations or (found.gap or 0) > _WIDEST_GAP:
        return replace(found, objective_bound=None, conflict_min_bound=None)
    return found


class _Run:
    def __init__(self, budget: Budget, seed: int, observer: Observer | None, prove: bool) -> None:
        self._budget = budget
        self._seed = seed
        self._observer = observer
        self._prove = prove
        self._next_report_s = 0.0

    def improve_with_tows(self, task: Task, towable: Bools) -> Result:
        """Search without new tows, then with every `towable` turn split on trial, and keep the better plan."""
        whole = self.improve(task, self._budget.part(_SHARE_BEFORE_TOWS))
        split = replace(task, plan=tows.split(task.case, whole.plan, np.flatnonzero(towable)))
        rest = self._budget.part(1 - _SHARE_BEFORE_TOWS if self._budget.steps is not None else 1.0)
        towed = self.improve(split, rest, on_trial=towable)
        best = min(whole, towed, key=lambda result: result.score.rank)
        steps = whole.iterations + towed.iterations
        return Result(best.plan, best.score, iterations=steps, ungated_bound=towed.ungated_bound)

    def improve(self, task: Task, budget: Budget, on_trial: Bools | None = None) -> Result:
        """Find a start and the bounds, and search. Turns that are split `on_trial` stay so only if they are towed."""
        from gateplanner.solver.search.tabu_search import TabuSearch

        start, ungated_bound = self._start(task, budget)
        if on_trial is not None:
            task = _without_failed_splits(task, start, on_trial)
            start = construct(task, keep=task.stays.gates_in(task.plan))
        objective_bound, conflict_min_bound = self._conflict_bounds(task, budget)

        plans = [task.placed(start)]
        steps = 0
        if not budget.interrupted:
            search = TabuSearch(task, start, budget, self._seed, lambda gates: self._report(task, gates))
            search.run()
            plans.insert(0, task.placed(search.best))
            steps = search.steps
        if on_trial is not None:
            plans = [_with_unmoved_parts_joined(plan, task.movable) for plan in plans]
        partly_gated = plans[0].split & plans[0].ungated & task.movable
        if partly_gated.any():  # its other parts may hold remote stands for nothing
            plans.append(replace(plans[0], gates=np.where(partly_gated[:, None], UNGATED, plans[0].gates)))

        plan, score = min(((plan, evaluate(task.case, plan)) for plan in plans), key=lambda scored: scored[1].rank)
        return Result(plan, score, 0, steps, ungated_bound, objective_bound, conflict_min_bound)

    def _start(self, task: Task, budget: Budget) -> tuple[Ints, int]:
        """A plan that breaks no rule, with as few penalties as are in easy reach; and a bound on the ungated turns."""
        from gateplanner.solver.milp import minimise_penalties
        from gateplanner.solver.search.tabu_search import TabuSearch

        gates = construct(task, keep=task.stays.gates_in(task.plan))
        if not any(task.penalty_counts(gates)) or not self._prove or budget.stop.is_set():
            return gates, 0
        search = TabuSearch(task, gates, budget, self._seed)
        search.reduce_penalties(_CHAIN_ROUNDS)
        gates = min(search.best, gates, key=task.penalty_counts)
        if not any(task.penalty_counts(gates)):
            return gates, 0
        self._report(task, gates)
        exact = minimise_penalties(task, gates, Budget(_exact_seconds(budget), None, budget.stop))
        if exact.gates is not None:
            gates = min(gates, exact.gates, key=task.penalty_counts)
        return gates, 0 if task.assumes_every_part_is_towed else exact.bound[0]

    def _conflict_bounds(self, task: Task, budget: Budget) -> tuple[float | None, float | None]:
        """On the objective and on conflict minutes, where conflict is all that counts."""
        from gateplanner.solver.bounds import least_conflict

        objective = task.objective
        transit_counts = task.case.walking.available and objective.transit_weight > 0
        if not self._prove or task.plan.split.any() or transit_counts:
            return None, None
        weights = objective.conflict_pax
        least = least_conflict(task, weights, budget)
        if least is None:
            return None, None
        weigh_alike = weights.min() == weights.max() > 0
        return objective.conflict_weight * least, least / weights[0] if weigh_alike else None

    def _report(self, task: Task, gates: Ints) -> None:
        began_s = self._budget.elapsed_s
        if self._observer and began_s >= self._next_report_s:
            done = self._budget.used(0) if self._budget.steps is None else 0.0
            self._observer(SearchProgress(began_s, done, evaluate(task.case, task.placed(gates))))
            took_s = self._budget.elapsed_s - began_s
            self._next_report_s = began_s + max(_REPORT_EVERY_S, _SEARCH_PER_REPORT * took_s)


def _exact_seconds(budget: Budget) -> float:
    if budget.seconds is not None:
        return min(_EXACT_SHARE * (budget.seconds - budget.elapsed_s), _MOST_EXACT_SECONDS)
    return _EXACT_SECONDS if budget.steps is None else _REPRODUCIBLE_EXACT_SECONDS


def _without_failed_splits(task: Task, gates: Ints, on_trial: Bools) -> Task:
    """A turn that is split on trial and lacks a stand for some part is made whole again, without a gate."""
    plan = task.placed(gates)
    failed = on_trial & plan.ungated
    plan = replace(plan, gates=np.where(failed[:, None], UNGATED, plan.gates), split=plan.split & ~failed)
    return replace(task, plan=plan)


def _with_unmoved_parts_joined(plan: Plan, movable: Bools) -> Plan:
    on_one_gate = (plan.gates == plan.gates[:, :1]).all(1)
    return tows.join(plan, np.flatnonzero(movable & on_one_gate))


def _capped(task: Task, max_changes: int) -> Task:
    """If mending every broken rule would already take more changes than allowed, the latest stay as they are."""
    while True:
        task = replace(task, changes_from=task.plan, max_changes=max_changes)
        before = task.stays.gates_in(task.plan)
        displaced = np.flatnonzero((before != UNGATED) & (construct(task, keep=before) != before))
        if len(displaced) <= max_changes:
            return task
        movable = task.movable.copy()
        movable[task.stays.turn[displaced[max_changes:]]] = False
        task = replace(task, movable=movable)
