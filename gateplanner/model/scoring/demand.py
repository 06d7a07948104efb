"""Stands needed against stands open, over time and by size."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Ints
from gateplanner.model.case import Case


@dataclass(frozen=True, eq=False)
class Demand:
    """Step functions: each value holds from its time until the next."""

    times: Ints
    needed: Ints
    """Aircraft on the ground, each with its buffer."""
    open: Ints


def demand_for(case: Case, size: str = SIZES[0]) -> Demand:
    """Aircraft of this size or larger, against the stands that take this size."""
    traffic = case.traffic
    settings = case.settings
    limited = any(gate.size for gate in case.terminal.gates)  # otherwise no size is assumed for unknown types
    rows = (traffic.size >= SIZES.index(size)) & (traffic.size_known | limited | (size == SIZES[0]))
    buffers = np.array([dict(settings.size_buffers_min).get(letter, settings.buffer_min) for letter in SIZES])
    start = traffic.start[rows]
    end = (traffic.end + buffers[traffic.size])[rows]
    stands = {gate.name for gate in case.terminal.gates if (gate.size or SIZES[-1]) >= size}
    closures = [closure for closure in case.closures if closure.gate in stands]
    edges = np.concatenate([traffic.start, traffic.end])
    shut = np.array([time for closure in closures for time in (closure.start, closure.end)], np.int64)
    times = np.unique(
        np.concatenate([edges, end, shut[(shut > edges.min(initial=1 << 60)) & (shut < edges.max(initial=0))]])
    )
    closed = {name: np.zeros(len(times), bool) for name in {closure.gate for closure in closures}}
    for closure in closures:
        closed[closure.gate] |= (times >= closure.start) & (times < closure.end)
    needed = np.searchsorted(np.sort(start), times, "right") - np.searchsorted(np.sort(end), times, "right")
    return Demand(times, needed, len(stands) - sum(closed.values(), np.zeros(len(times), np.int64)))
