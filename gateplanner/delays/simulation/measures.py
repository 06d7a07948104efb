"""Choosing the queue discipline of a simulation, and measuring each of its runs."""

from dataclasses import dataclass

import numpy as np

from gateplanner.delays.simulation.first_come import FirstCome
from gateplanner.delays.simulation.planned_order import PlannedOrder
from gateplanner.delays.simulation.ramp import Ramp
from gateplanner.delays.simulation.visits import Docking, GateRequests, Minutes, Visits
from gateplanner.model.arrays import Floats
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.stays import has_time_to_park


@dataclass(frozen=True)
class Measure:
    label: str
    meaning: str
    decimals: int = 1


MEASURES = {
    "conflict_min": Measure("Waiting, min", "Minutes that aircraft wait for a gate that is still taken."),
    "conflicts": Measure("Conflicts", "Aircraft that find their gate taken.", 2),
    "passengers_delayed": Measure("Passengers delayed", "Passengers of the aircraft that wait for a gate.", 0),
    "knock_on_min": Measure("Knock-on, min", "Minutes by which departures are later because of those waits."),
    "missed_connections": Measure(
        "Missed connections", "Passengers who reach their onward gate too late, whether from a late flight or a wait."
    ),
    "gate_changes": Measure("Gate changes", "Aircraft that the ramp sends to another gate.", 2),
}
"""The keys are a promise: they are also the names in JSON."""
_BATCH_CELLS = 100_000
"""How many [connection, run] to test at a time."""


def discipline_for(visits: Visits, ramp: Ramp) -> PlannedOrder | FirstCome:
    return PlannedOrder(visits) if ramp.order == "planned" else FirstCome(visits, ramp.regate_after_min)


def require_plan(case: Case, plan: Plan) -> None:
    """Refuse a case with no turns, and a plan with no gates or with a tow that cannot be made."""
    if not case.turns:
        raise InputError("The schedule has no turns. Open or import a schedule first.")
    if not (plan.gates >= 0).any():
        raise InputError("No turn has a gate, so there is no plan to check. Optimise first, or give a plan.")
    if plan.split.any() and len(hurried := np.flatnonzero(plan.split & ~has_time_to_park(case))):
        raise InputError(f"{case.turns[hurried[0]].label} is split for a tow that it has no time for. Join it again.")


def measure(visits: Visits, requests: GateRequests, docking: Docking) -> dict[str, Floats]:
    """One total a run for each of the MEASURES that applies. Few aircraft wait, so only those are looked at."""
    runs = docking.wait.shape[1]
    cell = np.flatnonzero(docking.wait > 0)
    visit, run = np.divmod(cell, runs)
    towed_back = np.flatnonzero(visits.departs & (visits.previous >= 0))
    direct = visits.departs[visit] & (visits.previous[visit] < 0)
    knock_on = docking.leave.take(cell) - np.maximum(requests.leave.take(cell), requests.request.take(cell))
    without_waits = np.maximum(requests.leave[towed_back], requests.request[towed_back])
    after_tows = (docking.leave[towed_back] - without_waits).sum(0)
    totals = {
        "conflict_min": np.bincount(run, docking.wait.take(cell), runs),
        "conflicts": np.bincount(run, minlength=runs),
        "passengers_delayed": np.bincount(run, visits.pax[visit], runs),
        "knock_on_min": np.bincount(run, knock_on * direct, runs) + after_tows,
    }
    if visits.case.connections:
        totals["missed_connections"] = _missed_connections(visits, docking)
    if docking.gate is not None:
        totals["gate_changes"] = (docking.gate != visits.gate[:, None]).sum(0)
    return {name: values.astype(float) for name, values in totals.items()}


def _missed_connections(visits: Visits, docking: Docking) -> Floats:
    """[run]: passengers with less time between docking and their onward departure than their walk needs."""
    case = visits.case
    runs = docking.dock.shape[1]
    off = visits.first[case.traffic.connection_from]
    on = visits.last[case.traffic.connection_to]
    need = (case.walking.between_min + case.settings.connection_allowance_min).astype(np.float32)
    check = case.connection_check_min.astype(np.float32)
    planned = need[visits.gate[off], visits.gate[on]]
    longest = planned if docking.gate is None else need.max()
    at_risk = np.flatnonzero(docking.leave.min(1)[on] - docking.dock.max(1)[off] - check < longest)
    missed = np.zeros(runs)
    step = max(1, _BATCH_CELLS // runs)
    for begin in range(0, len(at_risk), step):
        links = at_risk[begin : begin + step]
        time: Minutes = docking.leave[on[links]]
        time -= docking.dock[off[links]]
        time -= check[links, None]
        if docking.gate is None:
            link, run = np.divmod(np.flatnonzero(time < planned[links, None]), runs)
        else:
            link, run = np.divmod(np.flatnonzero(time < longest), runs)
            late = time[link, run] < need[docking.gate[off[links][link], run], docking.gate[on[links][link], run]]
            link = link[late]
            run = run[late]
        missed += np.bincount(run, case.traffic.connection_pax[links][link], runs)
    return missed
