"""Opening files in the window: the questions that an import raises, and its report."""

from gateplanner.ui.importing.day_flow import Destination
from gateplanner.ui.importing.opening import FILE_FILTER, open_files, open_history, open_layout, open_pasted, open_paths

__all__ = ["FILE_FILTER", "Destination", "open_files", "open_history", "open_layout", "open_pasted", "open_paths"]
