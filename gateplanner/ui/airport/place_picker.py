"""Piers and gates to tick."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from gateplanner.model.airport.stand_rule import places_of
from gateplanner.model.airport.terminal import Terminal
from gateplanner.ui.widgets import column, label, literal, scrolling

_ROW_WIDTH = 640


class PlacePicker(QWidget):
    changed = Signal()

    def __init__(self, terminal: Terminal, places: tuple[str, ...]) -> None:
        super().__init__()
        self._terminal = terminal
        self._given = places
        self.piers: dict[str, QCheckBox] = {}
        self.gates: dict[str, QCheckBox] = {}
        ticked = terminal.gates_at(places)
        widest = max(map(self.fontMetrics().horizontalAdvance, terminal.names), default=0)
        across = max(_ROW_WIDTH // (widest + 30), 1)
        grid = QGridLayout()
        grid.setSpacing(4)
        grid.setColumnStretch(across + 1, 1)
        for pier, members in terminal.piers.items():
            top = grid.rowCount()
            self.piers[pier] = QCheckBox(literal(f"All of {pier}"))
            self.piers[pier].setProperty("role", "heading")
            self.piers[pier].clicked.connect(partial(self._tick_pier, pier))
            grid.addWidget(self.piers[pier], top, 0)
            for number, gate in enumerate(members):
                box = QCheckBox(literal(terminal.names[gate]))
                box.setChecked(bool(ticked[gate]))
                box.clicked.connect(self._follow_gates)
                self.gates[terminal.names[gate]] = box
                grid.addWidget(box, top + number // across, 1 + number % across)
            grid.setRowMinimumHeight(grid.rowCount(), 4)
        content = grid if terminal.gates else label("The airport has no stands yet. Add them in the Gates table.")
        self.setLayout(column(scrolling(column(content, None, margin=4))))
        self._ticked_at_first = self._ticked()
        self._follow_gates()

    def places(self) -> tuple[str, ...]:
        """As they were given, if no tick has changed; otherwise with a pier in place of all its gates."""
        ticked = self._ticked()
        return self._given if ticked == self._ticked_at_first else places_of(self._terminal, ticked)

    def _ticked(self) -> set[str]:
        return {name for name, box in self.gates.items() if box.isChecked()}

    def _boxes_of(self, pier: str) -> list[QCheckBox]:
        return [self.gates[self._terminal.names[gate]] for gate in self._terminal.piers[pier]]

    def _tick_pier(self, pier: str, _: bool = False) -> None:
        boxes = self._boxes_of(pier)
        ticked = not all(box.isChecked() for box in boxes)
        for box in boxes:
            box.setChecked(ticked)
        self._follow_gates()

    def _follow_gates(self) -> None:
        for pier, heading in self.piers.items():
            ticks = [box.isChecked() for box in self._boxes_of(pier)]
            some = Qt.CheckState.PartiallyChecked if any(ticks) else Qt.CheckState.Unchecked
            heading.setCheckState(Qt.CheckState.Checked if all(ticks) else some)
        self.changed.emit()
