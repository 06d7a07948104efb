"""`assess`: the capacity of a season, or of a day that is seen as one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.capacity.choices import Choices, stands_used
from gateplanner.capacity.shortage import StandClass, stand_classes
from gateplanner.capacity.stretches import Packing, alone, pack, shrink, stretches_of, without_broken_rules
from gateplanner.model.arrays import Bools
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Scenario
from gateplanner.season.season import Season
from gateplanner.solver.budget import Budget

DAY_SECONDS = 60.0
_SECONDS_A_STRETCH = 6.0
_TURNS_SHARE = 0.5
_STANDS_SHARE = 0.8
"""Each of the time that is left by then."""
_MOST_CLASSES_SHARE = 0.15
"""Of all the time. It is not needed for the proof, and would otherwise use whatever is left."""


@dataclass(frozen=True, eq=False)
class Capacity:
    season: Season
    """Its plan is the evidence: it breaks no rule, and has `gated` turns on `gates_needed` stands."""
    most_gated: int
    """No plan that keeps the pins gives more turns a stand."""
    least_gates: int
    """No such plan holds `gated` turns on fewer stands."""
    homeless: Bools
    """[turn]: no stand takes it, even an empty one."""
    classes: Sequence[StandClass]
    released_pins: int
    """Pins that break a hard rule, and so were not kept."""

    @property
    def gated(self) -> int:
        return int((~self.season.plan.ungated).sum())

    @property
    def stands(self) -> Bools:
        return stands_used(self.season.plan, len(self.season.airport.terminal.gates))

    def example_of(self, stands: StandClass) -> int:
        """One of its gates; if it can be, one that is used, and so is not closed throughout."""
        return int(stands.gates[self.stands[stands.gates].argmax()])

    @property
    def gates_needed(self) -> int:
        return int(self.stands.sum())

    @property
    def gated_proven(self) -> bool:
        return self.gated == self.most_gated

    @property
    def gates_proven(self) -> bool:
        return self.gates_needed == self.least_gates

    @property
    def proven(self) -> bool:
        return self.gated_proven and self.gates_proven

    @property
    def settled(self) -> bool:
        """More time would change nothing."""
        return self.proven and all(stands.gain == stands.most_gain for stands in self.classes)


def season_of(scenario: Scenario) -> Season:
    if not scenario.case.turns:
        raise InputError("There are no turns to fit. Open a schedule first.")
    return replace(Season.of(scenario, scenario.name), plan=scenario.plan, origin=scenario)


def default_seconds(season: Season) -> float:
    return DAY_SECONDS + _SECONDS_A_STRETCH * (len(stretches_of(season)) - 1)


def without_pins(season: Season) -> Season:
    return replace(season, plan=replace(season.plan, pinned=np.zeros(len(season.plan), bool)))


def assess(
    season: Season, *, seconds: float | None = None, keep_pins: bool = True, monitor: Monitor = UNMONITORED
) -> Capacity:
    """Pins that break no rule stay. When the `seconds` run out, the answer is the best so far, with its bounds."""
    check_range("The number of seconds", seconds, 0, 1_000_000)
    if not season.airport.terminal.gates:
        raise InputError("The airport has no gates. Add some, or open a gates table with the schedule.")
    seconds = default_seconds(season) if seconds is None else seconds
    budget = Budget(seconds, None, monitor.stop)
    season = season if keep_pins else without_pins(season)
    legal = without_broken_rules(season, monitor)
    packing = pack(legal, stretches_of(legal), budget.part(_TURNS_SHARE), monitor.part(0, 0.4))
    plan, least_gates = shrink(packing, budget.part(_STANDS_SHARE), monitor.part(0.4, 0.4))
    monitor.report(0.8)
    packing = replace(packing, season=replace(legal, plan=plan))
    classes_budget = Budget(min(_MOST_CLASSES_SHARE * seconds, seconds - budget.elapsed_s), None, monitor.stop)
    classes = stand_classes(packing, classes_budget, monitor.part(0.8, 0.2))
    monitor.report(1.0)
    return Capacity(
        season=packing.season,
        most_gated=len(season.turns) - packing.least_ungated,
        least_gates=least_gates,
        homeless=_homeless(packing),
        classes=classes,
        released_pins=int(season.plan.pinned.sum() - legal.plan.pinned.sum()),
    )


def _homeless(packing: Packing) -> Bools:
    homeless = packing.season.plan.ungated
    for stretch in packing.stretches:
        rows = stretch.rows[homeless[stretch.rows]]
        if len(rows):
            homeless[rows] = Choices(*alone(packing.season, rows), exact=False).homeless
    return homeless
