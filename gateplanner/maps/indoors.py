"""Walks inside the buildings: shortest paths in a visibility graph of their inner corners, and over the links."""

import math

import numpy as np
import shapely

from gateplanner.maps.shapes import JOINING_GAP_M, Shape, floor_of, nearest_on, polygons_of
from gateplanner.model.airport.airport_map import AirportMap, Landmark, MapWalks, Point, Triangle
from gateplanner.model.airport.networks import QuickestWays
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.limits import check_limit
from gateplanner.model.progress import UNMONITORED, Monitor

INDOOR_DETOUR = 1.1
"""Shops, seats and stairs make a walk longer than the shortest line within the walls."""
STEP_IN_M = 5.0
"""A walk leaves the wall by this much at each door, where the building is wide enough."""
_USUAL_SPEED_M_MIN = 80.0
"""For choosing between walking and riding. The times are worked out later, at the airport's own speed."""
_MOST_CORNERS = 1_200
_MOST_NODES = 12_000
_WALL_TOLERANCE_M = JOINING_GAP_M / 4
_PAIRS_AT_ONCE = 20_000


class WalkNetwork:
    """Its first nodes are the map's doors, then its landmarks, then the two ends of each link."""

    def __init__(self, airport_map: AirportMap, monitor: Monitor = UNMONITORED) -> None:
        self._map = airport_map
        links = airport_map.links
        places = [entry.point for entries in (airport_map.doors, airport_map.landmarks) for entry in entries]
        first_link_end = len(places)
        places += [end for link in links for end in (link.start, link.end)]
        halls = _halls(airport_map)
        middles = shapely.buffer(halls, -STEP_IN_M - JOINING_GAP_M / 2)
        self._middle = shapely.union_all(middles)
        hall_of = shapely.STRtree(halls).nearest(shapely.points(places))
        points = [np.array(places, float)]
        edges: list[Ints] = [first_link_end + np.arange(2 * len(links)).reshape(-1, 2)]
        for number, hall in enumerate(halls):
            here = np.flatnonzero(hall_of == number)
            if len(here):
                first = sum(map(len, points))
                entries = _entries(hall, middles[number], points[0][here])
                nodes, sight_lines = _visibility_graph(hall, entries, monitor.step(number, len(halls)))
                check_limit(first + len(nodes), _MOST_NODES, "doors and corners on the map", "Simplify its buildings.")
                points.append(nodes)
                edges += [np.column_stack([here, first + np.arange(len(here))]), first + sight_lines]
        self._points = np.vstack(points)
        ends = np.vstack(edges)
        self._metres = np.linalg.norm(self._points[ends[:, 0]] - self._points[ends[:, 1]], axis=1)
        self._metres[len(links) :] *= INDOOR_DETOUR
        self._ridden_metres = np.zeros(len(ends))
        self._ridden_min = np.zeros(len(ends))
        for number, link in enumerate(links):
            self._ridden_metres[number] = link.metres if link.speed_m_min else 0
            self._ridden_min[number] = link.wait_min + (link.metres / link.speed_m_min if link.speed_m_min else 0)
        minutes = (self._metres - self._ridden_metres) / _USUAL_SPEED_M_MIN + self._ridden_min
        self._ways = QuickestWays(len(self._points), ends, minutes, np.arange(first_link_end))

    def route(self, door: int, other: int) -> Floats:
        """[point, 2] from one door to another, for drawing, and so clear of the walls; empty if no way joins them."""
        points = self._points[self._ways.nodes_to(door, other)]
        for bend in range(1, len(points) - 1):
            inside, metres = nearest_on(self._middle, points[bend])
            if metres < 2 * STEP_IN_M:
                points[bend] = inside
        return points

    def walks(self) -> MapWalks:
        metres = self._table(self._metres)
        if not self._ridden_min.any():
            return MapWalks(metres)
        return MapWalks(metres, self._table(self._ridden_metres), self._table(60 * self._ridden_min))

    def _marks(self, kind: str) -> list[int]:
        return [len(self._map.doors) + number for number, mark in enumerate(self._map.landmarks) if mark.kind == kind]

    def _nearest(self, kind: str) -> Ints:
        """[door]: the node of the landmark of this kind that is reached soonest."""
        marks = np.array(self._marks(kind))
        minutes = self._ways.cost[: len(self._map.doors), marks]
        return marks[np.nan_to_num(minutes, nan=np.inf).argmin(1)]

    def _table(self, by_edge: Floats) -> Triangle:
        doors = np.arange(len(self._map.doors))
        totals = self._ways.total(by_edge)
        halls = [
            totals[doors, self._nearest(kind)] if self._marks(kind) else np.full(len(doors), np.nan)
            for kind in ("checkpoint", "baggage")
        ]
        rows = np.column_stack([*halls, totals[np.ix_(doors, doors)]]).tolist()
        by_door = (
            tuple(None if math.isnan(cell) else round(cell) for cell in row[: len(halls) + door])
            for door, row in enumerate(rows)
        )
        return ((), (None,), *by_door)


