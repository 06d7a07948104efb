"""What one day of a season comes to. Each turn counts on its own day alone, so the days add up to the season."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Floats, Ints, count_present
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.model.schedule.turn import sector_label
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.stays import NO_STAY
from gateplanner.season.cutting import case_of, cut_day
from gateplanner.season.season import Season

UNKNOWN = "Unknown"
"""The class of a turn whose size or sector is not known."""


@dataclass(frozen=True)
class ClassDemand:
    turns: int
    peak: int
    """The most that are on the ground at once, with or without a stand."""


@dataclass(frozen=True, eq=False)
class StandUse:
    """The arrays have one entry a stand."""

    stays: Ints
    minutes: Floats
    passengers: Floats


@dataclass(frozen=True, eq=False)
class DayFigures:
    day: date
    turns: int
    ungated: int
    remote: int
    violations: int
    """A rule that two turns break together counts on the day of the later one."""
    tows: int
    conflict_min: float
    """Expected, for the turns that have a stand."""
    passengers: float
    contact_passengers: float
    """Of all who get off or on, those who do so at a contact gate."""
    peak: int
    peak_time: int | None
    """The most aircraft on the ground at once, last night's included, and when that first is."""
    by_size: dict[str, ClassDemand]
    by_sector: dict[str, ClassDemand]
    stands: StandUse

    @property
    def contact_share(self) -> float | None:
        return self.contact_passengers / self.passengers if self.passengers else None


def day_figures(season: Season, day: date) -> DayFigures:
    cut = cut_day(season, day)
    case = cut.scenario.case
    plan = cut.scenario.plan
    analysis = analyse(case, plan)
    own = ~cut.held
    own_stays = own[analysis.stays.turn]
    own_pairs = own_stays[analysis.pairs.second]
    is_remote = np.append(case.terminal.remote, False)[plan.gates]
    is_contact = ~is_remote & (plan.gates != UNGATED)
    off = case.traffic.arriving * own
    on = case.traffic.departing * own
    ground = _OnTheGround(season, day)
    peak, peak_time = ground.peak(np.ones(len(ground.case.turns), bool))
    return DayFigures(
        day=day,
        turns=int(own.sum()),
        ungated=int(plan.ungated[own].sum()),
        remote=int((is_remote[:, ARRIVAL] | is_remote[:, DEPARTURE])[own].sum()),
        violations=int(analysis.misplaced[own_stays].sum() + analysis.verdicts.broken[own_pairs].sum()),
        tows=int(analysis.stays.towed_in(analysis.gates)[own_stays].sum()),
        conflict_min=float(analysis.conflict_min[own_pairs].sum()),
        passengers=float(off.sum() + on.sum()),
        contact_passengers=float(off[is_contact[:, ARRIVAL]].sum() + on[is_contact[:, DEPARTURE]].sum()),
        peak=peak,
        peak_time=peak_time,
        by_size=ground.demand(_sizes(ground.case)),
        by_sector=ground.demand(_sectors(ground.case)),
        stands=_stand_use(analysis, own_stays),
    )


class _OnTheGround:
    """A day's turns and all others that are there at some time of it."""

    def __init__(self, season: Season, day: date) -> None:
        timetable = season.timetable
        number = timetable.number_of(day)
        self._start, self._end = timetable.period_of(day)
        rows = np.union1d(timetable.rows_of(day), timetable.rows_between(self._start, self._end))
        self._own = timetable.day_number[rows] == number
        self.case = case_of(season, rows)

    def peak(self, counted: Bools) -> tuple[int, int | None]:
        starts = np.sort(self.case.traffic.start[counted])
        times = np.maximum(starts[starts < self._end], self._start)
        there = count_present(starts, self.case.traffic.end[counted], times)
        return (int(there.max()), int(times[there.argmax()])) if there.any() else (0, None)

    def demand(self, classes: list[str]) -> dict[str, ClassDemand]:
        labels = np.array(classes, str)
        turns = Counter(labels[self._own].tolist())
        return {name: ClassDemand(turns[name], self.peak(labels == name)[0]) for name in sorted(set(classes))}


def _sizes(case: Case) -> list[str]:
    sizes = zip(case.traffic.size.tolist(), case.traffic.size_known.tolist(), strict=True)
    return [SIZES[size] if is_known else UNKNOWN for size, is_known in sizes]


def _sectors(case: Case) -> list[str]:
    """That of its arrival; for a turn that only departs, that of its departure."""
    sides = (case.flights["arrival"].sectors, case.flights["departure"].sectors, case.traffic.arrives.tolist())
    labels = (arrival if arrives else departure for arrival, departure, arrives in zip(*sides, strict=True))
    return [sector_label(label) or UNKNOWN for label in labels]


def _stand_use(analysis: Analysis, own_stays: Bools) -> StandUse:
    stays = analysis.stays
    traffic = analysis.case.traffic
    used = own_stays & (analysis.gates != UNGATED)
    comes = (stays.previous == NO_STAY) | stays.towed_in(analysis.gates)
    passengers = traffic.arriving[stays.turn] * stays.arrives + traffic.departing[stays.turn] * stays.departs

    def by_stand(amounts: Floats | Ints | Bools) -> Floats:
        return np.bincount(analysis.gates[used], amounts[used], len(analysis.case.terminal.gates)).astype(float)

    return StandUse(by_stand(comes).astype(np.int64), by_stand(stays.end - stays.start), by_stand(passengers))
