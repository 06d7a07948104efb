"""Everything that reads and writes files."""

from gateplanner.files.loading import load, read_plan, write_plan

__all__ = ["load", "read_plan", "write_plan"]
