"""Delay models: fitting them to history, Monte Carlo validation of plans, and replay against actual times."""

from gateplanner.delays.calibration.calibrate import Calibration, fit
from gateplanner.delays.simulation.comparison import Comparison, PairedDifference, compare
from gateplanner.delays.simulation.forecast import Forecast, simulate
from gateplanner.delays.simulation.outlook import Outlook, outlook_of
from gateplanner.delays.simulation.ramp import Ramp
from gateplanner.delays.simulation.replay import Replay, replay

__all__ = [
    "Calibration",
    "Comparison",
    "Forecast",
    "Outlook",
    "PairedDifference",
    "Ramp",
    "Replay",
    "compare",
    "fit",
    "outlook_of",
    "replay",
    "simulate",
]
