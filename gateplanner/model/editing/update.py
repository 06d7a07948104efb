"""Bringing in a newer schedule while keeping the gates and pins of the turns that are still in it."""

from dataclasses import replace

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import lost_tows_and_pins, unused_name, with_case
from gateplanner.model.editing.kept_stays import with_kept_stays
from gateplanner.model.editing.matching import match_side
from gateplanner.model.editing.outer_flights import outer_flights
from gateplanner.model.editing.schedule_changes import ScheduleChange, schedule_changes
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import (
    AIRCRAFT_FIELDS,
    ARRIVAL_FIELDS,
    DEPARTURE_FIELDS,
    EXCERPT,
    MANUAL,
    Connection,
    Turn,
    side_with_registration,
)


def update_schedule(scenario: Scenario, newer: Case) -> tuple[Scenario, list[ScheduleChange]]:
    """The scenario with the turns of `newer`, and what differs.

    A turn's gate follows its arrival. Connections, published gates and the details that `newer` leaves blank follow
    each flight, even onto another aircraft.
    """
    if not newer.turns:
        raise InputError("The newer schedule has no flights, so it would cancel them all. Choose another file.")
    case = scenario.case
    if newer.schedule.excerpt not in ("", case.schedule.excerpt):
        raise InputError(
            f"The newer schedule is part of a plan ({newer.schedule.excerpt}), so it would cancel the other flights. "
            "Choose a file with all of them."
        )
    on_clock = tuple(turn.on_clock(newer.clock, case.clock) for turn in newer.turns)
    schedule = replace(newer.schedule, turns=on_clock, closures=())
    newer = Case(airport=case.airport, schedule=schedule)
    outer = outer_flights(scenario, newer)
    newer = with_kept_stays(scenario, newer.with_schedule(turns=(*newer.turns, *outer.turns)))
    incoming = newer.turns
    arrivals, departures = (match_side(case.turns, incoming, side) for side in ("arrival", "departure"))
    claimed = set(arrivals.values())
    same_turn = {row: was for row, was in departures.items() if was not in claimed} | arrivals
    turns = []
    taken = set(case.index)
    for row, turn in enumerate(incoming):
        for matches, fields in (
            (arrivals, ARRIVAL_FIELDS),
            (departures, DEPARTURE_FIELDS),
            (same_turn, AIRCRAFT_FIELDS),
        ):
            blank = [name for name in fields if row in matches and getattr(turn, name) in ("", None)]
            turn = replace(turn, **{name: getattr(case.turns[matches[row]], name) for name in blank})
        for side, matches in (("arrival", arrivals), ("departure", departures)):
            is_from_the_file = incoming[row].own_gate_min(side) and not newer.schedule.has_guessed_stays
            if row in matches and not is_from_the_file:
                turn = turn.shortened_like(case.turns[matches[row]], side)
        if not turn.registration_side:
            turn = _with_registration_side(turn, case, arrivals.get(row), departures.get(row))
        if row in same_turn:
            old = case.turns[same_turn[row]]
            turn = replace(turn, carried_over=old.carried_over)
            if turn.pairing == MANUAL and arrivals.get(row) == departures.get(row):
                turn = replace(turn, before_link=turn.before_link or old.before_link)
            turn = replace(turn, id=old.id, extra=turn.extra or tuple(cell for cell in old.extra if cell[0] != EXCERPT))
        else:
            turn = replace(turn, id=unused_name(f"{turn.id}-", taken) if turn.id in taken else turn.id)
            taken.add(turn.id)
        turns.append(turn)
    differences = schedule_changes(case.turns, turns, {"arrival": arrivals, "departure": departures}, case.clock)

    sources = {case.turns[was].id: turns[row].id for row, was in arrivals.items()}
    targets = {case.turns[was].id: turns[row].id for row, was in departures.items()}
    links = _renamed(case.connections, sources, targets)
    if newer.connections:
        names = {turn.id: now.id for turn, now in zip(incoming, turns, strict=True)}
        links = _renamed(newer.connections, names, names)
        ends = {(link.from_turn, link.to_turn) for link in links}
        kept = _renamed(outer.connections, sources, targets)
        links += tuple(link for link in kept if (link.from_turn, link.to_turn) not in ends)
    updated = with_case(scenario, case.with_schedule(turns=tuple(turns), connections=links))
    updated = replace(updated, plan=_with_departures_followed(scenario.plan, updated, departures, same_turn))
    differences += [ScheduleChange("Changed", *loss) for loss in lost_tows_and_pins(scenario, updated)]
    for row, was in departures.items():
        is_gone = case.turns[was].id not in updated.case.index
        if is_gone and scenario.plan.wholly_pinned[was] and not updated.plan.pinned[row]:
            differences.append(ScheduleChange("Changed", case.turns[was].label, f"loses its pin in {turns[row].label}"))
    return updated, [*differences, *outer.listed]


def _with_registration_side(turn: Turn, old: Case, arrival_was: int | None, departure_was: int | None) -> Turn:
    """From the old rows of its two flights."""
    arriving = "" if arrival_was is None else old.turns[arrival_was].registration_on("arrival")
    departing = "" if departure_was is None else old.turns[departure_was].registration_on("departure")
    own = (tail if tail == turn.registration else "" for tail in (arriving, departing))
    return replace(turn, registration_side=side_with_registration(turn.pairing, *own))


def _with_departures_followed(
    old: Plan, updated: Scenario, departures: dict[int, int], same_turn: dict[int, int]
) -> Plan:
    """A departure that has left its turn keeps what was published; and its gate and pin, if it is now on its own."""
    plan = updated.plan
    gates = plan.gates.copy()
    pinned = plan.pinned.copy()
    published = plan.published.copy()
    for row, turn in enumerate(updated.case.turns):
        was = departures.get(row)
        if turn.departure is not None and was != same_turn.get(row):
            published[row, DEPARTURE] = UNGATED if was is None else old.published[was, DEPARTURE]
        if turn.departure is None:
            published[row, DEPARTURE] = published[row, ARRIVAL]
        if turn.arrival is None and was is not None and not plan.split[row]:
            gates[row] = old.gates[was, DEPARTURE]
            pinned[row] = old.wholly_pinned[was]
            published[row] = old.published[was, DEPARTURE]
    return replace(plan, gates=gates, pinned=pinned, published=published)


def _renamed(links: tuple[Connection, ...], sources: dict[str, str], targets: dict[str, str]) -> tuple[Connection, ...]:
    """Those whose two flights are still there."""
    return tuple(
        Connection(sources[link.from_turn], targets[link.to_turn], link.passengers)
        for link in links
        if link.from_turn in sources and link.to_turn in targets
    )
