"""Optimise: one click with good defaults, in a worker thread."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QSlider, QWidget

from gateplanner.model.arrays import Bools
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.figures import FIGURES
from gateplanner.model.scoring.score import Score, evaluate
from gateplanner.model.words import counted
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.solver.optimise import optimise
from gateplanner.solver.result import Result, SearchProgress
from gateplanner.ui import theme
from gateplanner.ui.background.solver_loader import COMPILING, SolverLoader
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.charts.plot import Plot
from gateplanner.ui.dialogs.forms import Choice, Field, Number, Tick, form_layout
from gateplanner.ui.dialogs.moves import review_moves, ungated_advice
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.panels.no_rules import NoRulesWarning
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change, Snapshot
from gateplanner.ui.widgets import Section, TextTable, button, column, holder, label, row, scrolling, set_text_or_hide

BASELINES = {"Gate idle longest": longest_idle, "Packing greedy": packing_greedy}
_SCOPES = {"all": "The whole plan", "selection": "Only the selected turns", "view": "Only the hours in view"}
_READY = "Pinned turns stay where they are. The result is one undo step."
_RULES_OUT_RESULT = Change.CASE | Change.PINS
"""After any other change, a stale result is still offered."""


@dataclass(frozen=True)
class _Outcome:
    snapshot: Snapshot
    result: Result
    reviewed: bool
    """Whether its moves are listed before they are made."""


def _describe_score(score: Score) -> str:
    return ", ".join(f"{figure.name.lower()} {figure.text(score)}" for figure in FIGURES[:3])


def _describe_trade(before: Score, after: Score) -> str:
    """A sentence on the trade between walking and waiting, if one rose so that the other could fall."""
    walking = (after.transit_pax_min or 0) - (before.transit_pax_min or 0)
    waiting = after.conflict_pax_min - before.conflict_pax_min
    if walking < 0 < waiting:
        return f"Passengers walk {-walking:,.0f} min less in all, for {waiting:,.0f} min more expected waiting."
    if waiting < 0 < walking:
        return f"Passengers wait an expected {-waiting:,.0f} min less in all, for {walking:,.0f} min more walking."
    if waiting < 0 < after.conflict_min - before.conflict_min:
        return f"Emptier aircraft take the tight gaps, so passengers wait an expected {-waiting:,.0f} min less in all."
    return ""


class OptimisePanel(QWidget):
    def __init__(
        self, document: Document, solver_loader: SolverLoader, gantt: Gantt, learn: Callable[[], object]
    ) -> None:
        """`learn` learns rules from the open schedule's gates."""
        super().__init__()
        self._document = document
        self._solver_loader = solver_loader
        self._gantt = gantt
        self._trace: list[tuple[float, float]] = []
        self._unapplied: _Outcome | None = None
        self.worker = Worker(self)
        """Not abandoned by an edit, because its result can still be offered."""
        self._baselines = Worker(self, document)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, 20)
        self.slider.setPageStep(2)
        self.slider.setTracking(False)
        self.slider.setAccessibleName("Balance between short walks and few conflicts (alpha)")
        self.balance = label("", "muted")
        self.status = label(_READY, "muted")
        self.advice = label("", "caution")
        self.no_rules = NoRulesWarning(document, learn)
        self.no_rules.settled.connect(self.start)
        self.run = button("Optimise", self.start, "primary")
        self.stop = button("Stop", self.worker.stop)
        self.stop.setToolTip("End the search and keep the best plan so far")
        self.use_unapplied = button("Use the result anyway", self._use_unapplied)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.plot = Plot("The best plan's cost over time", "Seconds", "Cost, 1000 pax min")
        self.plot.setFixedHeight(160)
        self._curve = self.plot.plot()
        self._draw_soon = QTimer(self, singleShot=True, interval=40)  # not in one go with the Gantt's repaint
        self._draw_soon.timeout.connect(self._draw)
        self.table = TextTable("The result beside the baselines", ("Plan", "Conflict", "Transit", "Ungated"))
        self.scope = Choice("all", _SCOPES)
        self.tows = Tick(False, "May split long stays and tow")
        self.max_changes = Number(0, 0, 9999, none="no limit")
        self.seconds = Number(0, 0, 3600, "s", none="until no better")
        self.seed = Number(0, 0, 999_999)
        self.options = Section(
            "More options",
            form_layout(
                [
                    Field("scope", "Move", self.scope),
                    Field(
                        "changes",
                        "Most changes",
                        self.max_changes,
                        "Improve the plan with at most this many gate changes.",
                    ),
                    Field("seconds", "Search for", self.seconds),
                    Field("seed", "Seed", self.seed, "Another seed gives another plan of about the same quality."),
                    Field("tows", "", self.tows),
                ]
            ),
        )
        ends = row(label("Short walks", wrap=False), None, label("Few conflicts", wrap=False))
        self._alpha_controls = holder(column(ends, self.slider, spacing=6))
        content = column(
            self.no_rules,
            self._alpha_controls,
            self.balance,
            self.options,
            row(self.run, self.stop),
            self.bar,
            self.status,
            self.advice,
            self.use_unapplied,
            self.plot,
            self.table,
            None,
            spacing=6,
            margin=12,
        )
        self.setLayout(column(scrolling(content)))

        self.slider.valueChanged.connect(self._set_alpha)
        self.slider.sliderMoved.connect(lambda value: self._describe_balance(value / self.slider.maximum()))
        self.tows.clicked.connect(self._set_tows)
        self.worker.progressed.connect(self._progressed)
        self.worker.finished.connect(self._finished)
        self.worker.failed.connect(self.status.setText)
        self.worker.running_changed.connect(self._running)
        self._baselines.finished.connect(self._tabulate)
        self._baselines.outdated.connect(self._withdraw_comparison)
        self.plot.restyled.connect(self._draw)
        document.changed.connect(self._refresh)
        document.opened.connect(self._reset)
        self._reset()

    def start(self) -> None:
        if self.worker.running or self.no_rules.intervenes():
            return
        snapshot = self._document.snapshot(Change.SCORED)
        scenario = snapshot.scenario
        movable = self._movable()
        if not (movable & ~scenario.plan.pinned).any():
            self.status.setText(
                "There is nothing to move: no turn is in the chosen scope, or all are pinned or frozen."
            )
            return
        limits: dict[str, Any] = {
            "seconds": self.seconds.answer() or None,
            "max_changes": self.max_changes.answer() or None,
        }
        seed = self.seed.answer()
        reviewed = self.scope.answer() != "all" or bool(limits["max_changes"])

        def work(job: Job) -> _Outcome:
            self._solver_loader.wait(job)
            result = optimise(
                scenario.case, scenario.plan, seed=seed, movable=movable, observer=job.report, stop=job.stop, **limits
            )
            return _Outcome(snapshot, result, reviewed)

        self._reset()
        self._document.set_preview(None)
        self._solver_loader.compile()
        self.status.setText(COMPILING if self._solver_loader.compiling else "Starting…")
        self.bar.setRange(0, 100 if limits["seconds"] else 0)
        self.worker.start(work)

    def shutdown(self) -> None:
        self.worker.shutdown()
        self._baselines.shutdown()

    def _movable(self) -> Bools:
        document = self._document
        scope = self.scope.answer()
        movable = document.scenario.unfrozen
        traffic = document.case.traffic
        if scope == "selection":
            movable &= np.isin(np.arange(len(movable)), document.selection)
        elif scope == "view":
            start, end = self._gantt.frame.times
            movable &= (traffic.end > start) & (traffic.start < end)
        return movable

    def _reset(self) -> None:
        self.worker.abandon()
        self._baselines.abandon()
        self._trace = []
        self._unapplied = None
        self.table.hide()
        self.advice.hide()
        self.status.setText(_READY)
        self._draw()
        self._running(False)
        self._refresh()

    def _refresh(self) -> None:
        case = self._document.case
        self.slider.blockSignals(True)
        self.slider.setValue(round(case.settings.alpha * self.slider.maximum()))
        self.slider.blockSignals(False)
        self._alpha_controls.setVisible(case.walking.available)
        self._describe_balance(case.settings.alpha)
        self.tows.setChecked(case.settings.tows.automatic)
        self.use_unapplied.setVisible(self._can_use_unapplied())

    def _can_use_unapplied(self) -> bool:
        if self._unapplied is None:
            return False
        return not self._document.changes_since(self._unapplied.snapshot) & _RULES_OUT_RESULT

    def _withdraw_comparison(self) -> None:
        self.table.hide()
        self.advice.hide()
        self.status.setText("The plan has changed since this search.")

    def _describe_balance(self, alpha: float) -> None:
        if not self._document.case.walking.available:
            text = "The layout has no distances, so only conflict counts."
        elif alpha in (0, 1):
            text = f"Alpha {alpha:g}: only {'conflict' if alpha else 'walking'} counts."
        else:
            text = f"Alpha {alpha:g}: a minute's wait for a gate counts as {alpha / (1 - alpha):.2g} min of walking."
        self.balance.setText(text)

    def _set_alpha(self, value: int) -> None:
        alpha = value / self.slider.maximum()
        self._document.edit(f"Set alpha to {alpha:g}", case=self._document.case.with_settings(alpha=alpha))

    def _set_tows(self, allowed: bool) -> None:
        case = self._document.case
        name = "Allow tows" if allowed else "Allow no new tows"
        self._document.edit(name, case=case.with_settings(tows=replace(case.settings.tows, automatic=allowed)))

    def _running(self, running: bool) -> None:
        self.run.setEnabled(not running)
        self.stop.setEnabled(running)
        self.bar.setVisible(running)
        if not running and not self._trace:
            self.status.setText(_READY)

    def _progressed(self, progress: SearchProgress) -> None:
        self.bar.setValue(round(100 * progress.done))
        self.status.setText(f"Best after {progress.seconds:.0f} s: {_describe_score(progress.score)}.")
        self._trace.append((progress.seconds, progress.score.cost / 1000))
        self._trace = self._trace[::2] if len(self._trace) > 600 else self._trace
        self._draw_soon.start()

    def _draw(self) -> None:
        self._curve.setData(*np.reshape(self._trace, (-1, 2)).T, pen={"color": theme.colours().accent, "width": 1})
        self.plot.setVisible(bool(self._trace) or self.worker.running)

    def _finished(self, outcome: _Outcome) -> None:
        document = self._document
        scenario = outcome.snapshot.scenario
        result = outcome.result
        self._progressed(SearchProgress(result.seconds, 1, result.score))
        moved = int(result.plan.moved_from(scenario.plan).sum())
        did = f"Moved {counted(moved, 'turn')}" if moved else "Found nothing better"
        trade = _describe_trade(evaluate(scenario.case, scenario.plan), result.score)
        self.status.setText(" ".join(filter(None, (f"{did} in {result.seconds:.1f} s.", trade, result.verdict))))
        if document.is_stale(outcome.snapshot):
            self._unapplied = outcome
            self.status.setText(
                f"You made changes meanwhile, so the result was not applied. It had {_describe_score(result.score)}."
            )
            self._refresh()
            return
        if moved and outcome.reviewed:
            self.status.setText(f"Proposed {counted(moved, 'move')} in {result.seconds:.1f} s. {result.verdict}")
            review_moves(self, document, "Optimise", result)
        else:
            document.edit("Optimise", plan=result.plan)
            set_text_or_hide(self.advice, ungated_advice(document.analysis))

        def score_baselines(job: Job) -> dict[str, Score]:
            job.sleep(0.15)  # the window repaints first
            plans: dict[str, Plan] = {
                "Before": scenario.plan,
                **{name: make(scenario.case, scenario.plan) for name, make in BASELINES.items()},
            }
            return {"Optimised": result.score} | {name: evaluate(scenario.case, plan) for name, plan in plans.items()}

        self._baselines.start(score_baselines, outcome.snapshot.with_plan(result.plan))

    def _tabulate(self, scores: dict[str, Score]) -> None:
        cells = {
            name: [figure.text(score).replace("not available", "–") for figure in FIGURES[:3]]
            for name, score in scores.items()
        }
        self.table.set_rows([(name, *(text.removesuffix(" min") for text in texts)) for name, texts in cells.items()])
        self.table.fit_height()
        self.table.show()

    def _use_unapplied(self) -> None:
        if unapplied := self._unapplied:
            self._unapplied = None
            self._document.edit("Optimise", plan=unapplied.result.plan)
            self.status.setText("The result has replaced your changes; Undo brings them back.")
            self._refresh()
