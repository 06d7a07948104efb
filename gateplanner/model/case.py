"""A case: an airport and one period's traffic, which is everything about a problem except who goes where."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from typing import Any

import numpy as np

from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.border_check import check_min_between_sectors
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.airport.walking import Walking
from gateplanner.model.arrays import Floats, read_only
from gateplanner.model.caching import bounded_cached_property
from gateplanner.model.flights import SIDES, Flights, Side
from gateplanner.model.limits import MAX_DAYS, check_limit
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.closure import Closure, check_closed_gates
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import Connection, Turn, flight_times
from gateplanner.model.traffic import Traffic, traffic_of


@dataclass(frozen=True, init=False)
class Case:
    """Its constructor also takes the fields of its two parts, so `replace(case, closures=...)` works as promised."""

    airport: Airport
    schedule: Schedule

    def __init__(
        self,
        turns: tuple[Turn, ...] | None = None,
        terminal: Terminal | None = None,
        connections: tuple[Connection, ...] | None = None,
        closures: tuple[Closure, ...] | None = None,
        preferences: tuple[Preference, ...] | None = None,
        aircraft_types: tuple[AircraftType, ...] | None = None,
        settings: Settings | None = None,
        clock: Clock | None = None,
        *,
        airport: Airport | None = None,
        schedule: Schedule | None = None,
    ) -> None:
        airport = _with_given(
            airport or Airport(),
            terminal=terminal,
            preferences=preferences,
            aircraft_types=aircraft_types,
            settings=settings,
            clock=clock,
        )
        schedule = _with_given(schedule or Schedule(), turns=turns, connections=connections, closures=closures)
        object.__setattr__(self, "airport", airport)
        object.__setattr__(self, "schedule", schedule)
        self._check_span()
        check_closed_gates(self.closures, self.terminal.index)

    def _check_span(self) -> None:
        times = [(time, turn.id) for turn in self.turns for time in (turn.arrival, turn.departure) if time is not None]
        if times:
            first, early = min(times)
            last, late = max(times)
            ends = f"turn {early} ({self.clock.text(first)}) to turn {late} ({self.clock.text(last)})"
            remedy = "Look for a mistyped date, or plan fewer days at a time."
            check_limit((last - first) / DAY_MIN, MAX_DAYS, f"days from {ends}", remedy)

    def with_airport(self, **changes: Any) -> Case:
        """A copy with some fields of `Airport` changed."""
        return replace(self, airport=replace(self.airport, **changes))

    def with_schedule(self, **changes: Any) -> Case:
        """A copy with some fields of `Schedule` changed."""
        return replace(self, schedule=replace(self.schedule, **changes))

    def with_settings(self, **changes: Any) -> Case:
        """A copy with some fields of `Settings` changed."""
        return self.with_airport(settings=replace(self.settings, **changes))

    @property
    def turns(self) -> tuple[Turn, ...]:
        return self.schedule.turns

    @property
    def connections(self) -> tuple[Connection, ...]:
        return self.schedule.connections

    @property
    def closures(self) -> tuple[Closure, ...]:
        return self.schedule.closures

    @property
    def index(self) -> dict[str, int]:
        return self.schedule.index

    @property
    def terminal(self) -> Terminal:
        return self.airport.terminal

    @property
    def preferences(self) -> tuple[Preference, ...]:
        return self.airport.preferences

    @property
    def aircraft_types(self) -> tuple[AircraftType, ...]:
        return self.airport.aircraft_types

    @property
    def settings(self) -> Settings:
        return self.airport.settings

    @bounded_cached_property
    def last_full_day(self) -> date | None:
        """The last day with at least half the departures of the busiest: not the morning on which night stops leave."""
        departures = Counter(self.clock.day(turn.departure) for turn in self.turns if turn.departure is not None)
        most = max(departures.values(), default=0)
        return max((day for day, count in departures.items() if 2 * count >= most), default=None)

    def is_after_last_day(self, time: int) -> bool:
        """Only some of the aircraft are known then, and the next day's plan decides."""
        return self.last_full_day is not None and self.clock.day(time) > self.last_full_day

    @bounded_cached_property
    def first_midnight(self) -> int:
        """When the first day that is planned begins. Aircraft that are carried over came before it."""
        own_times = flight_times(turn for turn in self.turns if not turn.carried_over)
        times = own_times or [turn.departure or turn.first_flight_time for turn in self.turns]
        return self.clock.busy_period(times).start if times else 0

    @property
    def clock(self) -> Clock:
        return self.airport.clock

    @property
    def walking(self) -> Walking:
        return self.airport.walking

    @bounded_cached_property
    def traffic(self) -> Traffic:
        return traffic_of(self.airport, self.schedule)

    @bounded_cached_property
    def flights(self) -> dict[Side, Flights]:
        return {side: Flights(self.airport, self.schedule, side) for side in SIDES}

    @bounded_cached_property
    def connection_check_min(self) -> Floats:
        """[connection]: what checks between sectors add to it, whichever gates its flights have."""
        traffic = self.traffic
        if not self.airport.checks:
            return read_only(np.zeros(len(self.connections)))
        arrivals, departures = (self.flights[side].sectors for side in SIDES)
        source = traffic.connection_from
        return read_only(
            check_min_between_sectors(self.airport.checks, arrivals, departures, source, traffic.connection_to)
        )

    @bounded_cached_property
    def all_closures(self) -> tuple[Closure, ...]:
        """This period's closures, and what the airport's standing ones come to in it."""
        if not self.turns or not self.airport.standing_closures:
            return self.closures
        first = self.clock.day(self.traffic.start.min())
        last = self.clock.day(self.traffic.end.max())
        standing = (entry.between(first, last, self.terminal, self.clock) for entry in self.airport.standing_closures)
        return (*self.closures, *chain.from_iterable(standing))


def _with_given[Part: (Airport, Schedule)](part: Part, **fields: Any) -> Part:
    given = {name: value for name, value in fields.items() if value is not None}
    return replace(part, **given) if given else part
