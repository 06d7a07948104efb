"""Keeping, through an update, what the planner has made of single flights: links, parking and longer stays.

A newer schedule knows nothing of these, and brings the flights as singles again.
"""

from collections.abc import Iterator
from dataclasses import replace

from gateplanner.model.case import Case
from gateplanner.model.editing.linking import Link, may_be_one_aircraft, with_links
from gateplanner.model.editing.matching import match_side
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import MANUAL
from gateplanner.model.scoring.short_stays import cut_short


def with_kept_stays(scenario: Scenario, newer: Case) -> Case:
    """`newer` is on the clock of the scenario."""
    old = scenario.case.turns
    arrivals, departures = (
        {row: was for row, was in match_side(old, newer.turns, side).items() if newer.turns[row].has_one_flight}
        for side in ("arrival", "departure")
    )
    is_short = cut_short(newer)
    turns = list(newer.turns)
    for row, was in (arrivals | departures).items():
        is_parked = scenario.plan.split[was] and old[was].stay_min is None
        is_lengthened = is_short[row] and (old[was].stay_min or 0) > (turns[row].stay_min or 0)
        if old[was].has_one_flight and (is_parked or is_lengthened):
            turns[row] = replace(turns[row], stay_min=old[was].stay_min)
    singles = Scenario(newer.with_schedule(turns=tuple(turns)), Plan.empty(len(turns)))
    return with_links(singles, _kept_links(scenario, newer, arrivals, departures)).case


def _kept_links(
    scenario: Scenario, newer: Case, arrivals: dict[int, int], departures: dict[int, int]
) -> Iterator[Link]:
    """Those made by hand, and those of towed turns, unless the flights can no longer be one aircraft's."""
    departure_rows = {was: row for row, was in departures.items()}
    for row, was in arrivals.items():
        pairing = scenario.case.turns[was].pairing
        if was in departure_rows and (pairing == MANUAL or (pairing and scenario.plan.split[was])):
            link = Link(row, departure_rows[was], pairing)
            if may_be_one_aircraft(newer, link.arrival, link.departure):
                yield link
