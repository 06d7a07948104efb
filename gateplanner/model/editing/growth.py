"""More traffic of the same kind, and more stands like one that is there."""

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import Distances, Walkway
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.schedule.turn import Turn

SHIFT_MIN = 60
"""An added turn copies a real one and moves it by up to this, which keeps the banks and the mix of aircraft."""


def with_traffic(case: Case, factor: float, seed: int = 0) -> Case:
    """The case with `factor` times its turns, by copying random ones without their connections.

    With the same seed, a larger factor has every turn of a smaller one.
    """
    added = copied_turns(case.turns, round((factor - 1) * len(case.turns)), seed, case.index)
    return case.with_schedule(turns=(*case.turns, *added))


def copied_turns(turns: Sequence[Turn], count: int, seed: int, taken: Container[str]) -> list[Turn]:
    """Random ones, each at a slightly different time and with a name that is not `taken`."""
    rng = np.random.default_rng(seed)
    order = rng.permutation(len(turns))
    added = []
    for number in range(count):
        turn = turns[order[number % len(order)]]
        shift = int(rng.integers(-SHIFT_MIN, SHIFT_MIN + 1))
        name = f"{turn.id}+{number + 1}"
        while name in taken:
            name += "+"
        arrival, departure = (None if time is None else time + shift for time in (turn.arrival, turn.departure))
        added.append(replace(turn.copy_named(name), arrival=arrival, departure=departure))
    return added


def with_stands_like(airport: Airport, like: int, count: int) -> Airport:
    """New stands in a gate's pier, which take what it takes and have its measured walks. They are listed last.

    Rules and preferences that name the gate name them too. They share no apron with another stand, and a closure of
    that gate alone does not close them.
    """
    terminal = airport.terminal
    model = terminal.gates[like]
    names: list[str] = []
    for _ in range(count):
        names.append(unused_name(f"{model.name}+", (*terminal.names, *names), first=1))
    added = [replace(model, name=name, pier=model.group, blocks=(), neighbours=(), in_use=True) for name in names]
    walkways = terminal.walkways
    if any(model.name in (link.start, link.end) for link in walkways):
        walkways += tuple(Walkway(model.name, name, 0) for name in names)
    distances = _with_copies(terminal.distances, model.name, names)
    larger = replace(terminal, gates=(*terminal.gates, *added), distances=distances, walkways=walkways)

    def extended(record: Any) -> Any:
        is_named = terminal.gates_at(record.places)[like] and not larger.gates_at(record.places)[-1]
        return replace(record, places=(*record.places, *names)) if is_named else record

    rules = tuple(map(extended, airport.rules))
    return replace(airport, terminal=larger, rules=rules, preferences=tuple(map(extended, airport.preferences)))


def _with_copies(distances: Distances | None, like: str, names: list[str]) -> Distances | None:
    if distances is None or like not in distances.names:
        return distances
    kept = [row for row, name in enumerate(distances.names) if name not in names]
    rows = kept + [distances.names.index(like)] * len(names)
    return Distances((*(distances.names[row] for row in kept), *names), distances.metres[np.ix_(rows, rows)])
