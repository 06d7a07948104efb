"""The fewest penalties there can be, by integer programming: fewest without a stand, then fewest changed or remote.

To the variables and rows of `formulation` this adds y[t, f]: some part of the split turn t has the penalty flag f.

    minimise  sum of price(penalty[s, c]) * x[s, c] over whole turns  +  sum of price(f) * y[t, f]
    where each flag's price is above all that the lesser flags can add up to, and subject to

    sum of x[s, c] over the classes with flag f <= y[t, f]       for each part s of a split turn t

Where a rule about pairs is left out for its size, `construct` makes the plan keep it.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.formulation import NO_VARIABLE, Formulation, gate_classes, pairwise_clashes
from gateplanner.solver.integer_program import OPTIMAL, IntegerProgram
from gateplanner.solver.penalties import FORBIDDEN, price_table
from gateplanner.solver.task import Task

_MOST_PAIR_TESTS = 40_000
_MOST_VARIABLES = 12_000
"""Larger programs rarely get past their first relaxation in the time there is."""
_PARKING_PRICE = 1e-3
_PARKING_PRICE_PARTS = 300
"""Breaks ties against parking remotely. It shrinks beyond so many parts, so that its sum stays below any penalty."""
_TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class ExactResult:
    gates: Ints | None
    """A plan that breaks no rule, if the solver got as far as one."""
    bound: tuple[int, ...]
    """No plan has lower `Task.penalty_counts`."""


def minimise_penalties(task: Task, gates: Ints, budget: Budget) -> ExactResult:
    """Improve on `gates`, one independent stretch of the schedule at a time, within the budget's seconds."""
    stays = task.stays
    prices = _prices(task, len(stays))
    penalty = task.penalty[np.arange(len(stays)), gates]
    lowest_price = np.where(task.penalty < FORBIDDEN, prices[task.penalty], np.inf).min(1)
    could_be_better = prices[penalty] > lowest_price

    within = np.arange(task.gate_count) == gates[:, None]
    bound = np.zeros(len(task.priorities), int)
    improved = False
    counts_as_it_is = ~task.plan.split[stays.turn]
    for part in _independent_parts(task):
        if could_be_better[part].any():
            counts_as_it_is[part] = False
            if solved := _solve_part(task, part, budget):
                within[part], part_bound = solved
                bound += part_bound
                improved = True
    bound += [np.count_nonzero(penalty[counts_as_it_is] & flag) for flag in task.priorities]
    best = construct(task, keep=construct(task, within=within)) if improved else None
    return ExactResult(best, tuple(bound.tolist()))


def _independent_parts(task: Task) -> list[Ints]:
    """The free stays, cut wherever none of them is within reach of a rule."""
    free = np.flatnonzero(task.free)
    busy_until = np.maximum.accumulate(task.stays.end[free]) + max(task.rulebook.reach_min, 1)
    quiet = task.stays.start[free][1:] >= busy_until[:-1]
    return np.split(free, np.flatnonzero(quiet) + 1)


def _prices(task: Task, count: int) -> Ints:
    """[penalty]: each flag outweighs `count` of the next; one that no stay can have takes no room."""
    flags = task.priorities[::-1]
    factors = [count + 1 if (task.penalty & flag).any() else 1 for flag in flags[:-1]]
    return price_table(flags, np.cumprod([1, *factors]))


def _solve_part(task: Task, part: Ints, budget: Budget) -> tuple[Bools, Ints] | None:
    """For each stay of the part, the gates of its class; and the least penalty counts that the part can have."""
    if budget.interrupted:
        return None
    penalties = _PenaltyProgram(task, part)
    if penalties.variable_count > _MOST_VARIABLES:
        return None
    answer = penalties.build().solve(budget)
    if answer is None or answer.x is None:
        return None
    return penalties.formulation.chosen_gates(answer.x), penalties.bound(answer)


class _PenaltyProgram:
    """The program for one part."""

    def __init__(self, task: Task, part: Ints) -> None:
        self._task = task
        self._part = part
        self._prices = _prices(task, len(part))
        self._is_split = task.plan.split[task.stays.turn[part]]
        self._clashes, linked = pairwise_clashes(task.rulebook, part, _MOST_PAIR_TESTS)
        self._program = IntegerProgram()
        class_of = gate_classes(task.rulebook, part, task.penalty, alone=linked)
        self.formulation = Formulation(self._program, task.rulebook, part, class_of)
        self._penalty = self.formulation.by_class(task.penalty)

    @property
    def variable_count(self) -> int:
        return int(np.count_nonzero(self._penalty < FORBIDDEN))

    def build(self) -> IntegerProgram:
        self._assign_each_stay()
        self._count_split_turns_once()
        self.formulation.keep_apart()
        self.formulation.forbid(self._clashes)
        return self._program

    def bound(self, answer: Any) -> Ints:
        """Each count is a digit of the objective's bound. Without an optimum, only the first is sure."""
        optimal = answer.status == OPTIMAL
        rest = max(int(np.floor(answer.fun + _TOLERANCE) if optimal else answer.mip_dual_bound - _TOLERANCE), 0)
        counts = np.zeros(len(self._task.priorities), int)
        for position, flag in enumerate(self._task.priorities if optimal else self._task.priorities[:1]):
            counts[position], rest = divmod(rest, int(self._prices[flag]))
        return counts

    def _assign_each_stay(self) -> None:
        task = self._task
        is_remote = np.append(task.case.terminal.remote[self.formulation.examples], False)
        parks_remotely = np.outer(~task.stays.has_passengers[self._part], is_remote)
        parking_cost = parks_remotely * _PARKING_PRICE / max(self._is_split.sum() / _PARKING_PRICE_PARTS, 1)
        cost = self._prices[self._penalty] * ~self._is_split[:, None] + parking_cost
        self.formulation.assign(self._penalty < FORBIDDEN, cost)

    def _count_split_turns_once(self) -> None:
        """The variables y, and their rows."""
        x = self.formulation.x
        turns = self._task.stays.turn[self._part]
        flags = list(self._task.priorities)
        for turn in np.unique(turns[self._is_split]):
            for flag, y in zip(flags, self._program.add_variables(self._prices[flags]), strict=True):
                for row in np.flatnonzero(turns == turn):
                    flagged = x[row][(x[row] != NO_VARIABLE) & (self._penalty[row] & flag > 0)]
                    self._program.add_difference(flagged, [y], -1, 0)
