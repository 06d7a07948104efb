"""Stays: what actually stands on a gate. A turn is one stay, or up to three when it is split for towing."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Floats, Ints, freeze_fields
from gateplanner.model.caching import KEPT_TABLES, ByIdentity
from gateplanner.model.case import Case
from gateplanner.model.flights import Side
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, UNGATED, Plan
from gateplanner.model.schedule.turn import Turn

NO_STAY = -1
PART_NAMES = {ARRIVAL: "arrival", PARKING: "parking", DEPARTURE: "departure"}


@dataclass(frozen=True, eq=False)
class Stays:
    """The arrays have one entry a stay, in order of start."""

    case: Case
    turn: Ints
    column: Ints
    """Its column in `Plan.gates`."""
    index: Ints
    """[turn, column] -> stay."""
    previous: Ints
    following: Ints
    """The parts of the same turn that it is towed from and to, or NO_STAY."""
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

    def __post_init__(self) -> None:
        freeze_fields(self)

    def __len__(self) -> int:
        return len(self.turn)

    @property
    def has_passengers(self) -> Bools:
        """False for the parked part of a towed turn."""
        return self.arrives | self.departs

    @property
    def move_times(self) -> Ints:
        """Every start and end but the open ends of overnight stays."""
        return np.concatenate([self.start[self.moves_in], self.end[self.moves_out]])

    def has_flight(self, side: Side) -> Bools:
        return self.arrives if side == "arrival" else self.departs

    def turn_of(self, stay: int) -> Turn:
        return self.case.turns[self.turn[stay]]

    def label(self, stay: int) -> str:
        """`XA1 / XA2`, or `XA1 / XA2 (parking)` for a part of a towed turn."""
        turn = self.turn[stay]
        label = self.case.turns[turn].label
        is_whole = self.index[turn, PARKING] == self.index[turn, ARRIVAL]
        return label if is_whole else f"{label} ({PART_NAMES[self.column[stay]]})"

    def flight_names(self, stay: int) -> tuple[str, str, str]:
        """For a bar, from the longest to the shortest: `XA1 / XA2`, `XA1` and `1`."""
        turn = self.turn_of(stay)
        flight = (turn.arrival_flight if self.arrives[stay] else "") or turn.departure_flight or turn.label
        has_one_flight = self.arrives[stay] != self.departs[stay]
        number = flight.removeprefix(turn.carrier).strip() or flight
        return flight if has_one_flight else turn.label, flight, number

    def shares(self, paying: Bools) -> Floats:
        """Each stay's share of a cost that its turn pays once, spread evenly over the parts that are `paying`."""
        parts = np.bincount(self.turn, paying, len(self.index))
        return paying / np.maximum(parts, 1)[self.turn]

    def gates_in(self, plan: Plan) -> Ints:
        return plan.gates[self.turn, self.column]

    def pinned_in(self, plan: Plan) -> Bools:
        return plan.held[self.turn, self.column]

    def towed_in(self, gates: Ints) -> Bools:
        """[stay]: it is at another gate than the part of its turn before it."""
        return np.asarray((self.previous != NO_STAY) & (gates != gates[self.previous]))

    def stays_put(self, gates: Ints) -> Bools:
        """[stay]: the next part of its turn is at the same gate, so that it is not towed off."""
        return np.asarray((self.following != NO_STAY) & (gates == gates[self.following]) & (gates != UNGATED))

    def placed(self, plan: Plan, gates: Ints) -> Plan:
        """`plan` with each stay at its entry in `gates`."""
        return plan.with_gates(np.asarray(gates)[self.index])

    def moved(self, plan: Plan, moves: Mapping[int, int]) -> Plan:
        """`plan` with these stays at these gates."""
        gates = self.gates_in(plan)
        gates[list(moves)] = list(moves.values())
        return self.placed(plan, gates)

    def published_in(self, plan: Plan) -> Ints:
        """The gate that each stay's passengers were told; UNGATED where there is none."""
        arrival = np.where(self.arrives, plan.published[self.turn, ARRIVAL], UNGATED)
        departure = np.where(self.departs, plan.published[self.turn, DEPARTURE], UNGATED)
        return np.where(arrival != UNGATED, arrival, departure)


