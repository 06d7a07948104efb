"""The gate Gantt. It paints what is in view straight from the analysis, and keeps no item for a bar."""

from gateplanner.ui.gantt.view import Gantt

__all__ = ["Gantt"]
