"""Making plans: the baselines, the search, repair and the trade-off. numba and scipy load on first use."""

from gateplanner.solver.greedy import longest_idle, packing_greedy
from gateplanner.solver.mending import not_frozen, repair
from gateplanner.solver.result import Progress, Result
from gateplanner.solver.solve import optimise, prepare
from gateplanner.solver.tradeoff import Point, frontier

__all__ = [
    "Point",
    "Progress",
    "Result",
    "frontier",
    "longest_idle",
    "not_frozen",
    "optimise",
    "packing_greedy",
    "prepare",
    "repair",
]
