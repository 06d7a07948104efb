"""The tables of closures, preferences and the user's aircraft types."""

from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.preference import Preference
from gateplanner.model.editing import edits
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.ui.tables.schedule import gate_named
from gateplanner.ui.tables.spec import ColumnSpec, RecordSource, in_airport, in_schedule
from gateplanner.ui.tables.terminal import read_size
from gateplanner.ui.text_input import read_count, read_list, read_number, read_time, required

_CLOSURES = in_schedule("closures")
_PREFERENCES = in_airport("preferences")
_TYPES = RecordSource(
    lambda scenario: scenario.case.aircraft_types,
    lambda scenario, kinds: edits.with_case(scenario, scenario.case.with_airport(aircraft_types=kinds)),
)


def _time(title: str, field: str) -> ColumnSpec:
    return _CLOSURES.custom(
        title,
        field,
        lambda scenario, closure, text: required(read_time(text, scenario.case.clock, getattr(closure, field))),
        lambda scenario, minutes: scenario.case.clock.text(minutes),
    )


def _check_not_empty(scenario: Scenario) -> None:
    if not scenario.case.terminal.gates or not scenario.case.turns:
        raise InputError("There must be a gate and a turn first. Add them in their tables.")


def _new_closure(scenario: Scenario, rows: list[int]) -> Closure:
    _check_not_empty(scenario)
    start = int(scenario.case.traffic.start.min())
    return Closure(scenario.case.terminal.names[0], start, start + 60)


def _new_preference(scenario: Scenario, rows: list[int]) -> Preference:
    _check_not_empty(scenario)
    return Preference(scenario.case.turns[0].carrier or "XX", "", (scenario.case.terminal.gates[0].group,))


def _new_type(scenario: Scenario, rows: list[int]) -> AircraftType:
    """For the first type in the schedule that is unknown, if any."""
    case = scenario.case
    unknown = (turn.aircraft for turn in case.turns if turn.aircraft and not case.airport.fleet.find(turn.aircraft))
    return AircraftType(
        next(unknown, "") or edits.unused_name("NEW", (kind.code for kind in case.aircraft_types), 1), "F"
    )


CLOSURES = _CLOSURES.table(
    "closure",
    [
        _CLOSURES.custom(
            "Gate", "gate", lambda scenario, closure, text: scenario.case.terminal.names[gate_named(scenario, text)]
        ),
        _time("From", "start"),
        _time("Until", "end"),
        _CLOSURES.column("Reason", "reason"),
    ],
    "Or draw one on the Gantt: Close a gate in the toolbar, then drag along its row.",
    _new_closure,
)
PREFERENCES = _PREFERENCES.table(
    "preference",
    [
        _PREFERENCES.column("Airline", "airline", implied=lambda scenario, row: "any"),
        _PREFERENCES.column("Destination", "destination", implied=lambda scenario, row: "any"),
        _PREFERENCES.custom(
            "Gates or piers",
            "places",
            lambda scenario, preference, text: read_list(
                text, (*scenario.case.terminal.names, *scenario.case.terminal.piers)
            ),
        ),
        _PREFERENCES.column(
            "Cost elsewhere", "cost", lambda text: required(read_number(text)), "In passenger minutes, for each turn."
        ),
    ],
    "Soft rules: a turn may stand elsewhere, at the cost given in passenger minutes.",
    _new_preference,
)
AIRCRAFT_TYPES = _TYPES.table(
    "aircraft type",
    [
        _TYPES.column("Code", "code", unique=True),
        _TYPES.column(
            "Size", "size", read_size, "ICAO letter by wingspan: A under 15 m, B 24, C 36, D 52, E 65, F 80."
        ),
        _TYPES.column(
            "Seats",
            "seats",
            read_count,
            implied=lambda scenario, row: f"~{scenario.case.aircraft_types[row].typical_seats}",
        ),
        _TYPES.column("Other codes", "other_codes", read_list),
        _TYPES.column("Name", "name"),
    ],
    "Your own types, which add to the built-in table and overrule it. Add takes the next unknown type in the schedule.",
    _new_type,
)
