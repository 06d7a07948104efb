"""The arguments, output file and Ctrl+C handling of `optimise`, `repair` and `frontier`."""

import argparse
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from gateplanner.cli.output import warn
from gateplanner.cli.targets import allow_update, check_not_the_layout
from gateplanner.files import PROJECT_SUFFIX, save_project, write_plan, write_workbook
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.solver.loading import prepare
from gateplanner.solver.resolving import Resolution, resolve_assumed_tows
from gateplanner.solver.search.cache import is_compiled


def add_search_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the random choices (default: 0)")
    parser.add_argument("--now", type=parse_time, metavar="TIME", help="turns that start before this time stay put")


def add_resolve_flag(parser: argparse.ArgumentParser) -> None:
    """`tows_resolved` applies it."""
    parser.add_argument(
        "--resolve-tows", action="store_true", help="first link, park or lengthen the turns that have only one flight"
    )


def tows_resolved(scenario: Scenario, args: argparse.Namespace) -> Resolution:
    if not args.resolve_tows:
        return resolve_assumed_tows(scenario, link=False, park=False, lengthen=False)
    resolution = resolve_assumed_tows(scenario)
    warn(f"{resolution.summary} {resolution.parking.shortage}".strip())
    return resolution


def add_out_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out", required=True, type=Path, metavar="PLAN.csv", help=f"or a .xlsx or {PROJECT_SUFFIX} file"
    )


def parse_time(text: str) -> datetime:
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not a time. Write it like '2026-05-15 14:30'.") from None


def airport_minutes(when: datetime, clock: Clock) -> int:
    try:
        return clock.minutes(when)
    except OverflowError:
        raise InputError(f"{when} is out of range. Check its year.") from None


def with_now(scenario: Scenario, args: argparse.Namespace) -> Scenario:
    return scenario if args.now is None else replace(scenario, now=airport_minutes(args.now, scenario.case.clock))


def check_writable(args: argparse.Namespace) -> None:
    """Refuse an unusable output path before the search, so that no result is lost."""
    path = args.out
    check_not_the_layout(args)
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give --out a file name, such as {path / 'plan.csv'}.")
    if path.suffix.lower() in (".pdf", ".png", ".xls", ".ods"):
        raise InputError(
            f"--out takes a .csv, .xlsx or {PROJECT_SUFFIX} file. For {path.name}, see 'gateplanner export'."
        )
    if not path.absolute().parent.is_dir():
        raise InputError(f"{path} cannot be written: there is no folder {path.parent}. Create it or choose another.")


def write_result(project: Project, path: Path) -> None:
    allow_update(path, project)
    if path.suffix.lower() == PROJECT_SUFFIX:
        save_project(project, path)
    elif path.suffix.lower() == ".xlsx":
        write_workbook(project.case, project.plan, path)
    else:
        write_plan(project.case, project.plan, path)


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """Loads the search. Ctrl+C then ends it with the best plan so far."""
    if not is_compiled():
        print("Compiling the search; this happens once.", file=sys.stderr)
    prepare()
    stop = threading.Event()
    before = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)
