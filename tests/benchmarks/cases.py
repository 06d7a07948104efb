"""The cases that the benchmarks run on."""

from dataclasses import replace

from gateplanner.files import load
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.schedule.closure import Closure
from gateplanner.samples import sample_path
from tests.airports import SHARED

BEST_KNOWN = {
    "atl-day": 74.807,
    "atl-transfers": 101_264,
    "parallel": 81_065,
    "horseshoe": 75_456,
    "hub": 457_128,
    "tight": 11,
}
MEASURES = {"atl-day": "conflict_min", "tight": "ungated"}
"""What BEST_KNOWN measures, where that is not the objective."""


def folder_of(name):
    """None for a shared case where the shared folder is absent."""
    folder = sample_path(name) if name in ("parallel", "horseshoe", "hub") else SHARED / "benchmarks" / name
    return folder if folder.is_dir() else None


def case_named(name):
    return load(folder_of(name)).case.with_settings(alpha=1.0 if name == "atl-day" else 0.5)


def repeated(case, days):
    """The same day again and again."""
    turns = (
        replace(turn, id=f"{day}-{turn.id}", arrival=turn.arrival + 1440 * day, departure=turn.departure + 1440 * day)
        for day in range(days)
        for turn in case.turns
    )
    links = (
        replace(link, from_turn=f"{day}-{link.from_turn}", to_turn=f"{day}-{link.to_turn}")
        for day in range(days)
        for link in case.connections
    )
    return replace(case, turns=tuple(turns), connections=tuple(links))


def with_rules(case):
    """Blocked neighbours, buffers, remote stands, closures, a preference, the pushback gap and tows."""
    names = case.terminal.names
    noon = int(case.traffic.start.min()) + 360
    gates = [
        replace(
            gate,
            blocks=(Block(names[number + 1], "C"),) if number % 8 == 0 else (),
            buffer_min=20 if number % 9 == 0 else None,
        )
        for number, gate in enumerate(case.terminal.gates[:-1])
    ]
    gates += [case.terminal.gates[-1], *(Gate(f"R{number + 1}", remote=True) for number in range(10))]
    ruled = replace(
        case,
        terminal=replace(case.terminal, gates=tuple(gates)),
        closures=tuple(Closure(name, noon, noon + 240) for name in names[5::40]),
        preferences=(Preference(case.turns[0].carrier, "", ("A", "B"), 20),),
    )
    return ruled.with_settings(pushback_gap_min=3, size_buffers_min=(("E", 25),), tows=TowRule(automatic=True))
