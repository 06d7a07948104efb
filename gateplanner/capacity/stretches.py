"""The most turns and the fewest stands for a season, a stretch of days at a time. One day is a single stretch.

Leaving other days out only makes a stretch easier, so the bounds of the stretches add up to one for the season. The
plan is made in order, each stretch around the aircraft that the last one left standing. Where that costs a turn, the
two stretches are solved again as one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.capacity.choices import count_ungated, only_pins, stands_used, without_gates
from gateplanner.capacity.fitting import (
    breaking_turns,
    fewest_shared_stands,
    fewest_stands,
    filled,
    most_turns,
    searched,
    with_only,
)
from gateplanner.model.arrays import Bools, Ints, count_present
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.season.cutting import Cut, case_of, cut_turns
from gateplanner.season.season import Season
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.task import Task

SMALLEST_STRETCH = 150
"""In turns. Quiet days, and the strays around one day's schedule, go with their neighbours."""
_LARGEST_JOINED = 1_600
_BORROWED_SHARES = 4
"""Most stretches need no program, so one that does may take the time of several."""


@dataclass(frozen=True, eq=False)
class Stretch:
    rows: Ints
    least_ungated: int = 0
    """A bound that holds whatever the other days do."""


@dataclass(frozen=True, eq=False)
class Packing:
    """A season whose plan breaks no rule and gives a stand to as many turns as could be."""

    season: Season
    stretches: Sequence[Stretch]

    @property
    def ungated(self) -> int:
        return count_ungated(self.season.plan)

    @property
    def least_ungated(self) -> int:
        return sum(stretch.least_ungated for stretch in self.stretches)

    def ungated_in(self, rows: Ints) -> int:
        return _ungated(self.season, rows)


def stretches_of(season: Season, smallest: int = SMALLEST_STRETCH) -> list[Ints]:
    """The rows of each; whole days, in order."""
    day_number = season.timetable.day_number
    cuts = [0]
    for end in np.cumsum(np.bincount(day_number)).tolist():
        if min(end - cuts[-1], len(day_number) - end) >= smallest:
            cuts.append(end)
    return np.split(np.argsort(day_number, kind="stable"), cuts[1:])


def cut_around(season: Season, rows: Ints) -> Cut:
    """These turns, with those near them that have a stand pinned to it."""
    start = int(season.timetable.start[rows].min())
    return cut_turns(season, rows, (start, start))


def with_cut_plan(season: Season, cut: Cut, plan: Plan) -> Season:
    own = np.flatnonzero(~cut.held)
    return replace(season, plan=season.plan.with_rows(cut.rows[own], plan.rows(own)))


def alone(season: Season, rows: Ints) -> tuple[Case, Plan]:
    """These turns as if there were no others."""
    return case_of(season, rows), season.plan.rows(rows)


def without_broken_rules(season: Season, monitor: Monitor) -> Season:
    """Turns that break a rule, or have a stand for only a part of their stay, lose their stand and their pin.

    Where aircraft are carried over, the pinned turns are settled among themselves first, and the others give way.
    """
    if not season.plan.pinned_in_part.any():
        return replace(season, plan=without_gates(season.plan, _breaking(season, monitor)))
    rows = np.flatnonzero(season.plan.pinned)
    task = Task.of(*alone(season, rows))
    placed = task.placed(construct(task, keep=task.stays.gates_in(task.plan)))
    placed = without_gates(placed, placed.ungated | breaking_turns(task.case, placed))
    season = replace(season, plan=season.plan.with_rows(rows, placed))
    return replace(season, plan=without_gates(season.plan, _breaking(season, monitor) & ~season.plan.pinned))


def _breaking(season: Season, monitor: Monitor) -> Bools:
    """[turn]: it breaks a rule, or lacks a stand."""
    breaking = season.plan.ungated
    for rows in stretches_of(season):
        monitor.check()
        if not breaking[rows].all():
            cut = cut_around(season, rows)
            breaking[cut.rows] |= breaking_turns(cut.scenario.case, cut.scenario.plan)
    return breaking


def share_for_next(budget: Budget, left: int) -> Budget:
    """For the next of the `left` stretches."""
    return budget.part(min(_BORROWED_SHARES / (left + _BORROWED_SHARES - 1), 1.0))


def pack(season: Season, stretches: Sequence[Ints], budget: Budget, monitor: Monitor) -> Packing:
    """The most turns. The season's plan must break no rule."""
    current = replace(season, plan=only_pins(season.plan))
    done: list[Stretch] = []
    for number, rows in enumerate(stretches):
        share = share_for_next(budget, len(stretches) - number)
        current, stretch = _pack_stretch(_with_start(current, rows, season.plan), Stretch(rows), share.part(1.0))
        while done and _ungated(current, stretch.rows) > stretch.least_ungated and not share.interrupted:
            both = np.append(done[-1].rows, stretch.rows)
            if len(both) > _LARGEST_JOINED:
                break
            joined = Stretch(both, done.pop().least_ungated + stretch.least_ungated)
            current, stretch = _pack_stretch(current, joined, share)
        done.append(stretch)
        monitor.report((number + 1) / len(stretches))
    return Packing(min(current, season, key=lambda packed: count_ungated(packed.plan)), done)


def _ungated(season: Season, rows: Ints) -> int:
    return count_ungated(season.plan.rows(rows))


