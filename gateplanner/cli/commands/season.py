"""`gateplanner season`: plan up to a year, day by day."""

import argparse
import time
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from gateplanner.cli.output import add_json_flag, print_json, print_table, warn
from gateplanner.cli.report_output import progress_line
from gateplanner.cli.search_options import stop_on_interrupt
from gateplanner.cli.source import (
    REPORT_FILE,
    add_import_arguments,
    add_settings_arguments,
    add_strict_flag,
    add_tows_flag,
    import_options,
    print_notes,
    with_settings,
)
from gateplanner.files.atomic import make_folder
from gateplanner.files.backups import current_policy
from gateplanner.files.exporting.season import write_season_exports
from gateplanner.files.importing.loading import import_season
from gateplanner.files.project.season_file import SEASON_SUFFIX, save_season
from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.errors import InputError
from gateplanner.model.words import counted, day_text, joined
from gateplanner.season.crew import CrewFailed
from gateplanner.season.following import at_other_airport
from gateplanner.season.planning import USUAL_EFFORT, SeasonEffort, cleared_for_planned_days, plan_season
from gateplanner.season.review import Review, review_season
from gateplanner.season.season import Season
from gateplanner.season.tables import days_table, demand_table, headlines, marked_days, period_text, records

SEASON_FILE = f"plan{SEASON_SUFFIX}"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "schedule", nargs="+", metavar="SCHEDULE", help=f"SSIM, slot messages, movement lists or a {SEASON_SUFFIX} file"
    )
    add("--gates", metavar="FILE", help="an airport file or a gates table")
    add("--out", required=True, type=Path, metavar="FOLDER", help="for plan.csv, the tables and the PDF")
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=float, metavar="S", help="for each day (default: 1 for each 400 turns)")
    limit.add_argument("--iterations", type=int, metavar="N", help="for each day; gives the same plan every time")
    add("--seed", type=int, default=0, metavar="N", help="for the random choices (default: 0)")
    add(
        "--steady",
        type=float,
        default=USUAL_EFFORT.steady_percent,
        metavar="PERCENT",
        help="the most that keeping last week's gates may add to a day's cost (default: %(default)g)",
    )
    add("--processes", type=int, metavar="N", help="how many days to plan at once (default: one for each core)")
    add_tows_flag(parser)
    add_settings_arguments(parser)
    add_strict_flag(add_import_arguments(parser))
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    began = time.perf_counter()
    effort = SeasonEffort(args.seconds, args.iterations, args.seed, args.steady, args.processes)
    season, files = _open(args)
    opened = time.perf_counter()
    season = _planned(season, effort, _days_to_plan(season, args))
    planning_seconds = time.perf_counter() - opened
    if (policy := current_policy()) and not args.gates:  # a season that is taken up again keeps all its days
        policy.carried_over.append(args.out / SEASON_FILE)
    save_season(season, args.out / SEASON_FILE)
    review = review_season(season)
    files = [*write_season_exports(review, args.out), args.out / SEASON_FILE, *files]
    if left := len(season.days_left):
        warn(f"Not planned yet: {counted(left, 'day')}. To go on, give {args.out / SEASON_FILE} as the schedule.")
    seconds = time.perf_counter() - began
    if args.json:
        times = {"seconds": seconds, "planning_seconds": planning_seconds}
        print_json(_as_json(review) | times | {"files": list(map(str, files)), "notes": season.notes})
        return
    print(period_text(season))
    lines = [(line.name, f"{line.value} {line.detail}") for line in headlines(review)]
    print_table([*lines, *((mark, f"{day_text(day)}: {why}") for mark, day, why in marked_days(review))])
    print(f"Wrote {joined(path.name for path in files)} to {args.out} after {seconds:.0f} s.")


def _open(args: argparse.Namespace) -> tuple[Season, list[Path]]:
    """The season with the command's settings, and the import's report if one was written."""
    with progress_line("Reading") as monitor:
        options = import_options(args) | {"skip_bad_rows": not args.strict}
        imported = import_season(args.schedule, gates=args.gates, monitor=monitor, **options)
    season = imported.season
    settings = with_settings(season.airport.settings, args)
    if settings != season.airport.settings:
        season = at_other_airport(season, replace(season.airport, settings=settings))
        season = season if args.date else replace(season, planned=frozenset())  # a saved season's days are outdated
    if not season.airport.terminal.gates:
        raise InputError("There are no gates to plan on. Give an airport file or a gates table with --gates.")
    report_path = make_folder(args.out) / REPORT_FILE
    print_notes(imported.report.notes(), f"All are in {report_path}.")
    if not imported.report.ledgers:
        return season, []
    write_csv(report_path, *imported.report.table())
    return season, [report_path]


def _days_to_plan(season: Season, args: argparse.Namespace) -> list[date]:
    """Of a saved season: the chosen days, or else those that are left, or else all of them again."""
    if args.date:
        chosen = [day for day in season.days if args.date <= day < args.date + timedelta(args.days)]
        if not chosen:
            season.timetable.number_of(args.date)  # raises the error that names the season's days
        return chosen
    return season.days_left or list(season.days)


def _planned(season: Season, effort: SeasonEffort, days: list[date]) -> Season:
    """Ctrl+C, or a failure of one of its processes, ends it with the days that are finished."""
    latest = season

    def keep(so_far: Season) -> None:
        nonlocal latest
        latest = so_far

    with stop_on_interrupt() as stop, progress_line("Planning") as monitor:
        try:
            return plan_season(season, effort, days=days, monitor=replace(monitor, stop=stop), on_day=keep)
        except CrewFailed as error:
            warn(str(error))
            return cleared_for_planned_days(latest)


def _as_json(review: Review) -> dict[str, Any]:
    season = review.season
    steady = review.overall_steadiness
    totals = ("turns", "ungated", "violations", "remote", "tows", "conflict_min")
    return {
        "days": len(season.days),
        **{name: review.total(name) for name in totals},
        "contact_share": review.contact_share,
        "planned_days": len(season.planned),
        "first_day": season.days[0].isoformat(),
        "last_day": season.days[-1].isoformat(),
        "repeated_flights": steady.repeats,
        "same_gate_share": steady.share,
        "design_day": review.design_day.day.isoformat(),
        "busiest_day": review.busiest_day.day.isoformat(),
        "fullest_day": review.fullest_day.day.isoformat(),
        "by_day": records(days_table(review)),
        "demand": records(demand_table(review)),
    }
