"""Gate Planner: assign aircraft to airport gates.

The names in `__all__` are the API, described in docs/api.md. Everything else is internal and may change.
"""

from gateplanner.delays import compare, fit, simulate
from gateplanner.files import load, read_history, read_plan, save_project, write_plan
from gateplanner.model.case import Case
from gateplanner.model.clock import Clock
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.score import Score, evaluate
from gateplanner.model.settings import Closure
from gateplanner.model.terminal import Gate, Terminal
from gateplanner.model.turn import Connection, Turn
from gateplanner.samples import sample_path
from gateplanner.solver import frontier, longest_idle, optimise, packing_greedy, repair
from gateplanner.version import __version__

__all__ = [
    "Case",
    "Clock",
    "Closure",
    "Connection",
    "Gate",
    "InputError",
    "Plan",
    "Project",
    "Scenario",
    "Score",
    "Terminal",
    "Turn",
    "__version__",
    "compare",
    "evaluate",
    "fit",
    "frontier",
    "load",
    "longest_idle",
    "optimise",
    "packing_greedy",
    "read_history",
    "read_plan",
    "repair",
    "sample_path",
    "save_project",
    "simulate",
    "write_plan",
]
