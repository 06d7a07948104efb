"""Whether a requested flight fits on each of its dates, and if not, why and at which nearby times it would.

It fits if it gets a stand while every turn that has one keeps one. Ever more turns around it are set free until it
fits, or until those turns alone are proven not to leave it room.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum
from typing import NamedTuple

import numpy as np

from gateplanner.capacity.choices import Choices, count_ungated, towable_turns
from gateplanner.capacity.fitting import breaking_turns, cannot_all_fit, filled, most_turns
from gateplanner.capacity.request import FlightRequest
from gateplanner.capacity.stretches import alone, cut_around, pack, stretches_of, with_cut_plan, without_broken_rules
from gateplanner.capacity.what_if import with_more_turns
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import terminal_label
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.rules.own_terminal import gates_of_terminal
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.stays import stays_of
from gateplanner.model.words import counted, name_ranges, some_of
from gateplanner.season.cutting import case_of
from gateplanner.season.season import Season
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.milp import minimise_penalties
from gateplanner.solver.task import Task

SHIFTS_MIN = (*range(5, 30, 5), *range(30, 181, 15))
_SURROUNDINGS_MIN = 2 * DAY_MIN
_COMPLETING_SECONDS = 10.0
_FEWER_MOVES_SECONDS = 3.0
_EACH_DATES_TIMES_SECONDS = 60.0
"""After this, the remaining dates that do not fit get no nearby times of their own."""


class _Effort(NamedTuple):
    margins_min: tuple[int, ...]
    """How far before and after the new turn others may move, at each try."""
    seconds: float
    """For each try."""
    is_final: bool
    """Whether the number of moves and the proof of a refusal are wanted."""


_AT_ITS_TIME = _Effort((0, 180, DAY_MIN), 20.0, is_final=True)
_AT_ANOTHER_TIME = _Effort((0, 180), 5.0, is_final=False)


class Fit(Enum):
    AS_PLANNED = "fits"
    REPLANNED = "fits by replanning"
    REFUSED = "does not fit"
    NOT_FOUND = "no room found"
    """Neither a plan nor a proof that there is none."""

    @property
    def fits(self) -> bool:
        return self in (Fit.AS_PLANNED, Fit.REPLANNED)


@dataclass(frozen=True)
class DateAnswer:
    day: date
    fit: Fit
    gates: tuple[str, ...] = ()
    moves: int = 0
    """How many other turns change their stand."""
    reason: str = ""
    shifts_min: tuple[int, ...] | None = ()
    """The nearest earlier and later times found at which it fits on this date; None if none were tried."""


@dataclass(frozen=True, eq=False)
class Admission:
    request: FlightRequest
    dates: Sequence[DateAnswer]
    shifts_min: tuple[int, ...]
    """The nearest earlier and later times at which it fits on all dates, where the requested one does not."""
    season: Season
    """With the request's turns, and the plan that makes room for those that fit."""
    placed_first: int
    """Turns of the schedule that had no stand, or broke a rule, and were given one before the request was tried."""
    left_out: int
    """Those that found none. The request is not tried against them."""

    @property
    def fits(self) -> bool:
        return all(answer.fit.fits for answer in self.dates)

    @property
    def lacks_sector(self) -> bool:
        """Stands are kept for certain sectors here, and the request's is not known."""
        airport = self.season.airport
        by_list = any(gate.arrival_types or gate.departure_types for gate in airport.terminal.gates)
        by_rule = bool(airport.conditions_about("sector"))
        flights = Case(self.season.turns[-1:], airport=airport).flights.values()
        return (by_list or by_rule) and not all(side.sectors[0] for side in flights)


