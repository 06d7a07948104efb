"""Starting the next period at the same airport, with the aircraft that are still on their stands."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name, with_airport
from gateplanner.model.editing.linking import joined_turn
from gateplanner.model.editing.matching import match_side
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.plan import DEPARTURE, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import INFERRED, Turn, flight_key
from gateplanner.model.stays import stays_of
from gateplanner.model.words import counted

_STRAY_SHARE = 0.25
_SHORTEST_STOP_MIN = 25
_LONGEST_RETIMING_MIN = 180
_MORNING_ENDS_MIN = 12 * 60
"""A night-stopper is matched by inference only to a departure before this time of the new day."""


@dataclass(frozen=True)
class CarriedOver:
    scenario: Scenario
    linked: int
    """Aircraft that became one turn with a flight of the new schedule."""
    alone: int
    """Those for which it has no flight, and which hold their stand as they did before."""

    @property
    def note(self) -> str:
        if not self.linked + self.alone:
            return ""
        without = f" The new schedule has no departure for {self.alone:,} of them." if self.alone else ""
        aircraft = counted(self.linked + self.alone, "aircraft", "aircraft")
        return f"Carried over {aircraft} still on a stand, pinned there.{without}"


def starts_later(before: Sequence[Turn], after: Sequence[Turn], clock: Clock) -> bool:
    """Whether a schedule is for a later period than another, and not a newer version of the same one.

    A few movements across midnight make no difference.
    """
    if not before or not after:
        return False
    last = np.quantile(_move_times(before), 1 - _STRAY_SHARE, method="lower")
    first = np.quantile(_move_times(after), _STRAY_SHARE, method="higher")
    return clock.day(last) < clock.day(first)


def _move_times(turns: Sequence[Turn]) -> list[int]:
    return [time for turn in turns for time in (turn.arrival, turn.departure) if time is not None]


def next_day(before: Scenario, after: Scenario) -> CarriedOver:
    """`after`, with the aircraft and the closures of `before` that last into it. Both are at `after`'s airport."""
    before = with_airport(before, after.case.airport)
    old = before.case
    new = after.case
    if not starts_later(old.turns, new.turns, new.clock):
        return CarriedOver(after, 0, 0)
    midnight = _first_midnight(new)
    lasting = (old.traffic.end + old.settings.buffer_min > midnight) & ~before.plan.ungated
    standing = np.flatnonzero(lasting & (old.traffic.start < midnight + DAY_MIN)).tolist()
    matches = _matches(before, standing, after, midnight)

    alone = [was for was in standing if was not in matches]
    rows = matches | {was: len(new.turns) + number for number, was in enumerate(alone)}

    turns = list(new.turns)
    for was, row in matches.items():
        turns[row] = _continued(old.turns[was], turns[row])
    for turn in (old.turns[was] for was in alone):
        taken = {other.id for other in turns}
        turns.append(replace(turn, id=unused_name(f"{turn.id}-", taken)) if turn.id in taken else turn)

    closures = (closure for closure in old.closures if closure.end > midnight and closure not in new.closures)
    case = new.with_schedule(turns=tuple(turns), closures=(*new.closures, *closures))
    plan = _with_aircraft_pinned(Plan.stacked([after.plan, Plan.empty(len(alone))]), before, rows)
    return CarriedOver(replace(after, case=case, plan=consistent_plan(case, plan)), len(matches), len(alone))


def _with_aircraft_pinned(plan: Plan, before: Scenario, rows: dict[int, int]) -> Plan:
    """`rows` is old row -> row of `plan`. A departure that only the new schedule has keeps its published gate."""
    carried = before.plan.rows(np.array(list(rows), np.int64))
    published = carried.published.copy()
    for position, (was, row) in enumerate(rows.items()):
        if before.case.turns[was].departure is None and plan.published[row, DEPARTURE] != UNGATED:
            published[position, DEPARTURE] = plan.published[row, DEPARTURE]
    carried = replace(carried, pinned=np.ones(len(rows), bool), published=published)
    return plan.with_rows(np.array(list(rows.values()), np.int64), carried)


