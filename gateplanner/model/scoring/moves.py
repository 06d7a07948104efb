"""How two plans differ, turn by turn."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, Plan
from gateplanner.model.project import Scenario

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
