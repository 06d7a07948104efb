"""Writing the airport file, without losing what someone else has put in it."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gateplanner.files import AIRPORT_SUFFIX, read_airport, save_airport
from gateplanner.files.atomic import make_folder, writing_together
from gateplanner.files.backups import file_fingerprint, is_same_file
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.ui.airport.library import usual_path
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.dialogs.changed_file import REPLACE, SAVE_AS, ask_about_changed_file
from gateplanner.ui.dialogs.save_file import choose_target
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import show_error

_TITLE = "Save the airport"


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
        path = self._choose(self._document.case.airport)
        return path is not None and self._save_to(path, agreed=True)

    def _choose(self, airport: Airport) -> Path | None:
        suggested = usual_path(airport)
        with suppress(InputError):  # the dialog then starts in a folder above
            make_folder(suggested.parent)
        return choose_target(self._window, _TITLE, "Airport", AIRPORT_SUFFIX, suggested)

    def _save_to(self, path: Path, *, agreed: bool) -> bool:
        saved = self.write(self._document.case.airport, path, agreed=agreed)
        if saved:
            self.link(saved)
        return saved is not None

    def write(self, airport: Airport, path: Path, *, agreed: bool) -> Airport | None:
        """The airport as a copy of the file; None if it was not written. Another version is kept as a backup."""
        source = airport.source
        there = file_fingerprint(path)
        is_other_work = there not in ("", source.fingerprint if source else "") and not _holds(path, airport)
        if is_other_work and not agreed and source and is_same_file(Path(source.path), path):
            answer = ask_about_changed_file(self._window, _TITLE, path)
            if answer != REPLACE:
                other = self._choose(airport) if answer == SAVE_AS else None
                return self.write(airport, other, agreed=True) if other else None

        def work(_: Monitor) -> Airport:
            make_folder(path.parent)
            with writing_together() as batch:
                if is_other_work:
                    batch.back_up(path)
                return save_airport(airport, path)

        try:
            saved = wait_for(self._window, "Saving", path.name, work, may_cancel=False)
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


def _holds(path: Path, airport: Airport) -> bool:
    try:
        return read_airport(path) == airport
    except InputError:  # it may be a newer release's, or an edit by hand with one slip in it
        return False
