"""Exporting the open plan, its tables, or a picture of the view."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtWidgets import QFileDialog, QWidget

from gateplanner.files import write_case
from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.words import some_of
from gateplanner.ui.commands.file_writer import FileWriter
from gateplanner.ui.dialogs.excerpt import choose_excerpt
from gateplanner.ui.dialogs.save_file import file_stem
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask


def _file_label(excerpt: Excerpt, clock: Clock) -> str:
    """`A and B from 0600`, so that a part is not offered the name of the whole."""
    words = [some_of(excerpt.places, 4)]
    for word, time in (("from", excerpt.start), ("until", excerpt.end)):
        if time is not None:
            words.append(f"{word} {clock.local(time):%H%M}")
    return file_stem(" ".join(words))


class ExportCommands:
    def __init__(
        self, document: Document, window_settings: WindowSettings, writer: FileWriter, window: QWidget
    ) -> None:
        self._document = document
        self._window_settings = window_settings
        self._writer = writer
        self._window = window

    def export(self, name: str, excerpt: Excerpt = WHOLE) -> None:
        file_format = FORMATS[name]
        project = self._document.project
        ending = "" if name in ("xlsx", "pdf", "png") else f" {name}"
        if self._document.season_day:
            ending = f" {self._document.season_day.day}{ending}"
        if excerpt != WHOLE:
            ending = f"{ending} {_file_label(excerpt, project.case.clock)}"
        if path := self._writer.ask_for_target(
            f"Export: {file_format.title}", file_format.title, file_format.suffix, ending
        ):
            write = partial(file_format.write, project, path, excerpt, all_rows=True)
            self._writer.write("Exporting", path, write)

    def export_excerpt(self, name: str, view: ViewState) -> None:
        """Asks for the piers and hours first; `name` is the format that is offered."""
        if chosen := choose_excerpt(self._window, self._document.analysis, view.hidden_piers, name):
            self.export(*chosen)

    def export_case(self) -> None:
        name = QFileDialog.getExistingDirectory(
            self._window, "Choose a folder for the tables", str(self._window_settings.folder)
        )
        if not name:
            return
        folder = Path(name)
        project = self._document.project
        question = f"{folder} already holds a case. Replace its tables, and keep the old ones as backups?"
        if (
            not (folder / "schedule.csv").exists()
            or ask(self._window, "Export", question, "Replace", "Cancel") == "Replace"
        ):
            self._writer.write("Exporting", folder, lambda: write_case(project, folder))

    def export_view(self, view: QWidget) -> None:
        if path := self._writer.ask_for_target("Export a picture of the view", "PNG picture", ".png", " view"):
            buffer = QBuffer()
            view.grab().save(buffer, "PNG")
            data = bytes(buffer.data().data())
            self._writer.write("Exporting", path, lambda: write_atomic(path, data))
