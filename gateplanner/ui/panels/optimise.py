"""Optimise: one click with good defaults, in a worker thread."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from gateplanner.model.arrays import Bools
from gateplanner.model.scoring.figures import FIGURES, with_taxi
from gateplanner.model.scoring.moves import moves_between, unknown_size_advice
from gateplanner.model.scoring.score import Score, analyse
from gateplanner.model.words import counted
from gateplanner.solver.no_worse import optimise_no_worse
from gateplanner.solver.optimise import optimise
from gateplanner.solver.result import Result, SearchProgress
from gateplanner.solver.steady import PUBLISHED_MOVE_COST, has_unpriced_published_gates, optimise_steadily
from gateplanner.ui.background.solver_loader import COMPILING, SolverLoader
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.charts.chart_view import ChartView
from gateplanner.ui.dialogs.forms import Choice, Field, Number, Tick, form_layout
from gateplanner.ui.dialogs.move_kinds import describe_kinds
from gateplanner.ui.dialogs.moves import review_moves, ungated_advice
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.panels.balance import BalanceChooser, describe_trade
from gateplanner.ui.panels.best_so_far import BestSoFar
from gateplanner.ui.panels.no_rules import NoRulesWarning
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change, Snapshot
from gateplanner.ui.widgets import (
    ProgressBar,
    Section,
    TextTable,
    button,
    column,
    label,
    row,
    scrolling,
    set_role,
    set_text_or_hide,
)

_SCOPES = {"all": "The whole plan", "selection": "Only the selected turns", "view": "Only the hours in view"}
_MANY_CHANGES = 0.25
"""As a share of the turns."""
_READY = "Pinned turns stay where they are. The result is one undo step."
_RULES_OUT_RESULT = Change.CASE | Change.PINS | Change.PUBLISHED | Change.FROZEN
"""If turns were only moved, a stale result is still offered."""


@dataclass(frozen=True)
class _Outcome:
    snapshot: Snapshot
    result: Result
    reviewed: bool
    """Whether its moves are listed before they are made."""
    ungated_advice: str
    moved: int
    kinds_of_move: str
    """These three are slow enough to stall the window, so the worker makes them."""


def _describe_score(score: Score) -> str:
    known = [figure for figure in FIGURES[:3] if figure.read(score) is not None]
    return ", ".join(f"{figure.name.lower()} {figure.text(score)}" for figure in known)


def _upheaval_advice(before: Score, after: Score) -> str:
    """For a search that took many turns from gates that are already published."""
    if after.changes - before.changes <= _MANY_CHANGES * after.turns:
        return ""
    return (
        f"{after.changes:,} of {after.turns:,} turns have left their published gate. For fewer changes, undo, and "
        "use Repair or set Moves per run under More options."
    )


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
        self._unapplied: _Outcome | None = None
        self._described: Snapshot | None = None
        """The plan that the result on show is about."""
        self.worker = Worker(self)
        """Not abandoned by an edit, because its result can still be offered."""
        self.balance = BalanceChooser(document)
        self.keep_published = Tick(True, "Keep published gates, but for a clear gain")
        self.keep_published.setToolTip(
            "A turn moves only to keep a rule, to gate another turn, or for a clear gain: "
            f"{PUBLISHED_MOVE_COST:,.0f} passenger minutes. Plan > Settings takes a cost of your own."
        )
        self.status = label(_READY, "muted")
        self.trade = label("", "note")
        self.verdict = label("", "muted")
        self.advice = label("", "caution")
        self.no_rules = NoRulesWarning(document, learn)
        self.no_rules.settled.connect(self.start)
        self.run = button("Optimise", self.start, "primary")
        self.stop = button("Stop", self.worker.stop)
        self.stop.setToolTip("End the search and keep the best plan so far")
        self.use_unapplied = button("Use the result anyway", self._use_unapplied)
        self.bar = ProgressBar()
        self.plot = ChartView(190)
        self.plot_note = label("", "muted")
        self.table = TextTable("The plan before and after", ("", "Before", "After"))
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
            self.trade,
            self.verdict,
            self.advice,
            self.use_unapplied,
            self.table,
            self.plot,
            self.plot_note,
            None,
            spacing=6,
            margin=12,
        )
        self.setLayout(column(scrolling(content)))

        self.tows.clicked.connect(self._set_tows)
        self.worker.progressed.connect(self._progressed)
        self.worker.finished.connect(self._finished)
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
        if not (movable & ~scenario.plan.pinned).any():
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
        reviewed = self.scope.answer() != "all" or bool(limits["max_changes"])

        def work(job: Job) -> _Outcome:
            self._solver_loader.wait(job)
            run = partial(search, seed=seed, movable=movable, observer=job.report, stop=job.stop, **limits)
            result = optimise_steadily(run, scenario.case, scenario.plan, keep_published=keep_published)
            advice = ungated_advice(analyse(scenario.case, result.plan))
            improved = replace(scenario, plan=result.plan)
            moves = moves_between(scenario, improved)
            return _Outcome(snapshot, result, reviewed, advice, len(moves), describe_kinds(scenario, improved, moves))

        self._reset()
        self._document.set_preview(None)
        self._solver_loader.compile()
        self.status.setText(COMPILING if self._solver_loader.compiling else "Starting…")
        self._has_time_limit = bool(limits["seconds"])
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
        self._unapplied = None
        self._described = None
        self._hide_result()
        self.status.setText(_READY)
        self._running(False)
        self._refresh()

    def _refresh(self) -> None:
        self.tows.setChecked(self._document.case.settings.tows.automatic)
        self.keep_published.setVisible(has_unpriced_published_gates(self._document.case, self._document.plan))
        self.use_unapplied.setVisible(self._can_use_unapplied())
        if self._described and self._document.is_stale(self._described):
            self._described = None
            self._hide_result()
            self.status.setText("The plan has changed since this search.")

    def _can_use_unapplied(self) -> bool:
        if self._unapplied is None:
            return False
        return not self._document.changes_since(self._unapplied.snapshot) & _RULES_OUT_RESULT

    def _hide_result(self) -> None:
        for part in (self.trade, self.verdict, self.advice, self.table):
            part.hide()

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
        self.status.setText(f"Best after {progress.seconds:.0f} s: {_describe_score(best)}.")
        self.plot.set_chart(self._best.chart())
        set_text_or_hide(self.plot_note, self._best.note)
        self.plot.show()

    def _finished(self, outcome: _Outcome) -> None:
        document = self._document
        scenario = outcome.snapshot.scenario
        result = outcome.result
        moved = outcome.moved
        kinds = outcome.kinds_of_move
        did = f"Moved {counted(moved, 'turn')}" if moved else "Found nothing worth a move"
        summary = f"{did} in {result.seconds:.1f} s. {kinds}".strip()
        self.status.setText(summary)
        if document.is_stale(outcome.snapshot):
            self._unapplied = outcome
            self.status.setText(
                f"You made changes meanwhile, so the result was not applied. It had {_describe_score(result.score)}."
            )
            self._refresh()
            return
        before = document.analysis.score
        if moved and outcome.reviewed:
            self.status.setText(f"Proposed {counted(moved, 'move')} in {result.seconds:.1f} s. {kinds}".strip())
            review = review_moves(self, document, "Optimise", result, outcome.ungated_advice)
            review.accepted.connect(partial(self.status.setText, summary))
            review.rejected.connect(self._declined)
        else:
            document.edit("Optimise", plan=result.plan)
            size_advice = unknown_size_advice(scenario.case, scenario.plan, result.plan)
            advice = (outcome.ungated_advice, _upheaval_advice(before, result.score), size_advice)
            set_text_or_hide(self.advice, "\n\n".join(filter(None, advice)))
        self._described = outcome.snapshot.with_plan(result.plan)
        set_text_or_hide(self.trade, describe_trade(before, result.score))
        set_text_or_hide(self.verdict, result.verdict)
        set_role(self.verdict, "caution" if result.out_of_time else "muted")
        self._tabulate(before, result.score)

    def _declined(self) -> None:
        if self._described:
            self._described = None
            self._hide_result()
            self.status.setText("The proposed moves were not made.")

    def _tabulate(self, before: Score, after: Score) -> None:
        shown = [
            figure
            for figure in with_taxi(FIGURES, after)
            if figure.change(before, after) or (figure in FIGURES[:3] and figure.read(after) is not None)
        ]
        self.table.set_rows([(figure.name, figure.text(before), figure.text(after)) for figure in shown])
        self.table.fit_height()
        self.table.show()

    def _use_unapplied(self) -> None:
        if unapplied := self._unapplied:
            self._unapplied = None
            self._document.edit("Optimise", plan=unapplied.result.plan)
            self.status.setText("The result has replaced your changes; Undo brings them back.")
            self._refresh()
