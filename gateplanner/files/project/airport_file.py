"""The airport file: everything that lasts from day to day, as JSON with one record a line, for people to read."""

import json
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from gateplanner.files.atomic import write_atomic
from gateplanner.files.backups import file_fingerprint, fingerprint
from gateplanner.files.limits import MAX_PROJECT_MB, check_megabytes
from gateplanner.files.project.codec import from_json, to_json
from gateplanner.files.project.documents import DocumentFormat
from gateplanner.model.airport.airport import Airport, AirportSource
from gateplanner.model.errors import InputError

AIRPORT_SUFFIX = ".airport"
AIRPORT_FORMAT = DocumentFormat("gateplanner-airport", 2, "airport")
_FIRST = ("code", "name", "time_zone", "rules", "exclusions", "standing_closures", "preferences", "sectors", "terminal")
_LAST = ("usual_sizes", "habits", "learned", "settings", "map")
"""What people read comes first, and the long tables last."""
_SENTENCE = "says"
"""The key of a rule in words. It is written for readers, and not read."""
_LINE_WIDTH = 120


def save_airport(airport: Airport, path: str | Path) -> Airport:
    """Write an `.airport` file. Returns the airport, now as a copy of that file."""
    data = airport_bytes(airport)
    write_atomic(path, data)
    return replace(airport, source=_source(path, data))


def read_airport(path: str | Path) -> Airport:
    """From an `.airport` file."""
    try:
        check_megabytes(str(path), Path(path).stat().st_size, MAX_PROJECT_MB)
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Check the name of the airport file.") from None
    return airport_from_bytes(str(path), data)


def newer_version_of(airport: Airport) -> Airport | None:
    """What its file says now, if that has changed since the copy was taken; None if the file is out of reach."""
    if airport.source is None or file_fingerprint(Path(airport.source.path)) == airport.source.fingerprint:
        return None
    try:
        stored = read_airport(airport.source.path)
    except InputError:
        return None
    return None if stored.source == airport.source or stored == airport else stored


def airport_bytes(airport: Airport) -> bytes:
    content = to_json(replace(airport, source=None))
    content["time_zone"] = content.pop("clock").get("zone", "")
    content["settings"] = to_json(airport.settings, defaults=True)  # a later release may have other defaults
    for field in ("rules", "exclusions"):
        content[field] = [
            {"name": rule.name, _SENTENCE: rule.sentence(airport.terminal), **to_json(rule), "cost": rule.cost}
            for rule in getattr(airport, field)
        ]
    content["preferences"] = to_json(airport.preferences, defaults=True)
    order = [*_FIRST, *(key for key in content if key not in (*_FIRST, *_LAST)), *_LAST]
    document = {"format": AIRPORT_FORMAT.name, "version": AIRPORT_FORMAT.version}
    document |= {key: content[key] for key in order if content.get(key)}
    return (_layout(document, "") + "\n").encode(errors="backslashreplace")  # which JSON reads back


def airport_from_bytes(name: str, data: bytes) -> Airport:
    """`name` is the file's path, where it has one."""
    airport = AIRPORT_FORMAT.read(name, data, airport_from_json)
    return replace(airport, source=_source(name, data)) if Path(name).is_file() else airport


def airport_from_json(document: dict[str, Any]) -> Airport:
    content = {key: value for key, value in document.items() if key not in ("format", "version", "time_zone")}
    known = {field.name for field in fields(Airport)} - {"clock", "source"}
    if unknown := sorted(content.keys() - known):
        raise InputError(f"It has '{unknown[0]}', which is not one of: {', '.join(sorted({*known, 'time_zone'}))}.")
    for field in ("rules", "exclusions"):
        content[field] = [_without_sentence(rule) for rule in content.get(field, [])]
    return from_json(Airport, content | {"clock": {"zone": document.get("time_zone", "")}}, "airport")


def _without_sentence(rule: Any) -> Any:
    return {key: value for key, value in rule.items() if key != _SENTENCE} if isinstance(rule, dict) else rule


def _source(path: str | Path, data: bytes) -> AirportSource:
    return AirportSource(str(Path(path).absolute()), fingerprint(data))


def _layout(value: Any, indent: str) -> str:
    """JSON with each entry on a line of its own, except in what fits on one line and in tables of numbers."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False)
    if len(indent) + len(text) <= _LINE_WIDTH or not isinstance(value, dict | list):
        return text
    inner = indent + " "
    if isinstance(value, dict):
        lines = [f"{inner}{json.dumps(key)}: {_layout(entry, inner)}" for key, entry in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if not any(isinstance(entry, dict) for entry in value):
        return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return "[\n" + ",\n".join(inner + _layout(entry, inner) for entry in value) + f"\n{indent}]"
