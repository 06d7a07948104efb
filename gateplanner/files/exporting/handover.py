"""The lists that a plan is handed over as: by movement, by gate, its tows, and its changes."""

from pathlib import Path

from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.gate_list import by_gate_grid
from gateplanner.files.exporting.grid import Grid, when
from gateplanner.files.exporting.tug_jobs import GUESS, TugJob, is_of_the_day_before, stand_name, tug_jobs
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.stays import NO_STAY, Stays, stays_of

_DAY_BEFORE = "the day before"
"""Of a tow that came with a carried-over aircraft, and so is on that day's list too."""
_EVE = "before midnight, and perhaps not on that day's list"
"""Of a tow for a departure that the day before may not have known."""
_DAY_AFTER = "the next day: its list decides"


def _movements(case: Case, excerpt: Excerpt) -> list[tuple[int, int, int]]:
    """(time, turn, column of the plan) in the excerpt's hours, in order of time."""
    return sorted(
        (time, row, column)
        for row, turn in enumerate(case.turns)
        for column, time in ((ARRIVAL, turn.arrival), (DEPARTURE, turn.departure))
        if time is not None and excerpt.has_time(time)
    )


def movements_grid(case: Case, plan: Plan, excerpt: Excerpt = WHOLE) -> Grid:
    header = ("time", "direction", "flight", "gate", "turn", "airline", "registration", "aircraft", "other_airport")
    is_chosen = excerpt.gates(case)
    rows = []
    for time, row, column in _movements(case, excerpt):
        if not is_chosen[plan.gates[row, column]]:
            continue
        turn = case.turns[row]
        arrives = column == ARRIVAL
        rows.append(
            (
                when(time),
                "A" if arrives else "D",
                turn.arrival_flight if arrives else turn.departure_flight,
                case.terminal.name_of(plan.gates[row, column]),
                turn.id,
                turn.carrier,
                turn.registration,
                turn.aircraft,
                turn.origin if arrives else turn.destination,
                turn.arrival_type if arrives else turn.departure_type,
                when(turn.actual_arrival if arrives else turn.actual_departure),
            )
        )
    return Grid((*header, "flight_type", "actual"), rows).marked(excerpt, case.clock)


def tows_grid(case: Case, plan: Plan, excerpt: Excerpt = WHOLE, *, all_rows: bool = False) -> Grid:
    """`all_rows` adds assumed tows, and a column that tells their far end from a gate of any name."""
    has_assumed = all_rows and bool(assumed_tows(case).any())
    stays = stays_of(case, plan)
    gates = stays.gates_in(plan)
    rows = []
    for tow in tug_jobs(case, plan, excerpt):
        if tow.is_assumed and not has_assumed:
            continue
        turn = tow.turn
        ends = (stand_name(case, gates, stay) for stay in (tow.from_stay, tow.to_stay))
        about = (turn.id, turn.arrival_flight, turn.departure_flight, turn.registration, turn.aircraft)
        assumption = [_assumption(tow)] if has_assumed else []
        note = _tow_note(stays, plan, tow)
        rows.append((when(tow.time), *ends, *about, *assumption, note, when(turn.departure)))
    header = ["time", "from_gate", "to_gate", "turn", "arrival_flight", "departure_flight", "registration", "aircraft"]
    header += ["assumed", "note", "departs"] if has_assumed else ["note", "departs"]
    return Grid(header, rows).marked(excerpt, case.clock)


def _assumption(tow: TugJob) -> str:
    if not tow.is_assumed:
        return ""
    if tow.from_stay == NO_STAY:
        return "tow on"
    return "tow off" if tow.to_stay == NO_STAY else "tow across"


def _tow_note(stays: Stays, plan: Plan, tow: TugJob) -> str:
    notes = [GUESS] if tow.is_guess else []
    if is_of_the_day_before(tow, stays.case, plan):
        is_for_a_departure = tow.to_stay != NO_STAY and stays.departs[tow.to_stay]
        if not (is_for_a_departure and stays.end[tow.to_stay] >= stays.case.first_midnight):
            return _DAY_BEFORE
        notes.append(_EVE)
    if tow.to_stay != NO_STAY and stays.start[tow.to_stay] > tow.time:
        notes.append(f"due at its next gate at {stays.case.clock.hhmm(stays.start[tow.to_stay])}")
    if tow.may_find:
        notes.append(f"{tow.may_find.label} has no departure, and may still be there")
    if stays.case.is_after_last_day(tow.time):
        notes.append(_DAY_AFTER)
    return "; ".join(notes)


def changes_grid(case: Case, plan: Plan, excerpt: Excerpt = WHOLE) -> Grid:
    """Each arrival and departure that is no longer at its published gate. It is news at both gates."""
    is_chosen = excerpt.gates(case)
    rows = []
    for time, row, column in _movements(case, excerpt):
        turn = case.turns[row]
        before = plan.published[row, column]
        now = plan.gates[row, column]
        if before not in (UNGATED, now) and (is_chosen[before] or is_chosen[now]):
            direction = "A" if column == ARRIVAL else "D"
            flight = turn.arrival_flight if column == ARRIVAL else turn.departure_flight
            gates = map(case.terminal.name_of, (before, now))
            rows.append((when(time), direction, flight, *gates, turn.id, turn.registration, turn.aircraft))
    header = ("time", "direction", "flight", "published_gate", "gate", "turn", "registration", "aircraft")
    return Grid(header, rows).marked(excerpt, case.clock)


def write_movements(case: Case, plan: Plan, path: str | Path) -> None:
    movements_grid(case, plan).write(case.clock, path)


def write_by_gate(case: Case, plan: Plan, path: str | Path) -> None:
    by_gate_grid(case, plan).write(case.clock, path)


def write_tows(case: Case, plan: Plan, path: str | Path) -> None:
    tows_grid(case, plan).write(case.clock, path)


def write_changes(case: Case, plan: Plan, path: str | Path) -> None:
    changes_grid(case, plan).write(case.clock, path)
