"""Minimising a count, where the relaxation's bound is nearly always the answer and the work is to reach it.

HiGHS's own search is slow to find that answer, so it is asked last. First comes a dive, which rounds a few of the
relaxation's fractions at a time and solves it again.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from gateplanner.model.arrays import Floats, Ints
from gateplanner.solver.budget import Budget
from gateplanner.solver.integer_program import INFEASIBLE, OPTIMAL, IntegerProgram, Relaxation

_TOLERANCE = 1e-4
_GRACE_S = 1.0
_FRACTIONS_A_STEP = 30
"""One in so many of the fractions is rounded up at each step of a dive."""
_LOW = 0
_HIGH = 1


def rounded_up(value: float) -> int:
    return math.ceil(value - _TOLERANCE)


def relaxed_bound(program: IntegerProgram, budget: Budget) -> int:
    """On a program whose costs are whole; zero if the relaxation was not solved."""
    answer = _Dive(program, budget).answer
    return rounded_up(answer.fun) if answer is not None and answer.status == OPTIMAL else 0


def minimise_count(
    program: IntegerProgram, groups: Sequence[Ints], below: int, budget: Budget, *, with_dive: bool = True
) -> tuple[int, Floats | None]:
    """A bound of at most `below` on a program whose costs are whole, and the best solution found that is below it.

    A dive rounds the `groups` of variables in order, and they must settle the others. If it does not finish, the
    solution has fractions. Without `with_dive`, only HiGHS's own search is used.
    """
    dive = _Dive(program, budget)
    if dive.answer is None or dive.answer.status not in (OPTIMAL, INFEASIBLE):
        return 0, None
    bound = below if dive.answer.status == INFEASIBLE else min(rounded_up(dive.answer.fun), below)
    best = None

    def keep(answer: Any) -> None:
        nonlocal below, best
        if answer is not None and answer.x is not None and rounded_up(answer.fun) < below:
            below = rounded_up(answer.fun)
            best = answer.x

    if with_dive and bound < below and dive.run(groups):
        keep(dive.answer)
    if bound < below and not budget.interrupted:
        answer = program.solve(budget, node_limit=None, grace_s=_GRACE_S)
        keep(answer)
        bound = max(bound, min(_bound_of(answer, below), below))
    return bound, dive.answer.x if best is None and with_dive and bound < below else best


def _bound_of(answer: Any, below: int) -> int:
    if answer is None:
        return 0
    if answer.status == INFEASIBLE:
        return below
    value = answer.fun if answer.status == OPTIMAL else answer.get("mip_dual_bound")
    return rounded_up(value) if value is not None and math.isfinite(value) else 0


class _Dive:
    def __init__(self, program: IntegerProgram, budget: Budget) -> None:
        self._relaxation = Relaxation(program)
        self._budget = budget
        self._bounds = np.column_stack([np.zeros(len(program.most)), program.most])
        self.answer = self._relaxation.solve(self._bounds, budget)
        """Of the relaxation, with what has been fixed so far."""

    def run(self, groups: Sequence[Ints]) -> bool:
        """Returns whether it got to whole numbers."""
        while not self._budget.interrupted:
            x = self.answer.x
            is_fraction = np.abs(x - np.rint(x)) > _TOLERANCE
            group = next((group for group in groups if is_fraction[group].any()), None)
            if group is None:
                return True
            if not self._step(group, group[is_fraction[group]]):
                break
        return False

    def _step(self, group: Ints, fractions: Ints) -> bool:
        """Takes the first way to go on that does not raise the count, or else the one that raises it least."""
        x = self.answer.x
        fractions = fractions[np.argsort(-(x[fractions] % 1), kind="stable")]
        likeliest = fractions[: len(fractions) // _FRACTIONS_A_STEP]
        likeliest = np.union1d(likeliest[x[likeliest] % 1 > 0.5 + _TOLERANCE], fractions[:1])
        settled = np.setdiff1d(group, fractions)

        boldly = self._bounds.copy()
        boldly[settled, _LOW] = np.rint(x[settled])
        boldly[likeliest, _LOW] = np.ceil(x[likeliest])
        up = self._bounds.copy()
        up[fractions[0], _LOW] = np.ceil(x[fractions[0]])
        down = self._bounds.copy()
        down[fractions[0], _HIGH] = np.floor(x[fractions[0]])

        tried = []
        for bounds in (boldly, up, down):
            answer = self._relaxation.solve(bounds, self._budget)
            if answer is not None and answer.status == OPTIMAL:
                tried.append((answer, bounds))
                if rounded_up(answer.fun) <= rounded_up(self.answer.fun):
                    break
            if self._budget.interrupted:
                break
        if tried:
            self.answer, self._bounds = min(reversed(tried), key=lambda way: rounded_up(way[0].fun))
        return bool(tried)
