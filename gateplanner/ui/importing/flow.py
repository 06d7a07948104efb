"""One import from start to finish: read once, then ask and try again until it can open."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.pipeline import build_layout, build_project
from gateplanner.files.importing.questions import ChoiceQuestion, FlightsQuestion, ZoneQuestion
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.sheets.read import PathLike, pasted_inputs, read_inputs
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.sources.locate import DATA_SUFFIXES
from gateplanner.files.importing.tables.remembered import recall, remember
from gateplanner.files.importing.tables.table import ColumnsQuestion, Tables
from gateplanner.files.importing.vocabulary.fields import GATES, SCHEDULE
from gateplanner.files.project.project_file import PROJECT_SUFFIX
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.project import Project
from gateplanner.model.words import counted
from gateplanner.ui.importing.choices import ChoiceDialog, ZoneDialog
from gateplanner.ui.importing.columns import ColumnsDialog
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.report import ReportDialog
from gateplanner.ui.importing.step import Step, without_folders
from gateplanner.ui.importing.waiting import wait_for
from gateplanner.ui.importing.wording import error_text, in_window_words
from gateplanner.ui.widgets import show_error

T = TypeVar("T")
_Build = Callable[[Inputs, ImportOptions, Monitor], tuple[T, ImportReport, Tables]]
FILE_FILTER = f"Projects and schedules (*{PROJECT_SUFFIX} *{' *'.join(DATA_SUFFIXES)});;All files (*)"


def open_paths(
    parent: QWidget | None,
    paths: Iterable[PathLike],
    *,
    schedule: PathLike | None = None,
    gates: PathLike | None = None,
    review: bool = False,
) -> Project | None:
    """None if it failed or was cancelled; the user has been told. `review` shows the report for a clean file too."""
    paths = list(paths)
    tables = {kind: file for kind, file in ((SCHEDULE, schedule), (GATES, gates)) if file}
    flow = _Flow(parent, listed((Path(path).name for path in (*paths, *tables.values())), 3), review)
    return flow.run(lambda monitor: read_inputs(paths, tables, monitor=monitor), _project, _turns_and_gates)


def open_pasted(parent: QWidget | None, text: str) -> Project | None:
    if not text.strip():
        show_error(
            parent, "Nothing to paste", "The clipboard holds no rows. Copy them, with their header, and try again."
        )
        return None
    return _Flow(parent, "the pasted rows").run(lambda _: pasted_inputs(text), _project, _turns_and_gates)


def open_layout(parent: QWidget | None, paths: Iterable[PathLike], base: Airport) -> Airport | None:
    """The airport of an airport file or a project; or `base` with the stands and walks of tables."""
    paths = list(paths)
    return _Flow(parent, listed((Path(path).name for path in paths), 3)).run(
        lambda monitor: read_inputs(paths, monitor=monitor),
        lambda inputs, options, _: build_layout(inputs, options, base),
        lambda airport: (counted(len(airport.terminal.gates), "gate"), len(airport.terminal.gates)),
    )


def _project(inputs: Inputs, options: ImportOptions, monitor: Monitor) -> tuple[Project, ImportReport, Tables]:
    imported = build_project(inputs, options, monitor, in_window_words)
    return imported.project, imported.report, imported.tables


def _turns_and_gates(project: Project) -> tuple[str, int]:
    return counted(len(project.case.turns), "turn"), len(project.case.terminal.gates)


class _Flow:
    def __init__(self, parent: QWidget | None, name: str, review: bool = False) -> None:
        self._parent = parent
        self._name = name
        self._review = review
        self._options = ImportOptions(ask=True, skip_bad_rows=True, add_gates=True)
        self._to_remember: dict[Sheet, ColumnMapping | None] = {}

    def run(
        self, read: Callable[[Monitor], Inputs], build: _Build[T], about: Callable[[T], tuple[str, int]]
    ) -> T | None:
        """`about` gives a result's size in words, and its number of gates."""
        try:
            result = self._reviewed(wait_for(self._parent, "Reading", self._name, read), build, about)
        except Cancelled:
            return None
        except InputError as error:
            show_error(self._parent, "Cannot open", without_folders(error_text(error)))
            return None
        try:
            for sheet, mapping in self._to_remember.items():
                if mapping:
                    remember(sheet, mapping)
        except InputError as error:
            show_error(self._parent, "The columns were not remembered", str(error))
        return result

    def _reviewed(self, inputs: Inputs, build: _Build[T], about: Callable[[T], tuple[str, int]]) -> T:
        while True:
            result, report, tables = self._answered(inputs, build)
            if not report.ledgers or (report.clean and not self._review):
                return result
            size, gates = about(result)
            read = [table for some in tables.values() for table in some]
            dialog = ReportDialog(self._parent, f"{size} from {self._name}", report, read, gates)
            changes = self._ask(dialog)
            if table := dialog.remap:
                try:
                    self._map(table.sheet, table.kind, table.mapping)
                except Cancelled:
                    continue  # back to the report
            else:
                self._options = replace(self._options, **changes)
                return self._answered(inputs, build)[0] if changes else result

    def _answered(self, inputs: Inputs, build: _Build[T]) -> tuple[T, ImportReport, Tables]:
        while True:
            try:
                return wait_for(self._parent, "Importing", self._name, partial(build, inputs, self._options))
            except ColumnsQuestion as question:
                self._map(
                    question.sheet,
                    question.kind,
                    self._options.mappings.get(question.sheet.name) or recall(question.sheet),
                )
            except ChoiceQuestion as question:
                self._options = replace(self._options, **self._ask(ChoiceDialog(self._parent, question)))
            except ZoneQuestion as question:
                self._options = replace(self._options, **self._ask(ZoneDialog(self._parent, question)))
            except FlightsQuestion as question:
                if not question.catalogue:
                    raise
                self._options = replace(self._options, **self._ask(FlightsDialog(self._parent, question)))

    def _map(self, sheet: Sheet, kind: str, mapping: ColumnMapping | None) -> None:
        dialog = ColumnsDialog(self._parent, sheet, kind, self._options, mapping)
        self._options = replace(self._options, **self._ask(dialog))
        self._to_remember[sheet] = dialog.mapping() if dialog.remember.isChecked() else None

    @staticmethod
    def _ask(dialog: Step) -> dict[str, Any]:
        answer = dialog.ask()
        if answer is None:
            raise Cancelled
        return answer
