"""What a case leaves open, and what is assumed in its place."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.blocking import NEVER
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.flights import SIDES, Side
from gateplanner.model.rules.own_terminal import gates_of_terminal
from gateplanner.model.schedule.turn import sector_label
from gateplanner.model.scoring.map_notices import map_notices
from gateplanner.model.words import counted, some_of

_DENSEST_CABIN = 2.0
"""Not even the densest cabins have this many times a type's typical seats."""


def notices_by_topic(case: Case) -> dict[str, list[str]]:
    """Each topic says what is to be checked."""
    return {
        "Only part of a plan": [*part_of_a_plan(case)],
        "Unknown aircraft types": [*_unknown_aircraft(case)],
        "Arrival and departure types": [
            *_unmatched_sectors(case, "arrival", case.traffic.arrives),
            *_unmatched_sectors(case, "departure", case.traffic.departs),
        ],
        "Unknown gates or piers": [*_unknown_places(case)],
        "Unknown terminals": [*_unknown_terminals(case)],
        "Flights of unknown sector": [*_unknown_airports(case)],
        "New airlines": [*_unseen_airlines(case)],
        "Too many passengers": [*_impossible_passengers(case)],
        "Repeated connections": [*_repeated_connections(case)],
        "The map and its walks": [*map_notices(case.airport)],
    }


def part_of_a_plan(case: Case) -> Iterator[str]:
    if excerpt := case.schedule.excerpt:
        yield f"The schedule is part of a plan ({excerpt}), so stands in use may look free. Open the whole plan."


def _unknown_aircraft(case: Case) -> Iterator[str]:
    traffic = case.traffic
    size_matters = _size_matters(case)
    by_code: dict[str, list[int]] = defaultdict(list)
    for turn in np.flatnonzero(~traffic.type_known).tolist():
        by_code[case.turns[turn].aircraft].append(turn)
    for code, rows in by_code.items():
        assumed = f"; {_assumed_sizes(case, rows)}, which may not be true" if size_matters else ""
        turns = counted(len(rows), "turn")
        if code:
            yield f"Aircraft type '{code}' is unknown ({turns}){assumed}. Add it to the aircraft types."
        elif size_matters:
            yield f"The aircraft type is missing for {turns}{assumed}. Give their types, or set their usual sizes."


def _assumed_sizes(case: Case, rows: list[int]) -> str:
    others = [row for row in rows if not case.traffic.size_known[row]]
    if not others:
        return "the usual size of each flight is assumed"
    size = SIZES[case.traffic.size[others[0]]]
    if len(others) == len(rows):
        return f"size {size} is assumed"
    return f"size {size} is assumed for {len(others):,} and the usual size of their flights for the rest"


def _unmatched_sectors(case: Case, side: Side, moves: Bools) -> Iterator[str]:
    """`moves` marks the turns that have a flight on this side."""
    labels = [*map(sector_label, case.flights[side].sectors)]
    lists = {gate.name: {*map(sector_label, getattr(gate, f"{side}_types"))} for gate in case.terminal.gates}
    blank = sum(not label for label, has_flight in zip(labels, moves, strict=True) if has_flight)
    if blank and any(lists.values()):
        yield f"The {side} type is missing for {counted(blank, 'turn')}, so any gate takes them."
    if any(labels):
        expected = {*labels, "D", "I"}
        for name, listed in lists.items():
            if listed and not listed & expected:
                yield f"Gate {name} takes only {side}s of type {', '.join(sorted(listed))}, and no turn is one."


def _size_matters(case: Case) -> bool:
    blocks_from = case.airport.blocking.blocks_from
    return case.terminal.has_size_limits or bool(((blocks_from > 0) & (blocks_from < NEVER)).any())


def _unknown_places(case: Case) -> Iterator[str]:
    airport = case.airport
    named = [("A preference", preference.places) for preference in airport.preferences]
    named += [(f"The rule “{rule.name}”", rule.places) for rule in airport.rules_in_force]
    named += [("A standing closure", closure.places) for closure in airport.standing_closures]
    for owner, place in dict.fromkeys((owner, place) for owner, places in named for place in places):
        if not case.terminal.gates_at([place]).any():
            yield f"{owner} names '{place}', which is neither a gate nor a pier. Correct the name."


def _unknown_terminals(case: Case) -> Iterator[str]:
    labels = dict.fromkeys(label for side in SIDES for label in case.flights[side].column("terminal").values)
    for label in filter(None, labels):
        if not gates_of_terminal(case.terminal, label).any():
            yield (
                f"The schedule names terminal '{label}', which no gate has as its terminal or pier, so those flights "
                "are not kept to it. Give its gates that terminal."
            )


def _unknown_airports(case: Case) -> Iterator[str]:
    """Only where a rule asks about sectors."""
    if not case.airport.conditions_about("sector"):
        return
    others = []
    for side, moves in zip(SIDES, (case.traffic.arrives, case.traffic.departs), strict=True):
        airports = case.flights[side].column("airport")
        unlabelled = moves & ~case.flights[side].column("sector").where(bool)
        others += [airports.values[code] or "no airport given" for code in airports.codes[unlabelled]]
    if others:
        yield (
            f"The sector of {counted(len(others), 'flight')} is not known ({some_of(others)}), so rules about sectors "
            "pass them by. Give their arrival or departure types, or list the airports under a sector."
        )


def _unseen_airlines(case: Case) -> Iterator[str]:
    known = set(case.airport.learned.airlines)
    if not known:
        return
    for condition in case.airport.conditions_about("airline"):
        if not condition.negated:
            known.update(map(str.upper, condition.values))
    for airline, count in Counter(turn.carrier.upper() for turn in case.turns).items():
        if airline and airline not in known:
            yield (
                f"Airline {airline} ({counted(count, 'turn')}) was not in the history, so only the rules for all "
                "flights and for new airlines place it. Add a rule if it has stands of its own."
            )


def _impossible_passengers(case: Case) -> Iterator[str]:
    traffic = case.traffic
    connecting = np.bincount(traffic.connection_from, traffic.connection_pax, len(case.turns))
    kinds = {code: case.airport.fleet.find(code) for code in {turn.aircraft for turn in case.turns}}
    seats = np.array([kind.typical_seats if (kind := kinds[turn.aircraft]) else np.inf for turn in case.turns])
    checks = (
        (
            "More passengers leave the airport or connect than arrive",
            traffic.terminating + connecting > traffic.arriving,
        ),
        (
            "More passengers than the aircraft has seats",
            np.maximum(traffic.arriving, traffic.departing) > _DENSEST_CABIN * seats,
        ),
    )
    for problem, turns in checks:
        if turns.any():
            names = some_of(case.turns[row].label for row in np.flatnonzero(turns))
            yield f"{problem}: {names}. Correct their counts, types or connections."


def _repeated_connections(case: Case) -> Iterator[str]:
    traffic = case.traffic
    keys, counts = np.unique(traffic.connection_from * len(case.turns) + traffic.connection_to, return_counts=True)
    if (counts > 1).any():
        ends = (divmod(key, len(case.turns)) for key in keys[counts > 1].tolist())
        names = some_of(f"{case.turns[source].label} to {case.turns[target].label}" for source, target in ends)
        yield f"A connection is listed more than once, and each row counts: {names}. Delete the rows that repeat."
