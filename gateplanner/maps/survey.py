"""From the features of map files to an `AirportMap` that has not yet been matched or measured."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from gateplanner.maps.reading.features import Feature, FeatureKind, MapFile
from gateplanner.maps.shapes import area_within, bearing_deg, floor_of, outlines_of, plain_line, plain_point
from gateplanner.maps.stands import Surroundings, find_stands_and_doors
from gateplanner.model.airport.airport_map import AirportMap, Landmark, LandmarkKind, Outline, Runway
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_limit
from gateplanner.model.words import joined

MAX_MAP_STANDS = 3_000
MAX_MAP_DOORS = 1_000
MAX_MAP_POINTS = 300_000
AIRPORT_RADIUS_M = 10_000
_SHORTEST_RUNWAY_M = 600
_INDOORS_M = 10
_ONLY_THE_AIRPORT = "Export only the airport that you plan."


def survey(files: Sequence[MapFile], origin: AirportMap | None = None) -> AirportMap:
    """The files are layers of one map. With `origin`, points are measured from the same place as on that map."""
    name = joined(file.name for file in files)
    features = [feature for file in files for feature in file.features]
    _check_size(name, features)
    places = np.array([one.parts[0][0] for one in features if one.kind in (FeatureKind.STAND, FeatureKind.DOOR)])
    lon, lat = np.quantile(places, 0.5, axis=0, method="lower").round(5).tolist()
    frame = AirportMap(lat, lon)
    if (spread := np.linalg.norm(frame.from_degrees(places), axis=1).max()) > AIRPORT_RADIUS_M:
        raise InputError(
            f"{name} has stands {spread / 1000:,.0f} km apart, so it is not one airport. {_ONLY_THE_AIRPORT}"
        )
    if origin and np.linalg.norm(frame.from_degrees(np.array([origin.lon, origin.lat]))) < AIRPORT_RADIUS_M:
        frame = AirportMap(origin.lat, origin.lon)

    by_kind: dict[FeatureKind, list[Feature]] = defaultdict(list)
    for feature in features:
        parts = tuple(frame.from_degrees(part) for part in feature.parts)
        if all(np.abs(part).max() < 2 * AIRPORT_RADIUS_M for part in parts):
            by_kind[feature.kind].append(replace(feature, parts=parts))
    paved = [one for one in by_kind[FeatureKind.TAXIWAY] if _is_area(one)]
    lines = [part for one in by_kind[FeatureKind.TAXIWAY] if not _is_area(one) for part in one.parts if len(part) > 1]
    frame = replace(
        frame,
        credit="; ".join(dict.fromkeys(file.credit for file in files)),
        buildings=_outlines(by_kind[FeatureKind.TERMINAL]),
        other_buildings=_outlines(by_kind[FeatureKind.BUILDING]),
        aprons=_outlines([*by_kind[FeatureKind.APRON], *paved]),
        taxiways=tuple(map(plain_line, lines)),
        runways=_runways(by_kind[FeatureKind.RUNWAY]),
    )
    stands, doors = find_stands_and_doors(by_kind[FeatureKind.STAND], by_kind[FeatureKind.DOOR], Surroundings(frame))
    landmarks = (
        *_landmarks("checkpoint", by_kind[FeatureKind.CHECKPOINT], frame),
        *_landmarks("baggage", by_kind[FeatureKind.BAGGAGE], frame),
    )
    check_limit(len(doors), MAX_MAP_DOORS, f"doors on {name}", _ONLY_THE_AIRPORT)
    return replace(frame, stands=stands, doors=doors, landmarks=landmarks)


def _check_size(name: str, features: Sequence[Feature]) -> None:
    kinds = [feature.kind for feature in features]
    if FeatureKind.STAND not in kinds and FeatureKind.DOOR not in kinds:
        raise InputError(
            f"{name} has no stands or gates. In OpenStreetMap they are aeroway=parking_position and aeroway=gate; in "
            "GeoJSON, give each a 'type' of 'stand' or 'gate', and a 'name'."
        )
    check_limit(kinds.count(FeatureKind.STAND), MAX_MAP_STANDS, f"stands on {name}", _ONLY_THE_AIRPORT)
    check_limit(kinds.count(FeatureKind.DOOR), MAX_MAP_DOORS, f"doors on {name}", _ONLY_THE_AIRPORT)
    marks = kinds.count(FeatureKind.CHECKPOINT) + kinds.count(FeatureKind.BAGGAGE)
    check_limit(marks, MAX_MAP_DOORS, f"checkpoints and baggage claims on {name}", _ONLY_THE_AIRPORT)
    points = sum(len(part) for feature in features for part in feature.parts)
    check_limit(points, MAX_MAP_POINTS, f"points on {name}", "Simplify its outlines, or export only the airport.")


def _is_area(feature: Feature) -> bool:
    """A closed way with OpenStreetMap's tags may be a loop of taxiway; elsewhere it is an outline."""
    is_closed = all(len(part) > 3 and (part[0] == part[-1]).all() for part in feature.parts)
    return is_closed and ("aeroway" not in feature.tags or feature.tags.get("area") == "yes")


