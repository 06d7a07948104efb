"""Scale, Stop, repair and the frontier: `python -m tests.benchmarks.responsiveness`."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import replace

from gateplanner.model.schedule.closure import Closure
from gateplanner.solver.frontier import frontier
from gateplanner.solver.loading import prepare
from gateplanner.solver.optimise import optimise
from gateplanner.solver.repair import repair
from tests.benchmarks.cases import BEST_KNOWN, case_named, repeated, with_rules
from tests.benchmarks.memory import peak_mb


def timed(work):
    began = time.perf_counter()
    return work(), time.perf_counter() - began


def compiling():
    with tempfile.TemporaryDirectory() as cache:
        for what in ("Compiling, first run", "Loading, later runs"):
            command = [sys.executable, "-m", "gateplanner", "prepare"]
            env = os.environ | {"GATEPLANNER_CACHE": cache}
            _, seconds = timed(
                lambda command=command, env=env: subprocess.run(command, env=env, check=True, capture_output=True)
            )
            print(f"{what}: {seconds:.1f} s, the whole process")


def stop_delay(case, after_s):
    """Seconds from pressing Stop, `after_s` into a search, until the search returns."""
    stop = threading.Event()
    asked = []
    threading.Timer(after_s, lambda: (asked.append(time.perf_counter()), stop.set())).start()
    optimise(case, seconds=60, stop=stop)
    return time.perf_counter() - asked[0]


def repairs(hub):
    plan = optimise(hub, seconds=3).plan
    noon = int(hub.traffic.start.min()) + 330
    times = []
    proven = 0
    for gate in hub.terminal.names[::5]:
        result, seconds = timed(
            lambda gate=gate: repair(replace(hub, closures=(Closure(gate, noon, noon + 240),)), plan)
        )
        assert not result.score.violations
        times.append(seconds)
        proven += result.fewest_changes_proven
    print(f"Repair on hub, {len(times)} closures of four hours: at most {max(times):.2f} s, {proven} proven fewest")


def main():
    compiling()
    prepare()
    hub = case_named("hub")
    ten = repeated(hub, 10)
    repairs(hub)
    print(f"Frontier, 11 points on parallel: {timed(lambda: frontier(case_named('parallel')))[1]:.1f} s")
    for name, case in (
        ("hub", hub),
        ("hub with rules", with_rules(hub)),
        ("tight", case_named("tight")),
        ("ten days", ten),
    ):
        print(f"Stop on {name}, ms: {[round(1000 * stop_delay(case, s)) for s in (0.05, 0.1, 0.2, 0.4, 0.7, 1, 2)]}")
    for name in ("parallel", "hub"):
        result = optimise(case_named(name))
        print(f"Default run on {name}: {result.seconds:.1f} s, {result.score.objective / BEST_KNOWN[name] - 1:+.2%}")
    for case, days, seconds in ((hub, 1, 1), (ten, 10, 10), (ten, 10, 12), (hub, 1, 4), (ten, 10, 48)):
        results = [optimise(case, seconds=seconds, seed=seed) for seed in range(5 if days == 1 else 1)]
        gap = sum(result.score.objective for result in results) / len(results) / days / BEST_KNOWN["hub"] - 1
        print(f"Hub x {days}, {seconds} s asked: took {max(result.seconds for result in results):.2f} s, {gap:+.2%}")
    print(f"Peak memory: {peak_mb():.0f} MB")


if __name__ == "__main__":
    main()
