"""Validating a plan in the window: Monte Carlo, comparison on the same random days, and replay."""

from gateplanner.ui.validation.comparison_view import ComparisonView
from gateplanner.ui.validation.panel import ValidatePanel

__all__ = ["ComparisonView", "ValidatePanel"]
