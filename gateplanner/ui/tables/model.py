"""A `TableSpec` as a Qt model, sorted and filtered."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor

from gateplanner.model.project import Scenario
from gateplanner.model.words import natural_order
from gateplanner.ui import theme
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.filtering import rows_with_words
from gateplanner.ui.tables.spec import ColumnSpec, TableSpec
from gateplanner.ui.widgets import ROOT, Index, tooltip

_ROLE = Qt.ItemDataRole
_FLAG = Qt.ItemFlag
_TEXT_ROLES = (_ROLE.DisplayRole, _ROLE.EditRole, _ROLE.ForegroundRole)
_SUPPORTED_ROLES = frozenset(map(int, (*_TEXT_ROLES, _ROLE.CheckStateRole, _ROLE.DecorationRole, _ROLE.ToolTipRole)))


def _natural(text: str) -> tuple[Any, ...]:
    """Numbers by value, and A2 before A10."""
    if re.fullmatch(r"-?\d+(\.\d+)?", text):
        return 0, float(text)
    return 1, natural_order(text)


class SpecModel(QAbstractTableModel):
    edited = Signal(int, int, str)
    """The spec's row, the column and the text."""
    filtered = Signal()

    def __init__(self, document: Document, spec: TableSpec) -> None:
        super().__init__()
        self._document = document
        self._spec = spec
        self.scenario = document.scenario
        self.columns = spec.columns(self.scenario)
        self.rows: list[int] = []
        """The spec's row for each one shown."""
        self.total = 0
        """How many rows there are without a filter."""
        self.value_filters: dict[str, frozenset[str]] = {}
        """By a column's title, the texts that it may show."""
        self.edited_rows: set[int] = set()
        """Those that were typed in since the filter was set. They stay in view, although they may no longer pass it."""
        self._typed = ""
        self._search_texts: list[str] | None = None
        self._sorted_by = -1
        self._descending = False

    @property
    def is_filtered(self) -> bool:
        return bool(self._typed or self.value_filters)

    def value(self, position: int, number: int) -> str:
        return self.columns[number].value(self.scenario, self.rows[position])

    def shown(self, row: int, number: int) -> str:
        return self.columns[number].shown(self.scenario, row)

    def value_counts(self, number: int) -> dict[str, int]:
        """How often a column shows each text, in the rows that the other filters let through."""
        rows = self._passing(self.scenario, self.columns, ignoring=self.columns[number].title)
        counts = Counter(self.shown(row, number) for row in rows)
        return {text: counts[text] for text in sorted(counts, key=_natural)}

    def _passing(self, scenario: Scenario, columns: Sequence[ColumnSpec], ignoring: str | None = None) -> list[int]:
        rows = list(range(self._spec.count(scenario)))
        if self._typed:
            if self._search_texts is None:
                searched = [column for column in columns if not column.tick]
                self._search_texts = ["\n".join(column.value(scenario, row) for column in searched) for row in rows]
            rows = rows_with_words(self._search_texts, self._typed)
        for column in columns:
            if column.title != ignoring and (texts := self.value_filters.get(column.title)) is not None:
                rows = [row for row in rows if column.shown(scenario, row) in texts]
        return rows

    def refresh(self) -> None:
        scenario = self._document.scenario
        columns = self._spec.columns(scenario)
        if scenario is not self.scenario:
            self._search_texts = None
        if self._spec.count(scenario) != self.total:
            self.edited_rows.clear()
        self.total = self._spec.count(scenario)
        rows = sorted({*self._passing(scenario, columns), *self.edited_rows})
        if 0 <= self._sorted_by < len(columns):
            rows.sort(
                key=lambda row: _natural(columns[self._sorted_by].shown(scenario, row).removeprefix("~")),
                reverse=self._descending,
            )
        same_columns = [column.title for column in columns] == [column.title for column in self.columns]
        same_shape = same_columns and rows == self.rows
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
        self._typed = text.strip()
        self._refilter()

    def set_value_filter(self, number: int, texts: frozenset[str] | None) -> None:
        """None lifts it."""
        self.value_filters.pop(self.columns[number].title, None)
        if texts is not None:
            self.value_filters[self.columns[number].title] = texts
        self._refilter()

    def clear_filters(self) -> None:
        self._typed = ""
        self.value_filters.clear()
        self._refilter()

    def _refilter(self) -> None:
        self.edited_rows.clear()
        self.refresh()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)
        self.filtered.emit()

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
                return tooltip(f"{column.help} Click to sort, and right-click to filter.".strip())
            if role == _ROLE.DecorationRole and column.title in self.value_filters:
                return theme.icon("filter", theme.colours().accent)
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
        if role in (_ROLE.DecorationRole, _ROLE.ToolTipRole):
            warning = column.warning(self.scenario, row) if column.warning else ""
            if not warning:
                return None
            return tooltip(warning) if role == _ROLE.ToolTipRole else theme.icon("warning", theme.colours().warn)
        text = column.text(self.scenario, row)
        if column.tick or role == _ROLE.CheckStateRole:
            state = Qt.CheckState.Checked if text else Qt.CheckState.Unchecked
            return state if column.tick and role == _ROLE.CheckStateRole else None
        if role == _ROLE.ForegroundRole:
            return None if text and (column.write or column.prominent) else QColor(theme.colours().muted)
        return column.shown(self.scenario, row) if role == _ROLE.DisplayRole and not text else text

    def setData(self, index: Index, value: Any, role: int = _ROLE.EditRole) -> bool:
        column = self.columns[index.column()]
        row = self.rows[index.row()]
        if role == _ROLE.CheckStateRole:
            text = "yes" if Qt.CheckState(value) == Qt.CheckState.Checked else ""
        else:
            text = str(value)
        if self.scenario is self._document.scenario and text != column.text(self.scenario, row):
            self.edited_rows.add(row)
            self.edited.emit(row, index.column(), text)
        return True
