"""Metres along the taxiways between each stand and the runways in use."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from gateplanner.model.airport.airport_map import AirportMap, Runway
from gateplanner.model.airport.networks import QuickestWays
from gateplanner.model.arrays import Bools, Floats, Ints

ROLLOUT_M = 1_800.0
"""Where a landing aircraft has slowed to taxi speed; on a short runway, at two thirds of its length."""
_RUNWAY_DISLIKE = 3.0
"""A metre of runway counts as this many of taxiway in choosing a route, so that runways are crossed, not followed."""
_STEP_M = 25.0
_LOOSE_END_M = 30.0
_STAND_REACH_M = 250.0
_AIRLINER_RUNWAY_M = 1_500.0


def taxi_metres(airport_map: AirportMap) -> tuple[tuple[int | None, int | None], ...]:
    """For each stand, the mean over the runways in use. Empty if the map has no taxiway that leads to a runway."""
    if not airport_map.taxiways or not airport_map.runways:
        return ()
    points, ends, on_runway = _network(airport_map)
    metres = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    exits = [
        start + (end - start) * min(ROLLOUT_M / math.dist(start, end), 2 / 3)
        for start, end in _in_use(airport_map.runways, airport_map.landing)
    ]
    thresholds = [start for start, _ in _in_use(airport_map.runways, airport_map.takeoff)]
    sources = _nearest_nodes(points, np.unique(ends[on_runway]), np.array([*exits, *thresholds]))[0]
    ways = QuickestWays(len(points), ends, np.where(on_runway, _RUNWAY_DISLIKE, 1) * metres, sources)
    totals = ways.total(metres)

    reachable = np.intersect1d(ends[~on_runway], np.flatnonzero(np.isfinite(totals).any(0)))
    if not len(reachable):
        return ()
    stands = airport_map.stands
    entries = np.array([stand.lead_in[0] if stand.lead_in else stand.nose for stand in stands])
    nodes, gap_m = _nearest_nodes(points, reachable, entries)
    lead_in_m = np.array([math.dist(entry, stand.nose) for entry, stand in zip(entries, stands, strict=True)])
    routes = np.ma.masked_invalid(totals[:, nodes] + np.where(gap_m < _STAND_REACH_M, gap_m + lead_in_m, np.nan))
    means = (part.mean(0).round().astype(int).tolist() for part in (routes[: len(exits)], routes[len(exits) :]))
    found = tuple(zip(*means, strict=True))
    return found if any(pair != (None, None) for pair in found) else ()


def _in_use(runways: Sequence[Runway], names: Sequence[str]) -> list[Floats]:
    """(start, end) of each direction that is named; if none is, of all that airliners can use."""
    directions = [
        (name, np.array(ends))
        for runway in runways
        for name, ends in zip(runway.names, ((runway.start, runway.end), (runway.end, runway.start)), strict=True)
    ]
    long_enough = [ends for _, ends in directions if math.dist(*ends) >= _AIRLINER_RUNWAY_M]
    return [ends for name, ends in directions if name in names] or long_enough or [ends for _, ends in directions]


def _network(airport_map: AirportMap) -> tuple[Floats, Ints, Bools]:
    """(points, the two ends of each edge, whether it is on a runway). Lines join where they cross or nearly meet."""
    runways = shapely.MultiLineString([(runway.start, runway.end) for runway in airport_map.runways])
    noded = shapely.union_all([shapely.MultiLineString(airport_map.taxiways), runways], grid_size=0.1)
    coordinates, line = shapely.get_coordinates(shapely.get_parts(noded.segmentize(_STEP_M)), return_index=True)
    points, node = np.unique(coordinates.round(1), axis=0, return_inverse=True)
    node = node.ravel()
    ends = np.column_stack([node[:-1], node[1:]])[line[:-1] == line[1:]]

    loose = np.flatnonzero(np.bincount(ends.ravel(), minlength=len(points)) == 1)
    tree = shapely.STRtree(shapely.points(points))
    end, other = tree.query(shapely.points(points[loose]), "dwithin", _LOOSE_END_M)
    ends = np.vstack([ends, np.column_stack([loose[end], other])[loose[end] != other]])
    shapely.prepare(runways)
    return points, ends, shapely.dwithin(runways, shapely.points(points), 0.5)[ends].all(1)


def _nearest_nodes(points: Floats, among: Ints, places: Floats) -> tuple[Ints, Floats]:
    nodes = among[shapely.STRtree(shapely.points(points[among])).nearest(shapely.points(places))]
    return nodes, np.linalg.norm(points[nodes] - places, axis=1)
