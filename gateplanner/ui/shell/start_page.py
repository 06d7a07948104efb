"""What the window shows before anything is open."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QLayout, QPushButton, QWidget

from gateplanner.bundled import resource
from gateplanner.samples import SAMPLES, Sample
from gateplanner.ui.widgets import button, column, holder, label, literal, row, tooltip
from gateplanner.version import __version__


def recent_title(paths: list[Path]) -> str:
    return paths[0].name + (f" and {len(paths) - 1} more" if len(paths) > 1 else "")


class StartPage(QWidget):
    open_requested = Signal()
    folder_requested = Signal()
    paste_requested = Signal()
    recent_chosen = Signal(object)
    sample_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        logo = QLabel()
        logo.setPixmap(QIcon(str(resource("icons", "app.svg"))).pixmap(56, 56))
        tagline = label("Gate plans that hold up on the day, with short walks for passengers.", "muted", wrap=False)
        heading = row(logo, column(label("Gate Planner", "title"), tagline, spacing=0), None, spacing=14)
        self.open_button = button("Open a schedule or project…", self.open_requested.emit, "primary")
        opening = column(
            label("Your own day", "heading"),
            label("CSV, Excel, BTS or SSIM, as it comes. Or drop files and folders anywhere on this window.", "muted"),
            row(
                self.open_button,
                button("Open a folder…", self.folder_requested.emit),
                button("Paste rows from Excel", self.paste_requested.emit),
                None,
            ),
        )
        self.sample_buttons = {sample.name: self._sample_card(sample) for sample in SAMPLES}
        grid = QGridLayout()
        for number, card in enumerate(self.sample_buttons.values()):
            grid.addWidget(card, number // 3, number % 3)
        self._recent = column(spacing=0)
        recent = _card(column(label("Recent", "heading"), self._recent, None))
        recent.setFixedWidth(250)
        samples = column(
            label("Samples", "heading"), label("Generated: none of their flights or passengers is real.", "muted"), grid
        )
        body = row(column(_card(opening), _card(samples), spacing=14), recent, spacing=14)
        page = holder(column(heading, body, label(f"Version {__version__}", "muted"), spacing=18))
        page.setMaximumWidth(980)
        centred = row(None, page, None, margin=16)
        centred.setStretchFactor(page, 100)
        self.setLayout(column(None, centred, None))

    def _sample_card(self, sample: Sample) -> QPushButton:
        card = button("", lambda: self.sample_chosen.emit(sample), "card")
        card.setLayout(
            column(label(sample.title, "heading"), label(sample.summary, "muted"), None, spacing=2, margin=10)
        )
        card.setMinimumHeight(4 * card.fontMetrics().height() + 24)
        card.setAccessibleName(f"Open the sample {sample.title}")
        card.setCursor(Qt.CursorShape.PointingHandCursor)
        return card

    def show_recent(self, entries: list[list[Path]]) -> None:
        while item := self._recent.takeAt(0):
            if widget := item.widget():
                widget.deleteLater()
        for paths in entries:
            title = self.fontMetrics().elidedText(recent_title(paths), Qt.TextElideMode.ElideMiddle, 205)
            link = button(literal(title), lambda paths=paths: self.recent_chosen.emit(paths), "link")  # type: ignore[misc]
            link.setToolTip(tooltip("\n".join(map(str, paths))))
            self._recent.addWidget(link)
        if not entries:
            self._recent.addWidget(label("What you open or save appears here.", "muted"))


def _card(layout: QLayout) -> QFrame:
    card = QFrame()
    card.setProperty("role", "card")
    layout.setContentsMargins(16, 14, 16, 16)
    card.setLayout(layout)
    return card
