"""Flights that repeat from week to week, and how often they keep their gate."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gateplanner.model.arrays import Ints, read_only
from gateplanner.model.caching import ByIdentity
from gateplanner.model.flights import SIDES, Side
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.model.schedule.turn import flight_key
from gateplanner.season.season import Season, Timetable

WEEK_DAYS = 7
NO_ROW = -1
_PLAN_COLUMNS = [ARRIVAL, DEPARTURE]


@dataclass(frozen=True)
class Steadiness:
    repeats: int
    """Flights that have a gate, and had one seven days before."""
    kept: int
    """Those of them at the same gate."""

    @property
    def share(self) -> float | None:
        return self.kept / self.repeats if self.repeats else None


def steadiness(season: Season, rows: Ints) -> Steadiness:
    """Of the flights of these turns."""
    now = season.plan.gates[rows][:, _PLAN_COLUMNS]
    before = gates_a_week_before(season, rows)
    repeats = (now != UNGATED) & (before != UNGATED)
    return Steadiness(int(repeats.sum()), int((repeats & (now == before)).sum()))


def gates_a_week_before(season: Season, rows: Ints) -> Ints:
    """[row, side]: where each turn's arrival and departure were seven days before; UNGATED if nowhere."""
    earlier = rows_a_week_before(season.timetable)[rows]
    return np.where(earlier == NO_ROW, UNGATED, season.plan.gates[earlier, _PLAN_COLUMNS])


def rows_a_week_before(timetable: Timetable) -> Ints:
    """[turn, side]: the turn that had the same arrival, and the same departure, seven days before; or NO_ROW."""
    return _rows_a_week_before(ByIdentity(timetable))


@lru_cache(2)
def _rows_a_week_before(key: ByIdentity[Timetable]) -> Ints:
    return read_only(np.column_stack([_side_a_week_before(key.value, side) for side in SIDES]))


def _side_a_week_before(timetable: Timetable, side: Side) -> Ints:
    """A flight is known by its number, or else by its airline and local time. The second of a day is the second."""
    turns = timetable.turns
    flights = sorted((time, row) for row, turn in enumerate(turns) if (time := getattr(turn, side)) is not None)
    numbers: dict[tuple[str, str], str] = {}
    so_far: Counter[Hashable] = Counter()
    rows: dict[Hashable, int] = {}
    earlier = np.full(len(turns), NO_ROW)
    for time, row in flights:
        local = timetable.clock.local(time)
        day = local.toordinal()
        given = getattr(turns[row], f"{side}_flight"), turns[row].airline
        if given not in numbers:
            numbers[given] = flight_key(*given)
        flight = numbers[given] or (turns[row].airline, local.hour, local.minute)
        so_far[flight, day] += 1
        rows[flight, day, so_far[flight, day]] = row
        earlier[row] = rows.pop((flight, day - WEEK_DAYS, so_far[flight, day]), NO_ROW)
    return earlier
