"""Opening, saving, exporting and recovering. Unsaved work is never dropped without asking."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QObject, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from gateplanner.files import PROJECT_SUFFIX, load, save_project, write_case
from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.files.importing.sheets.read import holds_only_maps
from gateplanner.model.editing import edits
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.plan import UNGATED
from gateplanner.model.project import Project
from gateplanner.samples import Sample, sample_path
from gateplanner.solver.construction import longest_idle
from gateplanner.ui.commands.map_commands import add_map_to_open_airport
from gateplanner.ui.dialogs.text import show_text
from gateplanner.ui.importing import FILE_FILTER, open_layout, open_pasted, open_paths
from gateplanner.ui.importing.waiting import wait_for
from gateplanner.ui.importing.wording import notes_text
from gateplanner.ui.state.autosave import Autosave, recoverable
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask, show_error


class FileCommands(QObject):
    recent_changed = Signal()
    map_shown = Signal()
    """A map was added, or an airport with a map and no schedule was opened."""
    first_plan_made = Signal()

    def __init__(self, document: Document, window_settings: WindowSettings, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._window_settings = window_settings
        self._window = window
        self.autosave = Autosave(document, self)
        self.autosave.failed.connect(document.refused)

    def may_discard(self) -> bool:
        """Offer to save unsaved changes. False if the user cancels, or the save fails."""
        if not self._document.is_open or not self._document.modified:
            return True
        question = f"Save the changes to {self._document.project.name}?"
        answer = ask(self._window, "Unsaved changes", question, "Save", "Discard changes", "Cancel")
        return self.save() if answer == "Save" else answer != "Cancel"

    def choose_files(self, title: str) -> list[Path]:
        names, _ = QFileDialog.getOpenFileNames(self._window, title, str(self._window_settings.folder), FILE_FILTER)
        return [Path(name) for name in names]

    def open(self, *, review: bool = False) -> None:
        self.open_paths(self.choose_files("Open a schedule, with its other tables if any, or a project"), review=review)

    def open_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self._window, "Open a case folder", str(self._window_settings.folder)
        ):
            self.open_paths([Path(name)])

    def open_paths(self, paths: list[Path], *, review: bool = False, **tables: Path) -> None:
        """`tables` are the `schedule` and `gates` that the command line names."""
        if not (paths or tables) or not (project := open_paths(self._window, paths, review=review, **tables)):
            return
        is_project = len(paths) == 1 and paths[0].suffix.lower() == PROJECT_SUFFIX and not tables
        if self._document.modified and is_project and self._is_open(paths[0]):  # saving would outdate what was read
            question = f"Go back to {paths[0].name} as it was saved, and lose the changes since?"
            if ask(self._window, "Open again", question, "Go back", "Cancel") != "Go back":
                return
        elif not self.may_discard():
            return
        self.show(project, paths[0] if is_project else None)
        if not (paths and tables):
            self._remember([*paths, *tables.values()])

    def open_dropped(self, paths: list[Path]) -> None:
        """Open dropped files. If they are named as a layout's tables, they replace the open case's terminal."""
        if paths and holds_only_maps(paths):
            self.add_map(paths)
            return
        stems = {path.stem.lower() for path in paths}
        if (
            self._document.is_open
            and stems & {"gates", "stands"}
            and stems <= {"gates", "stands", "distances", "walkways"}
        ):
            self._replace_terminal(paths)
        else:
            self.open_paths(paths)

    def add_map(self, paths: list[Path]) -> None:
        if not self._document.is_open:
            self.open_paths(paths)
        elif paths and add_map_to_open_airport(self._window, self._document, paths, self.open_paths):
            self.map_shown.emit()

    def _is_open(self, path: Path) -> bool:
        return self._document.path is not None and self._document.path.resolve() == path.resolve()

    def open_sample(self, sample: Sample) -> None:
        if self.may_discard():
            self.show(replace(load(sample_path(sample.name)), name=f"{sample.title} (generated sample)"))

    def paste(self) -> None:
        if (project := open_pasted(self._window, QApplication.clipboard().text())) and self.may_discard():
            self.show(project, modified=True)

    def show(self, project: Project, path: Path | None = None, *, modified: bool = False) -> None:
        """A schedule that has no gates yet gets a first plan, so that there is something to look at and improve."""
        blank = path is None and len(project.plan) > 0 and (project.plan.gates == UNGATED).all()
        if blank:
            project = project.with_scenario(replace(project.scenario, plan=longest_idle(project.case, project.plan)))
        self._document.open(project, path, modified=modified)
        if project.case.airport.map and not project.case.turns:
            self.map_shown.emit()
        if blank:
            self.first_plan_made.emit()

    def load_terminal(self) -> None:
        self._replace_terminal(self.choose_files("Open a layout: gates, with distances or walkways if any"))

    def _replace_terminal(self, paths: list[Path]) -> None:
        if paths and (airport := open_layout(self._window, paths, self._document.case.airport)):
            self._document.attempt("Load terminal layout", lambda scenario: edits.with_airport(scenario, airport))

    def show_notes(self) -> None:
        show_text(self._window, "Import notes", notes_text(self._document.project) or "Every row was read as it is.")

    def save(self) -> bool:
        return self.save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = self._choose_target("Save the project", "Gate Planner project", PROJECT_SUFFIX)
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        project = self._document.project
        snapshot = self._document.snapshot(Change.REVISION)
        if not self._write("Saving", path, lambda: save_project(project, path)):
            return False
        if self._document.is_stale(snapshot):  # a search ended meanwhile
            return self.save_to(path)
        self._document.mark_saved(path)
        self._remember([path])
        return True

    def export(self, name: str) -> None:
        file_format = FORMATS[name]
        project = self._document.project
        ending = "" if name in ("xlsx", "pdf", "png") else f" {name}"
        if path := self._choose_target(f"Export: {file_format.title}", file_format.title, file_format.suffix, ending):
            self._write("Exporting", path, lambda: file_format.write(project, path))

    def export_case(self) -> None:
        name = QFileDialog.getExistingDirectory(
            self._window, "Choose a folder for the tables", str(self._window_settings.folder)
        )
        if not name:
            return
        folder = Path(name)
        project = self._document.project
        question = f"{folder} already holds a case. Replace its tables?"
        if (
            not (folder / "schedule.csv").exists()
            or ask(self._window, "Export", question, "Replace", "Cancel") == "Replace"
        ):
            self._write("Exporting", folder, lambda: write_case(project, folder))

    def export_view(self, view: QWidget) -> None:
        if path := self._choose_target("Export a picture of the view", "PNG picture", ".png", " view"):
            buffer = QBuffer()
            view.grab().save(buffer, "PNG")
            data = bytes(buffer.data().data())
            self._write("Exporting", path, lambda: write_atomic(path, data))

    def offer_recovery(self) -> None:
        for found in recoverable():
            name = found.original_path.name if found.original_path else found.name
            question = f"Unsaved changes to {name} were kept on {found.saved_at:%d %b at %H:%M}."
            answer = ask(self._window, "Recover unsaved work", question, "Recover", "Discard", "Ask next time")
            if answer == "Discard":
                found.discard()
            elif answer == "Recover":
                try:
                    self._document.open(found.load(), found.original_path, modified=True)
                except InputError as error:
                    show_error(self._window, "Cannot recover", str(error))
                    continue
                if self.autosave.flush():
                    found.discard()
                return

    def _choose_target(self, title: str, kind: str, suffix: str, ending: str = "") -> Path | None:
        document = self._document
        stem = document.path.stem if document.path else re.sub(r'[\\/:*?"<>|\n]', " ", document.project.name)
        dialog = QFileDialog(self._window, title, str(self._window_settings.folder), f"{kind} (*{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix[1:])
        dialog.selectFile(f"{stem}{ending}{suffix}")
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if path and path.suffix.lower() != suffix:  # "plan 15.05" has an ending, as far as the dialog can tell
            path = path.with_name(path.name + suffix)
            if (
                path.exists()
                and ask(self._window, title, f"{path.name} exists. Replace it?", "Replace", "Cancel") != "Replace"
            ):
                return None
        return path

    def _write(self, doing: str, path: Path, write: Callable[[], object]) -> bool:
        """Write in a worker, and report the outcome. False if it failed or was cancelled."""
        try:
            wait_for(self._window, doing, path.name, lambda _: write())
        except Cancelled:
            return False
        except InputError as error:
            show_error(self._window, f"{doing} failed", str(error))
            return False
        self._window_settings.set("folder", str(path.parent))
        self._document.notified.emit(f"Wrote {path}")
        return True

    def _remember(self, paths: list[Path]) -> None:
        self._window_settings.remember(paths)
        self.recent_changed.emit()
