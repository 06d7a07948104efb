"""Opening and recovering. Unsaved work is never dropped without asking."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from gateplanner.files import PROJECT_SUFFIX, load, read_airport
from gateplanner.files.backups import file_fingerprint
from gateplanner.files.importing.sheets.read import holds_only_maps
from gateplanner.files.project.season_file import SEASON_SUFFIX
from gateplanner.model.airport.airport import Airport
from gateplanner.model.case import Case
from gateplanner.model.editing import edits
from gateplanner.model.errors import InputError
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.samples import Sample, sample_path
from gateplanner.season.season import Season
from gateplanner.solver.construction import longest_idle
from gateplanner.ui.airport.arriving import destination_of, settled_at
from gateplanner.ui.airport.library import has_lasting_airport, is_airport_file, last_schedule, stored_airport
from gateplanner.ui.airport.saving import AirportSaver
from gateplanner.ui.commands.export_commands import ExportCommands
from gateplanner.ui.commands.file_writer import FileWriter
from gateplanner.ui.commands.map_commands import add_map_to_open_airport
from gateplanner.ui.commands.save_commands import SaveCommands
from gateplanner.ui.dialogs.text import show_text
from gateplanner.ui.importing import FILE_FILTER, Destination, open_files, open_layout, open_pasted
from gateplanner.ui.importing.season_offer import AsSeason
from gateplanner.ui.importing.wording import notes_text
from gateplanner.ui.state.autosave import Autosave, recoverable
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.open_file import OpenFileMark
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask, show_error

_FIRST_PLAN = "This schedule had no gates, so each turn took the gate idle longest."
_AS_FILED = "Turns stand at the gates that the file gives."


class FileCommands(QObject):
    recent_changed = Signal()
    map_shown = Signal()
    """A map was added, or is the point of what was opened: a sample with one, or an airport with no schedule."""
    optimise_suggested = Signal(str)
    """A schedule has opened whose plan is only a start. The text says so."""
    season_opened = Signal()
    learning_chosen = Signal(object, object)
    """The user would rather learn from these paths than open them; with the import's options so far."""

    def __init__(self, document: Document, window_settings: WindowSettings, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._window_settings = window_settings
        self._window = window
        self.airport_saver = AirportSaver(document, window_settings, window)
        self.airport_saver.written.connect(self.recent_changed)
        self.autosave = Autosave(document, self)
        self.autosave.failed.connect(document.refused)
        self.open_mark = OpenFileMark()
        self.writer = FileWriter(document, window_settings, window)
        self.exports = ExportCommands(document, window_settings, self.writer, window)
        self.saving = SaveCommands(document, self.writer, self.airport_saver, window)
        self.saving.saved.connect(self._follow_save)
        document.opened.connect(self._mark_open)

    def choose_files(self, title: str, suggested: Path | None = None) -> list[Path]:
        start = suggested or self._window_settings.folder
        names, _ = QFileDialog.getOpenFileNames(self._window, title, str(start), FILE_FILTER)
        return [Path(name) for name in names]

    def open(self, *, review: bool = False, elsewhere: bool = False) -> None:
        """`elsewhere` opens a schedule on its own, although an airport is open."""
        paths = self.choose_files("Open a schedule, with its other tables if any, an airport or a project")
        self._open(paths, {}, None if elsewhere else self._destination, review=review, elsewhere=elsewhere)

    def open_day(self) -> None:
        case = self._document.case
        title = f"Open a schedule to plan at {case.airport.code or 'this airport'}"
        paths = self.choose_files(title, last_schedule(self._window_settings))
        self._open(paths, {}, destination_of(case, insists=True))

    def open_season(self) -> None:
        paths = self.choose_files("Open a season: its schedule, with an airport or gates if any")
        self._open(paths, {}, self._destination, as_season=AsSeason.ALWAYS)

    def open_sample_day(self, path: Path) -> None:
        """It is not listed as recent, or files would next be saved among the program's own."""
        self._open([path], {}, destination_of(self._document.case, insists=True), remember=False)

    def open_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self._window, "Open a case folder", str(self._window_settings.folder)
        ):
            self.open_paths([Path(name)])

    def open_paths(self, paths: list[Path]) -> None:
        self._open(paths, {}, self._destination)

    @property
    def _destination(self) -> Destination | None:
        case = self._document.case
        return destination_of(case) if has_lasting_airport(case) else None

    def _open(
        self,
        paths: list[Path],
        tables: dict[str, Path],
        destination: Destination | None,
        *,
        review: bool = False,
        elsewhere: bool = False,
        remember: bool = True,
        as_season: AsSeason = AsSeason.OFFERED,
    ) -> None:
        if not (paths or tables):
            return
        is_own_file = len(paths) == 1 and paths[0].suffix.lower() in (PROJECT_SUFFIX, SEASON_SUFFIX)
        read = file_fingerprint(paths[0]) if is_own_file else ""  # first, since the questions that follow take time
        opened = open_files(
            self._window,
            paths,
            tables,
            destination,
            find_stored=None if elsewhere else partial(stored_airport, window_settings=self._window_settings),
            learn=partial(self.learning_chosen.emit, [*paths, *tables.values()]),
            review=review,
            as_season=as_season,
        )
        if opened is None:
            return
        content = opened.content
        own_suffix = SEASON_SUFFIX if isinstance(content, Season) else PROJECT_SUFFIX
        path = paths[0] if len(paths) == 1 and paths[0].suffix.lower() == own_suffix and not tables else None
        if opened.airport:
            shown = self._show_at(opened.airport, content)
        elif shown := self._may_replace_with(path):
            if isinstance(content, Season):
                self.show_season(content, path)
            else:
                self.show(content, path)
            self._document.fingerprint = read
        if shown:
            self.writer.sources = [*paths, *tables.values()]
        if shown and remember and not (paths and tables):
            self._remember([*paths, *tables.values()])

    def open_at_start(self, paths: list[Path], tables: dict[str, Path]) -> None:
        """Offer to recover unsaved work, then open what was named, unless the recovered work is its newer version."""
        self.offer_recovery()
        if tables or len(paths) != 1 or not self._document.is_saved_in(paths[0]):
            self._open(paths, tables, None)

    def _mark_open(self) -> None:
        document = self._document
        source = document.case.airport.source
        path = Path(source.path) if source and document.is_airport_alone else document.path
        if not self.open_mark.move_to(path) and path:
            document.notified.emit(
                f"{path.name} is also open in another window. Saving asks before replacing its work."
            )

    def _may_replace_with(self, project_path: Path | None) -> bool:
        """The open file is not offered for saving first, since that would outdate what was just read from it."""
        if self._document.modified and project_path and self._document.is_saved_in(project_path):
            question = f"Go back to {project_path.name} as it was saved, and lose the changes since?"
            return ask(self._window, "Open again", question, "Go back", "Cancel") == "Go back"
        return self.saving.may_discard()

    def _show_at(self, airport: Airport, project: Project | Season, *, modified: bool = False) -> bool:
        """The open airport goes along with its unsaved edits and standing aircraft. False if the user cancels."""
        document = self._document
        is_open = airport is document.case.airport
        before = document.scenario if is_open else _alone(airport)
        if not (is_open and document.is_airport_alone) and not self.saving.may_discard():
            return False
        if is_open and document.modified:
            modified |= document.is_airport_alone or airport != document.as_opened.case.airport
        if isinstance(project, Season):
            self.show_season(project, modified=modified)
            return True
        scenario, note = settled_at(before, project.scenario)
        self.show(project.with_scenario(scenario), modified=modified, blank=_is_blank(project), note=note)
        return True

    def open_dropped(self, paths: list[Path]) -> None:
        """Open dropped files. An airport, or files named as a layout's tables, go under the open schedule."""
        stems = {path.stem.lower() for path in paths}
        is_layout = stems & {"gates", "stands"} and stems <= {"gates", "stands", "distances", "walkways"}
        if holds_only_maps(paths):
            self.add_map(paths)
        elif len(paths) == 1 and is_airport_file(paths[0]) and self._document.case.turns:
            self._offer_airport(paths[0])
        elif self._document.is_open and is_layout:
            self._replace_terminal(paths)
        else:
            self.open_paths(paths)

    def add_map(self, paths: list[Path]) -> None:
        if not self._document.is_open:
            self.open_paths(paths)
        elif paths and add_map_to_open_airport(self._window, self._document, paths, self.open_paths):
            self.map_shown.emit()

    def _offer_airport(self, path: Path) -> None:
        question = f"Plan {self._document.project.name} with the stands and rules of {path.name}?"
        answer = ask(self._window, "Airport", question, "Use it for this plan", "Open it alone", "Cancel")
        if answer == "Open it alone":
            self.open_paths([path])
        elif answer != "Cancel":
            self._document.attempt(
                f"Use {path.name}", lambda scenario: edits.with_airport(scenario, read_airport(path))
            )
            self._remember([path])

    def open_sample(self, sample: Sample) -> None:
        if self.saving.may_discard():
            self.show(replace(load(sample_path(sample.name)), name=f"{sample.title} (generated sample)"))
            if self._document.case.airport.map:
                self.map_shown.emit()

    def paste(self) -> None:
        case = self._document.case
        airport = case.airport if has_lasting_airport(case) else None
        project = open_pasted(self._window, QApplication.clipboard().text(), airport)
        if project and airport:
            self._show_at(airport, project, modified=True)
        elif project and self.saving.may_discard():
            self.show(project, modified=True)

    def show(
        self, project: Project, path: Path | None = None, *, modified: bool = False, blank: bool = False, note: str = ""
    ) -> None:
        """A schedule that has no gates yet gets a first plan, so that there is something to look at and improve.

        `blank` says that it had none, although the aircraft that were carried over do.
        """
        blank = path is None and (blank or _is_blank(project))
        if blank:
            project = project.with_scenario(replace(project.scenario, plan=longest_idle(project.case, project.plan)))
        self._document.open(project, path, modified=modified)
        if project.case.airport.map and not project.case.turns:
            self.map_shown.emit()
        if blank or note:
            self.optimise_suggested.emit(f"{note} {_FIRST_PLAN if blank else _AS_FILED}".strip())

    def show_season(self, season: Season, path: Path | None = None, *, modified: bool = False) -> None:
        self._document.open_season(season, season.days[0], path, modified=modified)
        self.season_opened.emit()

    def show_airport(self, airport: Airport, *, modified: bool = False) -> None:
        self.show(Project((_alone(airport),), name=airport.title), modified=modified)

    def load_terminal(self) -> None:
        self._replace_terminal(self.choose_files("Open a layout: gates, with distances or walkways if any"))

    def _replace_terminal(self, paths: list[Path]) -> None:
        if paths and (airport := open_layout(self._window, paths, self._document.case.airport)):
            self._document.attempt("Load terminal layout", lambda scenario: edits.with_airport(scenario, airport))

    def show_notes(self) -> None:
        show_text(self._window, "Import notes", notes_text(self._document.project) or "Every row was read as it is.")

    def offer_recovery(self) -> None:
        for found in recoverable():
            name = found.original_path.name if found.original_path else found.name
            question = f"Unsaved changes to {name} were kept on {found.saved_at:%d %b at %H:%M}."
            answer = ask(self._window, "Recover unsaved work", question, "Recover", "Discard", "Ask next time")
            if answer == "Discard":
                found.discard()
            elif answer == "Recover":
                try:
                    work = found.load()
                    if isinstance(work, Season):
                        self.show_season(work, found.original_path, modified=True)
                    else:
                        self._document.open(work, found.original_path, modified=True)
                except InputError as error:
                    show_error(self._window, "Cannot recover", str(error))
                    continue
                self._document.fingerprint = found.original_fingerprint
                if self.autosave.flush():
                    found.discard()
                return

    def follow_update(self, paths: list[Path]) -> None:
        """These files are now the schedule's latest source, and so the first place to look for the next day."""
        self.writer.sources = [*self.writer.sources, *paths]
        self._remember(paths)

    def _follow_save(self, path: Path) -> None:
        self.open_mark.move_to(path)
        self._remember([path])

    def _remember(self, paths: list[Path]) -> None:
        airports = [path for path in paths if is_airport_file(path)]
        for path in airports:
            self._window_settings.remember_airport(path)
        if airports != paths:
            self._window_settings.remember(paths)
        self.recent_changed.emit()


def _alone(airport: Airport) -> Scenario:
    return Scenario(Case(airport=airport), Plan.empty(0))


def _is_blank(project: Project) -> bool:
    return len(project.plan) > 0 and bool((project.plan.gates == UNGATED).all())
