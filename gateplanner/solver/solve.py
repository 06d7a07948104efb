"""`optimise`: from any plan, or none, to the best that the budget finds."""

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from gateplanner.model import tows
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.limits import check_range
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.score import evaluate
from gateplanner.model.stays import may_split
from gateplanner.model.terminal import Gate, Terminal
from gateplanner.model.turn import Turn
from gateplanner.solver.budget import Budget
from gateplanner.solver.greedy import fill
from gateplanner.solver.result import Progress, Result
from gateplanner.solver.task import Task

_WIDEST_GAP = 0.2
"""A bound further below the plan than this says little, and is not shown."""
_REPORT_EVERY_S = 0.05
_EXACT_SECONDS = 4.0
_REPRODUCIBLE_EXACT_SECONDS = 120.0
"""Long enough that the clock does not decide what a run by iterations returns."""
_loading = threading.Lock()


@cache
def prepare() -> None:
    """Load the compiled search, compiling it if this is its first use. No run's clock counts this."""
    with _loading:
        from gateplanner.solver import bounds, exact  # noqa: F401  so that scipy is loaded too
        from gateplanner.solver.search import Search

        task = Task.of(Case((Turn("1", 0, 60),), Terminal((Gate("A"), Gate("B")))), None)
        Search(task, fill(task), Budget(steps=1), 0).descend()


