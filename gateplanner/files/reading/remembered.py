"""Column mappings that the user made once, kept for every later file with the same header."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path

from gateplanner.files.atomic import write_atomic
from gateplanner.files.options import Layout
from gateplanner.files.reading.layout import SEARCHED_ROWS
from gateplanner.files.reading.sheets import Sheet
from gateplanner.files.reading.vocabulary import NAMES, lacking
from gateplanner.folders import state_folder
from gateplanner.model.errors import InputError


def _path(header: Sequence[str]) -> Path:
    signature = "\n".join(cell.casefold() for cell in header).rstrip("\n")
    return state_folder("mappings", hashlib.sha256(signature.encode("utf-8", "replace")).hexdigest()[:24] + ".json")


def remember(sheet: Sheet, layout: Layout) -> None:
    """A sheet without a header has nothing to be known by, and is not remembered."""
    if layout.header_row:
        header = sheet.rows[layout.header_row - 1]
        path = _path(header)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"The mapping cannot be kept in {path.parent} ({error.strerror}).") from None
        entry = {"header": header, "kind": layout.kind, "fields": dict(layout.fields)}
        write_atomic(path, json.dumps(entry, indent=1).encode())


def recall(sheet: Sheet) -> Layout | None:
    if not state_folder("mappings").is_dir():
        return None
    for number, header in enumerate(sheet.rows[:SEARCHED_ROWS], 1):
        try:
            entry = json.loads(_path(header).read_bytes())
            kind = entry["kind"]
            fields = entry["fields"]
            if not lacking(kind, fields) and all(
                f in NAMES[kind] and at in range(len(header)) for f, at in fields.items()
            ):
                return Layout(kind, number, fields)
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            continue  # none for this row, or a damaged one, which only means being asked again
    return None
