"""The very best plan of a tiny case, tows included, by branch and bound.

For each choice of the turns to split, the stays are placed in order of start. All partial plans are extended at once,
as rows of an array, and a row is dropped when it breaks a rule or can no longer beat the best plan known.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.plan import PARKING, UNGATED, Plan
from gateplanner.model.rules.rule import StayPairs
from gateplanner.model.scoring.score import Score, evaluate
from gateplanner.solver.budget import Budget
from gateplanner.solver.penalties import NO_STAND, REMOTE
from gateplanner.solver.task import Task

MOST_TURNS = 8
_MOST_GATES = 12
_MOST_TOWABLE = 5
_MOST_PARTIAL_PLANS = 60_000
_TOLERANCE = 1e-9


class _TooLarge(Exception):
    """The enumeration gave up, or was stopped."""


def best_by_enumeration(task: Task, plan: Plan, score: Score, budget: Budget) -> tuple[Plan, Score] | None:
    """The best plan there is, which may be the given one; None if the case is not tiny."""
    case = task.case
    may_join = case.settings.tows.automatic & task.movable & task.plan.split & ~task.plan.held[:, PARKING]
    may_choose = task.towable | may_join
    if len(case.turns) > MOST_TURNS or task.gate_count > _MOST_GATES or may_choose.sum() > _MOST_TOWABLE:
        return None
    if score.violations:  # pins that clash; their number might depend on what the other turns do
        return None
    try:
        for split in _subsets(np.flatnonzero(may_choose)):
            flags = task.plan.split & ~may_choose
            flags[split] = True
            choice = replace(task, plan=replace(task.plan, split=flags))
            for candidate in _plans_that_might_beat(choice, score, split, budget):
                found = evaluate(case, candidate)
                if not found.violations:
                    plan, score = (candidate, found) if found.rank < score.rank else (plan, score)
                    if not choice.assumes_every_part_is_towed:
                        break
                if budget.interrupted:
                    return None
    except _TooLarge:
        return None
    return plan, score


def _subsets(turns: Ints) -> Iterator[list[int]]:
    for size in range(len(turns) + 1):
        yield from map(list, combinations(turns.tolist(), size))


def _plans_that_might_beat(task: Task, score: Score, on_trial: list[int], budget: Budget) -> Iterator[Plan]:
    """The best first. Turns that are split `on_trial` must have a stand for each part, and be towed."""
    stays = task.stays
    places = np.append(np.arange(task.gate_count), UNGATED)
    place_cost = _place_costs(task, on_trial)
    pair_cost = {(a, b): _pair_costs(task, a, b) for a, b in combinations(range(len(stays)), 2)}
    least_of_rest = np.append(np.cumsum(place_cost.min(1)[::-1])[::-1], 0)

    gates = np.zeros((1, 0), np.int8)
    cost = np.zeros(1)
    for stay in range(len(stays)):
        extended = cost[:, None] + place_cost[stay]
        for earlier in range(stay):
            extended += pair_cost[earlier, stay][gates[:, earlier]]
        row, place = np.nonzero(np.isfinite(extended))
        gates = np.column_stack([gates[row], places[place].astype(np.int8)])
        cost = extended[row, place]
        ungated, remote = (_turns_with(task, gates, flag) for flag in (NO_STAND, REMOTE))
        cheaper = cost + least_of_rest[stay + 1] < score.cost - _TOLERANCE
        better = (remote < score.remote) | ((remote == score.remote) & cheaper)
        promising = (ungated < score.ungated) | ((ungated == score.ungated) & better)
        gates = gates[promising]
        cost = cost[promising]
        if len(gates) > _MOST_PARTIAL_PLANS or budget.interrupted:
            raise _TooLarge

    for row in np.lexsort((cost, remote[promising], ungated[promising])):
        plan = task.placed(gates[row])
        if (plan.gates[on_trial] != plan.gates[on_trial, :1]).any(1).all():
            yield plan


def _place_costs(task: Task, on_trial: list[int]) -> Floats:
    """[stay, gate + 1]; infinite where it may not be."""
    objective = task.objective
    cost = objective.place_cost(task.plan)
    through = np.flatnonzero(objective.connection_from == objective.connection_to)
    walk_min = np.diag(task.case.walking.between_min)
    pax = task.case.traffic.connection_pax[through, None]
    np.add.at(cost, objective.connection_from[through], objective.transit_weight * pax * walk_min)
    cost[:, :-1][task.rulebook.forbidden] = np.inf
    cost[np.isin(task.stays.turn, on_trial) | (task.last_stands != UNGATED), UNGATED] = np.inf
    for stay in np.flatnonzero(~task.free):
        own = cost[stay, task.fixed_gates[stay]]
        cost[stay] = np.inf
        cost[stay, task.fixed_gates[stay]] = own
    return cost


def _pair_costs(task: Task, first: int, second: int) -> Floats:
    """[first's gate + 1, second's gate + 1]; infinite where they break a rule.

    With split turns, a rule that reads move times is left to the check of the whole plan, since a part may stay put.
    """
    stays = task.stays
    objective = task.objective
    count = task.gate_count
    pax = task.case.traffic.connection_pax
    outbound = pax[(objective.connection_from == first) & (objective.connection_to == second)].sum()
    inbound = pax[(objective.connection_from == second) & (objective.connection_to == first)].sum()
    between = task.case.walking.between_min
    cost = objective.transit_weight * (outbound * between + inbound * between.T)
    if stays.turn[first] == stays.turn[second]:
        return np.asarray(cost + (stays.following[first] == second) * objective.tow_cost * (1 - np.eye(count + 1)))

    first_gate, second_gate = np.divmod(np.arange(count**2), count)
    pairs = StayPairs(stays, np.full(count**2, first), np.full(count**2, second), first_gate, second_gate)
    together = objective.conflict_cost(pairs, objective.conflict_min(pairs))
    for rule, links, _ in task.rulebook.pair_rules:
        if not (rule.reads_move_times and task.assumes_every_part_is_towed):
            together[(links.ravel() != 0) & rule.broken(pairs)] += np.inf if rule.cost is None else rule.cost
    cost[:-1, :-1] += together.reshape(count, count)
    return np.asarray(cost)


def _turns_with(task: Task, gates: Ints, flag: int) -> Ints:
    """[partial plan]: how many turns have a stay with this penalty flag."""
    placed = np.arange(gates.shape[1])
    flagged = task.penalty[placed, gates] & flag > 0
    turns = task.stays.turn[placed]
    return np.asarray(sum(flagged[:, turns == turn].any(1).astype(int) for turn in np.unique(turns)))
