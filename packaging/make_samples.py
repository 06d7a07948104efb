"""Generates the `paper-day`, `regional` and `three-piers` samples in resources/samples. Nothing in them is real."""

from dataclasses import replace
from datetime import date

import numpy as np
from sample_map import sample_map

from gateplanner.bundled import resource
from gateplanner.files import write_case
from gateplanner.maps.adding import add_map
from gateplanner.maps.reading import read_map
from gateplanner.model.airport.aircraft import Fleet
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.layouts import TerminalDesign, build_terminal
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.terminal import Block
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn

MIDNIGHT = Clock().at(date(2026, 5, 15))
CITIES = ("BOS", "DEN", "DFW", "LAX", "LGA", "MCO", "MSP", "ORD", "PHL", "PHX", "SEA", "STL")
ABROAD = ("AMS", "CDG", "FRA", "LHR")


def banked_turns(
    rng: np.random.Generator, count: int, fleet: dict[str, float], airlines: tuple[str, ...], least_stay: int
) -> list[Turn]:
    """Arrivals in eight waves from 06:30 to 20:30, with some between them."""
    waves = rng.permutation(np.resize(np.linspace(390, 1230, 8), count)) + rng.normal(0, 15, count)
    between_waves = rng.random(count) < 0.15
    arrivals = np.sort(np.where(between_waves, rng.uniform(360, 1290, count), waves)) // 5 * 5
    turns = []
    for number, minute in enumerate(arrivals.astype(int).tolist()):
        aircraft = str(rng.choice(list(fleet), p=list(fleet.values())))
        airline = str(rng.choice(airlines))
        kind = Fleet().find(aircraft)
        assert kind
        wide = kind.size > "D"
        stay = int(rng.choice([120, 150, 270, 330])) if wide else int(least_stay + rng.gamma(2, 13)) // 5 * 5
        places = ABROAD if wide else CITIES
        turns.append(
            Turn(
                id=f"T{number + 1:03}",
                arrival=MIDNIGHT + minute,
                departure=MIDNIGHT + minute + stay,
                arrival_flight=f"{airline}{101 + 2 * number}",
                departure_flight=f"{airline}{102 + 2 * number}",
                airline=airline,
                registration=f"ZZ-{number + 1:03}",
                aircraft=aircraft,
                origin=str(rng.choice(places)),
                destination=str(rng.choice(places)),
                arrival_type="I" if wide else "D",
                departure_type="I" if wide else "D",
                arriving_pax=round(kind.typical_seats * rng.uniform(0.7, 0.95)),
                originating_pax=round(kind.typical_seats * rng.uniform(0.35, 0.6)),
            )
        )
    return turns


def with_connections(rng: np.random.Generator, turns: list[Turn]) -> tuple[tuple[Turn, ...], tuple[Connection, ...]]:
    """Connect each arrival to up to eight departures 35 to 150 minutes later. Its other passengers terminate."""
    links = []
    done = []
    for turn in turns:
        onward = [
            other
            for other in turns
            if turn.arrival and other.departure and other is not turn and 35 <= other.departure - turn.arrival <= 150
        ]
        chosen = rng.permutation(len(onward))[:8]
        own = [
            Connection(turn.id, onward[k].id, int(rng.integers(1, 2 + (turn.arriving_pax or 0) // 11))) for k in chosen
        ]
        links += own
        done.append(replace(turn, terminating_pax=(turn.arriving_pax or 0) - sum(link.passengers for link in own)))
    return tuple(done), tuple(links)


def paper_day() -> Case:
    """The size of the paper's Detroit day, on gates that are all alike as they are there."""
    rng = np.random.default_rng(226)
    fleet = {"CRJ9": 0.2, "A319": 0.2, "A320": 0.3, "B738": 0.2, "B752": 0.1}
    turns, links = with_connections(rng, banked_turns(rng, 226, fleet, ("ZA", "ZA", "ZB", "ZC"), 55))
    return Case(turns, build_terminal(TerminalDesign("parallel", gates=22)), links)


def regional() -> Case:
    """Every kind of rule, overnight aircraft, and actual times to replay."""
    rng = np.random.default_rng(7)
    fleet = {"CRJ7": 0.15, "E190": 0.2, "A320": 0.3, "B738": 0.24, "B752": 0.04, "B789": 0.07}
    turns = banked_turns(rng, 104, fleet, ("ZA", "ZB", "ZC"), 40)
    for row in range(0, 12, 2):
        turns[row] = replace(turns[row], arrival=None, arrival_flight="", origin="", arrival_type="", arriving_pax=0)
        last = turns[-1 - row]
        turns[-1 - row] = replace(
            last, departure=None, departure_flight="", destination="", departure_type="", originating_pax=0
        )
    for row, turn in enumerate(turns):
        late = round(rng.lognormal(3.4, 0.45)) - 32
        landed = turn.arrival and turn.arrival + late
        left = turn.departure and max(turn.departure + int(rng.integers(-3, 8)), (landed or 0) + 35)
        turns[row] = replace(turn, actual_arrival=landed, actual_departure=left)
    terminal = build_terminal(TerminalDesign("parallel", gates=8, remote_stands=4, size="C"))
    rules: dict[str, dict] = {
        "A1": {"size": "B"},
        "A8": {"airlines": ("ZA",)},
        "B1": {"size": "E", "arrival_types": ("D", "I"), "blocks": (Block("B3", "D"),)},
        "B2": {"size": "E", "arrival_types": ("D", "I"), "buffer_min": 20},
        "B7": {"size": "D"},
        "B8": {"size": "E", "arrival_types": ("D", "I"), "blocks": (Block("B6", "C"),)},
    } | {f"R{number}": {"size": "E", "arrival_types": ()} for number in range(1, 5)}
    gates = tuple(replace(gate, **({"arrival_types": ("D",)} | rules.get(gate.name, {}))) for gate in terminal.gates)
    schedule, links = with_connections(rng, turns)
    return Case(
        schedule,
        replace(terminal, gates=gates),
        links,
        closures=(Closure("A5", MIDNIGHT + 600, MIDNIGHT + 840, "Bridge maintenance"),),
        preferences=(Preference("ZA", "", ("A",), 150),),
        settings=Settings(tows=TowRule(automatic=True)),
    )


def three_piers() -> Case:
    """An airport that is made from its map, with sizes added."""
    rng = np.random.default_rng(13)
    airport = add_map(Airport(name="Three Piers (generated)"), [read_map("map.geojson", sample_map())]).airport
    gates = tuple(replace(gate, size="E" if gate.group == "B" else "C") for gate in airport.terminal.gates)
    airport = replace(airport, terminal=replace(airport.terminal, gates=gates))
    fleet = {"CRJ7": 0.08, "E190": 0.15, "A320": 0.23, "A321": 0.15, "B738": 0.25, "B789": 0.07, "B77W": 0.07}
    turns = banked_turns(rng, 256, fleet, ("ZA", "ZA", "ZB", "ZC", "ZD", "ZE"), 55)
    turns = [replace(turn, departure=min(turn.departure, turn.arrival + 110)) for turn in turns]
    schedule, links = with_connections(rng, turns)
    return Case(schedule, connections=links, airport=airport, settings=Settings(alpha=0.75))


if __name__ == "__main__":
    for name, case in (("paper-day", paper_day()), ("regional", regional()), ("three-piers", three_piers())):
        for backup in write_case(Scenario(case, Plan.empty(len(case.turns))), resource("samples", name)):
            backup.unlink()
    resource("samples", "three-piers", "map.geojson").write_bytes(sample_map())
