"""OpenStreetMap, as Overpass JSON or as XML. Ways may carry their own points, or name nodes of the same file."""

import io
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from gateplanner.maps.reading.features import OSM_CREDIT, Feature, MapFile, degrees, kind_by_osm_tags
from gateplanner.model.errors import InputError

Element = dict[str, Any]
"""A node, a way or a relation, as Overpass JSON has it."""


def read_overpass_json(name: str, document: dict[str, Any]) -> MapFile:
    _check_remark(name, str(document.get("remark", "")))
    return _map_file(name, document["elements"])


def read_osm_xml(name: str, data: bytes) -> MapFile:
    if b"<!ENTITY" in data or b"<osm" not in data:
        raise InputError(f"{name} is not an OpenStreetMap file; it may be a page with an error. Download it again.")
    elements = []
    for _, entry in ElementTree.iterparse(io.BytesIO(data)):
        if entry.tag == "remark":
            _check_remark(name, entry.text or "")
        elif entry.tag in ("node", "way", "relation"):
            if entry.get("action") != "delete" and entry.get("visible") != "false":
                elements.append(_from_xml(entry))
            entry.clear()
    return _map_file(name, elements)


def _check_remark(name: str, remark: str) -> None:
    """A query that ran out of time still returns a well-formed file, with part of the airport."""
    if "error" in remark.lower():
        raise InputError(f"{name} is incomplete: the server says '{remark.strip():.120}'. Download it again.")


def _from_xml(entry: ElementTree.Element) -> Element:
    points = entry.findall("nd")
    return {
        **entry.attrib,
        "type": entry.get("type", entry.tag),
        "tags": {tag.get("k"): tag.get("v") for tag in entry.findall("tag")},
        "nodes": [point.get("ref") for point in points],
        "geometry": [point.attrib for point in points if "lat" in point.attrib],
        "members": [_from_xml(member) for member in entry.findall("member")],
        "center": next((centre.attrib for centre in entry.findall("center")), None),
    }


def _map_file(name: str, elements: list[Element]) -> MapFile:
    by_id = {(element["type"], str(element.get("id"))): element for element in elements}

    def points_of(element: Element) -> list[Element]:
        if "lat" in element:
            return [element]
        if element.get("geometry"):
            return [*filter(None, element["geometry"])]
        nodes = [by_id.get(("node", str(node))) for node in element.get("nodes", ())]
        return [*filter(None, nodes)] or [*filter(None, [element.get("center")])]

    def parts_of(element: Element) -> Iterator[list[Element]]:
        yield points_of(element)
        for member in element.get("members", ()):
            if member["type"] == "way":
                yield points_of(member) or points_of(by_id.get(("way", str(member.get("ref"))), {}))

    features = []
    without_points = 0
    for element in {(one["type"], one.get("id", id(one))): one for one in elements if one.get("tags")}.values():
        tags = {str(key): str(value) for key, value in element["tags"].items()}
        if kind := kind_by_osm_tags(tags):
            parts = [[(point["lon"], point["lat"]) for point in part] for part in parts_of(element) if part]
            without_points += element["type"] == "way" and not parts
            if parts:
                features.append(Feature(kind, tuple(degrees(name, part) for part in parts), tags))
    if without_points > len(features) / 10:
        raise InputError(
            f"{name} lists {without_points:,} ways without their points. End the Overpass query with 'out geom;'."
        )
    return MapFile(name, tuple(features), OSM_CREDIT)
