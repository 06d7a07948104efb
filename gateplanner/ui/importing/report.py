"""The import report: what became of every row, and the choices that are left before the plan opens."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePath
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFileDialog, QMenu, QPushButton, QSpinBox, QTabWidget, QWidget

from gateplanner.files.backups import keeping_backups
from gateplanner.files.importing.report import ON_ANY_DAY, ImportReport, Level, Outcome, listed
from gateplanner.files.importing.tables.table import InputTable
from gateplanner.files.importing.vocabulary.fields import LABELS
from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES
from gateplanner.model.words import counted
from gateplanner.ui.dialogs.step import Step, without_folders
from gateplanner.ui.importing.purpose import OPENING, Purpose
from gateplanner.ui.importing.row_table import RowTable
from gateplanner.ui.importing.wording import in_window_words
from gateplanner.ui.widgets import (
    Item,
    TextTable,
    button,
    column,
    label,
    literal,
    row,
    scrolling,
    set_text_or_hide,
    show_error,
)

_ROW_COLUMNS = ("File", "Row", "Column", "Flight", "Why")
_SHOWN_NOTES = 40


class ReportDialog(Step):
    """Afterwards `remap` is the table whose columns the user wants to choose, if that is why it closed."""

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        report: ImportReport,
        tables: Sequence[InputTable],
        gates: int,
        purpose: Purpose = OPENING,
    ) -> None:
        bad = {(ledger, remark.row) for ledger, remark in report.remarks(Level.BAD)}
        which_days = ON_ANY_DAY if report.other_days else ""
        text = f"{counted(len(bad), 'row')} could not be read in full{which_days}. " if bad else ""
        if report.doubts:
            text = f"The result does not look right. Check it before you plan on it. {text}"
        if report.other_days:
            text += f"Other days account for {report.other_days:,} of the skipped rows. "
        proceed = f"{purpose.finish} anyway" if report.doubts else purpose.finish
        super().__init__(parent, title, f"{text}Every row is accounted for below.", proceed)
        self._report = report
        self._gates = gates
        self._takes_gates = purpose.takes_gates
        self.remap: InputTable | None = None
        self.files = TextTable("Files", ("File", "Read as", "Rows", "Used", "Need attention", "Skipped"))
        self.files.set_rows(
            [
                (
                    _short(ledger.file),
                    ledger.kind,
                    f"{ledger.rows:,}",
                    *(f"{ledger.counts[outcome]:,}" for outcome in Outcome),
                )
                for ledger in report.ledgers
            ]
        )
        self.files.limit_height(4, spare=6)
        self.files.horizontalHeader().setMinimumSectionSize(90)
        self.files.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.attention = self._rows(Outcome.ATTENTION)
        self.skipped = self._rows(Outcome.SKIPPED)
        self.tabs = QTabWidget()
        self.tabs.addTab(self._notes(), "Notes")
        for name, table, outcome in (
            ("Need attention", self.attention, Outcome.ATTENTION),
            ("Skipped", self.skipped, Outcome.SKIPPED),
        ):
            self.tabs.addTab(table, f"{name} ({sum(ledger.counts[outcome] for ledger in report.ledgers):,})")
        self.add_gates = QCheckBox()
        self.gate_count = QSpinBox()
        self.choose_columns = self._columns_button([table for table in tables if LABELS not in table])
        aside = [*filter(None, [self.choose_columns]), button("Save report…", self._ask_where)]
        self.doubts = [label(without_folders(doubt.text), "caution") for doubt in report.doubts]
        self.saved = label(role="note")
        self.lay_out(
            *self.doubts, self.files, *self._offer(), self.tabs, self.saved, aside=aside, width=860, height=600
        )
        self.saved.hide()
        self.proceed.setFocus()

    def _offer(self) -> list[Item]:
        report = self._report
        if not self._takes_gates:
            return []
        if report.unknown_gates:
            lacks = f"The schedule names {counted(len(report.unknown_gates), 'gate')} that the layout lacks"
            how = "without rules or distances" if report.adds_gates_in_use else "as not in use"
            self.add_gates.setText(f"&Add them, {how}. Otherwise their turns open without a gate.")
            self.add_gates.setChecked(True)
            return [column(label(f"{lacks}: {listed(report.unknown_gates, 20)}.", "caution"), self.add_gates)]
        if report.peak_demand is not None:
            self.gate_count.setRange(1, MAX_GATES)
            self.gate_count.setValue(self._gates)
            self.gate_count.setAccessibleName("Number of gates")
            text = f"The files name no gates. The busiest moment needs {report.peak_demand}, with the buffer."
            after = label("identical gates. You can edit them, or load a layout, later.", wrap=False)
            return [column(label(text, "caution"), row(label("Start with", wrap=False), self.gate_count, after, None))]
        return []

    def _notes(self) -> QWidget:
        report = replace(self._report, gates_note=None, doubts=[])  # these stand above the tabs
        notes = [without_folders(note) for note in report.notes(in_window_words)]
        more = len(notes) - _SHOWN_NOTES
        notes = [*notes[:_SHOWN_NOTES], f"… and {more:,} more in the other tabs."] if more > 0 else notes
        lines = [label(note) for note in notes] or [label("Nothing to report.", "muted")]
        for line in lines:
            line.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        return scrolling(column(*lines, None, spacing=10, margin=12))

    def _rows(self, outcome: Outcome) -> TextTable:
        """Bad rows first, then those with a warning, then matters of routine."""
        rows = [
            (
                _short(ledger.file),
                str(remark.row),
                remark.column,
                ledger.flights.get(remark.row, ""),
                remark.detail,
                remark.content,
            )
            for level in reversed(Level)
            for ledger, remark in self._report.remarks(level)
            if remark.outcome is outcome
        ]
        if outcome is Outcome.ATTENTION:
            return RowTable(f"Rows: {outcome}", _ROW_COLUMNS, [cells[:-1] for cells in rows], prose=("Why",))
        passed = [(ledger, *entry) for ledger in self._report.ledgers for entry in ledger.passed_over.items()]
        rows += [
            (_short(ledger.file), counted(count, "row"), "", "", why, "") for ledger, why, count in passed if count
        ]
        return RowTable(f"Rows: {outcome}", (*_ROW_COLUMNS, "Content"), rows, prose=("Why", "Content"))

    def _columns_button(self, tables: Sequence[InputTable]) -> QPushButton | None:
        tables = list({table.sheet: table for table in reversed(tables)}.values())[::-1]
        if len(tables) < 2:
            return button("Choose columns…", lambda: self._choose_columns(tables[0])) if tables else None
        choose = QPushButton("Choose columns", autoDefault=False)
        menu = QMenu(choose)
        for table in tables:
            menu.addAction(literal(_short(table.sheet.name)), partial(self._choose_columns, table))
        choose.setMenu(menu)
        return choose

    def _choose_columns(self, table: InputTable) -> None:
        self.remap = table
        self.accept()

    def _ask_where(self) -> None:
        path, _ = QFileDialog.getSaveFileName(self, "Save the import report", "import-report.csv", "CSV (*.csv)")
        if path:
            self.save_report(Path(path))

    def save_report(self, path: Path) -> None:
        try:
            with keeping_backups() as policy:
                write_csv(path, *self._report.table(in_window_words))
        except InputError as error:
            show_error(self, "The report was not saved", str(error))
        else:
            set_text_or_hide(self.saved, " ".join([f"Wrote {path}.", *policy.notes()]))

    def answer(self) -> dict[str, Any]:
        """Only what the user changed."""
        if not self._takes_gates:
            return {}
        if self._report.unknown_gates:
            return {} if self.add_gates.isChecked() else {"add_gates": False}
        changed = self._report.peak_demand is not None and self.gate_count.value() != self._gates
        return {"gate_count": self.gate_count.value()} if changed else {}


def _short(file: str) -> str:
    return PurePath(file).name
