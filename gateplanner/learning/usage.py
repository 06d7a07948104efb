"""A history as arrays: which flight used which stand, and which movements were one aircraft's visit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gateplanner.delays.calibration.flight_history import operating_day
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.sectors import sector_of
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.airport.usual_size import NO_SIZE
from gateplanner.model.arrays import Bools, Ints, Labels
from gateplanner.model.schedule.movements import Movement, pair_by_registration
from gateplanner.model.schedule.turn import carrier_of, sector_label

NO_GATE = -1
SHORTEST_TURN_MIN = 15
SHORT_STAY_MIN = 180
LONGEST_STAY_MIN = 900
_PATCHY_TAILS_SHARE = 0.9


def airline_of(movement: Movement) -> str:
    return (movement.airline or carrier_of(movement.flight)).strip().upper()


def operating_days(movements: Sequence[Movement], airport: Airport) -> Ints:
    """[movement]: the ordinal date of its operating day, to which the small hours after it belong."""
    return operating_day(airport.clock, np.array([movement.scheduled for movement in movements]))[0]


@dataclass(frozen=True, eq=False)
class StandUsage:
    """One entry a movement, in order of scheduled time."""

    airport: Airport
    """With the stands in real use as its terminal."""
    movements: Sequence[Movement]
    time: Ints
    day: Ints
    is_arrival: Bools
    gate: Ints
    """Its position in the terminal; NO_GATE where the record has none, or a stray one."""
    airline: Labels
    sector: Labels
    size: Ints

    @classmethod
    def of(cls, movements: Sequence[Movement], airport: Airport) -> StandUsage:
        routes = {(movement.other_airport, movement.is_arrival) for movement in movements}
        implied = {route: sector_of(airport.sectors_in_force, *route) for route in routes}
        kinds = {code: airport.fleet.find(code) for code in {movement.aircraft for movement in movements}}
        sizes = {code: SIZES.index(kind.size) if kind else NO_SIZE for code, kind in kinds.items()}
        sectors = (movement.sector or implied[movement.other_airport, movement.is_arrival] for movement in movements)
        return cls(
            airport=airport,
            movements=movements,
            time=np.array([movement.scheduled for movement in movements], np.int64),
            day=operating_days(movements, airport),
            is_arrival=np.array([movement.is_arrival for movement in movements], bool),
            gate=np.array([airport.terminal.index.get(movement.gate, NO_GATE) for movement in movements], np.int64),
            airline=Labels.of(map(airline_of, movements)),
            sector=Labels.of(map(sector_label, sectors)),
            size=np.array([sizes[movement.aircraft] for movement in movements], np.int64),
        )

    @property
    def terminal(self) -> Terminal:
        return self.airport.terminal

    @cached_property
    def gated(self) -> Bools:
        return np.asarray(self.gate != NO_GATE)

    @cached_property
    def day_count(self) -> int:
        """The days on which gates are on record for more than a few flights."""
        counts = Counter(self.day[self.gated].tolist())
        return sum(count >= max(counts.values()) / 10 for count in counts.values())

    def flights_by_gate(self, chosen: Bools) -> Ints:
        return np.bincount(self.gate[chosen & self.gated], minlength=len(self.terminal.gates))

    def visits_by_gate(self, chosen: Bools) -> Ints:
        """As `flights_by_gate`, but an arrival and a departure count as one, since one wrong record gives both."""
        return np.maximum(
            self.flights_by_gate(chosen & self.is_arrival), self.flights_by_gate(chosen & ~self.is_arrival)
        )

    @cached_property
    def successions(self) -> tuple[Ints, Ints]:
        """Each movement that another follows at its gate, and that other."""
        rows = np.flatnonzero(self.gated)
        rows = rows[np.argsort(self.gate[rows], kind="stable")]
        same_gate = self.gate[rows[:-1]] == self.gate[rows[1:]]
        return rows[:-1][same_gate], rows[1:][same_gate]

    @cached_property
    def order_at_gate(self) -> Ints:
        """[movement]: a number that goes up by one from each movement at a gate to the next."""
        return np.argsort(np.argsort(self.gate, kind="stable"))

    @cached_property
    def tail_pairs(self) -> Ints:
        """Rows of (arrival, departure) that have one registration."""
        pairs = np.array(pair_by_registration(self.movements), np.int64).reshape(-1, 2)
        minutes = self.time[pairs[:, 1]] - self.time[pairs[:, 0]]
        return pairs[(minutes >= SHORTEST_TURN_MIN) & (minutes <= LONGEST_STAY_MIN)]

    @cached_property
    def gate_pairs(self) -> Ints:
        """Rows of (arrival, departure) that follow each other at a gate, and that nothing shows to be two aircraft."""
        first, second = self.successions
        minutes = self.time[second] - self.time[first]
        possible = self.is_arrival[first] & ~self.is_arrival[second]
        possible &= (minutes >= SHORTEST_TURN_MIN) & (minutes <= LONGEST_STAY_MIN)
        possible &= self.airline.codes[first] == self.airline.codes[second]
        tails = Labels.of(movement.tail for movement in self.movements)
        has_tail = tails.where(bool)
        possible &= ~(has_tail[first] & has_tail[second]) | (tails.codes[first] == tails.codes[second])
        return np.column_stack([first, second])[possible]

    @cached_property
    def turns(self) -> Ints:
        """The rows of (arrival, departure) that are surely, or very likely, one aircraft's stay.

        Where registrations are patchy, a long gap between two with the same one may hide flights that lack it.
        """
        by_tail = self.tail_pairs
        with_tails = np.mean([bool(movement.tail) for movement in self.movements])
        if with_tails < _PATCHY_TAILS_SHARE:
            by_tail = by_tail[self.time[by_tail[:, 1]] - self.time[by_tail[:, 0]] <= SHORT_STAY_MIN]
        by_gate = self.gate_pairs[~np.isin(self.gate_pairs, by_tail).any(1)]
        return np.vstack([by_tail, by_gate])
