"""What the window shows before anything is open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QBoxLayout, QFrame, QGridLayout, QLabel, QLayout, QPushButton, QWidget

from gateplanner.bundled import resource
from gateplanner.samples import HISTORY_SAMPLE, SAMPLES, Sample
from gateplanner.ui.widgets import button, column, holder, label, literal, row, tooltip
from gateplanner.version import __version__

_MOST_AIRPORTS = 6


def recent_title(paths: list[Path]) -> str:
    return paths[0].name + (f" and {len(paths) - 1} more" if len(paths) > 1 else "")


class StartPage(QWidget):
    open_requested = Signal()
    folder_requested = Signal()
    paste_requested = Signal()
    recent_chosen = Signal(object)
    sample_chosen = Signal(object)
    history_sample_chosen = Signal()
    learning_requested = Signal()
    new_airport_requested = Signal()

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
        airport = column(
            label("Your airport", "heading"),
            label("Last month's flights with their gates show its stands, and who may use which.", "muted"),
            row(
                button("Learn from a history…", self.learning_requested.emit),
                button("New airport…", self.new_airport_requested.emit),
                None,
            ),
        )
        self.sample_buttons = {HISTORY_SAMPLE.name: _sample_card(HISTORY_SAMPLE, self.history_sample_chosen.emit)}
        for sample in SAMPLES:
            self.sample_buttons[sample.name] = _sample_card(sample, partial(self.sample_chosen.emit, sample))
        grid = QGridLayout()
        for number, card in enumerate(self.sample_buttons.values()):
            grid.addWidget(card, number // 3, number % 3)
        self._recent = column(spacing=0)
        self._airports = column(spacing=0)
        airports = column(label("Airports", "heading"), self._airports)
        recent = _card(column(airports, column(label("Recent", "heading"), self._recent), None, spacing=20))
        recent.setFixedWidth(250)
        samples = column(
            label("Samples", "heading"), label("Generated: none of their flights or passengers is real.", "muted"), grid
        )
        body = row(column(_card(opening), _card(airport), _card(samples), spacing=12), recent, spacing=14)
        page = holder(column(heading, body, label(f"Version {__version__}", "muted"), spacing=18))
        page.setMaximumWidth(980)
        centred = row(None, page, None, margin=16)
        centred.setStretchFactor(page, 100)
        self.setLayout(column(None, centred, None))

    def show_recent(self, entries: list[list[Path]]) -> None:
        self._list(self._recent, entries, "What you open or save appears here.")

    def show_airports(self, paths: list[Path]) -> None:
        self._list(self._airports, [[path] for path in paths[:_MOST_AIRPORTS]], "None yet. Learn or make one.")

    def _list(self, links: QBoxLayout, entries: list[list[Path]], if_empty: str) -> None:
        while item := links.takeAt(0):
            if widget := item.widget():
                widget.deleteLater()
        for paths in entries:
            title = self.fontMetrics().elidedText(recent_title(paths), Qt.TextElideMode.ElideMiddle, 205)
            link = button(literal(title), partial(self.recent_chosen.emit, paths), "link")
            link.setToolTip(tooltip("\n".join(map(str, paths))))
            links.addWidget(link)
        if not entries:
            links.addWidget(label(if_empty, "muted"))


def _sample_card(sample: Sample, on_click: Callable[[], object]) -> QPushButton:
    card = button("", on_click, "card")
    card.setLayout(column(label(sample.title, "heading"), label(sample.summary, "muted"), None, spacing=2, margin=10))
    card.setMinimumHeight(4 * card.fontMetrics().height() + 24)
    card.setAccessibleName(f"Open the sample {sample.title}")
    card.setCursor(Qt.CursorShape.PointingHandCursor)
    return card


def _card(layout: QLayout) -> QFrame:
    card = QFrame()
    card.setProperty("role", "card")
    layout.setContentsMargins(16, 14, 16, 16)
    card.setLayout(layout)
    return card
