"""Cutting some turns from a season as an ordinary scenario, with the aircraft around them held where they stand."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import ALL_PARTS, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.rules.separation import buffer_table
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.traffic import occupancy
from gateplanner.season.season import Season

_CONFLICT_REACH_MIN = 180
"""Stays further apart hardly ever wait for each other. It is also more than the longest pushback gap."""
_FURTHEST_MIN = 10 * DAY_MIN
"""The longest stay that imports. A longer one, made by a slip in editing, must not bring half the season along."""
_PIECE_TURNS = 5_000


@dataclass(frozen=True, eq=False)
class Cut:
    """The arrays have one entry for each turn of the scenario."""

    scenario: Scenario
    rows: Ints
    """Its row in the season."""
    held: Bools
    """It is there only because the chosen turns must keep clear of it, and is pinned for that reason."""
    period: tuple[int, int]
    """The scenario has the season's closures that touch this."""


def reach_min(airport: Airport) -> int:
    """Turns with at least this separation can be planned without regard to each other."""
    return int(buffer_table(airport).max(initial=_CONFLICT_REACH_MIN))


def cut_day(season: Season, day: date) -> Cut:
    """A day's turns, with last night's aircraft and those of the next morning that its night stops meet."""
    return cut_turns(season, season.timetable.rows_of(day), season.timetable.period_of(day))


def cut_day_for_editing(season: Season, day: date) -> Cut:
    """Any aircraft without a departure counts as a night stop, since the planner may yet park it for the night."""
    timetable = season.timetable
    rows = timetable.rows_of(day)
    start, end = timetable.period_of(day)
    staying = (timetable.turns[row] for row in rows.tolist() if timetable.turns[row].departure is None)
    mornings = (occupancy(replace(turn, stay_min=None), timetable.clock)[1] for turn in staying)
    return cut_turns(season, rows, (start, max((end, *mornings))))


def cut_turns(season: Season, chosen: Ints, period: tuple[int, int]) -> Cut:
    """The `chosen` rows, and every turn with a stand that comes near them or the period, or shares passengers."""
    timetable = season.timetable
    reach = reach_min(season.airport)
    times = _times(season, chosen, period)
    start = max(int(times.min()), period[0] - _FURTHEST_MIN) - reach
    end = min(int(times.max()), period[1] + _FURTHEST_MIN) + reach
    links = timetable.connection_rows
    partners = links[np.isin(links, chosen).any(1)].ravel()
    near = np.union1d(timetable.rows_between(start, end), partners)
    rows = np.union1d(chosen, near[(season.plan.gates[near] != UNGATED).any(1)])

    held = ~np.isin(rows, chosen)
    plan = season.plan.rows(rows)
    plan = replace(plan, pinned=plan.pinned | held, pinned_parts=np.where(held, ALL_PARTS, plan.pinned_parts))
    times = _times(season, rows, (start, end))
    whole_period = int(times.min()), int(times.max())
    return Cut(Scenario(case_of(season, rows, whole_period), plan), rows, held, whole_period)


def case_of(season: Season, rows: Ints, period: tuple[int, int] | None = None) -> Case:
    """These turns alone, with their connections, and the closures that touch them or the period."""
    timetable = season.timetable
    times = _times(season, rows, period)
    start, end = (times.min(), times.max()) if len(times) else (0, 0)
    links = np.flatnonzero(np.isin(timetable.connection_rows, rows).all(1))
    schedule = Schedule(
        tuple(timetable.turns[row] for row in rows.tolist()),
        tuple(timetable.connections[link] for link in links.tolist()),
        tuple(closure for closure in timetable.closures if closure.start < end and closure.end > start),
    )
    return Case(airport=season.airport, schedule=schedule)


def _times(season: Season, rows: Ints, period: tuple[int, int] | None) -> Ints:
    timetable = season.timetable
    return np.concatenate([timetable.start[rows], timetable.end[rows], np.array(period or (), np.int64)])


def pieces(count: int) -> list[slice]:
    """So many rows in runs that each fit a case. There is always at least one."""
    return [slice(start, start + _PIECE_TURNS) for start in range(0, max(count, 1), _PIECE_TURNS)]
