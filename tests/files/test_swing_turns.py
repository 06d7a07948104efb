"""A turn row that arrives at one name of a swing gate and soon leaves from the other."""

import pytest

from gateplanner import evaluate, load
from gateplanner.files import save_airport
from gateplanner.files.importing.loading import import_season
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.stand_rule import Exclusion
from gateplanner.model.airport.terminal import Gate, Terminal
from tests.files.samples import gate_names, put, times

SCHEDULE = """Turn,Date,STA,STD,Arrival type,Departure type,Gate,Departure gate
T1,2026-05-15,08:00,08:50,I,D,D7,C7
T2,2026-05-15,06:00,06:40,D,D,C7,C8
"""


@pytest.fixture
def files(tmp_path):
    sectors = {"C7": ("D",), "C8": ("D",), "D7": ("I",)}
    gates = tuple(Gate(name, arrival_types=served, departure_types=served) for name, served in sectors.items())
    airport = Airport(terminal=Terminal(gates), exclusions=(Exclusion("Swing gate", "C7", "D7"),))
    save_airport(airport, tmp_path / "home.airport")
    connections = put(tmp_path, "links.csv", "from_turn,to_turn,passengers\nT2,T1,5")
    return [put(tmp_path, "day.csv", SCHEDULE), tmp_path / "home.airport", connections]


def test_it_becomes_two_turns_that_keep_the_rules_and_a_turn_that_can_stay_whole_does(files):
    project = load(files)
    assert times(project) == [("15 08:00", None), (None, "15 08:50"), ("15 06:00", "15 06:40")]
    assert gate_names(project) == ["D7", "C7", "C7"]
    assert evaluate(project.case, project.plan).violations == 0
    assert [link.to_turn for link in project.case.connections] == ["T1-2"]
    assert any("row 2: 'D7 > C7' leaves no time for a tow" in note for note in project.notes)


def test_a_season_takes_it_apart_too(files):
    assert sorted(turn.id for turn in import_season(files).season.turns) == ["T1", "T1-2", "T2"]
