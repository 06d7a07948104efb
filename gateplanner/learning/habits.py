"""How the airport turns its stands over: the gaps that it leaves, when it tows, and which flights it links."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.usage import SHORT_STAY_MIN, StandUsage
from gateplanner.model.airport.habits import GROUND_TIME_EDGES_MIN, GroundTimes, LinkingHabits, UsualLink
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.schedule.turn import flight_key
from gateplanner.model.words import counted

_STEP_MIN = 5
_FEWEST_GAPS = 100
_SHORTER_GAPS = 0.03
_LONGEST_BUFFER_MIN = 30
"""The buffer is the gap that all but a few exceed. At a quiet airport that says little, hence the cap."""

_FEWEST_TOWS = 10
_LEAST_TOW_SHARE = 0.02
_SHORTEST_BEFORE_A_TOW_MIN = 30
_SHORTEST_AT_THE_GATE_MIN = 20
_QUICK_TOWS = 0.25
_STAY_LENGTHS_MIN = (90, 120, 150, 180, 240, 300, 360, 480)
_SOMETIMES = 0.2
_MOSTLY = 0.5

_FEWEST_TIMES_LINKED = 2
_LEAST_LINK_SHARE = 0.1


def find_buffer(usage: StandUsage) -> Iterator[Finding]:
    first, second = usage.successions
    gaps = (usage.time[second] - usage.time[first])[~usage.is_arrival[first] & usage.is_arrival[second]]
    if len(gaps) >= _FEWEST_GAPS:
        buffer_min = min(_rounded_down(np.quantile(gaps, _SHORTER_GAPS)), _LONGEST_BUFFER_MIN)
        kept = np.count_nonzero(gaps >= buffer_min)
        evidence = f"{kept:,} of {counted(len(gaps), 'gap')}; half are over {np.median(gaps):.0f} min"
        yield Finding("buffer", Topic.HABITS, buffer_min, evidence)


def find_tows(usage: StandUsage) -> Iterator[Finding]:
    """An arrival that another arrival follows at its gate was towed off, and likewise for departures."""
    after_arrival = _intervals_between(usage, usage.is_arrival)
    arrivals = int((usage.is_arrival & usage.gated).sum())
    if len(after_arrival) < max(_FEWEST_TOWS, _LEAST_TOW_SHARE * arrivals):
        return
    usual = TowRule()
    rule = replace(
        usage.airport.settings.tows,
        automatic=True,
        min_stay_min=_towed_from_min(usage, _SOMETIMES) or usual.min_stay_min,
        after_arrival_min=_time_at_the_gate(after_arrival, usual.after_arrival_min),
        before_departure_min=_time_at_the_gate(
            _intervals_between(usage, ~usage.is_arrival), usual.before_departure_min
        ),
    )
    evidence = f"{len(after_arrival):,} of {counted(arrivals, 'arrival')} left their gate without departing from it"
    yield Finding("tows", Topic.HABITS, rule, evidence)


def find_links(usage: StandUsage, *, tows: bool) -> Iterator[Finding]:
    """`tows` says whether the airport has been found to tow."""
    arrival, departure = usage.turns.T
    if len(arrival) < _FEWEST_GAPS:
        return
    airlines = usage.airline.values
    flights = [
        flight_key(movement.flight, airlines[code])
        for movement, code in zip(usage.movements, usage.airline.codes, strict=True)
    ]
    pairs = Counter((flights[one], flights[other]) for one, other in usage.turns.tolist())
    chances = Counter(flights[one] for one in arrival.tolist())
    links = tuple(
        UsualLink(one, other, count, chances[one])
        for (one, other), count in sorted(pairs.items())
        if one and other and count >= max(_FEWEST_TIMES_LINKED, _LEAST_LINK_SHARE * chances[one])
    )

    other_airports = np.array([movement.other_airport for movement in usage.movements])
    returns = (other_airports[arrival] == other_airports[departure]) & (other_airports[arrival] != "")
    night_stops = _usual_night_stops(usage)
    ground_times = []
    for code in np.unique(usage.airline.codes[arrival]).tolist():
        own = usage.airline.codes[arrival] == code
        counts = np.histogram((usage.time[departure] - usage.time[arrival])[own], GROUND_TIME_EDGES_MIN)[0]
        ground_times.append(
            GroundTimes(airlines[code], tuple(counts.tolist()), int(returns[own].sum()), int(night_stops[code]))
        )

    parks_elsewhere = tows and not any(gate.remote for gate in usage.terminal.gates)
    after_min = (_towed_from_min(usage, _MOSTLY) or 2 * SHORT_STAY_MIN) if parks_elsewhere else None
    habits = LinkingHabits(links, tuple(sorted(ground_times, key=lambda entry: entry.airline)), after_min)
    evidence = f"{sum(link.count for link in links):,} of {counted(len(arrival), 'turn')} are one of these pairs"
    yield Finding("links", Topic.HABITS, habits, evidence)


def _rounded_down(minutes: float) -> int:
    return int(minutes // _STEP_MIN * _STEP_MIN)


def _intervals_between(usage: StandUsage, chosen: Bools) -> Ints:
    """From each chosen movement to the next at its gate, where that is chosen too, and only a tow can explain it.

    An overlap of the scheduled times is no tow. Nor is a turn whose other flight has no gate on record.
    """
    pairs = np.column_stack(usage.successions)
    pairs = pairs[chosen[pairs].all(1)]
    towed = np.where(usage.is_arrival[pairs[:, 0]], pairs[:, 0], pairs[:, 1])
    start, end = usage.time[pairs].T
    shows_a_tow = usage.gated[usage.turns].all(1) & _is_towed(usage, usage.turns)
    kept = (end - start >= _SHORTEST_BEFORE_A_TOW_MIN) & ~np.isin(towed, usage.turns[~shows_a_tow])

    is_unpaired = ~np.isin(np.arange(len(chosen)), usage.turns)
    without_gate = ~chosen & ~usage.gated & is_unpaired
    for airline in np.unique(usage.airline.codes[without_gate]):
        own = usage.airline.codes == airline
        rows = np.flatnonzero(kept & (own & is_unpaired)[towed])
        kept[rows] = ~_matched_to_times(start[rows], end[rows], usage.time[without_gate & own])
    return np.asarray(end - start)[kept]


def _matched_to_times(start: Ints, end: Ints, times: Ints) -> Bools:
    """[interval]: it has one of the sorted `times` to itself, in a matching that gives as many as can be one."""
    free = times.tolist()
    matched = np.zeros(len(start), bool)
    for row in np.argsort(end, kind="stable"):
        position = bisect_right(free, start[row])
        if position < len(free) and free[position] <= end[row]:
            matched[row] = True
            del free[position]
    return matched


def _time_at_the_gate(intervals_min: Ints, most_min: int) -> int:
    """What the quicker tows leave an aircraft, once the gate's buffer is taken off; never more than the default."""
    if not len(intervals_min):
        return most_min
    quick_min = _rounded_down(np.quantile(intervals_min, _QUICK_TOWS) - 2 * _STEP_MIN)
    return int(np.clip(quick_min, _SHORTEST_AT_THE_GATE_MIN, most_min))


