"""Finding the pairs of stays that are near enough, in time and place, to conflict or to break a rule together."""

from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Ints, spans
from gateplanner.model.plan import UNGATED
from gateplanner.model.rules.rulebook import PairVerdicts, Rulebook


class SupposedPairs(NamedTuple):
    """The pairs that one stay would be in at any gate, the others staying put."""

    verdicts: PairVerdicts
    gate: Ints
    """For each pair, the gate that it supposes for the stay."""


def pairs_in_plan(rulebook: Rulebook, gates: Ints) -> PairVerdicts:
    """Every pair within reach, with each stay at its entry in `gates`."""
    stays = rulebook.stays
    gated = np.flatnonzero(gates != UNGATED)
    by_gate_and_start = np.sort(gates[gated].astype(np.int64) * len(stays) + gated)
    row, other_gate = rulebook.related_to_each(gates[gated])
    stay = gated[row]
    out_of_reach = np.searchsorted(stays.start, stays.end + _reach_min(rulebook))[stay]
    base = other_gate * len(stays)
    low = np.searchsorted(by_gate_and_start, base + stay + 1)
    high = np.searchsorted(by_gate_and_start, base + out_of_reach)
    row, position = spans(low, high)
    second = by_gate_and_start[position] - base[row]
    return rulebook.judge(stay[row], second, gates[stay[row]], other_gate[row], gates)


def pairs_for_stay(rulebook: Rulebook, gates: Ints, stay: int) -> SupposedPairs:
    stays = rulebook.stays
    reach = _reach_min(rulebook)
    near = (stays.start < stays.end[stay] + reach) & (stays.end > stays.start[stay] - reach)
    others = np.flatnonzero(near & (gates != UNGATED))
    row, here = rulebook.related_to_each(gates[others])
    verdicts = rulebook.judge_stay(stay, here, others[row], gates[others[row]], gates)
    pairs = verdicts.pairs
    return SupposedPairs(verdicts, np.where(pairs.first == stay, pairs.first_gate, pairs.second_gate))


def _reach_min(rulebook: Rulebook) -> int:
    """Stays at least this far apart neither conflict nor break a rule."""
    return max(len(rulebook.stays.case.settings.conflict_table), rulebook.reach_min)
