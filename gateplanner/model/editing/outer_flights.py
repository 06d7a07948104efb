"""Flights before and after the days of a newer schedule. It says nothing of them, so they are not cancelled."""

from dataclasses import dataclass, replace
from datetime import timedelta

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.editing.linking import halves
from gateplanner.model.editing.matching import match_side
from gateplanner.model.editing.schedule_changes import ScheduleChange
from gateplanner.model.flights import SIDES
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import Connection, Turn, flight_times
from gateplanner.model.words import counted, some_of

_MOST_NAMED = 8


@dataclass(frozen=True)
class OuterFlights:
    turns: tuple[Turn, ...]
    """Under names that the newer schedule does not have."""
    connections: tuple[Connection, ...]
    """Theirs, by the old names."""

    @property
    def listed(self) -> list[ScheduleChange]:
        names = some_of((turn.label for turn in self.turns), _MOST_NAMED)
        detail = f"outside the days of the newer schedule: {names}"
        return [ScheduleChange("Kept", counted(len(self.turns), "turn"), detail)] if self.turns else []


def outer_flights(scenario: Scenario, newer: Case) -> OuterFlights:
    """`newer` is on the clock of the scenario."""
    old = scenario.case
    times = flight_times(newer.turns)
    days = _days(newer)
    old_days = _days(old) if old.turns else days
    span = range(min(times), max(times) + 1)
    matched = {side: set(match_side(old.turns, newer.turns, side).values()) for side in SIDES}
    turns = []
    kept = set()
    taken = set(newer.index)
    for was, turn in enumerate(old.turns):
        flights = {side: time for side in SIDES if (time := getattr(turn, side)) is not None}
        outer = [side for side, time in flights.items() if time not in days and was not in matched[side]]
        if not outer:
            continue
        is_whole = len(outer) == len(flights)
        was_one_row = not (turn.pairing or turn.has_one_flight)
        if was_one_row:  # such a file has whole turns, so only another day's can be out of its reach
            holds = is_whole and turn.first_flight_time in old_days
        elif is_whole:  # among the newer schedule's own stray flights, it would have been listed
            holds = not any(time in span for time in flights.values())
        else:
            holds = any(was in rows for rows in matched.values())
        if holds or scenario.plan.pinned[was]:
            part = turn if is_whole else _half(old, turn, arrives=outer == ["arrival"])
            turns.append(replace(part, id=unused_name(f"{turn.id}-", taken)))
            taken.add(turns[-1].id)
            kept |= {(side, turn.id) for side in outer}
    links = (link for link in old.connections if {("arrival", link.from_turn), ("departure", link.to_turn)} & kept)
    return OuterFlights(tuple(turns), tuple(links))


def _days(case: Case) -> range:
    busy = case.clock.busy_days(flight_times(case.turns))
    return range(case.clock.at(busy[0]), case.clock.at(busy[-1] + timedelta(1)))


def _half(case: Case, turn: Turn, *, arrives: bool) -> Turn:
    arrival, departure = halves(case, turn, ())
    return replace(arrival if arrives else departure, registration=turn.registration)
