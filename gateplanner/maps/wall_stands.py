"""Where aircraft stand at doors that the map gives no parking position: nose in, side by side along the wall."""

from collections.abc import Sequence

import numpy as np
import shapely
lazy from scipy.optimize import isotonic_regression

from gateplanner.maps.shapes import Shape, bearing_deg, plain_point, polygons_of
from gateplanner.model.airport.airport_map import Door, MapStand
from gateplanner.model.arrays import Floats

_STAND_OFF_M = 12.0
_SMOOTHING_M = 20.0
"""Recesses of less than twice this do not turn an aircraft."""
_SPACING_M = 36.0
_FARTHEST_SHIFT_M = 40.0


def stands_along_walls(doors: Sequence[Door], floor: Shape) -> list[MapStand]:
    if not doors:
        return []
    envelope = shapely.orient_polygons(floor.buffer(_STAND_OFF_M + _SMOOTHING_M).buffer(-_SMOOTHING_M))
    rings = shapely.get_rings(polygons_of(envelope))
    points = shapely.points([door.point for door in doors])
    ring_of = shapely.STRtree(rings).nearest(points)
    stands = []
    for number, ring in enumerate(rings):
        here = np.flatnonzero(ring_of == number).tolist()
        for door, along in zip(here, _spread(shapely.line_locate_point(ring, points[here])), strict=True):
            stops = (along + np.array([-_SPACING_M / 2, 0, _SPACING_M / 2])) % ring.length
            before, nose, after = shapely.get_coordinates(shapely.line_interpolate_point(ring, stops))
            heading = (bearing_deg(after - before) - 90) % 360  # the building is on the left of an oriented ring
            stands.append(MapStand(plain_point(nose), round(heading, 1), doors[door].names, origin="door"))
    return stands


def _spread(along: Floats) -> Floats:
    """The nearest places, in the same order, that are a stand's width apart."""
    if not len(along):
        return along
    order = np.argsort(along, kind="stable")
    steps = _SPACING_M * np.arange(len(along))
    spread = along.copy()
    spread[order] = isotonic_regression(along[order] - steps).x + steps
    return np.clip(spread, along - _FARTHEST_SHIFT_M, along + _FARTHEST_SHIFT_M)
