"""Single arrivals and departures, as operational records list them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from gateplanner.model.schedule.clock import Clock


@dataclass(frozen=True, slots=True)
class Movement:
    is_arrival: bool
    scheduled: int
    actual: int | None = None
    """None where the flight did not operate here, or its time is not on record."""
    flight: str = ""
    airline: str = ""
    registration: str = ""
    other_airport: str = ""
    aircraft: str = ""

    @property
    def tail(self) -> str:
        """The registration in one spelling, to tell whether two movements are of one aircraft."""
        return self.registration.replace("-", "").upper()


@dataclass(frozen=True)
class History:
    """One airport's movements over many days, those that did not operate included."""

    movements: tuple[Movement, ...]
    clock: Clock
    source: str = ""


def pair_by_registration(movements: Sequence[Movement]) -> list[tuple[int, int]]:
    """Positions of each arrival and the departure that is its aircraft's very next scheduled movement."""
    chains: dict[str, list[int]] = defaultdict(list)
    for position, movement in enumerate(movements):
        if tail := movement.tail:
            chains[tail].append(position)
    pairs = []
    for chain in chains.values():
        chain.sort(key=lambda position: (movements[position].scheduled, movements[position].is_arrival))
        pairs += [(a, b) for a, b in pairwise(chain) if movements[a].is_arrival and not movements[b].is_arrival]
    return sorted(pairs)
