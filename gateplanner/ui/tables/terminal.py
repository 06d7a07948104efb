"""The tables of gates, walkways and distances."""

from dataclasses import replace

import numpy as np

from gateplanner.model.airport.terminal import SECURITY, Block, Distances, Gate, Walkway
from gateplanner.model.editing import edits
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.ui.tables.spec import ColumnSpec, RecordSource, TableSpec
from gateplanner.ui.text_input import format_value, read_count, read_list, read_number, read_stand_names, required

_GATES = RecordSource(lambda scenario: scenario.case.terminal.gates, edits.with_gates)
_WALKWAYS = RecordSource(
    lambda scenario: scenario.case.terminal.walkways,
    lambda scenario, links: edits.with_terminal(scenario, replace(scenario.case.terminal, walkways=links)),
)


def read_size(text: str) -> str:
    return text.strip().upper()


def _allowed(title: str, field: str, help: str) -> ColumnSpec:
    """A label that the gate or the schedule already has stays whole, although it holds a space."""

    def read(scenario: Scenario, gate: Gate, text: str) -> tuple[str, ...]:
        turns = scenario.case.turns
        labels = {
            label for turn in turns for label in (turn.arrival_type, turn.departure_type, turn.airline, turn.aircraft)
        }
        return read_list(text, (*labels, *getattr(gate, field)))

    return _GATES.custom(title, field, read, help=help)


def _taxi(title: str, field: str, derived: str) -> ColumnSpec:
    def implied(scenario: Scenario, row: int) -> str:
        taxiing = scenario.case.airport.taxiing
        return f"{getattr(taxiing, derived)[row]:.1f}" if taxiing.available else ""

    return _GATES.column(title, field, read_number, "Replaces the time along the map's taxiways.", implied=implied)


def _estimated(scenario: Scenario, row: int) -> str:
    airport_map = scenario.case.airport.map
    site = airport_map and airport_map.site_of.get(scenario.case.terminal.names[row])
    return ", ".join(site.estimated) if site else ""


def _rename(scenario: Scenario, rows: list[int], text: str) -> Scenario:
    gates = list(scenario.case.terminal.gates)
    old = gates[rows[0]].name
    gates[rows[0]] = replace(gates[rows[0]], name=text.strip())
    return edits.with_gates(scenario, gates, {old: text.strip()})


def _range_warning(scenario: Scenario, row: int) -> str:
    """A real stand can be called `1-2`, so such a name is never refused, and passes unremarked if it spans only two."""
    name = scenario.case.terminal.names[row]
    try:
        count = len(read_stand_names(name))
    except InputError:
        return ""
    if count <= max(len(name.split()), 2):
        return ""
    return f"“{name}” is the name of one stand. For {count:,} stands, delete it and use Add several."


def _new_gate(scenario: Scenario, rows: list[int]) -> Gate:
    """A copy of the chosen gate, or else of the last, under a new name."""
    terminal = scenario.case.terminal
    if not terminal.gates:
        return Gate("A1")
    like = terminal.gates[rows[-1] if rows else -1]
    name = edits.unused_name(like.name.rstrip("0123456789"), terminal.names, 1)
    return replace(like, name=name, blocks=(), neighbours=(), x_m=None, y_m=None, lat=None, lon=None)


