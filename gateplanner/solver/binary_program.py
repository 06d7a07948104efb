"""A linear program over zeros and ones, built row by row and solved by HiGHS."""

import threading
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, sparse

from gateplanner.model.arrays import Ints
from gateplanner.solver.budget import HIGHS_THREAD, Budget

_NODE_LIMIT = 2_000
_SHORTEST_LIMIT_S = 0.01
_GRACE_S = 0.05
"""How long to wait for HiGHS after its own time limit."""
_POLL_S = 0.01


@dataclass
class BinaryProgram:
    """Minimise `cost @ x`."""

    cost: list[float] = field(default_factory=list)
    rows: list[tuple[Any, Any, float, float]] = field(default_factory=list)

    def add_variables(self, costs: Any) -> Ints:
        self.cost += list(costs)
        return np.arange(len(self.cost) - len(costs), len(self.cost))

    def add_row(self, variables: Any, factors: ArrayLike, low: float, high: float) -> None:
        """`low <= factors @ x[variables] <= high`."""
        self.rows.append((variables, np.broadcast_to(factors, len(variables)), low, high))

    def add_cliques(self, variables: Ints, start: Ints, end: Ints, most: int) -> None:
        """At most `most` of these intervals at once: one row for each largest set of them that share a moment."""
        starts = np.unique(start)
        last_starts_before_ends = starts[np.unique(np.searchsorted(starts, end) - 1)]
        for moment in last_starts_before_ends:
            present = variables[(start <= moment) & (end > moment)]
            if len(present) > most:
                self.add_row(present, 1.0, 0, most)

    def solve(self, budget: Budget) -> Any:
        """The result of `scipy.optimize.milp`, or None if the budget's seconds ran out or it was stopped.

        HiGHS cannot be interrupted, so it runs in a thread that is left to its time limit on Stop.
        """
        variables, factors, low, high = zip(*self.rows, strict=True)
        row_starts = np.append(0, np.cumsum([len(row) for row in variables]))
        entries = (np.concatenate(factors), np.concatenate(variables), row_starts)
        rows = optimize.LinearConstraint(sparse.csr_array(entries, (len(low), len(self.cost))), low, high)
        bounds = optimize.Bounds(0, 1)
        limit_s = budget.seconds or 0
        time_left_s = max(limit_s - budget.elapsed_s, _SHORTEST_LIMIT_S)
        options = {"time_limit": time_left_s, "node_limit": _NODE_LIMIT, "mip_rel_gap": 0.0}
        answers: list[Any] = []

        def work() -> None:
            answers.append(optimize.milp(self.cost, constraints=rows, integrality=1, bounds=bounds, options=options))

        thread = threading.Thread(target=work, name=HIGHS_THREAD)
        thread.start()
        while thread.is_alive() and not budget.stop.is_set() and budget.elapsed_s < limit_s + _GRACE_S:
            thread.join(_POLL_S)
        return answers[0] if answers else None
