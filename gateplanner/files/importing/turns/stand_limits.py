"""What the airport's rules and habits say about pairs of flights whose gates are not both on record."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cached_property

import numpy as np

from gateplanner.files.importing.movements.records import Flight
from gateplanner.files.importing.turns.flight_turns import turn_of
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_TURNS
from gateplanner.model.plan import Plan
from gateplanner.model.rules.closed_gate import ClosedGate
from gateplanner.model.rules.rulebook import Rulebook
from gateplanner.model.stays import stays_of

_NIGHT_ENDS_MIN = 180
_EVENING_MIN = 480
"""A stay is a night stop if it spans 03:00. An arrival belongs to the night that ends within eight hours."""


class StandLimits:
    def __init__(self, flights: Sequence[Flight], context: Case) -> None:
        self._flights = flights
        self._context = context

    @cached_property
    def _allowed(self) -> dict[Flight, Bools]:
        """The gate on record for each flight; or else those that it could use by itself, on any day."""
        allowed: dict[Flight, Bools] = {}
        for start in range(0, len(self._flights), MAX_TURNS):
            flights = self._flights[start : start + MAX_TURNS]
            turns = (
                turn_of(*((flight, None) if flight.arrives else (None, flight)), name=str(number), stay_min=1)
                for number, flight in enumerate(flights)
            )
            stays = stays_of(self._context.with_schedule(turns=tuple(turns)), Plan.empty(len(flights)))
            forbidden = Rulebook(stays).forbidden_by(lambda rule: not isinstance(rule, ClosedGate))
            allowed |= {flights[turn]: ~row for turn, row in zip(stays.turn.tolist(), forbidden, strict=True)}
        terminal = self._context.terminal
        finder = NameFinder(terminal.names)
        for flight in self._flights:
            if flight.gate:
                allowed[flight] = np.arange(len(terminal.gates)) == terminal.index.get(
                    finder.find(flight.gate) or "", -1
                )
        return allowed

    def may_link(self, arrivals: Sequence[Flight], departures: Sequence[Flight]) -> Bools:
        """[arrival, departure]: some gate takes both, there is time for a tow, or one of them has no gate anyway."""
        airport = self._context.airport
        if not airport.rules:
            return np.ones((len(arrivals), len(departures)), bool)
        arrive_at = np.array([self._allowed[flight] for flight in arrivals], np.float32)
        leave_from = np.array([self._allowed[flight] for flight in departures], np.float32)
        minutes = np.array([flight.time for flight in departures]) - np.array([[flight.time] for flight in arrivals])
        tows = airport.settings.tows
        towable = tows.automatic & (
            minutes > max(tows.min_stay_min, tows.wide_after_arrival_min + tows.wide_before_departure_min)
        )
        towable &= np.outer([not flight.gate for flight in arrivals], [not flight.gate for flight in departures])
        hopeless = np.logical_or.outer(~arrive_at.any(1), ~leave_from.any(1))
        return np.asarray((arrive_at @ leave_from.T > 0) | towable | hopeless)

    def parked_elsewhere(self, pairs: Sequence[tuple[Flight, Flight]], night_singles: Sequence[Flight]) -> set[Flight]:
        """The flights whose aircraft the airport would tow from or to a stand that is not in the plan.

        That is a long stay by day, and of an airline's night stops the longest, beyond as many as usually stay.
        """
        habits = self._context.airport.habits
        day_of = self._context.clock.day
        if habits.parks_elsewhere_after_min is None:
            return set()
        towed: set[Flight] = set()
        nights: dict[tuple[str, date], list[tuple[int, tuple[Flight, ...]]]] = defaultdict(list)
        for arrival, departure in pairs:
            minutes = departure.time - arrival.time
            morning = day_of(departure.time - _NIGHT_ENDS_MIN)
            if morning > day_of(arrival.time - _NIGHT_ENDS_MIN):
                nights[arrival.movement.airline.upper(), morning].append((minutes, (arrival, departure)))
            elif minutes > habits.parks_elsewhere_after_min:
                towed |= {arrival, departure}
        for flight in night_singles:
            morning = day_of(flight.time + _EVENING_MIN * flight.arrives)
            from_night = abs(flight.time - self._context.clock.at(morning) - _NIGHT_ENDS_MIN)
            nights[flight.movement.airline.upper(), morning].append((2 * from_night, (flight,)))
        for (airline, _), stops in nights.items():
            usual = habits.of_airline(airline)
            stops.sort(key=lambda stop: stop[0])
            towed.update(flight for _, flights in stops[usual.night_stops if usual else 0 :] for flight in flights)
        return towed
