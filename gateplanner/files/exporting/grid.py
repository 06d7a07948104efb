"""A table on its way out, the same for CSV and for a workbook."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.importing.tables.column_values import Values
from gateplanner.files.importing.tables.columns import column_names, match_columns
from gateplanner.files.importing.values.numbers import is_missing
from gateplanner.files.importing.vocabulary.fields import KEPT_MARK, SCHEDULE
from gateplanner.files.spreadsheet import csv_bytes
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import EXCERPT, Extra


@dataclass(frozen=True, slots=True)
class When:
    """A cell that holds a time."""

    minutes: int


def when(minutes: int | None) -> When | None:
    return None if minutes is None else When(int(minutes))


def _is_empty(cell: object) -> bool:
    return cell is None or cell is False or cell == ""


@dataclass(frozen=True)
class Grid:
    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    @classmethod
    def of(cls, columns: Mapping[str, Sequence[object]], always: Collection[str] | None = None) -> Grid:
        """With `always`, other columns are left out where they are empty."""
        kept = {
            name: cells
            for name, cells in columns.items()
            if always is None or name in always or not all(map(_is_empty, cells))
        }
        return cls(list(kept), list(zip(*kept.values(), strict=True)))

    def with_extras(self, kind: str, extras: Sequence[Extra], unread: Collection[str] = ()) -> Grid:
        """Add the user's own columns. One whose name would be read as a field (other than `unread`) is marked."""
        cells = [dict(extra) for extra in extras]
        names = list(dict.fromkeys(name for row in cells for name in row))
        rows = [[*row, *(own.get(name, "") for name in names)] for row, own in zip(self.rows, cells, strict=True)]
        header = [*self.header, *names]
        first = len(self.header)
        values: list[Values] = [Counter() for _ in self.header]
        values += [Counter(own[name] for own in cells if not is_missing(own.get(name, ""))) for name in names]
        while True:
            fields = match_columns(kind, column_names(kind, header), values, plain=True)
            taken = [at for field, at in fields.items() if at >= first and field not in unread]
            taken += [at for at in range(first, len(header)) if header[at] in header[:at]]
            if not taken:
                return Grid(header, rows)
            header[taken[0]] += KEPT_MARK

    def marked(self, excerpt: Excerpt, clock: Clock) -> Grid:
        """A part says so in each row, so that it does not pass for the whole, even when it is opened again."""
        if excerpt == WHOLE:
            return self
        mark = ((EXCERPT, excerpt.text(clock)),)
        return self.with_extras(SCHEDULE, [mark] * len(self.rows))

    def csv(self, clock: Clock) -> bytes:
        rows = ([clock.text(cell.minutes) if isinstance(cell, When) else cell for cell in row] for row in self.rows)
        return csv_bytes(self.header, rows)

    def write(self, clock: Clock, path: str | Path) -> None:
        write_atomic(path, self.csv(clock))
