"""The best grades there are, by integer programming: fewest without a stand, then fewest changed or remote.

Gates that no rule tells apart form one class, which can hold any stays that never outnumber it.
"""

import threading
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import optimize, sparse

from gateplanner.model.arrays import Bools, Ints, spans
from gateplanner.model.neighbours import NEVER
from gateplanner.model.pairs import relate
from gateplanner.solver.budget import ABANDONED_THREAD, Budget
from gateplanner.solver.greedy import fill
from gateplanner.solver.tables import FORBIDDEN
from gateplanner.solver.task import Task

_MOST_PUSHBACK_PAIRS = 40_000
"""With more than this the pushback rule is left to the search; the bounds then still hold, but may be loose."""
_MOST_VARIABLES = 12_000
"""Larger programs rarely get past their first relaxation in the time there is."""
_NODE_LIMIT = 2_000
_TOW_PRICE = 1e-3


@dataclass(frozen=True, eq=False)
class Exact:
    gates: Ints | None
    """A plan that breaks no rule, if the solver got as far as one."""
    least: tuple[int, ...]
    """No plan has a lower `Task.standing`."""


@dataclass
class _Program:
    """Minimise `cost @ x` over zeros and ones."""

    cost: list[float] = field(default_factory=list)
    rows: list[tuple[Any, Any, float, float]] = field(default_factory=list)

    def variables(self, costs: Any) -> Ints:
        self.cost += list(costs)
        return np.arange(len(self.cost) - len(costs), len(self.cost))

    def constrain(self, variables: Any, factors: Any, low: float, high: float) -> None:
        self.rows.append((variables, np.broadcast_to(factors, len(variables)), low, high))

    def at_most_at_once(self, variables: Ints, start: Ints, end: Ints, most: int) -> None:
        """One row for each largest set of intervals that share a moment."""
        starts = np.unique(start)
        for moment in starts[np.unique(np.searchsorted(starts, end) - 1)]:
            if len(present := variables[(start <= moment) & (end > moment)]) > most:
                self.constrain(present, 1.0, 0, most)

    def solve(self, budget: Budget) -> Any:
        """HiGHS cannot be interrupted, so it runs in a thread that is left to its time limit on Stop."""
        variables, factors, low, high = zip(*self.rows, strict=True)
        first = np.append(0, np.cumsum([len(row) for row in variables]))
        matrix = sparse.csr_array(
            (np.concatenate(factors), np.concatenate(variables), first), (len(low), len(self.cost))
        )
        seconds = max((budget.seconds or 0) - budget.elapsed_s, 0.01)
        options = {"time_limit": seconds, "node_limit": _NODE_LIMIT, "mip_rel_gap": 0.0}
        answers: list[Any] = []
        rows = optimize.LinearConstraint(matrix, low, high)
        bounds = optimize.Bounds(0, 1)

        def work() -> None:
            answers.append(optimize.milp(self.cost, constraints=rows, integrality=1, bounds=bounds, options=options))

        thread = threading.Thread(target=work, name=ABANDONED_THREAD)
        thread.start()
        while thread.is_alive() and not budget.stop.is_set() and budget.elapsed_s < (budget.seconds or 0) + 0.05:
            thread.join(0.01)
        return answers[0] if answers else None


def best_grades(task: Task, gates: Ints, budget: Budget) -> Exact:
    """Improve on `gates`, one independent stretch of the schedule at a time, within the budget's seconds."""
    stays = task.stays
    free = np.flatnonzero(task.free)
    quiet = stays.start[free][1:] >= np.maximum.accumulate(stays.end[free])[:-1] + max(task.hard_reach_min, 1)
    grade = task.grade
    within = np.arange(len(task.remote)) == gates[:, None]
    lowest = np.where(grade < FORBIDDEN, _prices(task, len(stays))[grade], np.inf).min(1)
    short = _prices(task, len(stays))[grade[np.arange(len(gates)), gates]] > lowest
    least = np.zeros(len(task.tiers), int)
    improved = False
    settled = np.ones(len(stays), bool)
    for part in np.split(free, np.flatnonzero(quiet) + 1):
        if short[part].any():
            settled[part] = False
            places, bound = _solve_part(task, part, budget)
            least += bound
            if places is not None:
                within[part] = places
                improved = True
    flags = grade[np.arange(len(gates)), gates][settled]
    whole = ~task.plan.split[stays.turn[settled]]
    least += [np.count_nonzero(flags[whole] & flag) for flag in task.tiers]
    return Exact(fill(task, keep=fill(task, within=within)) if improved else None, tuple(least.tolist()))


def _prices(task: Task, count: int) -> Any:
    """[grade]: each tier outweighs `count` of the next; one that no stay can have is left out."""
    prices = np.zeros(2 * FORBIDDEN)
    price = 1
    for flag in reversed(task.tiers):
        prices += price * (np.arange(2 * FORBIDDEN) & flag > 0)
        price *= count + 1 if (task.grade & flag).any() else 1
    return prices


