"""The fill of each bar under the chosen colouring, and the key that explains it."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.caching import ByIdentity
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import carry_over
from gateplanner.model.plan import UNGATED
from gateplanner.ui import theme
from gateplanner.ui.gantt.palette import distinct_fills
from gateplanner.ui.gantt.scene import RISK_STEPS_MIN
from gateplanner.ui.state.document import Document


@dataclass(frozen=True, eq=False)
class Colouring:
    key: list[tuple[str, str]]
    """(meaning, colour)."""
    entry: Ints
    """Each turn's entry in the key."""


def colouring_for(document: Document, mode: str) -> Colouring:
    case = document.case
    shown = document.shown
    colours = theme.colours()
    if mode == "airline":
        return _by_airline(ByIdentity(case), colours)
    if mode == "size":
        key = [(f"Size {size}", colours.fills[fill]) for size, fill in zip(SIZES, (5, 2, 0, 4, 1, 3), strict=True)]
        return Colouring(
            [*key, ("Unknown", colours.fills[-1])], np.where(case.traffic.size_known, case.traffic.size, len(key))
        )
    if mode == "risk":
        wait = np.bincount(shown.stays.turn, shown.wait_min, len(case.turns))
        low, middle, _ = RISK_STEPS_MIN
        key = [
            (f"Waits under {low:g} min", colours.bar),
            (f"{low:g} to {middle:g}", colours.fills[4]),
            (f"over {middle:g}", colours.fills[6]),
        ]
        return Colouring(key, np.searchsorted([low, middle], wait))
    if mode == "changed":
        published = (shown.plan.published != UNGATED).any()
        key = [
            ("Same gate", colours.bar),
            ("Changed since " + ("publishing" if published else "opening"), colours.fills[1]),
        ]
        return Colouring(key, (shown.plan.changed if published else _moved_since_opening(document)).astype(np.int64))
    return Colouring([("", colours.bar)], np.zeros(len(case.turns), np.int64))


@lru_cache(1)
def _by_airline(key: ByIdentity[Case], colours: theme.Colours) -> Colouring:
    """Kept from one move to the next, since reading the airline from each flight number is slow."""
    case = key.value
    carriers = [turn.carrier for turn in case.turns]
    named = [name for name, _ in Counter(filter(None, carriers)).most_common()]
    rank = {name: position for position, name in enumerate(named)}
    entry = np.array([rank.get(name, len(named)) for name in carriers], np.int64)
    # The order of the airport's history comes first, so that an airline has the same colour every day.
    in_order = dict.fromkeys([*case.airport.learned.airlines, *named])
    fills = dict(zip(in_order, distinct_fills(colours, len(in_order)), strict=True))
    return Colouring([*((name, fills[name]) for name in named), ("No airline", colours.fills[-1])], entry)


def _moved_since_opening(document: Document) -> Bools:
    opened = document.as_opened
    before = opened.plan if opened.case is document.case else carry_over(opened.case, opened.plan, document.case)
    return document.shown.plan.moved_from(before)
