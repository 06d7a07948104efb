"""`gateplanner optimise`: search for the best plan, or make a baseline."""

import argparse
from dataclasses import replace

from gateplanner.cli import search_options
from gateplanner.cli.output import add_json_flag, print_json, warn
from gateplanner.cli.score_output import print_score, report_problems, report_what_to_check, result_json
from gateplanner.cli.source import add_case_arguments, add_tows_flag, open_case
from gateplanner.model.editing.edits import keep_in_piers
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.model.rules.reach import has_gates_but_no_rules
from gateplanner.model.scoring.score import analyse, evaluate
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.solver.optimise import optimise
from gateplanner.solver.result import Result

_BASELINES = {"greedy": packing_greedy, "idle": longest_idle}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    search_options.add_out_argument(parser)
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=float, metavar="S", help="default: until it no longer improves")
    limit.add_argument("--iterations", type=int, metavar="N", help="with --seed, gives the same plan every time")
    search_options.add_search_arguments(parser)
    parser.add_argument(
        "--until", type=search_options.parse_time, metavar="TIME", help="turns that start later stay put"
    )
    parser.add_argument("--max-changes", type=int, metavar="N", help="move at most this many turns off their gates")
    add_tows_flag(parser)
    search_options.add_resolve_flag(parser)
    parser.add_argument("--keep-piers", action="store_true", help="keep each flight in the pier where it is now")
    parser.add_argument("--baseline", choices=tuple(_BASELINES), help="no search: the packing greedy, or idle longest")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    search_options.check_writable(args)
    project = open_case(args)
    scenario = search_options.with_now(project.scenario, args)
    if args.resolve_tows and (args.until or args.max_changes is not None):
        raise InputError("--resolve-tows keeps to neither --until nor --max-changes. Give it in a run of its own.")
    scenario = search_options.tows_resolved(scenario, args).scenario
    if args.keep_piers:
        scenario = keep_in_piers(scenario)
    if has_gates_but_no_rules(scenario.case, scenario.plan):
        warn(
            "The schedule has gates, but no rule says who may use which, so any flight may be moved to any gate. Give "
            "an airport file from 'gateplanner learn' with --gates, or give --keep-piers."
        )
    result = _baseline(scenario, args) if args.baseline else _search(scenario, args)
    search_options.write_result(project.with_scenario(replace(scenario, plan=result.plan)), args.out)
    problems = report_problems(analyse(scenario.case, result.plan))
    report_what_to_check(scenario, result.plan)
    if args.json:
        print_json(result_json(result) | {"problems": problems})
    else:
        print_score(result.score)
        print(f"{result.verdict} Wrote {args.out} after {result.seconds:.1f} s.".strip())


def _baseline(scenario: Scenario, args: argparse.Namespace) -> Result:
    if any(value is not None for value in (scenario.now, args.until, args.max_changes)):
        raise InputError(
            "A baseline assigns every unpinned turn afresh. Use it without a now line, --until or --max-changes."
        )
    plan = _BASELINES[args.baseline](scenario.case, scenario.plan)
    return Result(plan, evaluate(scenario.case, plan))


def _search(scenario: Scenario, args: argparse.Namespace) -> Result:
    case = scenario.case
    movable = scenario.unfrozen
    if args.until is not None:
        movable &= case.traffic.start <= search_options.airport_minutes(args.until, case.clock)
    with search_options.stop_on_interrupt() as stop:
        return optimise(
            case,
            scenario.plan,
            seconds=args.seconds,
            iterations=args.iterations,
            seed=args.seed,
            movable=movable,
            max_changes=args.max_changes,
            stop=stop,
        )
