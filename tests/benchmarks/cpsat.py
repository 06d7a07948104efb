"""The same problem for OR-Tools CP-SAT, for cases with no rule between gates.

Gating the most turns is one model over classes of interchangeable gates. The objective is quadratic, and in one model
of a whole day CP-SAT hardly leaves its hint; so it is given a dozen nearby turns at a time, with the others fixed.
"""

import time

import numpy as np
from ortools.sat.python import cp_model

from gateplanner.model.airport.conflict_curve import conflict_at
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.construction import construct, longest_idle
from gateplanner.solver.task import Task

_SCALE = 100
_TURNS_AT_ONCE = 12
_GATES_A_TURN = 12


def solve_with_cpsat(case, seconds):
    deadline = time.perf_counter() + seconds
    rng = np.random.default_rng(0)
    plan = longest_idle(case)
    if plan.ungated.any():
        plan = min(plan, _most_gated(case, seconds), key=lambda found: found.ungated.sum())
    best = evaluate(case, plan).rank
    while not best[1] and time.perf_counter() < deadline:
        nearby = np.argsort(case.traffic.start)[rng.integers(len(plan) - _TURNS_AT_ONCE) :][: 3 * _TURNS_AT_ONCE]
        chosen = np.isin(np.arange(len(plan)), rng.permutation(nearby)[:_TURNS_AT_ONCE])
        found = _reoptimise_free_stays(Task.of(case, plan, chosen), rng)
        if (rank := evaluate(case, found).rank) < best:
            plan = found
            best = rank
    return plan


def _solved(model, seconds, workers):
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    return solver if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None


def _cliques(task, stays):
    """The maximal cliques: each largest set of these stays that need a gate at one moment."""
    start = task.stays.start[stays]
    clear = task.stays.end[stays] + task.case.settings.buffer_min
    starts = np.unique(start)
    return [
        stays[(start <= moment) & (clear > moment)] for moment in starts[np.unique(np.searchsorted(starts, clear) - 1)]
    ]


def _most_gated(case, seconds):
    task = Task.of(case, None)
    model = cp_model.CpModel()
    fits, which, sizes = np.unique(task.allowed, axis=1, return_inverse=True, return_counts=True)
    x = [{kind: model.new_bool_var("") for kind in np.flatnonzero(row)} for row in fits]
    for places in x:
        model.add_at_most_one(places.values())
    for present in _cliques(task, np.arange(len(x))):
        for kind, size in enumerate(sizes):
            model.add(sum(x[stay].get(kind, 0) for stay in present) <= int(size))
    model.maximize(sum(here for places in x for here in places.values()))
    if not (solver := _solved(model, seconds, 8)):
        return task.plan
    kinds = np.array([next((kind for kind, here in places.items() if solver.value(here)), -1) for places in x])
    return task.placed(construct(task, within=kinds[:, None] == which.ravel()))


def _reoptimise_free_stays(task, rng):
    case = task.case
    stays = task.stays
    model = cp_model.CpModel()
    gates = stays.gates_in(task.plan)
    free = np.flatnonzero(task.free)
    traffic = case.traffic
    walk_cost = _SCALE * (1 - case.settings.alpha) * case.walking.between_min[:-1, :-1]
    source = stays.index[traffic.connection_from, 0]
    target = stays.index[traffic.connection_to, 2]
    x = {}
    terms = []
    for stay in free:
        # Against the fixed stays every cost is linear. Each stay is offered its own gate and its cheapest others.
        others = np.arange(len(stays))
        first = np.minimum(stay, others)
        second = np.maximum(stay, others)
        conflict = conflict_at(case.settings.conflict_table, stays.start[second] - stays.end[first])
        conflict = _SCALE * task.objective.conflict_weight * conflict * task.objective.conflict_pax[second]
        leaving = (source == stay) & ~task.free[target]
        joining = (target == stay) & ~task.free[source]
        cost = _SCALE * task.objective.transit_weight * task.objective.local_pax_min[stay, :-1]
        cost += np.bincount(gates[~task.free], conflict[~task.free], len(walk_cost))
        cost += (
            walk_cost[:, gates[target[leaving]]] @ traffic.connection_pax[leaving]
            + traffic.connection_pax[joining] @ walk_cost[gates[source[joining]]]
        )
        offered = [gate for gate in np.argsort(cost + rng.random(len(walk_cost))) if task.allowed[stay, gate]][
            :_GATES_A_TURN
        ]
        x[stay] = {gate: model.new_bool_var("") for gate in {*offered, gates[stay]}}
        model.add_exactly_one(x[stay].values())
        for gate, here in x[stay].items():
            model.add_hint(here, bool(gate == gates[stay]))
            terms.append(round(cost[gate]) * here)
        for earlier in free[(free < stay) & (stays.end[free] + case.settings.buffer_min <= stays.start[stay])]:
            same = model.new_bool_var("")
            for gate in x[stay].keys() & x[earlier].keys():
                model.add_bool_or(~x[stay][gate], ~x[earlier][gate], same)
            terms.append(round(conflict[earlier]) * same)
    for present in _cliques(task, free):
        for gate in range(len(walk_cost)):
            model.add_at_most_one(x[stay][gate] for stay in present if gate in x[stay])
    for link in np.flatnonzero(task.free[source] & task.free[target]):
        walk = model.new_int_var(0, int(walk_cost.max()) + 1, "")
        for gate, here in x[source[link]].items():
            model.add(
                walk >= sum(round(walk_cost[gate, there]) * other for there, other in x[target[link]].items())
            ).only_enforce_if(here)
        terms.append(int(traffic.connection_pax[link]) * walk)
    model.minimize(sum(terms))
    if solver := _solved(model, 0.25, 2):
        gates[free] = [next(gate for gate, here in x[stay].items() if solver.value(here)) for stay in free]
    return task.placed(gates)
