"""A generated airport with three sectors, shared gates and swing gates, whose history has no tails and no types."""

from datetime import timedelta

import numpy as np

from tests.learning.generated import FIRST_DAY

AIRPORTS = {"D": ("YYZ", "YVR", "YUL", "YWG", "YXE"), "I": ("LHR", "AMS", "CUN"), "T": ("DEN", "SEA", "LAX", "PHX")}
STANDS = dict.fromkeys(range(40, 52), "D") | dict.fromkeys(range(70, 75), "DIT") | dict.fromkeys(range(75, 78), "IT")
STANDS |= dict.fromkeys(range(80, 85), "T")
"""Number -> the sectors that the stand serves."""
LETTERS = {"D": "C{}", "I": "D{}", "T": "E{}"}
NUMBERS = {"D": "{}", "I": "1{}", "T": "2{}"}
TURNS_A_DAY = {
    "XA": {"DD": 50, "DT": 6, "TD": 6, "TT": 10, "II": 4, "DI": 2, "ID": 2},
    "XB": {"DD": 30, "TT": 5, "DT": 2, "TD": 2, "II": 2},
    "XC": {"DD": 10},
    "XD": {"TT": 8},
    "XE": {"TT": 3},
    "XF": {"II": 1},
    "XG": {"DD": 2},
}
"""By the sectors of the arrival and the departure."""


def swing_rows(seed, days, names=LETTERS, without_gate=0.0):
    """One row a movement. Each airline leans to some stands, and takes any that serves both its flights."""
    rng = np.random.default_rng(seed)
    usual = []
    for airline, turns in TURNS_A_DAY.items():
        leaning = dict(zip(STANDS, rng.lognormal(0, 1, len(STANDS)), strict=True))
        for sectors, count in turns.items():
            for arrival in 5 * rng.integers(72, 285, count):
                departure = arrival + 5 * rng.integers(9, 19) if arrival < 1320 else 1440 + 5 * rng.integers(72, 96)
                others = [rng.choice(AIRPORTS[sector]) for sector in sectors]
                usual.append((int(arrival), int(departure), airline, sectors, others, 100 + 2 * len(usual), leaning))
    usual.sort(key=lambda visit: visit[0])

    rows = []
    free_from = dict.fromkeys(STANDS, 0)
    for day in range(days):
        for arrival, departure, airline, sectors, others, number, leaning in usual:
            times = (1440 * day + arrival, 1440 * day + departure)
            free = [
                stand for stand, served in STANDS.items() if {*sectors} <= {*served} and free_from[stand] <= times[0]
            ]
            if not free or rng.random() < 0.1:
                continue
            weights = np.array([leaning[stand] / len(STANDS[stand]) ** 2 for stand in free])
            stand = rng.choice(free, p=weights / weights.sum())
            free_from[stand] = times[1] + 15
            for side, direction in enumerate(("ARR", "DEP")):
                rows.append(
                    {
                        "direction": direction,
                        "airline": airline,
                        "flight": f"{airline}{number + side}",
                        "origin": "YYC" if side else others[0],
                        "destination": others[1] if side else "YYC",
                        "sector": sectors[side],
                        "gate": names[sectors[side]].format(stand) if rng.random() >= without_gate else "",
                        "scheduled": f"{FIRST_DAY + timedelta(minutes=times[side]):%Y-%m-%d %H:%M}",
                    }
                )
    return sorted(rows, key=lambda row: row["scheduled"])
