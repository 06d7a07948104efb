"""Learns San Francisco from one month, and plans each day of the next: `python -m tests.benchmarks.learning`."""

import argparse
import csv
import time
from collections import defaultdict
from dataclasses import replace
from datetime import date
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import airportsdata
import numpy as np

from gateplanner.files import load, read_history, read_layout, save_airport
from gateplanner.learning.learn import learn
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.plan import ARRIVAL, DEPARTURE, Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.optimise import optimise
from tests.airports import SHARED
from tests.benchmarks.memory import peak_mb

FOLDER = SHARED / "data" / "sfo-history"
FIRST = FOLDER / "first-month.csv"
SECOND = FOLDER / "second-month.csv"


@cache
def is_domestic(airport):
    """By country alone, and so not by the product's sectors."""
    return countries().get(airport) == "US"


@cache
def countries():
    return {code: entry["country"] for code, entry in airportsdata.load("IATA").items()}


@cache
def rows_in(path):
    with path.open(encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if row["scheduled_local"]]


def uses_on_record():
    """Every (airline, direction, sector, gate) of the two months."""
    uses = set()
    for row in (*rows_in(FIRST), *rows_in(SECOND)):
        origin, destination = row["journey"].split("-")
        uses.add(
            (row["airline"], row["event"], is_domestic(origin if row["event"] == "A" else destination), row["gate"])
        )
    return uses


def placements(case, plan):
    for turn, gates in zip(case.turns, plan.gates.tolist(), strict=True):
        sides = (("A", turn.arrival, turn.origin, ARRIVAL), ("D", turn.departure, turn.destination, DEPARTURE))
        for event, moment, airport, column in sides:
            if moment is not None and gates[column] >= 0:
                yield turn.carrier, event, is_domestic(airport), case.terminal.names[gates[column]]


def learned_airport():
    return learn(read_history(FIRST, for_learning=True, skip_bad_rows=True)).airport()


def write_day(folder, day, without=()):
    """The day with the days before and after it, as a planner's export of one day would hardly be cut finer."""
    near = [row for row in rows_in(SECOND) if abs((date.fromisoformat(row["scheduled_local"][:10]) - day).days) <= 1]
    path = folder / "day.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, [name for name in near[0] if name not in without], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(near)
    return path


def links_of(case):
    whole = (turn for turn in case.turns if turn.arrival is not None and turn.departure is not None)
    return {(turn.arrival_flight, turn.arrival, turn.departure_flight, turn.departure): turn for turn in whole}


def sizes_without_types(case):
    """How the sizes that are assumed compare with the true ones, for the turns that have a type."""
    typed = case.traffic.type_known
    true = case.traffic.size[typed]
    hidden = case.with_schedule(turns=tuple(replace(turn, aircraft="") for turn in case.turns))
    assumed = hidden.traffic.size[typed]
    wide = true >= SIZES.index("E")
    return {
        "typed": len(true),
        "too small": np.sum(assumed < true),
        "too large": np.sum(assumed > true),
        "wide": wide.sum(),
        "wide too small": np.sum(assumed[wide] < SIZES.index("E")),
    }


def measure_day(folder, airport_file, day, seconds, on_record):
    def opened(without=(), **options):
        return load(write_day(folder, day, without), date=day, skip_bad_rows=True, **options)

    recorded = opened(gates=airport_file)
    figures = {"turns": len(recorded.case.turns), "misplaced": evaluate(recorded.case, recorded.plan).misplaced}
    bare = opened(("gate", "tail_number"), gates=airport_file)
    for name, case in (("linked", recorded.case), ("bare", bare.case)):
        result = optimise(case, Plan.empty(len(case.turns)), seconds=seconds)
        placed = list(placements(case, result.plan))
        figures[f"{name} turns"] = len(case.turns)
        figures[f"{name} placements"] = len(placed)
        figures[f"{name} on record"] = sum(use in on_record for use in placed)
        figures[f"{name} ungated"] = result.score.ungated
        figures[f"{name} broken"] = result.score.violations
        figures[f"{name} tows"] = result.score.tows

    by_tail = {
        key
        for key, turn in links_of(recorded.case).items()
        if turn.pairing == "registration" and key[3] - key[1] <= 180
    }
    figures |= sizes_without_types(recorded.case)
    figures["known links"] = len(by_tail)
    figures["by habit"] = len(by_tail & links_of(bare.case).keys())
    figures["by order"] = len(by_tail & links_of(opened(("gate", "tail_number"), airport="SFO").case).keys())
    return figures


def print_share(title, days, part, whole, *, more_is_better=False):
    shares = np.array([some / of if of else np.nan for some, of in zip(days[part], days[whole], strict=True)])
    worst = np.nanargmin(shares) if more_is_better else np.nanargmax(shares)
    print(
        f"{title:46}{sum(days[part]) / sum(days[whole]):8.2%}   worst day {shares[worst]:7.2%} ({days['day'][worst]})"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=2, help="of search for each plan")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth day")
    parser.add_argument("--map", type=Path, metavar="FILE", help="add this map, so that transit counts too")
    args = parser.parse_args()
    if not FOLDER.is_dir():
        raise SystemExit("This benchmark needs sfo-history from the shared data folder (GATEPLANNER_SHARED).")

    began = time.perf_counter()
    airport = learned_airport()
    hard = sum(rule.is_hard for rule in airport.named_rules)
    print(
        f"Learned in {time.perf_counter() - began:.1f} s and {peak_mb():.0f} MB: {len(airport.terminal.gates)} stands,"
    )
    print(f"{len(airport.named_rules)} rules, {hard} of them hard")

    if args.map:
        airport = read_layout(args.map, airport)
        print(f"With the map: {len(airport.map.sites)} stands on it; transit is available: {airport.walking.available}")

    on_record = uses_on_record()
    days = defaultdict(list)
    with TemporaryDirectory() as name:
        folder = Path(name)
        save_airport(airport, folder / "sfo.airport")
        for day in sorted({date.fromisoformat(row["date"]) for row in rows_in(SECOND)})[:: args.every]:
            days["day"].append(day)
            for key, value in measure_day(folder, folder / "sfo.airport", day, args.seconds, on_record).items():
                days[key].append(value)

    print_share("Misplaced at the recorded gates", days, "misplaced", "turns")
    for name, title in (("linked", "Gates removed after linking"), ("bare", "Neither gates nor tails")):
        print(f"{title}: {sum(days[f'{name} broken'])} rules broken, {np.mean(days[f'{name} tows']):.0f} tows a day")
        print_share("  placements on record", days, f"{name} on record", f"{name} placements", more_is_better=True)
        print_share("  ungated", days, f"{name} ungated", f"{name} turns")
    print_share("With types hidden: taken as too small", days, "too small", "typed")
    print_share("  too large", days, "too large", "typed")
    print_share("  sizes E and F taken as D or less", days, "wide too small", "wide")
    print_share("Short stays with a tail: linked right by habit", days, "by habit", "known links", more_is_better=True)
    print_share("  first in, first out", days, "by order", "known links", more_is_better=True)


if __name__ == "__main__":
    main()
