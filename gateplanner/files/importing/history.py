"""What happened at one airport over many days, for learning its rules and fitting delay models."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from gateplanner.files.importing.case.placements import placed_turns
from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Wording
from gateplanner.files.importing.movements.airports import home_airport
from gateplanner.files.importing.movements.clock import settle_clock
from gateplanner.files.importing.movements.networks import with_airport
from gateplanner.files.importing.movements.read import read_movements
from gateplanner.files.importing.movements.records import UNNAMED, Flight, PlacedTurn
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.read import Paths, path_list, read_inputs
from gateplanner.files.importing.tables.read import read_tables
from gateplanner.files.importing.values.names import means_no_gate
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, DEPARTURE
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.movements import History, Movement, movements_of


def read_history(
    paths: Paths,
    *,
    airport: str | None = None,
    carrier: str | None = None,
    for_learning: bool = False,
    monitor: Monitor = UNMONITORED,
    warn: Callable[[str], object] | None = None,
    wording: Wording = with_flags,
    **options: Any,
) -> History:
    """From BTS files, schedules and movement lists with actual times, projects, and folders and archives of them.

    `warn` is given each note of the import, in that `wording`. `options` are those of `ImportOptions`.
    A history `for_learning` needs no actual times, leaves out cancelled flights, and finds its own airport.
    """
    paths = path_list(paths)
    chosen = ImportOptions(airport=airport or "", carrier=carrier or "", **options)
    report = ImportReport()
    loading = 0.03 if for_learning else 0.8  # a BTS file takes long to load, and a table with gates to interpret
    inputs = read_inputs(paths, encoding=chosen.encoding, deep=True, monitor=monitor.part(0, loading))
    rest = monitor.part(loading, 1 - loading)
    base = inputs.base_airport()
    chosen = with_airport(inputs.networks, replace(chosen, airport=chosen.airport or base.code), monitor)
    tables = read_tables(inputs, chosen, report)[SCHEDULE]
    rest.report(0.08)
    if for_learning and not chosen.airport:
        chosen = replace(chosen, airport=next(filter(find_airport, map(home_airport, tables)), ""))
    rest.report(0.14)
    clock = settle_clock(tables, chosen, report, base.clock.zone)
    records = read_movements(inputs.networks, tables, clock, chosen, report, rest.part(0.18, 0.75))
    if not chosen.skip_bad_rows:
        report.refuse_bad_rows("Correct or delete these rows.")
    turns = list(records.turns)
    if inputs.project:
        turns += placed_turns(inputs.project.case, inputs.project.plan)
    movements = [_with_stand(flight) for flight in records.flights if not (for_learning and flight.cancelled)]
    for number, placed in enumerate(_without_repeats(turns), 1):
        gates = placed.placement.gates
        movements += movements_of(placed.turn, number, _stand(gates[ARRIVAL]), _stand(gates[DEPARTURE]))
    names = listed((Path(path).name or str(path) for path in paths), 3)
    if not for_learning and not any(movement.actual is not None for movement in movements):
        raise InputError(
            f"{names} has no actual times{f' of carrier {chosen.carrier}' if chosen.carrier else ''}. Give BTS on-time "
            "data, or a schedule with the columns actual_arrival and actual_departure."
        )
    if warn:
        for note in report.notes(wording):
            warn(note)
    monitor.report(1)
    what = " at ".join(filter(None, (chosen.carrier, chosen.airport)))
    movements.sort(key=lambda movement: (movement.scheduled, movement.is_arrival))
    return History(tuple(movements), clock.clock, f"{what}, from {names}" if what else names, chosen.airport)


def _without_repeats(turns: list[PlacedTurn]) -> list[PlacedTurn]:
    """A plan that was exported beside its schedule lists the same turns again."""
    unique: dict[object, PlacedTurn] = {}
    for number, placed in enumerate(turns):
        turn = placed.turn
        unique[number if turn.id == UNNAMED else (turn.id, turn.arrival, turn.departure)] = placed
    return list(unique.values())


def _stand(name: str) -> str:
    return "" if means_no_gate(name) else name


def _with_stand(flight: Flight) -> Movement:
    if not flight.gate and not flight.sector:
        return flight.movement
    return replace(flight.movement, gate=_stand(flight.gate), sector=flight.sector)
