"""The season file: one versioned JSON document. Its turns are stored by column, which is smaller and far quicker."""

import json
from collections.abc import Callable
from dataclasses import MISSING, fields, replace
from datetime import date
from pathlib import Path
from typing import Any, get_type_hints

from gateplanner.files.atomic import write_atomic
from gateplanner.files.project.airport_file import airport_bytes, airport_from_json
from gateplanner.files.project.codec import from_json, to_json
from gateplanner.files.project.documents import DocumentFormat
from gateplanner.files.project.project_file import plan_from_json
from gateplanner.model.airport.airport import AirportSource
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.season.season import Season, Timetable

SEASON_SUFFIX = ".season"
SEASON_FORMAT = DocumentFormat("gateplanner-season", 5, "season")
_PIECE = 20_000


def save_season(season: Season, path: str | Path) -> None:
    write_atomic(path, SeasonEncoder().encode(season))


class SeasonEncoder:
    """Keeps the text of the turns it encoded last, and calls `pause` often, as `ProjectEncoder` does."""

    def __init__(self, pause: Callable[[], object] = lambda: None) -> None:
        self._pause = pause
        self._known: tuple[tuple[Turn, ...], str] = ((), "{}")

    def encode(self, season: Season) -> bytes:
        timetable = season.timetable
        if timetable.turns is not self._known[0]:
            self._known = timetable.turns, self._turns_text(timetable.turns)
        small = {
            "format": SEASON_FORMAT.name,
            "version": SEASON_FORMAT.version,
            "name": season.name,
            "first_day": timetable.first_day.isoformat(),
            "day_count": timetable.day_count,
            "planned": sorted(day.isoformat() for day in season.planned),
            "notes": season.notes,
            "airport_source": to_json(season.airport.source),
            "closures": to_json(timetable.closures),
        }
        texts = {key: _dump(value) for key, value in small.items()}
        texts["airport"] = airport_bytes(season.airport).decode()
        texts["connections"] = self._list_text(
            [(link.from_turn, link.to_turn, int(link.passengers)) for link in timetable.connections]
        )
        arrays = {name: getattr(season.plan, name) for name in ("gates", "split", "pinned", "published")}
        plan = {name: self._list_text(array.astype(int).ravel().tolist()) for name, array in arrays.items()}
        texts["plan"] = _object_text(plan)
        texts["turns"] = self._known[1]
        return _object_text(texts).encode()

    def _turns_text(self, turns: tuple[Turn, ...]) -> str:
        """A field that has its default in every turn is left out."""
        columns = {}
        for field in fields(Turn):
            values = [getattr(turn, field.name) for turn in turns]
            if field.default is MISSING or values.count(field.default) < len(values):
                columns[field.name] = self._list_text(values)
        return _object_text(columns)

    def _list_text(self, values: list[Any]) -> str:
        texts = []
        for start in range(0, len(values), _PIECE):
            texts.append(_dump(values[start : start + _PIECE])[1:-1])
            self._pause()
        return f"[{','.join(texts)}]"


def _dump(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False, default=to_json)


def _object_text(texts: dict[str, str]) -> str:
    return "{" + ",\n".join(f'"{key}":{text}' for key, text in texts.items()) + "}\n"


def season_from_bytes(name: str, data: bytes) -> Season:
    return SEASON_FORMAT.read(name, data, _season)


def _season(document: dict[str, Any]) -> Season:
    airport = airport_from_json(dict(document["airport"]))
    if document["airport_source"] is not None:
        airport = replace(airport, source=from_json(AirportSource, document["airport_source"], "airport_source"))
    links = from_json(tuple[tuple[str, str, int], ...], document["connections"], "connections")
    timetable = Timetable(
        _turns(dict(document["turns"])),
        airport.clock,
        date.fromisoformat(document["first_day"]),
        from_json(int, document["day_count"], "day_count"),
        tuple(Connection(*link) for link in links),
        from_json(tuple[Closure, ...], document["closures"], "closures"),
    )
    return Season(
        airport,
        timetable,
        plan_from_json(document["plan"], len(timetable.turns), len(airport.terminal.gates)),
        frozenset(map(date.fromisoformat, document["planned"])) & frozenset(timetable.days),
        from_json(str, document["name"], "name"),
        from_json(tuple[str, ...], document["notes"], "notes"),
    )


def _turns(columns: dict[str, Any]) -> tuple[Turn, ...]:
    kinds = get_type_hints(Turn)
    if unknown := sorted(columns.keys() - kinds.keys()):
        raise InputError(f"'turns' has '{unknown[0]}', which is not one of: {', '.join(kinds)}.")
    values = []
    for name, column in columns.items():
        any_number_of: Any = tuple.__class_getitem__((kinds[name], ...))
        shared: dict[Any, Any] = {}  # equal texts become one object, which halves the memory
        values.append([shared.setdefault(value, value) for value in from_json(any_number_of, column, f"turns.{name}")])
    return tuple(Turn(**dict(zip(columns, row, strict=True))) for row in zip(*values, strict=True))
