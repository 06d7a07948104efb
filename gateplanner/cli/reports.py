"""What the commands that produce a report share: printing it, and showing progress meanwhile."""

import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from gateplanner.cli.output import print_table
from gateplanner.model.progress import Monitor
from gateplanner.studies.report import Report


def print_tables(report: Report) -> None:
    for number, table in enumerate(table for table in report.tables if not table.detail):
        print("\n" * bool(number) + table.title)
        print_table([[column.label for column in table.columns], *table.texts()])


def print_report(report: Report) -> None:
    print_tables(report)
    for note in report.notes:
        print("\n" + textwrap.fill(note, 100))


def report_values(report: Report) -> dict[str, Any]:
    return {**{table.name: table.rows for table in report.tables}, "notes": report.notes}


@contextmanager
def progress_line(what: str) -> Iterator[Monitor]:
    """On standard error, and only where a person is watching."""
    if not sys.stderr.isatty():
        yield Monitor()
        return
    try:
        yield Monitor(on_progress=lambda share: print(f"\r{what} {share:4.0%}", end="", file=sys.stderr, flush=True))
    finally:
        print("\r" + " " * (len(what) + 5), end="\r", file=sys.stderr)
