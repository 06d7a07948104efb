"""Opening a case, a plan or a terminal in one call."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from gateplanner.files.importer import Imported, build_project, build_terminal
from gateplanner.files.inputs import PathLike, read_inputs
from gateplanner.files.options import ImportOptions
from gateplanner.files.reading.vocabulary import GATES, PLAN, SCHEDULE
from gateplanner.files.report import Report
from gateplanner.files.sorting import sort_tables
from gateplanner.files.tables.plans import read_plan_table
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Project

Paths = PathLike | Iterable[PathLike]


def load(path: Paths | None = None, **options: Any) -> Project:
    """Open a case folder, a project file, a schedule, or several files that are told apart by their content.

    Takes the keywords of `import_files`. Any bad row raises `InputError` unless `skip_bad_rows` is set; all else
    that there is to say is in `Project.notes`.
    """
    return import_files(path, **options).project


def import_files(
    path: Paths | None = None,
    *,
    schedule: PathLike | None = None,
    gates: PathLike | None = None,
    plan: PathLike | None = None,
    scenario: str = "",
    monitor: Monitor = UNMONITORED,
    **options: Any,
) -> Imported:
    """Like `load`, with the report. `schedule` and `gates` stand in for those tables; `options` are `ImportOptions`."""
    if not path and not schedule:
        raise InputError("No case was given. Name a case folder, a project file or a schedule, or give --schedule.")
    chosen = ImportOptions(**options)
    tables = {kind: file for kind, file in ((SCHEDULE, schedule), (GATES, gates), (PLAN, plan)) if file}
    inputs = read_inputs(_listed(path), tables, encoding=chosen.encoding, monitor=monitor.part(0, 0.8))
    if scenario:
        names = [entry.name for entry in inputs.project.scenarios] if inputs.project else []
        if not inputs.project or scenario not in names:
            choice = f"Choose one of: {', '.join(names)}." if names else "Only a project file has scenarios."
            raise InputError(f"{inputs.name} has no scenario '{scenario}'. {choice}")
        inputs.project = replace(inputs.project, current=names.index(scenario))
    return build_project(inputs, chosen, monitor.part(0.8, 0.2))


def read_plan(
    case: Case, path: PathLike, base: Plan | None = None, *, warn: Callable[[str], object] | None = None
) -> Plan:
    """From a file with `turn` and `gate`. What it does not say stays as in `base`. `warn` is given each note."""
    report = Report()
    tables = sort_tables(read_inputs([], {PLAN: path}), ImportOptions(), report, needed=PLAN)
    plan = read_plan_table(tables[PLAN][0], case, Plan.empty(len(case.turns)) if base is None else base, report)
    report.refuse_bad_rows("")
    if warn:
        for note in report.notes():
            warn(note)
    return plan


def read_terminal(paths: Paths, **options: Any) -> Terminal:
    """From a gates table with any distances and walkways, a case folder or a project file."""
    chosen = ImportOptions(**options)
    return build_terminal(read_inputs(_listed(paths), encoding=chosen.encoding), chosen)[0]


def _listed(paths: Paths | None) -> list[PathLike]:
    return [] if not paths else [paths] if isinstance(paths, str | Path) else list(paths)
