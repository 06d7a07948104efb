"""The Validate panel."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtWidgets import QWidget

from gateplanner.delays import Comparison, Forecast, Replay, compare, outlook_of, replay, simulate, wording
from gateplanner.delays.simulation.measures import require_plan
from gateplanner.delays.simulation.replay import has_actuals
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.background.workers import Job
from gateplanner.ui.state.document import Document, ReplayOverlay
from gateplanner.ui.state.snapshot import Change, Snapshot
from gateplanner.ui.validation.forecast_summary import ForecastSummary, summary_of
from gateplanner.ui.validation.forecast_view import ForecastView
from gateplanner.ui.validation.options import ComparisonPlan, ValidationOptions, comparison_plans
from gateplanner.ui.validation.replay_view import ReplayView
from gateplanner.ui.widgets import button, column, label, narrow_combo, row, scrolling, set_text_or_hide, tooltip
lazy from gateplanner.ui.calibration import CalibrationDialog

_INTRODUCTION = (
    "Validate plays thousands of random days through the plan, and shows how much waiting for gates to expect and "
    "where. Replay plays the times that were really flown."
)
_SIMULATING_SHARE = 0.85
"""Of the progress bar; the rest is for the range."""


@dataclass(frozen=True)
class _Validated:
    forecast: Forecast
    summary: ForecastSummary
    comparison: Comparison | None
    other_name: str


class ValidatePanel(QWidget):
    """Shows one result at a time. It is marked stale by an edit, and is current again if the edit is undone."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._result_snapshot: Snapshot | None = None
        document.changed.connect(self._edited)  # before the job bar, whose message about an edit must not be cleared
        self.result: Forecast | Replay | None = None
        self.comparison: Comparison | None = None
        self.validate_button = button("Validate", self.start, "primary")
        self.replay_button = button("Replay", self.start_replay)
        self.model_button = button("Delay model…", self._calibrate)
        self.against = narrow_combo("Compare with")
        self.options = ValidationOptions()
        self.job = JobBar(document)
        self._introduction = label(_INTRODUCTION, "muted")
        self.stale = label(role="caution")
        self.forecast_view = ForecastView(document)
        self.replay_view = ReplayView(document)
        results = column(self.forecast_view, self.replay_view)
        against = row(label("Compare with", wrap=False), self.against)
        against.setStretch(1, 1)
        top = column(
            row(self.validate_button, self.replay_button, self.model_button, spacing=6),
            against,
            self.options,
            self.job,
            self.stale,
            spacing=6,
        )
        top.setContentsMargins(10, 10, 10, 6)
        body = column(self._introduction, results, None)
        body.setContentsMargins(10, 0, 10, 10)
        layout = column(top, scrolling(body), spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

        self.against.activated.connect(self._compare)
        self.options.changed.connect(self._rerun)
        self.replay_view.on_gantt.toggled.connect(self._show_on_gantt)
        document.case_changed.connect(self._describe_case)
        document.opened.connect(self._clear)
        self._describe_case()
        self._clear()

    def start(self) -> None:
        """Validate the current plan, against the plan chosen for comparison if there is one."""
        snapshot = self._document.snapshot(Change.SCORED)
        choices = {choice.title: choice for choice in comparison_plans(self._document)}
        against = choices.get(self.against.currentText())
        settings = {"runs": self.options.runs.value(), "seed": self.options.seed.value(), "ramp": self.options.ramp}
        work = partial(_validate, snapshot.scenario, against, settings)
        self.job.start("Simulating", snapshot, work, partial(self._show_forecast, snapshot))

    def start_replay(self) -> None:
        snapshot = self._document.snapshot(Change.SCORED)
        scenario = snapshot.scenario
        ramp = self.options.ramp

        def work(job: Job) -> tuple[Replay, list[str]]:
            result = replay(scenario.case, scenario.plan, ramp=ramp, monitor=job.monitor.silent)
            return result, wording.replay_caveats(result)

        self.job.start("Replaying", snapshot, work, partial(self._show_replay, snapshot))

    def shutdown(self) -> None:
        """End its own work, and that of a delay model dialog opened from here."""
        for job in self.findChildren(JobBar):
            job.worker.shutdown()

    @property
    def _result_is_stale(self) -> bool:
        return self._result_snapshot is not None and self._document.is_stale(self._result_snapshot)

    def _show_forecast(self, snapshot: Snapshot, validated: _Validated) -> None:
        self._result_snapshot = snapshot
        self.result = validated.forecast
        self.comparison = validated.comparison
        expected_min = self._document.analysis.score.shown_conflict_min
        self.forecast_view.show_forecast(validated.summary, expected_min)
        self.forecast_view.show_comparison(validated.comparison, validated.other_name)
        self._refresh()

    def _show_replay(self, snapshot: Snapshot, replayed: tuple[Replay, list[str]]) -> None:
        self._result_snapshot = snapshot
        self.result = replayed[0]
        self.comparison = None
        self.replay_view.show_replay(*replayed)
        self._refresh()

    def _refresh(self) -> None:
        self._introduction.setVisible(self.result is None)
        self.replay_view.setVisible(isinstance(self.result, Replay))
        self.forecast_view.setVisible(isinstance(self.result, Forecast))
        again = "Replay" if isinstance(self.result, Replay) else "Validate"
        warning = f"Out of date: the plan has changed. {again} again."
        set_text_or_hide(self.stale, warning if self._result_is_stale else "")
        self._show_on_gantt()

    def _show_on_gantt(self) -> None:
        """Put the result on the Gantt while it is current."""
        document = self._document
        result = None if self._result_is_stale else self.result
        risk = None
        actual = None
        if isinstance(result, Forecast):
            risk = np.bincount(document.analysis.stays.turn, result.stay_wait_min, len(document.case.turns))
        elif result and self.replay_view.on_gantt.isChecked():
            actual = ReplayOverlay(result.dock - result.wait_min, result.dock, result.leave)
        if risk is not None or document.risk_min is not None:
            document.set_risk(None if risk is None else risk.astype(float))
        if actual or document.replay:
            document.set_replay(actual)

    def _edited(self) -> None:
        if not self.job.running:
            self.job.say("")
        self._list_comparison_plans()
        self._refresh()

    def _clear(self) -> None:
        self.job.cancel()
        self.job.say("")
        self._result_snapshot = None
        self.result = None
        self.comparison = None
        self._edited()

    def _describe_case(self) -> None:
        case = self._document.case
        flown = has_actuals(case)
        self.replay_button.setEnabled(flown)
        self.replay_button.setToolTip(
            "Play the day's actual times through this plan." if flown else "The schedule has no actual times to replay."
        )
        self.model_button.setToolTip(tooltip(f"In use: {case.settings.delays.name}"))

    def _list_comparison_plans(self) -> None:
        titles = ["Nothing", *(against.title for against in comparison_plans(self._document))]
        if titles != [self.against.itemText(entry) for entry in range(self.against.count())]:
            chosen = self.against.currentText()
            self.against.clear()
            self.against.addItems(titles)
            self.against.setCurrentIndex(titles.index(chosen) if chosen in titles else 0)

    def _compare(self) -> None:
        if self.result or self.against.currentIndex():
            self.start()

    def _rerun(self) -> None:
        """Repeat the last run with the new settings."""
        if isinstance(self.result, Replay):
            self.start_replay()
        elif self.result or self.job.running:
            self.start()

    def _calibrate(self) -> None:
        dialog = CalibrationDialog(self._document, self)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


def _validate(scenario: Scenario, against: ComparisonPlan | None, settings: dict[str, Any], job: Job) -> _Validated:
    case = scenario.case
    plan = scenario.plan
    settings = {**settings, "monitor": job.monitor.part(0, _SIMULATING_SHARE)}
    rest = job.monitor.part(_SIMULATING_SHARE, 1 - _SIMULATING_SHARE)
    require_plan(case, plan)
    if against is None:
        forecast = simulate(case, plan, **settings)
        return _Validated(forecast, summary_of(forecast, outlook_of(forecast, monitor=rest)), None, "")
    other = against.make()
    if not (other.plan.gates >= 0).any():
        raise InputError(f"No turn has a gate in {against.name}. Compare with something else.")
    comparison = compare(case, plan, other.plan, other_case=other.case, **settings)
    summary = summary_of(comparison.forecast, outlook_of(comparison.forecast, monitor=rest))
    return _Validated(comparison.forecast, summary, comparison, against.name)
