"""Exporting the open plan, its tables, or a picture of the view."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtWidgets import QFileDialog, QWidget

from gateplanner.files import write_case
from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.files.exporting.printing import write_pdf
from gateplanner.ui.commands.file_writer import FileWriter
from gateplanner.ui.dialogs.excerpt import choose_excerpt
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask


class ExportCommands:
    def __init__(
        self, document: Document, window_settings: WindowSettings, writer: FileWriter, window: QWidget
    ) -> None:
        self._document = document
        self._window_settings = window_settings
        self._writer = writer
        self._window = window

    def export(self, name: str, view: ViewState | None = None) -> None:
        file_format = FORMATS[name]
        project = self._document.project
        write = file_format.write
        if name == "pdf":
            hidden_piers = view.hidden_piers if view else frozenset()
            if (excerpt := choose_excerpt(self._window, self._document.analysis, hidden_piers)) is None:
                return
            write = partial(write_pdf, excerpt=excerpt)
        ending = "" if name in ("xlsx", "pdf", "png") else f" {name}"
        if self._document.season_day:
            ending = f" {self._document.season_day.day}{ending}"
        if path := self._writer.ask_for_target(
            f"Export: {file_format.title}", file_format.title, file_format.suffix, ending
        ):
            self._writer.write("Exporting", path, lambda: write(project, path))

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
