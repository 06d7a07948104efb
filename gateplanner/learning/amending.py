"""Changes that are made on learning's behalf, and so are no edits of the planner's."""

from dataclasses import replace

from gateplanner.learning.findings import SLOTS, fingerprint, slot_of
from gateplanner.model.airport.airport import Airport


def as_if_learned(before: Airport, after: Airport) -> Airport:
    """`after`, on record as learned wherever `before` was. Later histories can then still update those parts."""
    proposals = dict(before.learned.proposals)
    for key, last in before.learned.proposals:
        if key.partition(":")[0] not in SLOTS:
            continue
        slot, name = slot_of(key)
        old = slot.read(before, name)
        new = slot.read(after, name)
        if old is not new and fingerprint(old) == last:
            proposals[key] = fingerprint(new)
    return replace(after, learned=replace(before.learned, proposals=tuple(proposals.items())))
