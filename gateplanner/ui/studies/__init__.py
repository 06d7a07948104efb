"""The paper's studies in the window, and the view that shows any report."""

from gateplanner.ui.studies.dialog import StudiesDialog

__all__ = ["StudiesDialog"]
