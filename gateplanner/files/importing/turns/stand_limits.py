"""What the airport's rules and habits say about pairs of flights whose gates are not both on record."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import cached_property

import numpy as np

from gateplanner.files.importing.movements.records import Flight
from gateplanner.files.importing.turns.flight_turns import turn_of
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.model.airport.airport import Airport
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_TURNS
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.rules.closed_gate import ClosedGate
from gateplanner.model.rules.rulebook import Rulebook
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.stays import stays_of

_NIGHT_ENDS_MIN = 180
_EVENING_MIN = 480
"""A stay is a night stop if it spans 03:00. An arrival belongs to the night that ends within eight hours."""


def allowed_gates(turns: Sequence[Turn], airport: Airport) -> Bools:
    """[turn, gate]: the hard rules let it stand there untowed, on a day when the gate is open."""
    allowed = np.zeros((len(turns), len(airport.terminal.gates)), bool)
    for first in range(0, len(turns), MAX_TURNS):
        case = Case(tuple(turns[first : first + MAX_TURNS]), airport=airport)
        stays = stays_of(case, Plan.empty(len(case.turns)))
        allowed[first + stays.turn] = ~Rulebook(stays).forbidden_by(lambda rule: not isinstance(rule, ClosedGate))
    return allowed


class StandLimits:
    def __init__(self, flights: Sequence[Flight], context: Case) -> None:
        self._flights = flights
        self._context = context

    @cached_property
    def _allowed(self) -> dict[Flight, Bools]:
        """The gate on record for each flight; or else those that it could use by itself, on any day."""
        sides = ((flight, None) if flight.arrives else (None, flight) for flight in self._flights)
        turns = [turn_of(*pair, name=str(number), stay_min=1) for number, pair in enumerate(sides)]
        allowed = dict(zip(self._flights, allowed_gates(turns, self._context.airport), strict=True))
        terminal = self._context.terminal
        finder = NameFinder(terminal.names)
        for flight in self._flights:
            if flight.gate:
                position = terminal.index.get(finder.find(flight.gate) or "", UNGATED)
                allowed[flight] = np.arange(len(terminal.gates)) == position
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
        shortest_tow_min = max(tows.min_stay_min, tows.wide_after_arrival_min + tows.wide_before_departure_min)
        towable = tows.automatic & (minutes > shortest_tow_min)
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