GATES = _GATES.table(
    "gate",
    [
        ColumnSpec(
            "Gate",
            lambda scenario, row: scenario.case.terminal.names[row],
            _rename,
            unique=True,
            warning=_range_warning,
        ),
        _GATES.column(
            "Pier", "pier", implied=lambda scenario, row: scenario.case.terminal.gates[row].group, implies_fact=True
        ),
        _GATES.column("Size", "size", read_size, "The largest ICAO letter that fits, A to F."),
        _GATES.tick("Remote", "remote"),
        _allowed("Arrivals", "arrival_types", "The arrival types it takes, such as D, I."),
        _allowed("Departures", "departure_types", "The departure types it takes."),
        _allowed("Airlines", "airlines", "Only these airlines."),
        _allowed("Aircraft", "aircraft", "Only these aircraft types."),
        _GATES.tick("In use", "in_use", "A stand that is not in use takes no aircraft, and has no row on the Gantt."),
        _GATES.column("Terminals", "terminals", read_list, "Those whose flights it takes, as the schedule names them."),
        _GATES.column("Wingspan, m", "max_wingspan_m", read_number, "The widest aircraft that fits."),
        _GATES.column("Length, m", "max_length_m", read_number, "The longest aircraft that fits."),
        _GATES.custom(
            "Blocks",
            "blocks",
            lambda scenario, gate, text: tuple(map(Block.parse, read_list(text, scenario.case.terminal.names))),
            help="Gates that are unusable while this one is in use. A2>C: only with an aircraft above size C.",
        ),
        _GATES.custom(
            "Neighbours",
            "neighbours",
            lambda scenario, gate, text: read_list(text, scenario.case.terminal.names),
            help="For the pushback gap. If no gate lists any, those next to each other in a pier are neighbours.",
        ),
        ColumnSpec("Estimated", _estimated, help="What the map only suggests, until you change it."),
        _GATES.column("Buffer, min", "buffer_min", read_count, "Replaces the usual buffer at this gate."),
        _GATES.column("Bus, min", "bus_min", read_number, "For a remote stand; replaces the usual bus time."),
        _GATES.column("Security, m", "security_m", read_number, "The walk from security."),
        _GATES.column("Baggage, m", "baggage_m", read_number, "The walk to baggage claim."),
        _taxi("Taxi in, min", "taxi_in_min", "in_min"),
        _taxi("Taxi out, min", "taxi_out_min", "out_min"),
        *(
            _GATES.column(title, field, read_number)
            for title, field in (("x, m", "x_m"), ("y, m", "y_m"), ("Lat", "lat"), ("Lon", "lon"))
        ),
    ],
    "An empty rule means no restriction. Point at a heading to see what it means.",
    _new_gate,
)

WALKWAYS = _WALKWAYS.table(
    "walkway",
    [
        _WALKWAYS.column("From", "start"),
        _WALKWAYS.column("To", "end"),
        _WALKWAYS.column("Metres", "metres", lambda text: required(read_number(text))),
        _WALKWAYS.column(
            "Speed, m/min",
            "speed_m_min",
            read_number,
            implied=lambda scenario, row: format_value(scenario.case.settings.walk_speed_m_min),
        ),
    ],
    "Two-way links between gates, 'security', 'baggage' and junctions of any other name.",
    lambda scenario, rows: Walkway(SECURITY, "junction", 100.0),
    lambda scenario, row: "walkway {0.start} – {0.end}".format(scenario.case.terminal.walkways[row]),
)


def _distance_column(to: str) -> ColumnSpec:
    def text(scenario: Scenario, row: int) -> str:
        table = scenario.case.terminal.distances
        name = scenario.case.terminal.names[row]
        if not table or name not in table.names or to not in table.names:
            return ""
        metres = float(table.metres[table.names.index(name), table.names.index(to)])
        return "" if np.isnan(metres) else format_value(metres)

    def write(scenario: Scenario, rows: list[int], typed: str) -> Scenario:
        terminal = scenario.case.terminal
        value = read_number(typed)
        old = terminal.distances or Distances((), np.zeros((0, 0)))
        names = tuple(dict.fromkeys((*old.names, *terminal.names)))
        metres = np.pad(old.metres, (0, len(names) - len(old.names)), constant_values=np.nan)
        for here, there in ((names.index(terminal.names[row]), names.index(to)) for row in rows):
            metres[here, there] = np.nan if value is None else value
            metres[there, here] = metres[here, there]
        return edits.with_terminal(scenario, replace(terminal, distances=Distances(names, metres)))

    return ColumnSpec(to, text, write)


DISTANCES = TableSpec(
    "distance",
    lambda scenario: len(scenario.case.terminal.gates),
    lambda scenario: [
        ColumnSpec("From", lambda scenario, row: scenario.case.terminal.names[row]),
        *map(_distance_column, scenario.case.terminal.names),
    ],
    "Walking metres; an edit sets both directions. Empty cells come from the walkways, or else from coordinates.",
    label=lambda scenario, row: f"the distances from {scenario.case.terminal.names[row]}",
)
