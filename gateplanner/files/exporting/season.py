"""What a season is exported as: its plan in the plain form, its tables, and a short PDF."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gateplanner.files.atomic import make_folder, write_atomic, writing_together
from gateplanner.files.exporting.plain_form import turns_grid
from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.report_table import ReportTable
from gateplanner.season.review import Review
from gateplanner.season.tables import days_table, demand_table, records, stands_table
lazy from gateplanner.files.exporting.printing.season_pages import draw_season
lazy from gateplanner.files.exporting.printing.surfaces import PdfSurface


@dataclass(frozen=True)
class SeasonExport:
    file_name: str
    title: str
    write: Callable[[Review, Path], None]


def _write_plan(review: Review, path: Path) -> None:
    season = review.season
    turns_grid(season.airport, season.turns, season.plan).write(season.airport.clock, path)


def _write_table(table_of: Callable[[Review], ReportTable], review: Review, path: Path) -> None:
    table = table_of(review)
    write_csv(path, [column.key for column in table.columns], (list(row.values()) for row in records(table)))


def _write_pdf(review: Review, path: Path) -> None:
    surface = PdfSurface(review.season.name)
    draw_season(surface, review)
    write_atomic(path, surface.finish())


SEASON_EXPORTS = (
    SeasonExport("plan.csv", "Plan of all days", _write_plan),
    SeasonExport("days.csv", "Table of days", partial(_write_table, days_table)),
    SeasonExport("stands.csv", "Use of each stand", partial(_write_table, stands_table)),
    SeasonExport("demand.csv", "Demand by size and sector", partial(_write_table, demand_table)),
    SeasonExport("season.pdf", "Short report", _write_pdf),
)


def write_season_exports(review: Review, folder: str | Path) -> list[Path]:
    """Returns the files that were written."""
    paths = [make_folder(folder) / export.file_name for export in SEASON_EXPORTS]
    with writing_together():
        for export, path in zip(SEASON_EXPORTS, paths, strict=True):
            export.write(review, path)
    return paths