def assumed_checkpoint(airport_map: AirportMap) -> Landmark:
    """In the roomiest place of the building that has the most doors."""
    halls = polygons_of(floor_of(airport_map.buildings))
    doors = shapely.STRtree(halls).nearest(shapely.points([door.point for door in airport_map.doors]))
    east, north = shapely.maximum_inscribed_circle(halls[np.bincount(doors).argmax()], 1).coords[0]
    return Landmark("checkpoint", (round(east, 1), round(north, 1)), origin="assumed")


def metres_outside(airport_map: AirportMap, point: Point) -> float:
    return nearest_on(floor_of(airport_map.buildings), point)[1]


def _halls(airport_map: AirportMap) -> list[Shape]:
    """The joined buildings. One with very many corners is drawn more coarsely, so that the work stays bounded."""
    halls = []
    for polygon in polygons_of(floor_of(airport_map.buildings)):
        tolerance = _WALL_TOLERANCE_M
        while len(_inner_corners(hall := shapely.orient_polygons(polygon.simplify(tolerance)))) > _MOST_CORNERS:
            tolerance *= 2
            polygon = shapely.Polygon(
                polygon.exterior, [ring for ring in polygon.interiors if ring.length > 20 * tolerance]
            )
        halls.append(hall)
    return halls


def _inner_corners(hall: Shape) -> Floats:
    """[corner, (before, at, after), 2] for the corners that jut into the hall: only there does a shortest path bend."""
    corners = []
    for ring in shapely.get_rings(hall):
        points = shapely.get_coordinates(ring)[:-1]
        triples = np.stack([np.roll(points, 1, 0), points, np.roll(points, -1, 0)], 1)
        corners.append(triples[_cross(triples[:, 1] - triples[:, 0], triples[:, 2] - triples[:, 1]) < 0])
    return np.vstack(corners)


def _visibility_graph(hall: Shape, entries: Floats, monitor: Monitor) -> tuple[Floats, Ints]:
    """Its points, the first of which are `entries`, and the pairs that see each other."""
    corners = np.vstack([np.repeat(entries[:, None], 3, 1), _inner_corners(hall)])
    points = corners[:, 1]
    pairs = np.column_stack(np.triu_indices(len(points), 1))
    direction = points[pairs[:, 1]] - points[pairs[:, 0]]
    pairs = pairs[_grazes(corners[pairs[:, 0]], direction) & _grazes(corners[pairs[:, 1]], direction)]
    room = hall.buffer(0.05, join_style="mitre")
    shapely.prepare(room)
    is_clear = np.zeros(len(pairs), bool)
    for first in range(0, len(pairs), _PAIRS_AT_ONCE):
        monitor.report(first / len(pairs))
        batch = slice(first, first + _PAIRS_AT_ONCE)
        is_clear[batch] = shapely.contains_properly(room, shapely.linestrings(points[pairs[batch]]))
    same_point = (points[pairs[:, 0]] == points[pairs[:, 1]]).all(1)
    return points, pairs[is_clear | same_point]


def _entries(hall: Shape, middle: Shape, places: Floats) -> Floats:
    """Where each place joins the flow of people."""
    entries = []
    for place in places:
        at_wall, _ = nearest_on(hall, place)
        inside, metres = nearest_on(middle, at_wall)
        entries.append(inside if metres < 3 * STEP_IN_M else at_wall)
    return np.array(entries)


def _grazes(corners: Floats, direction: Floats) -> Bools:
    """Whether a line through each corner has both of its walls on one side, as every shortest path does."""
    sides = _cross(direction, corners[:, 0] - corners[:, 1]) * _cross(direction, corners[:, 2] - corners[:, 1])
    return np.asarray(sides >= -1e-6)


def _cross(one: Floats, other: Floats) -> Floats:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]
