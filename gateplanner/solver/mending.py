"""`repair`: mend a plan with the fewest gate changes."""

import threading
from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.score import analyse, evaluate
from gateplanner.solver.budget import Budget
from gateplanner.solver.greedy import fill
from gateplanner.solver.result import Result
from gateplanner.solver.solve import prepare
from gateplanner.solver.tables import UNIT
from gateplanner.solver.task import Task

_ROUNDS = 24
_EXACT_SECONDS = 5.0


def not_frozen(scenario: Scenario) -> Bools:
    """The turns that start at or after the scenario's "now" line."""
    start = scenario.case.traffic.start
    return np.ones(len(start), bool) if scenario.now is None else start >= scenario.now


def repair(
    case: Case, plan: Plan, *, movable: Bools | None = None, seed: int = 0, stop: threading.Event | None = None
) -> Result:
    """A plan that breaks no rule: fewest turns ungated, then fewest moved from where `plan` has them, then cheapest.

    Giving a gate to a turn that had none is not a change. Pins stay, as do turns that are not `movable`.
    """
    prepare()
    from gateplanner.solver.exact import best_grades
    from gateplanner.solver.search import Search

    budget = Budget(steps=0, stop=stop or threading.Event())
    task = replace(Task.of(case, plan, movable), home=plan, changes_first=True)
    given = evaluate(case, plan)
    stuck = int((plan.ungated & ~task.movable).sum())
    if not given.violations and given.ungated == stuck:
        return Result(plan, given, ungated_bound=stuck, fewest_changes_proven=True)
    gates = fill(task, keep=task.stays.gates_in(plan))
    least = (stuck, _forced_changes(task))
    if task.free.any() and case.terminal.gates:
        search = Search(task, gates, budget, seed)
        for noise in np.geomspace(UNIT / 20, UNIT / 2_000, _ROUNDS):
            search.settle(1, noise)
        gates = min(search.best, gates, key=task.standing)
        if task.standing(gates)[:2] > least:
            exact = best_grades(task, gates, Budget(_EXACT_SECONDS, None, budget.stop))
            least = max(least, (exact.least[0], exact.least[1]))
            gates = min(gates, gates if exact.gates is None else exact.gates, key=task.standing)
        # Only the turns that move anyway go on to look for the best gate.
        moving = task.placed(gates).moved_from(plan) & task.movable
        if moving.any():
            polish = Search(replace(task, plan=task.placed(gates), movable=moving), gates, budget, seed)
            polish.settle(2)
            polish.descend()
            gates = min(polish.best, gates, key=task.standing)
    mended = task.placed(gates)
    if task.overcautious:
        least = (stuck, 0)
    proven = task.standing(gates)[:2] <= least
    return Result(
        mended, evaluate(case, mended), budget.elapsed_s, ungated_bound=least[0], fewest_changes_proven=proven
    )


def _forced_changes(task: Task) -> int:
    """Turns that may not stay where they are, and one for each of some clashing pairs that share no turn."""
    analysis = analyse(task.case, task.plan)
    turn = task.stays.turn
    gated = np.flatnonzero(task.free & (analysis.gates != UNGATED))
    used = set(turn[gated[~task.allowed[gated, analysis.gates[gated]]]].tolist())
    count = len(used)
    pairs = analysis.pairs
    for both in zip(turn[pairs.first[pairs.broken]].tolist(), turn[pairs.second[pairs.broken]].tolist(), strict=True):
        if task.movable[list(both)].all() and used.isdisjoint(both):
            used.update(both)
            count += 1
    return count
