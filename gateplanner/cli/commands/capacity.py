"""`gateplanner capacity`: how many turns fit and on how few stands, what-ifs, and requests for new flights."""

import argparse
from dataclasses import replace
from pathlib import Path

from gateplanner.capacity.admission import admit
from gateplanner.capacity.assessment import assess, season_of, without_pins
from gateplanner.capacity.request import FlightRequest
from gateplanner.capacity.what_if import as_scenario, named_apart
from gateplanner.capacity.wording import (
    admission_figures,
    admission_headline,
    admission_report,
    capacity_figures,
    capacity_headline,
    capacity_report,
    side_by_side,
)
from gateplanner.cli.capacity_options import add_request_arguments, add_what_if_arguments, request_from, what_ifs_from
from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.cli.report_output import print_tables, progress_line, report_json
from gateplanner.cli.source import (
    add_case_arguments,
    add_tows_flag,
    import_options,
    open_case,
    print_notes,
    with_settings,
)
from gateplanner.files import PROJECT_SUFFIX, save_project
from gateplanner.files.atomic import make_folder
from gateplanner.files.importing.loading import import_season
from gateplanner.files.project.season_file import SEASON_SUFFIX, save_season
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project
from gateplanner.season.following import at_other_airport
from gateplanner.season.season import Season
from gateplanner.studies.report import StudyReport
from gateplanner.studies.report_files import save_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    add = parser.add_argument
    add("--season", action="store_true", help="read CASE as a season, which may be up to a year long")
    add_tows_flag(parser)
    add("--ignore-pins", action="store_true", help="let pinned turns move too")
    add("--seconds", type=float, metavar="S", help="the most time for each scenario (default: 60, and 6 a further day)")
    add("--out", metavar="FOLDER", help="write the tables there, and the scenarios that what-ifs and requests make")
    add_json_flag(parser)
    add_what_if_arguments(parser)
    add_request_arguments(parser)


def run(args: argparse.Namespace) -> None:
    what_ifs = what_ifs_from(args)
    request = request_from(args)
    if request and len(what_ifs) > 1:
        raise InputError("A request is tried in one scenario. Add --together, or give one what-if at a time.")
    season = _open(args)
    seasons = [season]
    for what_if in what_ifs:
        seasons.append(named_apart(what_if.applied(season), (other.name for other in seasons)))
    if args.out:
        make_folder(args.out)
    if request:
        _answer_request(args, seasons, request)
    else:
        _answer_capacity(args, seasons)


def _open(args: argparse.Namespace) -> Season:
    if not _is_season(args):
        return season_of(open_case(args).scenario)
    for flag in ("plan", "scenario"):
        if getattr(args, flag):
            raise InputError(f"--{flag} is for a case, and not for a season. Leave it out.")
    if not (paths := list(filter(None, (args.case, args.schedule)))):
        raise InputError("No season was given. Name its schedule, or a season file.")
    with progress_line("Reading") as monitor:
        options = import_options(args) | {"skip_bad_rows": args.skip_bad_rows}
        imported = import_season(paths, gates=args.gates, monitor=monitor, **options)
    print_notes(imported.report.notes(), "'gateplanner season' writes the whole report.")
    airport = imported.season.airport
    return at_other_airport(imported.season, replace(airport, settings=with_settings(airport.settings, args)))


def _is_season(args: argparse.Namespace) -> bool:
    return args.season or Path(args.case or "").suffix.lower() == SEASON_SUFFIX


def _answer_capacity(args: argparse.Namespace, seasons: list[Season]) -> None:
    with progress_line("Capacity") as monitor:
        capacities = [
            assess(
                season, seconds=args.seconds, keep_pins=not args.ignore_pins, monitor=monitor.step(number, len(seasons))
            )
            for number, season in enumerate(seasons)
        ]
    reports = [capacity_report(capacity) for capacity in capacities]
    comparison = side_by_side(capacities)
    if args.out:
        save_report(StudyReport((comparison,)) + reports[0], args.out)
        _save_scenarios(args, seasons)
    if args.json:
        scenarios = [{**row, **report_json(report)} for row, report in zip(comparison.rows, reports, strict=True)]
        print_json(capacity_figures(capacities[0]) | report_json(reports[0]) | {"what_ifs": scenarios[1:]})
        return
    for capacity, report in zip(capacities, reports, strict=True):
        name = f"{capacity.season.name}: " if len(seasons) > 1 else ""
        print(name + capacity_headline(capacity), *report.notes, "", sep="\n")
        print_tables(StudyReport(tuple(table for table in report.tables if table.rows)))
        print(end="\n" if len(seasons) > 1 else "")
    if len(seasons) > 1:
        print_tables(StudyReport((comparison,)))


def _answer_request(args: argparse.Namespace, seasons: list[Season], request: FlightRequest) -> None:
    with progress_line("Request") as monitor:
        admission = admit(without_pins(seasons[-1]) if args.ignore_pins else seasons[-1], request, monitor)
    report = admission_report(admission)
    if args.out:
        save_report(report, args.out)
        _save_scenarios(args, [*seasons, named_apart(admission.season, (other.name for other in seasons))])
    if args.json:
        print_json(admission_figures(admission) | report_json(report))
    else:
        print(admission_headline(admission), *report.notes, "", sep="\n")
        print_tables(report)


def _save_scenarios(args: argparse.Namespace, seasons: list[Season]) -> None:
    if _is_season(args):
        for number, variant in enumerate(seasons[1:], 1):
            save_season(variant, Path(args.out) / f"variant-{number}{SEASON_SUFFIX}")
    elif len(seasons) > 1:
        save_project(Project(tuple(map(as_scenario, seasons))), Path(args.out) / f"scenarios{PROJECT_SUFFIX}")
