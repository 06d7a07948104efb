"""Move to gate: every gate with its verdict, reached by typing."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from gateplanner.ui.gantt.drag import Drag
from gateplanner.ui.widgets import TextTable, button, column, label, row


class GateChoice(QDialog):
    def __init__(self, parent: QWidget, drag: Drag, what: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Move to gate")
        self._drag = drag
        self._names = drag.analysis.case.terminal.names
        ranked = dict.fromkeys([*drag.alternatives.best(), *drag.alternatives.refused(), *range(len(self._names))])
        self._ranked = sorted(ranked, key=lambda gate: not drag.verdict(gate).allowed)
        self._listed: list[int] = []
        self.search = QLineEdit(placeholderText="Type a gate's name")
        self.search.setAccessibleName("Gate")
        self.search.textChanged.connect(self._list)
        self.table = TextTable("Gates", ("Gate", "Allowed", "Effect or reason"))
        self.table.activated.connect(self.accept)
        move = button("Move", self.accept, "primary")
        move.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), move)
        self.setLayout(column(label(f"Move {what} to (the best first):"), self.search, self.table, buttons, margin=14))
        self.resize(620, 460)
        self._list()

    @property
    def gate(self) -> int | None:
        position = self.table.currentIndex().row()
        return self._listed[position] if position >= 0 else None

    def _list(self) -> None:
        typed = self.search.text().strip().upper()
        matching = (gate for gate in self._ranked if typed in self._names[gate].upper())
        self._listed = sorted(matching, key=lambda gate: self._names[gate].upper() != typed)
        verdicts = [self._drag.verdict(gate) for gate in self._listed]
        rows = zip(self._listed, verdicts, strict=True)
        self.table.set_rows(
            [
                (
                    self._names[gate],
                    "✓ yes" if verdict.allowed else "✕ no",
                    verdict.reason or verdict.caution or verdict.change,
                )
                for gate, verdict in rows
            ]
        )
        self.table.selectRow(0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.table.selectRow(self.table.currentIndex().row() + (1 if event.key() == Qt.Key.Key_Down else -1))
        else:
            super().keyPressEvent(event)


def choose_gate(parent: QWidget, drag: Drag, what: str) -> int | None:
    dialog = GateChoice(parent, drag, what)
    gate = dialog.gate if dialog.exec() else None
    dialog.deleteLater()
    return gate
