"""The sizes that stands take, and the sizes of the flights that have no aircraft type."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gateplanner.learning.evidence import FEWEST_DAYS_FOR_A_RULE, gates_in_use
from gateplanner.learning.findings import Finding, Topic, fingerprint
from gateplanner.learning.usage import StandUsage, airline_of
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.airport.usual_size import (
    NO_SIZE,
    NO_SIZES,
    SizeLookup,
    SizeRange,
    UsualSize,
    least_size,
    listed_flight,
)
from gateplanner.model.arrays import Ints, Labels
from gateplanner.model.words import counted, natural_order

_FEWEST_TYPED_FLIGHTS = 20
"""A gate's size is learned only if this many of its airlines' flights there have, or should have had, a known type."""
_RARE_SHARE = 0.05
_OCCASIONAL_SHARE = 0.15
_USUAL_SHARE = 0.75
_FEWEST_TYPES = 3
_FEWEST_FLIGHTS = 5
"""A group of flights has a size of its own if this many have a type, or this many have a stand."""
_NO_LIMIT = len(SIZES)
"""Ranks above every size, since a stand that has none takes any aircraft."""


def find_sizes(usage: StandUsage) -> Iterator[Finding]:
    if usage.day_count < FEWEST_DAYS_FOR_A_RULE:
        return
    limits = [gate.size for gate in usage.terminal.gates]
    for gate, size, evidence in _stand_sizes(usage):
        if not _has_planners_size(usage.airport, usage.terminal.gates[gate]):
            limits[gate] = size
        yield Finding(f"size:{usage.terminal.names[gate]}", Topic.LIMITS, size, evidence)

    untyped = usage.size == NO_SIZE
    untyped_gates = np.flatnonzero(gates_in_use(usage.visits_by_gate(untyped), usage.terminal))
    smallest = min(filter(None, (limits[gate] for gate in untyped_gates)), default="")
    if smallest:
        evidence = f"For new airlines. Flights without a type have used stands as small as {smallest}"
        yield Finding("unknown size", Topic.HABITS, smallest, evidence)
    for gate, size, evidence in _sizes_of_other_stands(usage, tuple(limits)):
        limits[gate] = size
        yield Finding(f"size:{usage.terminal.names[gate]}", Topic.LIMITS, size, evidence)
    yield from _FlightGroups(usage, limits).findings()


def _has_planners_size(airport: Airport, gate: Gate) -> bool:
    """It is kept whatever the history shows, whereas one that was learned gives way."""
    return bool(gate.size) and (f"size:{gate.name}", fingerprint(gate.size)) not in airport.learned.proposals


def _stand_sizes(usage: StandUsage) -> Iterator[tuple[int, str, str]]:
    """(gate, size, evidence): each gate takes the largest size that it has in use."""
    typed = usage.size != NO_SIZE
    if not (typed & usage.gated).any():
        return
    terminal = usage.terminal
    largest = np.full(len(terminal.gates), NO_SIZE)
    for rank in np.unique(usage.size[typed]).tolist():
        largest[gates_in_use(usage.visits_by_gate(usage.size >= rank), terminal)] = rank

    # Where an airline's flights with a type keep away from a gate, those without one must be its smaller aircraft.
    airline = usage.airline.codes
    typed_share = np.bincount(airline, typed) / np.bincount(airline)
    expected = np.bincount(usage.gate[usage.gated], typed_share[airline[usage.gated]], len(terminal.gates))
    smallest_common = _reached_by(usage.size[typed], 1 - _RARE_SHARE)
    largest[largest == NO_SIZE] = max(smallest_common - 1, 0)

    seen = usage.flights_by_gate(typed)
    for gate in np.flatnonzero(np.maximum(expected, seen) >= _FEWEST_TYPED_FLIGHTS).tolist():
        at_gate = usage.gate == gate
        fitting = np.count_nonzero(at_gate & typed & (usage.size <= largest[gate]))
        if fitting:
            evidence = f"{fitting:,} of {counted(seen[gate], 'flight')} with a known type"
        else:
            evidence = f"{seen[gate]:,} of {at_gate.sum():,} flights have a type, not the usual {expected[gate]:,.0f}"
        yield gate, SIZES[largest[gate]], evidence


def _sizes_of_other_stands(usage: StandUsage, limits: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """A stand with few known types goes by usual sizes too, or it would be the one place that takes any aircraft."""
    if not any(limits) or (usage.size == NO_SIZE).all():  # usual sizes then only echo the other stands
        return
    entries = (entry for finding in _FlightGroups(usage, limits).findings() for entry in finding.value)
    lookup = SizeLookup(entries, usage.airport.code, general="")
    for gate in (gate for gate, limit in enumerate(limits) if not limit):
        rows = np.flatnonzero(usage.gate == gate)
        sizes = usage.size[rows]
        for position in np.flatnonzero(sizes == NO_SIZE).tolist():
            movement = usage.movements[rows[position]]
            sizes[position] = lookup.of_flight(airline_of(movement), movement.other_airport, movement.flight)
        sizes = _known(sizes)
        if len(sizes) >= _FEWEST_FLIGHTS and len(sizes) > len(rows) / 2:
            size = _enough_for(sizes, 1 - _RARE_SHARE)
            evidence = f"{np.sum(sizes <= size):,} of {counted(len(sizes), 'flight')}, by their types or usual sizes"
            yield gate, SIZES[size], evidence


def _reached_by(sizes: Ints, share: float) -> int:
    """The largest size that this share of them reach."""
    return int(np.quantile(sizes, 1 - share, method="lower"))


def _enough_for(sizes: Ints, share: float) -> int:
    """The smallest size that is enough for this share of them."""
    return int(np.quantile(sizes, share, method="higher"))


class _Judged(NamedTuple):
    sizes: SizeRange
    ceiling: int
    """The most that a group among these flights may have without types of its own."""
    stand_size: int
    """What most of their stands take."""


class _FlightGroups:
    """Sizes for each airline, then for its routes, then for the flight numbers on a route, wherever they differ.

    A group of flights is as large as most of its known types, but no larger than most of its stands. With no types, it
    is larger than the group above it only if its stands are, and only up to what that group flies.
    """

    def __init__(self, usage: StandUsage, limits: Sequence[str]) -> None:
        self._usage = usage
        ranks = np.array([SIZES.index(limit) if limit else _NO_LIMIT for limit in limits])
        self._stand_size = np.where(usage.gated, ranks[usage.gate], NO_SIZE)
        movements = usage.movements
        self._route = Labels.of(airport_code(movement.other_airport) for movement in movements)
        self._number = Labels.of(listed_flight(movement.flight, movement.airline) for movement in movements)

    def findings(self) -> Iterator[Finding]:
        """Also where every flight has a type, since a later schedule may not."""
        usage = self._usage
        for airline, rows in _split(np.arange(len(usage.size)), usage.airline):
            if not airline or not (entries := self._entries(airline, rows)):
                continue
            typed = np.count_nonzero(usage.size[rows] != NO_SIZE)
            evidence = f"By the stands of {counted(len(rows), 'flight')}, and the types of {typed:,}"
            airports = (self._route.values[code] for code in self._route.codes[rows].tolist())
            numbers = (self._number.values[code] for code in self._number.codes[rows].tolist())
            traffic = Counter(zip(airports, numbers, strict=True))
            yield Finding(f"usual sizes:{airline}", Topic.SIZES, entries, evidence, traffic=traffic)

    def _entries(self, airline: str, rows: Ints) -> tuple[UsualSize, ...]:
        of_airline = self._judge(rows, _Judged(NO_SIZES, len(SIZES) - 1, NO_SIZE))
        if of_airline.sizes == NO_SIZES:
            return ()
        routes: dict[SizeRange, list[str]] = defaultdict(list)
        by_number = []
        for airport, on_route in _split(rows, self._route):
            least = least_size(self._usage.airport.code, airport)
            implied = _Judged(of_airline.sizes.at_least(least), max(of_airline.ceiling, least), of_airline.stand_size)
            of_route = self._judge(on_route, implied) if airport else implied
            if of_route.sizes != implied.sizes:
                routes[of_route.sizes].append(airport)
            numbers: dict[SizeRange, list[str]] = defaultdict(list)
            for number, of_number in _split(on_route, self._number):
                sizes = self._judge(of_number, of_route).sizes
                if number and sizes != of_route.sizes:
                    numbers[sizes].append(number)
            airports = [airport] if airport else []
            by_number += [_entry(airline, sizes, airports, numbers[sizes]) for sizes in sorted(numbers)]
        by_route = [_entry(airline, sizes, routes[sizes]) for sizes in sorted(routes)]
        return (_entry(airline, of_airline.sizes), *by_route, *by_number)

    def _judge(self, rows: Ints, above: _Judged) -> _Judged:
        types = _known(self._usage.size[rows])
        stands = _known(self._stand_size[rows])
        stand_size = _reached_by(stands, _USUAL_SHARE) if len(stands) else _NO_LIMIT
        if len(types) >= _FEWEST_TYPES:
            usual = min(_enough_for(types, _USUAL_SHARE), stand_size)
            sizes = SizeRange(usual, _enough_for(types, 1 - _OCCASIONAL_SHARE))
            return _Judged(sizes, _enough_for(types, 1 - _RARE_SHARE), stand_size)
        if len(stands) < _FEWEST_FLIGHTS or stand_size == _NO_LIMIT:
            return above
        has_larger_stands = stand_size > above.stand_size
        usual = min(above.ceiling if has_larger_stands else above.sizes.usual, stand_size)
        largest = max(usual, min(above.sizes.largest, stand_size))
        return _Judged(SizeRange(usual, largest), above.ceiling, stand_size)


def _entry(airline: str, sizes: SizeRange, airports: Sequence[str] = (), flights: Sequence[str] = ()) -> UsualSize:
    largest = SIZES[sizes.largest] if sizes.largest > sizes.usual else ""
    return UsualSize(airline, SIZES[sizes.usual], tuple(airports), tuple(flights), largest)


def _known(sizes: Ints) -> Ints:
    return np.asarray(sizes[sizes != NO_SIZE])


def _split(rows: Ints, labels: Labels) -> list[tuple[str, Ints]]:
    """The rows of each label, in the labels' natural order."""
    codes = labels.codes[rows]
    groups = [(labels.values[code], rows[codes == code]) for code in np.unique(codes).tolist()]
    return sorted(groups, key=lambda group: natural_order(group[0]))
