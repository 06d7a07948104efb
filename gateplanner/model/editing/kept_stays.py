"""Keeping a plan's turns through an update, wherever the newer schedule can only guess at them.

An import infers links for all flights together, so one cancellation can change many of them. Nor does it know what the
planner has linked, unlinked or parked, or how long a single flight is to hold its gate.
"""

from dataclasses import replace

from gateplanner.model.case import Case
from gateplanner.model.editing.linking import Link, halves, may_be_one_aircraft, were_unlinked, with_links
from gateplanner.model.editing.matching import match_side
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import AIRCRAFT_FIELDS, INFERRED, MANUAL, SHORTENED_FIELDS, UNLINKED, Turn
from gateplanner.model.stays import rule_gate_min
from gateplanner.model.traffic import occupancy

_SHORTEST_STAY_MIN = 15
_MOST_GROWTH_MIN = 180
"""A link that is neither manual nor towed ends when its stay falls under the first, or grows by over the second.

A night at the gate ends when it grows by over the second too.
"""


def with_kept_stays(scenario: Scenario, newer: Case) -> Case:
    """`newer` is on the clock of the scenario."""
    newer = _without_other_guesses(scenario, newer)
    old = scenario.case.turns
    arrivals, departures = (
        {row: was for row, was in match_side(old, newer.turns, side).items() if newer.turns[row].has_one_flight}
        for side in ("arrival", "departure")
    )
    turns = list(newer.turns)
    for row, was in (arrivals | departures).items():
        if _stay_holds(scenario, was, turns[row], newer.schedule.has_guessed_stays):
            turns[row] = replace(turns[row], stay_min=old[was].stay_min)
        if old[was].pairing.startswith(UNLINKED):
            turns[row] = replace(turns[row], pairing=old[was].pairing)
        if old[was].before_link:
            turns[row] = _with_own_details(turns[row], halves(scenario.case, old[was], ())[row in departures])
            own = old[was].before_link[row in departures]
            if newer.schedule.has_guessed_stays and own.stay_min and not own.is_shortened:
                turns[row] = turns[row].staying(own.stay_min)

    departure_rows = {was: row for row, was in departures.items()}
    links = [
        Link(row, departure_rows[was], old[was].pairing)
        for row, was in arrivals.items()
        if was in departure_rows
        and (
            may_be_one_aircraft(newer, row, departure_rows[was])
            or _was_overruled(scenario.case, old[was], turns[row], turns[departure_rows[was]])
        )
        and _link_holds(scenario, was, turns[row], turns[departure_rows[was]])
    ]
    return with_links(Scenario(newer.with_schedule(turns=tuple(turns)), Plan.empty(len(turns))), links).case


def _stay_holds(scenario: Scenario, was: int, single: Turn, is_guessed: bool) -> bool:
    """Whether a flight on its own keeps its old turn's minutes on the stand, or its night there."""
    case = scenario.case
    old = case.turns[was]
    if not old.has_one_flight:
        return False
    if old.stay_min:
        return is_guessed
    start, end = occupancy(replace(single, stay_min=None), case.clock)
    growth_min = (end - start) - (case.traffic.end[was] - case.traffic.start[was])
    return bool(scenario.plan.split[was] or (is_guessed and growth_min <= _MOST_GROWTH_MIN))


def _link_holds(scenario: Scenario, was: int, arriving: Turn, departing: Turn) -> bool:
    """Whether the two flights of an old turn, as these new turns have them, still belong together."""
    old = scenario.case.turns[was]
    if not old.pairing or old.arrival is None or old.departure is None:
        return False
    assert arriving.arrival is not None and departing.departure is not None
    minutes = departing.departure - arriving.arrival
    if old.pairing == MANUAL or scenario.plan.split[was]:
        return minutes > 0
    before = old.departure - old.arrival
    return min(before, _SHORTEST_STAY_MIN) <= minutes <= before + _MOST_GROWTH_MIN


