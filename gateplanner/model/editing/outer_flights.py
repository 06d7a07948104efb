"""Flights before and after the days of a newer schedule. It says nothing of them, so they are not cancelled."""

from dataclasses import dataclass, replace

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.editing.linking import halves
from gateplanner.model.editing.matching import match_side
from gateplanner.model.editing.schedule_changes import ScheduleChange
from gateplanner.model.flights import SIDES, Side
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
    """`newer` is on the clock of the scenario. There are none if it is about other days altogether."""
    old = scenario.case
    times = flight_times(newer.turns)
    days = old.clock.busy_period(times)
    old_days = old.clock.busy_period(flight_times(old.turns) or times)
    if days.start >= old_days.stop or days.stop <= old_days.start:
        return OuterFlights((), ())
    matched = {side: set(match_side(old.turns, newer.turns, side).values()) for side in SIDES}
    ends_at_midnight = max(times) < days.stop

    def is_outer(was: int, side: Side) -> bool:
        turn = old.turns[was]
        time = getattr(turn, side)
        if time is None or time in days or was in matched[side]:
            return False
        if time < days.start and scenario.plan.pinned[was]:  # it was carried over
            return True
        has_more_days = old_days.start < days.start if time < days.start else days.stop < old_days.stop
        if not (turn.pairing or turn.has_one_flight):  # it came as one row, and so goes as one
            return has_more_days and not any(one in days for one in flight_times([turn]))
        remains = turn.has_one_flight or was in matched["arrival"]
        return time < days.start or has_more_days or (ends_at_midnight and remains)

    turns = []
    kept = set()
    taken = set(newer.index)
    for was, turn in enumerate(old.turns):
        outer = [side for side in SIDES if is_outer(was, side)]
        if outer and (part := _part(old, turn, outer)):
            turns.append(replace(part, id=unused_name(f"{turn.id}-", taken)))
            taken.add(turns[-1].id)
            kept |= {(side, turn.id) for side in outer}
    links = (link for link in old.connections if {("arrival", link.from_turn), ("departure", link.to_turn)} & kept)
    return OuterFlights(tuple(turns), tuple(links))


def _part(case: Case, turn: Turn, sides: list[Side]) -> Turn | None:
    """The turn with only these flights. None for one flight without a number, which could not be matched again."""
    if turn.has_one_flight or len(sides) == len(SIDES):
        return turn
    if not getattr(turn, f"{sides[0]}_flight"):
        return None
    arrival, departure = halves(case, turn, ())
    stays_the_night = replace(arrival, stay_min=None)
    return replace(stays_the_night if sides == ["arrival"] else departure, registration=turn.registration)
