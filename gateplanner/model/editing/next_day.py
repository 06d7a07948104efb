"""Starting the next period at the same airport, with the aircraft that are still on their stands."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.editing.carried_pins import pin_clashes, with_open_parts_free
from gateplanner.model.editing.edits import unused_name, with_airport
from gateplanner.model.editing.known_links import with_known_links
from gateplanner.model.editing.linking import joined_turn
from gateplanner.model.editing.matching import match_side
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.editing.night_stops import match_standing, with_astray_marked
from gateplanner.model.editing.night_tows import with_needed_gates_freed, with_past_tows_fixed
from gateplanner.model.flights import SIDES
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import DAY_MIN, STRAY_SHARE, Clock
from gateplanner.model.schedule.turn import ASTRAY, INFERRED, REGISTRATION, TOW_FIELDS, Turn, flight_times
from gateplanner.model.scoring.short_stays import gate_needed_from, tow_rule_min
from gateplanner.model.stays import may_split, tow_times
from gateplanner.model.traffic import occupancy
from gateplanner.model.words import some_of


@dataclass(frozen=True)
class CarriedOver:
    scenario: Scenario
    pinned: int = 0
    """Aircraft that were on a stand before the new day began."""
    parted: tuple[str, ...] = ()
    """Night stops whose stand cannot be held until their departure, which is therefore a turn of its own."""
    moved: tuple[str, ...] = ()
    """Turns that are towed to a gate which was chosen for them here."""
    without_departure: tuple[str, ...] = ()
    """Aircraft that stay past midnight, and that the new schedule has no departure for."""
    astray: tuple[str, ...] = ()
    """Registrations that a guess of the day before sent away, and that the new schedule has leaving."""

    @property
    def note(self) -> str:
        sentences = []
        if self.pinned:
            sentences.append(f"Carried over {self.pinned:,} aircraft still on a stand, pinned there.")
        if without := self.without_departure:
            sentences.append(f"The new schedule has no departure for {len(without):,} of them: {some_of(without, 10)}.")
        if self.astray:
            sentences.append(f"Ask where {some_of(self.astray, 10)} stood overnight: a guess had flown them out.")
        if self.moved:
            sentences.append(f"A gate was chosen for the tow of {some_of(self.moved)}.")
        if self.parted:
            sentences.append(f"{some_of(self.parted)} cannot stay until departure, which is a turn of its own.")
        return " ".join(sentences)


@dataclass(frozen=True)
class _Attempt:
    """The new day with one choice of links."""

    carried: CarriedOver
    rows: dict[int, int]
    """Old row -> new row."""

    def clashes(self) -> set[frozenset[tuple[str, int]]]:
        """A carried turn goes by its old row, which is the same in every attempt."""
        scenario = self.carried.scenario
        names = {row: ("old", was) for was, row in self.rows.items()}
        clashes = pin_clashes(scenario.case, scenario.plan)
        return {frozenset(names.get(row, ("new", row)) for row in clash) for clash in clashes}


def starts_later(before: Sequence[Turn], after: Sequence[Turn], clock: Clock) -> bool:
    """Whether a schedule is for a later period than another, and not a newer version of the same one.

    A few movements across midnight make no difference.
    """
    if not before or not after:
        return False
    last = np.quantile(flight_times(before), 1 - STRAY_SHARE, method="lower")
    first = np.quantile(flight_times(after), STRAY_SHARE, method="higher")
    return clock.day(last) < clock.day(first)


def next_day(before: Scenario, after: Scenario) -> CarriedOver:
    """`after`, with the aircraft and the closures of `before` that last into it. Both are at `after`'s airport."""
    before = with_airport(before, after.case.airport)
    old = before.case
    if not starts_later(old.turns, after.case.turns, old.clock):
        return CarriedOver(after)
    midnight = after.case.first_midnight
    lasting = (old.traffic.end + old.settings.buffer_min > midnight) & ~before.plan.ungated
    standing = np.flatnonzero(lasting & (old.traffic.start < midnight + DAY_MIN)).tolist()
    after = with_known_links([old.turns[was] for was in standing], after)
    new = with_astray_marked(old, after.case)
    after = replace(after, case=new)
    matches = match_standing(before, standing, after, midnight)
    listed_again = {was for side in SIDES for was in match_side(old.turns, new.turns, side, by_name=False).values()}
    standing = [was for was in standing if was in matches or old.traffic.arrives[was] or was not in listed_again]
    standing += [was for was in _in_the_way(before, after, matches, midnight) if was not in listed_again]
    before = with_past_tows_fixed(before, after, matches.values())
    attempt = _attempt(before, after, standing, matches, {})
    freed = with_needed_gates_freed(before, attempt.carried.scenario, attempt.rows)
    if freed != before:
        before = freed
        attempt = _attempt(before, after, standing, matches, {})
    if not attempt.clashes():
        return attempt.carried

    # What still clashes when no night stop is lengthened is in yesterday's plan or the new schedule, and must be seen.
    night_stops = {was: row for was, row in matches.items() if _is_night_stop(old.turns[was], new.turns[row])}
    given = _attempt(before, after, standing, matches, night_stops).clashes()
    parted: dict[int, int] = {}
    while True:
        clashing = {turn for clash in attempt.clashes() - given for turn in clash}
        stuck = [was for was in night_stops if ("old", was) in clashing and was not in parted]
        if not stuck:
            return attempt.carried
        parted[stuck[-1]] = night_stops[stuck[-1]]
        attempt = _attempt(before, after, standing, matches, parted)


