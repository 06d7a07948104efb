"""The tables that simulation results are shown in."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHeaderView, QLabel

from gateplanner.delays import Comparison, wording
from gateplanner.delays.simulation.measures import MEASURES
from gateplanner.ui.widgets import TextTable, label, tooltip


def narrow_table(name: str, header: Sequence[str]) -> TextTable:
    """A table whose first column shrinks, so that the figures stay in view."""
    table = TextTable(name, header)
    table.horizontalHeader().setStretchLastSection(False)
    table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return table


class MeasureGrid(QFrame):
    """One row of figures for each measure."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.rows: dict[str, Sequence[str]] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(8, 8, 8, 8)
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(0, 1)
        self._cells: list[QLabel] = []

    def set_rows(
        self, header: Sequence[str], rows: dict[str, Sequence[str]], roles: dict[str, str] | None = None
    ) -> None:
        """`roles` colours the last figure of a row."""
        self.rows = rows
        for cell in self._cells:
            cell.hide()
            cell.deleteLater()
        self._cells = []
        for place, text in enumerate(header, 1):
            self._put(label(text, "muted"), 0, place)
        for number, (name, texts) in enumerate(rows.items(), 1):
            self._put(label(MEASURES[name].label), number, 0).setToolTip(tooltip(MEASURES[name].meaning))
            for place, text in enumerate(texts, 1):
                role = (roles or {}).get(name, "") if place == len(texts) else ""
                self._put(label(text, role, wrap=False), number, place)

    def set_comparison(self, comparison: Comparison, name: str, other_name: str, *, other_first: bool = False) -> None:
        rows: dict[str, Sequence[str]] = {}
        roles = {}
        order = -1 if other_first else 1
        for key, difference in comparison.differences.items():
            decimals = MEASURES[key].decimals
            means = (wording.number(mean, decimals) for mean in (difference.mean, difference.other_mean)[::order])
            rows[key] = (*means, wording.change(difference, decimals))
            if difference.clear and comparison.like_for_like:
                roles[key] = "good" if difference.change.mean < 0 else "bad"
        self.set_rows((*(name, other_name)[::order], "Difference"), rows, roles)

    def _put(self, cell: QLabel, row: int, place: int) -> QLabel:
        if place:
            cell.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._grid.addWidget(cell, row, place)
        self._cells.append(cell)
        return cell
