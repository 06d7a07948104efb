"""Bringing in a newer schedule while keeping the gates and pins of the turns that are still in it."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace

from gateplanner.model.case import Case
from gateplanner.model.clock import DAY_MIN, Clock
from gateplanner.model.edits import unused_name, with_case
from gateplanner.model.project import Scenario
from gateplanner.model.turn import Turn

_TIMES = ("arrival", "departure", "actual_arrival", "actual_departure")
_KEPT_IF_BLANK = (
    "airline",
    "registration",
    "aircraft",
    "arrival_type",
    "departure_type",
    "arriving_pax",
    "terminating_pax",
    "originating_pax",
)
_REPORTED = ("arrival_flight", "departure_flight", "origin", "destination", *_KEPT_IF_BLANK)


@dataclass(frozen=True)
class Difference:
    kind: str
    """`Added`, `Cancelled`, `Retimed` or `Changed`."""
    label: str
    detail: str


def update_schedule(scenario: Scenario, newer: Case) -> tuple[Scenario, list[Difference]]:
    """The scenario with the turns of `newer`, and what differs. A detail that `newer` leaves blank is kept."""
    case = scenario.case
    incoming = [_on_clock(turn, newer.clock, case.clock) for turn in newer.turns]
    matches, taken = _match(case, incoming), set(case.index)
    turns, differences = [], []
    for row, turn in enumerate(incoming):
        if (old := matches.get(row)) is None:
            turn = replace(turn, id=unused_name(f"{turn.id}-", taken) if turn.id in taken else turn.id)
            taken.add(turn.id)
            differences.append(Difference("Added", turn.label, _times(turn, case.clock)))
        else:
            blank = {name: getattr(old, name) for name in _KEPT_IF_BLANK if getattr(turn, name) in ("", None)}
            turn = replace(turn, id=old.id, extra=turn.extra or old.extra, **blank)
            differences += _differences(old, turn, case.clock)
        turns.append(turn)
    ids = {turn.id for turn in turns}
    differences += [
        Difference("Cancelled", old.label, _times(old, case.clock)) for old in case.turns if old.id not in ids
    ]
    name = {turn.id: kept.id for turn, kept in zip(incoming, turns, strict=True)}
    links = tuple(replace(c, from_turn=name[c.from_turn], to_turn=name[c.to_turn]) for c in newer.connections)
    links = links or tuple(c for c in case.connections if c.from_turn in ids and c.to_turn in ids)
    return with_case(scenario, replace(case, turns=tuple(turns), connections=links)), differences


def _on_clock(turn: Turn, source: Clock, target: Clock) -> Turn:
    if source == target or (source.zone and target.zone):
        return turn
    times = {name: getattr(turn, name) for name in _TIMES}
    return replace(turn, **{name: target.minutes(source.local(at)) for name, at in times.items() if at is not None})  # type: ignore[arg-type]


def _match(case: Case, incoming: list[Turn]) -> dict[int, Turn]:
    """By flight numbers, the nearest in time within half a day.

    Names are often just row numbers, which shift when a row is added, so they count only where flights are not given.
    """

    def unless_numbered(key: Callable[[Turn], Hashable]) -> Callable[[Turn], Hashable]:
        return lambda turn: None if turn.arrival_flight or turn.departure_flight else key(turn)

    keys: tuple[Callable[[Turn], Hashable], ...] = (
        lambda turn: (turn.arrival_flight, turn.departure_flight) if turn.label != turn.id else None,
        lambda turn: turn.arrival_flight,
        lambda turn: turn.departure_flight,
        unless_numbered(lambda turn: (turn.id, turn.arrival, turn.departure)),
        unless_numbered(lambda turn: (turn.registration, turn.arrival, turn.departure)),
        unless_numbered(lambda turn: turn.registration),
        unless_numbered(lambda turn: turn.id),
    )
    matches: dict[int, Turn] = {}
    left = {turn.id: turn for turn in case.turns}
    for key in keys:
        by_key = defaultdict(list)
        for old in left.values():
            if key(old):
                by_key[key(old)].append(old)
        offers = sorted(
            (_distance(old, turn), row, old.id)
            for row, turn in enumerate(incoming)
            if row not in matches
            for old in by_key.get(key(turn), ())
        )
        for distance, row, name in offers:
            if distance <= DAY_MIN / 2 and row not in matches and name in left:
                matches[row] = left.pop(name)
    return matches


def _distance(old: Turn, new: Turn) -> int:
    times = ((old.arrival, new.arrival), (old.departure, new.departure))
    return min((abs(a - b) for a, b in times if a is not None and b is not None), default=DAY_MIN)


def _times(turn: Turn, clock: Clock) -> str:
    return "–".join("…" if at is None else clock.hhmm(at) for at in (turn.arrival, turn.departure))


def _differences(old: Turn, new: Turn, clock: Clock) -> list[Difference]:
    found = []
    if (old.arrival, old.departure) != (new.arrival, new.departure):
        found.append(Difference("Retimed", new.label, f"{_times(old, clock)} → {_times(new, clock)}"))
    values = ((name.replace("_", " "), getattr(old, name), getattr(new, name)) for name in _REPORTED)
    if changes := [f"{name} {was or 'none'} → {now or 'none'}" for name, was, now in values if was != now]:
        found.append(Difference("Changed", new.label, ", ".join(changes)))
    return found
