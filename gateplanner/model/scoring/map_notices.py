"""What a map and the checks between terminals leave open."""

from collections.abc import Iterator

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.border_check import gates_in
from gateplanner.model.airport.sites import gates_off_the_map, joined_groups
from gateplanner.model.airport.walking import walks_of
from gateplanner.model.words import counted, name_ranges, some_of


def map_notices(airport: Airport) -> Iterator[str]:
    terminal = airport.terminal
    off_the_map = gates_off_the_map(terminal, airport.map) if airport.map else []
    if missing := [name for name in off_the_map if terminal.gates[terminal.index[name]].in_use]:
        yield (
            f"The map lacks {counted(len(missing), 'gate')}: {some_of(name_ranges(missing), 12)}. Each is taken to be "
            "where the next gate of its pier is, if there is one. Place them on the map."
        )
    yield from walk_notices(airport)


def walk_notices(airport: Airport) -> Iterator[str]:
    terminal = airport.terminal
    for check in airport.checks:
        for place in (check.start, check.end):
            if check.between == "terminals" and not gates_in(terminal, place).any():
                yield f"A check names '{place}', which is neither a terminal nor a pier. Correct the name."
    if airport.map is None:
        return
    if not airport.map.walks.metres:
        yield "The map has no terminal building, so it gives only straight lines for walks."
        return
    if apart := _groups_with_no_walk(airport):
        yield (
            f"No building joins these gates to the others: {'; '.join(apart)}. Walks to them are taken to be the "
            "longest known. Draw the tunnel or people mover on the map."
        )
    if not airport.map.has("checkpoint") and any(gate.security_m is None for gate in terminal.gates if gate.in_use):
        yield "The map has no security checkpoint, so one is assumed in the largest hall. Place the real ones on it."


def _groups_with_no_walk(airport: Airport) -> list[str]:
    """A group that a measured distance or a typed walkway joins to the largest is left out."""
    assert airport.map
    groups = joined_groups(airport.terminal, airport.map)
    if len(groups) < 2:
        return []
    main, *others = ([airport.terminal.index[name] for name in group] for group in groups)
    minutes = walks_of(airport.terminal, airport.map, airport.settings).minutes
    return [
        some_of(name_ranges(names), 4)
        for names, gates in zip(groups[1:], others, strict=True)
        if np.isnan(minutes[np.ix_(main, gates)]).any()
    ]
