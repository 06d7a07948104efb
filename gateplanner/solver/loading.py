"""Loading the compiled search, which takes a second or two and so happens on first use."""

import gc
import threading
from functools import cache

from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.schedule.turn import Turn
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import construct
from gateplanner.solver.search.cache import discard_unless_whole, seal
from gateplanner.solver.task import Task

_loading = threading.Lock()


@cache
def prepare() -> None:
    """Load the compiled search, compiling it if this is its first use. No run's clock counts this."""
    with _loading:
        discard_unless_whole()
        collects_garbage = gc.isenabled()
        gc.disable()  # the compiler makes millions of objects, and would spend a tenth of its time looking them over
        try:
            _run_once()
        finally:
            if collects_garbage:
                gc.enable()
        seal()


def _run_once() -> None:
    from gateplanner.solver import bounds, starting  # noqa: F401  so that scipy is loaded too
    from gateplanner.solver.search.tabu_search import TabuSearch

    task = Task.of(Case((Turn("1", 0, 60),), Terminal((Gate("A"), Gate("B")))), None)
    TabuSearch(task, construct(task), Budget(steps=1), 0).descend()
