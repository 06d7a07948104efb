"""The list of a column's values, with a tick for each one to show."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QListWidgetItem, QWidget

from gateplanner.ui.tables.filtering import rows_with_words
from gateplanner.ui.widgets import button, column, named, row

_STATE = Qt.CheckState


class ValueFilter(QDialog):
    def __init__(self, parent: QWidget, title: str, counts: Mapping[str, int], shown: Collection[str] | None) -> None:
        """`shown` is None while the column has no filter."""
        super().__init__(parent)
        self.setWindowTitle(f"Filter by {title}")
        self._values = list(counts)
        self.search = named(QLineEdit(placeholderText="Type to tick only what matches"), "Search the values")
        self.list = named(QListWidget(), f"Values of {title}")
        for value, count in counts.items():
            item = QListWidgetItem(f"{value or '(empty)'}   ({count:,})", self.list)
            item.setCheckState(_STATE.Checked if shown is None or value in shown else _STATE.Unchecked)
        ok = button("OK", self.accept, "primary")
        ok.setDefault(True)
        ticks = button("All", self._tick_all), button("None", lambda: self._tick(()))
        self.setLayout(column(self.search, self.list, row(*ticks, None, button("Cancel", self.reject), ok), margin=12))
        self.search.textChanged.connect(self._narrow)

    @property
    def ticked(self) -> frozenset[str] | None:
        """None if all are."""
        states = (self.list.item(position).checkState() for position in range(self.list.count()))
        ticked = frozenset(value for value, state in zip(self._values, states, strict=True) if state == _STATE.Checked)
        return None if len(ticked) == len(self._values) else ticked

    def _tick(self, positions: Collection[int]) -> None:
        for position in range(self.list.count()):
            self.list.item(position).setCheckState(_STATE.Checked if position in positions else _STATE.Unchecked)

    def _tick_all(self) -> None:
        self.search.clear()
        self._narrow("")

    def _narrow(self, typed: str) -> None:
        matches = set(rows_with_words(self._values, typed))
        self._tick(matches)
        for position in range(self.list.count()):
            self.list.setRowHidden(position, position not in matches)
