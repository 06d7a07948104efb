"""A table of results as a plain value, the same for the window, the command line, CSV and paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from gateplanner.model.words import day_text


@dataclass(frozen=True)
class ReportColumn:
    key: str
    """Its name in JSON and CSV, which is a promise."""
    label: str
    form: str = ""
    """A format specification; empty for text."""

    def text(self, value: object) -> str:
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if isinstance(value, date):
            return day_text(value)
        return "–" if value is None else format(value, self.form)


@dataclass(frozen=True)
class ReportTable:
    name: str
    """Its key in JSON and the stem of its file."""
    title: str
    columns: tuple[ReportColumn, ...]
    rows: Sequence[Mapping[str, Any]]
    """Rows may hold more keys than there are columns; files and JSON keep them all."""
    detail: bool = False
    """Whether it is too long to print, and goes only into files and JSON."""

    def texts(self) -> list[list[str]]:
        return [[column.text(row[column.key]) for column in self.columns] for row in self.rows]
