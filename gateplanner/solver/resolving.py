"""Resolving assumed tows: making of them what an airport would do with those aircraft."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.editing.lengthening import lengthen_stays
from gateplanner.model.editing.long_stays import link_quick_turns, open_assumed_tows
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.short_stays import cut_short, tow_rule_min
from gateplanner.model.words import counted
from gateplanner.solver.parking import Parking, park_assumed_tows


@dataclass(frozen=True)
class Resolution:
    scenario: Scenario
    linked: int
    parking: Parking
    lengthened: int
    gate_changes: int
    """Departures that leave their published gate for their arrival's."""

    @property
    def summary(self) -> str:
        changes = f" ({counted(self.gate_changes, 'gate change')})" if self.gate_changes > 0 else ""
        return (
            f"{counted(self.linked, 'turn')} linked{changes}, {self.parking.parked:,} aircraft parked and "
            f"{counted(self.lengthened, 'stay')} lengthened."
        )


def resolve_assumed_tows(
    scenario: Scenario, *, link: bool = True, park: bool = True, lengthen: bool = True
) -> Resolution:
    """Each step works on what the one before has left. Turns may then need a repair; pinned and frozen ones stay."""
    linked = link_quick_turns(scenario) if link else scenario
    parking = park_assumed_tows(linked) if park else Parking(linked)
    parked = parking.scenario
    short = _to_lengthen(parked) if lengthen else []
    resolved = lengthen_stays(parked, short) if short else parked
    gate_changes = int(linked.plan.changed.sum() - scenario.plan.changed.sum())
    return Resolution(resolved, len(scenario.plan) - len(linked.plan), parking, len(short), gate_changes)


def _to_lengthen(scenario: Scenario) -> list[int]:
    """Not a departure whose stay would then begin before the now line, where no repair could move it."""
    case = scenario.case
    chosen = cut_short(case) & open_assumed_tows(scenario)
    if scenario.now is not None:
        chosen &= case.traffic.arrives | (case.traffic.end - tow_rule_min(case) >= scenario.now)
    return np.flatnonzero(chosen).tolist()
