"""From the bytes of a map file to its features."""

import json
import re
from typing import Any

from gateplanner.maps.reading.features import MapFile
from gateplanner.maps.reading.geojson import read_geojson
from gateplanner.maps.reading.osm import read_osm_xml, read_overpass_json
from gateplanner.model.errors import InputError

MAP_SUFFIXES = (".geojson", ".osm")
MAX_MAP_MB = 50
_JSON_MAP = re.compile(
    rb'\s*\{.*?("osm3s"\s*:|"elements"\s*:\s*\[\s*\]|"type"\s*:\s*"(Feature(Collection)?|node|way|relation)")', re.S
)
_XML_MAP = re.compile(rb"\s*(<[?!].*?)?<osm[\s>/]", re.S)


def is_map(name: str, head: bytes) -> bool:
    """By the file's ending, or by its first bytes."""
    head = head.removeprefix(b"\xef\xbb\xbf")
    return name.lower().endswith((*MAP_SUFFIXES, ".pbf")) or bool(_JSON_MAP.match(head) or _XML_MAP.match(head))


def read_map(name: str, data: bytes) -> MapFile:
    if len(data) > MAX_MAP_MB * 1_000_000:
        raise InputError(f"{name} is over the limit of {MAX_MAP_MB} MB for a map. Export only the airport.")
    if name.lower().endswith(".pbf"):
        raise InputError(f"{name} is a packed extract, which cannot be read. Give the airport as .osm or GeoJSON.")
    data = data.removeprefix(b"\xef\xbb\xbf").strip()
    if not data:
        raise InputError(f"{name} is empty. Download or export the map again.")
    try:
        return read_osm_xml(name, data) if data.startswith(b"<") else _read_json(name, json.loads(data))
    except InputError:
        raise
    except (ValueError, SyntaxError, RecursionError) as error:
        detail = f" ({error})" if isinstance(error, json.JSONDecodeError | SyntaxError) else ""
        raise InputError(f"{name} is damaged or incomplete{detail}. Download or export the map again.") from None
    except LookupError, TypeError, AttributeError, OverflowError:
        raise InputError(f"{name} is not laid out as a map should be. Download or export it again.") from None


def _read_json(name: str, document: Any) -> MapFile:
    return read_overpass_json(name, document) if "elements" in document else read_geojson(name, document)
