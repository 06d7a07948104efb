"""Turns that give one aircraft two stands at once, or bring it back before it can have flown."""

from collections import defaultdict
from itertools import pairwise

from gateplanner.model.airport.gazetteer import distance_km
from gateplanner.model.case import Case
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.turn import INFERRED, Turn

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
            earlier[tail] = [one for one in earlier[tail] if _still_has_it(case, one, row)]
            pairs += [(row, other) for other in earlier[tail][:1]]
            earlier[tail].append(row)
    return pairs


def why_in_two_places(case: Case, row: int, other: int) -> str:
    """With the remedy."""
    coming = case.turns[row]
    leaving = case.turns[other]
    aircraft = coming.registration
    hhmm = case.clock.hhmm
    end = case.traffic.end[other]
    if end > case.traffic.start[row]:
        fault = f"is also on a stand as {leaving.label}, until {hhmm(end)}"
        remedy = "Link the two, or correct a time or a registration"
    elif leaving.departure is None:
        fault = f"arrives as {leaving.label} at {hhmm(case.traffic.start[other])}, and cannot arrive again so soon"
        remedy = "Correct a registration, or delete a flight that is listed twice"
    elif coming.arrival is None:
        fault = f"leaves as {leaving.label} at {hhmm(end)}, and cannot leave again so soon"
        remedy = "Correct a registration, or delete a flight that is listed twice"
    else:
        fault = f"leaves as {leaving.label} at {hhmm(end)}, and cannot be back by {hhmm(coming.arrival)}"
        remedy = "If it arrives first, correct a time and link the flights"
    for turn, side in ((coming, "arrival"), (leaving, "departure")):
        if _is_guessed(turn, side):
            remedy = f"That {turn.label} is one aircraft is a guess, so unlink its flights"
    return f"{aircraft} {fault}. {remedy}."


def _is_guessed(turn: Turn, side: str) -> bool:
    """This flight has the registration only from the one that it is linked with."""
    return turn.pairing == INFERRED and not turn.registration_on(side)


def _still_has_it(case: Case, first: int, second: int) -> bool:
    """The first turn is still on its stand, or the aircraft cannot fly what lies between the two turns' flights.

    Between turns that are both on record only the stands count, since a swap of aircraft changes none.
    """
    if case.traffic.end[first] > case.traffic.start[second]:
        return True
    leaving = case.turns[first]
    coming = case.turns[second]
    is_in_doubt = any(turn.has_one_flight or turn.pairing == INFERRED for turn in (leaving, coming))
    if not is_in_doubt or (leaving.departure is None and coming.arrival is None):
        return False
    home = case.airport.code
    goes_to = leaving.destination if leaving.departure is not None else coming.origin
    comes_from = coming.origin if coming.arrival is not None else goes_to
    trip_km = sum(distance_km(*leg) or 0 for leg in pairwise((home, goes_to, comes_from, home)))
    last_seen = leaving.first_flight_time if leaving.departure is None else leaving.departure
    return coming.first_flight_time - last_seen < max(trip_km / _FASTEST_KM_MIN, _SHORTEST_TRIP_MIN)
