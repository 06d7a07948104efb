"""Which arrival and which departure are the same aircraft: by record where there is one, otherwise by inference."""

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gateplanner.files.importing.movements.records import Flight
from gateplanner.files.importing.turns.usual_links import MayLink, link_by_habit
from gateplanner.files.importing.values.names import designator
from gateplanner.model.airport.aircraft import SIZES, Fleet
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.arrays import Bools
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.movements import Movement, pair_by_registration
from gateplanner.model.schedule.turn import INFERRED, REGISTRATION

ONWARD = "onward"
_LONGEST_RECORDED_MIN = 3 * DAY_MIN
_WIDE = "E"
_SHORTEST_MIN = 15
_SHORTEST_WITHOUT_GATE_MIN = 25
_ORDINARY_MIN = 180
_LONG_DAY_MIN = 360
_LONG_NIGHT_MIN = 900
_DAY_BEGINS_MIN = 180
_OVERLAPPING_MIN = 120
"""Recorded gates are final ones, so short stays overlap on schedule. A long one across others is no stay."""
_OTHER_TYPE = "is linked to a flight with another type of aircraft, so the two were not paired."


class Pair(NamedTuple):
    arrival: Flight
    departure: Flight
    how: str

    @property
    def minutes(self) -> int:
        return self.departure.time - self.arrival.time


def pair_flights(flights: Sequence[Flight], airport: Airport, may_link: MayLink) -> list[Pair]:
    """Each pass joins only the flights that the surer passes before it left free."""
    pairing = _Pairing(flights, airport)
    pairing.by_link()
    doubtful = pairing.by_registration()
    pairing.by_onward_flight()
    pairing.by_gate(_ORDINARY_MIN)
    for pair in doubtful:
        pairing.join(*pair)
    pairing.by_gate(None)
    if airport.habits:
        pairing.by_habit(airport, may_link)
    else:
        pairing.by_order()
    return pairing.pairs


def changes_type(pair: Pair, fleet: Fleet) -> bool:
    return not fleet.same_type(pair.arrival.movement.aircraft, pair.departure.movement.aircraft)


def _grouped(flights: Iterable[Flight], key: Callable[[Flight], Hashable]) -> dict[Hashable, list[Flight]]:
    groups = defaultdict(list)
    for flight in flights:
        if name := key(flight):
            groups[name].append(flight)
    return groups


