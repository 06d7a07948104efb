"""One of the season's tables, which a click on a heading sorts."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt

from gateplanner.model.report_table import ReportTable
from gateplanner.model.words import natural_order
from gateplanner.ui.widgets import TextTable


class SeasonTableView(TextTable):
    def __init__(self, name: str) -> None:
        super().__init__(name, ())
        self._table: ReportTable | None = None
        self.values: list[Mapping[str, Any]] = []
        """The rows behind the text, in the order shown."""
        header = self.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSectionsClickable(True)
        header.sortIndicatorChanged.connect(self._fill)

    def show_table(self, table: ReportTable | None) -> None:
        self._table = table
        self._fill()

    def _fill(self) -> None:
        table = self._table
        self.values = list(table.rows) if table else []
        if table is None:
            self.set_rows([])
            return
        header = self.horizontalHeader()
        if 0 <= (section := header.sortIndicatorSection()) < len(table.columns):
            key = table.columns[section].key
            known = [row for row in self.values if row[key] is not None]
            descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            known.sort(key=lambda row: _order(row[key]), reverse=descending)
            self.values = known + [row for row in self.values if row[key] is None]
        position = self.verticalScrollBar().value()
        self.set_rows(replace(table, rows=self.values).texts(), [column.label for column in table.columns])
        self.verticalScrollBar().setValue(position)


def _order(value: Any) -> Any:
    return natural_order(value) if isinstance(value, str) else value
