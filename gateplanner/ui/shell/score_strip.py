"""The scores above the Gantt, each with its change since the plan was opened."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from gateplanner.files.exporting.tug_jobs import assumed_tow_count
from gateplanner.model.scoring import figures
from gateplanner.model.scoring.assumed_tows import ASSUMED_TOWS, plus_assumed
from gateplanner.model.scoring.figures import Figure
from gateplanner.model.scoring.score import Score
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import SpareLabel, column, label, row, set_role, tooltip

_TILE_WIDTHS = {figures.CONFLICT: 200, figures.TRANSIT: 190, figures.TAXI: 150}
_RESOLVE_THEM = "Plan > Resolve assumed tows links or parks them."
_TILE_GAP = 14
_CHANGE_GAP = 7
_LEFT_MARGIN = 14
_RIGHT_MARGIN = 10


class Tile(QWidget):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self.figure = figure
        self._aside = ""
        self._explanation = figure.explanation
        self.name = label(figure.name, "muted", wrap=False)
        self.value = label("", "figure", wrap=False)
        self.change = label(wrap=False)
        self.setLayout(column(self.name, row(self.value, self.change, None, spacing=_CHANGE_GAP), spacing=0))
        self.setAccessibleName(figure.name)

    def fit_text(self) -> None:
        """Keep room for the present text, and for what a drag usually shows."""
        figures_width = self.value.sizeHint().width() + _CHANGE_GAP + self.change.sizeHint().width()
        self.setMinimumWidth(max(_TILE_WIDTHS.get(self.figure, 92), self.name.sizeHint().width(), figures_width))

    def set_aside(self, text: str, explanation: str) -> None:
        """Words after the name, about what the value leaves out."""
        self._aside = f" ({text})" if text else ""
        self._explanation = f"{self.figure.explanation} {explanation}" if text else self.figure.explanation

    def show_score(self, score: Score, opened: Score) -> None:
        figure = self.figure
        change = self.figure.change(opened, score)
        alarming = figure in (figures.UNGATED, figures.BROKEN) and bool(figure.read(score))
        estimated = (
            figure is figures.TRANSIT and (score.transit_estimated or score.passengers_estimated) and change is not None
        )
        estimated |= figure is figures.TAXI and score.taxi_estimated
        self.name.setText(figure.name + (" (estimate)" if estimated else self._aside))
        self.value.setText(("⚠ " if alarming else "") + figure.text(score))
        set_role(self.value, "alarm" if alarming else "figure")
        self.change.setText(("▲ " if change > 0 else "▼ ") + figure.change_text(opened, score) if change else "")
        set_role(self.change, "good" if change and (change > 0) == figure.more_is_better else "bad")
        was = f"The plan as opened, under the present settings: {figure.text(opened)}."
        self.setToolTip(
            tooltip("\n".join([self._explanation, was, *(figures.caveats(score) if figure in _TILE_WIDTHS else ())]))
        )
        self.setAccessibleDescription(f"{figure.text(score)}{self._aside}. {self._explanation}")


class ScoreStrip(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setProperty("role", "strip")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        shown = (
            figures.CONFLICT,
            figures.TRANSIT,
            figures.TAXI,
            figures.UNGATED,
            figures.BROKEN,
            figures.CONTACT,
            figures.TOWS,
            figures.CHANGES,
        )
        self.tiles = {figure: Tile(figure) for figure in shown}
        self.status = SpareLabel()
        self._first_row = row(*self.tiles.values(), self.status, spacing=_TILE_GAP)
        self._first_row.setStretchFactor(self.status, 1)
        self._second_row = row(spacing=_TILE_GAP)
        self._wrapped: list[Tile] = []
        layout = column(self._first_row, self._second_row, spacing=0)
        layout.setContentsMargins(_LEFT_MARGIN, 4, _RIGHT_MARGIN, 5)
        self.setLayout(layout)
        document.overlay_changed.connect(self.refresh)

    def refresh(self) -> None:
        """Figures that mean nothing for this case are left out; which ones never changes during a drag."""
        document = self._document
        score = document.shown.score
        has_buses = any(gate.remote and gate.in_use for gate in document.case.terminal.gates)
        self.tiles[figures.CONTACT].setVisible(has_buses)
        self.tiles[figures.TRANSIT].setVisible(document.case.walking.available)
        self.tiles[figures.TAXI].setVisible(score.taxi_min is not None)
        assumed = assumed_tow_count(document.case, document.shown.plan)
        self.tiles[figures.TOWS].set_aside(plus_assumed(assumed), f"{ASSUMED_TOWS} {_RESOLVE_THEM}")
        self.tiles[figures.TOWS].setVisible(bool(score.tows or assumed))
        self.tiles[figures.CHANGES].setVisible(bool(score.changes))
        self.show_drop_score(None)
        for tile in self.tiles.values():
            tile.fit_text()
        self._wrap()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap()

    def _wrap(self) -> None:
        """Tiles that would be cut short go on a second row. A drag leaves their widths alone."""
        room = self.width() - _LEFT_MARGIN - _RIGHT_MARGIN
        wrapped = []
        for tile in self.tiles.values():
            if not tile.isHidden():
                room -= tile.minimumWidth() + _TILE_GAP
            if room < 0:
                wrapped.append(tile)
        if wrapped != self._wrapped:
            self._wrapped = wrapped
            self._lay_out()

    def _lay_out(self) -> None:
        """The status takes what is left of the last row."""
        for line in (self._first_row, self._second_row):
            while line.count():
                line.takeAt(0)
        for tile in self.tiles.values():
            (self._second_row if tile in self._wrapped else self._first_row).addWidget(tile)
        if self._wrapped:
            self._first_row.addStretch(1)
        (self._second_row if self._wrapped else self._first_row).addWidget(self.status, 1)

    def show_drop_score(self, score: Score | None) -> None:
        """Show what a drop would give, and how that differs from the plan; None goes back to the plan."""
        document = self._document
        shown = document.shown.score
        for tile in self.tiles.values():
            tile.show_score(score or shown, shown if score else document.opened_score)
        if score:
            status = "If dropped here"
        elif document.preview:
            status = "Preview, not yet adopted"
        elif shown.ungated or shown.overlapping:
            status = "Includes a charge for ungated or overlapping turns"
        elif any(tile.change.text() for tile in self.tiles.values()):
            status = "▲▼ since opening"
        else:
            status = ""
        self.status.setText(status)
        set_role(self.status, "warn" if score or document.preview else "muted")
