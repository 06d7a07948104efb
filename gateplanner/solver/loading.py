"""Loading the compiled search, which takes a second or two and so happens on first use."""

import threading
from functools import cache

from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.schedule.turn import Turn
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.task import Task

_loading = threading.Lock()


@cache
def prepare() -> None:
    """Load the compiled search, compiling it if this is its first use. No run's clock counts this."""
    with _loading:
        from gateplanner.solver import bounds, milp  # noqa: F401  so that scipy is loaded too
        from gateplanner.solver.search.tabu_search import TabuSearch

        task = Task.of(Case((Turn("1", 0, 60),), Terminal((Gate("A"), Gate("B")))), None)
        TabuSearch(task, construct(task), Budget(steps=1), 0).descend()
