"""Delay models: fitting them to history, Monte Carlo validation of plans, and replay against actual times."""

from gateplanner.delays.comparison import Comparison, Difference, compare
from gateplanner.delays.fitting import Calibration, fit
from gateplanner.delays.forecast import Forecast, simulate
from gateplanner.delays.ramp import Ramp
from gateplanner.delays.replaying import Replay, replay

__all__ = [
    "Calibration",
    "Comparison",
    "Difference",
    "Forecast",
    "Ramp",
    "Replay",
    "compare",
    "fit",
    "replay",
    "simulate",
]