def _solve_part(task: Task, part: Ints, budget: Budget) -> tuple[Bools | None, Ints]:
    """For each stay of the part, the gates of its class; and the least standing that the part can have."""
    unknown = np.zeros(len(task.tiers), int)
    if budget.interrupted:
        return None, unknown
    pushbacks = _pushback_pairs(task, part)
    members = _gate_classes(task, part, with_adjacent=pushbacks is not None)
    examples = np.append(members.argmax(1), -1)
    grade = task.grade[np.ix_(part, examples)]
    if np.count_nonzero(grade < FORBIDDEN) > _MOST_VARIABLES:
        return None, unknown
    program = _Program()
    prices = _prices(task, len(part))
    is_split = task.plan.split[task.stays.turn[part]]
    parks = (task.stays.share[part] == 0)[:, None] & np.append(task.remote, False)[examples]
    x = np.full(grade.shape, -1)
    x[grade < FORBIDDEN] = program.variables(
        (prices[grade] * ~is_split[:, None] + parks * _TOW_PRICE / max(is_split.sum() / 300, 1))[grade < FORBIDDEN]
    )
    for row in x:
        program.constrain(row[row >= 0], 1.0, 1, 1)
    for turn in np.unique(task.stays.turn[part][is_split]):
        for flag, counted in zip(task.tiers, program.variables(prices[list(task.tiers)]), strict=True):
            for row in np.flatnonzero(task.stays.turn[part] == turn):
                flagged = x[row][(x[row] >= 0) & (grade[row] & flag > 0)]
                program.constrain([counted, *flagged], [-1.0, *np.ones(len(flagged))], -1, 0)
    _limit_occupancy(program, task, part, x, members)
    for first, second, gate, other in pushbacks or ():
        both = x[first, members[:, gate].argmax()], x[second, members[:, other].argmax()]
        if min(both) >= 0:
            program.constrain(both, 1.0, 0, 1)

    answer = program.solve(budget)
    if answer is None or answer.x is None:
        return None, unknown
    chosen = np.where(x >= 0, answer.x[x], 0).argmax(1)
    least = []
    rest = max(int(np.floor(answer.fun + 1e-6) if answer.status == 0 else answer.mip_dual_bound - 1e-6), 0)
    for flag in task.tiers:
        count, rest = divmod(rest, int(prices[flag]))
        least.append(count)
    if answer.status != 0:
        least[1:] = [0] * (len(least) - 1)
    return np.vstack([members, np.zeros(members.shape[1], bool)])[chosen], np.array(least)


def _gate_classes(task: Task, part: Ints, with_adjacent: bool) -> Bools:
    """[class, gate]."""
    neighbours = task.case.neighbours
    blocks = neighbours.blocks_from < NEVER
    alone = (blocks | blocks.T | (neighbours.adjacent & with_adjacent)).sum(1) > 0
    classes: dict[object, int] = {}
    keys = (
        gate if alone[gate] else task.grade[part, gate].tobytes() + task.stays.buffer_min[part, gate].tobytes()
        for gate in range(len(alone))
    )
    which = np.array([classes.setdefault(key, len(classes)) for key in keys])
    return np.asarray(np.arange(len(classes))[:, None] == which)


def _limit_occupancy(program: _Program, task: Task, part: Ints, x: Ints, members: Bools) -> None:
    stays = task.stays
    examples = members.argmax(1)
    towed_to = np.full(len(part), -1)
    later_parts = np.flatnonzero(stays.previous[part] >= 0)
    towed_to[np.searchsorted(part, stays.previous[part][later_parts])] = later_parts
    held = []
    for number, gate in enumerate(examples):
        rows = np.flatnonzero(x[:, number] >= 0)
        start = stays.start[part[rows]]
        end = stays.end[part[rows]]
        buffer = stays.buffer_min[part[rows], gate]
        towed = towed_to[rows] >= 0
        own = np.array([x[rows, number], start, end + buffer * ~towed, stays.size[part[rows]]])
        # The buffer after a part that is towed away is an interval of its own, held only if the next part is elsewhere.
        buffered = np.flatnonzero(towed & (buffer > 0))
        tails = program.variables(np.zeros(len(buffered)))
        for tail, row in zip(tails, rows[buffered], strict=True):
            following = [variable for variable in [x[towed_to[row], number]] if variable >= 0]
            program.constrain([x[row, number], tail, *following], [1.0, -1.0, *[-1.0 for _ in following]], -2, 0)
        parked_until = stays.end[part[towed_to[rows[buffered]]]]
        tail_end = np.minimum(end[buffered] + buffer[buffered], parked_until)
        variables = np.append(own[0], tails)
        starts = np.append(start, end[buffered])
        ends = np.append(own[2], tail_end)
        program.at_most_at_once(variables, starts, ends, int(members[number].sum()))
        held.append(own)
    blocks_from = task.case.neighbours.blocks_from
    for gate, other in np.argwhere(blocks_from < NEVER):
        blockers = held[members[:, gate].argmax()]
        both = np.hstack([blockers[:, blockers[3] >= blocks_from[gate, other]], held[members[:, other].argmax()]])
        program.at_most_at_once(both[0], both[1], both[2], 1)


def _pushback_pairs(task: Task, part: Ints) -> list[list[int]] | None:
    """(position in `part`, position in `part`, gate, gate) that break the pushback rule; None if too many to list."""
    stays = task.stays
    adjacent = np.argwhere(task.case.neighbours.adjacent)
    beyond = np.searchsorted(stays.start[part], stays.end[part] + task.case.settings.pushback_gap_min)
    if not len(adjacent) or (beyond - np.arange(len(part))).sum() * len(adjacent) > _MOST_PUSHBACK_PAIRS:
        return None
    first, second = (np.repeat(rows, len(adjacent)) for rows in spans(np.arange(len(part)) + 1, beyond))
    gate, other = np.tile(adjacent, (len(first) // len(adjacent), 1)).T
    pairs = relate(task.case, stays, part[first], part[second], gate, other)
    table = [
        np.searchsorted(part, pairs.first),
        np.searchsorted(part, pairs.second),
        pairs.first_gate,
        pairs.second_gate,
    ]
    return list(np.column_stack(table)[pairs.pushback].tolist())
