"""The one evaluator: every figure on screen, in a file or on the command line comes from `analyse`."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.pairs import Pairs, pairs_in
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.stays import Stays, stays_of


@dataclass(frozen=True)
class Score:
    """A turn without a stand is charged the worst a stand could cost it, so leaving one out never looks better."""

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

    @property
    def soft_cost(self) -> float:
        return self.preference_cost + self.tow_cost + self.change_cost + self.neighbour_cost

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
    gates: Ints
    pairs: Pairs
    misfit: Ints
    overlapping: Bools
    score: Score

    @property
    def broken(self) -> Bools:
        """Stays that take part in a broken rule."""
        broken = self.misfit != 0
        broken[self.pairs.first[self.pairs.broken]] = broken[self.pairs.second[self.pairs.broken]] = True
        return broken

    @property
    def wait_min(self) -> Floats:
        """How long each stay is expected to wait for its gate."""
        return np.bincount(self.pairs.second, self.pairs.conflict_min, len(self.stays)).astype(float)


def evaluate(case: Case, plan: Plan) -> Score:
    """Score a plan."""
    return analyse(case, plan).score


def analyse(case: Case, plan: Plan) -> Analysis:
    stays = stays_of(case, plan)
    settings = case.settings
    walking = case.walking
    gates = stays.gates_in(plan)
    everyone = np.arange(len(stays))
    gated = gates != UNGATED
    pairs = pairs_in(case, stays, gates)
    misfit = np.zeros(len(stays), np.uint8)
    misfit[gated] = stays.misfit[gated, gates[gated]]
    overlapping = np.zeros(len(stays), bool)
    overlapping[pairs.first[pairs.overlap]] = overlapping[pairs.second[pairs.overlap]] = True

    def conflict(weights: Floats) -> float:
        on_one_gate = (pairs.conflict_min * weights[pairs.second])[pairs.same_gate].sum()
        return float(on_one_gate + stays.ungated_charge(weights)[~gated].sum())

    conflict_min = conflict(np.ones(len(stays)))
    transit = transit_pax_min(case, stays, gates)
    shown_transit = (
        transit_pax_min(case, stays, np.where(overlapping, UNGATED, gates)) if overlapping.any() else transit
    )
    blocked_min = pairs.conflict_min * pairs.blocked
    towed = stays.previous >= 0
    tows = int((gates[towed] != gates[stays.previous[towed]]).sum())
    published = stays.published_in(plan)
    remote = np.array([*(gate.remote for gate in case.terminal.gates), False])
    score = Score(
        turns=len(case.turns),
        gates=len(case.terminal.gates),
        gates_used=len(np.unique(gates[gated])),
        ungated=int(plan.ungated.sum()),
        remote=int((remote[plan.gates[:, ARRIVAL]] | remote[plan.gates[:, DEPARTURE]]).sum()),
        violations=int(np.count_nonzero(misfit) + pairs.broken.sum()),
        min_separation_min=_min_separation(stays, gates, pairs),
        conflict_min=conflict_min,
        conflict_pax_min=conflict(stays.pax),
        transit_pax_min=transit if walking.available else None,
        objective=(1 - settings.alpha) * transit + case.conflict_weight * conflict(stays.weight),
        tows=tows,
        changes=int(plan.changed.sum()),
        preference_cost=float(stays.preference_cost[everyone, gates].sum()),
        tow_cost=tows * settings.tows.cost,
        change_cost=settings.change_cost * float(stays.share[(published != UNGATED) & (published != gates)].sum()),
        neighbour_cost=case.conflict_weight * float((blocked_min * stays.weight[pairs.second]).sum()),
        contact_share=_contact_share(case, plan, remote),
        shown_conflict_min=conflict_min + float(blocked_min.sum() + 2 * stays.charge_min * overlapping.sum()),
        shown_transit_min=shown_transit / max(case.traffic.passengers, 1) if walking.available else None,
        overlapping=len(np.unique(stays.turn[overlapping])),
        passengers_estimated=bool(case.traffic.estimated.any()),
        transit_estimated=walking.estimated,
    )
    return Analysis(case, plan, stays, gates, pairs, misfit, overlapping, score)


def transit_pax_min(case: Case, stays: Stays, gates: Ints) -> float:
    """Eq. 21, with each stay at its entry in `gates`."""
    local = stays.walk_pax_min[np.arange(len(stays)), gates].sum()
    return float(local + (case.traffic.link_pax * connection_walk_min(case, stays, gates)).sum())


def connection_walk_min(case: Case, stays: Stays, gates: Ints) -> Floats:
    off = gates[stays.index[:, ARRIVAL]]
    on = gates[stays.index[:, DEPARTURE]]
    return case.walking.between_min[off[case.traffic.link_from], on[case.traffic.link_to]]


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


def _min_separation(stays: Stays, gates: Ints, pairs: Pairs) -> int | None:
    gaps = np.concatenate([separations_min(stays, gates), pairs.separation_min[pairs.same_gate]])
    return int(gaps.min()) if len(gaps) else None


def _contact_share(case: Case, plan: Plan, remote: Bools) -> float | None:
    """Of all who get off or on, the share that does so at a contact gate."""
    contact = ~remote[plan.gates] & (plan.gates != UNGATED)
    off = case.traffic.arriving
    on = case.traffic.departing
    total = off.sum() + on.sum()
    return float((off[contact[:, ARRIVAL]].sum() + on[contact[:, DEPARTURE]].sum()) / total) if total else None
