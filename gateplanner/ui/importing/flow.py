"""One import from start to finish: read once, then ask and try again until it can open."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from gateplanner.files.importing.history import read_history
from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.pipeline import build_layout, build_project
from gateplanner.files.importing.questions import ChoiceQuestion, FlightsQuestion, ZoneQuestion
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.season import build_season
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.sheets.read import PathLike, pasted_inputs, read_inputs
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.sources.locate import DATA_SUFFIXES
from gateplanner.files.importing.tables.remembered import recall, remember
from gateplanner.files.importing.tables.table import ColumnsQuestion, Tables
from gateplanner.files.importing.vocabulary.fields import GATES, SCHEDULE
from gateplanner.files.project.project_file import PROJECT_SUFFIX
from gateplanner.files.project.season_file import SEASON_SUFFIX
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code, find_airport
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.project import Project
from gateplanner.model.schedule.movements import History
from gateplanner.model.words import counted
from gateplanner.season.season import Season
from gateplanner.ui.dialogs.text import show_text
from gateplanner.ui.importing.choices import ChoiceDialog, ZoneDialog
from gateplanner.ui.importing.columns import ColumnsDialog
from gateplanner.ui.importing.days import DaysDialog, Survey, survey_of
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.report import ReportDialog
from gateplanner.ui.importing.season_offer import AsSeason
from gateplanner.ui.importing.step import Step, without_folders
from gateplanner.ui.importing.waiting import wait_for
from gateplanner.ui.importing.wording import error_text, in_window_words
from gateplanner.ui.widgets import show_error

T = TypeVar("T")
_Build = Callable[[Inputs, ImportOptions, Monitor], tuple[T, ImportReport, Tables]]
_SUFFIXES = (PROJECT_SUFFIX, SEASON_SUFFIX, *DATA_SUFFIXES)
FILE_FILTER = f"Schedules, airports and projects (*{' *'.join(_SUFFIXES)});;All files (*)"

_FEWEST_DAYS_TO_CHOOSE = 3
"""A shorter schedule opens whole, unless it is opened at an airport."""


@dataclass(frozen=True)
class Destination:
    """The open airport, for a schedule that brings no layout of its own and is not of another airport."""

    airport: Airport
    day: date | None = None
    """The day to suggest from a file of many."""
    insists: bool = False
    """Whether a schedule of another airport is refused, rather than opened on its own."""


@dataclass(frozen=True)
class Opened:
    content: Project | Season
    airport: Airport | None
    """The airport that a schedule without a layout of its own was opened at."""


def open_files(
    parent: QWidget | None,
    paths: Iterable[PathLike],
    tables: dict[str, Path],
    destination: Destination | None,
    *,
    find_stored: Callable[[str], Airport | None] | None = None,
    learn: Callable[[ImportOptions], object] | None = None,
    review: bool = False,
    as_season: AsSeason = AsSeason.NEVER,
) -> Opened | None:
    """Like `open_paths`, with a choice of days.

    `find_stored` gives the user's airport of a code, for a schedule that is not of the destination. `learn` is called,
    with the answers so far, if the user would rather learn from the files.
    """
    paths = list(paths)
    name = _names([*paths, *tables.values()])
    flow = _DayFlow(parent, name, review, destination, find_stored, learn is not None, as_season)
    build: _Build[Project | Season] = _project if as_season is AsSeason.NEVER else _project_or_season
    content = flow.run(lambda monitor: read_inputs(paths, tables, monitor=monitor), build, _turns_and_gates)
    if learn and flow.learns:
        learn(flow.options)
    if content is None:
        return None
    return Opened(content if flow.airport else _with_code(content, flow.code), flow.airport)


def _with_code(content: Project | Season, code: str) -> Project | Season:
    """Unless its airport has one."""
    if isinstance(content, Season):
        return replace(content, airport=replace(content.airport, code=content.airport.code or code))
    if content.case.airport.code or not code:
        return content
    return content.with_scenario(replace(content.scenario, case=content.case.with_airport(code=code)))


def open_history(
    parent: QWidget | None, paths: Iterable[PathLike], options: ImportOptions | None, zone: str = ""
) -> tuple[History, list[str]] | None:
    """A history to learn from, and the notes on its rows. `zone` serves if the files need one and have none."""
    paths = list(paths)
    flow = _Flow(parent, _names(paths))
    flow.options = options or flow.options

    def read(chosen: ImportOptions, monitor: Monitor) -> tuple[History, list[str]]:
        notes: list[str] = []
        common: dict[str, Any] = {"for_learning": True, "warn": notes.append, "wording": in_window_words}
        try:
            return read_history(paths, monitor=monitor, **common, **vars(chosen)), notes
        except ZoneQuestion:
            if not zone or chosen.zone:
                raise
            return read(replace(chosen, zone=zone), monitor)
        except FlightsQuestion:
            raise InputError("BTS and SSIM files have no gates. Give past flights with the gates they used.") from None

    return flow.guarded("Cannot learn", lambda: flow.answered("Reading", read))


def _names(paths: Iterable[PathLike]) -> str:
    return listed((Path(path).name for path in paths), 3)


def open_paths(
    parent: QWidget | None,
    paths: Iterable[PathLike],
    *,
    schedule: PathLike | None = None,
    gates: PathLike | None = None,
    review: bool = False,
) -> Project | None:
    """None if it failed or was cancelled; the user has been told. `review` shows the report for a clean file too."""
    paths = list(paths)
    tables = {kind: file for kind, file in ((SCHEDULE, schedule), (GATES, gates)) if file}
    flow = _Flow(parent, _names([*paths, *tables.values()]), review)
    return flow.run(lambda monitor: read_inputs(paths, tables, monitor=monitor), _project, _turns_and_gates)


def open_pasted(parent: QWidget | None, text: str, airport: Airport | None = None) -> Project | None:
    if not text.strip():
        show_error(
            parent, "Nothing to paste", "The clipboard holds no rows. Copy them, with their header, and try again."
        )
        return None
    flow = _Flow(parent, "the pasted rows")
    return flow.run(lambda _: replace(pasted_inputs(text), airport=airport), _project, _turns_and_gates)


def open_layout(parent: QWidget | None, paths: Iterable[PathLike], base: Airport) -> Airport | None:
    """The airport of an airport file or a project; or `base` with the stands and walks of tables."""
    paths = list(paths)
    return _Flow(parent, _names(paths)).run(
        lambda monitor: read_inputs(paths, monitor=monitor),
        lambda inputs, options, _: build_layout(inputs, options, base),
        lambda airport: (counted(len(airport.terminal.gates), "gate"), len(airport.terminal.gates)),
    )


def _project(inputs: Inputs, options: ImportOptions, monitor: Monitor) -> tuple[Project, ImportReport, Tables]:
    imported = build_project(inputs, options, monitor, in_window_words)
    return imported.project, imported.report, imported.tables


def _project_or_season(
    inputs: Inputs, options: ImportOptions, monitor: Monitor
) -> tuple[Project | Season, ImportReport, Tables]:
    if not (options.season or inputs.season):
        return _project(inputs, options, monitor)
    imported = build_season(inputs, options, monitor, in_window_words)
    return imported.season, imported.report, imported.tables


def _turns_and_gates(content: Project | Season) -> tuple[str, int]:
    whole = content.case if isinstance(content, Project) else content
    return counted(len(whole.turns), "turn"), len(whole.airport.terminal.gates)


class _Flow:
    def __init__(self, parent: QWidget | None, name: str, review: bool = False) -> None:
        self._parent = parent
        self._name = name
        self._review = review
        self.options = ImportOptions(ask=True, skip_bad_rows=True, add_gates=True)
        self._to_remember: dict[Sheet, ColumnMapping | None] = {}

    def run(
        self, read: Callable[[Monitor], Inputs], build: _Build[T], about: Callable[[T], tuple[str, int]]
    ) -> T | None:
        """`about` gives a result's size in words, and its number of gates."""
        return self.guarded(
            "Cannot open", lambda: self._reviewed(wait_for(self._parent, "Reading", self._name, read), build, about)
        )

    def guarded(self, failure: str, work: Callable[[], T]) -> T | None:
        """Tells the user of an error, under the title `failure`; or else remembers the columns that they chose."""
        try:
            result = work()
        except Cancelled:
            return None
        except InputError as error:
            show_error(self._parent, failure, without_folders(error_text(error)))
            return None
        try:
            for sheet, mapping in self._to_remember.items():
                if mapping:
                    remember(sheet, mapping)
        except InputError as error:
            show_error(self._parent, "The columns were not remembered", str(error))
        return result

    def _reviewed(self, inputs: Inputs, build: _Build[T], about: Callable[[T], tuple[str, int]]) -> T:
        while True:
            result, report, tables = self.answered("Importing", partial(build, inputs))
            if inputs.mended and not report.ledgers:
                show_text(self._parent, "The plan was mended", "\n".join(inputs.mended))
            if not report.ledgers or (report.clean and not self._review):
                return result
            size, gates = about(result)
            read = [table for some in tables.values() for table in some]
            dialog = ReportDialog(self._parent, f"{size} from {self._name}", report, read, gates)
            changes = self._ask(dialog)
            if table := dialog.remap:
                try:
                    self._map(table.sheet, table.kind, table.mapping)
                except Cancelled:
                    continue  # back to the report
            else:
                self.options = replace(self.options, **changes)
                return self.answered("Importing", partial(build, inputs))[0] if changes else result

    def answered(self, doing: str, work: Callable[[ImportOptions, Monitor], T]) -> T:
        """Runs the work again after each question that it raises."""
        while True:
            try:
                return wait_for(self._parent, doing, self._name, partial(work, self.options))
            except ColumnsQuestion as question:
                mapping = self.options.mappings.get(question.sheet.name) or recall(question.sheet)
                self._map(question.sheet, question.kind, mapping)
            except ChoiceQuestion as question:
                self.options = replace(self.options, **self._ask(ChoiceDialog(self._parent, question)))
            except ZoneQuestion as question:
                self.options = replace(self.options, **self._ask(ZoneDialog(self._parent, question)))
            except FlightsQuestion as question:
                if not question.catalogue:
                    raise
                self.options = replace(self.options, **self._ask(self._flights_dialog(question)))

    def _flights_dialog(self, question: FlightsQuestion) -> FlightsDialog:
        return FlightsDialog(self._parent, question)

    def _map(self, sheet: Sheet, kind: str, mapping: ColumnMapping | None) -> None:
        dialog = ColumnsDialog(self._parent, sheet, kind, self.options, mapping)
        self.options = replace(self.options, **self._ask(dialog))
        self._to_remember[sheet] = dialog.mapping() if dialog.remember.isChecked() else None

    @staticmethod
    def _ask(dialog: Step) -> dict[str, Any]:
        answer = dialog.ask()
        if answer is None:
            raise Cancelled
        return answer


