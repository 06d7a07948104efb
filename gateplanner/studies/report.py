"""Tables and charts as plain values. The command line prints and saves them; the window draws them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from gateplanner.model.report_table import ReportTable


@dataclass(frozen=True)
class Series:
    name: str
    x: Sequence[float]
    y: Sequence[float]
    kind: Literal["curve", "line", "points", "cloud", "bars"] = "line"
    """A line marks its points and a curve does not; a cloud is very many small points."""
    low: Sequence[float] | None = None
    high: Sequence[float] | None = None
    """The ends of error bars."""


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    log_y: bool = False
    from_zero: bool = True


@dataclass(frozen=True)
class StudyReport:
    tables: tuple[ReportTable, ...] = ()
    charts: tuple[Chart, ...] = ()
    notes: tuple[str, ...] = ()

    def __add__(self, other: StudyReport) -> StudyReport:
        return StudyReport(self.tables + other.tables, self.charts + other.charts, self.notes + other.notes)

    def rows(self, name: str) -> Sequence[Mapping[str, Any]]:
        return next(table.rows for table in self.tables if table.name == name)


def series_of(name: str, rows: Sequence[Mapping[str, Any]], x: str, y: str) -> Series:
    known = [row for row in rows if row[y] is not None]
    return Series(name, [row[x] for row in known], [row[y] for row in known])
