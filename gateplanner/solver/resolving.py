"""Resolving assumed tows: making of them what an airport would do with those aircraft."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.editing.lengthening import lengthen_stays
from gateplanner.model.editing.long_stays import link_quick_turns
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.short_stays import cut_short
from gateplanner.model.words import counted
from gateplanner.solver.parking import Parking, park_assumed_tows


@dataclass(frozen=True)
class Resolution:
    scenario: Scenario
    linked: int
    parking: Parking
    lengthened: int

    @property
    def summary(self) -> str:
        return (
            f"Linked {counted(self.linked, 'turn')}, parked {self.parking.parked:,} aircraft and lengthened "
            f"{counted(self.lengthened, 'stay')}."
        )


def resolve_assumed_tows(
    scenario: Scenario, *, link: bool = True, park: bool = True, lengthen: bool = True
) -> Resolution:
    """Each step works on what the one before has left. Turns may then need a repair; frozen ones are left alone."""
    linked = link_quick_turns(scenario) if link else scenario
    parking = park_assumed_tows(linked) if park else Parking(linked)
    parked = parking.scenario
    short = np.flatnonzero(cut_short(parked.case) & parked.unfrozen & lengthen).tolist()
    resolved = lengthen_stays(parked, short) if short else parked
    return Resolution(resolved, len(scenario.plan) - len(linked.plan), parking, len(short))
