"""A sheet from JSON or JSON Lines: the list of flights or stands is found, and each of its records becomes a row."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from gateplanner.files.importing.messages import Message
from gateplanner.files.importing.sheets.sheet import Sheet, tidy
from gateplanner.files.importing.values.numbers import Numeric
from gateplanner.files.importing.vocabulary.translation import english_words
from gateplanner.files.limits import check_shape
from gateplanner.model.errors import InputError

_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*(?:[\[{\]]|"[^"\n]*"\s*[,\]]))')
_BETWEEN_VALUES = re.compile(r"[\s,]*")
_CLOCK = re.compile(r"\d:\d\d|^1\d{9}(?:\d{3})?$|^/Date")
_DATE_KEY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-/.]\d\d?[-/.]\d{4}")
_SIDES = {"arrival", "departure"}
_ANY_KEY = "*"

Path = tuple[str, ...]
Cells = dict[str, str]


class _Record(NamedTuple):
    own: Cells
    inherited: Cells
    """What the objects around it say, such as the date of a day's list."""
    size: int
    is_timed: bool
    """Both leave out the lists within it, which may be the flights themselves."""


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def sheet_of_json(name: str, text: str, warning: Message | None = None) -> Sheet:
    """Row 1 is the header, so that record n is row n + 1."""
    try:
        values = list(_values(text))
        document = values[0] if len(values) == 1 else values
        lists: dict[Path, list[_Record]] = defaultdict(list)
        _collect([document] if _is_flat_record(document) else document, (), {}, lists)
    except json.JSONDecodeError as error:
        problem = f"{name} is JSON that is damaged or cut short at line {error.lineno}, column {error.colno}."
        raise InputError(f"{problem} Download or save it again.") from None
    except RecursionError, ValueError:
        raise InputError(f"{name} is JSON that is nested too deeply, or has an endless number. Give a table.") from None
    rows = _rows_of_lists(document) or _rows_of_columns(document) or _rows_of_records(name, lists)
    if not rows:
        raise InputError(f"{name} is JSON, but holds no list of flights or stands. Give a file that does.")
    return Sheet(name, rows, warnings=(warning,) if warning else ())


def _values(text: str) -> Iterator[Any]:
    """One for JSON, and one a line for JSON Lines."""
    decoder = json.JSONDecoder(strict=False)
    at = len(text) - len(text.lstrip())
    while at < len(text):
        value, at = decoder.raw_decode(text, at)
        yield value
        gap = _BETWEEN_VALUES.match(text, at)
        at = gap.end() if gap else at


def _is_flat_record(node: Any) -> bool:
    return isinstance(node, dict) and len(node) > 2 and not any(isinstance(v, dict | list) for v in node.values())


def _rows_of_lists(document: Any) -> list[list[str]]:
    """A table that is written as a list of rows, alone or beside a list of its columns."""
    parts = list(document.values()) if isinstance(document, dict) else [document]
    for part in map(_unwrapped_rows, parts):
        if isinstance(part, list) and part and all(_is_list_of_cells(row) for row in part):
            names = [other for other in parts if _is_list_of_cells(other) and len(other) == len(part[0])]
            return [[_cell(value) for value in row] for row in (*names[:1], *part)]
    return []


def _unwrapped_rows(node: Any) -> Any:
    """Converted from markup, each row is an object around its list of cells, and an empty cell is `[]` or `{}`."""
    if not isinstance(node, list) or not all(isinstance(item, dict) and len(item) == 1 for item in node):
        return node
    rows = [row for item in node for row in item.values()]
    if not all(isinstance(row, list) for row in rows):
        return node
    return [[None if cell in ([], {}) else cell for cell in row] for row in rows]


def _rows_of_columns(document: Any) -> list[list[str]]:
    """A table that is written column by column, each a list or an object of row numbers."""
    if not isinstance(document, dict) or len(document) < 2:
        return []
    columns = [
        list(column.values()) if isinstance(column, dict) and all(map(str.isdecimal, column)) else column
        for column in document.values()
    ]
    if not all(_is_list_of_cells(column) and len(column) == len(columns[0]) for column in columns):
        return []
    return [[_cell(value) for value in row] for row in (document, *zip(*columns, strict=True))]


