"""The bar above the Gantt while it shows one day of a season."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy

from gateplanner.model.words import counted, day_text
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button, label, named, row

_HELD_TIP = "They keep this day's plan legal across midnight. The scores below count them too; the calendar does not."


class SeasonDayBar(QFrame):
    def __init__(self, document: Document, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document = document
        self.setProperty("role", "note")
        self.title = label("", "heading", wrap=False)
        self.detail = label("", "muted", wrap=False)
        self.detail.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.detail.setToolTip(_HELD_TIP)
        self._earlier = named(button("‹", lambda: commands["previous_day"].trigger()), "The day before", tip=True)
        self._later = named(button("›", lambda: commands["next_day"].trigger()), "The day after", tip=True)
        calendar = button("Season calendar", lambda: commands["season_calendar"].trigger())
        layout = row(calendar, self._earlier, self._later, self.title, self.detail)
        layout.setStretchFactor(self.detail, 1)
        layout.setContentsMargins(10, 3, 10, 3)
        self.setLayout(layout)
        self.hide()
        document.opened.connect(self._refresh)

    def _refresh(self) -> None:
        open_day = self._document.season_day
        self.setVisible(open_day is not None)
        if open_day is None:
            return
        days = open_day.as_opened.days
        held = int(open_day.cut.held.sum())
        own = counted(len(open_day.cut.held) - held, "turn")
        self.title.setText(day_text(open_day.day))
        self.detail.setText(f"{own}, and {held:,} of the days around it, pinned where they stand" if held else own)
        self._earlier.setEnabled(open_day.day > days[0])
        self._later.setEnabled(open_day.day < days[-1])