def _in_the_way(before: Scenario, after: Scenario, matches: dict[int, int], midnight: int) -> list[int]:
    """Old turns that are gone by midnight, but not by the time that the new day's first departures need a gate."""
    old = before.case
    new = after.case
    planned = {row for was, row in matches.items() if old.turns[was].departure is not None}
    is_news = ~new.traffic.arrives & (new.traffic.end >= midnight) & ~np.isin(np.arange(len(new.turns)), [*planned])
    free_at = old.traffic.end + old.settings.buffer_min
    is_late = (free_at > gate_needed_from(new)[is_news].min(initial=midnight)) & (free_at <= midnight)
    return np.flatnonzero(is_late & ~before.plan.ungated).tolist()


def _from_elsewhere(after: Scenario, standing: list[int], matches: dict[int, int]) -> set[int]:
    """Where the airport tows: departures that would be on their stand from midnight, although no aircraft is there."""
    traffic = after.case.traffic
    if not (standing and after.case.settings.tows.automatic):
        return set()
    sleeps = traffic.overnight & traffic.departs & (traffic.start <= after.case.first_midnight) & ~after.plan.split
    return set(np.flatnonzero(sleeps).tolist()) - set(matches.values())


def _is_night_stop(old: Turn, new: Turn) -> bool:
    return old.departure is None and new.arrival is None


def _attempt(
    before: Scenario, after: Scenario, standing: list[int], matches: dict[int, int], parted: dict[int, int]
) -> _Attempt:
    """`matches` is old row -> new row. Those of them that are `parted` stay two turns."""
    old = before.case
    new = after.case
    midnight = new.first_midnight
    links = {was: row for was, row in matches.items() if was not in parted}
    alone = [was for was in standing if was not in links]
    rows = links | {was: len(new.turns) + number for number, was in enumerate(alone)}

    turns = list(new.turns)
    for was, row in links.items():
        turns[row] = _continued(old.turns[was], turns[row])
        for side in SIDES:
            turns[row] = turns[row].shortened_like(old.turns[was], side)
    minutes = tow_rule_min(new)
    for row in {*parted.values(), *_from_elsewhere(after, standing, matches)}:
        turns[row] = replace(turns[row], stay_min=turns[row].stay_min or int(minutes[row]))
    for turn in (old.turns[was] for was in alone):
        taken = {other.id for other in turns}
        turns.append(replace(turn, id=unused_name(f"{turn.id}-", taken)) if turn.id in taken else turn)

    for row in rows.values():
        turns[row] = replace(turns[row], carried_over=occupancy(turns[row], new.clock)[0] < midnight)

    closures = (closure for closure in old.closures if closure.end > midnight and closure not in new.closures)
    case = new.with_schedule(turns=tuple(turns), closures=(*new.closures, *closures))
    own_plan = Plan.stacked([after.plan, Plan.empty(len(alone))])
    pinned = consistent_plan(case, _with_aircraft_pinned(case, own_plan, before, rows))
    plan = with_open_parts_free(case, pinned, _open_parts(own_plan, before, rows, midnight), midnight)
    unmatched = [was for was in standing if was not in matches and old.traffic.end[was] > midnight]
    carried = CarriedOver(
        replace(after, case=case, plan=plan),
        pinned=int(plan.pinned[list(rows.values())].sum()),
        without_departure=tuple(old.turns[was].label for was in unmatched),
        astray=tuple(turn.registration for turn in new.turns if turn.pairing == ASTRAY),
        parted=tuple(old.turns[was].label for was in parted),
        moved=tuple(turns[row].label for row in np.flatnonzero(plan.moved_from(pinned))),
    )
    return _Attempt(carried, rows)


