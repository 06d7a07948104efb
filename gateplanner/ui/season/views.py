"""Changing the main window over between the season's page and the open day."""

from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QDockWidget, QStackedWidget, QWidget

from gateplanner.ui.commands.season_commands import SeasonCommands
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.season.page import SeasonPage
from gateplanner.ui.state.document import Document


class SeasonViews(QObject):
    """The `day_parts`, such as the toolbar and the docks, are hidden with the `board`, and come back as they were."""

    def __init__(
        self,
        document: Document,
        commands: SeasonCommands,
        page: SeasonPage,
        stack: QStackedWidget,
        board: QWidget,
        gantt: Gantt,
        day_parts: Sequence[QWidget],
    ) -> None:
        super().__init__(stack)
        self._document = document
        self._commands = commands
        self._page = page
        self._stack = stack
        self._board = board
        self._gantt = gantt
        self._day_parts = day_parts
        self._hidden: list[QWidget] = []
        commands.view_changed.connect(self._follow)
        document.opened.connect(self._frame_the_day)
        self._frame_the_day()
        document.notified.connect(lambda text: self._say(text, "note"))
        document.refused.connect(lambda text: self._say(text, "error"))
        for part in day_parts:
            if isinstance(part, QDockWidget):
                part.visibilityChanged.connect(self._follow_dock)

    @property
    def _is_on_page(self) -> bool:
        return self._stack.currentWidget() is self._page

    def _follow(self) -> None:
        if self._commands.shows_calendar:
            self._show_page()
        elif self._is_on_page:
            self._stack.setCurrentWidget(self._board)
            for part in self._hidden:
                part.show()
            self._hidden = []
            self._gantt.setFocus()

    def _show_page(self) -> None:
        assert self._document.season_day
        if not self._is_on_page:
            self._hidden = [part for part in self._day_parts if not part.isHidden()]
            for part in self._hidden:
                part.hide()
            if self._stack.indexOf(self._page) < 0:
                self._stack.addWidget(self._page)
            self._stack.setCurrentWidget(self._page)
        self._page.show_review()
        calendar = self._page.overview.calendar
        calendar.set_current(self._document.season_day.day)
        calendar.setFocus()

    def _frame_the_day(self) -> None:
        if self._document.season_day:
            self._gantt.show_day(self._document.season_day.day)

    def _follow_dock(self, is_visible: bool) -> None:
        """A command that opens a panel is about the open day."""
        if is_visible and self._is_on_page:
            self._commands.show_day()

    def _say(self, text: str, role: str) -> None:
        if self._is_on_page and text:
            self._page.say(text, role)
