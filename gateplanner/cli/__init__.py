"""The command line. The module of a command is imported only when it is used."""

import argparse
import os
import sys
import threading
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from gateplanner.model.errors import InputError
from gateplanner.solver.budget import HIGHS_THREAD
from gateplanner.version import __version__

COMMANDS = {
    "learn": ("commands.learn", "learn an airport's stands and rules from its history"),
    "score": ("commands.score", "score a plan and list the rules it breaks"),
    "optimise": ("commands.optimise", "search for the best plan (also spelled optimize)"),
    "season": ("commands.season", "plan up to a year, day by day"),
    "repair": ("commands.repair", "mend a plan with the fewest gate changes"),
    "frontier": ("commands.frontier", "trace the trade-off between conflict and transit"),
    "capacity": ("commands.capacity", "find how many turns fit on how few stands; try what-ifs and new flights"),
    "simulate": ("commands.simulate", "validate or compare plans by Monte Carlo"),
    "replay": ("commands.replay", "replay a plan against the day's actual times"),
    "fit": ("commands.fit", "fit a delay model to an airport's history"),
    "backtest": ("commands.backtest", "check plans and forecasts against real days"),
    "study": ("commands.study", "run the paper's traffic and alpha studies"),
    "import": ("commands.importing", "turn an export, a BTS file or an SSIM file into the plain form"),
    "export": ("commands.export", "write a plan as CSV, xlsx, PDF or PNG"),
    "map-link": ("commands.map_link", "show where a browser can download an airport's map"),
    "prepare": ("commands.prepare", "compile the search now, so that its first run starts at once"),
}
_SPELLINGS = {"optimize": "optimise"}
_OVERVIEW = "commands (each has its own --help):\n" + "\n".join(
    f"  {name:10}{summary}" for name, (_, summary) in COMMANDS.items()
)


def run() -> NoReturn:
    """The program. Once its job is done it does not wait for an integer program that was stopped."""
    status = main()
    if any(thread.name == HIGHS_THREAD for thread in threading.enumerate()):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    sys.exit(status)


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 0 when the job was done and 2 for bad input."""
    words = list(sys.argv[1:] if argv is None else argv)
    name = _SPELLINGS.get(words[0], words[0]) if words else ""
    if name in COMMANDS:
        module, summary = COMMANDS[name]
        parser = argparse.ArgumentParser(f"gateplanner {name}", description=summary[0].upper() + summary[1:] + ".")
        words = words[1:]
    else:
        module = "commands.window"
        parser = argparse.ArgumentParser(
            "gateplanner",
            description="Assign aircraft to airport gates. Without a command, opens the window.",
            epilog=_OVERVIEW,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        parser.add_argument("--version", action="version", version=f"Gate Planner {__version__}")
    command = import_module(f"gateplanner.cli.{module}")
    command.add_arguments(parser)
    args = parser.parse_args(words)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a console that lacks a letter must not end the job
    try:
        return command.run(args) or 0
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130  # what shells report for Ctrl+C
