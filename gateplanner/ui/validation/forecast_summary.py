"""All that is shown of a forecast, as text and charts. It is made in the worker."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gateplanner.delays import Forecast, Outlook, wording
from gateplanner.delays.simulation.measures import MEASURES
from gateplanner.studies.report import Chart
from gateplanner.ui.validation.charts import by_hour_of_day, histogram

_LISTED_TURNS = 100


@dataclass(frozen=True)
class ForecastSummary:
    caveats: str
    headline: str
    meaning: str
    history_caveat: str
    has_outlook: bool
    typical_day: str
    bad_day: str
    percentiles: str
    basis: str
    histogram: Chart
    hours: Chart
    measures: dict[str, Sequence[str]]
    """By name: the mean, the typical run and one run in 20."""
    turns: dict[str, Sequence[str]]
    gates: dict[str, Sequence[str]]
    """The rows of the riskiest, by the turn's id and by the gate's name."""


def summary_of(forecast: Forecast, outlook: Outlook | None) -> ForecastSummary:
    low, high, worst = (wording.number(forecast.percentile(percent), 0) for percent in (10, 90, 99))
    return ForecastSummary(
        caveats="\n".join(wording.plan_caveats(forecast.case, forecast.plan)),
        headline=wording.headline(forecast, outlook),
        meaning=wording.under_headline(forecast, outlook),
        history_caveat=wording.history_caveat(outlook),
        has_outlook=outlook is not None,
        typical_day=wording.typical_day(forecast),
        bad_day=wording.bad_day(forecast),
        percentiles=f"8 runs in 10 have {low} to {high} minutes; 1 in 100 has over {worst}.",
        basis=wording.basis(forecast),
        histogram=histogram(forecast),
        hours=by_hour_of_day(forecast),
        measures=_measure_rows(forecast),
        turns=_turn_rows(forecast),
        gates=_gate_rows(forecast),
    )


def _measure_rows(forecast: Forecast) -> dict[str, Sequence[str]]:
    rows: dict[str, Sequence[str]] = {}
    for name, values in forecast.totals.items():
        typical, bad = (wording.number(value, 0) for value in np.percentile(values, [50, 95]))
        rows[name] = [wording.number(values.mean(), MEASURES[name].decimals), typical, bad]
    return rows


def _turn_rows(forecast: Forecast) -> dict[str, Sequence[str]]:
    rows: dict[str, Sequence[str]] = {}
    for risk in forecast.by_turn()[:_LISTED_TURNS]:
        turn = forecast.case.turns[risk.key]
        gate = forecast.case.terminal.name_of(forecast.plan.gate[risk.key])
        rows[turn.id] = (turn.label, gate, f"{risk.conflict_min:.1f}", wording.chance(risk.conflicts))
    return rows


def _gate_rows(forecast: Forecast) -> dict[str, Sequence[str]]:
    rows: dict[str, Sequence[str]] = {}
    for risk in forecast.by_gate():
        name = forecast.case.terminal.names[risk.key]
        rows[name] = (name, f"{risk.conflict_min:.1f}", f"{risk.conflicts:.2f}")
    return rows
