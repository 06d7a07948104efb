"""Generates the map of the `three-piers` sample, as GeoJSON. No airport is there: it is open sea."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from gateplanner.maps.drawing.layout import to_the_right, unit_vectors
from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.arrays import Floats

CREDIT = "Generated map: no real airport"
_ORIGIN = AirportMap(lat=40.0, lon=-40.0)
_CENTRE = np.array([0.0, -330.0])
"""Of the terminal's arc. The piers point away from it."""
_FRONT_M = 330.0
_HALF_WIDTH_M = 14.0
_HEAD_M = 30.0
_STAND_OFF_M = 19.0
_TAXIWAY_Y = 400.0
_RUNWAY_Y = 500.0
_RUNWAY_X = (-1_500.0, 1_500.0)
_TURN_M = 45.0

Feature = dict[str, Any]


@dataclass(frozen=True)
class Pier:
    letter: str
    bearing_deg: float
    length_m: float
    stands_at_m: tuple[float, ...]
    """Along each side."""
    head_deg: tuple[float, ...]
    """The stands around its round end."""
    lane_m: float
    """From its axis to the taxilane."""

    def at(self, along_m: float, aside_m: float = 0.0) -> Floats:
        ahead = unit_vectors(np.array(self.bearing_deg))
        return _CENTRE + ahead * (_FRONT_M + along_m) + to_the_right(ahead) * aside_m


PIERS = (
    Pier("A", -46, 285, (52, 96, 140, 184, 228), (-84, -42, 0, 42, 84), 112),
    Pier("B", 0, 235, (70, 146), (-86, -29, 29, 86), 135),
    Pier("C", 46, 285, (52, 96, 140, 184, 228), (-84, -42, 0, 42, 84), 112),
)


def _feature(kind: str, shape: Any, name: str = "") -> Feature:
    in_degrees = shapely.transform(shape, lambda points: np.array([_ORIGIN.to_degrees(point) for point in points]))
    properties = {"type": kind, "name": name} if name else {"type": kind}
    return {"type": "Feature", "properties": properties, "geometry": shapely.geometry.mapping(in_degrees)}


def _arc(centre: Floats, radius_m: float, first_deg: float, last_deg: float) -> Floats:
    return centre + radius_m * unit_vectors(np.linspace(first_deg, last_deg, 25))


def _curve(start: Any, corner: Any, end: Any) -> shapely.LineString:
    share = np.linspace(0, 1, 11)[:, None]
    return shapely.LineString((1 - share) ** 2 * start + 2 * share * (1 - share) * corner + share**2 * end)


def _terminal() -> Any:
    hall = shapely.Polygon([*_arc(_CENTRE, _FRONT_M, -54, 54), *_arc(_CENTRE, _FRONT_M - 52, 54, -54)])
    check_in = shapely.Polygon([*_arc(_CENTRE, _FRONT_M - 40, -20, 20), *_arc(_CENTRE, _FRONT_M - 92, 20, -20)])
    piers = [shapely.LineString([pier.at(-20), pier.at(pier.length_m)]).buffer(_HALF_WIDTH_M) for pier in PIERS]
    heads = [shapely.Point(pier.at(pier.length_m)).buffer(_HEAD_M) for pier in PIERS]
    return shapely.union_all([hall, check_in, *piers, *heads]).buffer(14).buffer(-20).buffer(6).simplify(0.2)


def _lane(pier: Pier) -> shapely.LineString:
    around = _arc(pier.at(pier.length_m), pier.lane_m, pier.bearing_deg - 90, pier.bearing_deg + 90)
    return shapely.LineString(
        [pier.at(pier.stands_at_m[0], -pier.lane_m), *around, pier.at(pier.stands_at_m[0], pier.lane_m)]
    )


