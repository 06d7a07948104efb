"""Findings set against what the airport already says, for the planner to accept, soften, edit or drop."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

from gateplanner.learning.findings import KEEP, SLOTS, Finding, Topic, fingerprint, slot_of
from gateplanner.model.airport.airport import Airport, LearningRecord
from gateplanner.model.airport.stand_rule import Exclusion, StandRule


class Novelty(Enum):
    NEW = "New"
    CHANGED = "Changed"
    SAME = "As before"
    LAPSED = "No longer seen"
    EDITED = "Yours is kept"
    """The planner set, changed or dropped it, so the finding is not taken unless they accept it."""


@dataclass(frozen=True)
class Proposal:
    finding: Finding
    change: Novelty
    current: Any
    """What the airport has now."""
    value: Any
    """What it gets if this is accepted: the finding's value, or the planner's edit of it."""
    accepted: bool

    @property
    def rule(self) -> StandRule | Exclusion | None:
        """For a proposal that can be softened and edited."""
        return self.value if isinstance(self.value, StandRule | Exclusion) else None

    def with_hardness(self, hard: bool) -> Proposal:
        return replace(self, value=self.rule.with_hardness(hard)) if self.rule else self


@dataclass(frozen=True)
class Learned:
    """The result of learning. Replace its `proposals` to review it; `airport` is then what the planner chose."""

    base: Airport
    """The airport before."""
    draft: Airport
    """It, with every stand that the history uses. Sentences and edits of rules refer to its terminal."""
    proposals: tuple[Proposal, ...]
    source: str
    days: int
    movements: int
    airlines: tuple[str, ...]
    notes: tuple[str, ...] = ()
    """What could not be learned, and why."""

    def text(self, proposal: Proposal) -> str:
        if proposal.change is Novelty.LAPSED and proposal.value is None:
            return f"Drop: {self.current_text(proposal)}"
        return self._describe(proposal.finding, proposal.value)

    def current_text(self, proposal: Proposal) -> str:
        return self._describe(proposal.finding, proposal.current)

    def _describe(self, finding: Finding, value: Any) -> str:
        slot, name = slot_of(finding.key)
        return slot.describe(self.draft, name, slot.busiest_first(name, value, finding.traffic))

    def airport(self) -> Airport:
        airport = self.base
        order = list(SLOTS.values())
        remembered = dict(airport.learned.proposals)
        for proposal in sorted(self.proposals, key=lambda proposal: order.index(slot_of(proposal.finding.key)[0])):
            finding = proposal.finding
            slot, name = slot_of(finding.key)
            if proposal.accepted:
                airport = slot.write(airport, name, proposal.value)
            if proposal.change is Novelty.LAPSED and (proposal.value is None or not proposal.accepted):
                remembered.pop(finding.key, None)
            elif proposal.accepted and proposal.value == finding.value:
                remembered[finding.key] = fingerprint(slot.read(airport, name))
            elif finding.recommended:
                remembered[finding.key] = fingerprint(finding.value)
        return replace(airport, learned=LearningRecord(self.source, self.airlines, tuple(remembered.items())))


def reconcile(base: Airport, findings: Sequence[Finding]) -> tuple[Proposal, ...]:
    """A proposal for each finding, and one for each earlier finding that has lapsed; in the order of their topics."""
    remembered = dict(base.learned.proposals)
    proposals = [_proposal(base, finding, remembered.get(finding.key)) for finding in findings]
    found = {finding.key for finding in findings}
    for key, last in remembered.items():
        if key in found or key.partition(":")[0] not in SLOTS:
            continue
        slot, name = slot_of(key)
        current = slot.read(base, name)
        if slot.lapsed is not KEEP and current and fingerprint(current) == last:
            finding = Finding(key, _topic_of(current), slot.lapsed, "This history does not show it")
            proposals.append(Proposal(finding, Novelty.LAPSED, current, slot.lapsed, accepted=True))
    return tuple(sorted(proposals, key=lambda proposal: list(Topic).index(proposal.finding.topic)))


def _proposal(base: Airport, finding: Finding, last: str | None) -> Proposal:
    """`last` is the fingerprint of what was proposed before, if anything was."""
    slot, name = slot_of(finding.key)
    current = slot.read(base, name)
    is_unset = current == slot.unset
    waits_for_use = current is False  # a stand that is on the map, and that the history now shows in use
    if fingerprint(current) == fingerprint(finding.value):
        change = Novelty.SAME
    elif last is None:
        change = Novelty.NEW if is_unset or waits_for_use else Novelty.EDITED
    else:
        change = Novelty.CHANGED if fingerprint(current) == last else Novelty.EDITED
    return Proposal(finding, change, current, finding.value, finding.recommended and change is not Novelty.EDITED)


def _topic_of(value: Any) -> Topic:
    if isinstance(value, StandRule):
        return Topic.RULES if value.is_hard else Topic.PREFERENCES
    return Topic.NEIGHBOURS if isinstance(value, Exclusion) else Topic.STANDS
