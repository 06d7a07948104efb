"""Where else one stay could go, and what each place would change: the drag preview and the inspector's advice."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.rules.closed_gate import ClosedGate, UnusedGates
from gateplanner.model.rules.rulebook import PairVerdicts
from gateplanner.model.scoring.pairs import pairs_for_stay
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.stays import NO_STAY


@dataclass(frozen=True, eq=False)
class Alternatives:
    """Arrays have one entry a gate. Changes are against the plan as it is, and NaN where the stay would overlap."""

    analysis: Analysis
    stay: int
    verdicts: PairVerdicts
    pair_gate: Ints
    """For each pair of `verdicts`, the gate that it supposes for this stay."""
    allowed: Bools
    conflict_min: Floats
    """The change in `Score.shown_conflict_min`."""
    transit_pax_min: Floats
    cost: Floats
    """Ranks the gates; only differences between gates mean anything."""

    @cached_property
    def taxi_min(self) -> Floats:
        """The change in `Score.taxi_min`."""
        minutes = self.analysis.objective.place_taxi_min(slice(self.stay, self.stay + 1))[0]
        return minutes[:-1] - minutes[self.analysis.gates[self.stay]]

    def reasons(self, gate: int, *, hard: bool = True) -> list[str]:
        """Why the gate is not allowed, or which soft rules it would break; empty if there is no reason."""
        reasons = self.analysis.rulebook.reasons(self.stay, gate, hard=hard)
        breaks = self.verdicts.broken if hard else self.verdicts.soft_cost > 0
        for row in np.flatnonzero((self.pair_gate == gate) & breaks).tolist():
            rule = self.verdicts.broken_by(row, hard=hard)[0]
            reasons.append(rule.explain(self.verdicts.pairs, row, self.stay))
        return reasons

    def in_the_way(self, gate: int) -> list[int]:
        """The stays that would have to leave for this one to stand at the gate."""
        pairs = self.verdicts.pairs
        others = np.where(pairs.first == self.stay, pairs.second, pairs.first)
        return list(others[(self.pair_gate == gate) & self.verdicts.broken].tolist())

    def best(self) -> list[int]:
        """The other allowed gates, the best first."""
        gates = self.analysis.case.terminal.gates
        has_passengers = self.analysis.stays.has_passengers[self.stay]
        others = [gate for gate in np.flatnonzero(self.allowed).tolist() if gate != self.analysis.gates[self.stay]]
        return sorted(others, key=lambda gate: (gates[gate].remote and has_passengers, self.cost[gate]))

    def refused(self) -> list[int]:
        """The gates that are not allowed, the least bad first.

        A gate that is only too close to another turn comes first; then an empty one that a rule keeps the stay from;
        then a taken one. Those that are too small or closed come last.
        """
        analysis = self.analysis
        gates = analysis.case.terminal.gates
        has_passengers = analysis.stays.has_passengers[self.stay]
        unusable = np.zeros(len(gates), bool)
        barring_rules = np.zeros(len(gates), np.int64)
        for rule, _, barred in analysis.rulebook.concerning(self.stay):
            barring_rules += barred
            if not rule.negotiable or isinstance(rule, ClosedGate | UnusedGates):
                unusable |= barred
        taken = np.isin(np.arange(len(gates)), self.pair_gate[self.verdicts.pairs.overlap])
        clashes = np.bincount(self.pair_gate[self.verdicts.broken], minlength=len(gates))

        def badness(gate: int) -> tuple[float, ...]:
            needs_bus = gates[gate].remote and has_passengers
            obstacles = barring_rules[gate] + taken[gate]
            return unusable[gate], obstacles, taken[gate], clashes[gate], needs_bus, self.cost[gate]

        return sorted(np.flatnonzero(~self.allowed).tolist(), key=badness)

    def moved(self, gate: int) -> Plan:
        return self.analysis.stays.moved(self.analysis.plan, {self.stay: gate})

    def swapped(self, gate: int) -> Plan | None:
        """The plan with those in the way on `gate` sent where this stay is now; None if nobody unpinned is there."""
        analysis = self.analysis
        others = [other for other in self.in_the_way(gate) if analysis.gates[other] == gate]
        here = int(analysis.gates[self.stay])
        if not others or gate == here or analysis.stays.pinned_in(analysis.plan)[others].any():
            return None
        return analysis.stays.moved(analysis.plan, {self.stay: gate} | dict.fromkeys(others, here))


def turns_in_clashes(analysis: Analysis, stays: Bools) -> list[int]:
    """The turns in every broken rule that one of these stays is in. A search leaves it broken if all are pinned."""
    pairs = analysis.pairs
    rows = analysis.verdicts.broken & (stays[pairs.first] | stays[pairs.second])
    concerned = np.concatenate([np.flatnonzero(stays & analysis.misplaced), pairs.first[rows], pairs.second[rows]])
    return list(np.unique(analysis.stays.turn[concerned]).tolist())


def free_gates(analysis: Analysis, stay: int) -> Bools:
    """The gates where a stay would break no rule."""
    verdicts, pair_gate = pairs_for_stay(analysis.rulebook, analysis.gates, stay)
    return _allowed(analysis, stay, verdicts, pair_gate)


def alternatives_for(analysis: Analysis, stay: int) -> Alternatives:
    objective = analysis.objective
    gate_count = len(analysis.case.terminal.gates)
    verdicts, pair_gate = pairs_for_stay(analysis.rulebook, analysis.gates, stay)
    pair_conflict_min = objective.conflict_min(verdicts.pairs)

    # Each change is that of taking the stay off its gate, plus that of putting it on the other.
    now = analysis.score
    removed = analyse(analysis.case, analysis.stays.moved(analysis.plan, {stay: UNGATED}))
    conflict = np.bincount(pair_gate, pair_conflict_min, gate_count).astype(float) - objective.unplaced_conflict_min
    conflict += removed.score.shown_conflict_min - now.shown_conflict_min
    shown_gates = np.where(removed.overlapping, UNGATED, removed.gates)
    walks = objective.local_pax_min[stay] + objective.connection_pax_min(stay, shown_gates)
    removal_min = (removed.score.shown_transit_min or 0) - (now.shown_transit_min or 0)
    transit = walks[:-1] - walks[UNGATED] + removal_min * max(analysis.case.traffic.passengers, 1)
    overlapped = pair_gate[verdicts.pairs.overlap]
    conflict[overlapped] = np.nan
    transit[overlapped] = np.nan

    pair_cost = objective.conflict_cost(verdicts.pairs, pair_conflict_min) + verdicts.soft_cost
    cost = _cost_without_pairs(analysis, stay) + np.bincount(pair_gate, pair_cost, gate_count)
    allowed = _allowed(analysis, stay, verdicts, pair_gate)
    return Alternatives(analysis, stay, verdicts, pair_gate, allowed, conflict, transit, cost)


def _allowed(analysis: Analysis, stay: int, verdicts: PairVerdicts, pair_gate: Ints) -> Bools:
    allowed = ~analysis.rulebook.forbidden[stay]
    allowed[pair_gate[verdicts.broken]] = False
    return allowed


def _cost_without_pairs(analysis: Analysis, stay: int) -> Floats:
    """[gate]: the cost of the place and of its connections, less the tows that it would spare."""
    objective = analysis.objective
    cost = objective.place_cost(analysis.plan, slice(stay, stay + 1))[0]
    cost += objective.transit_weight * objective.connection_pax_min(stay, analysis.gates)
    for part in (analysis.stays.previous[stay], analysis.stays.following[stay]):
        if part != NO_STAY:
            cost[analysis.gates[part]] -= objective.tow_cost
    return cost[:-1]
