"""Every form in which a plan is handed over, for the Export menu and the `export` command alike."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from gateplanner.files.exporting.distances import write_distances
from gateplanner.files.exporting.handover import write_by_gate, write_changes, write_movements, write_tows
from gateplanner.files.exporting.plain_form import write_plan
from gateplanner.files.exporting.printing import write_apron_png, write_pdf, write_png
from gateplanner.files.exporting.printing.printout import Excerpt
from gateplanner.files.exporting.workbook import write_workbook
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project


@dataclass(frozen=True)
class Format:
    title: str
    suffix: str
    write: Callable[[Project, Path], None]
    write_excerpt: Callable[[Project, Path, Excerpt], None] | None = None
    """For a format that can show only some piers and hours."""


def _of_plan(write: Callable[[Case, Plan, Path], None]) -> Callable[[Project, Path], None]:
    return lambda project, path: write(project.case, project.plan, path)


FORMATS = {
    "plan": Format("CSV by turn", ".csv", _of_plan(write_plan)),
    "movements": Format("CSV by movement", ".csv", _of_plan(write_movements)),
    "gates": Format("CSV by gate", ".csv", _of_plan(write_by_gate)),
    "tows": Format("Tow list", ".csv", _of_plan(write_tows)),
    "changes": Format("Gate changes since publishing", ".csv", _of_plan(write_changes)),
    "xlsx": Format("Excel workbook", ".xlsx", _of_plan(write_workbook)),
    "pdf": Format("Printable PDF", ".pdf", write_pdf, write_pdf),
    "png": Format("Picture of the whole plan", ".png", write_png, write_png),
    "apron": Format("Picture of the apron", ".png", write_apron_png),
    "distances": Format("Walking distances", ".csv", lambda project, path: write_distances(project.case.airport, path)),
}


def format_for(path: Path, name: str | None = None) -> Format:
    """The format of that name, or else the first with the path's ending."""
    by_suffix = next((form for form in FORMATS.values() if form.suffix == path.suffix.lower()), None)
    form = FORMATS[name] if name else by_suffix
    if form is None:
        raise InputError(f"The format of {path} is not clear. End its name in .csv, .xlsx, .pdf or .png.")
    if by_suffix and by_suffix.suffix != form.suffix:
        raise InputError(f"'{name}' is written as a {form.suffix} file, not as {path.name}. Change the file's ending.")
    return form
