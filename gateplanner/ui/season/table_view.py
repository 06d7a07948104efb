"""One of the season's tables, which a click on a heading sorts."""

from typing import Any

from PySide6.QtCore import Qt

from gateplanner.model.words import natural_order
from gateplanner.season.tables import SeasonTable
from gateplanner.ui.widgets import TextTable


class SeasonTableView(TextTable):
    def __init__(self, name: str) -> None:
        super().__init__(name, ())
        self._table: SeasonTable | None = None
        self.values: list[tuple[Any, ...]] = []
        """The rows behind the text, in the order shown."""
        header = self.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSectionsClickable(True)
        header.sortIndicatorChanged.connect(self._fill)

    def show_table(self, table: SeasonTable | None) -> None:
        self._table = table
        self._fill()

    def _fill(self) -> None:
        table = self._table
        self.values = list(table.rows) if table else []
        if table is None:
            self.set_rows([])
            return
        header = self.horizontalHeader()
        if 0 <= (column := header.sortIndicatorSection()) < len(table.headings):
            known = [row for row in self.values if row[column] is not None]
            descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            known.sort(key=lambda row: _order(row[column]), reverse=descending)
            self.values = known + [row for row in self.values if row[column] is None]
        position = self.verticalScrollBar().value()
        texts = [
            [heading.text(value) for heading, value in zip(table.headings, row, strict=True)] for row in self.values
        ]
        self.set_rows(texts, [heading.label for heading in table.headings])
        self.verticalScrollBar().setValue(position)


def _order(value: Any) -> Any:
    return natural_order(value) if isinstance(value, str) else value
