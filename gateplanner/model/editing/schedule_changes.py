"""What differs between two versions of a schedule. A flight that has only changed turns is not cancelled or added."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from gateplanner.model.flights import SIDES
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import (
    AIRCRAFT_FIELDS,
    ARRIVAL_FIELDS,
    DEPARTURE_FIELDS,
    SHORTENED_FIELDS,
    TIME_FIELDS,
    TOW_FIELDS,
    Turn,
)

_NO_DETAILS = (*TIME_FIELDS, *SHORTENED_FIELDS.values())
_DETAILS = [name for name in (*ARRIVAL_FIELDS, *DEPARTURE_FIELDS, *AIRCRAFT_FIELDS) if name not in _NO_DETAILS]


@dataclass(frozen=True)
class ScheduleChange:
    kind: str
    """`Added`, `Cancelled`, `Retimed`, `Changed`, or `Kept` for what the newer schedule does not reach."""
    label: str
    detail: str


def schedule_changes(
    old: Sequence[Turn], new: Sequence[Turn], matches: Mapping[str, Mapping[int, int]], clock: Clock
) -> list[ScheduleChange]:
    """`matches` is new row -> old row, for `arrival` and for `departure`. A turn that remains has kept its id."""
    by_id = {turn.id: turn for turn in old}
    changes: list[ScheduleChange] = []
    for row, turn in enumerate(new):
        if turn.id in by_id:
            changes += _differences(by_id[turn.id], turn, clock)
        elif (was := matches["departure"].get(row)) is not None:
            detail = f"{_times(turn, clock)}, no longer part of {old[was].label}"
            changes.append(ScheduleChange("Changed", turn.label, detail))
        else:
            changes.append(ScheduleChange("Added", turn.label, _times(turn, clock)))
    return [*changes, *_cancellations(old, new, matches, clock)]


def _cancellations(
    old: Sequence[Turn], new: Sequence[Turn], matches: Mapping[str, Mapping[int, int]], clock: Clock
) -> Iterator[ScheduleChange]:
    """A flight whose place in its turn is taken by a new one has only changed."""
    remaining = {(side, was) for side, rows in matches.items() for was in rows.values()}
    replaced = {
        (side, turn.id)
        for side, rows in matches.items()
        for row, turn in enumerate(new)
        if row not in rows and getattr(turn, side) is not None
    }
    for was, turn in enumerate(old):
        sides = [side for side in matches if getattr(turn, side) is not None]
        gone = [side for side in sides if (side, was) not in remaining and (side, turn.id) not in replaced]
        if gone == sides:
            yield ScheduleChange("Cancelled", turn.label, _times(turn, clock))
        elif gone:
            flight = getattr(turn, f"{gone[0]}_flight") or turn.label
            yield ScheduleChange("Cancelled", flight, f"its {gone[0]} at {clock.hhmm(getattr(turn, gone[0]))}")


def _times(turn: Turn, clock: Clock) -> str:
    return "–".join("…" if at is None else clock.hhmm(at) for at in (turn.arrival, turn.departure))


def _differences(old: Turn, new: Turn, clock: Clock) -> Iterator[ScheduleChange]:
    if retimed := [side for side in SIDES if getattr(new, side) not in (None, getattr(old, side))]:
        tow = (
            "; check its tow, which has its own time" if any(getattr(new, TOW_FIELDS[side]) for side in retimed) else ""
        )
        yield ScheduleChange("Retimed", new.label, f"{_times(old, clock)} → {_times(new, clock)}{tow}")
    lost = (*(ARRIVAL_FIELDS if new.arrival is None else ()), *(DEPARTURE_FIELDS if new.departure is None else ()))
    values = [(name.replace("_", " "), getattr(old, name), getattr(new, name)) for name in _DETAILS if name not in lost]
    if old.has_one_flight and new.has_one_flight:
        values.append(("minutes on the stand", old.stay_min, new.stay_min))
    if changes := [f"{name} {_shown(was)} → {_shown(now)}" for name, was, now in values if was != now]:
        yield ScheduleChange("Changed", new.label, ", ".join(changes))


def _shown(value: object) -> object:
    return "none" if value in ("", None) else value
