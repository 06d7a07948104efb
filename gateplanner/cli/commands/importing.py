"""`gateplanner import`: any files that can be opened, written again in the plain form or as a project."""

import argparse
from pathlib import Path

from gateplanner.cli.output import add_json_flag, print_json, print_table, warn
from gateplanner.cli.source import (
    REPORT_FILE,
    add_import_arguments,
    add_strict_flag,
    add_table_arguments,
    import_options,
    print_notes,
)
from gateplanner.files import AIRPORT_SUFFIX, PROJECT_SUFFIX, import_files, save_airport, save_project, write_case
from gateplanner.files.atomic import writing_together
from gateplanner.files.importing.report import Level, Outcome, listed
from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="tables, workbooks, JSON, BTS, SSIM, slot messages, maps, zips, folders",
    )
    parser.add_argument(
        "--out",
        required=True,
        metavar="FOLDER",
        help=f"where to write the case (or NAME{PROJECT_SUFFIX} for a project, NAME{AIRPORT_SUFFIX} for its airport)",
    )
    add_table_arguments(parser)
    add_json_flag(parser)
    add_strict_flag(add_import_arguments(parser))


def run(args: argparse.Namespace) -> None:
    tables = {"schedule": args.schedule, "gates": args.gates}
    imported = import_files(args.files, **tables, **import_options(args), skip_bad_rows=True)
    project = imported.project
    report = imported.report
    out = Path(args.out)
    if args.strict:
        report.refuse_bad_rows()
    backups = []
    with writing_together():
        if out.suffix.lower() == PROJECT_SUFFIX:
            save_project(project, out)
            report_path = out.with_name(f"{out.stem}-{REPORT_FILE}")
        elif out.suffix.lower() == AIRPORT_SUFFIX:
            save_airport(project.case.airport, out)
            report_path = out.with_name(f"{out.stem}-{REPORT_FILE}")
        else:
            backups = write_case(project, out)
            report_path = out / REPORT_FILE
        write_csv(report_path, *report.table())
    if backups:
        warn(f"{out} held other tables already. They were kept as {listed(path.name for path in backups)}.")
    print_notes(report.notes(), f"All are in {report_path}.")

    case = project.case
    files = [
        {
            "file": ledger.file,
            "kind": ledger.kind,
            "rows": ledger.rows,
            "used": ledger.counts[Outcome.USED],
            "attention": ledger.counts[Outcome.ATTENTION],
            "skipped": ledger.counts[Outcome.SKIPPED],
        }
        for ledger in report.ledgers
    ]
    if args.json:
        counts = {
            "turns": len(case.turns),
            "arrivals": sum(turn.arrival is not None for turn in case.turns),
            "departures": sum(turn.departure is not None for turn in case.turns),
            "gates": len(case.terminal.gates),
            "bad_rows": len({(ledger, remark.row) for ledger, remark in report.remarks(Level.BAD)}),
        }
        about = {"unknown_gates": report.unknown_gates, "notes": report.notes(), "report": str(report_path)}
        doubts = [doubt._asdict() for doubt in report.doubts]
        left_out = {reason.name.lower(): count for reason, count in report.left_out().items()}
        print_json({"doubts": doubts, **counts, "left_out": left_out, "files": files, **about})
        return
    if files:
        header = ("file", "read as", "rows", "used", "used, need attention", "skipped")
        print_table([header, *(list(entry.values()) for entry in files)])
    made = f"{counted(len(case.turns), 'turn')} and {counted(len(case.terminal.gates), 'gate')}"
    if out.suffix.lower() == AIRPORT_SUFFIX:
        made = f"the airport with its {counted(len(case.terminal.gates), 'gate')}"
    print(f"Wrote {made} to {out}. {report_path.name} accounts for every row.")
