"""A report as a folder of CSV tables and SVG charts."""

from pathlib import Path

from gateplanner.files.atomic import write_atomic
from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.errors import InputError
from gateplanner.studies.report import Report
from gateplanner.studies.svg import svg_of


def make_folder(folder: str | Path) -> Path:
    """Called before long work too, so that a bad name does not cost the result."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be made ({error.strerror}). Choose another.") from None
    return Path(folder)


def save_report(report: Report, folder: str | Path) -> None:
    folder = make_folder(folder)
    for table in report.tables:
        keys = list(table.rows[0]) if table.rows else [column.key for column in table.columns]
        write_csv(folder / f"{table.name}.csv", keys, ([row[key] for key in keys] for row in table.rows))
    for chart in report.charts:
        write_atomic(folder / f"{chart.name}.svg", svg_of(chart).encode(errors="replace"))
    if report.notes:
        write_atomic(folder / "notes.txt", "\n\n".join(report.notes).encode(errors="replace") + b"\n")
