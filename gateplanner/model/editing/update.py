"""Bringing in a newer schedule while keeping the gates and pins of the turns that are still in it."""

from dataclasses import dataclass, replace

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import lost_tows_and_pins, unused_name, with_case
from gateplanner.model.editing.kept_stays import with_kept_stays
from gateplanner.model.editing.matching import match_side
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import (
    AIRCRAFT_FIELDS,
    ARRIVAL_FIELDS,
    DEPARTURE_FIELDS,
    TIME_FIELDS,
    Connection,
    Turn,
)

_DETAILS = [name for name in (*ARRIVAL_FIELDS, *DEPARTURE_FIELDS, *AIRCRAFT_FIELDS) if name not in TIME_FIELDS]


@dataclass(frozen=True)
class ScheduleChange:
    kind: str
    """`Added`, `Cancelled`, `Retimed` or `Changed`."""
    label: str
    detail: str


def update_schedule(scenario: Scenario, newer: Case) -> tuple[Scenario, list[ScheduleChange]]:
    """The scenario with the turns of `newer`, and what differs.

    A turn's gate follows its arrival. Connections, published gates and the details that `newer` leaves blank follow
    each flight, even onto another aircraft.
    """
    if not newer.turns:
        raise InputError("The newer schedule has no flights, so it would cancel them all. Choose another file.")
    case = scenario.case
    if newer.schedule.excerpt not in ("", case.schedule.excerpt):
        raise InputError(
            f"The newer schedule is part of a plan ({newer.schedule.excerpt}), so it would cancel the other flights. "
            "Choose a file with all of them."
        )
    on_clock = tuple(turn.on_clock(newer.clock, case.clock) for turn in newer.turns)
    newer = with_kept_stays(scenario, Case(airport=case.airport, schedule=Schedule(on_clock, newer.connections)))
    incoming = newer.turns
    arrivals, departures = (match_side(case.turns, incoming, side) for side in ("arrival", "departure"))
    claimed = set(arrivals.values())
    same_turn = {row: was for row, was in departures.items() if was not in claimed} | arrivals
    turns = []
    differences = []
    taken = set(case.index)
    for row, turn in enumerate(incoming):
        for matches, fields in (
            (arrivals, ARRIVAL_FIELDS),
            (departures, DEPARTURE_FIELDS),
            (same_turn, AIRCRAFT_FIELDS),
        ):
            blank = [name for name in fields if row in matches and getattr(turn, name) in ("", None)]
            turn = replace(turn, **{name: getattr(case.turns[matches[row]], name) for name in blank})
        if row in same_turn:
            old = case.turns[same_turn[row]]
            turn = replace(turn, id=old.id, extra=turn.extra or old.extra)
            differences += _differences(old, turn, case.clock)
        else:
            turn = replace(turn, id=unused_name(f"{turn.id}-", taken) if turn.id in taken else turn.id)
            taken.add(turn.id)
            differences.append(ScheduleChange("Added", turn.label, _times(turn, case.clock)))
        turns.append(turn)
    kept = {turn.id for turn in turns}
    differences += [
        ScheduleChange("Cancelled", old.label, _times(old, case.clock)) for old in case.turns if old.id not in kept
    ]

    if newer.connections:
        names = {turn.id: now.id for turn, now in zip(incoming, turns, strict=True)}
        links = _renamed(newer.connections, names, names)
    else:
        sources = {case.turns[was].id: turns[row].id for row, was in arrivals.items()}
        targets = {case.turns[was].id: turns[row].id for row, was in departures.items()}
        links = _renamed(case.connections, sources, targets)
    updated = with_case(scenario, case.with_schedule(turns=tuple(turns), connections=links))
    published = updated.plan.published.copy()
    for row, turn in enumerate(turns):
        if turn.departure is not None and departures.get(row) != same_turn.get(row):
            published[row, DEPARTURE] = (
                scenario.plan.published[departures[row], DEPARTURE] if row in departures else UNGATED
            )
            if turn.arrival is None:
                published[row, ARRIVAL] = published[row, DEPARTURE]
    differences += [ScheduleChange("Changed", *loss) for loss in lost_tows_and_pins(scenario, updated)]
    return replace(updated, plan=replace(updated.plan, published=published)), differences


def _renamed(links: tuple[Connection, ...], sources: dict[str, str], targets: dict[str, str]) -> tuple[Connection, ...]:
    """Those whose two flights are still there."""
    return tuple(
        Connection(sources[link.from_turn], targets[link.to_turn], link.passengers)
        for link in links
        if link.from_turn in sources and link.to_turn in targets
    )


def _times(turn: Turn, clock: Clock) -> str:
    return "–".join("…" if at is None else clock.hhmm(at) for at in (turn.arrival, turn.departure))


def _differences(old: Turn, new: Turn, clock: Clock) -> list[ScheduleChange]:
    found = []
    if (old.arrival, old.departure) != (new.arrival, new.departure):
        found.append(ScheduleChange("Retimed", new.label, f"{_times(old, clock)} → {_times(new, clock)}"))
    values = ((name.replace("_", " "), getattr(old, name), getattr(new, name)) for name in _DETAILS)
    if changes := [f"{name} {_shown(was)} → {_shown(now)}" for name, was, now in values if was != now]:
        found.append(ScheduleChange("Changed", new.label, ", ".join(changes)))
    return found


def _shown(value: object) -> object:
    return "none" if value in ("", None) else value
