"""`gateplanner repair`: restore the rules with the fewest gate changes."""

import argparse
from dataclasses import asdict, replace

from gateplanner.cli import search_options
from gateplanner.cli.output import add_json_flag, print_json, print_table
from gateplanner.cli.score_output import print_moves, print_score, report_problems, report_what_to_check, result_json
from gateplanner.cli.source import add_case_arguments, import_options, open_case, print_notes
from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.pipeline import build_project
from gateplanner.files.importing.questions import OptionError
from gateplanner.files.importing.sheets.read import read_inputs
from gateplanner.model.case import Case
from gateplanner.model.editing.schedule_changes import ScheduleChange
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.score import analyse
from gateplanner.model.words import counted
from gateplanner.solver.repair import repair


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    search_options.add_out_argument(parser)
    parser.add_argument(
        "--update", metavar="FILE", help="a newer schedule; turns that are still in it keep their gates"
    )
    parser.add_argument(
        "--close", nargs=3, action="append", default=[], metavar=("GATE", "START", "END"), help="repeatable"
    )
    search_options.add_search_arguments(parser)
    parser.add_argument(
        "--tows", dest="new_tows", action="store_true", help="split long stays where that gates more turns"
    )
    search_options.add_resolve_flag(parser)
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    search_options.check_writable(args)
    project = _open(args)
    scenario = search_options.with_now(project.scenario, args)
    differences: list[ScheduleChange] = []
    if args.update:
        scenario, differences = update_schedule(scenario, _newer_case(args, scenario.case))
    closures = (*scenario.case.closures, *(_closure(scenario.case, *words) for words in args.close))
    scenario = replace(scenario, case=scenario.case.with_schedule(closures=closures))
    resolution = search_options.tows_resolved(scenario, args)
    scenario = resolution.scenario
    with search_options.stop_on_interrupt() as stop:
        result = repair(
            scenario.case, scenario.plan, movable=scenario.unfrozen, seed=args.seed, stop=stop, new_tows=args.new_tows
        )
    repaired = replace(scenario, plan=result.plan)
    moves = resolution.moves_to(result.plan)
    search_options.write_result(project.with_scenario(repaired), args.out)
    problems = report_problems(analyse(repaired.case, repaired.plan))
    report_what_to_check(scenario, result.plan)
    if args.json:
        lists = {
            "moves": [asdict(move) for move in moves],
            "schedule_changes": [asdict(change) for change in differences],
        }
        verdict = {"fewest_changes_proven": result.fewest_changes_proven, "problems": problems}
        print_json(result_json(result) | lists | verdict)
        return
    print_table((change.kind, change.label, change.detail) for change in differences)
    print_moves(moves)
    print_score(result.score)
    print(f"{result.verdict} Wrote {args.out} with {counted(len(moves), 'move')}.".strip())


def _open(args: argparse.Namespace) -> Project:
    """A `--map` that does not fit the case is meant for the update alone."""
    try:
        return open_case(args)
    except OptionError as error:
        if not args.update or error.message.remedy is not Remedy.CORRECT_MAPPING:
            raise
    return open_case(argparse.Namespace(**(vars(args) | {"map": []})))


def _newer_case(args: argparse.Namespace, case: Case) -> Case:
    """Read at the case's airport, as the window does, so that its flights are linked by the same rules and habits."""
    airport = case.airport
    options = ImportOptions(**import_options(args), skip_bad_rows=args.skip_bad_rows, assumed_day=case.last_full_day)
    inputs = read_inputs([args.update], encoding=options.encoding)
    shapes_turns = airport.named_rules or airport.habits or airport.usual_sizes
    if shapes_turns and not (inputs.airport or inputs.project or inputs.season):
        inputs.airport = airport
    newer = build_project(inputs, replace(options, zone=options.zone or airport.clock.zone)).project
    print_notes(newer.notes, "'gateplanner import' writes the whole report.")
    return newer.case


def _closure(case: Case, gate: str, start: str, end: str) -> Closure:
    try:
        begins = search_options.airport_minutes(search_options.parse_time(start), case.clock)
        ends = search_options.airport_minutes(search_options.parse_time(end), case.clock)
    except argparse.ArgumentTypeError as error:
        raise InputError(f"--close {gate}: {error}") from None
    return Closure(gate, begins, ends)
