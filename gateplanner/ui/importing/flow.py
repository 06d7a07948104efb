"""One import from start to finish: read once, then ask and try again until it can open."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.questions import ChoiceQuestion, FlightsQuestion, ZoneQuestion
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.remembered import recall, remember
from gateplanner.files.importing.tables.table import ColumnsQuestion, Tables
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.dialogs.step import Step, without_folders
from gateplanner.ui.dialogs.text import show_text
from gateplanner.ui.importing.choices import ChoiceDialog, ZoneDialog
from gateplanner.ui.importing.columns import ColumnsDialog
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.purpose import OPENING, Purpose
from gateplanner.ui.importing.report import ReportDialog
from gateplanner.ui.importing.wording import error_text
from gateplanner.ui.widgets import show_error

type Build[T] = Callable[[Inputs, ImportOptions, Monitor], tuple[T, ImportReport, Tables]]
"""Makes the result from what was read, and says how it read each row."""


class ImportFlow:
    def __init__(self, parent: QWidget | None, name: str, review: bool = False, purpose: Purpose = OPENING) -> None:
        self._parent = parent
        self._name = name
        self._review = review
        self._purpose = purpose
        self.options = ImportOptions(ask=True, skip_bad_rows=True, add_gates=True)
        self._to_remember: dict[Sheet, ColumnMapping | None] = {}

    def run[T](
        self, read: Callable[[Monitor], Inputs], build: Build[T], about: Callable[[T], tuple[str, int]]
    ) -> T | None:
        """`about` gives a result's size in words, and its number of gates."""

        def work() -> T:
            inputs = wait_for(self._parent, "Reading", self._name, read)
            return self._reviewed(inputs, build, about)

        return self.guarded(self._purpose.failure, work)

    def guarded[T](self, failure: str, work: Callable[[], T]) -> T | None:
        """Tells the user of an error, under the title `failure`; or else remembers the columns that they chose."""
        try:
            result = work()
        except Cancelled:
            return None
        except InputError as error:
            show_error(self._parent, failure, without_folders(error_text(error)))
            return None
        try:
            for sheet, mapping in self._to_remember.items():
                if mapping:
                    remember(sheet, mapping)
        except InputError as error:
            show_error(self._parent, "The columns were not remembered", str(error))
        return result

    def _reviewed[T](self, inputs: Inputs, build: Build[T], about: Callable[[T], tuple[str, int]]) -> T:
        while True:
            result, report, tables = self.answered("Importing", partial(build, inputs))
            if inputs.mended and not report.ledgers:
                show_text(self._parent, "The plan was mended", "\n".join(inputs.mended))
            if not report.ledgers or (report.clean and not self._review):
                return result
            size, gates = about(result)
            read = [table for some in tables.values() for table in some]
            dialog = ReportDialog(self._parent, f"{size} from {self._name}", report, read, gates, self._purpose)
            changes = self._ask(dialog)
            if table := dialog.remap:
                try:
                    self._map(table.sheet, table.kind, table.mapping)
                except Cancelled:
                    continue  # back to the report
            else:
                self.options = replace(self.options, **changes)
                return self.answered("Importing", partial(build, inputs))[0] if changes else result

    def answered[T](self, doing: str, work: Callable[[ImportOptions, Monitor], T]) -> T:
        """Runs the work again after each question that it raises."""
        while True:
            try:
                return wait_for(self._parent, doing, self._name, partial(work, self.options))
            except ColumnsQuestion as question:
                mapping = self.options.mappings.get(question.sheet.name) or recall(question.sheet)
                self._map(question.sheet, question.kind, mapping)
            except ChoiceQuestion as question:
                self._take_answer(ChoiceDialog(self._parent, question))
            except ZoneQuestion as question:
                self._take_answer(ZoneDialog(self._parent, question))
            except FlightsQuestion as question:
                if not question.catalogue:
                    raise
                self._take_answer(self._flights_dialog(question))

    def _flights_dialog(self, question: FlightsQuestion) -> FlightsDialog:
        return FlightsDialog(self._parent, question)

    def _map(self, sheet: Sheet, kind: str, mapping: ColumnMapping | None) -> None:
        dialog = ColumnsDialog(self._parent, sheet, kind, self.options, mapping)
        self._take_answer(dialog)
        self._to_remember[sheet] = dialog.mapping() if dialog.remember.isChecked() else None

    def _take_answer(self, dialog: Step) -> None:
        self.options = replace(self.options, **self._ask(dialog))

    @staticmethod
    def _ask(dialog: Step) -> dict[str, Any]:
        answer = dialog.ask()
        if answer is None:
            raise Cancelled
        return answer