def _stands(pier: Pier) -> Iterator[Feature]:
    """Numbered up one side, around the end and down the other."""
    right = to_the_right(unit_vectors(np.array(pier.bearing_deg)))
    places = [(pier.at(along), -right, _HALF_WIDTH_M) for along in pier.stands_at_m]
    places += [
        (pier.at(pier.length_m), unit_vectors(np.array(pier.bearing_deg + turn)), _HEAD_M) for turn in pier.head_deg
    ]
    places += [(pier.at(along), right, _HALF_WIDTH_M) for along in reversed(pier.stands_at_m)]
    for number, (axis, outwards, wall_m) in enumerate(places, 1):
        name = f"{pier.letter}{number}"
        lead_in = [axis + outwards * pier.lane_m, axis + outwards * (wall_m + _STAND_OFF_M)]
        yield _feature("stand", shapely.LineString(lead_in), name)
        yield _feature("gate", shapely.Point(axis + outwards * (wall_m - 2) + to_the_right(outwards) * 13), name)


def _junction(x: float, y: float, side: float) -> list[shapely.LineString]:
    """The two curves by which a line from the north (1) or the south (-1) joins one that runs east and west."""
    corner = np.array([x, y])
    return [
        _curve(corner + np.array([0, side * _TURN_M]), corner, corner + np.array([turn, 0]))
        for turn in (-_TURN_M, _TURN_M)
    ]


def _taxiways() -> list[shapely.LineString]:
    lines = [*map(_lane, PIERS), shapely.LineString([(x, _TAXIWAY_Y) for x in _RUNWAY_X])]
    for x in (_RUNWAY_X[0], -900, -420, 420, 900, _RUNWAY_X[1]):
        lines.append(shapely.LineString([(x, _TAXIWAY_Y), (x, _RUNWAY_Y)]))
        if x not in _RUNWAY_X:
            lines += [*_junction(x, _TAXIWAY_Y, 1), *_junction(x, _RUNWAY_Y, -1)]
    for pier, side in ((PIERS[0], 1), (PIERS[2], -1)):
        leaves = pier.at(pier.length_m - 110, side * pier.lane_m)
        corner = pier.at(pier.length_m - 50, side * pier.lane_m)
        outermost = pier.at(pier.length_m) - np.array([side * pier.lane_m, 0])
        lines.append(_curve(leaves, corner, corner + np.array([0, 60])))
        for x, y in (corner + np.array([0, 60]), outermost):
            lines += [shapely.LineString([(x, y), (x, _TAXIWAY_Y - _TURN_M)]), *_junction(x, _TAXIWAY_Y, -1)]
    for side in (-1, 1):
        x, y = PIERS[1].at(PIERS[1].length_m, side * PIERS[1].lane_m)
        lines += [shapely.LineString([(x, y), (x, _TAXIWAY_Y - _TURN_M)]), *_junction(x, _TAXIWAY_Y, -1)]
    return lines


def _features() -> Iterator[Feature]:
    terminal = _terminal()
    remote_x = [side * (392 + 48 * place) for side in (-1, 1) for place in range(3)]
    aprons = [_lane(pier).convex_hull.buffer(24) for pier in PIERS]
    aprons += [shapely.Polygon([*_arc(_CENTRE, _FRONT_M - 30, -54, 54), *_arc(_CENTRE, _FRONT_M + 200, 54, -54)])]
    aprons += [shapely.box(side * 290, 300, side * 560, _TAXIWAY_Y) for side in (-1, 1)]
    yield _feature("apron", shapely.union_all(aprons).buffer(30).buffer(-45).buffer(15).simplify(0.3))
    yield _feature("terminal", terminal, "Terminal")
    yield _feature("runway", shapely.LineString([(x, _RUNWAY_Y) for x in _RUNWAY_X]), "09/27")
    yield from (_feature("taxiway", line) for line in _taxiways())
    for pier in PIERS:
        yield from _stands(pier)
    for number, x in enumerate(sorted(remote_x), 1):
        yield _feature("stand", shapely.LineString([(x, _TAXIWAY_Y), (x, 322)]), f"R{number}")
    yield _feature("checkpoint", shapely.Point(_CENTRE + (_FRONT_M - 66) * unit_vectors(np.array(-9))), "Security")
    yield _feature("baggage", shapely.Point(_CENTRE + (_FRONT_M - 66) * unit_vectors(np.array(11))), "Baggage")


def sample_map() -> bytes:
    lines = ",\n".join(json.dumps(feature, separators=(",", ":")) for feature in _features())
    return f'{{"type":"FeatureCollection","attribution":"{CREDIT}","features":[\n{lines}\n]}}\n'.encode()
