"""The report of a study as printed tables and as JSON, and the progress line shown meanwhile."""

import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from gateplanner.cli.output import print_table
from gateplanner.cli.terminal import rewrite_line
from gateplanner.model.progress import Monitor
from gateplanner.studies.report import StudyReport


def print_tables(report: StudyReport) -> None:
    for number, table in enumerate(table for table in report.tables if not table.detail):
        if number:
            print()
        print(table.title)
        print_table([[column.label for column in table.columns], *table.texts()])


def print_report(report: StudyReport) -> None:
    print_tables(report)
    for note in report.notes:
        print("\n" + textwrap.fill(note, 100))


def report_json(report: StudyReport) -> dict[str, Any]:
    return {**{table.name: table.rows for table in report.tables}, "notes": report.notes}


@contextmanager
def progress_line(what: str) -> Iterator[Monitor]:
    """A monitor that shows a percentage on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield Monitor()
        return
    try:
        yield Monitor(on_progress=lambda share: rewrite_line(f"{what} {share:4.0%}"))
    finally:
        rewrite_line(" " * (len(what) + 5))
