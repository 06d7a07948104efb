"""Where a command writes, and what it must not write over."""

import argparse
import os
from pathlib import Path

from gateplanner.files import PROJECT_SUFFIX, load
from gateplanner.files.backups import current_policy, is_same_file
from gateplanner.files.importing.vocabulary.fields import CASE_TABLES, SCHEDULE
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project, Scenario


def check_not_the_layout(args: argparse.Namespace) -> None:
    """A plan in the place of the case's gates, or of another of its tables, would leave a case that does not open."""
    out = args.out
    is_in_case = args.case and is_same_file(out.parent, Path(args.case))
    is_table = is_in_case and out.stem.lower() in {*CASE_TABLES} - {SCHEDULE}
    if os.path.isfile(out) and (is_table or (args.gates and is_same_file(out, Path(args.gates)))):  # noqa: PTH113
        raise InputError(f"{out} is a table of the case, and the result would replace it. Give --out another name.")


def allow_update(path: Path, project: Project) -> None:
    """Planning again into the file that was read needs no backup, provided that only the plan changes."""
    policy = current_policy()
    if not (policy and path.is_file() and policy.was_read(path)):
        return
    try:
        earlier = load(path)
    except InputError:
        return
    if path.suffix.lower() == PROJECT_SUFFIX:
        now = {scenario.name: scenario for scenario in project.scenarios}
        holds_all = all(old.name in now and _holds_all(now[old.name], old) for old in earlier.scenarios)
    elif path.suffix.lower() == ".xlsx":
        holds_all = _holds_all(project.scenario, earlier.scenario)
    else:
        holds_all = set(earlier.case.turns) <= set(project.case.turns)
    if holds_all:
        policy.carried_over.append(path)


def _holds_all(new: Scenario, old: Scenario) -> bool:
    parts = ("turns", "connections", "closures", "preferences")
    has_records = all(set(getattr(old.case, part)) <= set(getattr(new.case, part)) for part in parts)
    has_rules = old.case.airport.named_rules == new.case.airport.named_rules
    return has_records and has_rules and old.case.terminal == new.case.terminal