def admit(season: Season, request: FlightRequest, monitor: Monitor = UNMONITORED) -> Admission:
    days = request.dates(season)
    if not days:
        period = f"{season.days[0]:%a} {season.days[0]} to {season.days[-1]:%a} {season.days[-1]}"
        raise InputError(f"The request has no date in the schedule, which is from {period}. Change its days.")
    _check_at(season.airport, request)
    legal = without_broken_rules(season, monitor)
    base = _completed(legal, monitor.part(0, 0.2))

    current = with_more_turns(base, [request.turn_on(day, base) for day in days])
    answers = []
    for number, day in enumerate(days):
        row = len(base.turns) + number
        fit, placed = _make_room(current, row, _AT_ITS_TIME, monitor)
        answers.append(_answer(day, fit, current, placed, row))
        current = placed
        monitor.report(0.2 + 0.4 * (number + 1) / len(days))

    refused = [answer.day for answer in answers if not answer.fit.fits]
    nearby = _NearbyTimes(base, request, monitor)
    shifts = nearby.shifts([*refused, *sorted(set(days) - set(refused))]) if refused else ()
    budget = Budget(_EACH_DATES_TIMES_SECONDS)
    for number, answer in enumerate(answers):
        if not answer.fit.fits:
            answers[number] = replace(answer, shifts_min=None if budget.interrupted else nearby.shifts([answer.day]))
        monitor.report(0.7 + 0.3 * (number + 1) / len(days))
    left_out = count_ungated(base.plan)
    current = replace(current, name=f"With {request.title}")
    return Admission(request, answers, shifts, current, count_ungated(legal.plan) - left_out, left_out)


def _check_at(airport: Airport, request: FlightRequest) -> None:
    if not airport.terminal.gates:
        raise InputError("The airport has no gates. Add some, or open a gates table with the schedule.")
    if airport.fleet.find(request.aircraft) is None:
        raise InputError(
            f"The aircraft type '{request.aircraft}' is not known. Give a code like A320, or a size letter."
        )
    if request.terminal and not gates_of_terminal(airport.terminal, terminal_label(request.terminal)).any():
        raise InputError(f"No gate is in terminal or pier '{request.terminal}'. Correct it, or leave it out.")


def _completed(season: Season, monitor: Monitor) -> Season:
    """Turns without a stand get one where that moves nobody, or the request would fit into the room that they need."""
    if not season.plan.ungated.any():
        return season
    stretches = stretches_of(season)
    held = replace(season, plan=season.plan.with_pins(np.arange(len(season.plan)), True))
    packed = pack(held, stretches, Budget(_COMPLETING_SECONDS + len(stretches), None, monitor.stop), monitor).season
    return replace(season, plan=replace(season.plan, gates=packed.plan.gates, split=packed.plan.split))


def _make_room(season: Season, row: int, effort: _Effort, monitor: Monitor) -> tuple[Fit, Season]:
    """The verdict on the turn in this row, and the season with a stand for it if it fits."""
    monitor.check()
    timetable = season.timetable
    own = np.array([row])
    if Choices(*alone(season, own), exact=False).homeless.any():
        return Fit.REFUSED, season
    cut = cut_around(season, own)
    case = cut.scenario.case
    plan = filled(case, cut.scenario.plan)
    if count_ungated(plan) and towable_turns(case, plan).any():
        plan = most_turns(case, plan, Budget(effort.seconds, None, monitor.stop), all_or_none=True).plan
    if not count_ungated(plan):
        return Fit.AS_PLANNED, with_cut_plan(season, cut, plan)

    gated = ~season.plan.ungated
    for margin in effort.margins_min:
        budget = Budget(effort.seconds, None, monitor.stop)
        near = timetable.rows_between(timetable.start[row] - margin, timetable.end[row] + margin)
        rows = np.append(near[gated[near]], row)
        if cannot_all_fit(*alone(season, rows), budget):
            return Fit.REFUSED, season
        cut = cut_around(season, rows)
        case = cut.scenario.case
        plan = most_turns(case, cut.scenario.plan, budget, all_or_none=True).plan
        monitor.check()
        if not count_ungated(plan):
            plan = _with_fewer_moves(case, cut.scenario.plan, plan, monitor) if effort.is_final else plan
            return Fit.REPLANNED, with_cut_plan(season, cut, plan)
        budget = Budget(effort.seconds, None, monitor.stop)
        if effort.is_final and margin and most_turns(*alone(season, rows), budget, all_or_none=True).bound:
            return Fit.REFUSED, season
    monitor.check()
    return Fit.NOT_FOUND, season


