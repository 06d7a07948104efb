"""The one evaluator: every figure on screen, in a file or on the command line comes from `analyse`."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.rules.rule import StayPairs
from gateplanner.model.rules.rulebook import PairVerdicts, Rulebook
from gateplanner.model.scoring.objective import Objective, objective_of
from gateplanner.model.scoring.pairs import pairs_in_plan
from gateplanner.model.stays import Stays, stays_of


@dataclass(frozen=True)
class Score:
    """A turn without a stand is charged the worst a stand could cost it, so leaving one out never looks better.

    That holds for the conflict and transit figures. Soft rules about two stays are paid only by stays that have a gate.
    """

    turns: int
    gates: int
    gates_used: int
    ungated: int
    remote: int
    violations: int
    min_separation_min: int | None
    conflict_min: float
    conflict_pax_min: float
    transit_pax_min: float | None
    objective: float
    tows: int
    changes: int
    preference_cost: float
    """Of every soft rule that is broken."""
    tow_cost: float
    change_cost: float
    neighbour_cost: float
    """Expected conflicts between gates that block each other, priced as the objective prices those on one gate."""
    contact_share: float | None
    shown_conflict_min: float
    """`conflict_min` plus blocked neighbours' conflicts, with overlapping turns also charged as if ungated."""
    shown_transit_min: float | None
    """Transit minutes a passenger, with overlapping turns charged as if ungated."""
    overlapping: int
    passengers_estimated: bool
    transit_estimated: bool
    misplaced: int = 0
    """Turns with a stay at a gate that a hard rule about one stay forbids."""
    taxi_min: float | None = None
    shown_taxi_min: float | None = None
    """In all, and for the average arrival or departure."""
    taxi_cost: float = 0.0
    taxi_estimated: bool = False

    @property
    def soft_cost(self) -> float:
        return self.preference_cost + self.tow_cost + self.change_cost + self.neighbour_cost + self.taxi_cost

    @property
    def cost(self) -> float:
        return self.objective + self.soft_cost

    @property
    def rank(self) -> tuple[int, int, int, float]:
        """The lower is the better plan."""
        return self.violations, self.ungated, self.remote, self.cost


@dataclass(frozen=True, eq=False)
class Analysis:
    """A score with the records it was summed from. Arrays have one entry a stay."""

    case: Case
    plan: Plan
    stays: Stays
    objective: Objective
    gates: Ints
    verdicts: PairVerdicts
    conflict_min: Floats
    """Expected, for each of `pairs`."""
    misplaced: Bools
    """At a gate that a hard rule about one stay forbids."""
    overlapping: Bools
    score: Score

    @property
    def rulebook(self) -> Rulebook:
        return self.objective.rulebook

    @property
    def pairs(self) -> StayPairs:
        return self.verdicts.pairs

    @property
    def broken(self) -> Bools:
        """Stays that take part in a broken rule."""
        return self.misplaced | _in_pairs(self.pairs, self.verdicts.broken)

    @property
    def wait_min(self) -> Floats:
        """How long each stay is expected to wait for its gate."""
        return np.bincount(self.pairs.second, self.conflict_min, len(self.stays)).astype(float)


def evaluate(case: Case, plan: Plan) -> Score:
    """Score a plan."""
    return analyse(case, plan).score


