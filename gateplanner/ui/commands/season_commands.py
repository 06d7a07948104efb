"""Going between a season's calendar and its days, and exporting it."""

from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from gateplanner.files.exporting.season import SEASON_EXPORTS, SeasonExport, write_season_exports
from gateplanner.model.errors import InputError
from gateplanner.model.words import joined
from gateplanner.season.review import Review, review_season
from gateplanner.season.season import Season
from gateplanner.ui.background.solver_loader import SolverLoader
from gateplanner.ui.commands.file_commands import FileCommands
from gateplanner.ui.season.planner import SeasonPlanner, SeasonReviewer
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask, show_error


class SeasonCommands(QObject):
    view_changed = Signal()
    """`shows_calendar` has changed, or another day is open."""

    def __init__(
        self,
        document: Document,
        window_settings: WindowSettings,
        solver_loader: SolverLoader,
        file_commands: FileCommands,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document = document
        self._window_settings = window_settings
        self._file_commands = file_commands
        self._window = window
        self.planner = SeasonPlanner(document, solver_loader, self)
        self.reviewer = SeasonReviewer(document, self)
        self.shows_calendar = False
        document.changed.connect(self._follow_document)
        document.reveal_requested.connect(lambda: self.show_day())
        file_commands.season_opened.connect(self._begin)

    def show_calendar(self) -> None:
        self._document.select([])
        self._set_view(calendar=True)

    def show_day(self, day: date | None = None) -> None:
        """That day, or the one that is open. It keeps its undo steps until another is opened."""
        document = self._document
        open_day = document.season_day
        if day and open_day and day != open_day.day:
            if self.planner.worker.running:
                self.planner.said.emit("Stop, or wait, to open a day.", "note")
                return
            assert document.season
            document.open_season(document.season, day, document.path, modified=document.modified)
        if self.shows_calendar or day:
            self._set_view(calendar=False)

    def step(self, days: int) -> None:
        open_day = self._document.season_day
        if open_day and (day := open_day.day + timedelta(days)) in open_day.as_opened.days:
            self.show_day(day)

    def plan(self) -> None:
        self.show_calendar()
        self.planner.start()

    def make_season(self) -> None:
        """The open schedule becomes a season. Its project file, if any, stays as it is."""
        document = self._document
        has_other_scenarios = len(document.project.scenarios) > 1
        if has_other_scenarios and not self._file_commands.saving.may_discard():
            return
        try:
            season = Season.of(document.scenario, document.project.name, document.project.notes)
        except InputError as error:
            show_error(self._window, "No season", str(error))
            return
        self._file_commands.show_season(season, modified=document.modified)

    def export(self, export: SeasonExport) -> None:
        name = Path(export.file_name)
        ending = "" if name.suffix == ".pdf" else f" {name.stem}"
        if path := self._file_commands.writer.ask_for_target(
            f"Export: {export.title}", export.title, name.suffix, ending
        ):
            self._write(export.write, path)

    def export_all(self) -> None:
        title = "Choose a folder for the plan, the tables and the report"
        name = QFileDialog.getExistingDirectory(self._window, title, str(self._window_settings.folder))
        if not name:
            return
        folder = Path(name)
        there = [export.file_name for export in SEASON_EXPORTS if (folder / export.file_name).exists()]
        question = f"{folder} already holds {joined(there)}. Replace?"
        if not there or ask(self._window, "Export", question, "Replace", "Cancel") == "Replace":
            self._write(write_season_exports, folder)

    def shutdown(self) -> None:
        self.planner.worker.shutdown()
        self.reviewer.worker.shutdown()

    def _write(self, write: Callable[[Review, Path], object], path: Path) -> None:
        season = self._document.season
        earlier = self.reviewer.review
        assert season
        self._file_commands.writer.write("Exporting", path, lambda: write(review_season(season, earlier), path))

    def _begin(self) -> None:
        self.reviewer.forget()
        self.planner.said.emit("", "note")
        self.show_calendar()

    def _follow_document(self) -> None:
        """An edit is made in sight: a command that changes the open day brings that day into view."""
        if self.planner.is_delivering:
            self.reviewer.refresh()
        elif self.shows_calendar:
            self._set_view(calendar=False)
        if self._document.season_day is None and (self.reviewer.review or self.reviewer.worker.running):
            self.reviewer.forget()

    def _set_view(self, *, calendar: bool) -> None:
        self.shows_calendar = calendar
        self.reviewer.wanted = calendar
        self.reviewer.refresh()
        self.view_changed.emit()
