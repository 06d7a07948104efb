"""Minutes that border control or a second security check adds to a transfer."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from gateplanner.model.airport.terminal import Terminal, terminal_label
from gateplanner.model.arrays import Bools, Floats, Ints, Labels
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range
from gateplanner.model.schedule.turn import sector_label

CHECK_KINDS = ("sectors", "terminals")


@dataclass(frozen=True, slots=True)
class BorderCheck:
    between: Literal["sectors", "terminals"]
    """The sectors of the two flights, or the terminals or piers of their gates."""
    start: str
    end: str
    minutes: float
    both_ways: bool = True

    def __post_init__(self) -> None:
        if self.between not in CHECK_KINDS:
            raise InputError(f"A check is between '{self.between}'. Choose 'sectors' or 'terminals'.")
        if not self.start or not self.end:
            raise InputError(f"A check between {self.between} lacks an end. Name one on each side of it.")
        check_range(f"The time of the check from {self.start} to {self.end}", self.minutes, 0, 240)


def gates_in(terminal: Terminal, place: str) -> Bools:
    """[gate]: whether it is in this terminal or pier, or is this gate."""
    label = terminal_label(place)
    serves = [label in map(terminal_label, (gate.group, *gate.terminals)) for gate in terminal.gates]
    return np.array(serves, bool) | terminal.gates_at([place])


def check_min_between_gates(checks: Iterable[BorderCheck], terminal: Terminal) -> Floats:
    """[from gate, to gate]: the longest check that applies."""
    minutes = np.zeros((len(terminal.gates),) * 2)
    for start, end, check_min in _directions(checks, "terminals"):
        minutes = np.maximum(minutes, check_min * np.outer(gates_in(terminal, start), gates_in(terminal, end)))
    return minutes


def check_min_between_sectors(
    checks: Iterable[BorderCheck], arrivals: Sequence[str], departures: Sequence[str], source: Ints, target: Ints
) -> Floats:
    """[connection]: the longest check that applies. `arrivals` and `departures` are each turn's sectors."""
    arrives_in = Labels.of(map(sector_label, arrivals))
    departs_in = Labels.of(map(sector_label, departures))
    minutes = np.zeros(len(source))
    for start, end, check_min in _directions(checks, "sectors"):
        crosses = arrives_in.among({sector_label(start)})[source] & departs_in.among({sector_label(end)})[target]
        minutes = np.maximum(minutes, check_min * crosses)
    return minutes


def _directions(checks: Iterable[BorderCheck], between: str) -> Iterator[tuple[str, str, float]]:
    for check in checks:
        if check.between == between:
            yield check.start, check.end, check.minutes
            if check.both_ways:
                yield check.end, check.start, check.minutes
