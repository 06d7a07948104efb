"""The fewest penalties there can be, by integer programming: fewest without a stand, then fewest changed or remote.

Gates that no rule tells apart form a class c, which can hold any stays that never outnumber its n[c] gates. "No gate"
is one more class, without a limit. All variables are 0 or 1:

    x[s, c]   stay s stands in class c; it exists only where the rules about one stay allow that
    y[t, f]   some part of the split turn t has the penalty flag f
    w[s, c]   s is towed away from class c, and so leaves its buffer empty behind it

    minimise  sum of price(penalty[s, c]) * x[s, c] over whole turns  +  sum of price(f) * y[t, f]
    where each flag's price is above all that the lesser flags can add up to, and subject to

    (1)  sum over c of x[s, c] = 1                                    for each stay
    (2)  sum of x[s, c] over the classes with flag f <= y[t, f]       for each part s of a split turn t
    (3)  x[s, c] - x[next part of s, c] <= w[s, c]                    for each part that has a next one
    (4)  sum of the x[s, c] and w[s, c] in progress <= n[c]           for each class and moment
    (5)  sum of the x in progress that block h, or stand at h <= 1    for each blocked gate h, blocker and moment
    (6)  x[s, g] + x[r, h] <= 1                                       for each pair that breaks another hard rule

A stay is in progress from its start until the end of its buffer. Gates in (5) and (6) are classes of their own. Where
(6) has too many rows it is left out; the bound then still holds, and `construct` makes the plan keep those rules.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gateplanner.model.airport.blocking import NEVER
from gateplanner.model.arrays import Bools, Ints, row_classes, spans
from gateplanner.model.plan import UNGATED
from gateplanner.model.rules.rule import StayPairs
from gateplanner.model.rules.separation import Separation
from gateplanner.model.stays import NO_STAY
from gateplanner.solver.binary_program import BinaryProgram
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.penalties import FORBIDDEN, price_table
from gateplanner.solver.task import Task

_MOST_PAIR_TESTS = 40_000
"""With more pairs of stays times pairs of gates than this, rows (6) are left out."""
_MOST_VARIABLES = 12_000
"""Larger programs rarely get past their first relaxation in the time there is."""
_PARKING_PRICE = 1e-3
_PARKING_PRICE_PARTS = 300
"""Breaks ties against parking remotely. It shrinks beyond so many parts, so that its sum stays below any penalty."""
_NO_VARIABLE = -1
_TOLERANCE = 1e-6
_OPTIMAL = 0


@dataclass(frozen=True, eq=False)
class ExactResult:
    gates: Ints | None
    """A plan that breaks no rule, if the solver got as far as one."""
    bound: tuple[int, ...]
    """No plan has lower `Task.penalty_counts`."""


class _Intervals(NamedTuple):
    """The variables x of one class, with the time that each holds its gate."""

    variables: Ints
    start: Ints
    end: Ints
    size: Ints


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
    formulation = _Formulation(task, part)
    if formulation.variable_count > _MOST_VARIABLES:
        return None
    answer = formulation.build().solve(budget)
    if answer is None or answer.x is None:
        return None
    return formulation.chosen_gates(answer.x), formulation.bound(answer)


class _Formulation:
    """The program for one part. Stays go by their position in the part, which is their row in `_x`."""

    def __init__(self, task: Task, part: Ints) -> None:
        self._task = task
        self._part = part
        self._prices = _prices(task, len(part))
        self._is_split = task.plan.split[task.stays.turn[part]]
        self._clashes, linked = _pairwise_clashes(task, part)
        self._class_of = _gate_classes(task, part, alone=linked | task.case.airport.blocking.linked.any(1))
        self._examples = np.unique(self._class_of, return_index=True)[1]
        """[class]: one of its gates."""
        self._penalty = task.penalty[np.ix_(part, np.append(self._examples, UNGATED))]
        self._x = np.full(self._penalty.shape, _NO_VARIABLE)
        self._program = BinaryProgram()

    @property
    def variable_count(self) -> int:
        return int(np.count_nonzero(self._penalty < FORBIDDEN))

    def build(self) -> BinaryProgram:
        self._assign_each_stay()
        self._count_split_turns_once()
        intervals = [self._limit_class(number) for number in range(len(self._examples))]
        self._keep_blocked_gates_apart(intervals)
        self._forbid_clashes()
        return self._program

    def chosen_gates(self, solution: Any) -> Bools:
        chosen_class = np.where(self._x != _NO_VARIABLE, solution[self._x], 0).argmax(1)
        return np.asarray(chosen_class[:, None] == self._class_of)

    def bound(self, answer: Any) -> Ints:
        """Each count is a digit of the objective's bound. Without an optimum, only the first is sure."""
        optimal = answer.status == _OPTIMAL
        rest = max(int(np.floor(answer.fun + _TOLERANCE) if optimal else answer.mip_dual_bound - _TOLERANCE), 0)
        counts = np.zeros(len(self._task.priorities), int)
        for position, flag in enumerate(self._task.priorities if optimal else self._task.priorities[:1]):
            counts[position], rest = divmod(rest, int(self._prices[flag]))
        return counts

    def _assign_each_stay(self) -> None:
        """The variables x, and rows (1)."""
        task = self._task
        parks_remotely = np.outer(
            ~task.stays.has_passengers[self._part], np.append(task.case.terminal.remote[self._examples], False)
        )
        parking_cost = parks_remotely * _PARKING_PRICE / max(self._is_split.sum() / _PARKING_PRICE_PARTS, 1)
        cost = self._prices[self._penalty] * ~self._is_split[:, None] + parking_cost
        allowed = self._penalty < FORBIDDEN
        self._x[allowed] = self._program.add_variables(cost[allowed])
        for variables in self._x:
            self._program.add_row(variables[variables != _NO_VARIABLE], 1.0, 1, 1)

    def _count_split_turns_once(self) -> None:
        """The variables y, and rows (2)."""
        turns = self._task.stays.turn[self._part]
        flags = list(self._task.priorities)
        for turn in np.unique(turns[self._is_split]):
            for flag, y in zip(flags, self._program.add_variables(self._prices[flags]), strict=True):
                for row in np.flatnonzero(turns == turn):
                    flagged = self._x[row][(self._x[row] != _NO_VARIABLE) & (self._penalty[row] & flag > 0)]
                    self._program.add_row([y, *flagged], [-1.0, *np.ones(len(flagged))], -1, 0)

    def _limit_class(self, number: int) -> _Intervals:
        """The variables w, and rows (3) and (4)."""
        stays = self._task.stays
        rows = np.flatnonzero(self._x[:, number] != _NO_VARIABLE)
        members = self._part[rows]
        end = stays.end[members]
        buffer_min = self._task.rulebook.buffer_min[members, self._examples[number]]
        following = stays.following[members]
        towed = following != NO_STAY
        held = _Intervals(self._x[rows, number], stays.start[members], end + buffer_min * ~towed, stays.size[members])

        buffered = np.flatnonzero(towed & (buffer_min > 0))
        w = self._program.add_variables(np.zeros(len(buffered)))
        next_x = self._x[np.searchsorted(self._part, following[buffered]), number]
        for own, empty, next_part in zip(held.variables[buffered], w, next_x, strict=True):
            variables = [own, empty] if next_part == _NO_VARIABLE else [own, empty, next_part]
            self._program.add_row(variables, [1.0, -1.0, -1.0][: len(variables)], -2, 0)
        empty_until = np.minimum(end[buffered] + buffer_min[buffered], stays.end[following[buffered]])
        self._program.add_cliques(
            np.append(held.variables, w),
            np.append(held.start, end[buffered]),
            np.append(held.end, empty_until),
            int(np.count_nonzero(self._class_of == number)),
        )
        return held

    def _keep_blocked_gates_apart(self, intervals: list[_Intervals]) -> None:
        """Rows (5)."""
        blocks_from = self._task.case.airport.blocking.blocks_from
        for gate, blocked_gate in np.argwhere(blocks_from < NEVER):
            blockers = intervals[self._class_of[gate]]
            blocked = intervals[self._class_of[blocked_gate]]
            large = blockers.size >= blocks_from[gate, blocked_gate]
            self._program.add_cliques(
                np.append(blockers.variables[large], blocked.variables),
                np.append(blockers.start[large], blocked.start),
                np.append(blockers.end[large], blocked.end),
                1,
            )

    def _forbid_clashes(self) -> None:
        """Rows (6)."""
        for first, second, gate, other_gate in self._clashes:
            both = (self._x[first, self._class_of[gate]], self._x[second, self._class_of[other_gate]])
            if _NO_VARIABLE not in both:
                self._program.add_row(both, 1.0, 0, 1)


