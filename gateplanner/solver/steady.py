"""Searches in which every move has a price, so that a plan is not reshuffled for next to nothing.

The present gates stand in for the published ones, and the price for the cost of a gate change.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_COST
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.burden import burden_to_beat
from gateplanner.solver.enumeration import MOST_TURNS
from gateplanner.solver.result import Result, SearchProgress
from gateplanner.solver.steady_parking import with_parking_kept
from gateplanner.solver.task import Task

PUBLISHED_MOVE_COST = 1_000.0
"""In passenger minutes. Half of what a broken "should" costs, so that keeping such a rule is worth a move."""
_DRAFT_MOVE_SHARE = 0.02
"""Of the average turn's waiting and walking."""

Search = Callable[[Case, Plan], Result]


def has_unpriced_published_gates(case: Case, plan: Plan) -> bool:
    return has_published_gates(plan) and not case.settings.change_cost


def optimise_steadily(search: Search, case: Case, plan: Plan, *, keep_published: bool) -> Result:
    """The price steers the search, and is no part of the score. The planner's own cost of a change takes its place."""
    found = _priced_search(search, case, plan, keep_published)
    steadier = with_parking_kept(case, plan, found.plan)
    if steadier == found.plan:
        return found
    return replace(found, plan=steadier, score=evaluate(case, steadier), optimal=False)


def _priced_search(search: Search, case: Case, plan: Plan, keep_published: bool) -> Result:
    if has_published_gates(plan) and case.settings.change_cost:
        return search(case, plan)
    is_draft = not (keep_published and has_published_gates(plan))
    if is_draft and len(plan) <= MOST_TURNS:  # few enough for the very best plan, and no reshuffling to fear
        return search(case, plan)
    price = _draft_move_cost(case, plan) if is_draft else PUBLISHED_MOVE_COST
    found = search(case.with_settings(change_cost=price), replace(plan, published=_held(plan, is_draft=is_draft)))
    improved = replace(found.plan, published=plan.published)
    return replace(found, plan=improved, score=evaluate(case, improved), optimal=False)


def with_real_changes(progress: SearchProgress, given: Plan) -> SearchProgress:
    """A steady search's report, with its gate changes counted from what was published and not from the stand-ins."""
    plan = replace(progress.plan, published=given.published)
    return replace(progress, plan=plan, score=replace(progress.score, changes=int(plan.changed.sum())))


def _held(plan: Plan, *, is_draft: bool) -> Ints:
    """The gates that it costs to leave. A published turn that has lost its gate is drawn back to it."""
    if is_draft:
        return plan.gates
    keeps_its_gate = (plan.published != UNGATED) & (plan.gates != UNGATED)
    return np.where(keeps_its_gate, plan.gates, plan.published)


def has_published_gates(plan: Plan) -> bool:
    return bool((plan.published != UNGATED).any())


def _draft_move_cost(case: Case, plan: Plan) -> float:
    if plan.ungated.all():
        return 0.0
    task = Task.of(case, plan)
    burden = burden_to_beat(task)
    walking = burden.walking_min * case.traffic.passengers / len(plan)
    waiting = burden.waiting_min * task.objective.conflict_pax.mean()
    return min(_DRAFT_MOVE_SHARE * task.objective.value(walking, waiting), MAX_COST)
