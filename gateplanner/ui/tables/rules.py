"""The tables of closures, preferences, sectors, the user's aircraft types and usual sizes."""

from dataclasses import replace

from gateplanner.model.airport.aircraft import LENGTH_BY_SIZE_M, SIZES, WINGSPAN_BY_SIZE_M, AircraftType
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.sectors import Sector
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.usual_size import UsualSize, flights_of, listed_flight
from gateplanner.model.editing import edits
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.ui.tables.schedule import gate_named
from gateplanner.ui.tables.spec import ColumnSpec, RecordSource, TableSpec, in_airport, in_schedule
from gateplanner.ui.tables.terminal import read_size
from gateplanner.ui.text_input import read_count, read_flights, read_list, read_number, read_time, required

_NO_AIRLINE = "NEW"
_CLOSURES = in_schedule("closures")
_PREFERENCES = in_airport("preferences")
_STANDING = in_airport("standing_closures")
_USUAL_SIZES = in_airport("usual_sizes")
_SECTORS = RecordSource(
    lambda scenario: scenario.case.airport.sectors_in_force,
    lambda scenario, sectors: edits.with_case(scenario, scenario.case.with_airport(sectors=sectors)),
)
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


def _dimension(title: str, field: str, most_by_size: tuple[float, ...]) -> ColumnSpec:
    def implied(scenario: Scenario, row: int) -> str:
        return f"~{most_by_size[SIZES.index(scenario.case.aircraft_types[row].size)]:g}"

    return _TYPES.column(title, field, read_number, "Without it, the most for its size is taken.", implied=implied)


def _read_places(scenario: Scenario, record: object, text: str) -> tuple[str, ...]:
    return read_list(text, (*scenario.case.terminal.names, *scenario.case.terminal.piers))


def _read_codes(text: str) -> tuple[str, ...]:
    return read_list(text.upper())


def _read_countries(text: str) -> tuple[str, ...]:
    codes = _read_codes(text)
    for code in codes:
        if len(code) != 2 or not code.isalpha():
            raise InputError(f"'{code}' is not a country's code. Give its two ISO letters, such as FR.")
    return codes


def _new_standing_closure(scenario: Scenario, rows: list[int]) -> StandingClosure:
    if not scenario.case.terminal.gates:
        raise InputError("There must be a gate first. Add one in the Gates table.")
    return StandingClosure(scenario.case.terminal.names[:1], daily_from="01:00", daily_until="04:00")


def _new_sector(scenario: Scenario, rows: list[int]) -> Sector:
    """It takes no flight from the sectors above it until it is edited."""
    airport = scenario.case.airport
    label = edits.unused_name("NEW", (sector.label for sector in airport.sectors_in_force), 1)
    return Sector(label)


def _check_not_empty(scenario: Scenario) -> None:
    if not scenario.case.terminal.gates or not scenario.case.turns:
        raise InputError("There must be a gate and a turn first. Add them in their tables.")


def _new_closure(scenario: Scenario, rows: list[int]) -> Closure:
    _check_not_empty(scenario)
    start = int(scenario.case.traffic.start.min())
    return Closure(scenario.case.terminal.names[0], start, start + 60)


def _new_preference(scenario: Scenario, turns: list[int]) -> Preference:
    """For the selected turn's airline and pier. Without one, it concerns no flight until it is edited."""
    _check_not_empty(scenario)
    gates = scenario.case.terminal.gates
    if not turns:
        return Preference(_NO_AIRLINE, "", (gates[0].group,))
    gate = gates[max(scenario.plan.gate[turns[-1]], 0)]
    return Preference(scenario.case.turns[turns[-1]].carrier or _NO_AIRLINE, "", (gate.group,))


def _new_type(scenario: Scenario, rows: list[int]) -> AircraftType:
    """For the first type in the schedule that is unknown, if any."""
    case = scenario.case
    unknown = (turn.aircraft for turn in case.turns if turn.aircraft and not case.airport.fleet.find(turn.aircraft))
    return AircraftType(
        next(unknown, "") or edits.unused_name("NEW", (kind.code for kind in case.aircraft_types), 1), "F"
    )


def _new_usual_size(scenario: Scenario, turns: list[int]) -> UsualSize:
    """For the selected turn's flights, with the size that it has now. Without one, for no flight until it is edited.

    It names their airports too, or an entry that has both these numbers and an airport would count before it.
    """
    case = scenario.case
    turn = case.turns[turns[-1]] if turns else None
    if turn is None or not turn.carrier:
        return UsualSize(_NO_AIRLINE, case.settings.unknown_size or SIZES[-1])
    flown = flights_of(turn)
    airports = tuple(dict.fromkeys(airport for airport, _ in flown))
    flights = tuple(dict.fromkeys(listed_flight(flight, turn.carrier) for _, flight in flown if flight))
    size = int(case.traffic.size[turns[-1]])
    largest = case.airport.size_lookup.of_turn(turn).largest
    at_times = SIZES[largest] if largest > size else ""
    return UsualSize(turn.carrier, SIZES[size], airports if all(airports) else (), flights, at_times)


