"""Linking flights by the airport's learned habits: an assignment problem for each airline and day.

The chance that an arrival becomes a departure is the share of the days on which it did so in the history, blended with
what the airline's ground times, and its habit of flying back to the same airport, say of flights that are new. The
links that are likeliest all together are chosen.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np
lazy from scipy.optimize import linear_sum_assignment

from gateplanner.files.importing.movements.records import Flight
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.habits import GROUND_TIME_EDGES_MIN, LinkingHabits
from gateplanner.model.arrays import Bools, Floats, Labels
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import flight_key

MayLink = Callable[[Sequence[Flight], Sequence[Flight]], Bools]
"""[arrival, departure]: whether the airport could handle the two as one turn."""

_EDGES_MIN = np.array(GROUND_TIME_EDGES_MIN)
_PRIOR_DAYS = 2.0
"""The ground times count for as much as this many days of history."""
_PRIOR_TURNS = 5.0
"""All airlines' ground times count for as much as this many turns of one airline."""
_UNLINKED_CHANCE = 1e-5
_LOOK_AHEAD_MIN = DAY_MIN // 2
"""The next day's arrivals compete for the morning's departures, so they are part of a day's problem."""


def link_by_habit(flights: Sequence[Flight], airport: Airport, may_link: MayLink) -> Iterator[tuple[Flight, Flight]]:
    """Pairs of an arrival and a departure. `flights` are in order of time."""
    by_airline: dict[str, list[Flight]] = defaultdict(list)
    for flight in flights:
        by_airline[flight.movement.airline.upper()].append(flight)
    for airline, own in by_airline.items():
        arrivals = [flight for flight in own if flight.arrives]
        departures = [flight for flight in own if not flight.arrives]
        while arrivals:
            day_ends = arrivals[0].time + DAY_MIN
            rows = [flight for flight in arrivals if flight.time < day_ends + _LOOK_AHEAD_MIN]
            departures = [flight for flight in departures if flight.time > rows[0].time]
            columns = [flight for flight in departures if flight.time <= rows[-1].time + _EDGES_MIN[-2]]
            arrivals = [flight for flight in arrivals if flight.time >= day_ends]
            if not columns:
                continue
            chance = _chances(rows, columns, airline, airport) * may_link(rows, columns)
            gain = np.log(np.maximum(chance, _UNLINKED_CHANCE) / _UNLINKED_CHANCE)
            chosen = zip(*linear_sum_assignment(gain, maximize=True), strict=True)
            pairs = [(rows[row], columns[column]) for row, column in chosen if gain[row, column] > 0]
            pairs = [(arrival, departure) for arrival, departure in pairs if arrival.time < day_ends]
            yield from pairs
            taken = {departure for _, departure in pairs}
            departures = [flight for flight in departures if flight not in taken]


def _chances(arrivals: Sequence[Flight], departures: Sequence[Flight], airline: str, airport: Airport) -> Floats:
    """[arrival, departure]."""
    habits = airport.habits

    def agree(value_of: Callable[[Flight], str]) -> tuple[Bools, Bools]:
        """Whether both flights have a value, and whether they have the same one."""
        labels = Labels.of(map(value_of, (*arrivals, *departures)))
        given = labels.where(bool)
        both = given[: len(arrivals), None] & given[len(arrivals) :]
        return both, both & (labels.codes[: len(arrivals), None] == labels.codes[len(arrivals) :])

    minutes = np.array([flight.time for flight in departures]) - np.array([[flight.time] for flight in arrivals])
    possible = (minutes >= _EDGES_MIN[0]) & (minutes <= _EDGES_MIN[-2])
    both, same = agree(lambda flight: flight.movement.tail)
    possible &= same | ~both
    types = Labels.of(flight.movement.aircraft for flight in (*arrivals, *departures))
    types_agree = np.array([[airport.fleet.same_type(one, other) for other in types.values] for one in types.values])
    may_be_one = types_agree[np.ix_(types.codes[: len(arrivals)], types.codes[len(arrivals) :])]
    possible &= may_be_one

    density, return_share = _ground_times(habits, airline)
    prior = density[np.clip(np.searchsorted(_EDGES_MIN, minutes, "right") - 1, 0, len(density) - 1)] * possible
    # Two flights of the same type are likelier to be one aircraft, the rarer that type is.
    typed = agree(lambda flight: flight.movement.aircraft)[0]
    same_type = typed & may_be_one
    prior *= np.where(same_type, typed.sum(1, keepdims=True) / np.maximum(same_type.sum(1, keepdims=True), 1), 1)
    returns = agree(lambda flight: flight.movement.other_airport)[1]
    prior = (1 - return_share) * _shares(prior) + return_share * _shares(prior * returns)

    counts = np.zeros(prior.shape)
    days = np.zeros((len(arrivals), 1))
    columns: dict[str, list[int]] = defaultdict(list)
    for column, flight in enumerate(departures):
        columns[flight_key(flight.movement.flight, airline)].append(column)
    for row, flight in enumerate(arrivals):
        for link in habits.links_from.get(flight_key(flight.movement.flight, airline), ()):
            counts[row, columns[link.departure_flight]] = link.count
            days[row] = link.chances
    explained = (counts * possible).sum(1, keepdims=True)
    return np.asarray(
        possible * (counts + prior * (_PRIOR_DAYS + np.maximum(days - explained, 0))) / (days + _PRIOR_DAYS)
    )


def _shares(weights: Floats) -> Floats:
    """Each row scaled to a sum of 1, unless it is all zeros."""
    return np.asarray(weights / np.maximum(weights.sum(1, keepdims=True), np.finfo(float).tiny))


def _ground_times(habits: LinkingHabits, airline: str) -> tuple[Floats, float]:
    """The airline's turns for each minute of each bin of ground time, and the share that flies straight back."""
    everyone = np.sum([entry.counts for entry in habits.ground_times], axis=0) + np.ones(len(_EDGES_MIN) - 1)
    counts = _PRIOR_TURNS * everyone / everyone.sum()
    returns = _PRIOR_TURNS * sum(entry.returns for entry in habits.ground_times) / everyone.sum()
    if own := habits.of_airline(airline):
        counts += own.counts
        returns += own.returns
    return counts / np.diff(_EDGES_MIN), float(returns / counts.sum())
