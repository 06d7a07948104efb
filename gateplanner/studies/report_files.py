"""A report as a folder of CSV tables and SVG charts."""

from pathlib import Path

from gateplanner.files.atomic import make_folder, write_atomic, writing_together
from gateplanner.files.spreadsheet import write_csv
from gateplanner.studies.report import StudyReport
from gateplanner.studies.svg import chart_svg


def save_report(report: StudyReport, folder: str | Path) -> None:
    folder = make_folder(folder)
    with writing_together():
        for table in report.tables:
            keys = list(table.rows[0]) if table.rows else [column.key for column in table.columns]
            write_csv(folder / f"{table.name}.csv", keys, ([row[key] for key in keys] for row in table.rows))
        for chart in report.charts:
            write_atomic(folder / f"{chart.name}.svg", chart_svg(chart).encode(errors="replace"))
        if report.notes:
            write_atomic(folder / "notes.txt", "\n\n".join(report.notes).encode(errors="replace") + b"\n")
