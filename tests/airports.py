"""Airports small enough to check by hand, random ones with every rule, and the way to the shared files."""

import os
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.terminal import Block, Distances, Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.model.scoring.notices import notices_by_topic
from gateplanner.model.stays import may_split, stays_of

ROOT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("GATEPLANNER_SHARED", ROOT.parent / "shared"))
MIDNIGHT = Clock().minutes(datetime(2026, 5, 15))


def shared(*parts):
    """A file that is other people's data and not in the repository; skips the test where it is absent."""
    path = SHARED.joinpath(*parts)
    if not path.exists():
        pytest.skip(f"needs {'/'.join(parts)} from the shared data folder (GATEPLANNER_SHARED)")
    return path


def at(hhmm):
    """`at("07:30")` on 15 May 2026; hours may pass 24."""
    return None if hhmm is None else MIDNIGHT + int(hhmm[:-3]) * 60 + int(hhmm[-2:])


def turn(name, arrival, departure, **fields):
    return Turn(name, at(arrival), at(departure), **fields)


def airport(turns, gates, **fields):
    """Gates may be given by name alone."""
    terminal = Terminal(tuple(Gate(gate) if isinstance(gate, str) else gate for gate in gates))
    return Case(tuple(turns), terminal, **fields)


def random_airport(seed, turns=14, gates=5, rules=True):
    """A generated case; with `rules`, those that `tests.naive` knows, preferences and soft costs are mixed in."""
    rng = np.random.default_rng(seed)

    def pick(*options):
        return options[rng.integers(len(options))]

    names = [f"{'AB'[g % 2]}{g + 1}" for g in range(gates)]
    stands = [
        Gate(name, security_m=float(rng.integers(50, 700)), baggage_m=float(rng.integers(50, 700))) for name in names
    ]
    schedule = []
    for number in range(turns):
        arrival = at("06:00") + int(rng.integers(0, 60 + 150 * turns // gates))
        pax = int(rng.integers(40, 300))
        schedule.append(
            Turn(
                f"T{number + 1}",
                arrival,
                arrival + pick(30, 45, 60, 75, 90, 240),
                aircraft=pick("CRJ7", "A320", "738", "B752", "A333"),
                airline=pick("XA", "XB"),
                destination=pick("AAA", "BBB", "CCC"),
                arrival_type=pick("D", "D", "I"),
                departure_type=pick("D", "D", "I"),
                arriving_pax=pax,
                terminating_pax=pax // 2,
                originating_pax=int(rng.integers(20, 150)),
            )
        )
    links = [
        Connection(a.id, b.id, int(rng.integers(1, 25)))
        for a in schedule
        for b in schedule
        if a is not b and 30 < b.departure - a.arrival < 200 and rng.random() < 0.3
    ]
    metres = rng.integers(20, 900, (gates, gates)) * (1 - np.eye(gates))
    case = Case(tuple(schedule), Terminal(tuple(stands), Distances(tuple(names), metres)), tuple(links))
    return _with_rules(case, rng, pick) if rules else case


def _with_rules(case, rng, pick):
    names = case.terminal.names
    gates = tuple(
        replace(
            gate,
            size=pick("", "", "C", "D", "E"),
            aircraft=pick(*[()] * 7, ("320", "B738", "CRJ7")),
            airlines=pick(*[()] * 5, ("XA",)),
            arrival_types=pick((), (), ("D",), ("D", "I")),
            departure_types=pick((), (), (), ("D",)),
            remote=bool(rng.random() < 0.25),
            buffer_min=pick(None, None, 5, 25),
            blocks=pick((), (), (Block(names[g - 1], pick("", "C")),)),
        )
        for g, gate in enumerate(case.terminal.gates)
    )
    linked = {name for link in case.connections for name in (link.from_turn, link.to_turn)}
    one_sided = ({"arrival": None, "arriving_pax": 0, "terminating_pax": 0}, {"departure": None, "originating_pax": 0})
    turns = tuple(
        replace(t, **pick(*one_sided)) if t.id not in linked and rng.random() < 0.5 else t for t in case.turns
    )
    closed = at("07:00") + int(rng.integers(0, 300))
    ruled = replace(
        case,
        turns=turns,
        terminal=replace(case.terminal, gates=gates),
        closures=(Closure(pick(*names), closed, closed + 90, "Works"),),
        preferences=(Preference("XA", "", ("A",), 150), Preference("", "BBB", (names[1],), 80)),
        settings=Settings(
            alpha=pick(0.2, 0.5, 0.9),
            size_buffers_min=pick((), (("E", 30),)),
            curve=pick("exponential", "exponential", "exact"),
            weight_by_passengers=pick(True, True, False),
            pushback_gap_min=pick(0, 5),
            change_cost=pick(0.0, 40.0),
            tows=TowRule(automatic=pick(False, True)),
        ),
    )
    taxiing = tuple(replace(gate, taxi_in_min=pick(2.0, 5.5, 9.0), taxi_out_min=pick(3.0, 12.0)) for gate in gates)
    return ruled.with_airport(terminal=replace(ruled.terminal, gates=taxiing)).with_settings(taxi_cost=pick(0.0, 30.0))


def random_plan(case, seed):
    """Any plan at all: it breaks rules, splits turns, leaves some ungated, and has pins and published gates."""
    rng = np.random.default_rng(seed)
    turns = len(case.turns)
    gates = len(case.terminal.gates)
    plan = Plan.of(rng.integers(-1, gates, turns)).publish()
    plan = replace(plan, split=may_split(case) & (rng.random(turns) < 0.4))
    stays = stays_of(case, plan)
    plan = stays.placed(plan, rng.integers(-1, gates, len(stays)))
    return plan.with_pins(np.flatnonzero(rng.random(turns) < 0.15), True)


def notices(case):
    return [text for texts in notices_by_topic(case).values() for text in texts]
