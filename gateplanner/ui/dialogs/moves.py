"""Proposed moves, listed and shown on the Gantt before they are accepted."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from gateplanner.model.scoring.figures import FIGURES, Figure
from gateplanner.model.scoring.moves import GateChange
from gateplanner.model.scoring.score import Score
from gateplanner.model.words import counted
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.dialogs.proposed_moves import ProposedMoves
from gateplanner.ui.dialogs.trade import describe_trade
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import TextTable, button, column, label, row, set_text_or_hide

_WIDTH = 480
_WIDTH_WITH_MARKS = 560
_LEAST_HEIGHT = 460
_TOP_OFFSET = 60


def _is_worth_showing(figure: Figure, score: Score) -> bool:
    value = figure.read(score)
    return value is not None and (figure in FIGURES[:4] or value not in (0, 100))


def score_rows(*scores: Score) -> list[tuple[str, ...]]:
    """Figures side by side, with the change from the first to the last; those that are nil in all are left out."""
    shown = [figure for figure in FIGURES if any(_is_worth_showing(figure, score) for score in scores)]
    return [
        (figure.name, *(figure.text(score) for score in scores), figure.change_text(scores[0], scores[-1]))
        for figure in shown
    ]


def move_beside_gantt(dialog: QDialog, window: QWidget) -> None:
    dialog.move(window.geometry().right() - dialog.width() - 6, window.geometry().top() + _TOP_OFFSET)


class MovesTable(TextTable):
    """Picking a move shows its bar."""

    def __init__(self, document: Document) -> None:
        super().__init__("Moves", ("Flights", "Time", "From", "To"))
        self._document = document
        self._moves: list[GateChange] = []
        self.shows_marks = False
        self.picked.connect(self.reveal)

    def set_moves(
        self, moves: list[GateChange], before: str = "From", after: str = "To", marks: Sequence[str] = ()
    ) -> None:
        """`marks` get a column, unless they are all the same."""
        self._moves = moves
        header = ["Flights", "Time", before, after]
        rows: list[tuple[str, ...]] = [(move.label, move.time[5:], move.before, move.after) for move in moves]
        self.shows_marks = len(set(marks)) > 1
        if self.shows_marks:
            header.insert(0, "Gate change")
            rows = [(mark, *cells) for mark, cells in zip(marks, rows, strict=True)]
        self.set_rows(rows, header)

    def reveal(self, position: int) -> None:
        """Of a towed turn, the first part that the preview moves."""
        document = self._document
        if (turn := document.case.index.get(self._moves[position].turn)) is not None:
            moves = document.plan.gates[turn] != document.shown.plan.gates[turn]
            document.reveal(turn, int(moves.argmax()))


class MovesDialog(GrowingDialog):
    """Not modal, so that the Gantt can be looked over. Any edit withdraws the proposal."""

    def __init__(self, parent: QWidget, document: Document, name: str, proposal: ProposedMoves) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"{name}: proposed moves")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document = document
        self._name = name
        result = proposal.result
        moves = proposal.moves
        self._plan = result.plan
        self.table = MovesTable(document)
        scores = TextTable("Scores", ("", "Now", "After", "Change"))
        self.table.set_moves(moves, marks=proposal.marks)
        scores.set_rows(score_rows(document.analysis.score, result.score))
        scores.fit_height()
        self.accept_button = button("Accept the moves", self.accept, "primary")
        self.accept_button.setDefault(True)
        count = f"{counted(len(moves), 'move')}, shown dashed on the Gantt."
        summary = label(" ".join(filter(None, (count, proposal.kinds_of_move, result.verdict))))
        buttons = row(None, button("Discard", self.reject), self.accept_button)
        self.advice = label("", "caution")
        self.trade = label("", "note")
        self.setLayout(column(self.trade, summary, self.advice, self.table, scores, buttons, margin=14))
        set_text_or_hide(self.trade, describe_trade(document.analysis.score, result.score))
        set_text_or_hide(self.advice, "\n".join(proposal.advice))
        rows_height = len(moves) * self.table.verticalHeader().defaultSectionSize()
        width = _WIDTH_WITH_MARKS if self.table.shows_marks else _WIDTH
        self.resize(width, max(min(_LEAST_HEIGHT + rows_height, parent.height() - _TOP_OFFSET - 30), _LEAST_HEIGHT))
        move_beside_gantt(self, parent)
        document.set_preview(result.plan)
        if moves:
            self.table.reveal(0)
        document.overlay_changed.connect(self._withdraw_if_replaced)

    def _withdraw_if_replaced(self) -> None:
        preview = self._document.preview
        if self.isVisible() and (not preview or preview.plan is not self._plan):
            self.reject()

    def done(self, result: int) -> None:
        document = self._document
        was_open = self.isVisible()
        super().done(result)
        if was_open and document.preview and document.preview.plan is self._plan:
            document.set_preview(None)
            if result:
                document.edit(self._name, plan=self._plan)


def review_moves(parent: QWidget, document: Document, name: str, proposal: ProposedMoves) -> MovesDialog:
    dialog = MovesDialog(parent.window(), document, name, proposal)
    dialog.show()
    return dialog
