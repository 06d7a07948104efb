"""All rules of a case, applied to its stays. The score, the preview, the search and the simulation ask here."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints, read_only, spans
from gateplanner.model.caching import KEPT_TABLES
from gateplanner.model.limits import MAX_COST, check_range
from gateplanner.model.rules.catalogue import rules_of
from gateplanner.model.rules.rule import PairRule, Rule, StayPairs, StayRule
from gateplanner.model.rules.separation import Buffer, buffer_table
from gateplanner.model.stays import Stays


class AppliedStayRule(NamedTuple):
    rule: StayRule
    stays: Ints
    """Those that it concerns."""
    gates: Bools
    """[gate]: those that they may not use."""


class AppliedPairRule(NamedTuple):
    rule: PairRule
    links: Ints
    reach_min: int

    @property
    def gates(self) -> Bools:
        """[gate]: those that it links to any."""
        return np.asarray(self.links.any(0) | self.links.any(1))


@dataclass(frozen=True, eq=False)
class PairVerdicts:
    """What the pair rules say about some pairs of stays."""

    pairs: StayPairs
    broken: Bools
    """Whether a hard rule is broken."""
    soft_cost: Floats
    by_rule: list[tuple[PairRule, Bools]]

    def broken_by(self, row: int, *, hard: bool = True) -> list[PairRule]:
        """The hard rules that one pair breaks, or the soft ones."""
        return [rule for rule, rows in self.by_rule if rows[row] and (rule.cost is None) == hard]


class Rulebook:
    def __init__(self, stays: Stays) -> None:
        case = stays.case
        rules = rules_of(case)
        for rule in rules:
            check_range(f"The cost of the rule '{rule.name}'", rule.cost, 0, MAX_COST)
        self.stays = stays
        self.stay_rules = [
            AppliedStayRule(rule, np.flatnonzero(rule.concerns(stays)), rule.touches(case))
            for rule in rules
            if isinstance(rule, StayRule)
        ]
        self.pair_rules = [
            AppliedPairRule(rule, np.asarray(rule.links(case), np.int32), rule.reach_min(case))
            for rule in rules
            if isinstance(rule, PairRule)
        ]
        self.forbidden = read_only(self.forbidden_by(lambda rule: True))
        """[stay, gate]: a hard rule keeps the stay off the gate, even if that is empty."""
        self.buffer_min = read_only(buffer_table(case.airport)[stays.size])
        """[stay, gate]: how long the gate must stay empty after it."""
        self.reach_min = max(applied.reach_min for applied in self.pair_rules)
        """Stays with at least this separation break no rule together."""
        self._gate_count = len(case.terminal.gates)
        linked = np.any([applied.links for applied in self.pair_rules], axis=0)
        linked = linked | linked.T
        self.related_first = read_only(np.append(0, np.cumsum(linked.sum(1))))
        self.related = read_only(np.nonzero(linked)[1])
        """`related[related_first[g]:related_first[g + 1]]` is g itself and every gate that a rule links it to."""
        self.only_buffer = np.ones(self._gate_count, bool)
        """[gate]: whether the buffer is the only pair rule there."""
        for applied in self.pair_rules:
            if not isinstance(applied.rule, Buffer):
                self.only_buffer &= ~applied.gates

    def forbidden_by(self, counts: Callable[[StayRule], bool]) -> Bools:
        """`forbidden`, if only some of the hard rules count."""
        table = np.zeros((len(self.stays), len(self.stays.case.terminal.gates)), bool)
        for rule, stays, gates in self.stay_rules:
            if rule.cost is None and counts(rule):
                table[stays] |= gates
        return table

    @cached_property
    def soft_cost(self) -> Floats:
        """[stay, gate + 1]: the cost of the soft rules about one stay. The last column is for "no gate"."""
        table = np.zeros((len(self.stays), self._gate_count + 1))
        for rule, stays, gates in self.stay_rules:
            if rule.cost is not None and len(stays):
                paying = np.zeros(len(self.stays), bool)
                paying[stays] = True
                table[stays] += np.outer(rule.cost * self.stays.shares(paying)[stays], np.append(gates, True))
        return read_only(table)

    def concerning(self, stay: int, *, hard: bool = True) -> list[AppliedStayRule]:
        """The hard rules about this stay, or the soft ones."""
        stays, numbers = self._rules_by_stay
        low, high = np.searchsorted(stays, [stay, stay + 1])
        found = (self.stay_rules[number] for number in numbers[low:high].tolist())
        return [applied for applied in found if (applied.rule.cost is None) == hard]

    def broken_by(self, stay: int, gate: int, *, hard: bool = True) -> list[StayRule]:
        return [applied.rule for applied in self.concerning(stay, hard=hard) if applied.gates[gate]]

    def reasons(self, stay: int, gate: int, *, hard: bool = True) -> list[str]:
        """Why a stay may not, or should not, stand at a gate even if it is empty."""
        return [rule.explain(self.stays, stay, gate) for rule in self.broken_by(stay, gate, hard=hard)]

    def refusals(self, stay: int) -> str:
        """`3 too small, 1 closed`: the gates that a stay may not use, each under the first rule that bars it."""
        counts: Counter[str] = Counter()
        barred = np.zeros(self._gate_count, bool)
        for rule, _, gates in self.concerning(stay):
            counts[rule.refusal] += int((gates & ~barred).sum())
            barred |= gates
        return ", ".join(f"{count} {refusal}" for refusal, count in counts.items() if count)

    @cached_property
    def descriptions(self) -> list[list[str]]:
        """[gate]: its rules, a line each."""
        case = self.stays.case
        touched: list[tuple[Rule, Bools]] = [(rule, gates) for rule, _, gates in self.stay_rules]
        touched += [(applied.rule, applied.gates) for applied in self.pair_rules]
        lines: list[list[str]] = [[] for _ in case.terminal.gates]
        for rule, gates in touched:
            for gate in np.flatnonzero(gates).tolist():
                lines[gate].append(rule.describe(case, gate))
        return [list(dict.fromkeys(filter(None, of_gate))) for of_gate in lines]

    def related_to(self, gate: int) -> Ints:
        return self.related[self.related_first[gate] : self.related_first[gate + 1]]

    def related_to_each(self, gates: Ints) -> tuple[Ints, Ints]:
        """Every (position in `gates`, gate related to that one)."""
        row, position = spans(self.related_first[gates], self.related_first[gates + 1])
        return row, self.related[position]

    def judge(
        self, first: Ints, second: Ints, first_gate: Ints, second_gate: Ints, plan_gates: Ints | None = None
    ) -> PairVerdicts:
        """Test these pairs of stays at these gates. Two parts of one turn are no pair, and are left out."""
        turn = self.stays.turn
        kept = turn[first] != turn[second]
        pairs = StayPairs(self.stays, first[kept], second[kept], first_gate[kept], second_gate[kept], plan_gates)
        broken = np.zeros(len(pairs.first), bool)
        soft_cost = np.zeros(len(pairs.first))
        by_rule = []
        for rule, links, _ in self.pair_rules:
            rows = links[pairs.first_gate, pairs.second_gate] != 0
            if not rows.any():
                continue
            rows &= rule.broken(pairs)
            by_rule.append((rule, rows))
            if rule.cost is None:
                broken |= rows
            else:
                soft_cost += rule.cost * rows
        return PairVerdicts(pairs, broken, soft_cost, by_rule)

    def judge_stay(
        self, stay: int, here: Ints, other: Ints, there: Ints, plan_gates: Ints | None = None
    ) -> PairVerdicts:
        """Test one stay at the gates `here` against the `other` stays at the gates `there`."""
        leads = stay < other
        first_gate = np.where(leads, here, there)
        second_gate = np.where(leads, there, here)
        return self.judge(np.minimum(stay, other), np.maximum(stay, other), first_gate, second_gate, plan_gates)

    @cached_property
    def _rules_by_stay(self) -> tuple[Ints, Ints]:
        """Every (stay, position of a rule that concerns it), in order of stay."""
        stays = np.concatenate([np.zeros(0, np.int64), *(applied.stays for applied in self.stay_rules)])
        numbers = np.repeat(np.arange(len(self.stay_rules)), [len(applied.stays) for applied in self.stay_rules])
        order = np.argsort(stays, kind="stable")
        return stays[order], numbers[order]


@lru_cache(KEPT_TABLES)
def rulebook_of(stays: Stays) -> Rulebook:
    return Rulebook(stays)