def _is_list_of_cells(node: Any) -> bool:
    return isinstance(node, list) and len(node) > 1 and not any(isinstance(item, dict | list) for item in node)


def _collect(node: Any, path: Path, inherited: Cells, lists: dict[Path, list[_Record]]) -> None:
    """Enter the records of every list under its path."""
    if isinstance(node, dict) and _is_keyed_by_name(node):
        node = [{"id": key, **record} for key, record in node.items()]
    if isinstance(node, list):
        for item in node:
            if isinstance(item, dict):
                direct = dict(_flattened(item, "", into_lists=False))
                is_timed = any(map(_CLOCK.search, direct.values()))
                lists[path].append(_Record(dict(_flattened(item, "")), inherited, len(direct), is_timed))
            _collect(item, (*path, _ANY_KEY), inherited, lists)
    elif isinstance(node, dict):
        nested = {key: value for key, value in node.items() if isinstance(value, dict | list)}
        if nested:
            cells = {key: _cell(value) for key, value in node.items() if key not in nested}
            inherited = inherited | {key: cell for key, cell in cells.items() if _concerns_all(key, cell)}
        for key, value in nested.items():
            dated = {"date": key} if _DATE_KEY.fullmatch(key) else {}
            _collect(value, (*path, key), inherited | dated, lists)


def _is_keyed_by_name(node: dict[str, Any]) -> bool:
    """Such as `{"A1": {...}, "A2": {...}}`."""
    are_records = all(isinstance(value, dict) for value in node.values())
    are_names = all(any(map(str.isdigit, key)) and not _DATE_KEY.fullmatch(key) for key in node)
    return are_records and are_names and len(node) > 1


def _concerns_all(key: str, cell: str) -> bool:
    words = english_words(key)
    return bool(words & {"date", "direction", "terminal", *_SIDES}) and not _CLOCK.search(cell)


def _flattened(node: Any, name: str, into_lists: bool = True) -> Iterator[tuple[str, str]]:
    """Of a list of objects, such as a flight's numbers, the first counts."""
    if isinstance(node, dict):
        for key, value in node.items():
            yield from _flattened(value, f"{name}.{key}" if name else key, into_lists)
    elif isinstance(node, list) and any(isinstance(item, dict | list) for item in node):
        if into_lists:
            yield from _flattened(node[0], name)
    elif isinstance(node, list):
        yield name, ", ".join(map(_cell, node))
    else:
        yield name, _cell(node)


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return tidy(value.encode("utf-8", "replace").decode())
    return Numeric(f"{value:.15g}" if isinstance(value, float) else value)


def _weight(records: list[_Record]) -> tuple[int, int]:
    """Cells in records that have a time, and then in all."""
    timed = sum(record.size for record in records if record.is_timed and record.size > 1)
    return timed, sum(record.size for record in records)


def _side(path: Path) -> str:
    sides = {side for key in path for side in english_words(key) & _SIDES}
    return sides.pop() if len(sides) == 1 else ""


def _rows_of_records(name: str, lists: dict[Path, list[_Record]]) -> list[list[str]]:
    """The fullest list, and the others like it, as where arrivals and departures or the days are listed apart."""
    if not lists:
        return []
    main = max(lists, key=lambda path: (_weight(lists[path]), len(path)))
    keys = {path: {key for record in records for key in record.own} for path, records in lists.items()}
    records: list[Cells] = []
    for path in lists:
        is_alike = len(keys[path] & keys[main]) > len(keys[main]) / 2 or bool(_side(path) and _side(main))
        if path == main or (len(path) == len(main) and is_alike):
            direction = {"direction": _side(path)} if _side(path) else {}
            records += [direction | record.inherited | record.own for record in lists[path]]
    header = list(dict.fromkeys(key for record in records for key in record))
    check_shape(name, len(records), len(header))
    rows = [[record.get(key, "") for key in header] for record in records]
    return [[_cell(key) for key in header], *rows] if header else []
