"""A drag of bars, by mouse or keyboard, and the verdict on dropping them at each gate."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.model.scoring.figures import signed
from gateplanner.model.scoring.problems import broken_rules, unmet_preferences
from gateplanner.model.scoring.score import Analysis, Score, analyse
from gateplanner.model.words import counted, some_of


@dataclass(frozen=True)
class Verdict:
    allowed: bool
    reason: str = ""
    change: str = ""
    better: bool = False
    caution: str = ""
    """A soft rule that the drop would break."""


def change_text(conflict_min: float, transit_pax_min: float | None, taxi_min: float | None = None) -> str:
    if np.isnan(conflict_min):
        return ""
    transit = "" if transit_pax_min is None else f" · transit {signed(transit_pax_min)} pax min"
    taxi = "" if taxi_min is None else f" · taxi {signed(taxi_min, 1)} min"
    return f"conflict {signed(conflict_min, 1)} min{transit}{taxi}"


def change_between(before: Analysis, after: Score) -> str:
    old = before.score
    transit = None
    if old.shown_transit_min is not None and after.shown_transit_min is not None:
        transit = (after.shown_transit_min - old.shown_transit_min) * before.case.traffic.passengers
    taxi = None if old.taxi_min is None or after.taxi_min is None else after.taxi_min - old.taxi_min
    return change_text(after.shown_conflict_min - old.shown_conflict_min, transit, taxi)


def effect_of(before: Analysis, after: Analysis) -> str:
    """Who loses a gate by a move; then the rules that it breaks, or else what it does to the scores."""
    more = after.score.violations - before.score.violations
    effect = f"breaks {counted(more, 'rule')}" if more > 0 else change_between(before, after.score)
    losers = np.flatnonzero((after.gates == UNGATED) & (before.gates != UNGATED)).tolist()
    if not losers:
        return effect
    return f"leaves {some_of(map(before.stays.label, losers), 3)} without a gate; {effect}"


class Drag:
    """Time is fixed, so every row's verdict holds for the whole gesture and is worked out once.

    Companions keep their distance in rows from the stay that was grabbed.
    """

    def __init__(self, analysis: Analysis, stay: int, companions: list[int], gate_order: list[int]) -> None:
        self.analysis = analysis
        self.stay = stay
        self.companions = companions
        self.order = gate_order
        self.source = int(analysis.gates[stay])
        self.target: int | None = self.source
        self.alternatives = alternatives_for(analysis, stay)
        self._verdicts = {self.source: Verdict(True, change="now here")}
        self._outcomes: dict[int, Analysis] = {self.source: analysis}

    def moves(self, gate: int) -> dict[int, int] | None:
        """Each dragged stay's new gate. None if a companion would land beyond the first or last row."""
        moves = {self.stay: gate}
        for other in self.companions:
            there = int(self.analysis.gates[other])
            if gate == UNGATED or UNGATED in (there, self.source) or there not in self.order:
                moves[other] = gate
                continue
            row = self.order.index(there) + self.order.index(gate) - self.order.index(self.source)
            if not 0 <= row < len(self.order) - 1:
                return None
            moves[other] = self.order[row]
        return moves

    def moved(self, gate: int) -> Plan | None:
        moves = self.moves(gate)
        return None if moves is None else self.analysis.stays.moved(self.analysis.plan, moves)

    def swapped(self, gate: int) -> Plan | None:
        return None if self.companions or gate == UNGATED else self.alternatives.swapped(gate)

    def outcome(self, gate: int) -> Analysis:
        """The analysis after a drop at this gate: of the swap if there is one, and otherwise of the move."""
        if gate not in self._outcomes:
            plan = self.swapped(gate) or self.moved(gate)
            self._outcomes[gate] = analyse(self.analysis.case, plan) if plan else self.analysis
        return self._outcomes[gate]

    def verdict(self, gate: int) -> Verdict:
        if gate not in self._verdicts:
            needs_scoring = self.companions or gate == UNGATED
            judge = self._verdict_by_scoring if needs_scoring else self._verdict_from_alternatives
            self._verdicts[gate] = judge(gate)
        return self._verdicts[gate]

    def _verdict_from_alternatives(self, gate: int) -> Verdict:
        alternatives = self.alternatives
        case = self.analysis.case
        change = change_text(
            alternatives.conflict_min[gate],
            alternatives.transit_pax_min[gate] if case.walking.available else None,
            alternatives.taxi_min[gate] if case.airport.taxiing.available else None,
        )
        if not alternatives.allowed[gate]:
            return Verdict(False, alternatives.reasons(gate)[0], change)
        stands = case.terminal.gates
        has_passengers = self.analysis.stays.has_passengers[self.stay]

        def rank(where: int) -> tuple[bool, bool, float]:
            return (
                not alternatives.allowed[where],
                bool(stands[where].remote and has_passengers),
                alternatives.cost[where],
            )

        better = self.source == UNGATED or bool(rank(gate) < rank(self.source))
        caution = next(iter(alternatives.reasons(gate, hard=False)), "")
        gain = self._gain if better and not caution else ""
        return Verdict(True, "", " · ".join(filter(None, (change, gain))), better, caution)

    @cached_property
    def _gain(self) -> str:
        """Why a gate that keeps every rule is better than the present one, whatever its figures."""
        if self.source == UNGATED:
            return ""
        if not self.alternatives.allowed[self.source]:
            return "mends a broken rule"
        return "meets a preference" if self.alternatives.reasons(self.source, hard=False) else ""

    def _verdict_by_scoring(self, gate: int) -> Verdict:
        moves = self.moves(gate)
        if moves is None:
            return Verdict(False, "There are not enough rows for the whole selection")
        after = self.outcome(gate)
        change = change_between(self.analysis, after.score)
        broken = after.broken
        if (offender := next((stay for stay in moves if broken[stay]), None)) is not None:
            return Verdict(False, broken_rules(after, only=offender, most=1)[0].text, change)
        unmet = (problem.text for stay in moves for problem in unmet_preferences(after, only=stay, most=1))
        return Verdict(True, "", change, after.score.rank < self.analysis.score.rank, next(unmet, ""))