def _with_start(season: Season, rows: Ints, start: Plan) -> Season:
    """These turns where `start` has them, except for those that would break a rule there."""
    season = replace(season, plan=season.plan.with_rows(rows, start.rows(rows)))
    if start.ungated[rows].all():
        return season
    cut = cut_around(season, rows)
    plan = cut.scenario.plan
    return with_cut_plan(season, cut, without_gates(plan, breaking_turns(cut.scenario.case, plan) & ~plan.pinned))


def _pack_stretch(season: Season, stretch: Stretch, budget: Budget) -> tuple[Season, Stretch]:
    cut = cut_around(season, stretch.rows)
    has_neighbours = cut.held.any()
    share = budget.part(0.5 if has_neighbours else 1.0)
    found = most_turns(cut.scenario.case, cut.scenario.plan, share, stretch.least_ungated)
    season = with_cut_plan(season, cut, found.plan)
    bound = found.bound
    if has_neighbours and count_ungated(found.plan) > stretch.least_ungated:
        bound = most_turns(*alone(season, stretch.rows), budget.part(0.5)).bound
    return season, Stretch(stretch.rows, max(bound, stretch.least_ungated))


def shrink(packing: Packing, budget: Budget, monitor: Monitor) -> tuple[Plan, int]:
    """A plan with as many turns on the fewest stands, which are the same on every day; and a bound on those.

    The stands are chosen for the hardest stretches, and tried on all. One that they do not hold joins the hardest.
    """
    season = packing.season
    if len(packing.stretches) == 1:
        found = fewest_stands(*alone(season, np.arange(len(season.turns))), budget, packing.ungated)
        return found.plan, found.bound

    def size(plan: Plan) -> int:
        return int(stands_used(plan, len(season.airport.terminal.gates)).sum())

    best = season.plan
    bound = 0
    hardest = {int(np.argmax([_peak(season, stretch.rows) for stretch in packing.stretches]))}
    while bound < size(best) and not budget.interrupted:
        cases, most_ungated = _relaxation(packing, hardest)
        least, stands = fewest_shared_stands(cases, budget.part(0.3), most_ungated, size(best))
        bound = max(bound, least)
        if stands is None:
            break
        plan, failed = _pack_on(packing, stands, hardest, budget, monitor)
        if plan is not None:
            best = min(best, plan, key=size)
        if failed <= hardest:
            break
        hardest |= failed
    return best, bound


def _peak(season: Season, rows: Ints) -> int:
    """The most of these turns that are on the ground at once."""
    start = season.timetable.start[rows]
    return int(count_present(start, season.timetable.end[rows], start).max())


def _relaxation(packing: Packing, hardest: set[int]) -> tuple[list[tuple[Case, Plan]], int]:
    """These stretches as cases, and the most turns that they may leave out if the season is to lose none.

    The aircraft that overlap them come along, from stretches whose bound says nothing.
    """
    timetable = packing.season.timetable
    may_come_along = np.zeros(len(timetable.turns), bool)
    most_ungated = packing.ungated
    for number, stretch in enumerate(packing.stretches):
        may_come_along[stretch.rows] = number in hardest or not stretch.least_ungated
        most_ungated -= 0 if number in hardest else stretch.least_ungated
    chosen = np.zeros(len(timetable.turns), bool)
    for own in (packing.stretches[number].rows for number in hardest):
        starts = timetable.start[own]
        chosen[timetable.rows_between(int(starts.min()), int(starts.max()) + 1)] = True
    rows = np.flatnonzero(chosen & may_come_along)
    rows = rows[np.argsort(timetable.start[rows], kind="stable")]
    runs = np.split(rows, np.flatnonzero(np.diff(timetable.start[rows]) > DAY_MIN / 2) + 1)
    return [alone(packing.season, run) for run in runs], most_ungated


def _pack_on(
    packing: Packing, stands: Bools, hardest: set[int], budget: Budget, monitor: Monitor
) -> tuple[Plan | None, set[int]]:
    """A plan with as many turns that takes other stands only where it must, if one is found; and where it had to."""
    season = packing.season
    gate_count = len(stands)
    current = replace(season, plan=only_pins(season.plan))
    stands = stands | stands_used(current.plan, gate_count)
    failed = set()
    for number, stretch in enumerate(packing.stretches):
        share = share_for_next(budget, len(packing.stretches) - number)
        with_last = np.concatenate([each.rows for each in packing.stretches[max(number - 1, 0) : number + 1]])
        for rows in (stretch.rows, with_last):
            cut = cut_around(current, rows)
            case = cut.scenario.case
            allowed = packing.ungated_in(rows)
            smaller = replace(case, airport=with_only(case.airport, stands))
            plan = searched(smaller, filled(smaller, cut.scenario.plan), allowed, share)
            plan = most_turns(smaller, plan, share.part(0.4), allowed).plan
            current = with_cut_plan(current, cut, plan)
            if count_ungated(plan) <= allowed:
                break
        else:
            failed.add(number)
            plan = most_turns(case, filled(case, plan, packing=True), share.part(0.5), allowed).plan
            if number in hardest:  # otherwise it joins them, and the stands are chosen again
                plan = fewest_stands(case, plan, share, count_ungated(plan), stands).plan
            current = with_cut_plan(current, cut, plan)
            stands = stands | stands_used(plan, gate_count)
        monitor.report((number + 1) / len(packing.stretches))
    return (current.plan if count_ungated(current.plan) <= packing.ungated else None), failed
