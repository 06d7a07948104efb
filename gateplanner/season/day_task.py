"""What the search is given for one day of a season, and what is kept of its answer."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_COST
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.stays import may_split
from gateplanner.season.cutting import case_of, cut_turns, reach_min
from gateplanner.season.repeats import NO_ROW, WEEK_DAYS, gates_a_week_before, rows_a_week_before
from gateplanner.season.season import Season

HABIT_DAYS = (WEEK_DAYS, WEEK_DAYS + 1)
"""A day takes its habits from these days before it. A morning's departure is part of a turn of the day before."""
_LOOK_AHEAD_MIN = 9 * 60
"""So far into the next day, its turns are planned on trial, so that night stops leave room for the first wave."""


@dataclass(frozen=True, eq=False)
class DayTask:
    """The arrays have one entry for each turn of `case`."""

    case: Case
    plan: Plan
    rows: Ints
    """Its row in the season."""
    kept: Bools
    """Whether the search's answer for it is taken."""

    def merged_into(self, plan: Plan, found: Plan) -> Plan:
        """The season's plan with the gates that were found. Pins and what was published are not the search's."""
        rows = self.rows[self.kept]
        answer = replace(plan.rows(rows), gates=found.gates[self.kept], split=found.split[self.kept])
        return plan.with_rows(rows, answer)


def rows_in_play(season: Season, day: date) -> Ints:
    """All that the day's task may move: its own turns, last night's aircraft and the next morning's."""
    timetable = season.timetable
    start, end = timetable.period_of(day)
    return np.union1d(timetable.rows_of(day), timetable.rows_between(start, end + _LOOK_AHEAD_MIN))


def period_in_play(season: Season, day: date) -> tuple[int, int]:
    """Days whose periods do not overlap can be planned at the same time."""
    timetable = season.timetable
    rows = rows_in_play(season, day)
    start, end = timetable.period_of(day)
    first = int(timetable.start[rows].min(initial=start))
    last = int(timetable.end[rows].max(initial=end))
    return first, last + reach_min(season.airport)


def day_task(season: Season, day: date, open_days: Bools, steady_share: float) -> DayTask:
    """`open_days` [day] are yet to be planned for the first time, so that the gates that they have bind nobody."""
    timetable = season.timetable
    number = timetable.number_of(day)
    is_own = timetable.day_number == number
    on_trial = open_days[timetable.day_number] & ~season.plan.pinned & ~is_own
    binding = replace(season.plan, gates=np.where(on_trial[:, None], UNGATED, season.plan.gates))
    season = replace(season, plan=binding)

    in_play = rows_in_play(season, day)
    cut = cut_turns(season, in_play[(is_own | on_trial)[in_play]], timetable.period_of(day))
    task = DayTask(cut.scenario.case, cut.scenario.plan, cut.rows, is_own[cut.rows])
    return _with_habits(task, season, steady_share, starts_afresh=bool(open_days[number]))


def _with_habits(task: DayTask, season: Season, steady_share: float, *, starts_afresh: bool) -> DayTask:
    """Last week's gates count as published, at a price for a change. A planner's own price takes precedence."""
    free = task.kept & ~task.plan.pinned
    if not steady_share or (task.case.settings.change_cost and (task.plan.published[free] != UNGATED).any()):
        return task
    day_number = season.timetable.day_number
    earlier = rows_a_week_before(season.timetable)[task.rows]
    has_habit = np.isin(day_number[task.rows, None] - day_number[earlier], HABIT_DAYS) & (earlier != NO_ROW)
    has_habit &= free[:, None] & ~season.plan.ungated[earlier]
    repeats = has_habit.any(1)
    if not repeats.any():
        return task

    arrival, departure = np.where(has_habit, gates_a_week_before(season, task.rows), UNGATED).T
    habit = np.repeat(np.where(departure == UNGATED, arrival, departure)[:, None], 3, 1)
    was_towed = has_habit.all(1) & (earlier[:, 0] == earlier[:, 1]) & season.plan.split[earlier[:, 0]]
    towed = was_towed & may_split(task.case) & task.case.settings.tows.automatic
    habit[towed] = season.plan.gates[earlier[towed, 0]]
    plan = replace(task.plan, published=habit)
    if starts_afresh:
        starts_there = repeats & (towed | ~plan.split)
        plan = replace(plan, gates=np.where(starts_there[:, None], habit, plan.gates), split=plan.split | towed)

    last_week = np.unique(earlier[has_habit])
    cost_of_a_turn = evaluate(case_of(season, last_week), season.plan.rows(last_week)).cost / len(last_week)
    case = task.case.with_settings(change_cost=min(steady_share * cost_of_a_turn, MAX_COST))
    return replace(task, case=case, plan=plan)
