"""The open project, with its undo history, selection and overlays. Every edit goes through here."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from gateplanner.files.backups import file_fingerprint, is_same_file
from gateplanner.model.airport.airport import AirportSource
from gateplanner.model.arrays import Floats
from gateplanner.model.caching import ByIdentity
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import lost_tows_and_pins, with_case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring.score import Analysis, Score, analyse
from gateplanner.season.season import Season
from gateplanner.ui.state.season_day import SeasonDay
from gateplanner.ui.state.snapshot import Change, Snapshot

UNDO_STEPS = 500


@dataclass(frozen=True, eq=False)
class ReplayOverlay:
    """What really happened to each stay (in the order of `stays_of`), in clock minutes; NaN where unknown."""

    ready: Floats
    """When the aircraft wanted its gate."""
    docked: Floats
    left: Floats


@lru_cache(1)
def _analysis_of(scenario: ByIdentity[Scenario]) -> Analysis:
    """A scenario is scored before it is taken, and not again to show it."""
    return analyse(scenario.value.case, scenario.value.plan)


class _UndoStep(QUndoCommand):
    def __init__(self, name: str, show: Callable[[Project], None], before: Project, after: Project) -> None:
        super().__init__(name)
        self._show = show
        self._before = before
        self.after = after

    def redo(self) -> None:
        self._show(self.after)

    def undo(self) -> None:
        self._show(self._before)


class Document(QObject):
    opened = Signal()
    """Another project has replaced the old one; `case_changed` and `changed` come first."""
    case_changed = Signal()
    changed = Signal()
    """Anything that is saved has changed, by an edit, undo or redo."""
    modified_changed = Signal()
    selection_changed = Signal()
    overlay_changed = Signal()
    """`replay`, `preview` or `compared` has changed. Every edit clears them, and `risk_min` too."""
    risk_changed = Signal()
    reveal_requested = Signal(int, int)
    """A turn, and the column of the plan that is to be brought into view."""
    refused = Signal(str)
    """An edit could not be made; the text says why."""
    notified = Signal(str)
    """A short message for the user; an empty one withdraws the last."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(UNDO_STEPS)
        self.undo_stack.cleanChanged.connect(self._announce_modified)
        self._is_opening = False
        self.project = Project((Scenario(Case(), Plan.empty(0)),))
        self.path: Path | None = None
        """The project file, once there is one."""
        self.fingerprint = ""
        """Of that file as it was read or last saved, to notice when someone else has saved it since."""
        self.is_open = False
        self.season_day: SeasonDay | None = None
        """Where the project is one day of a season. `path` and `modified` are then the season's."""
        self.revision = 0
        """Rises with every edit, undo and redo."""
        self.analysis: Analysis = analyse(self.case, self.plan)
        self.as_opened: Scenario = self.scenario
        self.opened_score: Score = self.analysis.score
        self.selection: tuple[int, ...] = ()
        self.column = ARRIVAL
        """Which part of a split turn is meant."""
        self.risk_min: Floats | None = None
        self.replay: ReplayOverlay | None = None
        self.preview: Analysis | None = None
        """A plan that is shown in place of the current one until it is adopted or dropped."""
        self.compared: frozenset[str] | None = None
        """Ids of the turns that another scenario puts elsewhere."""

    @property
    def scenario(self) -> Scenario:
        return self.project.scenario

    @property
    def case(self) -> Case:
        return self.project.case

    @property
    def plan(self) -> Plan:
        return self.project.plan

    @property
    def season(self) -> Season | None:
        """With the edits of the open day."""
        return self.season_day.season_with(self.scenario) if self.season_day else None

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def is_airport_alone(self) -> bool:
        """No schedule has been opened at it, and it is no project: saving writes the airport file."""
        has_turns = any(scenario.case.turns for scenario in (self.as_opened, *self.project.scenarios))
        return self.is_open and self.path is None and not has_turns and self.season_day is None

    @property
    def shown(self) -> Analysis:
        return self.preview or self.analysis

    @property
    def focus_stay(self) -> int | None:
        """The stay that was selected last."""
        return int(self.analysis.stays.index[self.selection[-1], self.column]) if self.selection else None

    def is_saved_in(self, path: Path) -> bool:
        return self.path is not None and is_same_file(self.path, path)

    def snapshot(self, depends_on: Change) -> Snapshot:
        """The current scenario, for work whose result is made stale by the changes in `depends_on`."""
        return Snapshot(self.scenario, self.revision, depends_on)

    def changes_since(self, snapshot: Snapshot) -> Change:
        return snapshot.changes(self.scenario, self.revision)

    def is_stale(self, snapshot: Snapshot) -> bool:
        return bool(self.changes_since(snapshot) & snapshot.depends_on)

    def open(self, project: Project, path: Path | None = None, *, modified: bool = False) -> None:
        self.season_day = None
        self._open(project, path, modified)

    def open_season(self, season: Season, day: date, path: Path | None = None, *, modified: bool = False) -> None:
        self.season_day = SeasonDay(season, day)
        self._open(self.season_day.project, path, modified)

    def _open(self, project: Project, path: Path | None, modified: bool) -> None:
        self.selection = ()
        if path != self.path:
            self.fingerprint = file_fingerprint(path) if path else ""
        self.path = path
        self.is_open = True
        self.as_opened = project.scenario
        self.opened_score = _analysis_of(ByIdentity(project.scenario)).score
        self._is_opening = True
        self.undo_stack.clear()
        if modified:
            self.undo_stack.resetClean()
        self._is_opening = False
        self._show(project)
        self.opened.emit()
        self.modified_changed.emit()

    def _announce_modified(self) -> None:
        """Clearing the undo steps makes the document clean for a moment, which must not cost it its autosave."""
        if not self._is_opening:
            self.modified_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.fingerprint = file_fingerprint(path)
        self.undo_stack.setClean()
        self.modified_changed.emit()

    def mark_airport_saved(self, source: AirportSource) -> None:
        """The airport is now a copy of that file. That is no undo step, but a project file has yet to record it."""
        project = self.project.with_scenario(replace(self.scenario, case=self.case.with_airport(source=source)))
        last_step = self.undo_stack.command(self.undo_stack.index() - 1)
        if isinstance(last_step, _UndoStep):
            last_step.after = project
        self._show(project)
        if self.is_airport_alone:
            self.undo_stack.setClean()
        elif self.path:
            self.undo_stack.resetClean()
        self.modified_changed.emit()

    def commit(self, name: str, project: Project) -> None:
        """Make one named undo step."""
        _analysis_of(ByIdentity(project.scenario))  # what cannot be scored must not reach the history
        self.undo_stack.push(_UndoStep(name, self._show, self.project, project))

    def edit(self, name: str, *, case: Case | None = None, plan: Plan | None = None) -> None:
        """One undo step on the current scenario. For a case with other turns or gates, see `model.editing`."""
        edited = replace(self.scenario, case=case or self.case, plan=self.plan if plan is None else plan)
        self.attempt(name, lambda _: edited)

    def attempt(self, name: str, change: Callable[[Scenario], Scenario]) -> bool:
        """One undo step, unless `change` changes nothing or refuses its input. False if it refused."""
        try:
            edited = change(self.scenario)
            if edited != self.scenario:
                lost = lost_tows_and_pins(self.scenario, edited) if edited.case is not self.case else []
                self.commit(name, self.project.with_scenario(edited))
                if lost:
                    more = f" Tows or pins were lost on {len(lost)} turns in all." if len(lost) > 1 else ""
                    self.notified.emit(f"{' '.join(lost[0])}.{more}")
        except InputError as error:
            self.refused.emit(str(error))
            return False
        return True

    def select(self, turns: Iterable[int], column: int = ARRIVAL) -> None:
        selection = tuple(dict.fromkeys(map(int, turns)))
        if (selection, column) != (self.selection, self.column):
            self.selection = selection
            self.column = column
            self.selection_changed.emit()

    def reveal(self, turn: int, column: int = ARRIVAL) -> None:
        """Select a turn and bring its bar into view."""
        self.select([turn], column)
        self.reveal_requested.emit(int(turn), int(column))

    def set_risk(self, wait_min: Floats | None) -> None:
        """Each turn's mean simulated wait; the Gantt marks the riskiest. Any edit clears it."""
        self.risk_min = None if wait_min is None else np.asarray(wait_min, float)
        self.risk_changed.emit()

    def set_replay(self, replay: ReplayOverlay | None) -> None:
        """Actual times, drawn on the Gantt against the schedule. Any edit clears it."""
        self.replay = replay
        self.overlay_changed.emit()

    def set_preview(self, plan: Plan | None) -> None:
        if plan is not None or self.preview:
            self.preview = None if plan is None else analyse(self.case, plan)
            self.overlay_changed.emit()

    def set_compared(self, turn_ids: frozenset[str] | None) -> None:
        self.compared = turn_ids
        self.overlay_changed.emit()

    def _opened_under_these_settings(self) -> Score:
        """The score of the plan as opened, rescored so that a change of settings does not show as an improvement."""
        opened = self.as_opened
        if opened.case.settings != self.case.settings:
            opened = with_case(opened, opened.case.with_airport(settings=self.case.settings))
        return analyse(opened.case, opened.plan).score

    def _show(self, project: Project) -> None:
        old_case = self.case
        self.project = project
        self.revision += 1
        self.analysis = _analysis_of(ByIdentity(project.scenario))
        self.risk_min = None
        self.replay = None
        self.preview = None
        self.compared = None
        if self.case is not old_case:
            ids = (old_case.turns[turn].id for turn in self.selection)
            self.selection = tuple(self.case.index[name] for name in ids if name in self.case.index)
            if self.case.settings != old_case.settings:
                self.opened_score = self._opened_under_these_settings()
            self.case_changed.emit()
        self.changed.emit()
        self.overlay_changed.emit()
        self.selection_changed.emit()
