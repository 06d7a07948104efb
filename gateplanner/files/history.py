"""What happened at one airport over many days, for fitting delay models."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from gateplanner.files.flights.choosing import with_airport
from gateplanner.files.inputs import PathLike, read_inputs
from gateplanner.files.options import ImportOptions
from gateplanner.files.reading.timing import Timing
from gateplanner.files.reading.vocabulary import SCHEDULE
from gateplanner.files.records import UNNAMED
from gateplanner.files.report import Report, listed
from gateplanner.files.schedules import read_schedule
from gateplanner.files.settings_file import read_settings
from gateplanner.files.sorting import sort_tables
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
    **options: Any,
) -> History:
    """From BTS files, schedules and movement lists with actual times, projects, and folders and archives of them.

    `warn` is given each note of the import. `options` are those of `ImportOptions`.
    """
    paths = [paths] if isinstance(paths, str | Path) else list(paths)
    chosen = ImportOptions(airport=airport or "", carrier=carrier or "", **options)
    report = Report()
    inputs = read_inputs(paths, encoding=chosen.encoding, deep=True, monitor=monitor.part(0, 0.8))
    chosen = with_airport(inputs.networks, chosen, monitor)
    tables = sort_tables(inputs, chosen, report)[SCHEDULE]
    zone = inputs.project.case.clock.zone if inputs.project else read_settings(inputs.settings)[1]
    timing = Timing(tables, chosen, report, zone)
    schedule = read_schedule(inputs, tables, timing, report, monitor.part(0.8, 0.18))
    if not chosen.skip_bad_rows:
        report.refuse_bad_rows("Correct or delete these rows.")
    turns = [*(entry.turn for entry in schedule.entries), *(inputs.project.case.turns if inputs.project else ())]
    # A plan that was exported beside its schedule lists the same turns again.
    turns = list({n if t.id == UNNAMED else (t.id, t.arrival, t.departure): t for n, t in enumerate(turns)}.values())
    movements = [flight.movement for flight in schedule.flights]
    movements += [movement for number, turn in enumerate(turns, 1) for movement in _movements(turn, number)]
    names = listed((Path(path).name or str(path) for path in paths), 3)
    if not any(movement.actual is not None for movement in movements):
        raise InputError(
            f"{names} has no actual times{f' of carrier {chosen.carrier}' if chosen.carrier else ''}. Give BTS on-time "
            "data, or a schedule with the columns actual_arrival and actual_departure."
        )
    for note in report.notes() if warn else ():
        warn(note)  # type: ignore[misc]
    monitor.report(1)
    what = " at ".join(filter(None, (chosen.carrier, chosen.airport)))
    movements.sort(key=lambda movement: (movement.scheduled, movement.is_arrival))
    return History(tuple(movements), timing.clock, f"{what}, from {names}" if what else names)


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
