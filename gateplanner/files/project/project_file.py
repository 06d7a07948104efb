"""The project file: one versioned JSON document. Scenarios name their parts by position, so that they share them."""

import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, get_type_hints

import numpy as np

from gateplanner.files.atomic import write_atomic
from gateplanner.files.limits import MAX_PROJECT_MB, MB
from gateplanner.files.project.codec import from_json, to_json
from gateplanner.files.project.documents import DocumentFormat
from gateplanner.model.airport.airport import Airport
from gateplanner.model.case import Case
from gateplanner.model.editing.mending import mended
from gateplanner.model.errors import InputError
from gateplanner.model.limits import TIMES
from gateplanner.model.plan import ALL_PARTS, UNGATED, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import Connection, Turn

PROJECT_SUFFIX = ".gateplan"
PROJECT_FORMAT = DocumentFormat("gateplanner-project", 6, "project")
_AIRPORT_PARTS = {name: kind for name, kind in get_type_hints(Airport).items() if name != "clock"}
_SCHEDULE_PARTS: dict[str, Any] = {
    "turns": tuple[Turn, ...],
    "connections": tuple[tuple[str, str, int], ...],
    "closures": tuple[Closure, ...],
}
_PARTS = {f"airport_{name}" if name in ("code", "name", "source") else name: name for name in _AIRPORT_PARTS}
_PARTS |= {name: name for name in _SCHEDULE_PARTS}
"""The key of each part in the file, and its field in the airport or the schedule."""
_VERSION_1_PARTS = (*_SCHEDULE_PARTS, "terminal", "preferences", "aircraft_types", "settings")
_WITH_DEFAULTS = ("settings", "preferences", "rules", "exclusions")
"""These are written in full, since a later release may have other defaults."""
_PIECE = 200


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
            scenario.plan.check_fits(len(scenario.case.turns), len(scenario.case.terminal.gates))
            entry = {"name": scenario.name, "now": to_json(scenario.now), "time_zone": scenario.case.clock.zone}
            entry["fixed_balance"] = scenario.fixed_balance
            for name, texts in parts.items():
                owner = scenario.case.schedule if name in _SCHEDULE_PARTS else scenario.case.airport
                value = getattr(owner, _PARTS[name])
                key = name, id(value)
                self._known[key] = self._known.get(key) or known.get(key) or (value, self._text(name, value))
                entry[name] = texts.setdefault(self._known[key][1], len(texts))
            entry["plan"] = {name: array.astype(int).tolist() for name, array in vars(scenario.plan).items()}
            scenarios.append(_dump(entry))
            self._pause()
        head: dict[str, Any] = {"format": PROJECT_FORMAT.name, "version": PROJECT_FORMAT.version}
        head |= {"name": project.name, "current": int(project.current)}
        sections = {"notes": map(_dump, project.notes), "scenarios": scenarios, **parts}
        body = [f'"{name}":[\n' + ",\n".join(texts) + "\n]" for name, texts in sections.items()]
        data = (",\n".join([_dump(head)[:-1], *body]) + "}\n").encode()
        if len(data) > MAX_PROJECT_MB * MB:
            raise InputError(f"The project is over the limit of {MAX_PROJECT_MB:,} MB. Delete some of its scenarios.")
        return data

    def _text(self, name: str, value: Any) -> str:
        if not isinstance(value, tuple):
            return _dump(to_json(value, defaults=name in _WITH_DEFAULTS))
        lines = []
        for start in range(0, len(value), _PIECE):
            piece = value[start : start + _PIECE]
            if name == "connections":
                lines.append(_dump([(link.from_turn, link.to_turn, int(link.passengers)) for link in piece])[1:-1])
            else:
                lines += [_dump(to_json(record, defaults=name in _WITH_DEFAULTS)) for record in piece]
            self._pause()
        return "[" + ",\n".join(lines) + "]"


def _dump(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def project_from_bytes(name: str, data: bytes, warn: Callable[[str], object] = lambda note: None) -> Project:
    """A plan that contradicts itself is mended. What that changes goes to `warn`, and into the project's notes."""
    project = PROJECT_FORMAT.read(name, data, _project)
    scenarios = []
    notes = []
    for stored in project.scenarios:
        scenario, changes = mended(stored)
        scenarios.append(scenario)
        notes += [f"{Path(name).name}, scenario {scenario.name}: {change}" for change in changes]
    for note in notes:
        warn(note)
    return replace(project, scenarios=tuple(scenarios), notes=(*project.notes, *notes))


def _project(document: dict[str, Any]) -> Project:
    """Earlier versions lack some parts, which then have their defaults. In version 1 the balance was always fixed."""
    kinds = _AIRPORT_PARTS | _SCHEDULE_PARTS
    present = [key for key in _PARTS if key in _VERSION_1_PARTS or key in document]
    parts = {key: [from_json(kinds[_PARTS[key]], part, key) for part in document[key]] for key in present}
    parts["connections"] = [tuple(Connection(*link) for link in links) for links in parts["connections"]]
    scenarios = []
    for entry in document["scenarios"]:
        chosen = {_PARTS[key]: found[_one_of(range(len(found)), entry[key])] for key, found in parts.items()}
        schedule = Schedule(**{name: chosen.pop(name) for name in _SCHEDULE_PARTS})
        airport = Airport(**chosen, clock=Clock(from_json(str, entry["time_zone"], "time_zone")))
        case = Case(airport=airport, schedule=schedule)
        now = None if entry["now"] is None else _one_of(TIMES, entry["now"])
        plan = plan_from_json(entry["plan"], len(case.turns), len(case.terminal.gates))
        name = from_json(str, entry["name"], "name")
        fixed_balance = from_json(bool, entry.get("fixed_balance", document["version"] == 1), "fixed_balance")
        scenarios.append(Scenario(case, plan, name, now, fixed_balance))
    return Project(
        tuple(scenarios),
        _one_of(range(len(scenarios)), document["current"]),
        from_json(str, document["name"], "name"),
        from_json(tuple[str, ...], document["notes"], "notes"),
    )


def _one_of(allowed: range, data: Any) -> int:
    number = from_json(int, data, "scenarios")
    if number not in allowed:
        raise ValueError(number)  # which `DocumentFormat.read` puts into words
    return number


def plan_from_json(data: dict[str, Any], turns: int, gate_count: int) -> Plan:
    gates, published = (np.array(data[name], np.int64).reshape(turns, 3) for name in ("gates", "published"))
    split, pinned = (np.array(data[name], np.int64).reshape(turns) != 0 for name in ("split", "pinned"))
    if any(((table < UNGATED) | (table >= gate_count)).any() for table in (gates, published)):
        raise InputError("The plan names a gate that the terminal does not have.")
    return Plan(gates, split, pinned, published, np.array(data.get("pinned_parts", ALL_PARTS), np.int64))
