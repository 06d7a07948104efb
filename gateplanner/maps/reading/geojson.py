"""GeoJSON, with OpenStreetMap's tags or with a property that says what each feature is."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from gateplanner.maps.reading.features import (
    OSM_CREDIT,
    Feature,
    FeatureKind,
    MapFile,
    degrees,
    kind_by_osm_tags,
    kind_named,
    plain_word,
)

_KIND_KEYS = ("placetype", "type", "kind", "featuretype", "feattype", "feature", "category", "class", "layer")
_CREDIT_KEYS = ("attribution", "copyright", "credit")
_NESTING = {"Point": 0, "MultiPoint": 0, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}


def read_geojson(name: str, document: dict[str, Any]) -> MapFile:
    """Where no feature says what it is, the layer's or the file's name does; failing that, named points are stands."""
    entries = [document] if document.get("type") == "Feature" else document["features"]
    tagged = [(_tags(entry), entry["geometry"]) for entry in entries if entry.get("geometry")]
    kinds = [_kind(tags) for tags, _ in tagged]
    if not any(kinds):
        layer = kind_named(str(document.get("name", "")), {}) or kind_named(PurePath(name).stem, {})
        kinds = [layer or _kind_by_shape(tags, geometry) for tags, geometry in tagged]
    features = []
    for kind, (tags, geometry) in zip(kinds, tagged, strict=True):
        if kind and (parts := tuple(degrees(name, part) for part in _parts(geometry) if part)):
            features.append(Feature(kind, parts, tags))
    credit = next((document[key] for key in _CREDIT_KEYS if isinstance(document.get(key), str)), "")
    if "openstreetmap" in credit.lower() or (not credit and any("aeroway" in tags for tags, _ in tagged)):
        credit = OSM_CREDIT
    return MapFile(name, tuple(features), " ".join(credit.split()) or f"Map: {PurePath(name).name}")


def _tags(entry: dict[str, Any]) -> dict[str, str]:
    properties = entry.get("properties") or {}
    if isinstance(properties.get("tags"), dict):
        properties = properties | properties["tags"]
    return {
        plain_word(key): str(value).removesuffix(".0") if isinstance(value, float) else str(value)
        for key, value in properties.items()
        if isinstance(value, str | int | float)
    }


def _kind(tags: dict[str, str]) -> FeatureKind | None:
    if (kind := kind_by_osm_tags(tags)) or "aeroway" in tags or "barrier" in tags:
        return kind
    return next(filter(None, (kind_named(tags.get(key, ""), tags) for key in _KIND_KEYS)), None)


def _kind_by_shape(tags: dict[str, str], geometry: dict[str, Any]) -> FeatureKind | None:
    """For a bare list of names and places. One with other tags is a map of something else."""
    is_bare = not tags.keys() & {*_KIND_KEYS, *("aeroway", "amenity", "barrier", "highway", "shop", "place")}
    has_name = Feature(FeatureKind.STAND, (), tags).names
    return FeatureKind.STAND if is_bare and has_name and geometry["type"] == "Point" else None


def _parts(geometry: dict[str, Any]) -> Iterator[list[Any]]:
    if geometry["type"] == "GeometryCollection":
        for member in geometry["geometries"]:
            yield from _parts(member)
        return
    coordinates = geometry["coordinates"]
    match _NESTING[geometry["type"]]:
        case 0 if coordinates:
            yield [coordinates] if geometry["type"] == "Point" else coordinates[:1]
        case 1:
            yield coordinates
        case 2:
            yield from coordinates
        case 3:
            yield from (ring for polygon in coordinates for ring in polygon)
