"""Saving the open project, season or airport. Nobody's work is replaced without asking."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gateplanner.files import PROJECT_SUFFIX
from gateplanner.files.atomic import write_atomic
from gateplanner.files.backups import backup_note, file_fingerprint
from gateplanner.files.project.project_file import ProjectEncoder
from gateplanner.files.project.season_file import SEASON_SUFFIX, SeasonEncoder
from gateplanner.ui.airport.saving import AirportSaver
from gateplanner.ui.commands.file_writer import FileWriter
from gateplanner.ui.dialogs.changed_file import REPLACE, SAVE_AS, ask_about_changed_file
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.widgets import ask


class SaveCommands(QObject):
    saved = Signal(object)
    """The path of the project or season."""

    def __init__(self, document: Document, writer: FileWriter, airport_saver: AirportSaver, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._writer = writer
        self._airport_saver = airport_saver
        self._window = window

    def may_discard(self) -> bool:
        """Offer to save unsaved changes. False if the user cancels, or the save fails."""
        if not self._document.is_open or not self._document.modified:
            return True
        question = f"Save the changes to {self._document.project.name}?"
        answer = ask(self._window, "Unsaved changes", question, "Save", "Discard changes", "Cancel")
        return self.save() if answer == "Save" else answer != "Cancel"

    def save(self) -> bool:
        if self._document.is_airport_alone:
            return self._airport_saver.save()
        return self.save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        if self._document.is_airport_alone:
            return self._airport_saver.save_as()
        noun, suffix = ("season", SEASON_SUFFIX) if self._document.season_day else ("project", PROJECT_SUFFIX)
        path = self._writer.ask_for_target(f"Save the {noun}", f"Gate Planner {noun}", suffix)
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        project = self._document.project
        season = self._document.season
        season_day = self._document.season_day
        snapshot = self._document.snapshot(Change.REVISION)
        there = file_fingerprint(path)
        is_other_work = there not in ("", self._document.fingerprint)
        if is_other_work and self._document.is_saved_in(path):
            answer = ask_about_changed_file(self._window, "Save", path)
            if answer != REPLACE:
                return answer == SAVE_AS and self.save_as()

        def save() -> list[str]:
            data = SeasonEncoder().encode(season) if season else ProjectEncoder().encode(project)
            backup = write_atomic(path, data, back_up=is_other_work)
            if self._document.is_saved_in(path):  # even if the user has cancelled too late
                self._document.fingerprint = file_fingerprint(path)
            return [backup_note(path, backup)] if backup else []

        if not self._writer.write_in_worker("Saving", path, save):
            return False
        if self._document.season_day is not season_day:  # more days were planned meanwhile, and more will follow
            self._document.path = path
            self._document.fingerprint = file_fingerprint(path)
        elif self._document.is_stale(snapshot):  # a search ended meanwhile
            return self.save_to(path)
        else:
            self._document.mark_saved(path)
        self.saved.emit(path)
        return True
