"""What happened at one airport over many days, for fitting delay models."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Wording
from gateplanner.files.importing.movements.clock import settle_clock
from gateplanner.files.importing.movements.networks import with_airport
from gateplanner.files.importing.movements.read import read_movements
from gateplanner.files.importing.movements.records import UNNAMED
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.read import PathLike, read_inputs
from gateplanner.files.importing.tables.read import read_tables
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.movements import History, Movement
from gateplanner.model.schedule.turn import Turn


def read_history(
    paths: PathLike | Iterable[PathLike],
    *,
    airport: str | None = None,
    carrier: str | None = None,
    monitor: Monitor = UNMONITORED,
    warn: Callable[[str], object] | None = None,
    wording: Wording = with_flags,
    **options: Any,
) -> History:
    """From BTS files, schedules and movement lists with actual times, projects, and folders and archives of them.

    `warn` is given each note of the import, in that `wording`. `options` are those of `ImportOptions`.
    """
    paths = [paths] if isinstance(paths, str | Path) else list(paths)
    chosen = ImportOptions(airport=airport or "", carrier=carrier or "", **options)
    report = ImportReport()
    inputs = read_inputs(paths, encoding=chosen.encoding, deep=True, monitor=monitor.part(0, 0.8))
    chosen = with_airport(inputs.networks, chosen, monitor)
    tables = read_tables(inputs, chosen, report)[SCHEDULE]
    zone = inputs.project.case.clock.zone if inputs.project else inputs.read_settings()[1]
    clock = settle_clock(tables, chosen, report, zone)
    records = read_movements(inputs.networks, tables, clock, chosen, report, monitor.part(0.8, 0.18))
    if not chosen.skip_bad_rows:
        report.refuse_bad_rows("Correct or delete these rows.")
    turns = [placed.turn for placed in records.turns]
    if inputs.project:
        turns += inputs.project.case.turns
    turns = _without_repeats(turns)
    movements = [flight.movement for flight in records.flights]
    movements += [movement for number, turn in enumerate(turns, 1) for movement in _movements(turn, number)]
    names = listed((Path(path).name or str(path) for path in paths), 3)
    if not any(movement.actual is not None for movement in movements):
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
    return History(tuple(movements), clock.clock, f"{what}, from {names}" if what else names)


def _without_repeats(turns: list[Turn]) -> list[Turn]:
    """A plan that was exported beside its schedule lists the same turns again."""
    unique: dict[object, Turn] = {}
    for number, turn in enumerate(turns):
        unique[number if turn.id == UNNAMED else (turn.id, turn.arrival, turn.departure)] = turn
    return list(unique.values())


def _movements(turn: Turn, number: int) -> list[Movement]:
    """A turn without a registration gets a made-up one, so that its two movements stay a pair."""
    both = Movement(True, 0, None, "", turn.carrier, turn.registration or f"turn {number}", "", turn.aircraft)
    sides = (
        (True, turn.arrival, turn.actual_arrival, turn.arrival_flight, turn.origin),
        (False, turn.departure, turn.actual_departure, turn.departure_flight, turn.destination),
    )
    return [
        replace(both, is_arrival=arrives, scheduled=time, actual=actual, flight=flight, other_airport=airport)
        for arrives, time, actual, flight, airport in sides
        if time is not None
    ]
