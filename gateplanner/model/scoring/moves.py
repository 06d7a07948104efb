"""How two plans differ, turn by turn."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.case import Case
from gateplanner.model.flights import SIDES
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted, some_of

NO_GATE = "ungated"


@dataclass(frozen=True)
class GateChange:
    turn: str
    label: str
    time: str
    before: str
    after: str


def place(case: Case, plan: Plan, turn: int) -> str:
    """`A1`, or `A1 › R2 › A4` for a turn that is towed."""
    gates = plan.gates[turn].tolist()
    if plan.split[turn]:
        first = ARRIVAL if case.traffic.arrives[turn] else PARKING
        last = DEPARTURE if case.traffic.departs[turn] else PARKING
        gates = gates[first : last + 1]
    route = [gate for step, gate in enumerate(gates) if not step or gate != gates[step - 1]]
    return " › ".join(case.terminal.name_of(gate) or NO_GATE for gate in route)


def moves_between(before: Scenario, after: Scenario) -> list[GateChange]:
    """The turns of both scenarios that stand elsewhere in the second, in order of time."""
    case = after.case
    moves = []
    rows = np.argsort(case.traffic.start, kind="stable")
    if before.case is case:
        rows = rows[after.plan.moved_from(before.plan)[rows]]
    for row in rows.tolist():
        turn = case.turns[row]
        if (old := before.case.index.get(turn.id)) is not None:
            was = place(before.case, before.plan, old)
            now = place(case, after.plan, row)
            if was != now:
                moves.append(GateChange(turn.id, turn.label, case.clock.text(turn.first_flight_time), was, now))
    return moves


def unknown_size_advice(case: Case, before: Plan, after: Plan) -> str:
    """Names the turns without a type that go to a smaller stand which they may not fit, those that lose most first."""
    traffic = case.traffic
    largest = np.where(traffic.size_known, traffic.largest_size, len(SIZES) - 1)
    limits = np.array([SIZES.index(gate.size or SIZES[-1]) for gate in case.terminal.gates])
    has_both = (before.gates != UNGATED) & (after.gates != UNGATED) & ~traffic.type_known[:, None]
    could_be = np.minimum(limits[before.gates[has_both]], largest[has_both.nonzero()[0]])
    lost = np.zeros(has_both.shape, int)
    lost[has_both] = could_be - limits[after.gates[has_both]]
    most_lost = lost.max(1)
    turns = sorted(np.flatnonzero(most_lost > 0), key=lambda turn: -most_lost[turn])
    if not turns:
        return ""
    names = some_of([case.turns[turn].label for turn in turns], 3)
    return (
        f"Check the fit of {counted(len(turns), 'aircraft', 'aircraft')} of unknown size on a smaller stand: {names}."
    )


def dropped_tow_advice(case: Case, before: Plan, after: Plan) -> str:
    """Names the turns that lose a tow to which somebody gave a time."""
    traffic = case.traffic
    has_own_time = np.column_stack([traffic.tow_off_min, traffic.tow_on_min]) > 0
    was_towed, is_towed = (plan.gates[:, [ARRIVAL, DEPARTURE]] != plan.gates[:, [PARKING]] for plan in (before, after))
    is_dropped = has_own_time & was_towed & ~is_towed & ~(traffic.carried_over | after.ungated)[:, None]
    names = dict.fromkeys(
        case.turns[row].label
        for row, at in np.argwhere(is_dropped).tolist()
        if not case.turns[row].is_shortened(SIDES[at])
    )
    return f"A tow with a time of its own is dropped: {some_of(names, 3)}. Pin a turn to keep its tow." if names else ""
