"""Why a place breaks a rule, in a planner's words. Tooltips, the problem list and the drag preview share these."""

from gateplanner.model.aircraft import SIZES
from gateplanner.model.case import Case
from gateplanner.model.fit import Misfit
from gateplanner.model.pairs import Pairs
from gateplanner.model.plan import ARRIVAL, PARKING
from gateplanner.model.stays import Stays


def stay_label(case: Case, stays: Stays, stay: int) -> str:
    turn = int(stays.turn[stay])
    column = stays.column[stay]
    label = case.turns[turn].label
    if stays.index[turn, PARKING] == stays.index[turn, ARRIVAL]:
        return label
    return f"{label} ({('arrival', 'parking', 'departure')[column]})"


def misfit_reasons(case: Case, stays: Stays, stay: int, gate: int) -> list[str]:
    """Why a stay may not stand at a gate even if it is empty."""
    flags = int(stays.misfit[stay, gate])
    turn = case.turns[stays.turn[stay]]
    stand = case.terminal.gates[gate]
    reasons = []
    if flags & Misfit.SIZE:
        known = case.traffic.size_known[stays.turn[stay]]
        aircraft = f"{turn.aircraft} is" if known else f"unknown type {turn.aircraft}".strip() + " is taken as"
        reasons.append(f"Too large: {aircraft} size {SIZES[stays.size[stay]]}, {stand.name} takes up to {stand.size}")
    for flag, what, allowed, value in (
        (Misfit.AIRCRAFT, "aircraft", stand.aircraft, turn.aircraft),
        (Misfit.AIRLINE, "airlines", stand.airlines, turn.carrier),
        (Misfit.ARRIVAL_TYPE, "arrivals", stand.arrival_types, turn.arrival_type),
        (Misfit.DEPARTURE_TYPE, "departures", stand.departure_types, turn.departure_type),
    ):
        if flags & flag:
            reasons.append(f"{stand.name} takes only {what} {', '.join(allowed)}; this is {value or 'not given'}")
    for closure in case.closures if flags & Misfit.CLOSED else ():
        if closure.gate == stand.name and stays.start[stay] < closure.end and stays.end[stay] > closure.start:
            why = f" ({closure.reason})" if closure.reason else ""
            reasons.append(
                f"{stand.name} is closed {case.clock.hhmm(closure.start)}–{case.clock.hhmm(closure.end)}{why}"
            )
    return reasons


def pair_reason(case: Case, stays: Stays, pairs: Pairs, row: int, stay: int) -> str:
    """Why a pair breaks a rule, as seen from one of its two stays."""
    first = int(pairs.first[row])
    gap = int(pairs.separation_min[row])
    other, there = (pairs.second[row], pairs.second_gate[row]) if stay == first else (first, pairs.first_gate[row])
    who = stay_label(case, stays, int(other))
    if not pairs.same_gate[row]:
        who += f" at {case.terminal.names[there]}"
    if not pairs.too_close[row]:
        return f"Pushback conflict with {who}: {case.settings.pushback_gap_min} min are needed between their moves"
    if gap < 0:
        return f"Overlaps {who}" if pairs.same_gate[row] else f"Blocked by {who}"
    buffer = stays.buffer_min[first, pairs.first_gate[row]]
    return f"Only {gap} min {'before' if stay == first else 'after'} {who}; the buffer is {buffer}"
