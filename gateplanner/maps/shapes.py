"""Between the map's plain points and shapely's shapes."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from gateplanner.model.airport.airport_map import Line, Outline, Point
from gateplanner.model.arrays import Floats

Shape = Any
"""A shapely geometry."""
JOINING_GAP_M = 3.0
"""Buildings that come closer than this are one: outlines that share a wall are seldom drawn to touch."""
_OUTLINE_TOLERANCE_M = 0.4


def plain_point(point: ArrayLike) -> Point:
    east, north = np.asarray(point, float).round(1).tolist()
    return east, north


def plain_line(points: ArrayLike) -> Line:
    return tuple(map(tuple, np.asarray(points, float).round(1).tolist()))


def polygons_of(shape: Shape) -> list[Shape]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]


def area_within(parts: Iterable[Floats]) -> Shape:
    """What rings, or pieces of rings, enclose. A ring within another is a hole."""
    lines = [shapely.LineString(part) for part in parts if len(part) > 1]
    return shapely.build_area(shapely.union_all(lines))


def outlines_of(area: Shape, name: str = "") -> list[Outline]:
    return [
        Outline(tuple(plain_line(ring.coords[:-1]) for ring in shapely.get_rings(polygon)), name)
        for polygon in polygons_of(area.simplify(_OUTLINE_TOLERANCE_M))
    ]


def floor_of(buildings: Iterable[Outline]) -> Shape:
    """All that can be walked on, with one polygon for each set of buildings that are joined."""
    polygons = [shapely.make_valid(shapely.Polygon(outline.rings[0], outline.rings[1:])) for outline in buildings]
    return shapely.union_all(shapely.buffer(polygons, JOINING_GAP_M / 2, join_style="mitre", mitre_limit=2))


def nearest_on(shape: Shape, point: ArrayLike) -> tuple[Floats, float]:
    """The shape's nearest point, and how far that is: infinitely far for an empty shape."""
    if shape.is_empty:
        return np.asarray(point, float), math.inf
    line = shapely.shortest_line(shape, shapely.Point(point))
    return np.array(line.coords[0]), float(line.length)


def bearing_deg(direction: ArrayLike) -> float:
    east, north = np.asarray(direction, float).tolist()
    return round(math.degrees(math.atan2(east, north)) % 360, 1)
