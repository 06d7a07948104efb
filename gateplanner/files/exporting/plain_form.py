"""The plain form: the exported plan, and a whole case as a folder of tables."""

from collections.abc import Collection, Iterable, Sequence
from itertools import compress
from pathlib import Path

from gateplanner.files.atomic import make_folder, writing_together
from gateplanner.files.backups import file_fingerprint, fingerprint
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.grid import Grid, when
from gateplanner.files.importing.case.placements import placements_of
from gateplanner.files.importing.sheets.plain import EXACT_NAMES
from gateplanner.files.importing.sources.locate import CASE_AIRPORT_FILE, SETTINGS_FILE, TABLE_SUFFIXES
from gateplanner.files.importing.tables.rows import may_pass_for_no_data
from gateplanner.files.importing.values.names import means_no_gate
from gateplanner.files.importing.vocabulary.fields import (
    AIRCRAFT,
    CASE_TABLES,
    CLOSURES,
    CONNECTIONS,
    DISTANCES,
    GATES,
    PREFERENCES,
    PUBLISHED_FIELDS,
    SCHEDULE,
    WALKWAYS,
)
from gateplanner.files.importing.vocabulary.values import CANCELLED_IN_PLAIN_FORM
from gateplanner.files.project.airport_file import airport_bytes
from gateplanner.files.project.settings_file import settings_bytes
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import LIST_FIELDS, Terminal
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ALL_PARTS, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.turn import SHORTENED_FIELDS, TOW_FIELDS, Turn

_ABOUT = ("airline", "registration", "aircraft", "origin", "destination", "arrival_type", "departure_type")
_COUNTS = ("arriving_pax", "terminating_pax", "originating_pax", "stay_min")
_HOW_MADE = ("pairing", "registration_side", "carried_over", *SHORTENED_FIELDS.values())
_PLACE_AND_SERVICE = ("arrival_terminal", "departure_terminal", "arrival_service", "departure_service")
_NOT_READ_FROM_TURNS = ("time", "actual", "route", "other_airport", "onward_flight")
_GATE_FIELDS = ("pier", "size", *LIST_FIELDS, "remote", "bus_min", "buffer_min", "blocks", "neighbours")
_GATE_LIMITS = ("terminals", "max_wingspan_m", "max_length_m", "taxi_in_min", "taxi_out_min")
_GATE_PLACES = ("security_m", "baggage_m", "x_m", "y_m", "lat", "lon")


def write_plan(case: Case, plan: Plan, path: str | Path) -> None:
    """The schedule with its gates, which opens again as the same plan."""
    plan.check_fits(len(case.turns), len(case.terminal.gates))
    plan_grid(case, plan).write(case.clock, path)


def plan_grid(case: Case, plan: Plan, excerpt: Excerpt = WHOLE) -> Grid:
    """An excerpt has the whole row of each of its turns, so none loses its tow when it is read as a plan."""
    whole = turns_grid(case.airport, case.turns, plan)
    rows = list(compress(whole.rows, excerpt.turns(case, plan)))
    return Grid(whole.header, rows).marked(excerpt, case.clock)


def turns_grid(airport: Airport, turns: Sequence[Turn], plan: Plan) -> Grid:
    """For any number of turns, and so for a season too."""
    placed = placements_of(airport.terminal, plan)
    columns: dict[str, Sequence[object]] = {"turn": [turn.id for turn in turns]}
    columns |= {field: [getattr(turn, field) for turn in turns] for field in ("arrival_flight", "departure_flight")}
    columns |= {field: [when(getattr(turn, field)) for turn in turns] for field in ("arrival", "departure")}
    columns |= {
        "gate": [entry.gates[0] for entry in placed],
        "pinned": [entry.pinned for entry in placed],
        "pinned_parts": [None if entry.pinned_parts == ALL_PARTS else entry.pinned_parts for entry in placed],
        "split": [entry.split for entry in placed],
        "parking_gate": [entry.gates[1] if entry.split else "" for entry in placed],
        "departure_gate": [entry.gates[2] if entry.split else "" for entry in placed],
    }
    columns |= {field: [getattr(turn, field) for turn in turns] for field in (*_ABOUT, *_COUNTS, *_HOW_MADE)}
    for field in ("actual_arrival", "actual_departure", "estimated_arrival", "estimated_departure"):
        columns[field] = [when(getattr(turn, field)) for turn in turns]
    columns |= {
        field: [getattr(turn, field) for turn in turns] for field in (*_PLACE_AND_SERVICE, *TOW_FIELDS.values())
    }
    always = ["turn", "arrival", "departure", "gate"]
    if (plan.published != plan.gates).any():
        towed = (plan.published != plan.published[:, :1]).any()
        for column, field in enumerate(PUBLISHED_FIELDS[: 3 if towed else 1]):
            columns[field] = [airport.terminal.name_of(gate) for gate in plan.published[:, column]]
            always.append(field)
    columns["time_zone"] = [airport.clock.zone] * len(turns)
    columns[EXACT_NAMES] = [_could_be_misread(airport.terminal.names)] * len(turns)
    extras = [turn.extra for turn in turns]
    cancelled = any(CANCELLED_IN_PLAIN_FORM.match(cell) for extra in extras for _, cell in extra)
    unread = _NOT_READ_FROM_TURNS if cancelled else (*_NOT_READ_FROM_TURNS, "status")
    return Grid.of(columns, always).with_extras(SCHEDULE, extras, unread)


