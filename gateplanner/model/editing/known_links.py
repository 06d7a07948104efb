"""Correcting the next day's pairings by what is known of the aircraft that are on a stand already."""

from itertools import product

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.editing.linking import Link, unlink, with_links
from gateplanner.model.editing.matching import match_side
from gateplanner.model.flights import SIDES
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.turn import INFERRED, Turn


def with_known_links(old_turns: list[Turn], after: Scenario) -> Scenario:
    """The new schedule alone can only guess at the flights around midnight, and the day before has planned them."""
    matches = _matches(old_turns, after.case)
    for row in sorted(_awaited(old_turns, after) | _paired_otherwise(old_turns, after.case, matches), reverse=True):
        after = unlink(after, row, for_good=False)
        for half, old_rows in zip((row, row + 1), matches, strict=True):
            if row in old_rows:  # the type that the turn had may be the other flight's
                after = change_turn(after, half, aircraft=old_turns[old_rows[row]].aircraft)
    return _with_old_links(old_turns, after)


def _with_old_links(old_turns: list[Turn], after: Scenario) -> Scenario:
    """The two flights of an old turn become one turn again."""
    turns = after.case.turns
    arrivals, departures = (
        {was: row for row, was in side.items() if turns[row].has_one_flight} for side in _matches(old_turns, after.case)
    )
    links = [Link(row, departures[was], old_turns[was].pairing) for was, row in arrivals.items() if was in departures]
    links = [link for link in links if turns[link.arrival].first_flight_time < turns[link.departure].first_flight_time]
    return with_links(after, links) if links else after


def _matches(old_turns: list[Turn], case: Case) -> list[dict[int, int]]:
    """For the arrivals and the departures: new row -> position in `old_turns`."""
    return [match_side(old_turns, case.turns, side, by_name=False) for side in SIDES]


def _awaited(old_turns: list[Turn], after: Scenario) -> set[int]:
    """Inferred turns whose departure has the registration of a night stop."""
    waiting = {tail_key(turn.registration) for turn in old_turns if turn.departure is None} - {""}
    turns = after.case.turns
    guesses = (row for row in first_departures(after.case) if turns[row].registration_side == "departure")
    return {row for row in guesses if tail_key(turns[row].registration) in waiting and not after.plan.pinned[row]}


def _paired_otherwise(old_turns: list[Turn], case: Case, matches: list[dict[int, int]]) -> set[int]:
    """Guesses that go against an old turn; and any turn whose departure would else be there twice."""
    arrivals, departures = matches
    rows = set()
    for row, turn in enumerate(case.turns):
        came_as = arrivals.get(row)
        leaves_as = departures.get(row)
        if turn.has_one_flight or came_as == leaves_as:
            continue
        is_planned = leaves_as is not None or came_as in departures.values()
        is_twice = came_as is not None and leaves_as is not None and _arrived_unseen(old_turns, leaves_as, arrivals)
        if is_twice or (is_planned and turn.pairing == INFERRED):
            rows.add(row)
    return rows


def _arrived_unseen(old_turns: list[Turn], was: int, arrivals: dict[int, int]) -> bool:
    """It has an arrival, which the new schedule does not mention."""
    return old_turns[was].arrival is not None and was not in arrivals.values()


def first_departures(case: Case) -> list[int]:
    """The rows of those that a night stop may make: their aircraft, if it is known, has no earlier flight."""
    first: dict[str, int] = {}
    for turn, side in product(case.turns, SIDES):
        time = getattr(turn, side)
        if time is not None and (tail := tail_key(turn.registration_on(side))):
            first[tail] = min(first.get(tail, time), time)
    return [
        row
        for row, turn in enumerate(case.turns)
        if turn.departure is not None and first.get(tail_key(turn.registration), turn.departure) == turn.departure
    ]
