"""`optimise_no_worse`: shorter walks or less waiting, and more of neither than the plan had.

The objective weighs the two by alpha, and a fixed alpha may buy much of one with some of the other. So short searches
bisect for the alpha nearest to the case's own that costs neither, and one full search is made there.
"""

import threading
from dataclasses import replace
from enum import IntEnum

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.limits import check_range
from gateplanner.model.plan import Plan
from gateplanner.model.progress import StopFlag
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.solver.budget import Budget, check_effort
from gateplanner.solver.burden import Burden, burden_to_beat
from gateplanner.solver.loading import prepare
from gateplanner.solver.optimise import Observer, capped, optimise, solve
from gateplanner.solver.result import Result, SearchProgress
from gateplanner.solver.search.params import DEFAULT_PARAMS
from gateplanner.solver.task import Task

_WIDEST_LOG_ODDS = 8.0
"""Alpha is bisected as log(alpha / (1 - alpha)), which reaches to within 0.001 of both ends."""
_TRIALS = 5
_CORRECTIONS = 3
_CORRECTION_LOG_ODDS = 0.25
"""The first step away from a full search that overshot; each further one is twice as long."""
_TRIAL_STEPS_PER_PLACE = 4
"""For each stay and gate: a tenth of a full cooling."""
_FEWEST_TRIAL_STEPS = 2_000
_TRIAL_SHARE = 0.07
_FULL_SHARE = 0.8
"""Of what is left of a time limit."""
_UNSEEN_WAITING_MIN = 0.04
_UNSEEN_WALKING_MIN = 0.004
"""Less than the figures' last digits: in all, and for each passenger.

Taking the gate that is idle longest gives nearly the least waiting there is, so with no leeway at all, no two turns of
such a plan could change places.
"""


class _Lean(IntEnum):
    """The way that alpha has to move."""

    TO_WALKS = -1
    NEITHER = 0
    TO_WAITING = 1


def optimise_no_worse(
    case: Case,
    plan: Plan,
    *,
    seconds: float | None = None,
    seed: int = 0,
    movable: Bools | None = None,
    max_changes: int | None = None,
    observer: Observer | None = None,
    stop: StopFlag | None = None,
) -> Result:
    """As `optimise`, but among plans that add neither waiting nor walking. The result is scored at the case's alpha.

    Keeping rules, gating turns and avoiding buses still come first. Where they leave no such plan, the one that adds
    least is returned.
    """
    if not case.walking.available:
        return optimise(
            case,
            plan,
            seconds=seconds,
            seed=seed,
            movable=movable,
            max_changes=max_changes,
            observer=observer,
            stop=stop,
        )
    check_effort(seconds, None, seed)
    check_range("The most changes allowed", max_changes, 0, 1_000_000)
    prepare()
    budget = Budget(seconds, None, stop or threading.Event())
    return _Balancing(Task.of(case, plan, movable), max_changes, budget, seed, observer).run()


