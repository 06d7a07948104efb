"""Everything that reads and writes files."""

from gateplanner.files.history import read_history
from gateplanner.files.loading import load, read_plan, write_plan
from gateplanner.files.project_file import save_project

__all__ = ["load", "read_history", "read_plan", "save_project", "write_plan"]