def _is_towed(usage: StandUsage, pairs: Ints) -> Bools:
    """For rows of (arrival, departure): they are at two gates, or another aircraft stood at theirs meanwhile.

    One movement between them may be just an overlap of the scheduled times.
    """
    arrival, departure = pairs.T
    between = usage.order_at_gate[departure] - usage.order_at_gate[arrival] - 1
    return np.asarray((usage.gate[arrival] != usage.gate[departure]) | (between >= 2))


def _towed_from_min(usage: StandUsage, share: float) -> int | None:
    """The length of stay from which this share of the aircraft known by their registration is towed."""
    pairs = usage.tail_pairs[usage.gated[usage.tail_pairs].all(1)]
    minutes = usage.time[pairs[:, 1]] - usage.time[pairs[:, 0]]
    towed = _is_towed(usage, pairs)
    for shortest, longest in pairwise(_STAY_LENGTHS_MIN):
        of_length = towed[(minutes > shortest) & (minutes <= longest)]
        if of_length.sum() >= _FEWEST_TOWS and of_length.mean() >= share:
            return shortest
    return None


def _usual_night_stops(usage: StandUsage) -> Ints:
    """[airline]: the median over the nights of how many of its aircraft stay on one stand into the next day."""
    arrival, departure = usage.gate_pairs.T
    overnight = arrival[usage.day[departure] > usage.day[arrival]]
    nights, night = np.unique(usage.day[overnight], return_inverse=True)
    counts = np.zeros((len(usage.airline.values), max(len(nights), 1)), np.int64)
    np.add.at(counts, (usage.airline.codes[overnight], night), 1)
    return np.asarray(np.ceil(np.median(counts, axis=1)), np.int64)
