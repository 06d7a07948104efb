"""A `TableSpec` as a Qt model, sorted and filtered."""

import re
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor

from gateplanner.model.words import natural_order
from gateplanner.ui import theme
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.spec import TableSpec
from gateplanner.ui.widgets import ROOT, Index, tooltip

_ROLE = Qt.ItemDataRole
_FLAG = Qt.ItemFlag


def _natural(text: str) -> tuple[Any, ...]:
    """Numbers by value, and A2 before A10."""
    if re.fullmatch(r"-?\d+(\.\d+)?", text):
        return 0, float(text)
    return 1, natural_order(text)


class SpecModel(QAbstractTableModel):
    edited = Signal(int, int, str)
    """The spec's row, the column and the text."""

    def __init__(self, document: Document, spec: TableSpec) -> None:
        super().__init__()
        self._document = document
        self._spec = spec
        self.scenario = document.scenario
        self.columns = spec.columns(self.scenario)
        self.rows: list[int] = []
        """The spec's row for each one shown."""
        self._filter_words: list[str] = []
        self._sorted_by = -1
        self._descending = False

    def refresh(self) -> None:
        scenario = self._document.scenario
        columns = self._spec.columns(scenario)
        rows = list(range(self._spec.count(scenario)))
        if self._filter_words:
            texts = ("\n".join(column.text(scenario, row) for column in columns).upper() for row in rows)
            rows = [row for row, text in enumerate(texts) if all(word in text for word in self._filter_words)]
        if 0 <= self._sorted_by < len(columns):
            rows.sort(key=lambda row: _natural(columns[self._sorted_by].text(scenario, row)), reverse=self._descending)
        same_shape = rows == self.rows and [column.title for column in columns] == [
            column.title for column in self.columns
        ]
        if not same_shape:
            self.beginResetModel()
        self.scenario = scenario
        self.columns = columns
        self.rows = rows
        if not same_shape:
            self.endResetModel()
        elif rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(columns) - 1), [_ROLE.DisplayRole])

    def set_filter(self, text: str) -> None:
        self._filter_words = text.upper().split()
        self.refresh()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = column
        self._descending = order == Qt.SortOrder.DescendingOrder
        self.refresh()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and section < len(self.columns):
            column = self.columns[section]
            if role == _ROLE.DisplayRole:
                return column.title
            if role == _ROLE.ToolTipRole:
                return tooltip(column.help)
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        column = self.columns[index.column()]
        flags = _FLAG.ItemIsEnabled | _FLAG.ItemIsSelectable
        if column.write:
            flags |= _FLAG.ItemIsUserCheckable if column.tick else _FLAG.ItemIsEditable
        return flags

    def data(self, index: Index, role: int = _ROLE.DisplayRole) -> Any:
        if role not in _SUPPORTED_ROLES:
            return None
        column = self.columns[index.column()]
        row = self.rows[index.row()]
        text = column.text(self.scenario, row)
        if column.tick or role == _ROLE.CheckStateRole:
            state = Qt.CheckState.Checked if text else Qt.CheckState.Unchecked
            return state if column.tick and role == _ROLE.CheckStateRole else None
        if role == _ROLE.ForegroundRole:
            return None if text and (column.write or column.prominent) else QColor(theme.colours().muted)
        return column.implied(self.scenario, row) if role == _ROLE.DisplayRole and column.implied and not text else text

    def setData(self, index: Index, value: Any, role: int = _ROLE.EditRole) -> bool:
        column = self.columns[index.column()]
        row = self.rows[index.row()]
        if role == _ROLE.CheckStateRole:
            text = "yes" if Qt.CheckState(value) == Qt.CheckState.Checked else ""
        else:
            text = str(value)
        if self.scenario is self._document.scenario and text != column.text(self.scenario, row):
            self.edited.emit(row, index.column(), text)
        return True


_SUPPORTED_ROLES = frozenset(map(int, (_ROLE.DisplayRole, _ROLE.EditRole, _ROLE.CheckStateRole, _ROLE.ForegroundRole)))