class _DayFlow(_Flow):
    """Looks at the schedule first, to settle which airport it opens at and which of its days."""

    def __init__(
        self,
        parent: QWidget | None,
        name: str,
        review: bool,
        destination: Destination | None,
        find_stored: Callable[[str], Airport | None] | None,
        offers_learning: bool,
        as_season: AsSeason,
    ) -> None:
        super().__init__(parent, name, review)
        self._destination = destination
        self._find_stored = find_stored
        self._offers_learning = offers_learning
        self._offers_season = as_season is not AsSeason.NEVER
        self.options = replace(self.options, season=as_season is AsSeason.ALWAYS)
        self.airport: Airport | None = None
        self.code = ""
        """The airport that the routes of a schedule without a layout show."""
        self.learns = False

    def _reviewed(self, inputs: Inputs, build: _Build[T], about: Callable[[T], tuple[str, int]]) -> T:
        destination = None if inputs.project or inputs.airport or inputs.season else self._destination
        if inputs.maps and destination and not (destination.insists and (inputs.books or inputs.networks)):
            destination = None  # a map is a layout of its own
        survey = Survey()
        if inputs.books and not (inputs.networks or inputs.project or inputs.season):
            zone = (destination.airport if destination else inputs.base_airport()).clock.zone
            survey = self.answered("Reading", partial(survey_of, inputs, zone=zone))
        if destination and self._belongs_at(destination, survey):
            self.airport = destination.airport
        elif survey.movements and not survey.has_layout:
            self.airport = inputs.airport or (self._find_stored(survey.airport) if self._find_stored else None)
        self.code = "" if survey.has_layout else survey.airport
        inputs = replace(inputs, airport=self.airport or inputs.airport)
        is_case_folder = any(book.found and book.kind for book in inputs.books)
        if not (is_case_folder or self.options.season) and len(survey.days) >= (
            2 if inputs.airport else _FEWEST_DAYS_TO_CHOOSE
        ):
            self._choose_days(survey, inputs.airport)
        return super()._reviewed(inputs, build, about)

    def _belongs_at(self, destination: Destination, survey: Survey) -> bool:
        """Its routes tell, or else whether it shares its gates with the airport."""
        code = destination.airport.code
        is_elsewhere = bool(code and survey.airport and airport_code(code) != survey.airport)
        if destination.insists:
            if is_elsewhere and find_airport(code):
                raise InputError(
                    f"{self._name} has the flights of {survey.airport}, and the open airport is {code}. Choose a "
                    f"schedule of {code}, or use File > Open."
                )
            return True
        if not (code and survey.airport):
            own_gates = {*map(name_key, destination.airport.terminal.names)}
            is_elsewhere = 2 * len(survey.gates & own_gates) < min(len(survey.gates), len(own_gates))
        return not (is_elsewhere or survey.has_layout)

    def _choose_days(self, survey: Survey, airport: Airport | None) -> None:
        learning = ""
        if survey.gates and self._offers_learning:
            learning = "again" if airport and airport.named_rules else "first"
        wanted = self._destination.day if self._destination else None
        dialog = DaysDialog(
            self._parent, self._name, survey, wanted, learning=learning, offers_season=self._offers_season
        )
        self.options = replace(self.options, **self._ask(dialog))
        if dialog.learns:
            self.learns = True
            raise Cancelled

    def _flights_dialog(self, question: FlightsQuestion) -> FlightsDialog:
        dialog = super()._flights_dialog(question)
        if self._offers_season:
            dialog.offer_season(insists=self.options.season)
        if self._destination and self.airport:
            dialog.suggest(airport_code(self._destination.airport.code), self._destination.day)
        return dialog