def _with_fewer_moves(case: Case, before: Plan, after: Plan, monitor: Monitor) -> Plan:
    """As a repair would: the same turns have a stand, and as few as can be found change theirs."""
    task = replace(Task.of(case, after), changes_from=before, changes_first=True)
    budget = Budget(_FEWER_MOVES_SECONDS, None, monitor.stop)
    kept = construct(task, keep=task.stays.gates_in(before))
    found = (kept, minimise_penalties(task, kept, budget).gates)
    plans = [task.placed(gates) for gates in found if gates is not None]
    legal = [plan for plan in plans if not count_ungated(plan) and not breaking_turns(case, plan).any()]
    return min([after, *legal], key=lambda plan: plan.moved_from(before).sum())


def _answer(day: date, fit: Fit, before: Season, after: Season, row: int) -> DateAnswer:
    if not fit.fits:
        return DateAnswer(day, fit, reason=_reason(before, row, fit))
    gates = dict.fromkeys(after.airport.terminal.names[gate] for gate in after.plan.gates[row])
    return DateAnswer(day, fit, tuple(gates), moves=int(after.plan.moved_from(before.plan).sum()) - 1)


def _reason(season: Season, row: int, fit: Fit) -> str:
    case = case_of(season, np.array([row]))
    rulebook = rulebook_of(stays_of(case, Plan.empty(1)))
    suitable = ~rulebook.forbidden[0]
    refusals = rulebook.refusals(0)
    if not suitable.any():
        return f"No stand takes it: {refusals}"
    names = some_of(name_ranges(case.terminal.names[gate] for gate in np.flatnonzero(suitable)), 4)
    stands = counted(suitable.sum(), "suitable stand")
    others = f"; of the others, {refusals}" if refusals else ""
    if fit is Fit.NOT_FOUND:
        return f"No way was found to free any of its {stands} ({names}), but none is ruled out{others}"
    return f"Other turns need its {stands} ({names}){others}"


class _NearbyTimes:
    """Tries the request at other times, with the same time on the ground."""

    def __init__(self, season: Season, request: FlightRequest, monitor: Monitor) -> None:
        self._season = season
        self._request = request
        self._monitor = monitor
        self._tried: dict[tuple[date, int], bool] = {}
        self._surroundings: dict[date, Season] = {}

    def shifts(self, days: Sequence[date]) -> tuple[int, ...]:
        """The least shift each way with which it fits on all these days."""
        found = []
        for sign in (-1, 1):
            fitting = (sign * size for size in SHIFTS_MIN if all(self._fits(day, sign * size) for day in days))
            found.append(next(fitting, 0))
        return tuple(filter(None, found))

    def _fits(self, day: date, shift_min: int) -> bool:
        if (day, shift_min) not in self._tried:
            around = self._around(day)
            season = with_more_turns(around, [self._request.turn_on(day, around, shift_min)])
            fit, _ = _make_room(season, len(around.turns), _AT_ANOTHER_TIME, self._monitor)
            self._tried[day, shift_min] = fit.fits
        return self._tried[day, shift_min]

    def _around(self, day: date) -> Season:
        """The days that matter, so that adding a turn does not copy the whole season."""
        if day not in self._surroundings:
            timetable = self._season.timetable
            turn = self._request.turn_on(day, self._season)
            assert turn.arrival is not None and turn.departure is not None
            near = timetable.rows_between(turn.arrival - _SURROUNDINGS_MIN, turn.departure + _SURROUNDINGS_MIN)
            first = int(timetable.start[near].min(initial=turn.arrival))
            last = int(timetable.end[near].max(initial=turn.departure))
            rows = timetable.rows_between(first - DAY_MIN, last + DAY_MIN)
            timetable = replace(timetable, turns=tuple(timetable.turns[row] for row in rows.tolist()), connections=())
            self._surroundings[day] = replace(self._season, timetable=timetable, plan=self._season.plan.rows(rows))
        return self._surroundings[day]
