"""What covers the Gantt while an airport is open without any turns."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from gateplanner.model.words import counted
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button, column, label, row


class EmptyState(QFrame):
    def __init__(self, document: Document, over: QAbstractScrollArea, commands: Mapping[str, QAction]) -> None:
        super().__init__(over)
        self._document = document
        self._over = over
        self.setAutoFillBackground(True)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.title = label("", "title")
        self.facts = label("", "muted")
        advice = label("Open a day's schedule, or drop it on this window, to plan it here.")
        for line in (self.title, self.facts, advice):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        buttons = row(
            None,
            button("Open a schedule…", commands["open_day"].trigger, "primary"),
            button("Rules", commands["rules"].trigger),
            button("Gates", commands["gates"].trigger),
            button("Learn from a history…", commands["learn"].trigger),
            None,
        )
        self.setLayout(column(None, self.title, self.facts, advice, buttons, None, None, spacing=12, margin=20))
        over.installEventFilter(self)
        document.case_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        case = self._document.case
        airport = case.airport
        self.setVisible(not case.turns)
        for bar in (self._over.horizontalScrollBar(), self._over.verticalScrollBar()):
            bar.setVisible(bool(case.turns))  # they would lie on top
        if case.turns:
            return
        stands = counted(sum(gate.in_use for gate in airport.terminal.gates), "stand")
        facts = (airport.name and airport.code, stands, counted(len(airport.named_rules), "rule"), airport.clock.zone)
        where = f"Kept in {airport.source.path}" if airport.source else "Not saved yet"
        self.title.setText(airport.title)
        self.facts.setText(f"{' · '.join(filter(None, facts))}\n{where}")
        self.setGeometry(self._over.rect())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.setGeometry(self._over.rect())
        return False
