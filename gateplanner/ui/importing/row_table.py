"""The import report's list of rows, in which each reason can be read whole."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView

from gateplanner.ui.widgets import TextTable

_WIDEST_COLUMN = 180


class RowTable(TextTable):
    """The `prose` columns share the width that is left, and wrap. Others are hidden if they are empty."""

    def __init__(self, name: str, header: Sequence[str], rows: Sequence[Sequence[str]], prose: Sequence[str]) -> None:
        super().__init__(name, header)
        self.set_rows(rows)
        self.setWordWrap(True)
        columns = self.horizontalHeader()
        columns.setStretchLastSection(False)
        for position, title in enumerate(header):
            if title in prose:
                columns.setSectionResizeMode(position, QHeaderView.ResizeMode.Stretch)
            else:
                self.setColumnWidth(position, min(self.columnWidth(position), _WIDEST_COLUMN))
                self.setColumnHidden(position, not any(row[position] for row in rows))
        columns.sectionResized.connect(self._fit_rows_in_view)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows_in_view)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows_in_view()

    def _fit_rows_in_view(self) -> None:
        """Measuring them all would take seconds for a long file."""
        least = self.verticalHeader().defaultSectionSize()
        first = max(self.rowAt(0), 0)
        for row in range(first, min(first + self.viewport().height() // least + 2, len(self.rows))):
            self.setRowHeight(row, max(self.sizeHintForRow(row) + 4, least))
