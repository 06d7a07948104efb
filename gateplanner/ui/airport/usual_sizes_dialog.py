"""One airline's usual sizes in a table, before they are part of any airport."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QHeaderView, QPushButton, QWidget

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.usual_size import UsualSize
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.page import TablePage
from gateplanner.ui.tables.rules import SIZE_PRECEDENCE, usual_sizes_of
from gateplanner.ui.widgets import label, set_text_or_hide


class UsualSizesDialog(Step):
    """The table edits a document of its own, so Cancel leaves no trace."""

    window_title = "Edit the proposal"

    def __init__(self, parent: QWidget, airline: str, entries: tuple[UsualSize, ...], evidence: str) -> None:
        super().__init__(parent, f"Usual sizes of {airline}", f"{evidence}. {SIZE_PRECEDENCE}", "OK")
        self._document = Document(self)
        self._document.open(Project((Scenario(Case(airport=Airport(usual_sizes=entries)), Plan.empty(0)),)))
        self.page = TablePage(self._document, usual_sizes_of(airline))
        self.error = label("", "error")
        self.error.hide()
        self._document.refused.connect(self._show_error)
        self._document.changed.connect(self.error.hide)
        undo = self._document.undo_stack.createUndoAction(self)
        undo.setShortcuts(QKeySequence.StandardKey.Undo)
        redo = self._document.undo_stack.createRedoAction(self)
        redo.setShortcuts(QKeySequence.StandardKey.Redo)
        self.addActions([undo, redo])
        self.lay_out(self.page, self.error, width=960, height=560)
        for button in self.findChildren(QPushButton):  # Enter ends the typing in a cell, and must do no more
            button.setAutoDefault(False)
            button.setDefault(False)
        view = self.page.view
        view.setWordWrap(True)  # a large airline's lists of airports are long, and are here to be read
        view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        view.horizontalHeader().setStretchLastSection(True)
        view.setFocus()

    def _show_error(self, text: str) -> None:
        set_text_or_hide(self.error, text)

    def answer(self) -> dict[str, tuple[UsualSize, ...]]:
        return {"entries": self._document.case.airport.usual_sizes}
