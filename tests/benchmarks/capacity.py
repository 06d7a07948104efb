"""Processor time until capacity is proven: `python -m tests.benchmarks.capacity [typed tight rules sfo season]`."""

import argparse
import time
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from gateplanner.capacity.assessment import season_of
from gateplanner.capacity.choices import stands_used
from gateplanner.capacity.stretches import pack, shrink, stretches_of
from gateplanner.capacity.what_if import ClosePlaces
from gateplanner.files import load, save_airport
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED
from gateplanner.model.project import Scenario
from gateplanner.solver.budget import Budget
from gateplanner.solver.loading import prepare
from tests.benchmarks import learning
from tests.benchmarks.cases import case_named, folder_of
from tests.capacity.generated import typed_airport
from tests.season.generated import generated_season


def unplanned(case):
    return season_of(Scenario(case, Plan.empty(len(case.turns))))


def typed():
    for stay_scale in (0.7, 1.3, 2, 3):
        for seed in (2, 3):
            yield f"typed, stays x{stay_scale}, seed {seed}", unplanned(typed_airport(seed, stay_scale=stay_scale))


def tight():
    if folder_of("tight"):
        yield "tight", unplanned(case_named("tight"))


def rules():
    case = typed_airport(2, stay_scale=1.3)
    yield "typed, with tows", unplanned(case.with_settings(tows=TowRule(automatic=True)))
    yield "typed, with a pushback gap", unplanned(case.with_settings(pushback_gap_min=3))


def sfo():
    if learning.FOLDER.is_dir():
        with TemporaryDirectory() as folder:
            path = Path(folder) / "sfo.airport"
            save_airport(learning.learned_airport(), path)
            day = sorted({date.fromisoformat(row["date"]) for row in learning.rows_in(learning.SECOND)})[3]
            yield f"SFO, {day}", unplanned(load(learning.SECOND, gates=path, date=day, skip_bad_rows=True).case)


def season():
    whole = generated_season(days=7, turns_a_day=300)
    yield "7 days", whole
    yield "7 days, pier C closed for 3", ClosePlaces(("C",), whole.days[2], whole.days[4]).applied(whole)


GROUPS = {group.__name__: group for group in (typed, tight, rules, sfo, season)}


def measure(name, subject, seconds):
    began = time.process_time()
    packing = pack(subject, stretches_of(subject), Budget(seconds), UNMONITORED)
    packed = time.process_time()
    plan, least_stands = shrink(packing, Budget(seconds), UNMONITORED)
    gate_count = len(subject.airport.terminal.gates)
    stands = stands_used(plan, gate_count).sum()
    proven = (packing.ungated, stands) == (packing.least_ungated, least_stands)
    print(
        f"{name}: {len(subject.turns)} turns, {packing.ungated} left out (bound {packing.least_ungated}), "
        f"{stands} of {gate_count} stands (bound {least_stands}), {'proven' if proven else 'not proven'} "
        f"in {packed - began:.1f} + {time.process_time() - packed:.1f} s",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", default=list(GROUPS), help=", ".join(GROUPS))
    parser.add_argument("--seconds", type=float, default=120, help="the clock's limit for each of the two questions")
    args = parser.parse_args()
    prepare()
    for group in args.groups:
        for name, subject in GROUPS[group]():
            measure(name, subject, args.seconds)


if __name__ == "__main__":
    main()
