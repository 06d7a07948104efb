"""The command line. The module of a command is imported only when it is used."""

import argparse
import os
import sys
import threading
from collections.abc import Sequence
from difflib import get_close_matches
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from gateplanner.cli.output import warn
from gateplanner.cli.terminal import visible_output
from gateplanner.files.backups import keeping_backups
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
    "import": ("commands.importing", "turn a table, JSON, BTS data, SSIM or slot messages into the plain form"),
    "export": ("commands.export", "write a plan as CSV, xlsx, PDF or PNG"),
    "map-link": ("commands.map_link", "show where a browser can download an airport's map"),
    "prepare": ("commands.prepare", "compile the search now, so that its first run starts at once"),
}
_SPELLINGS = {"optimize": "optimise"}
_OUTPUTS = ("out", "report")
"""The arguments that say where to write."""
_OVERVIEW = "commands (each has its own --help):\n" + "\n".join(
    f"  {name:10}{summary}" for name, (_, summary) in COMMANDS.items()
)
_plain_parser = partial(argparse.ArgumentParser, color=False)
"""`visible_output` would spell out the codes of argparse's colours."""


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
    with visible_output():
        try:
            return _run_command(list(sys.argv[1:] if argv is None else argv))
        except InputError as error:
            print(f"error: {error}", file=sys.stderr)
            return 2
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except KeyboardInterrupt:
            return 130  # what shells report for Ctrl+C


def _run_command(words: list[str]) -> int:
    name = _SPELLINGS.get(words[0], words[0]) if words else ""
    if name in COMMANDS:
        module, summary = COMMANDS[name]
        parser = _plain_parser(f"gateplanner {name}", description=summary[0].upper() + summary[1:] + ".")
        words = words[1:]
    else:
        _refuse_mistyped_command(name)
        module = "commands.window"
        parser = _plain_parser(
            "gateplanner",
            description="Assign aircraft to airport gates. Without a command, opens the window.",
            epilog=_OVERVIEW,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        parser.add_argument("--version", action="version", version=f"Gate Planner {__version__}")
    command = import_module(f"gateplanner.cli.{module}")
    command.add_arguments(parser)
    args = parser.parse_args(words)
    if name not in COMMANDS:
        return command.run(args) or 0
    with keeping_backups(_inputs(args)) as policy:
        try:
            return command.run(args) or 0
        finally:
            for note in policy.notes():
                warn(note)


def _refuse_mistyped_command(word: str) -> None:
    if word.startswith("-") or os.path.lexists(word):
        return
    if close := get_close_matches(word.lower(), COMMANDS, 1):
        raise InputError(f"'{word}' is neither a command nor a file or folder. Did you mean 'gateplanner {close[0]}'?")


def _inputs(args: argparse.Namespace) -> list[Path]:
    """Whatever any other argument names, so that a new command or flag is covered without being listed."""
    given = (value for name, value in vars(args).items() if name not in _OUTPUTS)
    words = (word for value in given for word in (value if isinstance(value, list) else [value]))
    return [Path(word) for word in words if isinstance(word, str | Path) and os.path.lexists(word)]
