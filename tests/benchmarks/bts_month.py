"""Time and memory for taking one airport out of a month of BTS on-time data, on a generated file of that shape.

python -m tests.benchmarks.bts_month [--rows N]
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from datetime import date
from pathlib import Path

from gateplanner import load, read_history
from gateplanner.model.errors import Cancelled
from tests.benchmarks.memory import peak_mb

AIRPORTS = ("BOS", "CLT", "DCA", "DTW", "EWR", "FLL", "IAD", "JFK", "LGA", "MCO", "MIA", "PHL", "PIT", "RDU", "TPA")
NAMED = (
    "Year,Month,DayofMonth,FlightDate,Reporting_Airline,Tail_Number,Flight_Number_Reporting_Airline,Origin,"
    "OriginCityName,Dest,DestCityName,CRSDepTime,DepDelay,CRSArrTime,ArrDelay,Cancelled,Diverted,CRSElapsedTime"
)
OTHER_COLUMNS = 92
"""The prezipped download has 110 columns, and about 450 bytes a row."""
TASKS = ("one day", "history", "cancel")


def generate(path, rows):
    rng = random.Random(1)
    padding = ",".join(('"1119302"', "81.00", '""', "")[column % 4] for column in range(OTHER_COLUMNS))
    with path.open("w") as file:
        file.write(NAMED + "".join(f",Other{column}" for column in range(OTHER_COLUMNS)) + "\n")
        for row in range(rows):
            (tail, leg) = divmod(row // 30, 5)
            day = row % 30 + 1
            if leg == 0 and day == 1:
                stops = [("ATL" if rng.random() < 0.06 else rng.choice(AIRPORTS)) for _ in range(6)]
                stops = [rng.choice(AIRPORTS) if stop == stops[at - 1] else stop for at, stop in enumerate(stops)]
                first = rng.randrange(300, 540, 5)
            leaves = first + 170 * leg
            delay = round(rng.lognormvariate(2, 1.1)) - 8
            clocks = [f'"{minute // 60:02}{minute % 60:02}"' for minute in (leaves, leaves + 110)]
            file.write(
                f'2026,6,{day},2026-06-{day:02},"X{tail % 9}","N{tail}GP","{row // 30 % 9000 + 1}","{stops[leg]}",'
                f'"Generated, XX","{stops[leg + 1]}","Generated, XX",{clocks[0]},{delay}.00,{clocks[1]},{delay - 6}.00,'
                f"0.00,0.00,110.00,{padding}\n"
            )


def measure(task, path):
    """In a process of its own, so that imports count and the peak of memory is this task's."""
    began = time.perf_counter()
    reports = []
    watched = {"airport": "ATL", "progress": lambda _: reports.append(time.perf_counter())}
    if task == "one day":
        result = f"{len(load(path, date=date(2026, 6, 15), **watched).case.turns)} turns"
    elif task == "history":
        result = f"{len(read_history(path, **watched).movements)} movements"
    else:
        try:
            load(path, cancelled=lambda: time.perf_counter() > began + 1.5, **watched)
            result = "finished first"
        except Cancelled:
            result = f"stopped {time.perf_counter() - began - 1.5:.2f} s after the request"
    print(json.dumps([time.perf_counter() - began, time.process_time(), peak_mb(), len(reports), result]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=600_000)
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.measure:
        measure(*args.measure)
        return
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "generated.csv")
        packed = Path(folder, "generated.zip")
        generate(plain, args.rows)
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.write(plain, plain.name)
        print(f"{args.rows:,} generated rows, {plain.stat().st_size / 1e6:.0f} MB. The aim: under 10 s and 1,000 MB.")
        for path in (plain, packed):
            for task in TASKS:
                command = [sys.executable, "-m", "tests.benchmarks.bts_month", "--measure", task, path]
                seconds, busy, peak, reports, result = json.loads(subprocess.check_output(command))
                figures = f"{seconds:5.1f} s ({busy:.1f} s of processor) {peak:5.0f} MB {reports:4} progress reports"
                print(f"{path.suffix} {task:8}{figures}  {result}")


if __name__ == "__main__":
    main()
