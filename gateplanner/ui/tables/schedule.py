"""The tables of turns and connections."""

from dataclasses import replace

import numpy as np

from gateplanner.model.case import Case
from gateplanner.model.editing import edits, tows
from gateplanner.model.errors import InputError
from gateplanner.model.flights import Side
from gateplanner.model.plan import UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.model.scoring.moves import NO_GATE, place
from gateplanner.ui.tables.spec import ColumnSpec, RecordSource, in_schedule
from gateplanner.ui.text_input import read_count, read_tick, read_time, required

_TURNS = RecordSource(lambda scenario: scenario.case.turns, edits.with_turns)
_CONNECTIONS = in_schedule("connections")
_SERVICE_HELP = "The service type, such as J for scheduled passengers, F for cargo or P for positioning."


def gate_named(scenario: Scenario, text: str) -> int:
    names = scenario.case.terminal.names
    for matches in (lambda name: name == text.strip(), lambda name: name.upper() == text.strip().upper()):
        if found := [gate for gate, name in enumerate(names) if matches(name)]:
            return found[0]
    raise InputError(f"There is no gate '{text}'. Type the name of one in the Gates table, or add it there.")


def type_warning(case: Case, code: str) -> str:
    if not code or case.airport.fleet.find(code):
        return ""
    return f"Aircraft type '{code}' is unknown, so its size is assumed. Correct it, or add it under Aircraft types."


def _time(title: str, field: str) -> ColumnSpec:
    def read(scenario: Scenario, turn: Turn, text: str) -> int | None:
        near = next(known for known in (getattr(turn, field), turn.arrival, turn.departure) if known is not None)
        return read_time(text, scenario.case.clock, near)

    return _TURNS.custom(
        title,
        field,
        read,
        lambda scenario, value: "" if value is None else scenario.case.clock.text(value),
        unique=True,
    )


def _passengers(title: str, field: str, estimate: str, help: str) -> ColumnSpec:
    def implied(scenario: Scenario, row: int) -> str:
        return f"~{getattr(scenario.case.traffic, estimate)[row]:.0f}"

    return _TURNS.column(title, field, read_count, f"{help} A grey figure is an estimate.", implied=implied)


def _sector(title: str, side: Side) -> ColumnSpec:
    help = "D, I, or any label that rules and gates use. A grey one follows from the other airport."
    return _TURNS.column(
        title,
        f"{side}_type",
        help=help,
        implied=lambda scenario, row: scenario.case.flights[side].sectors[row],
        implies_fact=True,
    )


def _set_gate(scenario: Scenario, rows: list[int], text: str) -> Scenario:
    if scenario.plan.pinned[rows].any():
        raise InputError("A pinned turn keeps its gate. Unpin it first.")
    plan = tows.join(scenario.plan, rows)
    gates = plan.gates.copy()
    gates[rows] = gate_named(scenario, text) if text.strip() else UNGATED
    return replace(scenario, plan=replace(plan, gates=gates))


def _shift(scenario: Scenario, rows: list[int], text: str) -> Scenario:
    minutes = read_count(text.strip().removeprefix("+")) or 0
    turns = list(scenario.case.turns)
    if abs(minutes) > 100_000:
        raise InputError(f"{minutes:,} minutes is too far to shift a turn. Type its new times instead.")
    for row in rows:
        arrival, departure = (
            None if time is None else time + minutes for time in (turns[row].arrival, turns[row].departure)
        )
        turns[row] = replace(turns[row], arrival=arrival, departure=departure)
    return edits.with_turns(scenario, turns)