def rule_gate_min(case: Case) -> tuple[Ints, Ints]:
    """For each turn, how long the tow rule keeps it at a gate after its arrival and before its departure."""
    traffic = case.traffic
    rule = case.settings.tows
    size = np.where(traffic.size_known, traffic.size, 0)
    after = np.array([rule.gate_min(one, arrives=True) for one in range(len(SIZES))])[size] * traffic.arrives
    before = np.array([rule.gate_min(one, arrives=False) for one in range(len(SIZES))])[size] * traffic.departs
    return after, before


def tow_times(case: Case) -> tuple[Ints, Ints]:
    """For each turn, when a split would tow it off its arrival gate and onto its departure gate.

    Its own times hold while they leave time to park, and otherwise the rule's.
    """
    traffic = case.traffic
    by_rule = np.array(rule_gate_min(case))
    own = np.array([traffic.tow_off_min, traffic.tow_on_min])
    minutes = np.where(own, own, by_rule)
    after, before = np.where(minutes.sum(0) < traffic.end - traffic.start, minutes, by_rule)
    return traffic.start + after, traffic.end - before


def has_time_to_park(case: Case) -> Bools:
    """Whether a turn that is split can stay so."""
    tow_off, tow_on = tow_times(case)
    return tow_on > tow_off


def may_split(case: Case) -> Bools:
    return (case.traffic.end - case.traffic.start > case.settings.tows.min_stay_min) & has_time_to_park(case)


def may_newly_split(case: Case, plan: Plan) -> Bools:
    """[turn]: where the airport tows automatically, the long stays that are whole and that no pin keeps so."""
    return case.settings.tows.automatic & may_split(case) & ~plan.split & ~plan.held[:, PARKING]


def stays_of(case: Case, plan: Plan) -> Stays:
    """The stays that the plan's splits make of the case's turns."""
    plan.check_fits(len(case.turns), len(case.terminal.gates))
    return _stays_for_splits(ByIdentity(case), plan.split.tobytes())


@lru_cache(KEPT_TABLES)
def _stays_for_splits(key: ByIdentity[Case], splits: bytes) -> Stays:
    case = key.value
    split = np.frombuffer(splits, bool)
    traffic = case.traffic
    tow_off, tow_on = tow_times(case)
    exists = np.column_stack([~split | traffic.arrives, split, split & traffic.departs])
    starts = np.column_stack([traffic.start, tow_off, tow_on])
    ends = np.column_stack([np.where(split, tow_off, traffic.end), tow_on, traffic.end])

    turn, column = np.nonzero(exists)
    order = np.argsort(starts[turn, column], kind="stable")
    turn = turn[order]
    column = column[order]
    start = starts[turn, column]
    end = ends[turn, column]

    own = np.full(exists.shape, NO_STAY)
    own[turn, column] = np.arange(len(turn))
    passenger_stay = np.where(own[:, ARRIVAL] != NO_STAY, own[:, ARRIVAL], own[:, DEPARTURE])
    arrives = traffic.arrives[turn] & (column == ARRIVAL)
    departs = traffic.departs[turn] & (~split[turn] | (column == DEPARTURE))
    return Stays(
        case=case,
        turn=turn,
        column=column,
        index=np.where(own != NO_STAY, own, passenger_stay[:, None]),
        previous=np.where(column > ARRIVAL, own[turn, column - 1], NO_STAY),
        following=np.where(column < DEPARTURE, own[turn, (column + 1) % 3], NO_STAY),
        start=start,
        end=end,
        size=traffic.size[turn],
        arrives=arrives,
        departs=departs,
        moves_in=~traffic.overnight[turn] | traffic.arrives[turn] | (start > traffic.start[turn]),
        moves_out=~traffic.overnight[turn] | traffic.departs[turn] | (end < traffic.end[turn]),
        pax=np.select([arrives, departs], [traffic.arriving[turn], traffic.departing[turn]], 1.0),
    )