class _Balancing:
    def __init__(
        self, task: Task, max_changes: int | None, budget: Budget, seed: int, observer: Observer | None
    ) -> None:
        self._task = task
        self._max_changes = max_changes
        self._budget = budget
        self._seed = seed
        self._observer = observer
        self._limit = burden_to_beat(task)
        self._given = analyse(task.case, task.plan)
        self._best = self._given
        self._latest = task.plan
        self._weight_by_passengers = task.case.settings.weight_by_passengers

    def run(self) -> Result:
        log_odds = self._bisect()
        full, lean = self._search(log_odds, self._budget.part(_FULL_SHARE), prove=True)
        for correction in range(_CORRECTIONS):
            if lean is _Lean.NEITHER or self._budget.interrupted:
                break
            log_odds += lean * _CORRECTION_LOG_ODDS * 2**correction
            lean = self._trial(log_odds)
        best = self._best
        return Result(
            best.plan,
            best.score,
            self._budget.elapsed_s,
            ungated_bound=full.ungated_bound,
            out_of_time=full.out_of_time,
        )

    def _bisect(self) -> float:
        """The log odds nearest to the case's own at which a short search no longer errs the way that it did there."""
        alpha = float(np.clip(self._task.case.settings.alpha, _alpha(-_WIDEST_LOG_ODDS), _alpha(_WIDEST_LOG_ODDS)))
        near = float(np.log(alpha / (1 - alpha)))
        lean = self._trial(near)
        if lean is _Lean.NEITHER:
            return near
        far = lean * _WIDEST_LOG_ODDS
        for _ in range(_TRIALS):
            if self._budget.interrupted:
                break
            middle = (near + far) / 2
            found = self._trial(middle)
            if found is lean is _Lean.TO_WAITING and self._weight_by_passengers and far == _WIDEST_LOG_ODDS:
                # Sparing full aircraft makes empty ones wait longer, and the limit counts all alike.
                self._weight_by_passengers = False
                found = self._trial(middle)
            if found is lean:
                near = middle
            else:
                far = middle
        return far

    def _trial(self, log_odds: float) -> _Lean:
        budget = self._budget.part(_TRIAL_SHARE)
        places = int(self._task.free.sum()) * self._task.gate_count
        steps = max(_TRIAL_STEPS_PER_PLACE * places, _FEWEST_TRIAL_STEPS)
        if budget.seconds is None or steps < budget.seconds * DEFAULT_PARAMS.steps_per_second:
            budget = budget.of_steps(steps)
        return self._search(log_odds, budget, prove=False)[1]

    def _search(self, log_odds: float, budget: Budget, *, prove: bool) -> tuple[Result, _Lean]:
        """Each goes on from the last, unless changes are counted from the given plan."""
        task = replace(self._task, case=self._case_at(_alpha(log_odds)))
        task = replace(task, plan=self._latest) if self._max_changes is None else capped(task, self._max_changes)
        result = solve(task, budget, self._seed, lambda _: self._report(), prove=prove)
        self._latest = result.plan
        found = analyse(self._task.case, result.plan)
        self._best = min(self._best, found, key=self._rank)
        self._report()
        more_waiting, more_walking = self._excess(found)
        if more_waiting:
            return result, _Lean.TO_WAITING
        return result, _Lean.TO_WALKS if more_walking else _Lean.NEITHER

    def _case_at(self, alpha: float) -> Case:
        """One figure is held at its limit by making the other count for less. A gate change must shrink with that one,
        or no gain in it would ever be worth a move.
        """
        case = self._task.case
        own = case.settings.alpha
        shrunk = alpha / own if alpha < own else (1 - alpha) / (1 - own)
        return case.with_settings(
            alpha=alpha, weight_by_passengers=self._weight_by_passengers, change_cost=shrunk * case.settings.change_cost
        )

    def _excess(self, analysis: Analysis) -> tuple[float, float]:
        """Waiting and walking beyond the limit; or beyond the given plan's figures, which the planner has seen."""
        burden = Burden.of(analysis)
        score = analysis.score
        given = self._given.score
        waiting = max(
            burden.waiting_min - self._limit.waiting_min,
            (score.shown_conflict_min - given.shown_conflict_min) / max(score.turns, 1),
        )
        walking = max(
            burden.walking_min - self._limit.walking_min,
            (score.shown_transit_min or 0) - (given.shown_transit_min or 0),
        )
        return max(waiting - _UNSEEN_WAITING_MIN / max(score.turns, 1), 0), max(walking - _UNSEEN_WALKING_MIN, 0)

    def _rank(self, analysis: Analysis) -> tuple[float, ...]:
        *counts, cost = analysis.score.rank
        return *counts, *self._excess(analysis), cost

    def _report(self) -> None:
        if self._observer:
            self._observer(
                SearchProgress(self._budget.elapsed_s, self._budget.used(0), self._best.score, self._best.plan)
            )


def _alpha(log_odds: float) -> float:
    return float(1 / (1 + np.exp(-log_odds)))
