"""A generated airport whose rules are known, and its history. Run as a module, it writes the sample `history`."""

import csv
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from tests.airports import ROOT

FIRST_DAY = datetime(2026, 4, 6)
BUFFER_MIN = 10
COLUMNS = ("direction", "airline", "flight", "origin", "destination", "sector", "gate", "scheduled", "actual")
COLUMNS += ("registration", "aircraft")


def named(pier, numbers):
    return {f"{pier}{number}" for number in numbers}


PIER_A = named("A", range(1, 9))
PIER_B = named("B", range(1, 9))
PIER_C = named("C", range(1, 8))
SWING = {"B7": "C7"}
"""One stand with a door and a name for each sector."""
WINGTIPS = {"C2": "C3"}
"""A wide aircraft at the first leaves no room at the second."""
WIDE_GATES = named("C", (1, 2, 4, 5))
GATES = sorted(PIER_A | PIER_B | PIER_C)
WIDE = ("A333", "B789")


@dataclass(frozen=True)
class Traffic:
    airline: str
    sector: str
    turns_a_day: int
    gates: frozenset
    aircraft: tuple
    ground_min: tuple = (40, 85)
    night_stops: int = 0


TRAFFIC = (
    Traffic("XA", "D", 52, frozenset(PIER_A), ("A320", "A321", "E190"), night_stops=5),
    Traffic("XA", "I", 9, frozenset(PIER_C), ("A321", "A333"), (70, 120)),
    Traffic("XB", "D", 26, frozenset(named("B", range(1, 5))), ("B738",), (35, 60), night_stops=2),
    Traffic("XC", "D", 20, frozenset(named("B", range(5, 9))), ("DH8D", "E190"), (30, 70), night_stops=2),
    Traffic("XD", "I", 8, frozenset(named("C", (3, 6, 7))), ("A320",), (45, 70)),
    Traffic("XE", "I", 3, frozenset(WIDE_GATES), ("B789",), (100, 150)),
    Traffic("XF", "I", 2, frozenset(WIDE_GATES), ("A333",), (100, 150)),
    Traffic("XG", "I", 1, frozenset(named("C", (3, 6))), ("B738",), (50, 70)),
)
FICTIONAL = {"home": "ZZZ", "D": ("QQA", "QQB", "QQC", "QQD", "QQE"), "I": ("QZU", "QZV", "QZW", "QZX", "QZY")}
CANADIAN = {"home": "YEG", "D": ("YYZ", "YVR", "YUL", "YWG"), "I": ("LHR", "AMS", "CUN", "FRA"), "US": ("DEN", "SEA")}
"""Real codes, so that sectors can be derived. XD then flies to the United States."""


@dataclass
class Visit:
    traffic: Traffic
    number: int
    arrival: int
    departure: int
    aircraft: str
    origin: str
    destination: str
    departure_number: int = 0
    gate: str = ""
    tail: str = ""
    delays: tuple = field(default=(0, 0))


