"""A bar above the Gantt that offers to save the stands and rules that the project has and its airport file lacks."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from gateplanner.files import read_airport
from gateplanner.model.airport.airport import Airport, AirportSource
from gateplanner.model.errors import InputError
from gateplanner.ui.airport.differences import AirportDifference, differences, differences_text
from gateplanner.ui.airport.offer_bar import OfferBar
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button


class UnsavedAirportBar(OfferBar):
    """Saving a project leaves the airport file alone, so without this a new rule would be missing tomorrow."""

    def __init__(self, document: Document, save: Callable[[], object]) -> None:
        super().__init__("note", [button("Save airport", save)], self._pass_over)
        self._document = document
        self._source: AirportSource | None = None
        self._stored: Airport | None = None
        self._compared: Airport | None = None
        self._found: list[AirportDifference] = []
        self._passed_over: list[AirportDifference] = []
        document.opened.connect(self._opened)
        document.changed.connect(self._refresh)

    def _opened(self) -> None:
        self._passed_over = []
        self._refresh()

    def _refresh(self) -> None:
        own = self._document.case.airport
        if own is not self._compared:
            self._compared = own
            stored = self._stored_version(own.source)
            self._found = _lasting_differences(stored, own) if stored else []
        is_news = any(entry not in self._passed_over for entry in self._found)
        if is_news and own.source:
            name = Path(own.source.path).name
            self.text.setText(f"Not yet in {name}, for other days: {differences_text(self._found)}.")
        self.setVisible(is_news and not self._document.is_airport_alone)

    def _stored_version(self, source: AirportSource | None) -> Airport | None:
        """None if the file is out of reach, or has changed since the copy was taken."""
        if source != self._source:
            self._source = source
            try:
                stored = read_airport(source.path) if source else None
            except InputError:
                stored = None
            self._stored = stored if stored and stored.source == source else None
        return self._stored

    def _pass_over(self) -> None:
        self._passed_over = self._found
        self._refresh()


def _lasting_differences(stored: Airport, own: Airport) -> list[AirportDifference]:
    """Without what belongs to one day: its settings, and the unused stands that its schedule happened to name."""
    strays = {gate.name for gate in own.terminal.gates if not gate.in_use} - set(stored.terminal.names)
    found = differences(stored, replace(own, settings=stored.settings))
    return [entry for entry in found if not (entry.kind == "stand" and entry.name in strays)]
