"""Single arrivals and departures, as operational records list them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import Turn


def tail_key(registration: str) -> str:
    """A registration in one spelling, to tell whether two movements are of one aircraft."""
    return registration.replace("-", "").upper()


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
    gate: str = ""
    sector: str = ""
    terminal: str = ""
    service: str = ""
    estimated: int | None = None
    had_placeholder: bool = False
    """Whether `actual` is None because the file gave it a time that stands for "not on record"."""

    @property
    def tail(self) -> str:
        return tail_key(self.registration)


@dataclass(frozen=True)
class History:
    """One airport's movements over many days, those that did not operate included."""

    movements: tuple[Movement, ...]
    clock: Clock
    source: str = ""
    airport: str = ""
    """Its code, where the files or the user gave it."""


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


def movements_of(turn: Turn, number: int, arrival_gate: str = "", departure_gate: str = "") -> list[Movement]:
    """A turn without a registration gets a made-up one from its `number`, so that its two movements stay a pair."""
    sides = (("arrival", turn.origin, arrival_gate), ("departure", turn.destination, departure_gate))
    return [
        Movement(
            is_arrival=side == "arrival",
            scheduled=getattr(turn, side),
            actual=getattr(turn, f"actual_{side}"),
            flight=getattr(turn, f"{side}_flight"),
            airline=turn.carrier,
            registration=turn.registration or f"turn {number}",
            other_airport=other_airport,
            aircraft=turn.aircraft,
            gate=gate,
            sector=getattr(turn, f"{side}_type"),
            terminal=getattr(turn, f"{side}_terminal"),
        )
        for side, other_airport, gate in sides
        if getattr(turn, side) is not None
    ]
