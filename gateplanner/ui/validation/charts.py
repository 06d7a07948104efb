"""A forecast as charts."""

import numpy as np

from gateplanner.delays import Forecast
from gateplanner.studies.report import Chart, Series

_BINS = 30


def histogram(forecast: Forecast) -> Chart:
    """The worst 1% of runs share the last bar, so that one wild day does not flatten the rest."""
    minutes = forecast.totals["conflict_min"]
    top = max(forecast.percentile(99), 1.0)
    counts, edges = np.histogram(np.minimum(minutes, top), _BINS, (min(minutes.min(), top - 1), top))
    shares = 100 * counts / forecast.runs
    marks = (
        Series(name, [forecast.percentile(percent)] * 2, [0, shares.max()], "curve")
        for name, percent in (("Typical", 50), ("1 in 20", 95))
    )
    bars = Series("Runs", ((edges[:-1] + edges[1:]) / 2).tolist(), shares.tolist(), "bars")
    return Chart("histogram", "How the runs spread", "Waiting, min", "% of runs", (bars, *marks))


def by_hour_of_day(forecast: Forecast) -> Chart:
    risks = forecast.by_hour()
    clock = forecast.case.clock
    minutes = np.bincount([clock.local(risk.key).hour for risk in risks], [risk.conflict_min for risk in risks], 24)
    bars = Series("Waiting", (np.arange(24) + 0.5).tolist(), minutes.tolist(), "bars")
    return Chart("hours", "Mean waiting by hour due", "Hour of the day", "Minutes", (bars,))
