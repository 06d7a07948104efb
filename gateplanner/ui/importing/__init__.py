"""Opening files in the window: the questions that an import raises, and its report."""

from gateplanner.ui.importing.flow import FILE_FILTER, open_pasted, open_paths, open_terminal

__all__ = ["FILE_FILTER", "open_pasted", "open_paths", "open_terminal"]
