"""Opening a case, a plan or a layout in one call."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gateplanner.files.importing.case.plans import read_plan_table
from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.pipeline import Imported, build_layout, build_project
from gateplanner.files.importing.questions import OptionError
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.season import ImportedSeason, build_season
from gateplanner.files.importing.sheets.read import PathLike, Paths, path_list, read_inputs
from gateplanner.files.importing.tables.read import read_tables
from gateplanner.files.importing.vocabulary.fields import GATES, PLAN, SCHEDULE
from gateplanner.model.airport.airport import Airport
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Project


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
        raise OptionError(Message("No case was given.", Remedy.NAME_SCHEDULE))
    chosen = ImportOptions(**options)
    tables = {kind: file for kind, file in ((SCHEDULE, schedule), (GATES, gates), (PLAN, plan)) if file}
    inputs = read_inputs(path_list(path), tables, encoding=chosen.encoding, monitor=monitor.part(0, 0.8))
    if scenario:
        names = [entry.name for entry in inputs.project.scenarios] if inputs.project else []
        if not inputs.project or scenario not in names:
            choice = f"Choose one of: {', '.join(names)}." if names else "Only a project file has scenarios."
            raise InputError(f"{inputs.name} has no scenario '{scenario}'. {choice}")
        inputs.project = replace(inputs.project, current=names.index(scenario))
    return build_project(inputs, chosen, monitor.part(0.8, 0.2))


def import_season(
    path: Paths, *, gates: PathLike | None = None, monitor: Monitor = UNMONITORED, **options: Any
) -> ImportedSeason:
    """Like `import_files`, for up to a year."""
    chosen = ImportOptions(**options)
    tables = {GATES: gates} if gates else {}
    inputs = read_inputs(path_list(path), tables, encoding=chosen.encoding, monitor=monitor.part(0, 0.2))
    return build_season(inputs, chosen, monitor.part(0.2, 0.8))


def read_plan(
    case: Case, path: PathLike, base: Plan | None = None, *, warn: Callable[[str], object] | None = None
) -> Plan:
    """From a file with `turn` and `gate`. What it does not say stays as in `base`. `warn` is given each note."""
    report = ImportReport()
    tables = read_tables(read_inputs([], {PLAN: path}), ImportOptions(), report, required=PLAN)
    plan = read_plan_table(tables[PLAN][0], case, Plan.empty(len(case.turns)) if base is None else base, report)
    report.refuse_bad_rows()
    if warn:
        for note in report.notes():
            warn(note)
    return plan


def read_layout(paths: Paths, base: Airport | None = None, *, for_learning: bool = False, **options: Any) -> Airport:
    """From an airport file or a project; or `base` with the stands and walks of tables, a map or a case folder."""
    chosen = ImportOptions(**options)
    inputs = read_inputs(path_list(paths), encoding=chosen.encoding)
    return build_layout(inputs, chosen, base or Airport(), for_learning=for_learning)[0]