def analyse(case: Case, plan: Plan) -> Analysis:
    stays = stays_of(case, plan)
    objective = objective_of(stays)
    rulebook = objective.rulebook
    gates = stays.gates_in(plan)
    gated = gates != UNGATED

    verdicts = pairs_in_plan(rulebook, gates)
    pairs = verdicts.pairs
    misplaced = np.zeros(len(stays), bool)
    misplaced[gated] = rulebook.forbidden[gated, gates[gated]]
    overlapping = _in_pairs(pairs, pairs.overlap)
    pair_conflict_min = objective.conflict_min(pairs)

    def conflict(weights: Floats) -> float:
        on_one_gate = (pair_conflict_min * weights[pairs.second])[pairs.same_gate].sum()
        return float(on_one_gate + objective.ungated_conflict(weights)[~gated].sum())

    conflict_min = conflict(np.ones(len(stays)))
    blocked_min = pair_conflict_min * pairs.blocked
    overlap_charge_min = objective.unplaced_conflict_min * overlapping.sum()
    transit = objective.transit_pax_min(gates)
    shown_transit = objective.transit_pax_min(np.where(overlapping, UNGATED, gates)) if overlapping.any() else transit
    has_walks = case.walking.available
    tows = int(stays.towed_in(gates).sum())
    taxiing = case.airport.taxiing
    taxi_min = objective.taxi_min(gates)
    movements = int(stays.arrives.sum() + stays.departs.sum())
    remote = np.append(case.terminal.remote, False)
    score = Score(
        turns=len(case.turns),
        gates=len(case.terminal.gates),
        gates_used=len(np.unique(gates[gated])),
        ungated=int(plan.ungated.sum()),
        remote=int((remote[plan.gates[:, ARRIVAL]] | remote[plan.gates[:, DEPARTURE]]).sum()),
        violations=int(misplaced.sum() + verdicts.broken.sum()),
        min_separation_min=_min_separation(stays, gates, pairs),
        conflict_min=conflict_min,
        conflict_pax_min=conflict(stays.pax),
        transit_pax_min=transit if has_walks else None,
        objective=objective.value(transit, conflict(objective.conflict_pax)),
        tows=tows,
        changes=int(plan.changed.sum()),
        preference_cost=float(rulebook.soft_cost[np.arange(len(stays)), gates].sum() + verdicts.soft_cost.sum()),
        tow_cost=tows * objective.tow_cost,
        change_cost=objective.change_cost(plan, gates),
        neighbour_cost=float(objective.conflict_cost(pairs, blocked_min).sum()),
        contact_share=_contact_share(case, plan, remote),
        shown_conflict_min=conflict_min + float(blocked_min.sum() + overlap_charge_min),
        shown_transit_min=shown_transit / max(case.traffic.passengers, 1) if has_walks else None,
        overlapping=len(np.unique(stays.turn[overlapping])),
        passengers_estimated=bool(case.traffic.estimated.any()),
        transit_estimated=case.walking.estimated,
        misplaced=len(np.unique(stays.turn[misplaced])),
        taxi_min=taxi_min if taxiing.available else None,
        shown_taxi_min=taxi_min / max(movements, 1) if taxiing.available else None,
        taxi_cost=objective.taxi_cost * taxi_min,
        taxi_estimated=taxiing.estimated,
    )
    return Analysis(case, plan, stays, objective, gates, verdicts, pair_conflict_min, misplaced, overlapping, score)


def _in_pairs(pairs: StayPairs, rows: Bools) -> Bools:
    """[stay]: whether it is in one of these pairs."""
    involved = np.zeros(len(pairs.stays), bool)
    involved[pairs.first[rows]] = True
    involved[pairs.second[rows]] = True
    return involved


def consecutive(stays: Stays, gates: Ints) -> tuple[Ints, Ints]:
    """Each stay that another turn follows on its gate, and the stay that follows it."""
    order = np.argsort(gates, kind="stable")
    before = order[:-1]
    after = order[1:]
    follows = (gates[before] == gates[after]) & (gates[before] != UNGATED) & (stays.turn[before] != stays.turn[after])
    return before[follows], after[follows]


def separations_min(stays: Stays, gates: Ints) -> Ints:
    before, after = consecutive(stays, gates)
    return stays.start[after] - stays.end[before]


def _min_separation(stays: Stays, gates: Ints, pairs: StayPairs) -> int | None:
    gaps = np.concatenate([separations_min(stays, gates), pairs.separation_min[pairs.same_gate]])
    return int(gaps.min()) if len(gaps) else None


def _contact_share(case: Case, plan: Plan, remote: Bools) -> float | None:
    """Of all who get off or on, the share that does so at a contact gate."""
    contact = ~remote[plan.gates] & (plan.gates != UNGATED)
    off = case.traffic.arriving
    on = case.traffic.departing
    total = off.sum() + on.sum()
    return float((off[contact[:, ARRIVAL]].sum() + on[contact[:, DEPARTURE]].sum()) / total) if total else None
