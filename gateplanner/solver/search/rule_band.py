"""The pair rules as one table that the kernels look up, so that they need not know any rule."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gateplanner.model.arrays import Bools, Ints, row_classes, spans
from gateplanner.model.rules.rule import PairRule, StayPairs
from gateplanner.model.rules.rulebook import Rulebook
from gateplanner.solver.search.tables import CLASH, NOT_LINKED


def band_offsets(reach: Ints) -> tuple[Ints, int]:
    """For a band of the pairs `a < b < reach[a]`: what to add to `b` for each `a`, and the band's length."""
    row_end = np.cumsum(reach - np.arange(len(reach)) - 1)
    return row_end - reach, int(row_end[-1])


@dataclass(frozen=True, eq=False)
class RuleBand:
    """Pairs of gates that every rule treats alike are of one link kind. `Tables` describes the arrays."""

    link_kind: Ints
    reach: Ints
    band_at: Ints
    length: int
    broken: list[list[tuple[PairRule, Bools]]]
    """[link kind]: each rule that applies there, with a band of the pairs that break it."""

    @property
    def largest_cost(self) -> float:
        """The most that one pair can pay for soft rules."""
        return max(sum(rule.cost or 0.0 for rule, _ in rules) for rules in self.broken)

    def table(self, scale: float) -> Ints:
        table = np.zeros((len(self.broken), self.length), np.int32)
        for band, rules in zip(table, self.broken, strict=True):
            for rule, broken in rules:
                if rule.cost is not None:
                    band[broken] += round(rule.cost * scale)
            for rule, broken in rules:
                if rule.cost is None:
                    np.putmask(band, broken, CLASH)
        return table


@lru_cache(2)
def rule_band_of(rulebook: Rulebook) -> RuleBand:
    stays = rulebook.stays
    reach = np.searchsorted(stays.start, stays.end + rulebook.reach_min)
    first, second = spans(np.arange(len(stays)) + 1, reach)
    of_two_turns = stays.turn[first] != stays.turn[second]

    links = np.stack([applied.links for applied in rulebook.pair_rules], axis=-1)
    linked = np.argwhere(links.any(-1))
    kinds = row_classes(links[linked[:, 0], linked[:, 1]])
    link_kind = np.full(links.shape[:2], NOT_LINKED, np.int32)
    link_kind[linked[:, 0], linked[:, 1]] = kinds

    tested: dict[tuple[int, int], tuple[PairRule, Bools]] = {}  # by the rule's position and the value of its link
    broken = []
    for gate, other_gate in linked[np.unique(kinds, return_index=True)[1]]:
        keys = [(number, value) for number, value in enumerate(links[gate, other_gate].tolist()) if value]
        for key in keys:
            if key not in tested:
                rule = rulebook.pair_rules[key[0]].rule
                pairs = StayPairs(stays, first, second, np.full_like(first, gate), np.full_like(first, other_gate))
                tested[key] = (rule, rule.broken(pairs) & of_two_turns)
        broken.append([tested[key] for key in keys])
    return RuleBand(link_kind, reach, *band_offsets(reach), broken)
