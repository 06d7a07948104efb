"""Optimise: one click with good defaults, in a worker thread."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from gateplanner.model.arrays import Bools
from gateplanner.model.editing.free_time import with_free_time_used
from gateplanner.solver.no_worse import optimise_no_worse
from gateplanner.solver.optimise import optimise
from gateplanner.solver.result import SearchProgress
from gateplanner.solver.steady import (
    PUBLISHED_MOVE_COST,
    has_published_gates,
    has_unpriced_published_gates,
    optimise_steadily,
    with_real_changes,
)
from gateplanner.ui.background.solver_loader import COMPILING, SolverLoader
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.charts.chart_view import ChartView
from gateplanner.ui.dialogs.forms import Choice, Field, Number, Tick, form_layout
from gateplanner.ui.dialogs.proposed_moves import ProposedMoves
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.panels.balance import BalanceChooser
from gateplanner.ui.panels.best_so_far import BestSoFar
from gateplanner.ui.panels.no_rules import NoRulesWarning
from gateplanner.ui.panels.optimise_outcome import OutcomeView, SearchOutcome, describe_score
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.widgets import (
    ProgressBar,
    Section,
    button,
    column,
    label,
    row,
    scrolling,
    set_text_or_hide,
)

_SCOPES = {"all": "The whole plan", "selection": "Only the selected turns", "view": "Only the hours in view"}
_READY = "Pinned turns stay where they are. The result is one undo step."


class OptimisePanel(QWidget):
    def __init__(
        self, document: Document, solver_loader: SolverLoader, gantt: Gantt, learn: Callable[[], object]
    ) -> None:
        """`learn` learns rules from the open schedule's gates."""
        super().__init__()
        self._document = document
        self._solver_loader = solver_loader
        self._gantt = gantt
        self._best = BestSoFar(has_limits=False)
        self._has_time_limit = False
        self._changes_before: int | None = None
        """The gate changes of the plan that is being improved; None if nothing is published."""
        self.worker = Worker(self)
        """Not abandoned by an edit, because its result can still be offered."""
        self.balance = BalanceChooser(document)
        self.keep_published = Tick(True, "Keep published gates, but for a clear gain")
        self.keep_published.setToolTip(
            "A turn moves only to keep a rule, to gate another turn, or for a clear gain: "
            f"{PUBLISHED_MOVE_COST:,.0f} passenger minutes. Plan > Settings takes a cost of your own."
        )
        self.status = label(_READY, "muted")
        self.outcome = OutcomeView(document)
        self.no_rules = NoRulesWarning(document, learn)
        self.no_rules.settled.connect(self.start)
        self.run = button("Optimise", self.start, "primary")
        self.stop = button("Stop", self.worker.stop)
        self.stop.setToolTip("End the search and keep the best plan so far")
        self.bar = ProgressBar()
        self.plot = ChartView(190)
        self.plot_note = label("", "muted")
        self.scope = Choice("all", _SCOPES)
        self.tows = Tick(False, "May split long stays and tow")
        self.most_moves = Number(0, 0, 9999, "at most", none="no limit")
        self.seconds = Number(0, 0, 3600, "s", none="until no better")
        self.seed = Number(0, 0, 999_999)
        self.options = Section(
            "More options",
            form_layout(
                [
                    Field("scope", "Move", self.scope),
                    Field(
                        "moves",
                        "Moves per run",
                        self.most_moves,
                        "Counted from the plan as it is now, so they come on top of the gate changes that it has.",
                    ),
                    Field("seconds", "Search for", self.seconds),
                    Field("seed", "Variant", self.seed, "Another number gives another plan of about the same quality."),
                    Field("tows", "", self.tows),
                ]
            ),
        )
        content = column(
            self.no_rules,
            self.balance,
            self.keep_published,
            self.options,
            row(self.run, self.stop),
            self.bar,
            self.status,
            self.outcome,
            self.plot,
            self.plot_note,
            None,
            spacing=6,
            margin=12,
        )
        self.setLayout(column(scrolling(content)))

        self.tows.clicked.connect(self._set_tows)
        self.worker.progressed.connect(self._progressed)
        self.worker.finished.connect(self.outcome.take)
        self.outcome.said.connect(self.status.setText)
        self.worker.failed.connect(self.status.setText)
        self.worker.running_changed.connect(self._running)
        document.changed.connect(self._refresh)
        document.opened.connect(self._reset)
        self._reset()

    def start(self) -> None:
        if self.worker.running or self.no_rules.intervenes():
            return
        snapshot = self._document.snapshot(Change.SCORED | Change.FROZEN)
        scenario = snapshot.scenario
        movable = self._movable()
        if not (movable & ~scenario.plan.wholly_pinned).any():
            self.status.setText(
                "There is nothing to move: no turn is in the chosen scope, or all are pinned or frozen."
            )
            return
        limits: dict[str, Any] = {
            "seconds": self.seconds.answer() or None,
            "max_changes": self.most_moves.answer() or None,
        }
        seed = self.seed.answer()
        search = optimise if scenario.has_own_balance else optimise_no_worse
        keep_published = self.keep_published.answer()
        is_limited = self.scope.answer() != "all" or bool(limits["max_changes"])

        def work(job: Job) -> SearchOutcome:
            def report(progress: SearchProgress) -> None:
                job.report(with_real_changes(progress, scenario.plan))

            self._solver_loader.wait(job)
            run = partial(search, seed=seed, movable=movable, observer=report, stop=job.stop, **limits)
            result = optimise_steadily(run, scenario.case, scenario.plan, keep_published=keep_published)
            may_lengthen = with_free_time_used(replace(scenario, plan=result.plan)).stays
            return SearchOutcome(snapshot, ProposedMoves.of(scenario, result), is_limited, may_lengthen)

        self._document.set_preview(None)  # first, since a review that this closes leaves its result on offer
        self._reset()
        self._solver_loader.compile()
        self.status.setText(COMPILING if self._solver_loader.compiling else "Starting…")
        self._has_time_limit = bool(limits["seconds"])
        self._changes_before = self._document.analysis.score.changes if has_published_gates(scenario.plan) else None
        self._best = BestSoFar(has_limits=search is optimise_no_worse and scenario.case.walking.available)
        self.bar.show_share(0)
        self.worker.start(work)

    def shutdown(self) -> None:
        self.worker.shutdown()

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
        self.outcome.clear()
        self.status.setText(_READY)
        self._running(False)
        self._refresh()

    def _refresh(self) -> None:
        self.tows.setChecked(self._document.case.settings.tows.automatic)
        self.keep_published.setVisible(has_unpriced_published_gates(self._document.case, self._document.plan))

    def _set_tows(self, allowed: bool) -> None:
        case = self._document.case
        name = "Allow tows" if allowed else "Allow no new tows"
        self._document.edit(name, case=case.with_settings(tows=replace(case.settings.tows, automatic=allowed)))

    def _running(self, running: bool) -> None:
        self.run.setEnabled(not running)
        self.stop.setEnabled(running)
        self.bar.setVisible(running)
        self.plot.hide()  # until there is a curve to show
        self.plot_note.hide()
        if not running:
            self.status.setText(_READY)

    def _progressed(self, progress: SearchProgress) -> None:
        self.bar.show_share(progress.done if self._has_time_limit else 0)
        best = self._best.add(progress)
        figures = describe_score(best)
        if self._changes_before is not None:
            figures += f", gate changes {best.changes:,}"
        if self._changes_before:
            figures += f" (now {self._changes_before:,})"
        self.status.setText(f"Best after {progress.seconds:.0f} s: {figures}.")
        self.plot.set_chart(self._best.chart())
        set_text_or_hide(self.plot_note, self._best.note)
        self.plot.show()
