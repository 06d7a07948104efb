"""`frontier`: the best plans from all weight on transit to all weight on conflict."""

import threading
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range
from gateplanner.model.plan import Plan
from gateplanner.model.progress import StopFlag
from gateplanner.model.scoring.score import Score, evaluate
from gateplanner.solver.budget import Budget, check_effort
from gateplanner.solver.loading import prepare
from gateplanner.solver.optimise import solve
from gateplanner.solver.task import Task


@dataclass(frozen=True)
class FrontierPoint:
    alpha: float
    plan: Plan
    score: Score
    """At this point's alpha."""


def frontier(
    case: Case,
    plan: Plan | None = None,
    *,
    points: int = 11,
    seconds: float = 8.0,
    iterations: int | None = None,
    seed: int = 0,
    movable: Bools | None = None,
    observer: Callable[[list[FrontierPoint]], None] | None = None,
    stop: StopFlag | None = None,
) -> list[FrontierPoint]:
    """One plan for each of `points` evenly spaced alphas, in their order; fewer if stopped.

    `seconds` is for all points together; `iterations`, if given, is for each and replaces it. `observer` gets all
    points so far each time one is added.
    """
    check_range("The number of points", points, 2, 101)
    check_effort(seconds, iterations, seed)
    if not case.walking.available:
        raise InputError(
            "This terminal has no walking distances, so there is nothing to trade against conflict. "
            "Give distances, walkways or coordinates."
        )
    prepare()
    whole = Budget(seconds if iterations is None else None, None, stop or threading.Event())
    found: list[FrontierPoint] = []
    for done, alpha in enumerate(_coarse_to_fine(points)):
        if whole.stop.is_set():
            break
        start = _best_for(case, alpha, [point.plan for point in found]).plan if found else plan
        budget = whole.part(1 / (points - done))
        if iterations is not None:
            budget = budget.of_steps(iterations * len(case.terminal.gates))
        result = solve(Task.of(case.with_settings(alpha=alpha), start, movable), budget, seed, prove=not found)
        # A plan found for one alpha is sometimes the best for its neighbours too.
        near = sorted(found, key=lambda point: abs(point.alpha - alpha))[:2]
        found = [_best_for(case, point.alpha, [point.plan, result.plan]) if point in near else point for point in found]
        found = sorted([*found, FrontierPoint(alpha, result.plan, result.score)], key=lambda point: point.alpha)
        if observer:
            observer(found)
    return found


def _coarse_to_fine(points: int) -> list[float]:
    """The middle, the ends, then whatever lies furthest from those done, so that the shape shows early."""
    left = np.round(np.linspace(0, 1, points), 6).tolist()
    order = [left.pop(points // 2)]
    while left:
        order.append(max(left, key=lambda alpha: min(abs(alpha - other) for other in order)))
        left.remove(order[-1])
    return order


def _best_for(case: Case, alpha: float, plans: list[Plan]) -> FrontierPoint:
    weighted = case.with_settings(alpha=alpha)
    return min(
        (FrontierPoint(alpha, plan, evaluate(weighted, plan)) for plan in plans), key=lambda point: point.score.rank
    )
