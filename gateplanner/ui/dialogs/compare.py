"""Two scenarios side by side."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from gateplanner.model.case import Case
from gateplanner.model.scoring.moves import moves_between
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.words import counted
from gateplanner.ui.airport.differences import AirportDifference, differences, differences_text
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.dialogs.move_kinds import MoveKinds
from gateplanner.ui.dialogs.moves import MovesTable, move_beside_gantt, score_rows
from gateplanner.ui.state.document import Document
from gateplanner.ui.validation import ComparisonView
from gateplanner.ui.widgets import TextTable, button, column, label, row, scrolling, set_text_or_hide

_SCHEDULE_PARTS = {"turns": "schedule", "connections": "connections", "closures": "closures"}


def _other_differences(one: Case, other: Case) -> str:
    found = [] if one.airport is other.airport else differences(one.airport, other.airport)
    for part, name in _SCHEDULE_PARTS.items():
        if getattr(one, part) != getattr(other, part):
            found.append(AirportDifference("", name, "changed"))
    return f"They also differ: {differences_text(found)}." if found else "Their schedule and airport are the same."


class CompareDialog(GrowingDialog):
    """Not modal: it follows edits, and the Gantt marks the turns that differ."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare scenarios")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document = document
        self.first = QComboBox()
        self.second = QComboBox()
        for chooser, name in ((self.first, "First scenario"), (self.second, "Second scenario")):
            chooser.setAccessibleName(name)
            chooser.activated.connect(self._compare)
        self.scores = TextTable("Scores", ())
        self.moves = MovesTable(document)
        self.summary = label("", "heading")
        self.kinds = label("", "muted")
        self.simulation = ComparisonView(document)
        choosers = row(label("Compare", wrap=False), self.first, label("with", wrap=False), self.second, None)
        self.differs = label("", "muted")
        self.moves.setMinimumHeight(190)
        body = scrolling(column(self.differs, self.scores, self.simulation, self.summary, self.kinds, self.moves))
        self.setLayout(column(choosers, body, row(None, button("Close", self.reject)), margin=12))
        self.resize(470, min(parent.height() - 110, 800))
        move_beside_gantt(self, parent)
        document.changed.connect(self._refresh)
        document.opened.connect(self.reject)
        self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        names = [scenario.name for scenario in project.scenarios]
        current = project.current or len(names) - 1
        for chooser, usual in ((self.first, 0), (self.second, current)):
            chosen = chooser.currentText()
            chooser.clear()
            chooser.addItems(names)
            chooser.setCurrentIndex(names.index(chosen) if chosen in names else usual)
        self._compare()

    def _compare(self) -> None:
        one, other = (self._document.project.scenarios[chooser.currentIndex()] for chooser in (self.first, self.second))
        rows = score_rows(evaluate(one.case, one.plan), evaluate(other.case, other.plan))
        self.scores.set_rows(rows, ("", one.name, other.name, "Change"))
        self.scores.fit_height()
        moves = moves_between(one, other)
        only_one = one.case.index.keys() ^ other.case.index.keys()
        self.moves.set_moves(moves, one.name, other.name)
        unshared = f"; {len(only_one)} in only one scenario" if only_one else ""
        self.summary.setText(f"{counted(len(moves), 'turn')} moved, dashed on the Gantt{unshared}")
        set_text_or_hide(self.kinds, MoveKinds(one, other, moves).sentence)
        self._document.set_compared(frozenset(move.turn for move in moves) | only_one)
        self.differs.setText(_other_differences(one.case, other.case))
        self.simulation.start(one, other)

    def done(self, result: int) -> None:
        if self.isVisible():
            self._document.changed.disconnect(self._refresh)
            self._document.set_compared(None)
        self.simulation.shutdown()
        super().done(result)
