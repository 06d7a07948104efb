"""Opening remote stands to all aircraft, in the rules that list the stands to use."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.stand_rule import StandRule, places_of
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.editing.edits import unused_name

PARKING_ONLY = "Parking only"


def with_stands_opened(airport: Airport, stands: Sequence[str], *, for_flights: bool) -> Airport:
    """Learned rules get the stands as learning would give them; the planner's own only where that is needed."""
    rules = []
    for rule in airport.rules:
        is_in_the_way = for_flights or rule.scope in ("parking", "aircraft")
        needs_them = rule.lists_allowed_places and (bool(rule.learned_as) or is_in_the_way)
        rules.append(_with_stands(rule, airport.terminal, stands) if needs_them else rule)
    airport = replace(airport, rules=tuple(rules))
    return airport if for_flights else _closed_to_flights(airport, stands)


def _closed_to_flights(airport: Airport, stands: Sequence[str]) -> Airport:
    """By the rule that was made for earlier stands, if that is still as it was made."""
    rules = list(airport.rules)
    parking_only = StandRule(PARKING_ONLY, "must not", places_of(airport.terminal, set(stands)))
    for row, rule in enumerate(rules):
        if rule == replace(parking_only, places=rule.places):
            rules[row] = _with_stands(rule, airport.terminal, stands)
            return replace(airport, rules=tuple(rules))
    taken = {rule.name for rule in airport.named_rules}
    name = unused_name(f"{PARKING_ONLY} ", taken) if PARKING_ONLY in taken else PARKING_ONLY
    return replace(airport, rules=(*rules, replace(parking_only, name=name)))


def _with_stands(rule: StandRule, terminal: Terminal, stands: Sequence[str]) -> StandRule:
    """A learned list is spelled anew, as learning spells it. The planner's own keeps its spelling, and grows."""
    listed = {terminal.names[gate] for gate in np.flatnonzero(terminal.gates_at(rule.places))}
    if listed.issuperset(stands):
        return rule
    if not rule.learned_as:
        return replace(rule, places=(*rule.places, *places_of(terminal, set(stands) - listed)))
    absent = (place for place in rule.places if not terminal.gates_at([place]).any())
    return replace(rule, places=(*places_of(terminal, listed.union(stands)), *absent))
