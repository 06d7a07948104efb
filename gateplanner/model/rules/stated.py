"""The rules that a planner has stated, or accepted from the history."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Self

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.blocking import smallest_size_above
from gateplanner.model.airport.conditions import SUBJECTS, WEEKDAYS, Condition
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.caching import ByIdentity
from gateplanner.model.case import Case
from gateplanner.model.flights import SIDES, Side
from gateplanner.model.rules.rule import PairRule, StayPairs, StayRule
from gateplanner.model.stays import Stays


class StatedRule(StayRule):
    def __init__(self, statement: StandRule) -> None:
        self.statement = statement
        self.name = statement.name
        self.cost = None if statement.is_hard else statement.cost

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        return map(cls, case.airport.rules_in_force)

    def touches(self, case: Case) -> Bools:
        listed = case.terminal.gates_at(self.statement.places)
        return ~listed if self.statement.lists_allowed_places else listed

    def concerns(self, stays: Stays) -> Bools:
        """A parked aircraft meets the conditions if either of its flights does, at the time of its tow."""
        scope = self.statement.scope
        traffic = stays.case.traffic
        concerned = np.zeros(len(stays), bool)
        for side in SIDES:
            candidates = np.zeros(len(stays), bool)
            if scope in (side, "flight", "aircraft"):
                candidates |= stays.has_flight(side)
            if scope in ("parking", "aircraft"):
                turn_has_flight = traffic.arrives if side == "arrival" else traffic.departs
                candidates |= ~stays.has_passengers & turn_has_flight[stays.turn]
            for condition in self.statement.conditions if candidates.any() else ():
                candidates &= _meets(condition, stays, side)
            concerned |= candidates
        return concerned

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        demand = _demand(ByIdentity(self.statement), ByIdentity(stays.case.airport), bool(stays.has_passengers[stay]))
        return f"“{self.name}”: it {demand}"

    def describe(self, case: Case, gate: int) -> str:
        """Only where it names the gate, or each gate would list the rules of every airline that is elsewhere."""
        return "" if self.statement.lists_allowed_places else self.name


@lru_cache(256)
def _demand(statement: ByIdentity[StandRule], airport: ByIdentity[Airport], is_flight: bool) -> str:
    """A flight is not sent to stands that are only for parking.

    A drag asks for this at every gate that the rule forbids, and wording a long list of places is slow.
    """
    rule = statement.value
    terminal = airport.value.terminal
    if is_flight and rule.lists_allowed_places:
        is_open = ~_closed_to_flights(airport.value)
        places = tuple(place for place in rule.places if is_open[terminal.gates_at([place])].any())
        rule = replace(rule, places=places or rule.places)
    return rule.demand(terminal)


def _closed_to_flights(airport: Airport) -> Bools:
    """[gate]."""
    bans = (rule for rule in airport.rules_in_force if rule.mode == "must not" and not rule.conditions)
    return airport.terminal.gates_at(
        [place for rule in bans if rule.scope in ("flight", "aircraft") for place in rule.places]
    )


def _meets(condition: Condition, stays: Stays, side: Side) -> Bools:
    """[stay]."""
    if SUBJECTS[condition.subject].kind != "list":
        low, high = condition.range
        values = _numbers(condition.subject, stays, side)
        over_midnight = low > high
        meets = (values >= low) | (values <= high) if over_midnight else (values >= low) & (values <= high)
    elif condition.subject == "size":
        meets = np.isin(stays.size, [SIZES.index(letter) for letter in condition.values])
    elif condition.subject == "weekday":
        weekday = (_numbers("date", stays, side) - 1) % 7
        meets = np.isin(weekday, [WEEKDAYS.index(name) for name in condition.values])
    else:
        meets = stays.case.flights[side].among(condition.subject, condition.values, condition.column)[stays.turn]
    return np.asarray(meets != condition.negated)


def _numbers(subject: str, stays: Stays, side: Side) -> Floats | Ints:
    traffic = stays.case.traffic
    if subject in ("time", "date"):
        return _local_times(stays, side)[subject]
    of_turn = {"wingspan": traffic.wingspan_m, "length": traffic.length_m, "stay": traffic.end - traffic.start}
    return np.asarray(of_turn[subject])[stays.turn]


@lru_cache(len(SIDES))
def _local_times(stays: Stays, side: Side) -> dict[str, Ints]:
    """The minute of the day and the ordinal date at which each stay starts, or for departures ends."""
    times = [stays.case.clock.local(time) for time in (stays.start if side == "arrival" else stays.end).tolist()]
    return {
        "time": np.array([60 * time.hour + time.minute for time in times], np.int64),
        "date": np.array([time.toordinal() for time in times], np.int64),
    }


class SoftExclusion(PairRule):
    """Two stands that should not be in use at once. Hard exclusions are `Blocks`."""

    reads_move_times = False

    def __init__(self, statement: Exclusion) -> None:
        self.statement = statement
        self.name = statement.name
        self.cost = statement.cost

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        return (cls(rule) for rule in case.airport.exclusions if rule.enabled and not rule.is_hard)

    def links(self, case: Case) -> Ints:
        links = np.zeros((len(case.terminal.gates),) * 2, np.int8)
        gate = case.terminal.index[self.statement.gate]
        other = case.terminal.index[self.statement.other]
        links[gate, other] = 1
        links[other, gate] = 2
        return links

    def reach_min(self, case: Case) -> int:
        return 0

    def broken(self, pairs: StayPairs) -> Bools:
        gate = pairs.stays.case.terminal.index[self.statement.gate]
        size = pairs.stays.size[np.where(pairs.first_gate == gate, pairs.first, pairs.second)]
        return (pairs.separation_min < 0) & (size >= smallest_size_above(self.statement.above))

    def explain(self, pairs: StayPairs, row: int, stay: int) -> str:
        return f"“{self.name}”: it should not be there together with {pairs.other_label(row, stay)}"
