"""Choosing where a file goes, and writing it while the window stays alive."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gateplanner.files.atomic import writing_together
from gateplanner.files.backups import keeping_backups
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.dialogs.save_file import choose_target, file_stem
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import show_error


class FileWriter:
    def __init__(self, document: Document, window_settings: WindowSettings, window: QWidget) -> None:
        self._document = document
        self._window_settings = window_settings
        self._window = window
        self.sources: list[Path] = []
        """What the open project was read from."""

    def ask_for_target(self, title: str, kind: str, suffix: str, ending: str = "") -> Path | None:
        document = self._document
        stem = document.path.stem if document.path else file_stem(document.project.name)
        suggested = self._window_settings.folder / f"{stem}{ending}{suffix}"
        return choose_target(self._window, title, kind, suffix, suggested)

    def write(self, doing: str, path: Path, write: Callable[[], object]) -> bool:
        """For an export. A file in its way is kept as a backup, unless that is only an earlier export."""

        def with_backups() -> list[str]:
            with keeping_backups(self.sources) as policy, writing_together():
                write()
            self.sources = [source for source in self.sources if source not in policy.backups]
            return policy.notes()

        return self.write_in_worker(doing, path, with_backups)

    def write_in_worker(self, doing: str, path: Path, write: Callable[[], list[str]]) -> bool:
        """Reports the outcome, with the notes that `write` returns. False if it failed or was cancelled."""
        try:
            notes = wait_for(self._window, doing, path.name, lambda _: write())
        except Cancelled:
            return False
        except InputError as error:
            show_error(self._window, f"{doing} failed", str(error))
            return False
        self._window_settings.set("folder", str(path.parent))
        self._document.notified.emit(". ".join([f"Wrote {path}", *notes]))
        return True
