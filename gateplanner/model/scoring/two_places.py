"""Turns that give one aircraft two stands at once, or bring it back before it can have flown."""

from collections import defaultdict
from itertools import pairwise

from gateplanner.model.airport.gazetteer import distance_km
from gateplanner.model.case import Case
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.turn import INFERRED

TWO_PLACES = "One aircraft in two places"
_FASTEST_KM_MIN = 1_000 / 60
_SHORTEST_TRIP_MIN = 10


def in_two_places(case: Case) -> list[tuple[int, int]]:
    """The rows of a turn and of an earlier one with its registration that still has the aircraft, in order of time."""
    traffic = case.traffic
    earlier: dict[str, list[int]] = defaultdict(list)
    pairs = []
    for row in traffic.start.argsort(kind="stable").tolist():
        if tail := tail_key(case.turns[row].registration):
            start = traffic.start[row]
            earlier[tail] = [one for one in earlier[tail] if traffic.end[one] + _away_min(case, one, row) > start]
            pairs += [(row, other) for other in earlier[tail][:1]]
            earlier[tail].append(row)
    return pairs


def why_in_two_places(case: Case, row: int, other: int) -> str:
    """With the remedy."""
    aircraft = case.turns[row].registration
    label = case.turns[other].label
    end = case.traffic.end[other]
    if end <= case.traffic.start[row]:
        return (
            f"{aircraft} leaves as {label} at {case.clock.hhmm(end)}, and cannot be back by "
            f"{case.clock.hhmm(case.traffic.start[row])}. If it arrives first, correct a time and link the flights."
        )
    return (
        f"{aircraft} is also on a stand as {label}, until {case.clock.hhmm(end)}. "
        "Link the two, or correct a time or a registration."
    )


def _away_min(case: Case, first: int, second: int) -> float:
    """The least time from a departure to the next arrival, which may be one turn's flights in the wrong order.

    Between turns that are both on record it is none, since a swap of aircraft changes no stand.
    """
    leaving = case.turns[first]
    coming = case.turns[second]
    is_in_doubt = any(turn.has_one_flight or turn.pairing == INFERRED for turn in (leaving, coming))
    if leaving.departure is None or coming.arrival is None or not is_in_doubt:
        return 0
    home = case.airport.code
    route = (home, leaving.destination, coming.origin, home)
    return max(sum(distance_km(*leg) or 0 for leg in pairwise(route)) / _FASTEST_KM_MIN, _SHORTEST_TRIP_MIN)
