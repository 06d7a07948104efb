"""The search iterations and simulation runs that a study spends on each plan."""

from dataclasses import dataclass

from gateplanner.delays.simulation.forecast import MAX_RUNS
from gateplanner.model.case import Case
from gateplanner.model.limits import check_range
from gateplanner.model.plan import Plan
from gateplanner.model.progress import Monitor
from gateplanner.solver.optimise import optimise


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

    def best_plan(self, case: Case, start: Plan | None, monitor: Monitor) -> Plan:
        iterations = None if self.seconds else self.iterations
        result = optimise(case, start, seconds=self.seconds, iterations=iterations, seed=self.seed, stop=monitor.stop)
        monitor.check()
        return result.plan
