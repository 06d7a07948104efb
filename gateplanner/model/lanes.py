"""Stacking intervals that overlap, for anything that draws them."""

import heapq

import numpy as np

from gateplanner.model.arrays import Ints


def pack_lanes(start: Ints, end: Ints) -> Ints:
    """The lowest free lane for each interval; they come in order of start."""
    lanes: list[int] = []
    busy: list[tuple[int, int]] = []
    free: list[int] = []
    for begins, ends in zip(start.tolist(), end.tolist(), strict=True):
        while busy and busy[0][0] <= begins:
            heapq.heappush(free, heapq.heappop(busy)[1])
        lanes.append(heapq.heappop(free) if free else len(busy))
        heapq.heappush(busy, (ends, lanes[-1]))
    return np.array(lanes, np.int64)
