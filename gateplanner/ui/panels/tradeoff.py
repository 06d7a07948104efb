"""The trade-off explorer: conflict against transit, filled in as it is computed."""

from typing import Any

import pyqtgraph as pg

from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.figures import CONFLICT, TRANSIT
from gateplanner.solver.frontier import FrontierPoint, frontier
from gateplanner.ui import theme
from gateplanner.ui.document import Document
from gateplanner.ui.engine import COMPILING, Engine
from gateplanner.ui.panels.base import LivePanel
from gateplanner.ui.plots import Plot
from gateplanner.ui.widgets import Table, button, column, holder, label, row
from gateplanner.ui.workers import Job, Worker

_READY = "Finds the best plans from the shortest walks to the fewest conflicts."
_PICK = "Click a point to preview its plan; click it again to adopt it."


class TradeOff(LivePanel):
    def __init__(self, document: Document, engine: Engine) -> None:
        super().__init__(document, document.overlay_changed, theme.current().changed)
        self._engine = engine
        self._basis = document.scenario
        self.points: list[FrontierPoint] = []
        self._picked_alpha = 0.0
        self.worker = Worker(self)
        self.plot = Plot("Conflict against transit", "Transit a passenger, min", "Expected conflict, min")
        self._line = self.plot.plot()
        self.dots = pg.ScatterPlotItem(hoverable=True, tip=None, hoverSize=15)
        self._current = pg.ScatterPlotItem()
        self._caption = pg.TextItem("Current plan", anchor=(-0.12, 0.9))
        for item in (self._current, self._caption, self.dots):
            self.plot.addItem(item)
        self.table = Table("Plans on the frontier", ("Alpha", "Conflict", "Transit", "Ungated"))
        self.status = label(_READY, "muted")
        self.run = button("Explore", self.start, "primary")
        self.stop = button("Stop", self.worker.stop)
        self.adopt = button("Adopt", self._adopt)
        self.leave = button("Leave preview", lambda: document.set_preview(None))
        side = holder(
            column(row(self.run, self.stop, self.adopt, self.leave, spacing=4), self.status, self.table, spacing=4)
        )
        side.setFixedWidth(350)
        self.setLayout(row(self.plot, side, margin=6))
        self.dots.sigClicked.connect(self._clicked)
        self.table.picked.connect(self.pick)
        for signal in (self.worker.progressed, self.worker.finished):
            signal.connect(self._found)
        self.worker.failed.connect(self.status.setText)
        self.worker.running_changed.connect(self.invalidate)
        document.changed.connect(self._check_basis)

    def start(self) -> None:
        scenario = self._basis = self.document.scenario
        seconds = 8.0 * max(len(scenario.plan) / 400, 1)

        def work(job: Job) -> list[FrontierPoint]:
            self._engine.wait(job)
            return frontier(
                scenario.case,
                scenario.plan,
                seconds=seconds,
                movable=scenario.unfrozen,
                observer=job.deliver,
                stop=job.stop,
            )

        self.points = []
        self._engine.compile()
        self.status.setText(COMPILING if self._engine.compiling else f"Searching for about {seconds:.0f} s…")
        self.worker.start(work)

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
            case = self.document.case.with_settings(alpha=point.alpha)
            self.document.edit(f"Adopt the plan for alpha {point.alpha:g}", case=case, plan=point.plan)

    def _clicked(self, _: object, spots: Any) -> None:
        self.pick(int(spots[0].index()))

    def _found(self, points: list[FrontierPoint]) -> None:
        self.points = points
        self.status.setText(_PICK)
        self.invalidate()

    def _check_basis(self) -> None:
        """The points stay good while only gates and alpha change."""
        old = self._basis
        new = self.document.scenario
        if not (self.points or self.worker.running):
            return
        same_case = old.case is new.case or old.case.with_settings(alpha=new.case.settings.alpha) == new.case
        if not (same_case and old.now == new.now and _held(old, old.plan) == _held(old, new.plan)):
            self.worker.abandon()
            self.points = []
            self.status.setText("The schedule, rules or pins have changed. Explore again.")

    def refresh(self) -> None:
        c = theme.colours()
        previewed = self._previewed
        now = self.document.analysis.score
        x = [point.score.shown_transit_min or 0 for point in self.points]
        y = [point.score.shown_conflict_min for point in self.points]
        self._line.setData(x, y, pen=c.accent)
        self.dots.setData(x, y, pen=c.surface, size=[16 if point is previewed else 11 for point in self.points],
                          brush=[c.risk[1] if point is previewed else c.accent for point in self.points])  # fmt: skip
        self._current.setData(
            [now.shown_transit_min or 0], [now.shown_conflict_min], symbol="d", size=20, pen=c.text, brush=None
        )
        self._caption.setPos(now.shown_transit_min or 0, now.shown_conflict_min)
        self._caption.setColor(c.text)
        transit = [*x, now.shown_transit_min or 0]
        conflict = [*y, now.shown_conflict_min]
        self.plot.setRange(xRange=(min(transit) - 0.05, max(transit) + 0.15), yRange=(0, 1.1 * max(conflict) + 0.1))
        self.table.set_rows(
            [(f"{p.alpha:g}", CONFLICT.text(p.score), TRANSIT.text(p.score), str(p.score.ungated)) for p in self.points]
        )
        if previewed:
            self.table.selectRow([point is previewed for point in self.points].index(True))
        self.run.setEnabled(not self.worker.running)
        self.stop.setEnabled(self.worker.running)
        self.adopt.setEnabled(previewed is not None)
        self.leave.setEnabled(previewed is not None)


def _held(scenario: Scenario, plan: Plan) -> tuple[bytes, ...]:
    """What a plan for the scenario has that the search must not change."""
    return plan.pinned.tobytes(), plan.published.tobytes(), plan.gates[plan.pinned | ~scenario.unfrozen].tobytes()
