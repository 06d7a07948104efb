"""Every form in which a plan is handed over, for the Export menu and the `export` command alike."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gateplanner.files.backups import current_policy
from gateplanner.files.exporting.distances import write_distances
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.gate_list import by_gate_grid
from gateplanner.files.exporting.grid import Grid
from gateplanner.files.exporting.handover import changes_grid, movements_grid, tows_grid
from gateplanner.files.exporting.plain_form import plan_grid
from gateplanner.files.exporting.printing import write_apron_png, write_pdf, write_png
from gateplanner.files.exporting.ramp_list import write_ramp_list
from gateplanner.files.exporting.workbook import write_workbook
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project

Writer = Callable[[Project, Path, Excerpt], None]


@dataclass(frozen=True)
class Format:
    title: str
    suffix: str
    writer: Writer
    writer_of_all_rows: Writer | None = None
    """With assumed tows and closures. They are asked for, since a program may take them for gates and turns."""
    takes_excerpt: bool = True

    def write(self, project: Project, path: Path, excerpt: Excerpt = WHOLE, *, all_rows: bool = False) -> None:
        if excerpt != WHOLE and not self.takes_excerpt:
            raise InputError(f"'{self.title}' cannot be limited to piers or hours. Leave those out for this format.")
        excerpt.check(project.case, project.plan)
        if policy := current_policy():
            policy.part = excerpt.text(project.case.clock)
        if all_rows and self.writer_of_all_rows:
            self.writer_of_all_rows(project, path, excerpt)
        else:
            self.writer(project, path, excerpt)


def _csv(grid_of: Callable[[Case, Plan, Excerpt], Grid]) -> Writer:
    return lambda project, path, excerpt: grid_of(project.case, project.plan, excerpt).write(project.case.clock, path)


def _workbook(project: Project, path: Path, excerpt: Excerpt, *, all_rows: bool = False) -> None:
    write_workbook(project.case, project.plan, path, excerpt, all_rows=all_rows)


def _apron(project: Project, path: Path, excerpt: Excerpt) -> None:
    write_apron_png(project, path)


def _distances(project: Project, path: Path, excerpt: Excerpt) -> None:
    write_distances(project.case.airport, path)


FORMATS = {
    "plan": Format("CSV by turn", ".csv", _csv(plan_grid)),
    "movements": Format("CSV by movement", ".csv", _csv(movements_grid)),
    "gates": Format("CSV by gate", ".csv", _csv(by_gate_grid), _csv(partial(by_gate_grid, all_rows=True))),
    "tows": Format("Tow list", ".csv", _csv(tows_grid), _csv(partial(tows_grid, all_rows=True))),
    "changes": Format("Gate changes since publishing", ".csv", _csv(changes_grid)),
    "xlsx": Format("Excel workbook", ".xlsx", _workbook, partial(_workbook, all_rows=True)),
    "ramp": Format("Ramp list by gate", ".xlsx", write_ramp_list),
    "pdf": Format("Printable PDF", ".pdf", write_pdf),
    "png": Format("Picture of the plan", ".png", write_png),
    "apron": Format("Picture of the apron", ".png", _apron, takes_excerpt=False),
    "distances": Format("Walking distances", ".csv", _distances, takes_excerpt=False),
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