def optimise(
    case: Case,
    plan: Plan | None = None,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    movable: Bools | None = None,
    max_changes: int | None = None,
    observer: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """The best plan found, which never ranks worse than `plan`. Pins stay, as do turns that are not `movable`.

    Without `seconds` or `iterations` the search ends once it no longer improves. The same `seed` and `iterations` give
    the same plan. Setting `stop` ends it early with the best so far. `observer` is called from the search's threads.
    """
    check_range("The number of seconds", seconds, 0, 1_000_000)
    check_range("The number of iterations", iterations, 0, 10**12)
    check_range("The most changes allowed", max_changes, 0, 1_000_000)
    check_range("The seed", seed, 0, 2**63)
    prepare()
    gates = max(len(case.terminal.gates), 1)
    budget = Budget(seconds, None if iterations is None else iterations * gates, stop or threading.Event())
    task = Task.of(case, plan, movable)
    result = solve(task if max_changes is None else _capped(task, max_changes), budget, seed, observer)
    return replace(
        result, seconds=budget.elapsed_s, iterations=result.iterations // gates if iterations is None else iterations
    )


def solve(
    task: Task, budget: Budget, seed: int, observer: Callable[[Progress], None] | None = None, *, prove: bool = True
) -> Result:
    """As `optimise`, except that `Result.iterations` counts single steps. Without `prove` no bound is sought."""
    given = Result(task.plan, evaluate(task.case, task.plan))
    if not task.free.any() or not task.case.terminal.gates:
        return replace(given, ungated_bound=given.score.ungated if task.max_changes is None else 0)
    if budget.stop.is_set():
        return given
    run = _Run(budget, seed, observer, prove and task.max_changes is None)
    towable = may_split(task.case) & task.movable & ~task.plan.split
    if not (task.case.settings.tows.automatic and task.max_changes is None and (towable | task.plan.split).any()):
        found = run.improve(task, budget)
    else:
        found = run.improve(task, budget.part(0.5))
        parts = replace(task, plan=tows.split(task.case, found.plan, np.flatnonzero(towable)))
        towed = run.improve(parts, budget.part(0.5 if budget.steps is not None else 1.0), optional=towable)
        best = min(found, towed, key=lambda result: result.score.rank)
        found = Result(
            best.plan, best.score, iterations=found.iterations + towed.iterations, ungated_bound=towed.ungated_bound
        )
    if given.score.rank <= found.score.rank:
        found = replace(found, plan=given.plan, score=given.score)
    meaningless = found.score.ungated or found.score.violations or (found.gap or 0) > _WIDEST_GAP
    return replace(found, objective_bound=None, conflict_min_bound=None) if meaningless else found


class _Run:
    def __init__(self, budget: Budget, seed: int, observer: Callable[[Progress], None] | None, prove: bool) -> None:
        self._whole = budget
        self._seed = seed
        self._observer = observer
        self._prove = prove
        self._next_report_s = 0.0

    def improve(self, task: Task, budget: Budget, optional: Bools | None = None) -> Result:
        """`optional` marks turns that are split only on trial."""
        from gateplanner.solver.search import Search

        start, least = self._start(task, budget)
        if optional is not None:
            plan = task.placed(start)
            lost = optional & plan.ungated
            plan = replace(plan, gates=np.where(lost[:, None], UNGATED, plan.gates), split=plan.split & ~lost)
            task = replace(task, plan=plan)
            start = fill(task, keep=task.stays.gates_in(task.plan))
        bound, bound_min = self._conflict_bounds(task, budget)
        plans = [task.placed(start)]
        steps = 0
        if not budget.interrupted:
            search = Search(task, start, budget, self._seed, lambda gates: self._report(task, gates))
            search.run()
            plans = [task.placed(search.best), *plans]
            steps = search.steps
        if optional is not None:
            plans = [tows.join(p, np.flatnonzero(task.movable & (p.gates == p.gates[:, :1]).all(1))) for p in plans]
        partial = plans[0].split & plans[0].ungated & task.movable
        if partial.any():  # its other parts may hold remote stands
            plans.append(replace(plans[0], gates=np.where(partial[:, None], UNGATED, plans[0].gates)))
        results = [Result(p, evaluate(task.case, p), 0, steps, least, bound, bound_min) for p in plans]
        return min(results, key=lambda result: result.score.rank)

    def _start(self, task: Task, budget: Budget) -> tuple[Ints, int]:
        """A plan that breaks no rule, with the best grades in easy reach; and a bound on the turns left ungated."""
        from gateplanner.solver.exact import best_grades
        from gateplanner.solver.search import Search

        gates = fill(task, keep=task.stays.gates_in(task.plan))
        if not any(task.standing(gates)) or not self._prove or budget.stop.is_set():
            return gates, 0
        search = Search(task, gates, budget, self._seed)
        search.settle(2)
        gates = min(search.best, gates, key=task.standing)
        if not any(task.standing(gates)):
            return gates, 0
        self._report(task, gates)
        patience_s = _EXACT_SECONDS if budget.steps is None else _REPRODUCIBLE_EXACT_SECONDS
        if budget.seconds is not None:
            patience_s = min(0.6 * (budget.seconds - budget.elapsed_s), 2 * _EXACT_SECONDS)
        exact = best_grades(task, gates, Budget(patience_s, None, budget.stop))
        if exact.gates is not None:
            gates = min(gates, exact.gates, key=task.standing)
        return gates, 0 if task.overcautious else exact.least[0]

    def _conflict_bounds(self, task: Task, budget: Budget) -> tuple[float | None, float | None]:
        from gateplanner.solver.bounds import least_conflict

        case = task.case
        weight = task.stays.weight
        if not self._prove or task.plan.split.any() or (case.walking.available and case.settings.alpha < 1):
            return None, None
        if (least := least_conflict(task, weight, budget)) is None:
            return None, None
        return case.conflict_weight * least, least / weight[0] if weight.min() == weight.max() > 0 else None

    def _report(self, task: Task, gates: Ints) -> None:
        began_s = self._whole.elapsed_s
        if self._observer and began_s >= self._next_report_s:
            done = self._whole.used(0) if self._whole.steps is None else 0.0
            self._observer(Progress(began_s, done, evaluate(task.case, task.placed(gates))))
            self._next_report_s = began_s + max(_REPORT_EVERY_S, 20 * (self._whole.elapsed_s - began_s))


def _capped(task: Task, max_changes: int) -> Task:
    """If mending every broken rule would already take more changes than allowed, the latest stay as they are."""
    while True:
        task = replace(task, home=task.plan, max_changes=max_changes)
        had = task.stays.gates_in(task.plan)
        displaced = np.flatnonzero((had >= 0) & (fill(task, keep=had) != had))
        if len(displaced) <= max_changes:
            return task
        movable = task.movable.copy()
        movable[task.stays.turn[displaced[max_changes:]]] = False
        task = replace(task, movable=movable)
