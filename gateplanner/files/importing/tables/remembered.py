"""Mappings of columns and values that the user made once, kept for every later file with the same header."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path

from gateplanner.files.atomic import write_atomic
from gateplanner.files.importing.options import ColumnMapping, ValueMapping
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.headers import SEARCHED_ROWS
from gateplanner.files.importing.vocabulary.fields import FIELD_NAMES, missing_fields
from gateplanner.files.importing.vocabulary.values import meanings_for
from gateplanner.folders import state_folder
from gateplanner.model.errors import InputError


def _path(header: Sequence[str]) -> Path:
    signature = "\n".join(cell.casefold() for cell in header).rstrip("\n")
    return state_folder("mappings", hashlib.sha256(signature.encode("utf-8", "replace")).hexdigest()[:24] + ".json")


def remember(sheet: Sheet, mapping: ColumnMapping) -> None:
    """A sheet without a header has nothing to be known by, and is not remembered."""
    if mapping.header_row:
        header = sheet.rows[mapping.header_row - 1]
        path = _path(header)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"The mapping cannot be kept in {path.parent} ({error.strerror}).") from None
        entry = {"header": header, "kind": mapping.kind, "fields": dict(mapping.fields), "values": mapping.values}
        write_atomic(path, json.dumps(entry, indent=1).encode())


def recall(sheet: Sheet) -> ColumnMapping | None:
    if not state_folder("mappings").is_dir():
        return None
    for number, header in enumerate(sheet.rows[:SEARCHED_ROWS], 1):
        try:
            entry = json.loads(_path(header).read_bytes())
            kind = entry["kind"]
            fields = entry["fields"]
            valid = all(field in FIELD_NAMES[kind] and at in range(len(header)) for field, at in fields.items())
            if valid and not missing_fields(kind, fields):
                return ColumnMapping(kind, number, fields, values=_known_meanings(entry.get("values", {})))
        except OSError, ValueError, KeyError, TypeError, AttributeError:
            continue  # none for this row, or a damaged one, which only means being asked again
    return None


def _known_meanings(values: ValueMapping) -> ValueMapping:
    return {
        field: {text: meaning for text, meaning in cells.items() if meaning in meanings_for(field)}
        for field, cells in values.items()
    }
