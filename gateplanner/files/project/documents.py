"""What the versioned JSON files have in common: their head, and the messages for one that cannot be read."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from gateplanner.files.project.codec import from_json
from gateplanner.model.errors import InputError


@dataclass(frozen=True)
class DocumentFormat:
    name: str
    version: int
    """The one that is written. Every earlier one is read too."""
    noun: str

    def is_in(self, head: bytes) -> bool:
        """Whether a file that starts with these bytes claims to be of this format."""
        return head.lstrip(b"\xef\xbb\xbf \r\n\t")[:1] == b"{" and f'"{self.name}"'.encode() in head[:500]

    def read[T](self, file_name: str, data: bytes, build: Callable[[dict[str, Any]], T]) -> T:
        remedy = "Open an earlier copy of it."
        try:
            document = json.loads(data)
        except (ValueError, RecursionError) as error:
            if not self.is_in(data):
                raise InputError(f"{file_name} is not a Gate Planner {self.noun}. {remedy}") from None
            place = f" (at line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
            raise InputError(f"{file_name} is incomplete or damaged{place}. {remedy}") from None
        if not isinstance(document, dict) or document.get("format") != self.name:
            raise InputError(f"{file_name} is not a Gate Planner {self.noun}. Choose another file.")
        version = document.get("version")
        if isinstance(version, int | float) and version > self.version:
            raise InputError(
                f"{file_name} was saved by a newer Gate Planner, in format version {version}; this one reads up to "
                f"version {self.version}. Update Gate Planner."
            )
        try:
            from_json(int, document["version"], "version")
            return build(document)
        except InputError as error:
            raise InputError(f"{file_name} is damaged: {error} {remedy}") from None
        except (KeyError, IndexError, TypeError, ValueError, OverflowError) as error:
            what = f"it lacks {error}" if isinstance(error, KeyError) else "its parts do not fit together"
            raise InputError(f"{file_name} is damaged: {what}. {remedy}") from None
