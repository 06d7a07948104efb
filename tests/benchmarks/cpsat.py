"""The same problem for OR-Tools CP-SAT, for cases with no rule between gates.

Written pair by pair, transfers take connections x gates x gates terms. Here each departure has one variable for its
distance from each gate, and each arrival one constraint a gate, which takes turns x gates x gates.
"""

import numpy as np
from ortools.sat.python import cp_model

from gateplanner.model.curve import conflict_at
from gateplanner.model.plan import Plan
from gateplanner.model.stays import stays_of

_SCALE = 100
_LEAST_CONFLICT = 0.5
"""Passenger minutes below which a pair is left out."""


def solve_with_cpsat(case, hint, seconds):
    """The best plan found, starting from `hint`; `hint` itself if there is none in time."""
    stays, model = stays_of(case, hint), cp_model.CpModel()
    given, alpha, gates = stays.gates_in(hint), case.settings.alpha, len(case.terminal.gates)
    x = [{int(gate): model.new_bool_var("") for gate in np.flatnonzero(row == 0)} for row in stays.misfit]
    for stay, places in enumerate(x):
        for gate, here in places.items():
            model.add_hint(here, bool(given[stay] == gate))
    clear = stays.end + case.settings.buffer_min
    starts = np.unique(stays.start)
    for moment in starts[np.unique(np.searchsorted(starts, clear) - 1)]:
        present = np.flatnonzero((stays.start <= moment) & (clear > moment))
        for gate in range(gates):
            model.add_at_most_one(x[stay][gate] for stay in present if gate in x[stay])
    if hint.ungated.any():
        for places in x:
            model.add_at_most_one(places.values())
        model.maximize(sum(here for places in x for here in places.values()))
    else:
        for places in x:
            model.add_exactly_one(places.values())
        walks = np.rint(_SCALE * (1 - alpha) * stays.walk_pax_min).astype(int)
        terms = [int(walks[stay, gate]) * here for stay, places in enumerate(x) for gate, here in places.items()]
        model.minimize(sum(terms + _conflicts(model, case, stays, x, given) + _transfers(model, case, stays, x, given)))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 4  # fewer would leave out the neighbourhood searches, which do the improving
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = solver.parameters.symmetry_level = (
        solver.parameters.linearization_level
    ) = 0
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return hint
    found = [next((gate for gate, here in places.items() if solver.value(here)), -1) for places in x]
    return stays.placed(Plan.empty(len(hint)), np.array(found))


def _weighted(pairs):
    variables, factors = zip(*pairs, strict=True)
    return cp_model.LinearExpr.weighted_sum(variables, [int(factor) for factor in factors])


def _conflicts(model, case, stays, x, given):
    separation = stays.start - stays.end[:, None]
    cost = case.conflict_weight * conflict_at(case.settings.conflict_table, separation) * stays.weight
    numbers, terms = [], []
    for stay, places in enumerate(x):
        numbers.append(model.new_int_var(0, len(case.terminal.gates), ""))
        model.add(numbers[-1] == _weighted((here, gate) for gate, here in places.items()))
        model.add_hint(numbers[-1], int(given[stay]))
    for first, second in np.argwhere((separation >= case.settings.buffer_min) & (cost >= _LEAST_CONFLICT)):
        same = model.new_bool_var("")
        model.add(numbers[first] != numbers[second]).only_enforce_if(~same)
        model.add_hint(same, bool(given[first] == given[second]))
        terms.append(round(_SCALE * cost[first, second]) * same)
    return terms


def _transfers(model, case, stays, x, given):
    traffic = case.traffic
    far = np.rint(_SCALE * (1 - case.settings.alpha) * case.walking.between_min[:-1, :-1]).astype(int)
    source, target, pax = (
        stays.index[traffic.link_from, 0],
        stays.index[traffic.link_to, 2],
        traffic.link_pax.astype(int),
    )
    distance, terms = {}, []
    for stay in np.unique(target):
        for gate, row in enumerate(far):
            distance[stay, gate] = model.new_int_var(0, int(row.max()), "")
            model.add(distance[stay, gate] == _weighted((here, row[there]) for there, here in x[stay].items()))
            model.add_hint(distance[stay, gate], int(row[given[stay]]))
    for stay in np.unique(source):
        links = np.flatnonzero(source == stay)
        terms.append(model.new_int_var(0, int(pax[links].sum() * far.max()), ""))
        model.add_hint(terms[-1], int(pax[links] @ far[given[stay], given[target[links]]]))
        for gate, here in x[stay].items():
            model.add(
                terms[-1] >= _weighted((distance[target[link], gate], pax[link]) for link in links)
            ).only_enforce_if(here)
    return terms
