"""What can be opened in the window: a schedule, pasted rows, a layout or a history."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from gateplanner.files.importing.history import read_history
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.pipeline import build_layout, build_project
from gateplanner.files.importing.questions import FlightsQuestion, ZoneQuestion
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.season import build_season
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.sheets.read import PathLike, pasted_inputs, read_inputs
from gateplanner.files.importing.sources.locate import DATA_SUFFIXES
from gateplanner.files.importing.tables.table import Tables
from gateplanner.files.project.project_file import PROJECT_SUFFIX
from gateplanner.files.project.season_file import SEASON_SUFFIX
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.project import Project
from gateplanner.model.schedule.movements import History
from gateplanner.model.words import counted
from gateplanner.season.season import Season
from gateplanner.ui.importing.day_flow import DayFlow, Destination
from gateplanner.ui.importing.flow import Build, ImportFlow
from gateplanner.ui.importing.purpose import LOADING_LAYOUT, OPENING, Purpose
from gateplanner.ui.importing.season_offer import AsSeason
from gateplanner.ui.importing.wording import in_window_words
from gateplanner.ui.widgets import show_error

_SUFFIXES = (PROJECT_SUFFIX, SEASON_SUFFIX, *DATA_SUFFIXES)
FILE_FILTER = f"Schedules, airports and projects (*{' *'.join(_SUFFIXES)});;All files (*)"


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
    assumed_day: date | None = None,
    purpose: Purpose = OPENING,
) -> Opened | None:
    """With a choice of days. None if it failed or was cancelled; the user has been told.

    `find_stored` gives the user's airport of a code, for a schedule that is not of the destination. `learn` is called,
    with the answers so far, if the user would rather learn from the files. `review` shows the report for a clean
    file too.
    """
    paths = list(paths)
    name = _names([*paths, *tables.values()])
    flow = DayFlow(parent, name, review, destination, find_stored, learn is not None, as_season, purpose)
    flow.options = replace(flow.options, assumed_day=assumed_day)
    build: Build[Project | Season] = _project if as_season is AsSeason.NEVER else _project_or_season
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
    flow = ImportFlow(parent, _names(paths))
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
    parent: QWidget | None, paths: Iterable[PathLike], assumed_day: date | None = None, purpose: Purpose = OPENING
) -> Project | None:
    """None if it failed or was cancelled; the user has been told."""
    paths = list(paths)
    flow = ImportFlow(parent, _names(paths), purpose=purpose)
    flow.options = replace(flow.options, assumed_day=assumed_day)
    return flow.run(lambda monitor: read_inputs(paths, monitor=monitor), _project, _turns_and_gates)


def open_pasted(parent: QWidget | None, text: str, airport: Airport | None = None) -> Project | None:
    if not text.strip():
        show_error(
            parent, "Nothing to paste", "The clipboard holds no rows. Copy them, with their header, and try again."
        )
        return None
    flow = ImportFlow(parent, "the pasted rows")
    return flow.run(lambda _: replace(pasted_inputs(text), airport=airport), _project, _turns_and_gates)


def open_layout(parent: QWidget | None, paths: Iterable[PathLike], base: Airport) -> Airport | None:
    """The airport of an airport file or a project; or `base` with the stands and walks of tables."""
    paths = list(paths)
    return ImportFlow(parent, _names(paths), purpose=LOADING_LAYOUT).run(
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