def _with_aircraft_pinned(case: Case, plan: Plan, before: Scenario, rows: dict[int, int]) -> Plan:
    """`rows` is old row -> row of `plan`. A departure that only the new schedule has keeps its published gate.

    It also leaves from its own gate if it is pinned there, or if its aircraft must be towed anyway. A flight that is
    over by midnight counts as published where it stood, since its gate change was the day before's.
    """
    carried = before.plan.rows(np.array(list(rows), np.int64))
    gates = carried.gates.copy()
    towed = carried.split.copy()
    old = before.case.traffic
    came_at = old.start[list(rows)]
    last_flight_at = np.where(old.departs, old.end, old.start)[list(rows)]
    is_over = np.column_stack([came_at, came_at, last_flight_at]) < case.first_midnight
    published = np.where(is_over & (carried.published != UNGATED), gates, carried.published)
    long_enough = may_split(case)
    for position, (was, row) in enumerate(rows.items()):
        if before.case.turns[was].departure is not None:
            continue
        if plan.published[row, DEPARTURE] != UNGATED:
            published[position, DEPARTURE] = plan.published[row, DEPARTURE]
        own_gate = plan.gates[row, DEPARTURE]
        if own_gate not in (UNGATED, gates[position, DEPARTURE]) and case.traffic.departs[row]:
            towed[position] |= plan.pinned[row] and long_enough[row]
            if towed[position]:
                gates[position, DEPARTURE] = own_gate
    carried = Plan(gates, towed, np.ones(len(rows), bool), published)
    return plan.with_rows(np.array(list(rows.values()), np.int64), carried)


def _open_parts(plan: Plan, before: Scenario, rows: dict[int, int], midnight: int) -> Bools:
    """Like `plan.gates`: the parts of carried turns that have not begun by midnight, and that no planner pinned.

    A tow off the gate is on the list that the night's tugs were given, and so keeps its stand.
    """
    old = before.case
    starts = np.column_stack([old.traffic.start, *tow_times(old)])
    was_open = (starts >= midnight) & ~before.plan.held
    is_towed_off = before.plan.gates[:, PARKING] != before.plan.gate
    was_open[:, PARKING] &= was_open[:, ARRIVAL] | ~is_towed_off
    was_open[:, DEPARTURE] |= ~old.traffic.departs
    is_open = np.zeros(plan.gates.shape, bool)
    is_open[list(rows.values())] = was_open[list(rows)]
    return is_open & ~plan.pinned[:, None]


def _continued(old: Turn, new: Turn) -> Turn:
    """The new turn, with the arrival, the stay and the tow times that only the old one has."""
    new = replace(new, **{name: getattr(new, name) or getattr(old, name) for name in TOW_FIELDS.values()})
    if any(getattr(old, side) is None and getattr(new, side) is None for side in SIDES):
        return replace(new, stay_min=old.stay_min)
    if new.arrival is not None or old.arrival is None or (new.departure or 0) <= old.arrival:
        return new
    by_tail = bool(old.registration and new.registration)
    pairing = REGISTRATION if by_tail else INFERRED
    if old.departure is not None:
        pairing = old.pairing
    return replace(joined_turn(old, new, pairing), id=new.id, before_link=old.before_link)
