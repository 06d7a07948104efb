"""Taking a turn apart into its arrival and its departure, and making one of two."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name, with_case
from gateplanner.model.editing.tows import split
from gateplanner.model.errors import InputError
from gateplanner.model.flights import SIDES
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.turn import (
    AIRCRAFT_FIELDS,
    ARRIVAL_FIELDS,
    DEPARTURE_FIELDS,
    MANUAL,
    UNLINKED,
    FlightDetails,
    Turn,
    label_of,
    side_with_registration,
)
from gateplanner.model.stays import may_split, tow_times
from gateplanner.model.traffic import occupancy


class Link(NamedTuple):
    arrival: int
    departure: int
    """The rows of two turns that have one flight each."""
    pairing: str


def _without(turn: Turn, fields: tuple[str, ...]) -> Turn:
    return replace(turn, **{name: "" if isinstance(getattr(turn, name), str) else None for name in fields})  # type: ignore[arg-type]


def halves(case: Case, turn: Turn, taken: Iterable[str]) -> tuple[Turn, Turn]:
    """Its arrival and its departure, each with its own share of the stay. The second gets a name that is not taken."""
    rule = case.settings.tows
    if turn.arrival is None or turn.departure is None:
        raise InputError(f"{turn.label} has only one flight, so there is nothing to unlink.")
    room_min = turn.departure - turn.arrival - case.settings.buffer_min
    name = unused_name(f"{turn.id}-", taken)
    apart = replace(turn, pairing="", registration_side="", stay_min=None, before_link=())
    arrival = replace(_without(apart, DEPARTURE_FIELDS), registration=turn.registration_on("arrival"))
    departure = replace(_without(apart, ARRIVAL_FIELDS), id=name, registration=turn.registration_on("departure"))
    departure = replace(departure, carried_over=False)
    arrival, departure = _as_before_link(turn, 0, arrival), _as_before_link(turn, 1, departure)
    own_min = (arrival.own_gate_min("arrival") or 0, departure.own_gate_min("departure") or 0)
    most_min = room_min if all(own_min) and sum(own_min) <= room_min else max(room_min // 2, 1)
    return (
        _with_its_share(arrival, "arrival", most_min, rule.after_arrival_min),
        _with_its_share(departure, "departure", most_min, rule.before_departure_min),
    )


def _with_its_share(single: Turn, side: str, most_min: int, rule_min: int) -> Turn:
    own_min = single.own_gate_min(side)
    is_shortened = single.is_shortened(side) if own_min else most_min < rule_min
    return single.staying(min(most_min, own_min or rule_min)).marked_shortened(side, is_shortened)


def _as_before_link(turn: Turn, position: int, half: Turn) -> Turn:
    """Its first or second flight as that was before they were linked, but for what has been edited since."""
    if not turn.before_link:
        return half
    own = turn.before_link[position]
    side = SIDES[position]
    unedited = (name for name, value in _merged(*turn.before_link).items() if getattr(turn, name) == value)
    restored = replace(half, stay_min=own.stay_min, **{name: getattr(own, name) for name in unedited})
    return restored if turn.own_gate_min(side) else restored.marked_shortened(side, own.is_shortened)


def _details_of(turn: Turn, side: str) -> FlightDetails:
    return FlightDetails(
        turn.airline, turn.registration, turn.aircraft, turn.extra, turn.stay_min, turn.is_shortened(side)
    )


def _merged(arrival: FlightDetails, departure: FlightDetails) -> dict[str, Any]:
    """Where they differ, the arrival wins."""
    cells = dict(departure.extra)
    cells |= {header: value for header, value in arrival.extra if value or header not in cells}
    merged = {name: getattr(arrival, name) or getattr(departure, name) for name in AIRCRAFT_FIELDS}
    return merged | {"extra": tuple(cells.items())}


def unlink(scenario: Scenario, row: int, *, for_good: bool = True) -> Scenario:
    """The departure becomes the next turn of the schedule. Both keep their gate.

    Only a planner links again what is unlinked `for_good`.
    """
    case = scenario.case
    turn = case.turns[row]
    pairing = UNLINKED + turn.label if for_good else ""
    arrival, departure = (replace(half, pairing=pairing) for half in halves(case, turn, case.index))
    if turn.carried_over:
        arrival = _left_for_the_night(scenario, row, arrival, departure)
    links = tuple(
        replace(link, to_turn=departure.id) if link.to_turn == arrival.id else link for link in case.connections
    )
    turns = (*case.turns[:row], arrival, departure, *case.turns[row + 1 :])
    edited = with_case(scenario, case.with_schedule(turns=turns, connections=links))
    gates = edited.plan.gates.copy()
    published = edited.plan.published.copy()
    parks_as = PARKING if turn.carried_over and edited.plan.split[row] else ARRIVAL
    for new, old in ((gates, scenario.plan.gates), (published, scenario.plan.published)):
        new[row] = old[row, [ARRIVAL, parks_as, ARRIVAL]]
        new[row + 1] = old[row, DEPARTURE]
    pinned = edited.plan.pinned.copy()
    pinned[row + 1] = edited.plan.wholly_pinned[row]
    return replace(edited, plan=replace(edited.plan, gates=gates, published=published, pinned=pinned))


def _left_for_the_night(scenario: Scenario, row: int, arrival: Turn, departure: Turn) -> Turn:
    """The arrival of a turn that was carried over stays where it is, unless its departure needs the gate."""
    case = scenario.case
    overnight = replace(arrival, stay_min=None, tow_off_min=case.turns[row].tow_off_min)
    start, end = occupancy(overnight, case.clock)
    needed_at = occupancy(departure, case.clock)[0] - case.settings.buffer_min
    if scenario.plan.split[row] or end <= needed_at:
        return overnight
    return replace(overnight, stay_min=max(needed_at - start, 1), arrival_shortened=True)


def were_unlinked(arrival: Turn, departure: Turn) -> bool:
    """From each other, even if one has had another partner since. Only a planner links them again."""
    if arrival.pairing == departure.pairing:
        return arrival.pairing.startswith(UNLINKED)
    flights = arrival.arrival_flight, departure.departure_flight
    return all(flights) and UNLINKED + label_of(*flights) in (arrival.pairing, departure.pairing)


def may_be_one_aircraft(case: Case, arrival_row: int, departure_row: int) -> bool:
    """Of two turns with one flight each: their order, registrations and types do not rule it out."""
    arrival = case.turns[arrival_row]
    departure = case.turns[departure_row]
    in_order = arrival.first_flight_time < departure.first_flight_time
    same_type = case.airport.fleet.same_type(arrival.aircraft, departure.aircraft)
    return in_order and same_type and not registrations_differ(arrival, departure)


def registrations_differ(one: Turn, other: Turn) -> bool:
    return len({tail_key(one.registration), tail_key(other.registration)} - {""}) > 1


def joined_turn(arrival: Turn, departure: Turn, pairing: str) -> Turn:
    """The arrival of one turn and the departure of another. Where they differ on the aircraft, the first wins."""
    tails = arrival.registration_on("arrival"), departure.registration_on("departure")
    both = _details_of(arrival, "arrival"), _details_of(departure, "departure")
    return replace(
        arrival,
        **{name: getattr(departure, name) for name in DEPARTURE_FIELDS},
        **_merged(*both),
        before_link=both if pairing == MANUAL else (),
        stay_min=None,
        pairing=pairing,
        registration_side=side_with_registration(pairing, *tails),
    )


def link(scenario: Scenario, one: int, other: int) -> Scenario:
    """One turn of an arrival-only and a departure-only turn, at a pinned gate or else the arrival's.

    An aircraft that is pinned where it is parked stays there, and is towed to the departure's gate.
    """
    case = scenario.case
    first, second = (one, other) if case.turns[one].departure is None else (other, one)
    arrival = case.turns[first]
    departure = case.turns[second]
    if arrival.departure is not None or departure.arrival is not None:
        raise InputError("Select one turn with only an arrival and one with only a departure. Unlink others first.")
    plan = scenario.plan
    gates = plan.gates.copy()
    if plan.pinned[first] and plan.split[first]:
        if not plan.ungated[second]:
            gates[first, DEPARTURE] = gates[second, DEPARTURE]
    elif plan.pinned[first] and plan.pinned[second] and plan.gate[first] != plan.gate[second]:
        return _linked_by_a_tow(scenario, first, second)
    else:
        deciding = second if plan.pinned[second] or plan.gate[first] == UNGATED else first
        gates[first] = plan.gate[deciding]
    placed = replace(plan, gates=gates)
    if plan.pinned[second]:
        if placed.ungated[first]:
            raise InputError(f"{departure.label} is pinned. Unpin it, or give all parts of {arrival.label} a stand.")
        placed = placed.with_pins([first], True)
    return with_links(replace(scenario, plan=placed), [Link(first, second, MANUAL)])


def _linked_by_a_tow(scenario: Scenario, first: int, second: int) -> Scenario:
    """Of two turns that are pinned to different gates. A night stop waits at its own until it is towed across."""
    arrival = scenario.case.turns[first]
    linked = with_links(scenario, [Link(first, second, MANUAL)])
    case = linked.case
    row = case.index[arrival.id]
    _, tow_on = tow_times(case)
    if not (scenario.plan.pinned_in_part[first] and may_split(case)[row] and tow_on[row] >= case.first_midnight):
        both = f"{arrival.label} and {scenario.case.turns[second].label}"
        raise InputError(f"{both} are pinned to different gates. Unpin one of them.")
    towed = split(case, linked.plan, [row])
    gates = towed.gates.copy()
    gates[row, DEPARTURE] = scenario.plan.gates[second, DEPARTURE]
    return replace(linked, plan=replace(towed, gates=gates).with_pins([row], True))


def with_links(scenario: Scenario, links: Iterable[Link]) -> Scenario:
    """Each departure joins its arrival's turn, which keeps its gates. Connections and what was published follow."""
    case = scenario.case
    turns = dict(enumerate(case.turns))
    published = scenario.plan.published.copy()
    names = {}
    for first, second, pairing in links:
        departure = turns.pop(second)
        turns[first] = joined_turn(turns[first], departure, pairing)
        names[departure.id] = turns[first].id
        published[first, DEPARTURE] = published[second, DEPARTURE]
    connections = tuple(
        replace(old, from_turn=names.get(old.from_turn, old.from_turn), to_turn=names.get(old.to_turn, old.to_turn))
        for old in case.connections
    )
    joined = replace(scenario, plan=replace(scenario.plan, published=published))
    return with_case(joined, case.with_schedule(turns=tuple(turns.values()), connections=connections))