TURNS = _TURNS.table(
    "turn",
    [
        ColumnSpec("Turn", lambda scenario, row: scenario.case.turns[row].id),
        ColumnSpec(
            "Gate",
            lambda scenario, row: place(scenario.case, scenario.plan, row).removeprefix(NO_GATE),
            _set_gate,
            implied=lambda scenario, row: NO_GATE,
        ),
        ColumnSpec(
            "Pin",
            lambda scenario, row: "yes" if scenario.plan.pinned[row] else "",
            lambda scenario, rows, text: replace(scenario, plan=scenario.plan.with_pins(rows, read_tick(text))),
            tick=True,
        ),
        _TURNS.column("In flight", "arrival_flight", unique=True),
        _time("Arrival", "arrival"),
        _TURNS.column("Out flight", "departure_flight", unique=True),
        _time("Departure", "departure"),
        ColumnSpec(
            "Shift",
            lambda scenario, row: "",
            _shift,
            "Type minutes, such as 20 or -15, to move both times.",
            implied=lambda scenario, row: "± min",
        ),
        _TURNS.column(
            "Aircraft",
            "aircraft",
            warning=lambda scenario, row: type_warning(scenario.case, scenario.case.turns[row].aircraft),
        ),
        _TURNS.column(
            "Airline", "airline", implied=lambda scenario, row: scenario.case.turns[row].carrier, implies_fact=True
        ),
        _TURNS.column("Reg.", "registration"),
        _passengers("Pax in", "arriving_pax", "arriving", "Everyone on the arriving flight."),
        _passengers("Ending", "terminating_pax", "terminating", "Arriving passengers who go to baggage claim."),
        _passengers("Starting", "originating_pax", "originating", "Departing passengers who come through security."),
        _TURNS.column("From", "origin"),
        _TURNS.column("To", "destination"),
        _sector("In sector", "arrival"),
        _sector("Out sector", "departure"),
        _TURNS.column("In terminal", "arrival_terminal", help="The terminal or pier that the arrival must use."),
        _TURNS.column("Out terminal", "departure_terminal", help="The terminal or pier that the departure must use."),
        _TURNS.column("In service", "arrival_service", help=_SERVICE_HELP),
        _TURNS.column("Out service", "departure_service", help=_SERVICE_HELP),
        ColumnSpec("Paired by", lambda scenario, row: scenario.case.turns[row].pairing),
        _time("Estimated arrival", "estimated_arrival"),
        _time("Estimated departure", "estimated_departure"),
        _time("Actual arrival", "actual_arrival"),
        _time("Actual departure", "actual_departure"),
    ],
    "Double-click a cell to edit it. With several rows selected, typing changes them all.",
    None,
    lambda scenario, row: scenario.case.turns[row].label,
)


def _end(title: str, field: str, side: str) -> list[ColumnSpec]:
    def turn_of(scenario: Scenario, row: int) -> Turn:
        return scenario.case.turns[scenario.case.index[getattr(scenario.case.connections[row], field)]]

    def read(scenario: Scenario, _: Connection, text: str) -> str:
        if text.strip() in scenario.case.index:
            return text.strip()
        found = [
            turn.id for turn in scenario.case.turns if getattr(turn, f"{side}_flight").upper() == text.strip().upper()
        ]
        if len(found) != 1 or not text.strip():
            raise InputError(
                f"'{text}' is neither a turn nor the {side} flight of exactly one. Type a name from the Turns table."
            )
        return found[0]

    def time(scenario: Scenario, row: int) -> str:
        minutes = getattr(turn_of(scenario, row), side)
        return "" if minutes is None else scenario.case.clock.text(minutes)

    by_turn = _CONNECTIONS.custom(f"{title} turn", field, read)
    return [
        by_turn,
        ColumnSpec("Flight", lambda scenario, row: getattr(turn_of(scenario, row), f"{side}_flight"), by_turn.write),
        ColumnSpec(side.title(), time),
    ]


def _new_connection(scenario: Scenario, rows: list[int]) -> Connection:
    """Like the chosen one, or else from the first arrival to the last departure; with no passengers yet."""
    case = scenario.case
    if rows:
        return replace(case.connections[rows[-1]], passengers=0)
    if len(case.turns) < 2:
        raise InputError("A connection needs two turns. Add turns first.")
    return Connection(
        case.turns[int(np.argmax(case.traffic.arrives))].id, case.turns[int(np.argmax(case.traffic.end))].id, 0
    )


def _connection_label(scenario: Scenario, row: int) -> str:
    case = scenario.case
    link = case.connections[row]
    arriving = case.turns[case.index[link.from_turn]]
    departing = case.turns[case.index[link.to_turn]]
    return f"connection {arriving.arrival_flight or arriving.id} → {departing.departure_flight or departing.id}"


CONNECTIONS = _CONNECTIONS.table(
    "connection",
    [
        *_end("From", "from_turn", "arrival"),
        *_end("To", "to_turn", "departure"),
        _CONNECTIONS.column("Passengers", "passengers", lambda text: required(read_count(text))),
    ],
    "Type a turn or a flight number. Connections that do not fit their time are listed under Problems.",
    _new_connection,
    _connection_label,
)
