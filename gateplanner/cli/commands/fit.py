"""`gateplanner fit`: a delay model from an airport's history."""

import argparse
from dataclasses import asdict

from gateplanner.cli.delay_options import add_history_arguments, open_history
from gateplanner.cli.output import add_json_flag, print_json, print_table, warn
from gateplanner.cli.report_output import print_tables
from gateplanner.delays import fit
from gateplanner.files.atomic import writing_together
from gateplanner.files.project.delay_models import parameters_of, write_delay_model
from gateplanner.model.airport.delay_model import METHODS
from gateplanner.studies.backtest.recorded_days import linked_history
from gateplanner.studies.calibration_report import calibration_report
from gateplanner.studies.report_files import save_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_history_arguments(parser)
    parser.add_argument("--out", required=True, metavar="MODEL.json", help="where to write the model")
    parser.add_argument("--name", default="", help="what to call the model")
    parser.add_argument(
        "--method", choices=METHODS, help="how simulations draw delays (default: resampled, given five days or more)"
    )
    parser.add_argument("--report", metavar="FOLDER", help="also write the counts, tails and plots, as CSV and SVG")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    history, airport = open_history(args)
    calibration = fit(linked_history(history, airport) if airport else history, name=args.name, method=args.method)
    model = calibration.model
    report = calibration_report(calibration)
    with writing_together():
        write_delay_model(model, args.out)
        if args.report:
            save_report(report, args.report)
    for note in report.notes:
        warn(note)
    if args.json:
        evidence: dict[str, object] = {
            "counts": calibration.counts,
            "tails": report.rows("tails"),
            "warnings": calibration.warnings,
            "set_aside": asdict(calibration.set_aside),
        }
        print_json(parameters_of(model) | evidence)
        return
    delays = [
        (name, f"mu {curve.mu:.3f}, sigma {curve.sigma:.3f}, shift {curve.shift:.1f} min")
        for name, curve in (("Arrival delay", model.arrival), ("Departure delay", model.departure))
    ]
    turn = f"minimum turn {model.turn.min_turn:g} min, fixed {model.turn.fixed:.2f} min, slope {model.turn.slope:.2f}"
    print_table(
        [
            ("Fitted on", model.source),
            *delays,
            ("Turn model", turn),
            ("Conflict curve", f"a {model.a:.2f}, b {model.b:.4f}"),
            ("Simulation", METHODS[model.method]),
            ("Written to", args.out),
        ]
    )
    print()
    print_tables(report)