class _Pairing:
    def __init__(self, flights: Sequence[Flight], airport: Airport) -> None:
        self.flights = sorted(flights, key=lambda flight: (flight.time, flight.arrives))
        self.fleet = airport.fleet
        self.clock = airport.clock
        self.usual_sizes = airport.size_lookup
        self.pairs: list[Pair] = []
        self.taken: set[Flight] = set()
        self.at_gate = _grouped(self.flights, lambda flight: name_key(flight.gate))

    def free(self) -> list[Flight]:
        return [flight for flight in self.flights if flight not in self.taken]

    def join(self, arrival: Flight, departure: Flight, how: str) -> None:
        is_turn = arrival.arrives and not departure.arrives and arrival.ready < departure.time
        if is_turn and arrival not in self.taken and departure not in self.taken:
            self.pairs.append(Pair(arrival, departure, how))
            self.taken |= {arrival, departure}

    def by_link(self) -> None:
        for linked in _grouped(self.flights, lambda flight: flight.link).values():
            for arrival, departure in pairwise(linked):
                self.join(arrival, departure, "")

    def by_registration(self) -> list[Pair]:
        """Returns, unjoined, the long stays at two gates: the aircraft may have flown between, with no tail noted."""
        flights = self.free()
        doubtful = []
        for first, second in pair_by_registration([flight.movement for flight in flights]):
            pair = Pair(flights[first], flights[second], REGISTRATION)
            if pair.minutes > _LONGEST_RECORDED_MIN:
                continue
            if pair.minutes > _ORDINARY_MIN and not self._undisturbed(pair):
                doubtful.append(pair)
            else:
                self.join(*pair)
        return doubtful

    def _undisturbed(self, pair: Pair) -> bool:
        """During an ordinary turn only the airline's own flights count, since no other could have left with it."""
        airline = pair.arrival.movement.airline.upper()
        for gate in {pair.arrival.gate, pair.departure.gate} - {""}:
            there = self.at_gate[name_key(gate)]
            first = bisect_right(there, pair.arrival.time, key=lambda flight: flight.time)
            last = bisect_left(there, pair.departure.time, key=lambda flight: flight.time)
            for other in there[first:last]:
                if pair.minutes > _ORDINARY_MIN or not _differ(airline, other.movement.airline.upper()):
                    return False
        return True

    def by_onward_flight(self) -> None:
        def direction_and_name(flight: Flight) -> tuple[bool, str]:
            return flight.arrives, designator(flight.movement.flight, flight.movement.airline)

        named = _grouped(self.free(), direction_and_name)
        claims = []
        for flight in self.free():
            if flight.onward:
                others = named.get((not flight.arrives, designator(flight.onward, flight.movement.airline)), [])
                at = bisect_right(others, flight.ready, key=lambda other: other.time) - (not flight.arrives)
                if 0 <= at < len(others):
                    claims.append(
                        Pair(flight, others[at], ONWARD) if flight.arrives else Pair(others[at], flight, ONWARD)
                    )
        for pair in sorted(claims, key=lambda pair: pair.minutes):
            in_reach = pair.departure.time - pair.arrival.ready <= _LONGEST_RECORDED_MIN
            if not in_reach or _differ(pair.arrival.movement.tail, pair.departure.movement.tail):
                continue
            if changes_type(pair, self.fleet):
                for flight in (pair.arrival, pair.departure):
                    flight.source_row.ledger.flag(flight.source_row.row, _OTHER_TYPE, value=flight.movement.flight)
            else:
                self.join(*pair)

    def by_gate(self, longest_min: int | None) -> None:
        """A departure that is the very next movement at the arrival's gate; then overlapping ones, in order."""
        for there in self.at_gate.values():
            for arrival, departure in pairwise(there):
                if self._plausible(arrival, departure, _SHORTEST_MIN, longest_min):
                    self.join(arrival, departure, INFERRED)
            if longest_min is None:
                self._first_in_first_out(there, _SHORTEST_MIN, _ORDINARY_MIN)

    def by_habit(self, airport: Airport, may_link: MayLink) -> None:
        """Where one flight has a gate, the link must also agree with what else is on record there."""

        def may_link_here(arrivals: Sequence[Flight], departures: Sequence[Flight]) -> Bools:
            both_gated = np.outer([bool(one.gate) for one in arrivals], [bool(one.gate) for one in departures])
            return may_link(arrivals, departures) & ~both_gated

        for arrival, departure in link_by_habit(self.free(), airport, may_link_here):
            if not (arrival.gate or departure.gate) or self._plausible(arrival, departure, _SHORTEST_MIN, None):
                self.join(arrival, departure, INFERRED)

    def by_order(self) -> None:
        """Flights that keep their number first, then short stays, then long ones and nights."""
        for through in _grouped(self.free(), lambda flight: flight.movement.flight).values():
            self._first_in_first_out(through, _SHORTEST_MIN, _ORDINARY_MIN)
        for longest_min in (_ORDINARY_MIN // 2, _ORDINARY_MIN, None):
            for flights in _grouped(self.free(), lambda flight: (flight.movement.airline.upper(),)).values():
                self._first_in_first_out(flights, _SHORTEST_WITHOUT_GATE_MIN, longest_min)

    def _first_in_first_out(self, flights: Sequence[Flight], shortest_min: int, longest_min: int | None) -> None:
        waiting: deque[Flight] = deque()
        for flight in flights:
            if flight in self.taken:
                continue
            if flight.arrives:
                waiting.append(flight)
                continue
            while waiting and flight.time - waiting[0].time > (longest_min or _LONG_NIGHT_MIN):
                waiting.popleft()
            for arrival in waiting:
                if self._plausible(arrival, flight, shortest_min, longest_min):
                    self.join(arrival, flight, INFERRED)
                    waiting.remove(arrival)
                    break

    def _plausible(self, arrival: Flight, departure: Flight, shortest_min: int, longest_min: int | None) -> bool:
        """With no `longest_min`, a stay may be long, and longer still if it spans the night or the types agree."""
        minutes = departure.time - arrival.time
        inbound = arrival.movement
        outbound = departure.movement
        if not shortest_min <= minutes <= (longest_min or _LONG_NIGHT_MIN) or _differ(inbound.tail, outbound.tail):
            return False
        if minutes > _LONG_DAY_MIN and not (inbound.aircraft and outbound.aircraft):
            nights = self.clock.day(departure.time - _DAY_BEGINS_MIN) - self.clock.day(arrival.time - _DAY_BEGINS_MIN)
            if not nights:
                return False
        return not (
            _differ(inbound.airline.upper(), outbound.airline.upper())
            or not self.fleet.same_type(inbound.aircraft, outbound.aircraft)
            or self._is_too_small_for(inbound, outbound)
            or self._is_too_small_for(outbound, inbound)
            or _differ(name_key(arrival.gate), name_key(departure.gate))
            or (minutes > _OVERLAPPING_MIN and not self._undisturbed(Pair(arrival, departure, INFERRED)))
        )

    def _is_too_small_for(self, typed: Movement, other: Movement) -> bool:
        """The other flight has no type, and is usually flown by a wide-body, which this one is not."""
        kind = self.fleet.find(typed.aircraft)
        if other.aircraft or not kind or kind.size >= _WIDE:
            return False
        return self.usual_sizes.of_flight(other.airline, other.other_airport, other.flight) >= SIZES.index(_WIDE)


def _differ(one: str, other: str) -> bool:
    return bool(one and other and one != other)
