"""Stands with their headings and doors, from parking positions and gates that say little but where they are."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from gateplanner.maps.reading.features import Feature
from gateplanner.maps.shapes import bearing_deg, floor_of, nearest_on, plain_line, plain_point, polygons_of
from gateplanner.maps.wall_stands import stands_along_walls
from gateplanner.model.airport.airport_map import NO_DOOR, AirportMap, Door, MapStand
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.arrays import Floats

CONTACT_M = 60.0
"""A stand whose nose is this near a terminal is taken to have a bridge, or a walk across the apron."""
DOOR_REACH_M = 25.0
"""How far outside a building a door may be drawn, as at the end of a fixed bridge."""
_NAMESAKE_M = 120.0
"""Farther apart than this, a stand and a door of one name have nothing to do with each other."""
_SAME_STAND_M = 80.0
_TOUCHING_M = 2.0
_LAST_STRETCH_M = 20.0
_TAXIWAY_REACH_M = 150.0


class Surroundings:
    """What tells which way an aircraft faces."""

    def __init__(self, airport_map: AirportMap) -> None:
        self.floor = floor_of(airport_map.buildings)
        self._taxiways = [shapely.LineString(line) for line in airport_map.taxiways]
        self._tree = shapely.STRtree(self._taxiways)

    def to_wall(self, point: Floats) -> float:
        return nearest_on(self.floor, point)[1]

    def nearest_taxiway(self, point: Floats) -> shapely.LineString:
        return self._taxiways[self._tree.nearest(shapely.Point(point))] if self._taxiways else shapely.LineString()

    def to_taxiway(self, point: Floats) -> float:
        return min(nearest_on(self.nearest_taxiway(point), point)[1], _TAXIWAY_REACH_M)

    def heading_at(self, point: Floats) -> float:
        """Along a taxilane that ends here; else towards the terminal; else away from the taxiway."""
        taxiway = self.nearest_taxiway(point)
        on_taxiway, to_taxiway = nearest_on(taxiway, point)
        wall, to_wall = nearest_on(self.floor, point)
        if to_taxiway < _TOUCHING_M:
            along = taxiway.project(shapely.Point(point))
            before = along - _LAST_STRETCH_M if along > taxiway.length / 2 else along + _LAST_STRETCH_M
            return bearing_deg(point - taxiway.interpolate(max(before, 0)).coords[0])
        if to_wall > 0 and (to_wall < CONTACT_M or (to_taxiway > _TAXIWAY_REACH_M and to_wall < math.inf)):
            return bearing_deg(wall - point)
        return bearing_deg(point - on_taxiway)

    def towards_nose(self, line: Floats) -> Floats:
        """A lead-in line should be drawn from the taxiway to the nose, but many are drawn the other way."""
        to_taxiway = [self.to_taxiway(end) for end in line[[0, -1]]]
        to_wall = [self.to_wall(end) for end in line[[0, -1]]]
        if min(to_taxiway) < _TOUCHING_M <= max(to_taxiway):
            is_reversed = to_taxiway[0] > to_taxiway[1]
        elif min(to_wall) < CONTACT_M and abs(to_wall[0] - to_wall[1]) > math.dist(line[0], line[-1]) / 2:
            is_reversed = to_wall[0] < to_wall[1]
        else:
            is_reversed = to_taxiway[0] > to_taxiway[1] + _LAST_STRETCH_M
        return line[::-1] if is_reversed else line


def find_stands_and_doors(
    positions: Sequence[Feature], gates: Sequence[Feature], around: Surroundings
) -> tuple[tuple[MapStand, ...], tuple[Door, ...]]:
    """Every door gets a stand, in case a gate is named after it; but where most have their own, those are spares."""
    stands = _merged([_stand_at(position, around) for position in positions])
    doors, outside = _doors_and_points_outside(gates, around)
    stands = _with_names_of_doors(stands, [*doors, *outside])
    noses = np.array([stand.nose for stand in stands]).reshape(-1, 2)

    def has_stand(door: Door) -> bool:
        is_near = np.linalg.norm(noses - door.point, axis=1) < _NAMESAKE_M
        near = (stands[number] for number in np.flatnonzero(is_near))
        return any(_share_name(stand, door) or math.dist(stand.nose, door.point) < CONTACT_M for stand in near)

    lone_doors = [door for door in doors if door.names and not has_stand(door)]
    lone_outside = [door for door in outside if door.names and not has_stand(door)]
    guessed = stands_along_walls(lone_doors, around.floor)
    guessed += [
        MapStand(door.point, around.heading_at(np.array(door.point)), door.names, origin="door")
        for door in lone_outside
    ]
    are_spare = len(guessed) <= (len(doors) + len(outside)) / 2
    stands += [replace(stand, is_spare=are_spare) for stand in _merged(guessed)]
    return with_doors(stands, doors, around)


def _stand_at(position: Feature, around: Surroundings) -> MapStand:
    points = max(position.parts, key=len)
    line = shapely.LineString(points) if len(points) > 1 else shapely.LineString()
    if line.length > _TOUCHING_M and not line.is_closed:
        points = around.towards_nose(points)
        behind = shapely.LineString(points).interpolate(max(line.length - _LAST_STRETCH_M, 0)).coords[0]
        heading = bearing_deg(points[-1] - behind)
        return MapStand(plain_point(points[-1]), heading, position.names, lead_in=plain_line(points))
    centre = (points.min(0) + points.max(0)) / 2
    given = position.number("heading", "direction", "bearing", "orientation")
    heading = around.heading_at(centre) if given is None else given % 360
    ahead = np.array([math.sin(math.radians(heading)), math.cos(math.radians(heading))])
    nose = centre + ahead * ((points - centre) @ ahead).max()  # the front edge, for a stand drawn as an outline
    return MapStand(plain_point(nose), heading, position.names)


def _merged(stands: list[MapStand]) -> list[MapStand]:
    """One stand is often drawn twice, as a line and as its stop. The line is kept, with the stop's name if need be."""
    kept: list[MapStand] = []
    noses = np.zeros((len(stands), 2))
    for stand in sorted(stands, key=lambda stand: not stand.lead_in):
        apart = np.linalg.norm(noses[: len(kept)] - stand.nose, axis=1)
        for number in np.flatnonzero(apart < _SAME_STAND_M).tolist():
            other = kept[number]
            if _share_name(stand, other) or (apart[number] < 3 * _TOUCHING_M and not (stand.names and other.names)):
                kept[number] = replace(other, names=other.names or stand.names)
                break
        else:
            noses[len(kept)] = stand.nose
            kept.append(stand)
    return kept