def timetable(rng, places):
    """One day's visits, in minutes from midnight."""
    visits = []
    for traffic in TRAFFIC:
        airports = places["US" if traffic.airline == "XD" and "US" in places else traffic.sector]
        arrivals = np.linspace(385, 1230, traffic.turns_a_day + 2)[1:-1] + rng.integers(-25, 25, traffic.turns_a_day)
        stays = [(time, time + rng.integers(*traffic.ground_min)) for time in arrivals]
        stays += [(1340 + 15 * night, 1440 + 350 + 15 * night) for night in range(traffic.night_stops)]
        for arrival, departure in stays:
            origin = str(rng.choice(airports))
            destination = origin if rng.random() < 0.5 else str(rng.choice(airports))
            times = (int(arrival) // 5 * 5, int(departure) // 5 * 5)
            number = 100 + 2 * len(visits)
            visits.append(Visit(traffic, number, *times, str(rng.choice(traffic.aircraft)), origin, destination))
    numbers = rng.permutation([visit.number + 1 for visit in visits])
    for visit, number in zip(visits, numbers, strict=True):
        visit.departure_number = int(number)
    return visits


def may_stand(visit, gate, standing):
    """By the true rules. `standing` holds the last visit of each gate."""

    def is_taken(name):
        return name in standing and standing[name].departure + BUFFER_MIN > visit.arrival

    doors = {**SWING, **{other: one for one, other in SWING.items()}}
    is_wide = visit.aircraft in WIDE
    return not (
        is_taken(gate)
        or is_taken(doors.get(gate))
        or (is_wide and (gate not in WIDE_GATES or is_taken(WINGTIPS.get(gate))))
        or any(other == gate and is_taken(one) and standing[one].aircraft in WIDE for one, other in WINGTIPS.items())
    )


def visits_of(seed, days, places=FICTIONAL):
    """Each day's flights shift a little, one in twenty does not fly, and now and then two aircraft swap departures."""
    rng = np.random.default_rng(seed)
    usual = timetable(rng, places)
    visits = []
    for day in range(days):
        flown = []
        for visit in usual:
            if rng.random() > 0.05:
                shift = 1440 * day + 5 * int(rng.integers(-2, 3))
                flown.append(
                    Visit(**vars(visit) | {"arrival": visit.arrival + shift, "departure": visit.departure + shift})
                )
        for one, other in pairwise(flown):
            same_fleet = one.traffic is other.traffic and one.aircraft == other.aircraft
            overlap_min = min(one.departure, other.departure) - max(one.arrival, other.arrival)
            if same_fleet and overlap_min >= 30 and rng.random() < 0.15:
                for name in ("departure", "departure_number", "destination"):
                    value = getattr(one, name)
                    setattr(one, name, getattr(other, name))
                    setattr(other, name, value)
        visits += flown
    visits.sort(key=lambda visit: visit.arrival)
    standing = {}
    for number, visit in enumerate(visits):
        if free := [gate for gate in sorted(visit.traffic.gates) if may_stand(visit, gate, standing)]:
            visit.gate = str(rng.choice(free))
            standing[visit.gate] = visit
        visit.tail = f"Q-{visit.traffic.airline}{chr(65 + number // 26 % 26)}{chr(65 + number % 26)}"
        late = round(rng.lognormal(3.2, 0.45)) - 25
        visit.delays = (late, max(late - 10, 0) + round(rng.lognormal(1.4, 0.9)) - 4)
    return [visit for visit in visits if visit.gate]


def rows_of(visits, places=FICTIONAL, noise=0.0, seed=0):
    """One row a movement. A share of the visits is recorded at a wrong gate, and a few of those at no real one."""
    rng = np.random.default_rng(seed)
    rows = []
    for visit in visits:
        gate = visit.gate
        if rng.random() < noise:
            gate = f"Z{rng.integers(100)}" if rng.random() < 0.1 else str(rng.choice(GATES))
        flights = (
            ("ARR", visit.number, visit.origin, places["home"], visit.arrival, visit.delays[0]),
            ("DEP", visit.departure_number, places["home"], visit.destination, visit.departure, visit.delays[1]),
        )
        airline = visit.traffic.airline
        for direction, number, origin, destination, minute, delay in flights:
            times = (f"{FIRST_DAY + timedelta(minutes=at):%Y-%m-%d %H:%M}" for at in (minute, minute + delay))
            values = (direction, airline, f"{airline}{number}", origin, destination, visit.traffic.sector, gate, *times)
            rows.append(dict(zip(COLUMNS, (*values, visit.tail, visit.aircraft), strict=True)))
    return sorted(rows, key=lambda row: row["scheduled"])


def date_of(day):
    return f"{FIRST_DAY + timedelta(days=day):%Y-%m-%d}"


def write_rows(path, rows, first=0, last=999, without=()):
    """Those of the days from `first` to `last`, counted from 0."""
    with path.open("w", newline="", encoding="utf-8") as file:
        columns = [column for column in COLUMNS if column not in without]
        writer = csv.DictWriter(file, columns, extrasaction="ignore", lineterminator="\n")
        writer.writeheader()
        writer.writerows(row for row in rows if date_of(first) <= row["scheduled"][:10] <= date_of(last))
    return path


if __name__ == "__main__":
    folder = ROOT / "resources" / "samples" / "history"
    folder.mkdir(exist_ok=True)
    sample = rows_of(visits_of(seed=0, days=30), noise=0.01)
    write_rows(folder / "history.csv", sample, last=27)
    write_rows(folder / "next-day.csv", sample, 28, 28, without=("gate", "actual", "registration"))
