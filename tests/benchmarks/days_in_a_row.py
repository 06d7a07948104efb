"""Plans San Francisco day after day, each from the night before: `python -m tests.benchmarks.days_in_a_row`."""

import argparse
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from gateplanner import Gate, load, optimise, repair
from gateplanner.files import save_airport
from gateplanner.files.exporting.tug_jobs import tug_jobs
from gateplanner.model.editing.edits import airport_with_terminal
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.editing.remote_stands import with_stands_opened
from gateplanner.model.flights import SIDES
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import analyse
from gateplanner.solver.resolving import resolve_assumed_tows
from gateplanner.solver.steady import optimise_steadily
from tests.benchmarks.learning import FOLDER, SECOND, learned_airport

HEADER = ("Day", "Turns", "Carried", "Ungated", "Broken", "Tows", "Assumed", "Guessed", "Stand in doubt", "Faults")


def with_remote_stands(airport, count):
    stands = [Gate(f"R{number}", remote=True) for number in range(1, count + 1)]
    grown = airport_with_terminal(airport, replace(airport.terminal, gates=(*airport.terminal.gates, *stands)))
    return with_stands_opened(grown, [stand.name for stand in stands], for_flights=False)


def resolved(scenario):
    scenario = resolve_assumed_tows(scenario).scenario
    return replace(scenario, plan=repair(scenario.case, scenario.plan, new_tows=True).plan)


def planned(scenario, seconds):
    """As a planner would: Resolve assumed tows, Optimise, and Resolve again."""
    scenario = resolved(scenario)
    search = partial(optimise, seconds=seconds)
    found = optimise_steadily(search, scenario.case, scenario.plan, keep_published=True)
    return resolved(replace(scenario, plan=found.plan))


def flights(scenario):
    sides = ((turn, side) for turn in scenario.case.turns for side in SIDES if getattr(turn, side) is not None)
    return Counter((side, getattr(turn, f"{side}_flight"), getattr(turn, side)) for turn, side in sides)


def stands_taken(scenario, time):
    analysis = analyse(scenario.case, scenario.plan)
    stays = analysis.stays
    there = (stays.start < time) & (stays.end > time) & (analysis.gates != UNGATED)
    return {scenario.case.terminal.names[gate] for gate in analysis.gates[there]}


def faults(yesterday, schedule, today):
    """Flights that are lost or there twice, and stands that yesterday's aircraft have left before midnight."""
    given = flights(schedule)
    found = flights(today)
    twice = sum(count > max(given[flight], 1) for flight, count in found.items())
    eve = today.case.first_midnight - 1
    return (given - found).total() + twice + len(stands_taken(yesterday, eve) - stands_taken(today, eve))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=date.fromisoformat, default=date(2020, 2, 11))
    parser.add_argument("--days", type=int, default=28, help="after the first")
    parser.add_argument("--remote", type=int, default=80, help="stands for parking")
    parser.add_argument("--seconds", type=float, default=2)
    args = parser.parse_args()
    if not FOLDER.is_dir():
        raise SystemExit("This benchmark needs sfo-history from the shared data folder (GATEPLANNER_SHARED).")
    print("| " + " | ".join(HEADER) + " |\n" + "|---" * len(HEADER) + "|")
    with TemporaryDirectory() as name:
        airport = Path(name) / "sfo.airport"
        save_airport(with_remote_stands(learned_airport(), args.remote), airport)
        opened = partial(load, [SECOND, airport], skip_bad_rows=True, add_gates=True)
        today = planned(opened(date=args.first).scenario, args.seconds)
        for day in (args.first + timedelta(number + 1) for number in range(args.days)):
            yesterday = today
            schedule = opened(date=day).scenario
            today = planned(next_day(yesterday, schedule).scenario, args.seconds)
            score = analyse(today.case, today.plan).score
            tows = [tow for tow in tug_jobs(today.case, today.plan) if tow.time >= today.case.first_midnight]
            cells = [day, score.turns, today.case.traffic.carried_over.sum(), score.ungated, score.violations]
            cells += [len(tows), sum(tow.is_assumed for tow in tows), sum(tow.is_guess for tow in tows)]
            cells.append(sum(tow.may_find is not None for tow in tows))
            print("| " + " | ".join(map(str, [*cells, faults(yesterday, schedule, today)])) + " |", flush=True)


if __name__ == "__main__":
    main()