def _add_usual_size(scenario: Scenario, turns: list[int]) -> Scenario:
    """Its flights leave the entries that are just as particular, since those would overrule a smaller size."""
    new = _new_usual_size(scenario, turns)
    entries = []
    for entry in _USUAL_SIZES.get(scenario):
        is_same_airline = entry.airline.strip().upper() == new.airline.strip().upper()
        is_same_route = bool(entry.airports) == bool(new.airports) and set(entry.airports) <= set(new.airports)
        if not (is_same_airline and is_same_route and entry.flights):
            entries.append(entry)
        elif rest := tuple(flight for flight in entry.flights if listed_flight(flight, new.airline) not in new.flights):
            entries.append(replace(entry, flights=rest))
    return _USUAL_SIZES.put(scenario, (*entries, new))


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
        _PREFERENCES.custom("Gates or piers", "places", _read_places),
        _PREFERENCES.column(
            "Cost elsewhere", "cost", lambda text: required(read_number(text)), "In passenger minutes, for each turn."
        ),
    ],
    "Soft rules: a turn may stand elsewhere, at the cost given in passenger minutes.",
    _new_preference,
    adds_for_turns=True,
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
        _dimension("Wingspan, m", "wingspan_m", WINGSPAN_BY_SIZE_M),
        _dimension("Length, m", "length_m", LENGTH_BY_SIZE_M),
        _TYPES.column("Other codes", "other_codes", read_list),
        _TYPES.column("Name", "name"),
    ],
    "Your own types, which add to the built-in table and overrule it. Add takes the next unknown type in the schedule.",
    _new_type,
)
_USUAL_SIZE_COLUMNS = [
    _USUAL_SIZES.column("Size", "size", read_size, "ICAO letter: C for most narrow-bodies, E for most wide-bodies."),
    _USUAL_SIZES.column("At times", "largest", read_size, "A larger size. A stand that takes it is preferred."),
    _USUAL_SIZES.column("To or from", "airports", _read_codes, implied=lambda scenario, row: "any"),
    _USUAL_SIZES.column("Flight numbers", "flights", read_flights, implied=lambda scenario, row: "any"),
]
SIZE_PRECEDENCE = "A flight number counts before an airport, and that before the airline."
USUAL_SIZES = _USUAL_SIZES.table(
    "usual size",
    [_USUAL_SIZES.column("Airline", "airline"), *_USUAL_SIZE_COLUMNS],
    f"For flights without a known aircraft type. {SIZE_PRECEDENCE}",
    add=_add_usual_size,
    adds_for_turns=True,
)


def usual_sizes_of(airline: str) -> TableSpec:
    """The same table for a scenario that has only this airline's entries."""

    def new(scenario: Scenario, rows: list[int]) -> UsualSize:
        """With the airline's own size, so it changes nothing until it is edited."""
        general = (entry.size for entry in _USUAL_SIZES.get(scenario) if not (entry.airports or entry.flights))
        return UsualSize(airline, next(general, SIZES[-1]))

    return _USUAL_SIZES.table("usual size", _USUAL_SIZE_COLUMNS, "", new)


STANDING_CLOSURES = _STANDING.table(
    "standing closure",
    [
        _STANDING.custom("Gates or piers", "places", _read_places),
        _STANDING.column("First day", "first_day", help="Like 2026-06-01.", implied=lambda scenario, row: "always"),
        _STANDING.column("Last day", "last_day", help="Like 2026-08-31.", implied=lambda scenario, row: "always"),
        _STANDING.column("Each day from", "daily_from", help="Like 22:30.", implied=lambda scenario, row: "00:00"),
        _STANDING.column(
            "Until", "daily_until", help="It may be on the next day.", implied=lambda scenario, row: "24:00"
        ),
        _STANDING.column("Reason", "reason"),
    ],
    "Closures that belong to the airport and hold on later days too: long works, or a pier that shuts each night.",
    _new_standing_closure,
)

SECTORS = _SECTORS.table(
    "sector",
    [
        _SECTORS.column("Sector", "label", help="D, I, Schengen, or any label that rules and gates use."),
        _SECTORS.column("Countries", "countries", _read_countries, "ISO letters, such as FR, DE."),
        _SECTORS.column("Airports", "airports", _read_codes, "These come before countries."),
        _SECTORS.tick("Arrivals only", "arrivals_only", "As for flights that clear customs before they leave."),
    ],
    "For flights whose schedule gives no sector. The first row with neither countries nor airports takes all others.",
    _new_sector,
)