def _with_own_details(single: Turn, known: Turn) -> Turn:
    """What the newer schedule leaves blank comes from the flight itself, and not from the one it is linked with."""
    return replace(
        single, **{name: getattr(single, name) or getattr(known, name) for name in (*AIRCRAFT_FIELDS, "extra")}
    )


def _was_overruled(case: Case, old: Turn, arriving: Turn, departing: Turn) -> bool:
    """A planner linked the two flights although they said just this of their aircraft."""
    return bool(old.before_link) and all(
        getattr(new, name) in (getattr(said, name), getattr(edited, name))
        for new, said, edited in zip((arriving, departing), old.before_link, halves(case, old, ()), strict=True)
        for name in AIRCRAFT_FIELDS
    )


def _without_other_guesses(scenario: Scenario, newer: Case) -> Case:
    """Inferred turns are taken apart where they go against the plan, and so are any that the planner has unlinked."""
    old = scenario.case.turns
    arrivals, departures = (match_side(old, newer.turns, side) for side in ("arrival", "departure"))
    sources = [(arrivals.get(row), departures.get(row)) for row in range(len(newer.turns))]
    known = [[old[was] for was in both if was is not None] for both in sources]
    is_loose = [
        turn.has_one_flight or _is_mere_guess(turn, ones) or (len(ones) == 2 and were_unlinked(*ones))
        for turn, ones in zip(newer.turns, known, strict=True)
    ]
    arriving, departing = (
        {was: newer.turns[row] for row, was in side.items() if is_loose[row]} for side in (arrivals, departures)
    )
    linked = {was for was in arriving.keys() & departing if _link_holds(scenario, was, arriving[was], departing[was])}
    turns = []
    taken = set(newer.index)
    renamed: dict[str, str] = {}
    for row, turn in enumerate(newer.turns):
        both = sources[row]
        were_singles = [one.has_one_flight for one in known[row]] == [True, True]
        goes_against = both[0] != both[1] and (were_singles or not linked.isdisjoint(both))
        if turn.has_one_flight or not (is_loose[row] and goes_against):
            turns.append(turn)
            continue
        parts = halves(newer, turn, taken)
        renamed[turn.id] = parts[1].id
        taken.add(parts[1].id)
        is_guess = _is_mere_guess(turn, known[row])
        for part, was in zip(parts, both, strict=True):
            if was is not None:
                turns.append(_as_before(part, old[was], is_guess=is_guess))
            else:
                turns.append(_as_added(newer, row, part, known[row][0]))
    connections = (replace(one, to_turn=renamed.get(one.to_turn, one.to_turn)) for one in newer.connections)
    return newer.with_schedule(turns=tuple(turns), connections=tuple(connections))


def _is_mere_guess(turn: Turn, known: list[Turn]) -> bool:
    """Its link is inferred, and it says nothing of the aircraft that the old turns of its flights did not.

    What they left blank is no news if one of its flights is new, and so may have brought it.
    """
    values = {name: {"", *(getattr(one, name) for one in known)} for name in AIRCRAFT_FIELDS}
    has_new_flight = len(known) == 1
    return turn.pairing == INFERRED and all(
        getattr(turn, name) in said or (has_new_flight and said == {""}) for name, said in values.items()
    )


def _as_added(newer: Case, row: int, half: Turn, other: Turn) -> Turn:
    """A new flight gets the tow rule's time, and its turn's registration unless that is the `other` flight's."""
    after, before = rule_gate_min(newer)
    registration = newer.turns[row].registration
    return replace(
        half,
        stay_min=int((before if half.arrival is None else after)[row]),
        registration="" if registration == other.registration else registration,
    )


def _as_before(half: Turn, old: Turn, *, is_guess: bool) -> Turn:
    """With its old stay; and after a mere guess, without what it took from the flight that it was linked with."""
    if is_guess:
        half = replace(half, **{name: getattr(old, name) for name in (*AIRCRAFT_FIELDS, "extra")})
    if not old.has_one_flight:
        return half
    return replace(half, stay_min=old.stay_min, **{name: getattr(old, name) for name in SHORTENED_FIELDS.values()})
