"""Resolving assumed tows: making of them what an airport would do with those aircraft."""

from dataclasses import dataclass, replace

import numpy as np

from gateplanner.model.case import Case
from gateplanner.model.editing.free_time import has_shortened_stays, with_free_time_used
from gateplanner.model.editing.lengthening import lengthen_stays
from gateplanner.model.editing.linking import Link
from gateplanner.model.editing.long_stays import link_quick_turns, open_assumed_tows, quick_turns
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.moves import GateChange, moves_between, place
from gateplanner.model.scoring.short_stays import cut_short, tow_rule_min
from gateplanner.model.words import counted
from gateplanner.solver.parking import Parking, park_assumed_tows


@dataclass(frozen=True)
class Resolution:
    scenario: Scenario
    places_before_linking: dict[str, str]
    """By the id of each linked turn: where its flights stood, as `A1 › B3` if that was two gates."""
    parking: Parking
    lengthened: int
    gate_changes: int
    """Departures that leave their published gate for their arrival's."""

    @property
    def linked(self) -> int:
        return len(self.places_before_linking)

    def moves_to(self, plan: Plan) -> list[GateChange]:
        """From before the linking to a plan for the resolved case: one for each turn that moves, in order of time."""
        case = self.scenario.case
        later_moves = moves_between(self.scenario, replace(self.scenario, plan=plan))
        places_before = {move.turn: move.before for move in later_moves} | self.places_before_linking
        moves = []
        for row in sorted((case.index[name] for name in places_before), key=lambda row: (case.traffic.start[row], row)):
            turn = case.turns[row]
            was = places_before[turn.id]
            now = place(case, plan, row)
            if was != now:
                moves.append(GateChange(turn.id, turn.label, case.clock.text(turn.first_flight_time), was, now))
        return moves

    @property
    def summary(self) -> str:
        changes = f" ({counted(self.gate_changes, 'gate change')})" if self.gate_changes > 0 else ""
        pins = f" ({self.parking.pinned:,} without a departure pinned there)" if self.parking.pinned else ""
        return (
            f"{counted(self.linked, 'turn')} linked{changes}, {self.parking.parked:,} aircraft parked{pins} and "
            f"{counted(self.lengthened, 'stay')} lengthened."
        )


def has_tows_to_resolve(case: Case) -> bool:
    """Assumed ones, or some that were shortened before they were parked."""
    return bool(assumed_tows(case).any()) or has_shortened_stays(case)


def resolve_assumed_tows(
    scenario: Scenario, *, link: bool = True, park: bool = True, lengthen: bool = True
) -> Resolution:
    """Each step works on what the one before has left. Turns may then need a repair; pinned and frozen ones stay."""
    links = quick_turns(scenario) if link else []
    linked = link_quick_turns(scenario, links)
    parking = park_assumed_tows(linked) if park else Parking(linked)
    parked = parking.scenario
    short = _to_lengthen(parked) if lengthen else []
    resolved = lengthen_stays(parked, short) if short else parked
    resolved, grown = with_free_time_used(resolved) if lengthen else (resolved, 0)
    gate_changes = int(linked.plan.changed.sum() - scenario.plan.changed.sum())
    return Resolution(resolved, _places_of(scenario, links), parking, len(short) + grown, gate_changes)


def _places_of(scenario: Scenario, links: list[Link]) -> dict[str, str]:
    places = {}
    for link in links:
        both = (place(scenario.case, scenario.plan, row) for row in (link.arrival, link.departure))
        places[scenario.case.turns[link.arrival].id] = " › ".join(dict.fromkeys(both))
    return places


def _to_lengthen(scenario: Scenario) -> list[int]:
    """Not a departure whose stay would then begin before the now line, where no repair could move it."""
    case = scenario.case
    chosen = cut_short(case) & open_assumed_tows(scenario)
    if scenario.now is not None:
        chosen &= case.traffic.arrives | (case.traffic.end - tow_rule_min(case) >= scenario.now)
    return np.flatnonzero(chosen).tolist()
