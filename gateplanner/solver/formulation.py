"""The hard rules as an integer program. The search and the capacity studies each add their own objective to it.

Gates that no rule tells apart form a class c, which can hold any stays that never outnumber its n[c] gates. "No gate"
is one more class, without a limit. n[c] is a given number or a variable, and these variables are 0 or 1:

    x[s, c]   stay s stands in class c; it exists only where the rules about one stay allow that
    w[s, c]   s is towed away from class c, and so leaves its buffer empty behind it

    (1)  sum over c of x[s, c] = 1                                    for each stay
    (2)  x[s, c] - x[next part of s, c] <= w[s, c]                    for each part that has a next one
    (3)  sum of the x[s, c] and w[s, c] in progress <= n[c]           for each class and moment
    (4)  sum of the x in progress that block h, or stand at h <= 1    for each blocked gate h, blocker and moment
    (5)  x[s, g] + x[r, h] <= 1                                       for each pair that breaks another hard rule

A stay is in progress from its start until the end of its buffer. Gates in (4) and (5) are classes of their own. Every
plan that keeps the rules satisfies these rows, so a bound holds even where (5) is left out for its size.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gateplanner.model.airport.blocking import NEVER
from gateplanner.model.arrays import Bools, Floats, Ints, row_classes, spans
from gateplanner.model.rules.rule import StayPairs
from gateplanner.model.rules.rulebook import AppliedPairRule, Rulebook
from gateplanner.model.rules.separation import Separation
from gateplanner.model.stays import NO_STAY
from gateplanner.solver.integer_program import IntegerProgram

NO_VARIABLE = -1


class _Intervals(NamedTuple):
    """The variables x of one class, with the time that each holds its gate."""

    variables: Ints
    start: Ints
    end: Ints
    size: Ints


class Formulation:
    """The variables and rows for a `part` of the stays. They go by their position in it, which is their row in `x`."""

    def __init__(self, program: IntegerProgram, rulebook: Rulebook, part: Ints, class_of: Ints) -> None:
        self._program = program
        self._rulebook = rulebook
        self._part = part
        self.class_of = class_of
        self.examples = np.unique(class_of, return_index=True)[1]
        """[class]: one of its gates."""
        self.x = np.full((len(part), len(self.examples) + 1), NO_VARIABLE)

    def by_class(self, table: NDArray[Any]) -> NDArray[Any]:
        """A table [stay, gate + 1] as [position, class + 1]."""
        return table[np.ix_(self._part, np.append(self.examples, -1))]

    def assign(self, allowed: Bools, cost: Floats) -> None:
        """The variables x, and rows (1). Both tables are by class."""
        self.x[allowed] = self._program.add_variables(cost[allowed])
        for variables in self.x:
            self._program.add_row(variables[variables != NO_VARIABLE], 1, 1)

    def keep_apart(self, in_use: Ints | None = None) -> None:
        """Rows (2) to (4). `in_use` has the variable n of each class; without it, n is its number of gates."""
        intervals = [self._limit_class(number, in_use) for number in range(len(self.examples))]
        self._keep_blocked_gates_apart(intervals)

    def forbid(self, clashes: Ints) -> None:
        """Rows (5), for what `pairwise_clashes` found."""
        for first, second, gate, other_gate in clashes.tolist():
            both = (self.x[first, self.class_of[gate]], self.x[second, self.class_of[other_gate]])
            if NO_VARIABLE not in both:
                self._program.add_row(both, 0, 1)

    def chosen_gates(self, solution: Floats) -> Bools:
        """[position, gate]: the gates of the class that the solution gives to a stay."""
        chosen_class = np.where(self.x != NO_VARIABLE, solution[self.x], 0).argmax(1)
        return np.asarray(chosen_class[:, None] == self.class_of)

    def _limit_class(self, number: int, in_use: Ints | None) -> _Intervals:
        """The variables w, and rows (2) and (3)."""
        stays = self._rulebook.stays
        rows = np.flatnonzero(self.x[:, number] != NO_VARIABLE)
        members = self._part[rows]
        end = stays.end[members]
        buffer_min = self._rulebook.buffer_min[members, self.examples[number]]
        following = stays.following[members]
        towed = following != NO_STAY
        held = _Intervals(self.x[rows, number], stays.start[members], end + buffer_min * ~towed, stays.size[members])

        buffered = np.flatnonzero(towed & (buffer_min > 0))
        w = self._program.add_variables(np.zeros(len(buffered)))
        next_x = self.x[np.searchsorted(self._part, following[buffered]), number]
        for own, empty, next_part in zip(held.variables[buffered], w, next_x, strict=True):
            self._program.add_difference([own], [empty] if next_part == NO_VARIABLE else [empty, next_part], -2, 0)
        empty_until = np.minimum(end[buffered] + buffer_min[buffered], stays.end[following[buffered]])

        gate_count = int(np.count_nonzero(self.class_of == number))
        variables = np.append(held.variables, w)
        cliques = list(_cliques(variables, np.append(held.start, end[buffered]), np.append(held.end, empty_until)))
        if in_use is not None:
            self._count_idle_gates(cliques, in_use[number], gate_count)
            return held
        for present in cliques:
            if len(present) > gate_count:
                self._program.add_row(present, 0, gate_count)
        return held

    def _count_idle_gates(self, cliques: list[Ints], in_use: int, gate_count: int) -> None:
        """Rows (3) as a running count of the idle gates. Each x is then in two rows, which makes relaxations faster."""
        idle = self._program.add_variables(np.zeros(len(cliques)), most=gate_count)
        before = {int(in_use)}
        for present, idle_now in zip(cliques, idle.tolist(), strict=True):
            now = {*present.tolist(), idle_now}
            self._program.add_difference(sorted(now - before), sorted(before - now), 0, 0)
            before = now

    def _keep_blocked_gates_apart(self, intervals: list[_Intervals]) -> None:
        """Rows (4)."""
        blocks_from = self._rulebook.stays.case.airport.blocking.blocks_from
        for gate, blocked_gate in np.argwhere(blocks_from < NEVER):
            blockers = intervals[self.class_of[gate]]
            blocked = intervals[self.class_of[blocked_gate]]
            large = blockers.size >= blocks_from[gate, blocked_gate]
            variables = np.append(blockers.variables[large], blocked.variables)
            start = np.append(blockers.start[large], blocked.start)
            end = np.append(blockers.end[large], blocked.end)
            for present in _cliques(variables, start, end):
                if len(present) > 1:
                    self._program.add_row(present, 0, 1)


def _cliques(variables: Ints, start: Ints, end: Ints) -> Iterator[Ints]:
    """Each largest set of these intervals that share a moment."""
    starts = np.unique(start)
    last_starts_before_ends = starts[np.unique(np.searchsorted(starts, end) - 1)]
    for moment in last_starts_before_ends:
        yield variables[(start <= moment) & (end > moment)]


def gate_classes(rulebook: Rulebook, part: Ints, table: NDArray[Any], alone: Bools) -> Ints:
    """[gate]: its class. Gates share one if their buffers and their columns of `table[stay, gate + 1]` are the same.

    A gate that must be `alone`, or that takes part in a block, shares none.
    """
    alone = alone | rulebook.stays.case.airport.blocking.linked.any(1)
    own_number = np.where(alone, np.arange(len(alone)), -1)
    return row_classes(np.column_stack([own_number, table[part, :-1].T, rulebook.buffer_min[part].T]))


def other_pair_rules(rulebook: Rulebook) -> list[AppliedPairRule]:
    """The hard rules about two stays, other than buffers and blocks."""
    hard = (applied for applied in rulebook.pair_rules if applied.rule.cost is None and applied.links.any())
    return [applied for applied in hard if not isinstance(applied.rule, Separation)]


def pairwise_clashes(rulebook: Rulebook, part: Ints, most_tests: int) -> tuple[Ints, Bools]:
    """What `other_pair_rules` forbid if every part of a split turn is towed, and the gates that they link.

    Each clash is a row of two positions in `part` and their two gates. A rule is left out if its pairs of stays times
    its pairs of gates come to more than `most_tests`.
    """
    stays = rulebook.stays
    clashes = np.zeros((0, 4), np.int64)
    linked = np.zeros(len(stays.case.terminal.gates), bool)
    for rule, links, reach_min in other_pair_rules(rulebook):
        gate_pairs = np.argwhere(links)
        out_of_reach = np.searchsorted(stays.start[part], stays.end[part] + reach_min)
        if (out_of_reach - np.arange(len(part))).sum() * len(gate_pairs) > most_tests:
            continue
        first, second = spans(np.arange(len(part)) + 1, out_of_reach)
        of_two_turns = stays.turn[part[first]] != stays.turn[part[second]]
        stay_pairs = np.column_stack([first, second])[of_two_turns]
        tests = np.hstack([np.repeat(stay_pairs, len(gate_pairs), 0), np.tile(gate_pairs, (len(stay_pairs), 1))])
        pairs = StayPairs(stays, part[tests[:, 0]], part[tests[:, 1]], tests[:, 2], tests[:, 3])
        clashes = np.vstack([clashes, tests[rule.broken(pairs)]])
        linked[gate_pairs] = True
    return clashes, linked
