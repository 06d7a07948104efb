"""`gateplanner replay`: a plan against the day's actual times."""

import argparse
from dataclasses import asdict
from typing import Any

from gateplanner.cli.delay_options import add_ramp_arguments, ramp_from
from gateplanner.cli.output import add_json_flag, print_json, print_table, warn
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.delays import Replay, replay, wording
from gateplanner.delays.simulation.measures import MEASURES

_PRINTED_EVENTS = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    add_ramp_arguments(parser, "first-come")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    project = open_case(args)
    result = replay(project.case, project.plan, ramp=ramp_from(args))
    events = _events(result)
    for caveat in wording.replay_caveats(result):
        warn(caveat)
    if args.json:
        counts = {
            "turns": len(project.case.turns),
            "ungated": result.ungated,
            "without_actuals": result.without_actuals,
        }
        totals = {name: result.totals.get(name) for name in MEASURES}
        print_json({**totals, **counts, **asdict(result.ramp), "events": events})
        return
    print(f"{wording.replayed_day(result)}\n{result.ramp}.\n")
    print_table((MEASURES[name].label, f"{total:,.0f}") for name, total in result.totals.items())
    if events:
        rows = [
            (event["turn"], event["planned_gate"], event["gate"], event["docked"], f"{event['wait_min']:.0f}")
            for event in events[:_PRINTED_EVENTS]
        ]
        print()
        print_table([("Turn", "Planned", "Docked at", "Time", "Waited, min"), *rows])
        if len(events) > _PRINTED_EVENTS:
            print(f"and {len(events) - _PRINTED_EVENTS} more; --json lists them all")


def _events(result: Replay) -> list[dict[str, Any]]:
    case = result.case
    return [
        {
            "turn": case.turns[event.turn].id,
            "planned_gate": case.terminal.name_of(event.planned_gate),
            "gate": case.terminal.name_of(event.gate),
            "docked": case.clock.text(event.dock),
            "wait_min": event.wait_min,
        }
        for event in result.events()
    ]