def _first_midnight(case: Case) -> int:
    """Of the first day that has more than a few stray movements."""
    counts = Counter(map(case.clock.day, _move_times(case.turns)))
    busiest = max(counts.values())
    return case.clock.at(min(day for day, count in counts.items() if count >= _STRAY_SHARE * busiest))


def _matches(before: Scenario, standing: list[int], after: Scenario, midnight: int) -> dict[int, int]:
    """Old row -> the row of the new schedule that is the same aircraft: by its flights, or else as a night stop."""
    old_turns = [before.case.turns[row] for row in standing]
    matches: dict[int, int] = {}
    for side in ("departure", "arrival"):
        for row, position in match_side(old_turns, after.case.turns, side, by_name=False).items():
            if _arrives_again(old_turns[position], after.case.turns[row], midnight):
                continue
            if standing[position] not in matches and row not in matches.values():
                matches[standing[position]] = row

    offers = []
    departures = [row for row, turn in enumerate(after.case.turns) if turn.arrival is None]
    for was in standing:
        if was not in matches and before.case.turns[was].departure is None:
            ranks = ((_night_stop_rank(before, was, after, row, midnight), row) for row in departures)
            offers += [(rank, was, row) for rank, row in ranks if rank is not None]
    for rank, was, row in sorted(offers):
        if was not in matches and row not in matches.values():
            is_sure = rank[0] == 0
            if is_sure or _may_leave_from(after.case, after.case.turns[row], int(before.plan.gates[was, DEPARTURE])):
                matches[was] = row
    return matches


def _arrives_again(old: Turn, new: Turn, midnight: int) -> bool:
    """Whether the new turn is a later visit, although it has the old one's flight number or registration."""
    if old.arrival is None or new.arrival is None:
        return False
    return new.arrival > max(old.arrival, midnight) + _LONGEST_RETIMING_MIN


def _night_stop_rank(before: Scenario, was: int, after: Scenario, row: int, midnight: int) -> tuple[int, int] | None:
    """The lower is the likelier: by registration, by gate, by habit, then first in, first out. None if impossible."""
    arrival = before.case.turns[was]
    departure = after.case.turns[row]
    assert arrival.arrival is not None and departure.departure is not None
    if departure.departure - arrival.arrival < _SHORTEST_STOP_MIN:
        return None
    order = departure.departure + arrival.arrival
    if arrival.registration and departure.registration:
        return (0, order) if tail_key(arrival.registration) == tail_key(departure.registration) else None
    same_type = after.case.airport.fleet.same_type(arrival.aircraft, departure.aircraft)
    gate = after.plan.gates[row, DEPARTURE]
    same_gate = gate == before.plan.gates[was, DEPARTURE]
    if arrival.carrier.upper() != departure.carrier.upper() or not same_type or not (same_gate or gate == UNGATED):
        return None
    if departure.departure > midnight + _MORNING_ENDS_MIN:
        return None
    links = after.case.airport.habits.links_from.get(flight_key(arrival.arrival_flight, arrival.carrier), ())
    is_usual = any(link.departure_flight == flight_key(departure.departure_flight, departure.carrier) for link in links)
    return (1 if same_gate else 2 if is_usual else 3, order)


def _may_leave_from(case: Case, departure: Turn, gate: int) -> bool:
    alone = Case(airport=case.airport, schedule=Schedule((departure,)))
    return not rulebook_of(stays_of(alone, Plan.empty(1))).forbidden[0, gate]


def _continued(old: Turn, new: Turn) -> Turn:
    """The new turn, with the arrival that only the old one has."""
    if new.arrival is not None or old.arrival is None or (new.departure or 0) <= old.arrival:
        return new
    by_tail = bool(old.registration and new.registration)
    pairing = "registration" if by_tail else INFERRED
    if old.departure is not None:
        pairing = old.pairing
    return replace(joined_turn(old, new, pairing), id=new.id)
