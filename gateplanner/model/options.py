"""Where else one stay could go, and what each place would change: the drag preview and the inspector's advice."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.pairs import Pairs, pairs_for
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.reasons import misfit_reasons, pair_reason
from gateplanner.model.score import Analysis, analyse


@dataclass(frozen=True, eq=False)
class Options:
    """Arrays have one entry a gate. Changes are against the plan as it is, and NaN where the stay would overlap."""

    analysis: Analysis
    stay: int
    pairs: Pairs
    pair_gate: Ints
    allowed: Bools
    conflict_min: Floats
    """The change in `Score.shown_conflict_min`."""
    transit_pax_min: Floats
    cost: Floats
    """Ranks the gates; only differences between gates mean anything."""

    def reasons(self, gate: int) -> list[str]:
        """Why the gate is not allowed; empty if it is."""
        case = self.analysis.case
        stays = self.analysis.stays
        rows = np.flatnonzero((self.pair_gate == gate) & self.pairs.broken).tolist()
        return misfit_reasons(case, stays, self.stay, gate) + [
            pair_reason(case, stays, self.pairs, row, self.stay) for row in rows
        ]

    def in_the_way(self, gate: int) -> list[int]:
        """The stays that would have to leave for this one to stand at the gate."""
        rows = (self.pair_gate == gate) & self.pairs.broken
        return list((self.pairs.first + self.pairs.second - self.stay)[rows].tolist())

    def best(self) -> list[int]:
        """The other allowed gates, the best first."""
        gates = self.analysis.case.terminal.gates
        carries = self.analysis.stays.share[self.stay] > 0
        others = [gate for gate in np.flatnonzero(self.allowed).tolist() if gate != self.analysis.gates[self.stay]]
        return sorted(others, key=lambda gate: (gates[gate].remote and carries, self.cost[gate]))

    def moved(self, gate: int) -> Plan:
        return self.analysis.stays.moved(self.analysis.plan, {self.stay: gate})

    def swapped(self, gate: int) -> Plan | None:
        """The plan with those in the way on `gate` sent where this stay is now; None if nobody unpinned is there."""
        analysis = self.analysis
        others = [other for other in self.in_the_way(gate) if analysis.gates[other] == gate]
        here = int(analysis.gates[self.stay])
        if not others or gate == here or analysis.plan.pinned[analysis.stays.turn[others]].any():
            return None
        return analysis.stays.moved(analysis.plan, {self.stay: gate} | dict.fromkeys(others, here))


def free_gates(analysis: Analysis, stay: int) -> Bools:
    """The gates where a stay would break no rule."""
    pairs, pair_gate = pairs_for(analysis.case, analysis.stays, analysis.gates, stay)
    return _allowed(analysis, stay, pairs, pair_gate)


def _allowed(analysis: Analysis, stay: int, pairs: Pairs, pair_gate: Ints) -> Bools:
    allowed = analysis.stays.misfit[stay] == 0
    allowed[pair_gate[pairs.broken]] = False
    return allowed


def options_for(analysis: Analysis, stay: int) -> Options:
    case = analysis.case
    stays = analysis.stays
    now = analysis.score
    count = len(case.terminal.gates)
    pairs, pair_gate = pairs_for(case, stays, analysis.gates, stay)
    lifted = analyse(case, stays.moved(analysis.plan, {stay: UNGATED}))

    conflict = np.bincount(pair_gate, pairs.conflict_min, count).astype(float) - 2 * stays.charge_min
    conflict += lifted.score.shown_conflict_min - now.shown_conflict_min
    shown_walks = _walks(analysis, stay, np.where(lifted.overlapping, UNGATED, lifted.gates))
    transit = shown_walks[:-1] - shown_walks[-1]
    transit += ((lifted.score.shown_transit_min or 0) - (now.shown_transit_min or 0)) * max(case.traffic.passengers, 1)
    conflict[pair_gate[pairs.overlap]] = transit[pair_gate[pairs.overlap]] = np.nan

    cost = (1 - case.settings.alpha) * _walks(analysis, stay, analysis.gates) + stays.preference_cost[stay]
    cost[:-1] += case.conflict_weight * np.bincount(pair_gate, pairs.conflict_min * stays.weight[pairs.second], count)
    cost[stays.published_in(analysis.plan)[stay]] -= case.settings.change_cost * stays.share[stay]
    for part in np.flatnonzero((stays.previous == stay) | (np.arange(len(stays)) == stays.previous[stay])):
        cost[analysis.gates[part]] -= case.settings.tows.cost
    allowed = _allowed(analysis, stay, pairs, pair_gate)
    return Options(analysis, stay, pairs, pair_gate, allowed, conflict, transit, cost[:-1])


def _walks(analysis: Analysis, stay: int, gates: Ints) -> Floats:
    """[gate + 1]: passenger minutes of everyone who gets off or on this stay."""
    stays = analysis.stays
    traffic = analysis.case.traffic
    between = analysis.case.walking.between_min
    off = stays.index[traffic.link_from, ARRIVAL]
    on = stays.index[traffic.link_to, DEPARTURE]
    leaving = (off == stay) & (on != stay)
    joining = (on == stay) & (off != stay)
    return (
        stays.walk_pax_min[stay]
        + between[:, gates[on[leaving]]] @ traffic.link_pax[leaving]
        + traffic.link_pax[joining] @ between[gates[off[joining]]]
        + traffic.link_pax[(off == stay) & (on == stay)].sum() * np.diag(between)
    )
