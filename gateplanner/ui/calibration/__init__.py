"""Delay models in the window: fitting, editing, the library and the backtest."""

from gateplanner.ui.calibration.dialog import CalibrationDialog

__all__ = ["CalibrationDialog"]
