"""Gate Planner: assign aircraft to airport gates.

The names in `__all__` are the API, described in docs/api.md. Everything else is internal and may change.
"""

from gateplanner import delays, files
from gateplanner.callbacks import with_callbacks
from gateplanner.files import read_airport, read_plan, save_airport, save_project, write_plan
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.model.scoring.score import Score, evaluate
from gateplanner.samples import sample_path
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.solver.frontier import frontier
from gateplanner.solver.optimise import optimise
from gateplanner.solver.repair import repair
from gateplanner.version import __version__

compare = with_callbacks(delays.compare)
fit = with_callbacks(delays.fit)
simulate = with_callbacks(delays.simulate)
load = with_callbacks(files.load)
read_history = with_callbacks(files.read_history)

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
    "read_airport",
    "read_history",
    "read_plan",
    "repair",
    "sample_path",
    "save_airport",
    "save_project",
    "simulate",
    "write_plan",
]
