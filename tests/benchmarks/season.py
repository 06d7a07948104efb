"""Plans whole seasons as a user does, and checks them: `python -m tests.benchmarks.season`."""

import argparse
import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import numpy as np
import psutil

from gateplanner.files import read_history, save_airport
from gateplanner.files.project.season_file import season_from_bytes
from gateplanner.learning.learn import learn
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.usual_size import NO_SIZE
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.season.cutting import case_of, cut_day
from gateplanner.solver.loading import prepare
from gateplanner.solver.optimise import optimise
from tests.airports import SHARED
from tests.season.checker import faults_in
from tests.season.generated import generated_airport, generated_turns, write_movement_list

SFO = SHARED / "data" / "sfo-history"
TURNS_A_DAY = 700


def run_command(name, schedule, airport, folder):
    """Returns the saved season and the seconds for each day. Memory is that of all its processes together."""
    gates = save_airport(airport, folder / f"{name}.airport").source.path
    out = folder / name
    command = [
        sys.executable,
        "-m",
        "gateplanner",
        "season",
        str(schedule),
        "--gates",
        gates,
        "--out",
        str(out),
        "--json",
    ]
    began = time.perf_counter()
    peak_mb = 0
    processor_s = {}
    with (folder / "printed.json").open("w") as printed:
        parent = psutil.Popen(command, stdout=printed, stderr=subprocess.DEVNULL)
        while parent.poll() is None:
            with suppress(psutil.Error):
                family = [parent, *parent.children(recursive=True)]
                peak_mb = max(peak_mb, sum(process.memory_info().rss for process in family) / 1e6)
                processor_s |= {process.pid: sum(process.cpu_times()[:2]) for process in family}
            time.sleep(0.2)
    seconds = time.perf_counter() - began
    found = json.loads((folder / "printed.json").read_text())
    faults = faults_in(out / "plan.csv", airport, lambda row: size_in(row, airport))
    print(
        f"{name}: {found['days']} days, {found['turns']:,} turns in {seconds:.0f} s "
        f"({seconds / found['days']:.2f} s a day; {sum(processor_s.values()):.0f} s of processor time), "
        f"{peak_mb:,.0f} MB\n"
        f"  {found['ungated']} ungated, {found['remote']} remote, {found['violations']} rules broken, "
        f"{len(faults)} faults by the separate checker, {found['same_gate_share']:.0%} at last week's gate",
        flush=True,
    )
    began = time.perf_counter()
    season = season_from_bytes(name, (out / "plan.season").read_bytes())
    print(f"  the saved season is read in {time.perf_counter() - began:.1f} s")
    return season, found["planning_seconds"] / found["days"]


def size_in(row, airport):
    """The checker takes sizes from the product: that of the type, or else the larger usual size of the two flights."""
    if kind := airport.fleet.find(row.get("aircraft", "")):
        return kind.size
    sides = (("arrival", "origin"), ("departure", "destination"))
    flights = ((row[place], row[f"{side}_flight"]) for side, place in sides if row[side])
    size = max(airport.size_lookup.of_flight(row["airline"], *flight) for flight in flights)
    return "" if size == NO_SIZE else SIZES[size]


def compare_with_alone(season, seconds, count):
    """Days spread over the season, planned from nothing on all cores for a day's share of the run.

    A difference is a share of what the day's own turns cost, so that the held neighbours do not dilute it.
    """
    results = {
        "with its neighbours held": [],
        "with no neighbours at all": [],
        "alone against alone, by another seed": [],
    }
    held, unheld, noise = results.values()
    for number in np.linspace(1, len(season.days) - 2, count).round().astype(int):
        day = season.days[number]
        rows = season.timetable.rows_of(day)
        own_case = case_of(season, rows)
        own = evaluate(own_case, season.plan.rows(rows))
        cut = cut_day(season, day)
        case = cut.scenario.case
        cleared = cut.scenario.plan.with_rows(np.flatnonzero(~cut.held), Plan.empty(len(rows)))
        first, second = (optimise(replace(case), cleared, seconds=seconds, seed=seed).score for seed in (1, 2))
        held.append(_difference(evaluate(case, cut.scenario.plan), first, own.cost))
        noise.append(_difference(second, first, own.cost))
        unheld.append(_difference(own, optimise(replace(own_case), seconds=seconds, seed=1).score, own.cost))
    print(f"  against {count} days planned alone for {seconds:.2f} s each:")
    for name, differences in results.items():
        ungated, remote, costs = zip(*differences, strict=True)
        print(
            f"    {name}: cost {fmean(costs):+.2%} on average and {max(costs):+.2%} at worst, within 1% on "
            f"{sum(cost <= 0.01 for cost in costs)} days; {sum(ungated):+} ungated and {sum(remote):+} remote in all",
            flush=True,
        )


def _difference(score, reference, scale):
    return score.ungated - reference.ungated, score.remote - reference.remote, (score.cost - reference.cost) / scale


def time_opening_days(season, folder):
    """In the real window, from the click on a day until its Gantt is painted."""
    from PySide6.QtWidgets import QApplication

    from gateplanner.ui.app import start_window

    os.environ["GATEPLANNER_HOME"] = str(folder / "home")
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    window = start_window()
    window.file_commands.show_season(season)
    commands = window.season_commands
    began = time.perf_counter()
    while commands.reviewer.review is None:
        QApplication.processEvents()
        time.sleep(0.01)
    coloured_s = time.perf_counter() - began
    times = []
    for day in season.days[::5]:
        began = time.perf_counter()
        commands.show_day(day)
        QApplication.processEvents()
        times.append(time.perf_counter() - began)
        commands.show_calendar()
        QApplication.processEvents()
    window.close()
    print(
        f"  the calendar is coloured in {coloured_s:.1f} s; "
        f"a day opens in {fmean(times):.2f} s, at worst {max(times):.2f} s"
    )


def generated(days, folder):
    schedule = folder / f"generated-{days}.csv"
    write_movement_list(generated_turns(days, TURNS_A_DAY), schedule)
    return run_command(f"generated-{days}", schedule, generated_airport(TURNS_A_DAY), folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("sfo", "generated"))
    parser.add_argument(
        "--days", type=int, default=210, help="of the generated season, which is also run at a third of that"
    )
    parser.add_argument("--compared", type=int, default=12, help="how many days are also planned alone")
    args = parser.parse_args()
    prepare()
    with TemporaryDirectory() as name:
        folder = Path(name)
        if args.only != "generated" and SFO.exists():
            airport = learn(read_history(SFO / "first-month.csv", for_learning=True, skip_bad_rows=True)).airport()
            compare_with_alone(*run_command("sfo", SFO, airport, folder), args.compared)
        if args.only != "sfo":
            generated(args.days // 3, folder)
            season, seconds = generated(args.days, folder)
            compare_with_alone(season, seconds, args.compared)
            time_opening_days(season, folder)


if __name__ == "__main__":
    main()