def _doors_and_points_outside(gates: Sequence[Feature], around: Surroundings) -> tuple[list[Door], list[Door]]:
    """A gate that is drawn out on the apron marks the aircraft's place rather than the passengers' door."""
    found = [Door(plain_point(gate.parts[0].mean(0)), gate.names) for gate in gates]
    names = {name_key(name) for door in found for name in door.names}
    doors: list[Door] = []
    outside: list[Door] = []
    for door in found:
        is_variant = any(_stem(name) in names for name in door.names)
        reach = _TOUCHING_M if is_variant else DOOR_REACH_M
        (doors if around.to_wall(np.array(door.point)) <= reach else outside).append(door)
    return doors, outside


def _with_names_of_doors(stands: list[MapStand], doors: Sequence[Door]) -> list[MapStand]:
    """A stand without a name takes that of the door before it, unless another stand has it."""
    taken = {name_key(name) for stand in stands for name in stand.names}
    stands = list(stands)
    unnamed = [number for number, stand in enumerate(stands) if not stand.names]
    free = [door for door in doors if door.names and name_key(door.names[0]) not in taken]
    pairs = [(math.dist(stands[number].nose, door.point), number, door.names) for number in unnamed for door in free]
    for _, number, names in sorted(pair for pair in pairs if pair[0] < CONTACT_M):
        if not stands[number].names and name_key(names[0]) not in taken:
            stands[number] = replace(stands[number], names=names)
            taken.add(name_key(names[0]))
    return stands


def with_doors(
    stands: Sequence[MapStand], doors: Sequence[Door], around: Surroundings
) -> tuple[tuple[MapStand, ...], tuple[Door, ...]]:
    """Give a door to each stand that has none, and say whether it is remote. Doors are added where none is drawn."""
    doors = list(doors)
    stands = list(stands)
    for number, stand in enumerate(stands):
        if stand.door == NO_DOOR:
            door = _contact_door(stand, doors, around)
            stands[number] = replace(stand, door=door, is_remote=door == NO_DOOR and not around.floor.is_empty)
    remote = [stand for stand in stands if stand.is_remote and stand.door == NO_DOOR]
    if remote and not doors:
        largest = max(polygons_of(around.floor), key=lambda polygon: polygon.area)
        doors.append(Door(plain_point(nearest_on(largest, np.median([stand.nose for stand in remote], 0))[0])))
    bus_doors = _bus_doors(stands, doors, around) if remote else []
    for number, stand in enumerate(stands):
        if stand.is_remote and stand.door == NO_DOOR:
            apart = [math.dist(doors[door].point, stand.nose) for door in bus_doors]
            stands[number] = replace(stand, door=bus_doors[int(np.argmin(apart))])
    return tuple(stands), tuple(doors)


def _contact_door(stand: MapStand, doors: list[Door], around: Surroundings) -> int:
    """That of its name, or of `A1` for `A1R`; else the nearest; else a new one in the wall, which joins `doors`."""
    near = sorted((math.dist(door.point, stand.nose), number) for number, door in enumerate(doors))
    near = [(metres, number) for metres, number in near if metres < _NAMESAKE_M]
    for keys in ({*map(name_key, stand.names)}, {*map(_stem, stand.names)}):
        for _, number in near:
            if keys & {*map(name_key, doors[number].names)}:
                return number
    wall, to_wall = nearest_on(around.floor, stand.nose)
    if to_wall > CONTACT_M:
        return NO_DOOR
    if near and near[0][0] < to_wall + DOOR_REACH_M:
        return near[0][1]
    doors.append(Door(plain_point(wall)))
    return len(doors) - 1


def _bus_doors(stands: Sequence[MapStand], doors: Sequence[Door], around: Surroundings) -> list[int]:
    """In the building with the most doors: those with no stand before them, or else all."""
    parts = shapely.STRtree(polygons_of(around.floor)).nearest(shapely.points([door.point for door in doors]))
    main = np.flatnonzero(parts == np.bincount(parts).argmax()).tolist()
    noses = [stand.nose for stand in stands if not stand.is_spare and not stand.is_remote]
    free = [door for door in main if all(math.dist(doors[door].point, nose) > CONTACT_M for nose in noses)]
    return free or main


def _stem(name: str) -> str:
    """The key of `A1` for `A1R`; empty for a name that does not end in one letter after a digit."""
    match = re.fullmatch(r"(.*\d) ?[^\W\d]", name)
    return name_key(match[1]) if match else ""


def _share_name(one: MapStand, other: MapStand | Door) -> bool:
    return bool({*map(name_key, one.names)} & {*map(name_key, other.names)})
