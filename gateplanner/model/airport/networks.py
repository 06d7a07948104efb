"""Quickest ways through a network of two-way edges, and what adds up along them."""

import numpy as np
lazy from scipy.sparse import csgraph, csr_array

from gateplanner.model.arrays import Floats, Ints


class QuickestWays:
    """From each of `sources` to every node. `ends` is [edge, 2]; of parallel edges, the cheapest counts."""

    def __init__(self, node_count: int, ends: Ints, cost: Floats, sources: Ints) -> None:
        keys = ends.min(1).astype(np.int64) * node_count + ends.max(1)
        cheapest_first = np.argsort(cost, kind="stable")
        keys, first = np.unique(keys[cheapest_first], return_index=True)
        self._edges = cheapest_first[first]
        self._keys = keys
        pairs = (keys // node_count).astype(np.int32), (keys % node_count).astype(np.int32)
        graph = csr_array((cost[self._edges], pairs), (node_count, node_count))
        total, previous = csgraph.dijkstra(graph, directed=False, indices=sources, return_predecessors=True)
        self.cost: Floats = np.where(np.isinf(total), np.nan, total)
        """[source, node]; NaN where there is no way."""
        self._previous: Ints = np.where(previous < 0, np.arange(node_count), previous)

    def total(self, by_edge: Floats) -> Floats:
        """[source, node]: the sum of a figure over the edges of each way, by pointer doubling."""
        previous = self._previous
        nodes = np.arange(previous.shape[1])
        has_edge = previous != nodes
        keys = np.minimum(previous, nodes) * len(nodes) + np.maximum(previous, nodes)
        sums = np.zeros(previous.shape)
        sums[has_edge] = by_edge[self._edges[np.searchsorted(self._keys, keys[has_edge])]]
        while not np.array_equal(earlier := np.take_along_axis(previous, previous, 1), previous):
            sums += np.take_along_axis(sums, previous, 1)
            previous = earlier
        return np.where(np.isnan(self.cost), np.nan, sums)

    def nodes_to(self, source: int, node: int) -> list[int]:
        """The way from the source in that row of `cost`; empty if there is none."""
        if np.isnan(self.cost[source, node]):
            return []
        way = [node]
        while (before := int(self._previous[source, way[-1]])) != way[-1]:
            way.append(before)
        return way[::-1]
