"""A bar above the Gantt that offers the airport file's rules when they are newer than the project's copy."""

from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame

from gateplanner.files.project.airport_file import newer_version_of
from gateplanner.model.airport.airport import Airport, AirportSource
from gateplanner.model.editing.edits import with_airport
from gateplanner.ui.airport.differences import differences, differences_text
from gateplanner.ui.dialogs.text import review_rows
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button, label, row

_TAKE = "Take the newer rules"


class NewerAirportBar(QFrame):
    """Looks at the file when a project opens, and when the user comes back to the program."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._newer: Airport | None = None
        self._passed_over: set[AirportSource | None] = set()
        self._looked_at: tuple[AirportSource, int] | None = None
        self.setProperty("role", "caution")
        self.text = label()
        buttons = (
            button("What differs…", self._list_differences),
            button(_TAKE, self._take, "primary"),
            button("Not now", self._pass_over, "link"),
        )
        layout = row(self.text, *buttons, margin=6)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        self.hide()
        document.opened.connect(self._opened)
        document.case_changed.connect(self._refresh)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.applicationStateChanged.connect(self.look)

    def look(self) -> None:
        airport = self._document.case.airport
        if airport.source is None:
            return
        try:
            state = (airport.source, Path(airport.source.path).stat().st_mtime_ns)
        except OSError:
            return
        if state != self._looked_at:
            self._looked_at = state
            self._newer = newer_version_of(airport)
            self._refresh()

    def _opened(self) -> None:
        self._newer = None
        self._looked_at = None
        self._passed_over.clear()
        self._refresh()
        self.look()

    def _refresh(self) -> None:
        own = self._document.case.airport
        newer = self._newer
        found = []
        if newer and newer.source and own.source and newer.source not in {own.source, *self._passed_over}:
            found = differences(own, newer) if newer.source.path == own.source.path else []
            name = Path(newer.source.path).name
            self.text.setText(f"{name} has changed since this project took its copy: {differences_text(found)}.")
        self.setVisible(bool(found))

    def _list_differences(self) -> None:
        if self._newer is None:
            return
        found = differences(self._document.case.airport, self._newer)
        rows = [(f"{entry.kind} {entry.change}".strip().capitalize(), entry.name, entry.detail) for entry in found]
        summary = "The file's version replaces this scenario's copy. Turns keep their gates, and Undo goes back."
        if review_rows(self, "Newer rules", summary, ("What", "Name", "Detail"), rows, _TAKE):
            self._take()

    def _take(self) -> None:
        if newer := self._newer:
            self._document.attempt(_TAKE, lambda scenario: with_airport(scenario, newer))

    def _pass_over(self) -> None:
        if self._newer:
            self._passed_over.add(self._newer.source)
        self._refresh()

    def forget(self) -> None:
        """For when the project's copy has just been written to the file."""
        self._newer = None
        self._refresh()
