"""Which class of stand is short, when, and what one more of it would bring."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from gateplanner.capacity.choices import Choices, count_ungated
from gateplanner.capacity.fitting import filled, most_turns
from gateplanner.capacity.stretches import Packing, Stretch, alone, cut_around, share_for_next
from gateplanner.model.airport.airport import Airport
from gateplanner.model.arrays import Bools, Ints, row_classes
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import carry_over
from gateplanner.model.editing.growth import with_stands_like
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.progress import Monitor
from gateplanner.model.rules.closed_gate import ClosedGate
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.stays import stays_of
from gateplanner.season.cutting import case_of
from gateplanner.solver.budget import Budget

_CLASS_SHARE = 0.7
"""Of the time left. It is better to settle a few classes than to begin on all."""
_SAME_PERIOD_MIN = 15
"""Shortages with less than this between them are told as one."""


@dataclass(eq=False)
class StandClass:
    """Stands of one size and kind that the hard rules open to the same turns, closures apart."""

    gates: Ints
    short: list[tuple[int, int]] = field(default_factory=list)
    """When none of them is free, while a turn that they would take has no stand; or else the stays that one more
    would make room for elsewhere."""
    gain: int = 0
    """How many more turns were fitted with one more of them."""
    most_gain: int = 0
    """No more than this can be."""


def stand_classes(packing: Packing, budget: Budget, monitor: Monitor) -> list[StandClass]:
    """The most rewarding first."""
    classes = [StandClass(gates) for gates in _alike_gates(packing, monitor)]
    short = [stretch for stretch in packing.stretches if packing.ungated_in(stretch.rows)]
    for number, stretch in enumerate(short):
        _try_each(
            packing, stretch, classes, share_for_next(budget, len(short) - number), monitor.step(number, len(short))
        )
    for stands in classes:
        stands.short = _merged(stands.short)
    return sorted(classes, key=lambda stands: (-stands.gain, -sum(end - start for start, end in stands.short)))


def _alike_gates(packing: Packing, monitor: Monitor) -> list[Ints]:
    gates = packing.season.airport.terminal.gates
    class_of = row_classes(np.array([f"{gate.size} {gate.remote} {gate.buffer_min}" for gate in gates], str)[:, None])
    for stretch in packing.stretches:
        monitor.check()
        case = case_of(packing.season, stretch.rows)
        rulebook = Choices(case, Plan.empty(len(case.turns)), exact=False).rulebook
        forbidden = rulebook.forbidden_by(lambda rule: not isinstance(rule, ClosedGate))
        class_of = row_classes(np.column_stack([class_of, forbidden.T]))
    members = defaultdict(list)
    for position, gate in enumerate(gates):
        if gate.in_use:
            members[class_of[position]].append(position)
    return [np.array(alike) for alike in members.values()]


def _short_periods(case: Case, plan: Plan, gates: Ints) -> Iterator[tuple[int, int]]:
    """For a turn that finds a stand free at each moment, but never the same one, that is its whole stay."""
    whole = rulebook_of(stays_of(case, Plan.empty(len(plan))))
    refused = whole.forbidden_by(lambda rule: not isinstance(rule, ClosedGate))[:, gates[0]]
    for stay in np.flatnonzero(plan.ungated[whole.stays.turn] & ~refused).tolist():
        minutes = np.arange(whole.stays.start[stay], whole.stays.end[stay])
        full = minutes[np.all([_taken(case, plan, gate, minutes, whole.stays.size[stay]) for gate in gates], axis=0)]
        full = full if len(full) else minutes
        for run in np.split(full, np.flatnonzero(np.diff(full) > 1) + 1):
            yield int(run[0]), int(run[-1]) + 1


def _taken(case: Case, plan: Plan, gate: int, minutes: Ints, size: int) -> Bools:
    """[minute]: the gate is closed, or in use or blocked for an aircraft of this size, buffers included."""
    stays = stays_of(case, plan)
    gates = stays.gates_in(plan)
    blocked = case.airport.blocking.blocked(gates, stays.size, np.array(gate), np.array(size))
    there = np.flatnonzero((gates != UNGATED) & ((gates == gate) | blocked))
    until = stays.end[there] + rulebook_of(stays).buffer_min[there, gates[there]]
    closures = [closure for closure in case.all_closures if closure.gate == case.terminal.names[gate]]
    start = np.append(stays.start[there], [closure.start for closure in closures])
    end = np.append(until, [closure.end for closure in closures])
    return np.asarray(((start[:, None] <= minutes) & (end[:, None] > minutes)).any(0))


def _merged(periods: list[tuple[int, int]]) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(periods):
        if merged and start - merged[-1][1] < _SAME_PERIOD_MIN:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        else:
            merged.append((start, end))
    return merged


def _try_each(packing: Packing, stretch: Stretch, classes: list[StandClass], budget: Budget, monitor: Monitor) -> None:
    """The class that gains most without moving anyone is worked out first, while there is most time."""
    cut = cut_around(packing.season, stretch.rows)
    ungated = packing.ungated_in(stretch.rows)
    trials = []
    for stands in classes:
        monitor.check()
        airport = with_stands_like(packing.season.airport, int(stands.gates[0]), 1)
        case, plan = _moved_to(airport, cut.scenario.case, cut.scenario.plan)
        trials.append((stands, case, filled(case, plan)))
    trials.sort(key=lambda trial: count_ungated(trial[2]))
    for number, (stands, case, plan) in enumerate(trials):
        monitor.report(number / len(trials))
        bound = 0
        if not budget.interrupted:
            found = most_turns(case, plan, budget.part(_CLASS_SHARE))
            plan = found.plan
            bound = found.bound
        if cut.held.any() and bound:
            on_its_own = _moved_to(case.airport, *alone(packing.season, stretch.rows))
            bound = most_turns(*on_its_own, budget.part(_CLASS_SHARE)).bound
        stands.gain += ungated - count_ungated(plan)
        stands.most_gain += ungated - bound
        helped = cut.scenario.plan.ungated & ~plan.ungated & (count_ungated(plan) < ungated)
        of_helped = zip(case.traffic.start[helped].tolist(), case.traffic.end[helped].tolist(), strict=True)
        stands.short += list(_short_periods(cut.scenario.case, cut.scenario.plan, stands.gates)) or of_helped


def _moved_to(airport: Airport, case: Case, plan: Plan) -> tuple[Case, Plan]:
    moved = replace(case, airport=airport)
    return moved, carry_over(case, plan, moved)
