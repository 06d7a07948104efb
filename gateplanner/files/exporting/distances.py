"""Every walk that is known, with where it comes from, so that people can check it."""

from pathlib import Path

import numpy as np

from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import BAGGAGE, SECURITY
from gateplanner.model.airport.walking import WalkSource, walks_of
from gateplanner.model.errors import InputError


def write_distances(airport: Airport, path: str | Path) -> None:
    """One row for each direction; none where no way is known. Minutes leave out buses and checks."""
    names = airport.terminal.names
    walks = walks_of(airport.terminal, airport.map, airport.settings)
    known = np.isfinite(walks.metres) & ~np.eye(len(names) + 1, dtype=bool)
    if not known.any():
        raise InputError("The airport has no walking distances. Add a map, a distance table or coordinates first.")
    starts = (*names, SECURITY)
    ends = (*names, BAGGAGE)
    sources = {source.value: source.name.lower() for source in WalkSource}
    start, end = np.nonzero(np.roll(known, 1, 0))
    start = (start - 1) % len(starts)  # security comes first
    columns = (
        [starts[row] for row in start.tolist()],
        [ends[column] for column in end.tolist()],
        walks.metres[start, end].round(1).tolist(),
        walks.minutes[start, end].round(2).tolist(),
        [sources[source] for source in walks.source[start, end].tolist()],
    )
    rows = zip(*columns, strict=True)
    write_csv(path, ("from", "to", "metres", "minutes", "source"), rows)
