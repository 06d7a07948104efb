"""The maps among an import's files. The geometry is loaded only if there is one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gateplanner.files.importing.report import ImportReport
from gateplanner.maps.reading.features import MapFile
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.scoring.map_notices import map_notices
lazy from gateplanner.maps.adding import add_map, airport_on


def with_maps(
    airport: Airport,
    maps: Sequence[MapFile],
    report: ImportReport,
    named: Iterable[str] = (),
    *,
    start_unused: bool = False,
) -> Airport:
    """See `add_map`."""
    if not maps:
        return airport
    mapped = add_map(airport, maps, named=named, start_unused=start_unused)
    for note in (*mapped.notes, *map_notices(mapped.airport)):
        report.inform(note)
    return mapped.airport


def named_by_its_map(airport: Airport) -> Airport:
    """With the code, name and time zone that it lacks, of the airport that its map shows."""
    known = find_airport(airport.code) if airport.code or not airport.map else airport_on(airport.map)
    if known is None:
        return airport
    clock = airport.clock if airport.clock.zone else Clock(known.zone)
    return replace(airport, code=airport.code or known.code, name=airport.name or known.name, clock=clock)
