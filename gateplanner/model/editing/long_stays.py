"""Making whole stays of assumed tows: which of them are one aircraft, and how long it is parked between its flights."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import with_turns
from gateplanner.model.editing.linking import Link, may_be_one_aircraft, were_unlinked, with_links
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.turn import ASTRAY, INFERRED, REGISTRATION, TOW_FIELDS
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.short_stays import cut_short, tow_rule_min
from gateplanner.model.stays import may_split, stays_of


def open_assumed_tows(scenario: Scenario) -> Bools:
    """[turn]: those that are not wholly pinned, frozen or split already."""
    return assumed_tows(scenario.case) & scenario.unfrozen & ~scenario.plan.wholly_pinned & ~scenario.plan.split


def quick_turns(scenario: Scenario) -> list[Link]:
    """The assumed tows of aircraft that stay too briefly to be towed.

    Not where no stand may take both flights, since it must then be towed all the same.
    """
    links = same_aircraft(scenario.case, open_assumed_tows(scenario))
    trial = with_links(scenario, links)
    stays = stays_of(trial.case, trial.plan)
    has_a_stand = ~rulebook_of(stays).forbidden[stays.index[:, ARRIVAL]].all(1)
    is_quick = has_a_stand & ~may_split(trial.case)
    return [link for link in links if is_quick[trial.case.index[scenario.case.turns[link.arrival].id]]]


def link_quick_turns(scenario: Scenario, quick: Sequence[Link]) -> Scenario:
    """Each becomes one turn at its arrival's gate, or else its departure's."""
    gates = scenario.plan.gates.copy()
    for link in quick:
        if gates[link.arrival, ARRIVAL] == UNGATED:
            gates[link.arrival] = gates[link.departure]
    return with_links(replace(scenario, plan=scenario.plan.with_gates(gates)), quick) if quick else scenario


def same_aircraft(case: Case, among: Bools) -> list[Link]:
    """Of these turns with one flight: by registration, and then first in, first out within an airline and a size.

    Two flights that a planner has unlinked stay apart.
    """
    links = same_registration(case, among)
    taken = {row for link in links for row in (link.arrival, link.departure)}
    by_fleet = defaultdict(list)
    for row in _in_order(case, among):
        if row not in taken and case.turns[row].pairing != ASTRAY:
            by_fleet[case.turns[row].carrier.upper(), case.traffic.size[row]].append(row)
    links = [link for link in links if not were_unlinked(case.turns[link.arrival], case.turns[link.departure])]
    return links + [link for group in by_fleet.values() for link in _first_in_first_out(case, group)]


def same_registration(case: Case, among: Bools) -> list[Link]:
    """Of these turns with one flight. Stays of one registration may overlap, as after lengthening."""
    traffic = case.traffic
    by_tail = defaultdict(list)
    for row in _in_order(case, among):
        if tail := tail_key(case.turns[row].registration):
            by_tail[tail].append(row)
    return [
        Link(first, second, REGISTRATION)
        for group in by_tail.values()
        for first, second in pairwise(group)
        if traffic.arrives[first] and traffic.departs[second] and _may_leave_as(case, first, second, -DAY_MIN)
    ]


def _in_order(case: Case, among: Bools) -> list[int]:
    return sorted(np.flatnonzero(among).tolist(), key=lambda row: case.turns[row].first_flight_time)


def _first_in_first_out(case: Case, rows: Sequence[int]) -> Iterator[Link]:
    waiting: list[int] = []
    for row in rows:
        if case.traffic.arrives[row]:
            recent = (one for one in waiting if case.traffic.start[row] - case.traffic.end[one] <= DAY_MIN)
            waiting = [*recent, row]
            continue
        candidates = (one for one in waiting if not were_unlinked(case.turns[one], case.turns[row]))
        if (arrival := next((one for one in candidates if _may_leave_as(case, one, row, 0)), None)) is not None:
            waiting.remove(arrival)
            yield Link(arrival, row, INFERRED)


def _may_leave_as(case: Case, arrival_row: int, departure_row: int, least_away_min: int) -> bool:
    """Nothing says that they are two aircraft."""
    away_min = case.traffic.start[departure_row] - case.traffic.end[arrival_row]
    return least_away_min <= away_min <= DAY_MIN and may_be_one_aircraft(case, arrival_row, departure_row)


def with_long_stays(scenario: Scenario, links: Sequence[Link], singles: Sequence[int]) -> Scenario:
    """The links become one turn each, and the singles stay overnight. Flights keep their gates.

    Those that are long enough are split for towing, and their parking has no stand yet.
    """
    case = scenario.case
    gates = scenario.plan.gates.copy()
    turns = list(case.turns)
    was_shortened = (case.traffic.end - case.traffic.start < tow_rule_min(case)) & ~cut_short(case)
    for row in (*singles, *(row for link in links for row in (link.arrival, link.departure))):
        if was_shortened[row]:  # for the next aircraft at its gate, which still needs that time
            side = "arrival" if case.traffic.arrives[row] else "departure"
            own_time: dict[str, Any] = {TOW_FIELDS[side]: turns[row].stay_min}
            turns[row] = replace(turns[row], **own_time)
    for row in singles:
        turns[row] = replace(turns[row], stay_min=None)
    linked = with_links(with_turns(scenario, turns), links)

    for link in links:
        gates[link.arrival, DEPARTURE] = gates[link.departure, DEPARTURE]
    old_rows = np.array([*(link.arrival for link in links), *singles], np.int64)
    rows = np.array([linked.case.index[case.turns[row].id] for row in old_rows], np.int64)
    parks = may_split(linked.case)[rows]
    gates[old_rows, PARKING] = UNGATED
    towed = replace(scenario.plan, gates=gates).rows(old_rows[parks])
    towed = replace(towed, split=np.ones(len(towed), bool), published=linked.plan.published[rows[parks]])
    return replace(linked, plan=linked.plan.with_rows(rows[parks], towed))
