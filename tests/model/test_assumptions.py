"""What is assumed where a schedule is silent, and what is said where it cannot be right."""

import pytest

from gateplanner import evaluate, load, optimise
from tests.airports import ROOT, airport, at, notices, turn

WORK = ROOT / "tests" / "fixtures" / "work"


@pytest.mark.parametrize(
    ("arrival", "departure", "start", "end"),
    [
        ("05:30", None, "05:30", "06:30"),
        ("03:00", None, "03:00", "06:00"),
        ("06:00", None, "06:00", "30:00"),
        (None, "24:30", "23:30", "24:30"),
        (None, "07:00", "00:00", "07:00"),
    ],
)
def test_a_single_flight_near_the_end_of_the_night_holds_its_gate_for_an_hour(arrival, departure, start, end):
    traffic = airport([turn("one", arrival, departure)], ["1"]).traffic
    assert (traffic.start[0], traffic.end[0]) == (at(start), at(end))


def test_an_early_arrival_leaves_its_gate_to_the_noon_flight():
    project = load(WORK / "early-arrival")
    assert evaluate(project.case, project.plan).violations == 0


def test_impossible_passenger_counts_and_repeated_connections_are_noticed():
    found = notices(load(WORK / "passengers").case)
    assert [text.partition(":")[0] for text in found] == [
        "More passengers leave the airport or connect than arrive",
        "More passengers than the aircraft has seats",
        "A connection is listed more than once, and each row counts",
    ]
    assert "T1 to T2" in found[2]
    assert notices(airport([turn("full", "08:00", "09:00", aircraft="A320", arriving_pax=186)], ["1"])) == []


def test_without_distances_the_bus_still_counts_and_a_small_aircraft_takes_it():
    case = load(WORK / "bus").case
    result = optimise(case, iterations=300)
    remote = [
        turn.aircraft for turn, gate in zip(case.turns, result.plan.gate, strict=True) if case.terminal.remote[gate]
    ]
    assert remote
    assert "B77W" not in remote
    assert result.score.transit_pax_min is None
