"""Opening files in the window: the questions that an import raises, and its report."""

from gateplanner.ui.importing.flow import (
    FILE_FILTER,
    Destination,
    open_files,
    open_history,
    open_layout,
    open_pasted,
    open_paths,
)

__all__ = ["FILE_FILTER", "Destination", "open_files", "open_history", "open_layout", "open_pasted", "open_paths"]