def _gate_classes(task: Task, part: Ints, alone: Bools) -> Ints:
    """[gate]: its class. Gates with the same penalties and buffers share one, unless they must be `alone`."""
    own_number = np.where(alone, np.arange(task.gate_count), -1)
    return row_classes(np.column_stack([own_number, task.penalty[part, :-1].T, task.rulebook.buffer_min[part].T]))


def _pairwise_clashes(task: Task, part: Ints) -> tuple[list[list[int]], Bools]:
    """What the hard pair rules other than buffers and blocks forbid, and the gates that they link.

    Each clash is two positions in `part` and their two gates. A rule with too many pairs to test is left out.
    """
    stays = task.stays
    clashes: list[list[int]] = []
    linked = np.zeros(task.gate_count, bool)
    for rule, links, reach_min in task.rulebook.pair_rules:
        gate_pairs = np.argwhere(links)
        if isinstance(rule, Separation) or rule.cost is not None or not len(gate_pairs):
            continue
        out_of_reach = np.searchsorted(stays.start[part], stays.end[part] + reach_min)
        if (out_of_reach - np.arange(len(part))).sum() * len(gate_pairs) > _MOST_PAIR_TESTS:
            continue
        first, second = spans(np.arange(len(part)) + 1, out_of_reach)
        of_two_turns = stays.turn[part[first]] != stays.turn[part[second]]
        stay_pairs = np.column_stack([first, second])[of_two_turns]
        tests = np.hstack([np.repeat(stay_pairs, len(gate_pairs), 0), np.tile(gate_pairs, (len(stay_pairs), 1))])
        pairs = StayPairs(stays, part[tests[:, 0]], part[tests[:, 1]], tests[:, 2], tests[:, 3])
        clashes += tests[rule.broken(pairs)].tolist()
        linked[gate_pairs] = True
    return clashes, linked
