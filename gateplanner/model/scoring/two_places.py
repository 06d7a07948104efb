"""Turns that give one aircraft two stands at once."""

from collections import defaultdict

from gateplanner.model.case import Case
from gateplanner.model.schedule.movements import tail_key

TWO_PLACES = "One aircraft in two places"


def in_two_places(case: Case) -> list[tuple[int, int]]:
    """The rows of a turn and of an earlier one with its registration that has not ended yet, in order of time."""
    traffic = case.traffic
    earlier: dict[str, list[int]] = defaultdict(list)
    pairs = []
    for row in traffic.start.argsort(kind="stable").tolist():
        if tail := tail_key(case.turns[row].registration):
            earlier[tail] = [other for other in earlier[tail] if traffic.end[other] > traffic.start[row]]
            pairs += [(row, other) for other in earlier[tail][:1]]
            earlier[tail].append(row)
    return pairs