def _outlines(features: Sequence[Feature]) -> tuple[Outline, ...]:
    return tuple(
        outline for one in features for outline in outlines_of(area_within(one.parts), one.tags.get("name", ""))
    )


def _landmarks(kind: LandmarkKind, features: Sequence[Feature], frame: AirportMap) -> list[Landmark]:
    """Only those indoors: the same tags are used for the gates of the perimeter fence."""
    floor = floor_of(frame.buildings)
    points = [(one.parts[0].mean(0), one.tags.get("name", "")) for one in features]
    return [
        Landmark(kind, plain_point(point), name, "mapped")
        for point, name in points
        if floor.dwithin(shapely.Point(point), _INDOORS_M)
    ]


def _runways(features: Sequence[Feature]) -> tuple[Runway, ...]:
    """A runway is often drawn in several pieces, which are put together here."""
    pieces = [(axis, one) for one in features if (axis := _axis(one)).length > 1]
    groups: list[list[tuple[shapely.LineString, Feature]]] = []
    for axis, feature in sorted(pieces, key=lambda piece: -piece[0].length):
        group = next((group for group in groups if _continues(group[0][0], axis)), None)
        if group is None:
            groups.append(group := [])
        group.append((axis, feature))
    runways = []
    for group in groups:
        first, last = np.array(group[0][0].coords)
        ends = np.vstack([axis.coords for axis, _ in group])
        along = ends @ (last - first)
        start = ends[along.argmin()]
        end = ends[along.argmax()]
        if np.linalg.norm(end - start) >= _SHORTEST_RUNWAY_M:
            label = next((one.names[0] for _, one in group if one.names and re.search(r"\d", one.names[0])), "")
            width_m = next(filter(None, (one.number("width") for _, one in group)), 45.0)
            names = _runway_names(label, bearing_deg(end - start))
            runways.append(Runway(plain_point(start), plain_point(end), names, float(np.clip(width_m, 10, 100))))
    return tuple(runways)


def _axis(feature: Feature) -> shapely.LineString:
    """A line's two ends, or the long axis of an outline."""
    points = np.vstack(feature.parts)
    if len(points) < 4 or (points[0] != points[-1]).any():
        return shapely.LineString([points[0], points[-1]])
    centre = points[:-1].mean(0)
    direction = np.linalg.svd(points[:-1] - centre, full_matrices=False)[2][0]
    along = (points - centre) @ direction
    return shapely.LineString([centre + along.min() * direction, centre + along.max() * direction])


def _continues(axis: shapely.LineString, piece: shapely.LineString) -> bool:
    first, last = np.array(axis.coords)
    east, north = (last - first) / axis.length
    aside = (np.array(piece.coords) - first) @ (-north, east)
    return bool(np.abs(aside).max() < 25 and axis.distance(piece) < 2_000)


def _runway_names(label: str, bearing: float) -> tuple[str, str]:
    """A runway's number is a tenth of its bearing, which tells the two names of `18L/36R` apart."""
    names = re.findall(r"\d\d?[LCR]?", label.upper())
    if len(names) != 2:
        number = round(bearing / 10)
        return f"{(number - 1) % 36 + 1:02}", f"{(number + 17) % 36 + 1:02}"
    is_reversed = np.cos(np.radians(10 * int(names[0].rstrip("LCR")) - bearing)) < 0
    return (names[1], names[0]) if is_reversed else (names[0], names[1])
