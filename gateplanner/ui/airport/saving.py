"""Writing the airport file, without losing what someone else has put in it."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gateplanner.files import AIRPORT_SUFFIX, save_airport
from gateplanner.files.atomic import make_folder
from gateplanner.files.project.airport_file import newer_version_of
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import InputError
from gateplanner.ui.airport.library import usual_path
from gateplanner.ui.dialogs.save_file import choose_target
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask, show_error


class AirportSaver(QObject):
    written = Signal()
    linked = Signal()
    """The open airport is now the same as its file."""

    def __init__(self, document: Document, window_settings: WindowSettings, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._window_settings = window_settings
        self._window = window

    def save(self) -> bool:
        source = self._document.case.airport.source
        return self._save_to(Path(source.path), agreed=False) if source else self.save_as()

    def save_as(self) -> bool:
        suggested = usual_path(self._document.case.airport)
        with suppress(InputError):  # the dialog then starts in a folder above
            make_folder(suggested.parent)
        path = choose_target(self._window, "Save the airport", "Airport", AIRPORT_SUFFIX, suggested)
        return path is not None and self._save_to(path, agreed=True)

    def _save_to(self, path: Path, *, agreed: bool) -> bool:
        saved = self.write(self._document.case.airport, path, agreed=agreed)
        if saved:
            self.link(saved)
        return saved is not None

    def write(self, airport: Airport, path: Path, *, agreed: bool) -> Airport | None:
        """The airport as a copy of the file; None if it was not written. Asks before replacing a newer version."""
        is_own_file = airport.source is not None and Path(airport.source.path) == path
        if not agreed and is_own_file and newer_version_of(airport):
            question = f"{path.name} has changed since this copy was taken from it. Replace those changes?"
            if ask(self._window, "Save the airport", question, "Replace", "Cancel", warning=True) != "Replace":
                return None
        try:
            make_folder(path.parent)
            saved = save_airport(airport, path)
        except InputError as error:
            show_error(self._window, "The airport was not saved", str(error))
            return None
        self._window_settings.remember_airport(path)
        self.written.emit()
        return saved

    def link(self, saved: Airport) -> None:
        """The open airport has just been written to a file."""
        assert saved.source
        self._document.mark_airport_saved(saved.source)
        self.linked.emit()
        self._document.notified.emit(f"Wrote {saved.source.path}")