def _could_be_misread(names: Sequence[str]) -> bool:
    """As the lenient reading of other people's files would: `None` as no gate, `Total` as a total, `a1` as `A1`."""
    differ_only_in_case = len({name.casefold() for name in names}) < len(names)
    return differ_only_in_case or any(means_no_gate(name) or may_pass_for_no_data(name) for name in names)


def write_case(source: Project | Scenario, folder: str | Path) -> list[Path]:
    """Write the current scenario in the plain form. Returns the backups made of tables that were in the way.

    A table that is already there and would change, or would be read as part of this case, is kept as `NAME.bak`.
    """
    case = source.case
    files = {f"{kind}.csv": grid.csv(case.clock) for kind, grid in case_grids(case, source.plan).items()}
    airport = case.airport
    has_rules = airport.named_rules or airport.standing_closures or airport.sectors or airport.checks
    has_own_file = bool(has_rules or airport.name or airport.habits or airport.usual_sizes or airport.map)
    if has_own_file:
        files[CASE_AIRPORT_FILE] = airport_bytes(airport)
    if settings := settings_bytes(airport, airport.settings if has_own_file else Settings()):
        files[SETTINGS_FILE] = settings
    folder = make_folder(folder)
    backups = []
    with writing_together() as batch:
        for path in _tables_in_the_way(folder, files):
            new = files.get(path.name.lower())
            if new is None or file_fingerprint(path) != fingerprint(new):
                backups.append(batch.back_up(path))
            if path.name not in files:
                batch.remove(path)  # before any is written: `Schedule.csv` may be the same file as `schedule.csv`
        for name, data in files.items():
            batch.write(folder / name, data)
    return backups


def _tables_in_the_way(folder: Path, names: Collection[str]) -> list[Path]:
    """In any letter case. A workbook beside a CSV file of its name is not read, so it can stay."""
    read = {kind + suffix for kind in CASE_TABLES if f"{kind}.csv" not in names for suffix in TABLE_SUFFIXES}
    read |= {SETTINGS_FILE, CASE_AIRPORT_FILE, *names}
    try:
        return [path for path in sorted(folder.iterdir()) if path.name.lower() in read and path.is_file()]
    except OSError as error:
        raise InputError(f"{folder} cannot be written ({error.strerror}). Choose another folder.") from None


def case_grids(case: Case, plan: Plan) -> dict[str, Grid]:
    plan.check_fits(len(case.turns), len(case.terminal.gates))
    terminal = case.terminal
    grids = {
        SCHEDULE: plan_grid(case, plan),
        GATES: _gates(terminal),
        DISTANCES: _distances(terminal),
        WALKWAYS: Grid(
            ("from", "to", "metres", "speed_m_min"),
            [(link.start, link.end, link.metres, link.speed_m_min) for link in terminal.walkways],
        ),
        CONNECTIONS: Grid(
            ("from_turn", "to_turn", "passengers"),
            [(link.from_turn, link.to_turn, link.passengers) for link in case.connections],
        ),
        CLOSURES: Grid(
            ("gate", "start", "end", "reason"),
            [(closure.gate, when(closure.start), when(closure.end), closure.reason) for closure in case.closures],
        ),
        PREFERENCES: Grid(
            ("airline", "destination", "places", "cost"),
            [
                (preference.airline, preference.destination, _joined(preference.places), preference.cost)
                for preference in case.preferences
            ],
        ),
        AIRCRAFT: Grid(
            ("aircraft", "size", "seats", "other_codes", "name", "wingspan_m", "length_m"),
            [
                (kind.code, kind.size, kind.seats, _joined(kind.other_codes), kind.name, kind.wingspan_m, kind.length_m)
                for kind in case.aircraft_types
            ],
        ),
    }
    return {kind: grid for kind, grid in grids.items() if grid.rows or kind == SCHEDULE}


def _joined(entries: Iterable[object]) -> str:
    texts = [str(entry) for entry in entries]
    return ("; " if any(" " in text for text in texts) else " ").join(texts)


def _gates(terminal: Terminal) -> Grid:
    columns: dict[str, Sequence[object]] = {"gate": terminal.names}
    for field in (*_GATE_FIELDS, *_GATE_LIMITS, *_GATE_PLACES):
        values = [getattr(gate, field) for gate in terminal.gates]
        columns[field] = [_joined(value) if isinstance(value, tuple) else value for value in values]
    columns["unused"] = [not gate.in_use for gate in terminal.gates]
    return Grid.of(columns, ["gate"]).with_extras(GATES, [gate.extra for gate in terminal.gates])


def _distances(terminal: Terminal) -> Grid:
    table = terminal.distances
    if table is None or len(table.names) < 2:
        return Grid((), ())
    return Grid(
        ("gate", *table.names), [(name, *row) for name, row in zip(table.names, table.metres.tolist(), strict=True)]
    )
