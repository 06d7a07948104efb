"""Many cells at once: as the clipboard's tab-separated text, and as one edit."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from gateplanner.files.spreadsheet import guard, unguard
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted
from gateplanner.ui.tables.spec import ColumnSpec, TableSpec

Cells = Mapping[tuple[int, int], str]
"""Text by the spec's row and column."""

_NAMED_FAULTS = 3


def to_clipboard_text(rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(_as_text, row) for row in rows)
    return text.getvalue().removesuffix("\n")


def _as_text(cell: str) -> str:
    """A spreadsheet must not take it for a formula; a negative number stays a number."""
    return cell if re.fullmatch(r"-[0-9.]+", cell) else guard(cell)


def from_clipboard_text(text: str) -> list[list[str]]:
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        raise InputError("The clipboard does not hold cells. Copy them from a table or a spreadsheet.") from None
    return [[unguard(cell) for cell in row] or [""] for row in rows]


def with_cells(scenario: Scenario, spec: TableSpec, cells: Cells) -> Scenario:
    """All of them written, or an `InputError` that names those that cannot be.

    A cell that is refused is tried again after the others, since a later arrival may need its later departure first.
    """
    columns = spec.columns(scenario)
    edited = scenario
    waiting = dict(cells)
    while waiting:
        faults: dict[tuple[int, int], str] = {}
        for number in sorted({number for _, number in waiting}):
            texts = {row: text for (row, column), text in waiting.items() if column == number}
            edited, refused = _with_texts(edited, columns[number], texts)
            faults |= {(row, number): reason for row, reason in refused.items()}
        if len(faults) == len(waiting):
            raise InputError(_describe(scenario, spec, columns, faults))
        waiting = {cell: waiting[cell] for cell in faults}
    return edited


def _with_texts(scenario: Scenario, column: ColumnSpec, texts: Mapping[int, str]) -> tuple[Scenario, dict[int, str]]:
    """The column is written in one go if it can be, and else in halves. Also returns why rows were refused."""
    try:
        return column.write_each(scenario, texts), {}
    except InputError as error:
        if len(texts) == 1:
            return scenario, dict.fromkeys(texts, str(error))
    entries = list(texts.items())
    scenario, first = _with_texts(scenario, column, dict(entries[: len(entries) // 2]))
    scenario, second = _with_texts(scenario, column, dict(entries[len(entries) // 2 :]))
    return scenario, first | second


def _describe(scenario: Scenario, spec: TableSpec, columns: Sequence[ColumnSpec], faults: Cells) -> str:
    lines = [f"Nothing was changed, because {counted(len(faults), 'cell')} cannot be used."]
    for (row, number), reason in list(faults.items())[:_NAMED_FAULTS]:
        lines.append(f"{columns[number].title} of {spec.name_rows(scenario, [row])}: {reason}")
    if len(faults) > _NAMED_FAULTS:
        lines.append(f"And {len(faults) - _NAMED_FAULTS:,} more.")
    return "\n".join(lines)
