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
from gateplanner.solver.enumeration import best_by_enumeration
from gateplanner.solver.loading import prepare
from gateplanner.solver.result import Result, SearchProgress
from gateplanner.solver.task import Task
lazy from gateplanner.solver.bounds import least_conflict
lazy from gateplanner.solver.search.tabu_search import TabuSearch
lazy from gateplanner.solver.starting import Start, after_chains, with_fewest_penalties

Observer = Callable[[SearchProgress], None]

_WIDEST_GAP = 0.2
"""A bound further below the plan than this says little, and is not shown."""
_REPORT_EVERY_S = 0.05
_SEARCH_PER_REPORT = 20
"""Scoring a plan for the observer takes at most one part in this many of the time."""
_FIRST_SHARE = 0.12
"""Of the budget, for a first search: where turns are left ungated, and before any are split for towing."""
_FIRST_STEPS_PER_STAY = 300
"""Its length in a run without a limit."""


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
    result = solve(task if max_changes is None else capped(task, max_changes), budget, seed, observer)
    if iterations is None:
        iterations = result.iterations // steps_per_iteration
    return replace(result, seconds=budget.elapsed_s, iterations=iterations)


def solve(task: Task, budget: Budget, seed: int, observer: Observer | None = None, *, prove: bool = True) -> Result:
    """As `optimise`, except that `Result.iterations` counts single steps. Without `prove` no bound is sought."""
    given = Result(task.plan, evaluate(task.case, task.plan))
    uncapped = task.max_changes is None
    if not (task.free.any() or task.towable.any()) or not task.gate_count:
        return replace(given, ungated_bound=given.score.ungated if uncapped else 0)
    if budget.stop.is_set():
        return given
    found = _Run(budget, seed, observer, prove and uncapped).improve(task)
    if given.score.rank <= found.score.rank:
        found = replace(found, plan=given.plan, score=given.score)
    if prove and uncapped and (best := best_by_enumeration(task, found.plan, found.score, budget.with_grace())):
        plan, score = best
        found = replace(found, plan=plan, score=score, ungated_bound=score.ungated, optimal=True, out_of_time=False)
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
        self._steps = 0

    def improve(self, task: Task) -> Result:
        """Find a start and the bounds, and search. A turn that may be towed is split on trial."""
        budget = self._budget
        may_tow = task.case.settings.tows.automatic and task.max_changes is None
        on_trial = task.towable & may_tow
        gates = (
            after_chains(task, budget, self._seed)
            if self._prove
            else construct(task, keep=task.stays.gates_in(task.plan))
        )
        if on_trial.any() or (self._prove and any(task.penalty_counts(gates))):
            first = (
                budget.of_steps(_FIRST_STEPS_PER_STAY * len(gates)) if budget.open_ended else budget.part(_FIRST_SHARE)
            )
            gates = min(self._search(task, gates, first), gates, key=task.penalty_counts)
        plans = [task.placed(gates)]
        if on_trial.any():
            task = replace(task, plan=tows.split(task.case, plans[0], np.flatnonzero(on_trial)))
            gates = after_chains(task, budget, self._seed)

        start = with_fewest_penalties(task, gates, budget) if self._prove else Start(gates, 0)
        if (on_trial & task.plan.pinned).any() and evaluate(task.case, plans[0]).violations:
            start = start._replace(ungated_bound=0)  # a pinned turn may stay where it breaks a rule, but not its parts
        task, gates = _without_failed_splits(task, start.gates, on_trial)
        objective_bound, conflict_min_bound = self._conflict_bounds(task, budget)
        rest = budget if budget.steps is None else budget.of_steps(max(budget.steps - self._steps, 0))
        plans = [task.placed(self._search(task, gates, rest)), task.placed(gates), *plans]

        if may_tow:
            plans = [tows.join_unmoved(plan, task.movable) for plan in plans]
        partly_gated = plans[0].split & plans[0].ungated & task.movable & ~task.plan.pinned
        if partly_gated.any():  # its other parts may hold remote stands for nothing
            plans.append(replace(plans[0], gates=np.where(partly_gated[:, None], UNGATED, plans[0].gates)))
        plan, score = min(((plan, evaluate(task.case, plan)) for plan in plans), key=lambda scored: scored[1].rank)
        result = Result(plan, score, 0, self._steps, start.ungated_bound, objective_bound, conflict_min_bound)
        too_short = budget.seconds is not None and not budget.stop.is_set() and self._steps < task.gate_count**2
        return replace(result, out_of_time=too_short)

    def _search(self, task: Task, gates: Ints, budget: Budget) -> Ints:
        if budget.interrupted or not task.free.any():
            return gates
        search = TabuSearch(task, gates, budget, self._seed, lambda best: self._report(task, best))
        search.run()
        self._steps += search.steps
        return search.best

    def _conflict_bounds(self, task: Task, budget: Budget) -> tuple[float | None, float | None]:
        """On the objective and on conflict minutes, where conflict is all that counts."""
        objective = task.objective
        transit_counts = task.case.walking.takes_time and objective.transit_weight > 0
        has_tows = task.plan.split.any() or (task.case.settings.tows.automatic and may_split(task.case).any())
        if not self._prove or has_tows or transit_counts:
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
            plan = task.placed(gates)
            self._observer(SearchProgress(began_s, done, evaluate(task.case, plan), plan))
            took_s = self._budget.elapsed_s - began_s
            self._next_report_s = began_s + max(_REPORT_EVERY_S, _SEARCH_PER_REPORT * took_s)


def _without_failed_splits(task: Task, gates: Ints, on_trial: Bools) -> tuple[Task, Ints]:
    """A turn that is split on trial and lacks a stand for some part is made whole again.

    It is left without a gate, unless it is pinned to one.
    """
    plan = task.placed(gates)
    failed = on_trial & plan.ungated
    if not failed.any():
        return task, gates
    plan = replace(plan, gates=np.where((failed & ~plan.pinned)[:, None], UNGATED, plan.gates))
    plan = tows.join(plan, np.flatnonzero(failed))
    task = replace(task, plan=plan)
    return task, construct(task, keep=task.stays.gates_in(plan))


def capped(task: Task, max_changes: int) -> Task:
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
