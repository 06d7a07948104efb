"""The project file: one versioned JSON document. Scenarios name their parts by position, so that they share them."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from gateplanner.files.atomic import write_atomic
from gateplanner.files.project.codec import from_json, to_json
from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn

PROJECT_SUFFIX = ".gateplan"
FORMAT = "gateplanner-project"
VERSION = 1
_PARTS: dict[str, Any] = {
    "turns": tuple[Turn, ...],
    "terminal": Terminal,
    "connections": tuple[tuple[str, str, int], ...],
    "closures": tuple[Closure, ...],
    "preferences": tuple[Preference, ...],
    "aircraft_types": tuple[AircraftType, ...],
    "settings": Settings,
}
_TIMES = range(-(10**8), 10**9)
_PIECE = 200


def is_project(head: bytes) -> bool:
    return head.lstrip(b"\xef\xbb\xbf \r\n\t")[:1] == b"{" and f'"{FORMAT}"'.encode() in head[:500]


def save_project(project: Project, path: str | Path) -> None:
    write_atomic(path, ProjectEncoder().encode(project))


class ProjectEncoder:
    """Keeps the text of the parts it encoded last, since an edit leaves most of them the very same objects.

    It works in short pieces and calls `pause` between them, so that a thread can give way to the window.
    """

    def __init__(self, pause: Callable[[], object] = lambda: None) -> None:
        self._pause = pause
        self._known: dict[tuple[str, int], tuple[object, str]] = {}

    def encode(self, project: Project) -> bytes:
        known = self._known
        self._known = {}
        parts: dict[str, dict[str, int]] = {name: {} for name in _PARTS}
        scenarios = []
        for scenario in project.scenarios:
            entry = {"name": scenario.name, "now": to_json(scenario.now), "time_zone": scenario.case.clock.zone}
            for name, texts in parts.items():
                value = getattr(scenario.case, name)
                key = name, id(value)
                self._known[key] = self._known.get(key) or known.get(key) or (value, self._text(name, value))
                entry[name] = texts.setdefault(self._known[key][1], len(texts))
            entry["plan"] = {name: array.astype(int).tolist() for name, array in vars(scenario.plan).items()}
            scenarios.append(_dump(entry))
            self._pause()
        head = {"format": FORMAT, "version": VERSION, "name": project.name, "current": int(project.current)}
        sections = {"notes": map(_dump, project.notes), "scenarios": scenarios, **parts}
        body = [f'"{name}":[\n' + ",\n".join(texts) + "\n]" for name, texts in sections.items()]
        return (",\n".join([_dump(head)[:-1], *body]) + "}\n").encode()

    def _text(self, name: str, value: Any) -> str:
        if not isinstance(value, tuple):
            return _dump(to_json(value, defaults=name == "settings"))  # a later release may have other defaults
        lines = []
        for start in range(0, len(value), _PIECE):
            piece = value[start : start + _PIECE]
            if name == "connections":
                lines.append(_dump([(link.from_turn, link.to_turn, int(link.passengers)) for link in piece])[1:-1])
            else:
                lines += [_dump(to_json(record, defaults=name == "preferences")) for record in piece]
            self._pause()
        return "[" + ",\n".join(lines) + "]"


def _dump(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def project_from_bytes(name: str, data: bytes) -> Project:
    remedy = "Open an earlier copy of it."
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        what = "is incomplete or damaged" if is_project(data) else "is not a Gate Planner project"
        raise InputError(f"{name} {what}. {remedy}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"{name} is not a Gate Planner project. Choose another file.")
    version = document.get("version")
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"{name} was saved by a newer Gate Planner, in format version {version}; this one reads up to version "
            f"{VERSION}. Update Gate Planner."
        )
    try:
        return _project(document)
    except InputError as error:
        raise InputError(f"{name} is damaged: {error} {remedy}") from None
    except (KeyError, IndexError, TypeError, ValueError, OverflowError) as error:
        what = f"it lacks {error}" if isinstance(error, KeyError) else "its parts do not fit together"
        raise InputError(f"{name} is damaged: {what}. {remedy}") from None


def _project(document: dict[str, Any]) -> Project:
    from_json(int, document["version"], "version")
    parts = {name: [from_json(kind, part, name) for part in document[name]] for name, kind in _PARTS.items()}
    parts["connections"] = [tuple(Connection(*link) for link in links) for links in parts["connections"]]
    turns = [turn for part in parts["turns"] for turn in part]
    times = [time for turn in turns for time in (turn.arrival, turn.departure)]
    times += [time for turn in turns for time in (turn.actual_arrival, turn.actual_departure)]
    times += [time for part in parts["closures"] for closure in part for time in (closure.start, closure.end)]
    if any(time is not None and time not in _TIMES for time in times):
        raise InputError("A time is out of range.")
    scenarios = []
    for entry in document["scenarios"]:
        chosen = {name: found[range(len(found)).index(entry[name])] for name, found in parts.items()}
        case = Case(**chosen, clock=Clock(from_json(str, entry["time_zone"], "time_zone")))
        now = None if entry["now"] is None else _TIMES[_TIMES.index(from_json(int, entry["now"], "now"))]
        scenarios.append(Scenario(case, _plan(case, entry["plan"]), from_json(str, entry["name"], "name"), now))
    return Project(
        tuple(scenarios),
        range(len(scenarios)).index(document["current"]),
        from_json(str, document["name"], "name"),
        from_json(tuple[str, ...], document["notes"], "notes"),
    )


def _plan(case: Case, data: dict[str, Any]) -> Plan:
    turns = len(case.turns)
    gates, published = (np.array(data[name], np.int64).reshape(turns, 3) for name in ("gates", "published"))
    split, pinned = (np.array(data[name], np.int64).reshape(turns) != 0 for name in ("split", "pinned"))
    if any(((table < UNGATED) | (table >= len(case.terminal.gates))).any() for table in (gates, published)):
        raise InputError("The plan names a gate that the terminal does not have.")
    return Plan(gates, split, pinned, published)
