"""A generated airport that is small enough to check by hand, in each map format. Lengths are metres.

The terminal is an L, 20 m wide: east from (0, 0) to (400, 0), then north to (400, 300). A satellite lies at (0, 300).
"""

import json
from dataclasses import replace
from xml.sax.saxutils import quoteattr

import numpy as np

from gateplanner.maps.adding import add_map
from gateplanner.maps.reading import read_map
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.airport.walking import walks_of

ORIGIN = AirportMap(lat=40.0, lon=-40.0)


def thing(kind, ref, *points, **tags):
    return {"aeroway": kind, **({"ref": ref} if ref else {}), **tags}, points


FIELD = (
    thing("terminal", "", (0, -10), (410, -10), (410, 300), (390, 300), (390, 10), (0, 10), (0, -10)),
    thing("terminal", "", (-50, 290), (50, 290), (50, 310), (-50, 310), (-50, 290)),
    thing("taxiway", "", (-100, -120), (100, -120), (160, -120), (175, -120), (520, -120), (520, 200), (520, 420)),
    thing("taxiway", "", (520, 420), (0, 420)),
    thing("taxiway", "", (-100, -120), (-100, -400)),
    thing("runway", "09/27", (-100, -400), (2900, -400)),
    thing("parking_position", "A1", (100, -120), (100, -25)),
    thing("parking_position", "A2", (160, -25), (160, -120)),  # drawn from the nose outwards
    thing("parking_position", "A2R", (175, -120), (175, -25)),
    thing("parking_position", "B1", (520, 200), (425, 200)),
    thing("parking_position", "S1", (0, 420), (0, 325)),
    thing("parking_position", "R1", (300, -200)),
    thing("gate", "A1", (100, -10)),
    thing("gate", "A2", (160, -10)),
    thing("gate", "B1", (410, 200)),
    thing("gate", "B51", (410, 210)),  # the same stand's door for another sector
    thing("gate", "S1", (0, 310)),
    thing("security_check", "", (20, 0)),
)


def as_geojson(things=FIELD):
    features = []
    for tags, points in things:
        line = [*map(ORIGIN.to_degrees, points)]
        shape = {"type": "LineString", "coordinates": line}
        if len(line) == 1:
            shape = {"type": "Point", "coordinates": line[0]}
        elif line[0] == line[-1]:
            shape = {"type": "Polygon", "coordinates": [line]}
        features.append({"type": "Feature", "properties": tags, "geometry": shape})
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def _places(points):
    return [dict(zip(("lon", "lat"), ORIGIN.to_degrees(point), strict=True)) for point in points]


def as_overpass(things=FIELD):
    elements = [
        {"id": number, "tags": tags}
        | ({"type": "way", "geometry": _places(points)} if points[1:] else {"type": "node", **_places(points)[0]})
        for number, (tags, points) in enumerate(things)
    ]
    return json.dumps({"version": 0.6, "elements": elements}).encode()


def as_osm(things=FIELD):
    """Ways name their nodes, and each terminal is a relation of two open ways."""
    lines = []

    def element(name, inside="", **attributes):
        listed = " ".join(f'{key}="{value}"' for key, value in attributes.items())
        lines.append(f'<{name} id="{len(lines)}" {listed}>{inside}</{name}>')
        return len(lines) - 1

    def way(points, inside=""):
        return element("way", "".join(f'<nd ref="{element("node", **place)}"/>' for place in _places(points)) + inside)

    for tags, points in things:
        inside = "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags.items())
        if len(points) == 1:
            element("node", inside, **_places(points)[0])
        elif tags["aeroway"] == "terminal":
            halves = (way(points[:3]), way(points[2:]))
            element("relation", "".join(f'<member type="way" ref="{half}" role="outer"/>' for half in halves) + inside)
        else:
            way(points, inside)
    return f'<?xml version="1.0"?>\n<osm version="0.6">{"".join(lines)}</osm>'.encode()


def mapped(airport=None, things=FIELD, **options):
    return add_map(airport or Airport(), [read_map("field.geojson", as_geojson(things))], **options).airport


def known(*gates, **fields):
    return Airport(Terminal(tuple(Gate(gate) if isinstance(gate, str) else gate for gate in gates)), **fields)


def on_map(airport, east, north):
    """A point of the field, as the airport's map has it."""
    return tuple(airport.map.from_degrees(np.array(ORIGIN.to_degrees((east, north)))).round(1).tolist())


def with_map(airport, change, *arguments):
    return replace(airport, map=change(airport.map, *arguments))


def walk(airport, start, end, figure="metres"):
    index = airport.terminal.index | {"security": -1, "baggage": -1}
    return getattr(walks_of(airport.terminal, airport.map, airport.settings), figure)[index[start], index[end]]


def gate(airport, name):
    return airport.terminal.gates[airport.terminal.index[name]]


def stand(airport, name):
    return airport.map.stands[airport.map.site_of[name].stand]
