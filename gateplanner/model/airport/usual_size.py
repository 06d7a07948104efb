"""The size that a flight is taken to have when the schedule gives no known type for it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from gateplanner.model.airport.aircraft import SIZES, check_size
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.turn import Turn, flight_key

NO_SIZE = -1
_ANY = ""


@dataclass(frozen=True, slots=True)
class UsualSize:
    """An empty list means any. Of the entries that fit a flight, the most particular one counts."""

    airline: str
    size: str
    airports: tuple[str, ...] = ()
    """At the other end of the flight."""
    flights: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not self.airline.strip() or not self.size:
            raise InputError("A usual size needs both an airline and a size letter from A to F.")
        check_size(f"The usual size of {self.airline}", self.size)

    @property
    def precedence(self) -> tuple[bool, bool, str]:
        """Flight numbers count before airports; between equals, the larger size is the safe one."""
        return bool(self.flights), bool(self.airports), self.size


def listed_flight(flight: str, airline: str) -> str:
    """Its `flight_key` as one word, which reads back the same even where the airline is a name like `Air North`."""
    return flight_key(flight, re.sub(r"\W", "", airline))


class SizeLookup:
    """Looks a flight's size up. Sizes are positions in SIZES, or NO_SIZE."""

    def __init__(self, entries: Iterable[UsualSize]) -> None:
        self._listed: dict[tuple[str, str, str], list[UsualSize]] = defaultdict(list)
        for entry in entries:
            airline = entry.airline.strip().upper()
            airports = [airport_code(airport) for airport in entry.airports]
            flights = [listed_flight(flight, airline) for flight in entry.flights]
            for key in product([airline], airports or [_ANY], flights or [_ANY]):
                self._listed[key].append(entry)

    def of_flight(self, airline: str, airport: str, flight: str) -> int:
        if not self._listed:
            return NO_SIZE
        airline = airline.strip().upper()
        keys = product([airline], (airport_code(airport), _ANY), (listed_flight(flight, airline), _ANY))
        fitting = [entry for key in keys for entry in self._listed.get(key, ())]
        return SIZES.index(max(fitting, key=lambda entry: entry.precedence).size) if fitting else NO_SIZE

    def of_turn(self, turn: Turn) -> int:
        """Where its two flights differ, the larger size counts."""
        flights = (
            (turn.arrival, turn.origin, turn.arrival_flight),
            (turn.departure, turn.destination, turn.departure_flight),
        )
        flown = ((airport, flight) for time, airport, flight in flights if time is not None)
        return max(self.of_flight(turn.carrier, airport, flight) for airport, flight in flown)
