"""How well a calibration fits: the paper's figures 2, 4, 5 and 7, the tails, and what was left out."""

import math

import numpy as np

from gateplanner.delays.calibration.calibrate import COUNTS, Calibration
from gateplanner.delays.calibration.lognormal import share_later, tails
from gateplanner.model.airport.conflict_curve import exact_conflict_min
from gateplanner.model.airport.delay_model import CURVE_SEPARATIONS_MIN, PUBLISHED, DelayModel, LogNormal
from gateplanner.model.arrays import Floats
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.studies.report import Chart, Series, StudyReport

_CLOUD_POINTS = 2_500
_HISTOGRAM_BARS = 60
_TURN_LABELS = ("How a late arrival delays its departure", "Time left on arriving, min", "Departure delay, min")
_TAIL_COLUMNS = (
    ReportColumn("over_min", "Later than, min", "d"),
    ReportColumn("arrivals_observed", "Arrivals", ".2%"),
    ReportColumn("arrivals_fitted", "Fitted", ".2%"),
    ReportColumn("departures_observed", "Departures", ".2%"),
    ReportColumn("departures_fitted", "Fitted", ".2%"),
)


def calibration_report(calibration: Calibration) -> StudyReport:
    model = calibration.model
    kinds = (
        ("arrival", model.arrival, calibration.arrival_delays),
        ("departure", model.departure, calibration.departure_delays),
    )
    counts = [{"what": COUNTS[key], "count": count} for key, count in calibration.counts.items()]
    tail_rows = [
        {
            "over_min": arrival.over_min,
            "arrivals_observed": arrival.observed,
            "arrivals_fitted": arrival.fitted,
            "departures_observed": departure.observed,
            "departures_fitted": departure.fitted,
        }
        for arrival, departure in zip(*(tails(curve, delays) for _, curve, delays in kinds), strict=True)
    ]
    charts = [*(_density_chart(*kind) for kind in kinds), *(_tail_chart(*kind) for kind in kinds)]
    if len(calibration.turn_stay_min):
        charts += [_turn_time_chart(calibration), _turn_model_chart(calibration)]
    tables = (
        ReportTable(
            "counts", "What was used", (ReportColumn("what", "Rows"), ReportColumn("count", "Count", ",d")), counts
        ),
        ReportTable("tails", "Long delays, real against fitted", _TAIL_COLUMNS, tail_rows),
    )
    notes = tuple(filter(None, (str(calibration.set_aside), *calibration.warnings)))
    return StudyReport(tables, (*charts, curve_chart(model)), notes)


def model_charts(model: DelayModel) -> tuple[Chart, ...]:
    """The charts of a model without its calibration. Its past days, if it has any, stand in for the data."""
    if model.past:
        kinds = (
            ("arrival", model.arrival, model.past.arrivals[:, 2].astype(float)),
            ("departure", model.departure, model.past.departures[:, 2].astype(float)),
        )
    else:
        kinds = (("arrival", model.arrival, np.zeros(0)), ("departure", model.departure, np.zeros(0)))
    turn = Chart("fig5-turn-model", *_TURN_LABELS, (_turn_line(model, -60, 120),))
    return (*(_density_chart(*kind) for kind in kinds), turn, curve_chart(model))


def curve_chart(model: DelayModel) -> Chart:
    minutes = CURVE_SEPARATIONS_MIN
    curves = {
        "From the delays": exact_conflict_min(model.arrival, model.departure, minutes),
        "As scored": model.a * model.b**minutes,
    }
    if (model.a, model.b) != (PUBLISHED.a, PUBLISHED.b):
        curves["Detroit, 2006"] = PUBLISHED.a * PUBLISHED.b**minutes
    series = tuple(Series(name, minutes.tolist(), values.tolist(), "curve") for name, values in curves.items())
    return Chart(
        "fig7-conflict-curve", "Waiting by the gap between two turns", "Gap, min", "Expected wait, min", series
    )


def _density_chart(kind: str, curve: LogNormal, delays: Floats) -> Chart:
    low, high = np.percentile(delays, [0.2, 98]).round() if len(delays) else (max(curve.shift, -60) // 1, 80)
    width = max(1, round((high - low) / _HISTOGRAM_BARS))
    edges = np.arange(low - width - 0.5, high + 2 * width, width)
    middles = (edges[:-1] + width / 2).tolist()
    series = [Series("Fitted", middles, (-np.diff(share_later(curve, edges)) * 100 / width).tolist(), "curve")]
    if len(delays):
        shares = np.histogram(delays, edges)[0] * 100 / (len(delays) * width)
        series.insert(0, Series("Real", middles, shares.tolist(), "bars"))
    title = f"{kind.capitalize()} delays"
    return Chart(f"fig2-{kind}-delays", title, "Delay, min", "% of flights a minute", tuple(series))


def _tail_chart(kind: str, curve: LogNormal, delays: Floats) -> Chart:
    minutes = np.arange(0, np.clip(delays.max(), 30, 300), 5) + 0.5
    later = {"Real": (delays[:, None] > minutes).mean(0), "Fitted": share_later(curve, minutes)}
    series = []
    for name, share in later.items():
        shown = share >= 0.2 / len(delays)  # down to a fifth of one flight
        series.append(Series(name, minutes[shown].tolist(), (100 * share[shown]).tolist(), "curve"))
    return Chart(f"{kind}-tail", f"Long {kind} delays", "Delay, min", "% of flights later", tuple(series), log_y=True)


def _turn_time_chart(calibration: Calibration) -> Chart:
    counts, edges = np.histogram(calibration.turn_stay_min, np.arange(20, 206, 5))
    bars = Series("Turns", (edges[:-1] + 2.5).tolist(), counts.tolist(), "bars")
    return Chart("fig4-turn-times", "Scheduled turn times", "Turn time, min", "Turns", (bars,))


def _turn_model_chart(calibration: Calibration) -> Chart:
    step = math.ceil(len(calibration.turn_delay_min) / _CLOUD_POINTS)
    left = calibration.turn_time_left_min[::step]
    delay = calibration.turn_delay_min[::step]
    cloud = Series("Turns" if step == 1 else f"1 turn in {step}", left.tolist(), delay.tolist(), "cloud")
    return Chart("fig5-turn-model", *_TURN_LABELS, (cloud, _turn_line(calibration.model, left.min(), left.max())))


def _turn_line(model: DelayModel, low: float, high: float) -> Series:
    left = np.sort([low, model.turn.min_turn, high])
    return Series("Fitted", left.tolist(), model.turn.delay_min(left).tolist(), "curve")
