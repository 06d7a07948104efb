"""A linear program over whole numbers, most of them 0 or 1, built row by row and solved by HiGHS."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, sparse

from gateplanner.model.arrays import Floats, Ints
from gateplanner.solver.budget import HIGHS_THREAD, Budget

OPTIMAL = 0
INFEASIBLE = 2
"""Two values of an answer's `status`."""
_NODE_LIMIT = 2_000
_SHORTEST_LIMIT_S = 0.01
_GRACE_S = 0.05
_POLL_S = 0.01


@dataclass
class IntegerProgram:
    """Minimise `cost @ x`, with each x from 0 to its entry in `most`."""

    cost: list[float] = field(default_factory=list)
    most: list[float] = field(default_factory=list)
    rows: list[tuple[Any, Any, float, float]] = field(default_factory=list)

    def add_variables(self, costs: Any, most: ArrayLike = 1) -> Ints:
        self.cost += list(costs)
        self.most += np.broadcast_to(most, len(costs)).tolist()
        return np.arange(len(self.cost) - len(costs), len(self.cost))

    def add_row(self, variables: Any, low: float, high: float) -> None:
        """`low <= sum(x[variables]) <= high`."""
        self.rows.append((variables, [1.0] * len(variables), low, high))

    def add_difference(self, added: Any, subtracted: Any, low: float, high: float) -> None:
        """`low <= sum(x[added]) - sum(x[subtracted]) <= high`."""
        self.rows.append(([*added, *subtracted], [1.0] * len(added) + [-1.0] * len(subtracted), low, high))

    def solve(self, budget: Budget, *, node_limit: int | None = _NODE_LIMIT, grace_s: float = _GRACE_S) -> Any:
        """The result of `scipy.optimize.milp`, or None if the budget's seconds ran out or it was stopped.

        HiGHS may overrun its time limit, and is then awaited for `grace_s`.
        """
        rows = optimize.LinearConstraint(*self.matrix())
        bounds = optimize.Bounds(0, self.most)
        options = {"time_limit": _time_left_s(budget), "node_limit": node_limit, "mip_rel_gap": 0.0}
        work = partial(optimize.milp, self.cost, constraints=rows, integrality=1, bounds=bounds, options=options)
        return _awaited(work, budget, grace_s)

    def matrix(self) -> tuple[Any, Floats, Floats]:
        """The rows, with their lows and highs."""
        variables, factors, low, high = zip(*self.rows, strict=True)
        row_starts = np.append(0, np.cumsum([len(row) for row in variables]))
        entries = (np.concatenate(factors), np.concatenate(variables), row_starts)
        return sparse.csr_array(entries, (len(low), len(self.cost))), np.array(low, float), np.array(high, float)


class Relaxation:
    """A program whose variables may take fractions. On ours, interior points are many times faster than the simplex."""

    def __init__(self, program: IntegerProgram) -> None:
        matrix, low, high = program.matrix()
        equal = low == high
        can_be_too_low = ~equal & (matrix.minimum(0) @ np.array(program.most, float) < low)
        self._cost = np.array(program.cost)
        self._rows = {
            "A_eq": matrix[equal],
            "b_eq": high[equal],
            "A_ub": sparse.vstack([matrix[~equal], -matrix[can_be_too_low]]),
            "b_ub": np.append(high[~equal], -low[can_be_too_low]),
        }

    def solve(self, bounds: Floats, budget: Budget) -> Any:
        """As `IntegerProgram.solve`, with each variable between the two entries of its row in `bounds`."""
        options = {"time_limit": _time_left_s(budget)}
        work = partial(optimize.linprog, self._cost, bounds=bounds, method="highs-ipm", options=options, **self._rows)
        return _awaited(work, budget, _GRACE_S)


def _time_left_s(budget: Budget) -> float:
    return max((budget.seconds or 0) - budget.elapsed_s, _SHORTEST_LIMIT_S)


def _awaited(work: Callable[[], Any], budget: Budget, grace_s: float) -> Any:
    """HiGHS cannot be interrupted, so it runs in a thread that is left to its time limit on Stop."""
    outcomes: list[Any] = []

    def run() -> None:
        try:
            outcomes.append(work())
        except Exception as error:
            outcomes.append(error)

    thread = threading.Thread(target=run, name=HIGHS_THREAD)
    thread.start()
    while thread.is_alive() and not budget.stop.is_set() and budget.elapsed_s < (budget.seconds or 0) + grace_s:
        thread.join(_POLL_S)
    if outcomes and isinstance(outcomes[0], Exception):
        raise outcomes[0]
    return outcomes[0] if outcomes else None
