"""The optimiser beside both greedies, the baseline annealer and CP-SAT: `python -m tests.benchmarks.optimiser`."""

import argparse
import importlib.util
import shutil
from statistics import median

from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.solver.optimise import optimise
from tests.airports import SHARED
from tests.benchmarks.cases import BEST_KNOWN, MEASURES, case_named, folder_of


def annealer():
    """The separate baseline solver, where the shared folder and a C compiler are at hand."""
    path = SHARED / "yardstick" / "yardstick.py"
    if not (path.exists() and shutil.which("gcc")):
        print("No annealer: it needs the shared folder and gcc.")
        return None
    spec = importlib.util.spec_from_file_location("yardstick", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def cell(name, case, plans):
    """The median of several plans, against the best known."""
    scores = [evaluate(case, plan) for plan in plans]
    measure = MEASURES.get(name, "objective")
    assert not any(score.violations for score in scores)
    ungated = median(score.ungated for score in scores)
    if measure == "ungated" or ungated:
        return f"{ungated:g} ungated"
    return f"{median(getattr(score, measure) for score in scores) / BEST_KNOWN[name] - 1:+.3%}"


def row(name, args, baseline):
    case = case_named(name)
    seeds = range(1, args.seeds + 1)
    cells = [name, *(cell(name, case, [make(case)]) for make in (packing_greedy, longest_idle))]
    for seconds in args.seconds:
        cells.append(cell(name, case, [optimise(case, seconds=seconds, seed=seed).plan for seed in seeds]))
        if baseline:
            theirs = baseline.Case(folder_of(name), case.settings.alpha)
            cells.append(cell(name, case, [Plan.of(theirs.anneal_for(seconds, seed)) for seed in seeds]))
    if args.cpsat:
        from tests.benchmarks.cpsat import solve_with_cpsat

        cells.append(cell(name, case, [solve_with_cpsat(case, args.cpsat)]))
    return cells


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", default=list(BEST_KNOWN), choices=list(BEST_KNOWN))
    parser.add_argument("--seconds", nargs="*", type=float, default=[1, 10])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--cpsat", type=float, default=60, metavar="SECONDS", help="0 leaves CP-SAT out")
    parser.add_argument("--no-annealer", action="store_true")
    args = parser.parse_args()
    if args.cpsat and not importlib.util.find_spec("ortools"):
        print("No CP-SAT: install the benchmark extra.")
        args.cpsat = 0
    baseline = None if args.no_annealer else annealer()
    header = ["Case", "Packing greedy", "Idle longest"]
    solvers = ("Ours", "Annealer") if baseline else ("Ours",)
    header += [f"{solver}, {seconds:g} s" for seconds in args.seconds for solver in solvers]
    header += [f"CP-SAT, {args.cpsat:g} s"] if args.cpsat else []
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for name in args.cases:
        cells = row(name, args, baseline) if folder_of(name) else [name, "skipped: needs the shared folder"]
        print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
