"""Which turn of the next day an aircraft that is still on its stand becomes."""

from dataclasses import replace

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.case import Case
from gateplanner.model.editing.known_links import first_departures
from gateplanner.model.editing.matching import match_side
from gateplanner.model.plan import DEPARTURE, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import ASTRAY, Turn, flight_key
from gateplanner.model.stays import stays_of

_SHORTEST_STOP_MIN = 25
_LONGEST_RETIMING_MIN = 180
_MORNING_ENDS_MIN = 12 * 60
"""A night-stopper is matched by inference only to a departure before this time of the new day."""


def match_standing(before: Scenario, standing: list[int], after: Scenario, midnight: int) -> dict[int, int]:
    """Old row -> the row of the new schedule that is the same aircraft: by its flights, or else as a night stop."""
    old_turns = [before.case.turns[row] for row in standing]
    matches: dict[int, int] = {}
    for side in ("arrival", "departure"):
        for row, position in match_side(old_turns, after.case.turns, side, by_name=False).items():
            if _arrives_again(old_turns[position], after.case.turns[row], midnight):
                continue
            if standing[position] not in matches and row not in matches.values():
                matches[standing[position]] = row

    offers = []
    departures = [row for row in first_departures(after.case) if after.case.turns[row].arrival is None]
    departures = [row for row in departures if after.case.turns[row].pairing != ASTRAY]
    for was in standing:
        if was not in matches and before.case.turns[was].departure is None:
            ranks = ((_night_stop_rank(before, was, after, row, midnight), row) for row in departures)
            offers += [(rank, was, row) for rank, row in ranks if rank is not None]
    for rank, was, row in sorted(offers):
        if was not in matches and row not in matches.values():
            is_sure = rank[0] == 0
            is_parked = before.plan.split[was]
            if (
                is_sure
                or is_parked
                or _may_leave_from(after.case, after.case.turns[row], int(before.plan.gates[was, DEPARTURE]))
            ):
                matches[was] = row
    return matches


def with_astray_marked(old: Case, new: Case) -> Case:
    """`new`, with `ASTRAY` on each aircraft that begins its day with a departure, although a guess had sent it away.

    Nobody knows where it stands, but it is none of the aircraft that the plan has parked.
    """
    in_order = (old.turns[was] for was in old.traffic.end.argsort(kind="stable"))
    last_seen = {tail_key(turn.registration): turn for turn in in_order}
    turns = list(new.turns)
    for row in first_departures(new):
        tail = tail_key(new.turns[row].registration)
        if tail and tail in last_seen and new.turns[row].arrival is None:
            turn = last_seen[tail]
            has_left = turn.departure is not None and turn.departure < new.first_midnight
            if has_left and not turn.registration_on("departure"):
                turns[row] = replace(turns[row], pairing=ASTRAY)
    return new.with_schedule(turns=tuple(turns))


def _arrives_again(old: Turn, new: Turn, midnight: int) -> bool:
    """Whether the new turn is a later visit, although it has the old one's flight number or registration."""
    if old.arrival is None or new.arrival is None:
        return False
    return new.arrival > max(old.arrival, midnight) + _LONGEST_RETIMING_MIN


def _night_stop_rank(before: Scenario, was: int, after: Scenario, row: int, midnight: int) -> tuple[int, int] | None:
    """The lower is the likelier: by registration, by gate, by habit, then first in, first out. None if impossible."""
    arrival = before.case.turns[was]
    departure = after.case.turns[row]
    assert arrival.arrival is not None and departure.departure is not None
    if departure.departure - arrival.arrival < _SHORTEST_STOP_MIN:
        return None
    order = departure.departure + arrival.arrival
    if arrival.registration and departure.registration:
        return (0, order) if tail_key(arrival.registration) == tail_key(departure.registration) else None
    same_type = after.case.airport.fleet.same_type(arrival.aircraft, departure.aircraft)
    gate = after.plan.gates[row, DEPARTURE]
    same_gate = gate == before.plan.gates[was, DEPARTURE]
    is_parked = before.plan.split[was]
    stands_there = same_gate and not is_parked
    may_get_there = stands_there or ((gate == UNGATED or is_parked) and _sizes_agree(before, was, after, row))
    if arrival.carrier.upper() != departure.carrier.upper() or not same_type or not may_get_there:
        return None
    if departure.departure > midnight + _MORNING_ENDS_MIN:
        return None
    links = after.case.airport.habits.links_from.get(flight_key(arrival.arrival_flight, arrival.carrier), ())
    is_usual = any(link.departure_flight == flight_key(departure.departure_flight, departure.carrier) for link in links)
    return (1 if same_gate else 2 if is_usual else 3, order)


def _sizes_agree(before: Scenario, was: int, after: Scenario, row: int) -> bool:
    """As far as they are known: the two turns' sizes, and that of the gate which the departure is given."""
    if not before.case.traffic.size_known[was]:
        return True
    size = before.case.traffic.size[was]
    gate = after.plan.gates[row, DEPARTURE]
    largest = "" if gate == UNGATED else after.case.terminal.gates[gate].size
    is_alike = size == after.case.traffic.size[row] or not after.case.traffic.size_known[row]
    return bool(is_alike and size <= SIZES.index(largest or SIZES[-1]))


def _may_leave_from(case: Case, departure: Turn, gate: int) -> bool:
    alone = Case(airport=case.airport, schedule=Schedule((departure,)))
    return not rulebook_of(stays_of(alone, Plan.empty(1))).forbidden[0, gate]
