"""A short search against a long one on learned days at San Francisco: `python -m tests.benchmarks.real_days`."""

import argparse
from datetime import date
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from gateplanner.files import load, save_airport
from gateplanner.solver.optimise import optimise
from tests.benchmarks.learning import FOLDER, learned_airport, write_day

DAYS = (date(2020, 2, 12), date(2020, 2, 22), date(2020, 3, 3))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", nargs="+", type=float, default=[1, 5])
    parser.add_argument("--longest", type=float, default=60, metavar="SECONDS", help="the run to compare with")
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    if not FOLDER.is_dir():
        raise SystemExit("This benchmark needs sfo-history from the shared data folder (GATEPLANNER_SHARED).")
    header = ["Day", "Turns", f"Ungated, {args.longest:g} s", "Tows", *(f"{seconds:g} s" for seconds in args.seconds)]
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    with TemporaryDirectory() as name:
        folder = Path(name)
        save_airport(learned_airport(), folder / "sfo.airport")
        for day in DAYS:
            case = load(write_day(folder, day), date=day, gates=folder / "sfo.airport", skip_bad_rows=True).case
            best = optimise(case, seconds=args.longest).score
            cells = [day, len(case.turns), best.ungated, best.tows]
            for seconds in args.seconds:
                scores = [optimise(case, seconds=seconds, seed=seed).score for seed in range(1, args.seeds + 1)]
                gap = median(score.cost for score in scores) / best.cost - 1
                cells.append(f"{gap:+.2%}, {max(score.ungated for score in scores)} ungated")
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
