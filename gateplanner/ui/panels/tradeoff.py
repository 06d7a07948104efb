"""The trade-off explorer: conflict against transit, filled in as it is computed."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pyqtgraph as pg

from gateplanner.model.scoring.figures import CONFLICT, TRANSIT
from gateplanner.solver.frontier import FrontierPoint, frontier
from gateplanner.ui import theme
from gateplanner.ui.background.solver_loader import COMPILING, SolverLoader
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.charts.plot import Plot
from gateplanner.ui.panels.balance import describe_balance, with_balance
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.panels.no_rules import NoRulesWarning
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.widgets import TextTable, button, column, holder, label, row

_READY = "Finds the best plans from the shortest walks to the least waiting."
_PICK = "Click a point to preview its plan; click it again to adopt it."
_DEPENDS_ON = Change.INPUTS | Change.PINS | Change.PUBLISHED | Change.FROZEN
"""The points stay valid while only alpha and the gates of movable turns change."""


class TradeOff(LivePanel):
    def __init__(self, document: Document, solver_loader: SolverLoader, learn: Callable[[], object]) -> None:
        super().__init__(document, document.overlay_changed, theme.current().changed)
        self._solver_loader = solver_loader
        self.points: list[FrontierPoint] = []
        self._picked_alpha = 0.0
        self.worker = Worker(self, document)
        self.plot = Plot("Conflict against transit", "Transit a passenger, min", "Expected conflict, min")
        self._line = self.plot.plot()
        self.dots = pg.ScatterPlotItem(hoverable=True, tip=None, hoverSize=15)
        self._current = pg.ScatterPlotItem()
        self._caption = pg.TextItem("Current plan", anchor=(-0.12, 0.9))
        for item in (self._current, self._caption, self.dots):
            self.plot.addItem(item)
        self.table = TextTable(
            "Plans from the shortest walks to the least waiting", ("Waiting counts", "Conflict", "Transit", "Ungated")
        )
        self.status = label(_READY, "muted")
        self.run = button("Explore", self.start, "primary")
        self.stop = button("Stop", self.worker.stop)
        self.adopt = button("Adopt", self._adopt)
        self.leave = button("Leave preview", lambda: document.set_preview(None))
        side = holder(
            column(row(self.run, self.stop, self.adopt, self.leave, spacing=4), self.status, self.table, spacing=4)
        )
        side.setFixedWidth(350)
        self.no_rules = NoRulesWarning(document, learn)
        self.no_rules.setFixedWidth(350)
        self.no_rules.settled.connect(self.start)
        self.setLayout(row(self.no_rules, self.plot, side, margin=6))
        self.dots.sigClicked.connect(self._clicked)
        self.table.picked.connect(self.pick)
        for signal in (self.worker.progressed, self.worker.finished):
            signal.connect(self._found)
        self.worker.failed.connect(self.status.setText)
        self.worker.running_changed.connect(self.invalidate)
        self.worker.outdated.connect(self._discard_points)

    def start(self) -> None:
        if self.document.case.walking.available and self.no_rules.intervenes():  # without walks, the search says so
            return
        snapshot = self.document.snapshot(_DEPENDS_ON)
        scenario = snapshot.scenario
        seconds = 8.0 * max(len(scenario.plan) / 400, 1)

        def work(job: Job) -> list[FrontierPoint]:
            self._solver_loader.wait(job)
            return frontier(
                scenario.case,
                scenario.plan,
                seconds=seconds,
                movable=scenario.unfrozen,
                observer=job.deliver,
                stop=job.stop,
            )

        self.points = []
        self._solver_loader.compile()
        self.status.setText(COMPILING if self._solver_loader.compiling else f"Searching for about {seconds:.0f} s…")
        self.worker.start(work, snapshot)

    def shutdown(self) -> None:
        self.worker.shutdown()

    def pick(self, position: int) -> None:
        if self._previewed is self.points[position]:
            self._adopt()
        else:
            self._picked_alpha = self.points[position].alpha
            self.document.set_preview(self.points[position].plan)

    @property
    def _previewed(self) -> FrontierPoint | None:
        preview = self.document.preview
        shown = (point for point in self.points if preview and point.plan is preview.plan)
        return min(shown, key=lambda point: abs(point.alpha - self._picked_alpha), default=None)

    def _adopt(self) -> None:
        if point := self._previewed:
            self.document.attempt(
                f"Adopt a plan: {describe_balance(point.alpha)}",
                lambda scenario: replace(with_balance(scenario, point.alpha), plan=point.plan),
            )

    def _clicked(self, _: object, spots: Any) -> None:
        self.pick(int(spots[0].index()))

    def _found(self, points: list[FrontierPoint]) -> None:
        self.points = points
        self.status.setText(_PICK)
        self.invalidate()

    def _discard_points(self, interrupted: bool) -> None:
        if interrupted or self.points:
            self.points = []
            self.status.setText("The schedule, rules or pins have changed. Explore again.")

    def refresh(self) -> None:
        colours = theme.colours()
        previewed = self._previewed
        now = self.document.analysis.score
        x = [point.score.shown_transit_min or 0 for point in self.points]
        y = [point.score.shown_conflict_min for point in self.points]
        self._line.setData(x, y, pen=colours.accent)
        self.dots.setData(
            x,
            y,
            pen=colours.surface,
            size=[16 if point is previewed else 11 for point in self.points],
            brush=[colours.risk[1] if point is previewed else colours.accent for point in self.points],
        )
        self._current.setData(
            [now.shown_transit_min or 0], [now.shown_conflict_min], symbol="d", size=20, pen=colours.text, brush=None
        )
        self._caption.setPos(now.shown_transit_min or 0, now.shown_conflict_min)
        self._caption.setColor(colours.text)
        transit = [*x, now.shown_transit_min or 0]
        conflict = [*y, now.shown_conflict_min]
        self.plot.setRange(xRange=(min(transit) - 0.05, max(transit) + 0.15), yRange=(0, 1.1 * max(conflict) + 0.1))
        self.table.set_rows(
            [
                (f"{point.alpha:.0%}", CONFLICT.text(point.score), TRANSIT.text(point.score), str(point.score.ungated))
                for point in self.points
            ]
        )
        if previewed:
            self.table.selectRow([point is previewed for point in self.points].index(True))
        self.run.setEnabled(not self.worker.running)
        self.stop.setEnabled(self.worker.running)
        self.adopt.setEnabled(previewed is not None)
        self.leave.setEnabled(previewed is not None)
