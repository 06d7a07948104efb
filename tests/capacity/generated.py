"""Generated airports with typed gates, and a brute force that shares nothing with the product."""

from dataclasses import replace
from itertools import product

import numpy as np

from gateplanner.model.airport.terminal import Block, Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.stays import may_split
from tests import naive
from tests.airports import at

AIRLINES = ("XA", "XB", "XC", "XD")


def typed_airport(seed, turns=300, gates=70, stay_scale=1.0, days=1):
    """Sizes, sectors, airline lists, remote stands and three MARS stands. Longer stays make it tighter."""
    rng = np.random.default_rng(seed)
    stands = []
    for number in range(3):
        narrow = (f"M{number + 1}L", f"M{number + 1}R")
        stands.append(Gate(f"M{number + 1}", "M", "E", blocks=tuple(map(Block, narrow))))
        stands += [Gate(name, "M", "C") for name in narrow]
    for number in range(gates - len(stands)):
        pier = "ABCDR"[number % 5]
        sectors = {"A": ("D",), "B": ("D",), "C": ("I",), "D": ("D", "I"), "R": ()}[pier]
        size = rng.choice(list("BCCCCDEE" if pier in "AB" else "CCDEE"))
        is_leased = pier != "R" and rng.random() < 0.4
        airlines = tuple(sorted(rng.choice(AIRLINES, rng.integers(1, 3), replace=False).tolist())) if is_leased else ()
        lists = {"airlines": airlines, "arrival_types": sectors, "departure_types": sectors}
        stands.append(Gate(f"{pier}{number // 5 + 1}", pier, str(size), remote=pier == "R", **lists))

    schedule = []
    for day, number in product(range(days), range(turns)):
        aircraft = str(rng.choice(["CRJ7", "A320", "738", "B752", "A333"], p=[0.15, 0.33, 0.27, 0.08, 0.17]))
        is_wide = aircraft == "A333"
        sector = "I" if rng.random() < (0.75 if is_wide else 0.2) else "D"
        arrival = at("00:00") + 1440 * day + int(rng.choice([420, 600, 780, 1020, 1200]) + rng.normal(0, 45))
        stay_min = rng.uniform(90, 200) if is_wide else rng.uniform(35, 100)
        stay_min = rng.uniform(240, 600) if rng.random() < 0.06 else stay_min * stay_scale
        airline = str(rng.choice(AIRLINES, p=[0.45, 0.25, 0.2, 0.1]))
        fields = {"airline": airline, "aircraft": aircraft, "arrival_type": sector, "departure_type": sector}
        schedule.append(Turn(f"T{day + 1}-{number + 1}", arrival, arrival + int(stay_min), **fields))
    return Case(tuple(schedule), Terminal(tuple(stands)))


def brute_force(case, start=None, more_violations=lambda case, plan: 0):
    """(The most turns with a stand, the fewest stands for that many), over every plan and every way to tow."""
    start = start or Plan.empty(len(case.turns))
    gates = range(len(case.terminal.gates))
    towable = start.split | (may_split(case) & case.settings.tows.automatic)

    def ways(row):
        if start.pinned[row]:
            return [(tuple(start.gates[row]), start.split[row])]
        turn = case.turns[row]
        found = [((gate,) * 3, False) for gate in gates]
        for off, parked, on in product(gates, repeat=3) if towable[row] else ():
            if off == on or None not in (turn.arrival, turn.departure):
                found.append(((off, parked, on), True))
        return [*found, ((-1,) * 3, False)]

    best = (0, 0)

    def extend(chosen):
        nonlocal best
        gated = sum(places[0] >= 0 for places, _ in chosen)
        used = len({gate for places, _ in chosen for gate in places} - {-1})
        if (gated + len(case.turns) - len(chosen), -used) <= (best[0], -best[1]):
            return
        if chosen:
            so_far = Case(case.turns[: len(chosen)], closures=case.closures, airport=case.airport)
            places, split = zip(*chosen, strict=True)
            plan = replace(Plan.empty(len(chosen)), gates=places, split=split)
            if naive.violations(so_far, plan) or more_violations(so_far, plan):
                return
        if len(chosen) == len(case.turns):
            best = (gated, used)
            return
        for way in ways(len(chosen)):
            extend([*chosen, way])

    extend([])
    return best
