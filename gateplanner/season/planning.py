"""Planning a season day by day.

A day is searched with its finished neighbours held, so the plan is legal across midnight whatever the order. It waits
for the day before it and for the same day of the week before, whose gates it prefers. Each week thus runs one day
behind the last, and several weeks are under way at once. The order is fixed, so the number of cores changes nothing.
"""

import math
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from gateplanner.model.limits import check_range
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.scoring.score import analyse
from gateplanner.season.crew import ChildProcesses, Crew, DaySearch, OwnProcess
from gateplanner.season.cutting import cut_day
from gateplanner.season.day_task import HABIT_DAYS, DayTask, day_task, period_in_play
from gateplanner.season.repeats import WEEK_DAYS
from gateplanner.season.season import Season
from gateplanner.solver.budget import check_effort, core_count

_TURNS_A_SECOND = 400
_LEAST_SECONDS = 0.25


@dataclass(frozen=True)
class SeasonEffort:
    seconds: float | None = None
    """For each day. Without this or `iterations`, a day's time grows with its turns."""
    iterations: int | None = None
    """For each day. With `seed`, it gives the same plan every time."""
    seed: int = 0
    steady_percent: float = 1.0
    """What a flight's leaving last week's gate costs, in percent of a turn's mean cost. So it is also the most that
    steady gates can add to the cost of a day's best plan."""
    processes: int | None = None
    """How many days may be searched at once; without it, one for each core."""

    def __post_init__(self) -> None:
        check_effort(self.seconds, self.iterations, self.seed)
        check_range("The price of steady gates", self.steady_percent, 0, 100)
        check_range("The number of processes", self.processes, 1, 64)


USUAL_EFFORT = SeasonEffort()


def plan_season(
    season: Season,
    effort: SeasonEffort = USUAL_EFFORT,
    *,
    days: Iterable[date] | None = None,
    monitor: Monitor = UNMONITORED,
    on_day: Callable[[Season], object] | None = None,
) -> Season:
    """The season with these days planned, or all. Pins stay. `on_day` gets the season after each day.

    Setting the monitor's `stop` ends it early with the days that are finished.
    """
    chosen = season.days if days is None else days
    run = _SeasonRun(season, effort, {season.timetable.number_of(day) for day in chosen})
    total = len(run.waiting)
    with closing(_crew_for(run.waiting, effort, monitor)) as crew:
        while (run.waiting or run.running) and not monitor.stop.is_set():
            while crew.has_room and (search := run.next_search()):
                crew.start(search)
            for number, plan in crew.finished():
                task = run.running.pop(number)
                run.finish(number, task.merged_into(run.season.plan, plan))
                if on_day:
                    on_day(run.season)
                monitor.tell(1 - (len(run.waiting) + len(run.running)) / total)
    return cleared_for_planned_days(run.season)


def process_count(day_count: int, effort: SeasonEffort = USUAL_EFFORT) -> int:
    """No more than there are weeks to be under way at once. The search's own threads use the other cores."""
    weeks = math.ceil(day_count / WEEK_DAYS)
    return max(min(effort.processes or core_count(), weeks, WEEK_DAYS), 1)


def _crew_for(numbers: list[int], effort: SeasonEffort, monitor: Monitor) -> Crew:
    count = process_count(len(numbers), effort)
    return ChildProcesses(count) if count > 1 else OwnProcess(monitor.stop)


class _SeasonRun:
    """Days are known by their numbers."""

    def __init__(self, season: Season, effort: SeasonEffort, numbers: set[int]) -> None:
        self._effort = effort
        self._turn_counts = np.bincount(season.timetable.day_number, minlength=len(season.days))
        empty = {number for number in numbers if not self._turn_counts[number]}
        self.season = replace(season, planned=season.planned | {season.days[number] for number in empty})
        self.waiting = sorted(numbers - empty, key=_place_in_order)
        self.running: dict[int, DayTask] = {}
        self._periods = {number: period_in_play(season, season.days[number]) for number in self.waiting}
        self._open_days = np.array([day not in season.planned for day in season.days])
        self._open_days &= np.isin(np.arange(len(season.days)), self.waiting)

    def next_search(self) -> DaySearch | None:
        """Of the first day in the order that has nothing to do with any unfinished day before it."""
        for position, number in enumerate(self.waiting):
            if not any(self._are_related(number, other) for other in (*self.running, *self.waiting[:position])):
                del self.waiting[position]
                return self._search(number)
        return None

    def finish(self, number: int, plan: Plan) -> None:
        self.season = replace(self.season, plan=plan, planned=self.season.planned | {self.season.days[number]})
        self._open_days[number] = False

    def _search(self, number: int) -> DaySearch:
        effort = self._effort
        task = day_task(self.season, self.season.days[number], self._open_days, effort.steady_percent / 100)
        self.running[number] = task
        search = DaySearch(number, task.case, task.plan, effort.seconds, effort.iterations, effort.seed)
        if effort.seconds is not None or effort.iterations is not None:
            return search
        turns = int(self._turn_counts[number])
        return replace(search, seconds=max(turns / _TURNS_A_SECOND, _LEAST_SECONDS), least_iterations=turns)

    def _are_related(self, one: int, other: int) -> bool:
        start, end = self._periods[one]
        other_start, other_end = self._periods[other]
        return (start < other_end and other_start < end) or abs(one - other) in HABIT_DAYS


def _place_in_order(number: int) -> tuple[int, int]:
    """Each week runs one day behind the last."""
    week, day_of_week = divmod(number, WEEK_DAYS)
    return week + day_of_week, number


def cleared_for_planned_days(season: Season) -> Season:
    """A turn of a day that is not planned yet gives up the gate it came with, if a planned turn has taken it."""
    is_planned = np.array([day in season.planned for day in season.days])
    if is_planned.all():
        return season
    yields = ~is_planned[season.timetable.day_number] & ~season.plan.pinned
    gates = season.plan.gates.copy()
    for day in season.planned:
        cut = cut_day(season, day)
        if yields[cut.rows].any():
            analysis = analyse(cut.scenario.case, cut.scenario.plan)
            stays = np.column_stack([analysis.pairs.first, analysis.pairs.second])[analysis.verdicts.broken]
            clashing = cut.rows[analysis.stays.turn[stays]]
            with_planned = is_planned[season.timetable.day_number[clashing]].any(1, keepdims=True)
            gates[clashing[yields[clashing] & with_planned]] = UNGATED
    return replace(season, plan=replace(season.plan, gates=gates))
