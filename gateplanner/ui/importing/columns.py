"""The mapping dialog: say which column is which and what its values mean, and see the result at once."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QHeaderView, QSpinBox, QTabWidget, QWidget

from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.preview import PREVIEWED_ROWS, field_title, preview
from gateplanner.files.importing.report import shorten
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.headers import SEARCHED_ROWS, header_at, likeliest_header, names_at
from gateplanner.files.importing.vocabulary.fields import CASE_TABLES, FIELD_NAMES, SCHEDULE
from gateplanner.ui.dialogs.step import Step, without_folders
from gateplanner.ui.importing.values import SteadyBox, ValuesTable
from gateplanner.ui.importing.wording import in_window_words
from gateplanner.ui.widgets import TextTable, column, label, row, set_role

_MOST_COLUMNS = 200
_ORDERS = {"": "As the dates show", "dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}


def _filled_cells(rows: Sequence[Sequence[str]], at: int) -> list[str]:
    return [shorten(cells[at], 30) for cells in rows if at < len(cells) and cells[at]]


class ColumnsDialog(Step):
    def __init__(
        self,
        parent: QWidget | None,
        sheet: Sheet,
        kind: str,
        options: ImportOptions,
        mapping: ColumnMapping | None = None,
    ) -> None:
        text = f"Say what the columns of {sheet.name} hold and what their values mean. Other columns are kept."
        super().__init__(parent, "Which column is which?", text)
        self._sheet = sheet
        self._options = options
        self.boxes: list[QComboBox] = []
        self.kind = QComboBox()
        self.header_row = QSpinBox()
        self.order = QComboBox()
        for name in dict.fromkeys((*CASE_TABLES, kind)):
            self.kind.addItem(name.capitalize(), name)
        self.kind.setCurrentIndex(self.kind.findData(kind))
        self.header_row.setRange(0, min(len(sheet.rows), SEARCHED_ROWS))
        self.header_row.setSpecialValueText("None")
        for order, words in _ORDERS.items():
            self.order.addItem(words, order)
        self.order.setCurrentIndex(self.order.findData(options.date_order))
        self.utc = QCheckBox("Times are in &UTC")
        self.remember = QCheckBox("&Remember for files with these columns")
        self.utc.setChecked(options.utc)
        self.remember.setChecked(True)
        self.columns = TextTable("Columns of the file", ("Column", "Read as", "First values"))
        self.columns.setSelectionMode(TextTable.SelectionMode.NoSelection)
        self.columns.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.outcome = TextTable("Preview", ("",))
        self.values = ValuesTable(sheet, mapping.values if mapping else {})
        self.tabs = QTabWidget()
        self.tabs.addTab(self.columns, "Columns")
        self.tabs.addTab(self.values, "Values")
        self.status = label(role="note")

        controls: list[QWidget] = []
        for name, control in (("&Table", self.kind), ("&Header row", self.header_row), ("&Dates", self.order)):
            caption = label(name, wrap=False)
            caption.setBuddy(control)
            control.setAccessibleName(name.replace("&", ""))
            controls += [caption, control]
        body = column(self.tabs, label("Preview", "muted"), self.outcome, spacing=6)
        body.setStretch(0, 5)
        body.setStretch(2, 3)
        self.lay_out(row(*controls, self.utc, None), body, self.status, aside=[self.remember], width=900, height=690)
        self._show(mapping or likeliest_header(sheet, options, kind))
        if self.values.unknown()["direction"]:
            self.tabs.setCurrentWidget(self.values)
        self.values.chosen.connect(self._update)
        self.kind.currentIndexChanged.connect(
            lambda: self._show(likeliest_header(sheet, options, self.kind.currentData()))
        )
        self.header_row.valueChanged.connect(
            lambda number: self._show(header_at(sheet, options, self.kind.currentData(), number))
        )
        self.order.currentIndexChanged.connect(self._update)
        self.utc.toggled.connect(self._update)

    def _show(self, mapping: ColumnMapping) -> None:
        with QSignalBlocker(self.header_row):
            self.header_row.setValue(mapping.header_row)
        names = names_at(self._sheet, mapping.kind, mapping.header_row)[:_MOST_COLUMNS]
        names = [shorten(name, 40) or f"Column {at + 1}" for at, name in enumerate(names)]
        first = self._sheet.rows[mapping.header_row : mapping.header_row + PREVIEWED_ROWS]
        values = [_filled_cells(first, at) for at in range(len(names))]
        self.columns.set_rows([(name, "", "   ·   ".join(some[:4])) for name, some in zip(names, values, strict=True)])
        fields = {at: field for field, at in mapping.fields.items()}
        self.boxes = [self._box(name, mapping.kind, fields.get(at, "")) for at, name in enumerate(names)]
        for at, box in enumerate(self.boxes):
            self.columns.setIndexWidget(self.columns.model().index(at, 1), box)
        if self.boxes:
            size = self.boxes[0].sizeHint()
            self.columns.verticalHeader().setDefaultSectionSize(size.height() + 2)
            self.columns.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Fixed)
            self.columns.setColumnWidth(1, size.width() + 8)
            self.columns.setColumnWidth(0, max(self.columns.columnWidth(0), 140))
        self._columns_changed()

    def _box(self, name: str, kind: str, field: str) -> QComboBox:
        box = SteadyBox()
        box.setAccessibleName(f"Read {name} as")
        box.setMaxVisibleItems(18)
        box.addItem("–", "")
        for candidate in FIELD_NAMES[kind]:
            box.addItem(field_title(candidate), candidate)
        box.setCurrentIndex(max(box.findData(field), 0))
        box.currentIndexChanged.connect(lambda: self._chosen(box))
        return box

    def _chosen(self, box: QComboBox) -> None:
        """A field has one column, so it leaves the one that had it."""
        for other in self.boxes:
            if other is not box and other.currentData() == box.currentData():
                with QSignalBlocker(other):
                    other.setCurrentIndex(0)
        self._columns_changed()

    def _columns_changed(self) -> None:
        self.values.show_words(self.mapping())
        self._update()

    def mapping(self) -> ColumnMapping:
        fields = {box.currentData(): at for at, box in enumerate(self.boxes) if box.currentData()}
        return ColumnMapping(self.kind.currentData(), self.header_row.value(), fields, values=self.values.values())

    def _update(self) -> None:
        mapping = self.mapping()
        unknown = self.values.unknown().total()
        self.tabs.setTabText(1, f"Values ({unknown} not known)" if unknown else "Values")
        self.tabs.setTabEnabled(1, bool(self.values.boxes))
        found = preview(self._sheet, mapping, replace(self._options, **self.answer()), in_window_words)
        self.outcome.set_rows(found.rows, found.header)
        problem = without_folders(found.problem[:1].upper() + found.problem[1:])
        if not problem and mapping.kind == SCHEDULE and len(mapping.fields.keys() & {"arrival", "departure"}) == 1:
            side = "an arrival" if "arrival" in mapping.fields else "a departure"
            problem = "" if "direction" in mapping.fields else f"With only this time, every row is read as {side}."
        self.status.setText(problem or "The first rows read without a problem.")
        set_role(self.status, "caution" if problem else "note")
        self.proceed.setEnabled(found.usable)
        self.remember.setEnabled(mapping.header_row > 0)

    def answer(self) -> dict[str, Any]:
        mappings = {**self._options.mappings, self._sheet.name: self.mapping()}
        return {"mappings": mappings, "date_order": self.order.currentData(), "utc": self.utc.isChecked()}
