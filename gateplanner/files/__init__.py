"""Everything that reads and writes files. pandas, calamine and XlsxWriter are imported only when a file needs them."""

from gateplanner.files.exporting.handover import write_by_gate, write_changes, write_movements, write_tows
from gateplanner.files.exporting.plain_form import write_case, write_plan
from gateplanner.files.exporting.workbook import write_workbook
from gateplanner.files.importing.history import read_history
from gateplanner.files.importing.loading import import_files, load, read_layout, read_plan
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.project.airport_file import AIRPORT_SUFFIX, read_airport, save_airport
from gateplanner.files.project.project_file import PROJECT_SUFFIX, save_project

__all__ = [
    "AIRPORT_SUFFIX",
    "PROJECT_SUFFIX",
    "ImportOptions",
    "import_files",
    "load",
    "read_airport",
    "read_history",
    "read_layout",
    "read_plan",
    "save_airport",
    "save_project",
    "write_by_gate",
    "write_case",
    "write_changes",
    "write_movements",
    "write_plan",
    "write_tows",
    "write_workbook",
]
