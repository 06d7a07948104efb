"""Our 1 s against the annealer's 10 s, on cases that were not tuned on: `python -m tests.benchmarks.generated`."""

import argparse
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import pandas as pd

from gateplanner.files import load
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.optimise import optimise
from tests.benchmarks.optimiser import annealer

FIRST_ARRIVAL = pd.Timestamp("2026-06-01 05:30")
DAY_MIN = 990
BUFFER_MIN = 15
GATE_SPACING_M = 50
PIER_SPACING_M = 280
FLEET = pd.DataFrame(
    [
        ("CRJ7", "B", 70, 35, 0.18),
        ("A320", "C", 170, 45, 0.62),
        ("B752", "D", 200, 60, 0.11),
        ("A333", "E", 290, 90, 0.09),
    ],
    columns=["aircraft", "size", "seats", "shortest_min", "share"],
)


class Shape(NamedTuple):
    seed: int
    turns: int
    piers: int
    gates_per_pier: int
    banks: int
    connecting_share: float


SHAPES = {
    "generated-150": Shape(seed=1, turns=150, piers=2, gates_per_pier=14, banks=5, connecting_share=0.3),
    "generated-320": Shape(seed=2, turns=320, piers=3, gates_per_pier=18, banks=8, connecting_share=0.6),
    "generated-560": Shape(seed=3, turns=560, piers=4, gates_per_pier=24, banks=7, connecting_share=0.5),
}


def write_case(folder, shape):
    """In the plain form, which the annealer reads too."""
    rng = np.random.default_rng(shape.seed)
    gates, distances = _terminal(shape, rng)
    turns = _turns(shape, gates, rng)
    connections = _connect(turns, shape.connecting_share, rng)
    for side in ("arrival", "departure"):
        turns[side] = (FIRST_ARRIVAL + pd.to_timedelta(turns[side], "min")).dt.strftime("%Y-%m-%d %H:%M")
    folder.mkdir(parents=True, exist_ok=True)
    gates.to_csv(folder / "gates.csv", index=False)
    distances.to_csv(folder / "distances.csv")
    turns.to_csv(folder / "schedule.csv", index=False)
    connections.to_csv(folder / "connections.csv", index=False)
    return folder


def _terminal(shape, rng):
    """Piers with gates on both sides, along a corridor that has security and baggage claim at its middle."""
    pier, number = np.divmod(np.arange(shape.piers * shape.gates_per_pier), shape.gates_per_pier)
    names = [f"{chr(ord('A') + letter)}{gate + 1}" for letter, gate in zip(pier, number, strict=True)]
    along_m = (number // 2 + 1) * GATE_SPACING_M
    across_m = pier * PIER_SPACING_M
    within_pier = abs(along_m[:, None] - along_m) + 20 * (number[:, None] % 2 != number % 2)
    between_piers = along_m[:, None] + along_m + abs(across_m[:, None] - across_m)
    distances = np.where(pier[:, None] == pier, within_pier, between_piers)
    security_m = along_m + abs(across_m - across_m.mean()) + 100
    sizes = rng.choice(list(FLEET["size"]), len(names), p=[0.08, 0.55, 0.15, 0.22])
    gates = pd.DataFrame({"gate": names, "security_m": security_m, "baggage_m": security_m + 60, "size": sizes})
    return gates, pd.DataFrame(distances, pd.Index(names, name="gate"), names)


def _turns(shape, gates, rng):
    """Arrivals in banks, in minutes of the day. A turn is drawn again if it finds no gate, so all can be gated."""
    free = np.ones((len(gates), 2 * DAY_MIN), bool)
    smallest_first = np.argsort(gates["size"].to_numpy(), kind="stable")
    rows = []
    while len(rows) < shape.turns:
        kind = FLEET.iloc[rng.choice(len(FLEET), p=FLEET["share"])]
        bank_min = (rng.integers(shape.banks) + 0.5) * DAY_MIN / shape.banks
        arrival = 5 * round(np.clip(rng.normal(bank_min, 0.3 * DAY_MIN / shape.banks), 0, DAY_MIN) / 5)
        departure = arrival + kind["shortest_min"] + 5 * round(rng.exponential(0.5 * kind["shortest_min"]) / 5)
        fits = (gates["size"] >= kind["size"]).to_numpy() & free[:, arrival : departure + BUFFER_MIN].all(1)
        if fits.any():
            free[smallest_first[fits[smallest_first]][0], arrival : departure + BUFFER_MIN] = False
            rows.append((arrival, departure, kind["aircraft"], round(kind["seats"] * rng.uniform(0.6, 0.95))))
    turns = pd.DataFrame(sorted(rows), columns=["arrival", "departure", "aircraft", "arriving_pax"])
    turns.insert(0, "turn", [f"T{number + 1:04}" for number in range(len(turns))])
    return turns


def _connect(turns, share, rng):
    """Passengers connect to departures 45 to 180 minutes later. Adds the columns of those who do not."""
    rows = []
    for turn in turns.itertuples():
        onward = np.flatnonzero((turns["departure"] - turn.arrival).between(45, 180) & (turns.index != turn.Index))
        chosen = rng.permutation(onward)[:12]
        if len(chosen):
            counts = rng.multinomial(round(share * turn.arriving_pax), rng.dirichlet(np.ones(len(chosen))))
            rows += [(turn.turn, turns["turn"][to], pax) for to, pax in zip(chosen, counts, strict=True) if pax]
    connections = pd.DataFrame(rows, columns=["from_turn", "to_turn", "passengers"])

    def connecting(column):
        return turns["turn"].map(connections.groupby(column)["passengers"].sum()).fillna(0).astype(int)

    turns["terminating_pax"] = turns["arriving_pax"] - connecting("from_turn")
    turns["originating_pax"] = (turns["arriving_pax"] - connecting("to_turn")).clip(lower=0)
    return connections


def median_objective(case, plans):
    scores = [evaluate(case, plan) for plan in plans]
    assert not any(score.violations or score.ungated for score in scores)
    return median(score.objective for score in scores)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    seeds = range(1, parser.parse_args().seeds + 1)
    baseline = annealer()
    if baseline is None:
        return
    print("| Case | Gates | Annealer, 10 s | Ours, 1 s, against that |\n|---|---|---|---|")
    for name, shape in SHAPES.items():
        with TemporaryDirectory() as scratch:
            folder = write_case(Path(scratch), shape)
            case = load(folder).case.with_settings(alpha=0.5)
            their_case = baseline.Case(folder, case.settings.alpha)
        theirs = median_objective(case, [Plan.of(their_case.anneal_for(10, seed)) for seed in seeds])
        ours = median_objective(case, [optimise(case, seconds=1, seed=seed).plan for seed in seeds])
        print(f"| {name} | {len(case.terminal.gates)} | {theirs:,.0f} | {ours / theirs - 1:+.2%} |", flush=True)


if __name__ == "__main__":
    main()
