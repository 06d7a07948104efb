"""How fast the simulation is, how much memory it takes, and how long it keeps another thread waiting.

python -m tests.benchmarks.simulation
"""

import threading
import time
import tracemalloc

import numpy as np

from gateplanner.bundled import resource
from gateplanner.cli.output import print_table
from gateplanner.delays import Ramp, fit, simulate
from gateplanner.files import load
from gateplanner.model.airport.delay_model import PUBLISHED
from gateplanner.model.plan import Plan
from gateplanner.solver.construction import longest_idle
from tests.benchmarks.cases import repeated
from tests.delays.histories import drawn_history


def timed(work):
    """Seconds taken, and the longest that a thread waking every millisecond had to wait meanwhile."""
    worker = threading.Thread(target=work)
    beats = [time.perf_counter()]
    worker.start()
    while worker.is_alive():
        time.sleep(0.001)
        beats.append(time.perf_counter())
    return beats[-1] - beats[0], np.diff(beats).max()


def main():
    hub = load(resource("samples", "hub")).case
    plan = longest_idle(hub)
    fitted = fit(drawn_history(days=30, turns=250, extra_delay=lambda day, hour: 10 * hour * (day % 10 == 0))).model
    ways = [(PUBLISHED, Ramp()), (fitted, Ramp("first-come")), (fitted, Ramp("first-come", 10))]
    rows = [("Turns", "Runs", "Delays", "Ramp", "Seconds", "Longest stall, ms", "Peak MB")]
    for case, planned, runs in ((hub, plan, 10_000), (repeated(hub, 10), Plan.of(np.tile(plan.gate, 10)), 2_000)):
        for model, ramp in ways:

            def work(case=case, planned=planned, runs=runs, model=model, ramp=ramp):
                simulate(case, planned, runs=runs, model=model, ramp=ramp)

            seconds, stall = timed(work)
            tracemalloc.start()
            work(runs=min(runs, 5_000_000 // len(case.turns)))
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            figures = f"{seconds:.2f}", f"{stall * 1000:.0f}", f"{peak / 1e6:.0f}"
            rows.append((len(case.turns), runs, model.method, ramp, *figures))
    print_table(rows)


if __name__ == "__main__":
    main()
