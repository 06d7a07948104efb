"""A season with the figures of all its days: totals, peak days and the design day."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from statistics import fmean

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.season.cutting import reach_min
from gateplanner.season.day_figures import UNKNOWN, ClassDemand, DayFigures, StandUse, day_figures
from gateplanner.season.measures import DayMeasure
from gateplanner.season.repeats import Steadiness, steadiness
from gateplanner.season.season import Season

DESIGN_DAY = "Design day"
BUSIEST_DAY = "Most turns"
FULLEST_DAY = "Most on the ground"
_FULL_DAY_SHARE = 0.5
"""A day with less than this share of the median day's turns is taken to be cut short by the ends of the file."""


@dataclass(frozen=True)
class ClassSummary:
    """The season's demand for one size or one sector."""

    name: str
    turns: int
    peak: int
    peak_day: date
    design_peak: int


@dataclass(frozen=True, eq=False)
class Review:
    season: Season
    days: tuple[DayFigures, ...]
    steadiness: tuple[Steadiness, ...]
    """For each day."""

    def total(self, figure: str) -> float:
        """The sum of one field of `DayFigures`."""
        return sum(getattr(day, figure) for day in self.days)  # type: ignore[no-any-return]

    def has_plan(self, day: DayFigures) -> bool:
        """Whether it has been planned, or came with gates. A day that has none yet says nothing about what fits."""
        return day.day in self.season.planned or day.ungated < day.turns

    @cached_property
    def days_with_plan(self) -> list[DayFigures]:
        return [day for day in self.days if self.has_plan(day)]

    def days_measured(self, measure: DayMeasure) -> list[DayFigures]:
        return [day for day in self.days if self.measured(measure, day) is not None]

    def measured(self, measure: DayMeasure, day: DayFigures) -> float | None:
        return measure.read(day) if self.has_plan(day) or not measure.needs_plan else None

    @property
    def contact_share(self) -> float | None:
        passengers = sum(day.passengers for day in self.days_with_plan)
        return self.total("contact_passengers") / passengers if passengers else None

    @property
    def overall_steadiness(self) -> Steadiness:
        return Steadiness(sum(day.repeats for day in self.steadiness), sum(day.kept for day in self.steadiness))

    @cached_property
    def busiest_day(self) -> DayFigures:
        return max(self.days, key=lambda day: (day.turns, day.peak))

    @cached_property
    def fullest_day(self) -> DayFigures:
        """With the most aircraft on the ground at once."""
        return max(self.days, key=lambda day: (day.peak, day.turns))

    @cached_property
    def design_day(self) -> DayFigures:
        """The average day of the peak month: in the month with the most turns a day, the day nearest to that mean.

        Months that the season only touches, with under half as many days as its longest, do not compete.
        """
        usual = np.median([day.turns for day in self.days])
        months: dict[tuple[int, int], list[DayFigures]] = {}
        for day in self.days:
            if day.turns >= _FULL_DAY_SHARE * usual:
                months.setdefault((day.day.year, day.day.month), []).append(day)
        longest = max(map(len, months.values()))
        peak_month = max((days for days in months.values() if 2 * len(days) >= longest), key=_mean_turns)
        mean = _mean_turns(peak_month)
        return min(peak_month, key=lambda day: (abs(day.turns - mean), -day.peak))

    def marks(self, day: date) -> list[str]:
        marked = {DESIGN_DAY: self.design_day, BUSIEST_DAY: self.busiest_day, FULLEST_DAY: self.fullest_day}
        return [name for name, figures in marked.items() if figures.day == day]

    @cached_property
    def by_size(self) -> list[ClassSummary]:
        return self._summaries(lambda day: day.by_size)

    @cached_property
    def by_sector(self) -> list[ClassSummary]:
        return self._summaries(lambda day: day.by_sector)

    @cached_property
    def stands(self) -> StandUse:
        uses = [day.stands for day in self.days]
        return StandUse(
            *(np.sum([getattr(use, name) for use in uses], 0) for name in ("stays", "minutes", "passengers"))
        )

    def _summaries(self, classes_of: Callable[[DayFigures], dict[str, ClassDemand]]) -> list[ClassSummary]:
        none = ClassDemand(0, 0)
        summaries = []
        names = {name for day in self.days for name in classes_of(day)}
        for name in sorted(names, key=lambda name: (name == UNKNOWN, name)):
            demands = [classes_of(day).get(name, none) for day in self.days]
            fullest = int(np.argmax([demand.peak for demand in demands]))
            turns = sum(demand.turns for demand in demands)
            design_peak = classes_of(self.design_day).get(name, none).peak
            summaries.append(ClassSummary(name, turns, demands[fullest].peak, self.days[fullest].day, design_peak))
        return summaries


def _mean_turns(days: list[DayFigures]) -> float:
    return fmean(day.turns for day in days)


def review_season(season: Season, earlier: Review | None = None, monitor: Monitor = UNMONITORED) -> Review:
    """From the review of an `earlier` state of the season, the days that cannot have changed are taken over."""
    stale = _stale_days(earlier.season, season) if earlier else np.ones(len(season.days), bool)
    days = []
    for number, day in enumerate(season.days):
        days.append(earlier.days[number] if earlier and not stale[number] else day_figures(season, day))
        monitor.report((number + 1) / len(season.days))
    steady = tuple(steadiness(season, season.timetable.rows_of(day)) for day in season.days)
    return Review(season, tuple(days), steady)


def _stale_days(old: Season, new: Season) -> Bools:
    """[day]: it has, or comes near, a turn or a closure that differs."""
    stale = np.ones(len(new.days), bool)
    timetable = new.timetable
    has_same_frame = old.days == new.days and (old.airport is new.airport or old.airport == new.airport)
    if not has_same_frame or Counter(old.timetable.connections) != Counter(timetable.connections):
        return stale
    periods = [(closure.start, closure.end) for closure in set(old.timetable.closures) ^ set(timetable.closures)]
    stale[:] = False
    for season, rows in zip((old, new), _changed_rows(old, new), strict=True):
        stale[season.timetable.day_number[rows]] = True
        periods += zip(season.timetable.start[rows].tolist(), season.timetable.end[rows].tolist(), strict=True)

    starts = timetable.midnights[:-1].copy()
    ends = timetable.midnights[1:].copy()
    np.minimum.at(starts, timetable.day_number, timetable.start)
    np.maximum.at(ends, timetable.day_number, timetable.end)
    changed_start, changed_end = np.array(periods, np.int64).reshape(-1, 2).T
    reach = reach_min(new.airport)
    for number in np.flatnonzero(~stale):
        stale[number] = ((changed_start < ends[number] + reach) & (changed_end > starts[number] - reach)).any()
    return stale


def _changed_rows(old: Season, new: Season) -> tuple[Ints, Ints]:
    """In each of the two, the turns that the other lacks or has at other gates."""
    was = np.arange(len(new.turns))
    if old.turns is not new.turns:
        old_rows = {id(turn): row for row, turn in enumerate(old.turns)}
        was = np.array([old_rows.get(id(turn), -1) for turn in new.turns], np.int64)
    shared = np.flatnonzero(was >= 0)
    has_same_gates = (old.plan.gates[was[shared]] == new.plan.gates[shared]).all(1)
    same = shared[has_same_gates & (old.plan.split[was[shared]] == new.plan.split[shared])]
    return np.setdiff1d(np.arange(len(old.turns)), was[same]), np.setdiff1d(np.arange(len(new.turns)), same)
