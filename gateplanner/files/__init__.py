"""Everything that reads and writes files. pandas, calamine and XlsxWriter are imported only when a file needs them."""

from gateplanner.files.history import read_history
from gateplanner.files.loading import import_files, load, read_plan, read_terminal
from gateplanner.files.options import ImportOptions
from gateplanner.files.project_file import PROJECT_SUFFIX, save_project
from gateplanner.files.writing.handover import write_by_gate, write_changes, write_movements, write_tows
from gateplanner.files.writing.plain import write_case, write_plan
from gateplanner.files.writing.workbook import write_workbook

__all__ = [
    "PROJECT_SUFFIX",
    "ImportOptions",
    "import_files",
    "load",
    "read_history",
    "read_plan",
    "read_terminal",
    "save_project",
    "write_by_gate",
    "write_case",
    "write_changes",
    "write_movements",
    "write_plan",
    "write_tows",
    "write_workbook",
]
