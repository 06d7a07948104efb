"""Planning and reviewing the open season in the background."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from gateplanner.model.plan import UNGATED
from gateplanner.model.words import counted
from gateplanner.season.planning import USUAL_EFFORT, cleared_for_planned_days, plan_season
from gateplanner.season.review import Review, review_season
from gateplanner.season.season import Season
from gateplanner.ui.background.solver_loader import SolverLoader
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.state.document import Document


class SeasonReviewer(QObject):
    """Keeps `review` up with the document's season while it is `wanted`. It may lag behind for a moment."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.review: Review | None = None
        self.wanted = False
        self.worker = Worker(self)
        self.worker.finished.connect(self._take)

    def forget(self) -> None:
        self.worker.abandon()
        self.review = None
        self.changed.emit()

    def refresh(self) -> None:
        season = self._document.season if self.wanted else None
        earlier = self.review
        if season and not self.worker.running and not (earlier and earlier.season is season):
            self.worker.start(lambda job: review_season(season, earlier, job.monitor))

    def _take(self, review: Review) -> None:
        self.review = review
        self.refresh()
        self.changed.emit()


class SeasonPlanner(QObject):
    """Each finished day goes into the document at once, and so is autosaved. Any other change of it ends the run."""

    changed = Signal()
    said = Signal(str, str)
    """A message and its role."""

    def __init__(self, document: Document, solver_loader: SolverLoader, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._solver_loader = solver_loader
        self.effort = USUAL_EFFORT
        self.done = 0
        self.total = 0
        """Days of the present run, or of the last."""
        self.is_delivering = False
        """The document is being changed by this, and not by the user."""
        self._before: Season | None = None
        self._after: Season | None = None
        self.worker = Worker(self)
        self.worker.progressed.connect(self._take_day)
        self.worker.finished.connect(self._finish)
        self.worker.failed.connect(self._fail)
        self.worker.running_changed.connect(self.changed)
        document.changed.connect(self._give_way)

    @property
    def can_undo(self) -> bool:
        return not self.worker.running and self._after is not None and self._after is self._document.season

    def start(self) -> None:
        """The days that are left, or else all of them again."""
        season = self._document.season
        if season is None or self.worker.running:
            return
        days = season.days_left or list(season.days)
        effort = self.effort
        self._before = season
        self._after = None
        self.done = 0
        self.total = len(set(season.timetable.day_number.tolist()) & set(map(season.timetable.number_of, days)))
        loader = self._solver_loader

        def work(job: Job) -> Season:
            loader.wait(job)
            return plan_season(season, effort, days=days, monitor=job.monitor.silent, on_day=job.deliver)

        self.said.emit("", "note")
        self.worker.start(work)

    def undo(self) -> None:
        if self.can_undo and self._before:
            self._deliver(self._before)
            self._after = None
            self.said.emit("", "note")
            self.changed.emit()

    def _take_day(self, season: Season) -> None:
        self.done += 1
        self._deliver(season)
        self.changed.emit()

    def _finish(self, season: Season) -> None:
        if self.done:
            self._deliver(season)
        if self.done < self.total:
            self.said.emit(
                f"Stopped after {counted(self.done, 'day')} of {self.total:,}. What is finished is kept.", "note"
            )
        else:
            self.said.emit(f"Planned {counted(self.done, 'day')}.", "note")
        self.changed.emit()

    def _fail(self, text: str) -> None:
        if self._after:
            self._deliver(cleared_for_planned_days(self._after))
        self.said.emit(text, "error")

    def _deliver(self, season: Season) -> None:
        document = self._document
        assert document.season_day
        day = document.season_day.day
        self._after = season
        self.is_delivering = True
        try:
            document.open_season(season, day, document.path, modified=True)
        finally:
            self.is_delivering = False

    def _give_way(self) -> None:
        if self.worker.running and not self.is_delivering:
            self.worker.abandon()
            self.said.emit("Stopped, because the season was edited. What is finished is kept.", "caution")
            QTimer.singleShot(0, self, self._clear_after_edit)  # the edit's own undo step is still being made

    def _clear_after_edit(self) -> None:
        """As at the end of any run, but without opening the day again, which would drop the edit's undo step."""
        document = self._document
        open_day = document.season_day
        if open_day is None or open_day.as_opened is not self._after:
            return
        season = open_day.as_opened
        cleared = cleared_for_planned_days(season)
        yielding = {season.turns[row].id for row in np.flatnonzero(cleared.plan.moved_from(season.plan)).tolist()}
        if not yielding:
            return
        document.season_day = open_day.with_other_days(cleared.plan)
        analysis = document.analysis
        stays = analysis.stays
        broken = np.flatnonzero(analysis.broken).tolist()
        moves = {stay: UNGATED for stay in broken if document.case.turns[stays.turn[stay]].id in yielding}
        document.edit("Free the gates that planned days have taken", plan=stays.moved(document.plan, moves))

    def set_effort(self, seconds: float, steady_percent: float) -> None:
        """No seconds means the usual time for a day of that size."""
        self.effort = replace(self.effort, seconds=seconds or None, steady_percent=steady_percent)
