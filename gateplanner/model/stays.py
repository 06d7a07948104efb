"""Stays: what actually stands on a gate. A turn is one stay, or up to three when it is split for towing.

The tables here hold every rule and cost that depends on one stay and one gate. The score, the drag preview, the
optimiser and the simulation all read them, so a new rule of that kind is added here and nowhere else.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.model.aircraft import SIZES
from gateplanner.model.arrays import Bools, Floats, Ints, freeze_fields
from gateplanner.model.case import Case
from gateplanner.model.fit import buffer_table, misfit_table, preference_table
from gateplanner.model.neighbours import NEVER
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan

_KEPT_TABLES = 4


@dataclass(frozen=True, eq=False)
class Stays:
    """One entry a stay, in order of start. Cost tables have a last column, which index -1 reaches, for "no gate"."""

    turn: Ints
    column: Ints
    """Its column in `Plan.gates`."""
    index: Ints
    """[turn, column] -> stay."""
    previous: Ints
    following: Ints
    """The parts of the same turn that it is towed from and to, or -1."""
    start: Ints
    end: Ints
    size: Ints
    arrives: Bools
    departs: Bools
    """Whether passengers get off, and on. Neither for a parked aircraft."""
    moves_in: Bools
    moves_out: Bools
    """Whether the aircraft may move at `start`, and at `end`, unlike at the open end of an overnight stay."""
    pax: Floats
    """Who waits if it cannot dock: arriving passengers; departing ones if it does not arrive; one when parking."""
    weight: Floats
    """`pax`, or their mean where conflicts are not weighted by passengers."""
    share: Floats
    """Its share of the soft costs that a turn pays once."""
    misfit: Ints
    """[stay, gate]: `Misfit` flags, 0 where it may stand."""
    buffer_min: Ints
    """[stay, gate]: how long the gate must stay empty after it."""
    walk_pax_min: Floats
    """[stay, gate + 1]: transit of its originating and terminating passengers."""
    preference_cost: Floats
    """[stay, gate + 1]."""
    charge_min: float
    """The most conflict that one side of a stay can have in a plan that keeps the rules."""

    def __post_init__(self) -> None:
        freeze_fields(self)

    def __len__(self) -> int:
        return len(self.turn)

    @property
    def move_times(self) -> Ints:
        """Every start and end but the open ends of overnight stays."""
        return np.concatenate([self.start[self.moves_in], self.end[self.moves_out]])

    def gates_in(self, plan: Plan) -> Ints:
        return plan.gates[self.turn, self.column]

    def placed(self, plan: Plan, gates: Ints) -> Plan:
        """`plan` with each stay at its entry in `gates`. A turn that loses its gate loses its pin."""
        rows = np.asarray(gates)[self.index]
        return replace(plan, gates=rows, pinned=plan.pinned & (rows != UNGATED).all(1))

    def moved(self, plan: Plan, moves: Mapping[int, int]) -> Plan:
        """`plan` with these stays at these gates."""
        gates = self.gates_in(plan)
        gates[list(moves)] = list(moves.values())
        return self.placed(plan, gates)

    def published_in(self, plan: Plan) -> Ints:
        """The gate a stay pays `share * change_cost` for leaving; UNGATED where there is none."""
        gates = plan.published[self.turn, np.where(self.arrives, ARRIVAL, DEPARTURE)]
        return np.where(self.share > 0, gates, UNGATED)

    def ungated_charge(self, weights: Floats) -> Floats:
        """Conflict charged to a stay without a stand: no less than any allowed place could cost it."""
        return self.charge_min * (weights + weights.max(initial=0))


def tow_times(case: Case) -> tuple[Ints, Ints]:
    """For each turn, when a split would tow it off its arrival gate and onto its departure gate."""
    traffic = case.traffic
    rule = case.settings.tows
    wide = (traffic.size >= SIZES.index("E")) & traffic.size_known
    after = np.where(wide, rule.wide_after_arrival_min, rule.after_arrival_min) * traffic.arrives
    before = np.where(wide, rule.wide_before_departure_min, rule.before_departure_min) * traffic.departs
    return traffic.start + after, traffic.end - before


def has_time_to_park(case: Case) -> Bools:
    """Whether a turn that is split can stay so."""
    off, on = tow_times(case)
    return on > off


def may_split(case: Case) -> Bools:
    return (case.traffic.end - case.traffic.start > case.settings.tows.min_stay_min) & has_time_to_park(case)


def stays_of(case: Case, plan: Plan) -> Stays:
    key = plan.split.tobytes()
    stays = case.memo.get(key)
    if stays is None:
        if len(plan) != len(case.turns):
            raise ValueError(f"The plan has {len(plan)} turns and the case has {len(case.turns)}.")
        if len(case.memo) >= _KEPT_TABLES:
            case.memo.clear()
        stays = case.memo[key] = _build(case, plan.split)
    return stays


def _build(case: Case, split: Bools) -> Stays:
    traffic = case.traffic
    walking = case.walking
    off, on = tow_times(case)
    exists = np.column_stack([~split | traffic.arrives, split, split & traffic.departs])
    starts = np.column_stack([traffic.start, off, on])
    ends = np.column_stack([np.where(split, off, traffic.end), on, traffic.end])
    turn, column = np.nonzero(exists)
    order = np.argsort(starts[turn, column], kind="stable")
    turn = turn[order]
    column = column[order]
    start = starts[turn, column]
    end = ends[turn, column]

    own = np.full(exists.shape, -1)
    stay = own[turn, column] = np.arange(len(turn))
    passenger_stay = np.where(own[:, ARRIVAL] >= 0, own[:, ARRIVAL], own[:, DEPARTURE])
    index = np.where(own >= 0, own, passenger_stay[:, None])
    arrives = traffic.arrives[turn] & (column == ARRIVAL)
    departs = traffic.departs[turn] & (~split[turn] | (column == DEPARTURE))
    carries = arrives | departs
    share = carries / np.bincount(turn, carries, len(split))[turn]
    pax = np.select([arrives, departs], [traffic.arriving[turn], traffic.departing[turn]], 1.0)
    mean_pax = traffic.arriving[traffic.arrives].mean() if traffic.arrives.any() else 1.0
    buffer_min = buffer_table(case, traffic.size[turn])
    return Stays(
        turn=turn,
        column=column,
        index=index,
        previous=np.where(column > ARRIVAL, own[turn, column - 1], -1),
        following=np.where(column < DEPARTURE, own[turn, (column + 1) % 3], -1),
        start=start,
        end=end,
        size=traffic.size[turn],
        arrives=arrives,
        departs=departs,
        moves_in=~traffic.overnight[turn] | traffic.arrives[turn] | (start > traffic.start[turn]),
        moves_out=~traffic.overnight[turn] | traffic.departs[turn] | (end < traffic.end[turn]),
        pax=pax,
        weight=pax if case.settings.weight_by_passengers else np.full(len(turn), mean_pax),
        share=share,
        misfit=misfit_table(case, turn, start, end, arrives, departs),
        buffer_min=buffer_min,
        walk_pax_min=np.outer(traffic.terminating[turn] * (index[turn, ARRIVAL] == stay), walking.baggage_min)
        + np.outer(traffic.originating[turn] * (index[turn, DEPARTURE] == stay), walking.security_min),
        preference_cost=preference_table(case)[turn] * share[:, None],
        charge_min=_worst_side_min(case, int(buffer_min.min(initial=case.settings.buffer_min))),
    )


def _worst_side_min(case: Case, buffer_min: int) -> float:
    """A gate packed with the shortest stays at the shortest buffer, and likewise each gate that it blocks."""
    shortest = int((case.traffic.end - case.traffic.start).min(initial=30))
    blocks = case.neighbours.blocks_from < NEVER
    lanes = max(1, int((blocks | blocks.T).sum(1).max(initial=0)))
    return lanes * float(case.settings.conflict_table[buffer_min :: min(shortest + buffer_min, 30)].sum())
