"""What a case leaves open, and what is assumed in its place."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.schedule.turn import sector_label
from gateplanner.model.words import counted


def notices(case: Case) -> list[str]:
    return [
        *_unknown_aircraft(case),
        *_unmatched_sectors(case, "arrival", case.traffic.arrives),
        *_unmatched_sectors(case, "departure", case.traffic.departs),
        *_unknown_places(case),
    ]


def _unknown_aircraft(case: Case) -> Iterator[str]:
    unknown = np.flatnonzero(~case.traffic.size_known)
    size_matters = any(gate.size or any(block.above for block in gate.blocks) for gate in case.terminal.gates)
    for code, count in Counter(case.turns[turn].aircraft for turn in unknown).items():
        size = SIZES[case.traffic.size[unknown[0]]]
        assumed = f"; size {size} is assumed, which may not be true" if size_matters else ""
        turns = counted(count, "turn")
        if code:
            yield f"Aircraft type '{code}' is unknown ({turns}){assumed}. Add it to the aircraft types."
        elif size_matters:
            yield (
                f"The aircraft type is missing for {turns}{assumed}. "
                "Give their types, or set the size of unknown aircraft."
            )


def _unmatched_sectors(case: Case, side: str, moves: Bools) -> Iterator[str]:
    """`side` is `arrival` or `departure`, and `moves` marks the turns that have one."""
    labels = [sector_label(getattr(turn, f"{side}_type")) for turn in case.turns]
    lists = {gate.name: {*map(sector_label, getattr(gate, f"{side}_types"))} for gate in case.terminal.gates}
    blank = sum(not label for label, has_flight in zip(labels, moves, strict=True) if has_flight)
    if blank and any(lists.values()):
        yield f"The {side} type is missing for {counted(blank, 'turn')}, so any gate takes them."
    if any(labels):
        expected = {*labels, "D", "I"}
        for name, listed in lists.items():
            if listed and not listed & expected:
                yield f"Gate {name} takes only {side}s of type {', '.join(sorted(listed))}, and no turn is one."


def _unknown_places(case: Case) -> Iterator[str]:
    for place in dict.fromkeys(place for preference in case.preferences for place in preference.places):
        if not case.terminal.gates_at([place]).any():
            yield f"A preference names '{place}', which is neither a gate nor a pier. Correct the name."
