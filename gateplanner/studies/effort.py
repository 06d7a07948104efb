"""How hard a study works on each plan, and how it is followed and stopped."""

from dataclasses import dataclass
from threading import Event

from gateplanner.delays.forecast import MAX_RUNS
from gateplanner.delays.watch import Progress, Watch
from gateplanner.model.case import Case
from gateplanner.model.errors import Cancelled
from gateplanner.model.limits import check_range
from gateplanner.model.plan import Plan
from gateplanner.solver import optimise


@dataclass(frozen=True)
class Effort:
    """With `iterations`, the same seed gives the same figures; `seconds` takes its place if given."""

    iterations: int
    runs: int
    seconds: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        check_range("The number of iterations", self.iterations, 1, 1e12)
        check_range("The number of runs", self.runs, 1, MAX_RUNS)
        check_range("The search time", self.seconds, 0.001, 86_400)
        check_range("The seed", self.seed, 0, 2**31 - 1)

    def best_plan(self, case: Case, start: Plan | None, stop: Event | None) -> Plan:
        iterations = None if self.seconds else self.iterations
        plan = optimise(case, start, seconds=self.seconds, iterations=iterations, seed=self.seed, stop=stop).plan
        if stop and stop.is_set():
            raise Cancelled
        return plan


def watching(progress: Progress | None, stop: Event | None) -> Watch:
    return Watch(progress, stop.is_set if stop else None)
