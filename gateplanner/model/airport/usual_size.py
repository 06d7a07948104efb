"""The size that a flight is taken to have when the schedule gives no known type for it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from gateplanner.model.airport.aircraft import SIZES, check_size
from gateplanner.model.airport.gazetteer import airport_code, distance_km
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.turn import Turn, flight_key

NO_SIZE = -1
_ANY = ""
_LEAST_SIZE_BEYOND_KM = ((7_500, "E"), (3_700, "C"))
"""Airlines hardly fly narrow-bodies further than the first, or regional jets further than the second."""


class SizeRange(NamedTuple):
    """Positions in SIZES."""

    usual: int
    largest: int

    def at_least(self, size: int) -> SizeRange:
        return SizeRange(max(self.usual, size), max(self.largest, size))


NO_SIZES = SizeRange(NO_SIZE, NO_SIZE)


@dataclass(frozen=True, slots=True)
class UsualSize:
    """An empty list means any. Of the entries that fit a flight, the most particular one counts."""

    airline: str
    size: str
    airports: tuple[str, ...] = ()
    """At the other end of the flight."""
    flights: tuple[str, ...] = ()
    largest: str = ""
    """A larger size that they have on some days."""

    def __post_init__(self) -> None:
        if not self.airline.strip() or self.size not in SIZES:
            raise InputError("A usual size needs both an airline and a size letter from A to F.")
        check_size(f"The largest size of {self.airline}", self.largest)

    @property
    def sizes(self) -> SizeRange:
        return SizeRange(SIZES.index(self.size), SIZES.index(max(self.size, self.largest)))

    @property
    def precedence(self) -> tuple[bool, bool, SizeRange]:
        """Flight numbers count before airports; between equals, the larger size is the safe one."""
        return bool(self.flights), bool(self.airports), self.sizes


def listed_flight(flight: str, airline: str) -> str:
    """Its `flight_key` as one word, which reads back the same even where the airline is a name like `Air North`."""
    return flight_key(flight, re.sub(r"\W", "", airline))


def flights_of(turn: Turn) -> list[tuple[str, str]]:
    """(other airport, flight number) of its arrival and its departure, or of the one that it has."""
    flights = []
    if turn.arrival is not None:
        flights.append((turn.origin, turn.arrival_flight))
    if turn.departure is not None:
        flights.append((turn.destination, turn.departure_flight))
    return flights


def least_size(home: str, airport: str) -> int:
    """That can fly between the two; NO_SIZE where any can, or one of them is not known."""
    km = distance_km(home, airport) or 0
    return next((SIZES.index(size) for beyond_km, size in _LEAST_SIZE_BEYOND_KM if km > beyond_km), NO_SIZE)


class SizeLookup:
    """Looks up the sizes of flights at the airport `home`, whose size for unknown aircraft is `general`."""

    def __init__(self, entries: Iterable[UsualSize], home: str, general: str) -> None:
        self._home = home
        self._general = general
        self._listed: dict[tuple[str, str, str], list[UsualSize]] = defaultdict(list)
        for entry in entries:
            airline = entry.airline.strip().upper()
            airports = [airport_code(airport) for airport in entry.airports]
            flights = [listed_flight(flight, airline) for flight in entry.flights]
            for key in product([airline], airports or [_ANY], flights or [_ANY]):
                self._listed[key].append(entry)

    def of_flight(self, airline: str, airport: str, flight: str) -> int:
        """Its usual size, or NO_SIZE."""
        return self._sizes(airline, airport, flight).usual

    def of_turn(self, turn: Turn) -> SizeRange:
        """Where its two flights differ, the larger sizes count."""
        usual, largest = zip(*(self._sizes(turn.carrier, *flight) for flight in flights_of(turn)), strict=True)
        return SizeRange(max(usual), max(largest))

    def _sizes(self, airline: str, airport: str, flight: str) -> SizeRange:
        """The length of the route overrules a size that is too small for it, unless that was given for this route."""
        entry = self.entry_for(airline.strip().upper(), airport, flight) if self._listed else None
        if entry and (entry.airports or entry.flights):
            return entry.sizes
        if entry:
            return entry.sizes.at_least(least_size(self._home, airport))
        if self._general and (least := least_size(self._home, airport)) > SIZES.index(self._general):
            return SizeRange(least, least)
        return NO_SIZES

    def entry_for(self, airline: str, airport: str, flight: str) -> UsualSize | None:
        """The most particular one that fits. The airline is in capitals."""
        keys = product([airline], (airport_code(airport), _ANY), (listed_flight(flight, airline), _ANY))
        fitting = (entry for key in keys for entry in self._listed.get(key, ()))
        return max(fitting, key=lambda entry: entry.precedence, default=None)
