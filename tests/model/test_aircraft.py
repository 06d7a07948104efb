"""The aircraft table, families, names, and flights without passengers."""

import json
from bisect import bisect_right
from collections import Counter
from pathlib import Path

import pytest

from gateplanner.cli import main
from gateplanner.files import load
from gateplanner.model.airport.aircraft import (
    LENGTH_BY_SIZE_M,
    SIZES,
    WINGSPAN_BY_SIZE_M,
    AircraftType,
    Fleet,
    built_in_types,
)
from gateplanner.model.airport.airport import Airport
from gateplanner.model.flights import Flights
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.traffic import traffic_of
from tests.files.samples import gate_names, opened

FAULTS = Path(__file__).parents[1] / "fixtures" / "faults" / "tables"
FLEET = Fleet()


def test_every_letter_follows_from_the_wingspan():
    for kind in built_in_types():
        size = bisect_right(WINGSPAN_BY_SIZE_M, kind.wingspan_m)
        assert kind.size == SIZES[size], kind.code
        assert kind.length_m <= LENGTH_BY_SIZE_M[size], kind.code


def test_no_code_or_name_means_two_types():
    codes = Counter(code for kind in built_in_types() for code in (kind.code, *kind.other_codes))
    assert [code for code, count in codes.items() if count > 1] == []
    assert [kind.name for kind in built_in_types() if FLEET.find(kind.name) != kind] == []


NAMES = {
    "B738": ["Boeing 737-800 Winglets", "B737-800", "737-800", "BOEING 737-8H4", "B737-800/W", "B73H", "737-86N(WL)"],
    "B38M": ["Boeing 737 MAX 8", "737-8 MAX", "B737MAX8", "Boeing 737-8", "737 MAX 8-200"],
    "B739": ["Boeing 737-900ER", "B739ER"],
    "737": ["Boeing 737", "Boeing 737 all pax models"],
    "B737": ["B737", "Boeing 737-700"],
    "B77W": ["Boeing 777-300ER", "777-36N(ER)", "B777-300 ER", "777-300ERSF"],
    "B772": ["Boeing 777-200ER"],
    "B789": ["Boeing 787-9 Dreamliner", "B787-9"],
    "777": ["B777"],
    "77F": ["Boeing 777F", "B77F", "777-FZB", "Boeing 777 Freighter", "777-200LRF"],
    "74N": ["Boeing 747-8F", "747-8 Freighter", "B748F"],
    "73K": ["737-800BCF", "Boeing 737-800(SF)"],
    "76Y": ["Boeing 767-300ERF", "767-34AF"],
    "A21N": ["Airbus A321neo", "A321 NEO", "A321-271NX", "Airbus A321XLR", "A321-200neo"],
    "A320": ["Airbus A320-214", "Airbus 320", "A320 (sharklets)", "Airbus Industrie A320", "A-320", "A320ceo"],
    "A333": ["A330-300", "Airbus A330-343", "330-300"],
    "A339": ["Airbus A330-900neo", "A330-941"],
    "A35K": ["Airbus A350-1000", "A351"],
    "A388": ["A380-800", "A380"],
    "BCS3": ["Airbus A220-300", "Bombardier CS300", "A223"],
    "E190": ["Embraer 190", "ERJ-190", "E-190", "Embraer ERJ 190-100LR", "EMB190", "Embraer E190"],
    "E295": ["Embraer E195-E2"],
    "E75": ["Embraer 175", "ERJ 170-200 LR"],
    "AT76": ["ATR 72-600", "ATR72-600", "ATR-72-600"],
    "DH8D": ["Dash 8 Q400", "De Havilland Canada DHC-8-402", "Bombardier Q400", "DHC-8 Dash 8-400"],
    "CRJ9": ["CRJ-900", "Canadair Regional Jet 900", "Bombardier CRJ-900LR", "Canadair CRJ 900"],
    "SF34": ["Saab 340B"],
    "SU95": ["Sukhoi Superjet 100-95", "SSJ-100"],
    "AJ27": ["COMAC ARJ21-700"],
    "GLF6": ["Gulfstream G650ER"],
}


@pytest.mark.parametrize("code", NAMES)
def test_names(code):
    assert {name: FLEET.canonical(name) for name in NAMES[code]} == dict.fromkeys(NAMES[code], code)


@pytest.mark.parametrize(
    "text", ["", "Cessna 340", "A320/B777", "A320/330", "A320 B777", "190", "A-10", "Boeing", "ZZ9", "Cargo", "B12"]
)
def test_what_is_no_one_type_stays_unknown(text):
    assert FLEET.find(text) is None


@pytest.mark.parametrize(
    ("entry", "taken", "refused"),
    [
        ("737", "738 B38M 73K 737", "320 752"),
        ("32S", "319 A21N 32X", "332 223"),
        ("777", "77W 77F", "779 789"),
        ("738", "73H 73K", "739 737"),
        ("320", "32A 32S", "321 32N"),
        ("74F", "74N 74Y", "744 747"),
        ("AT72", "AT7 AT76", "AT5"),
    ],
)
def test_a_family_on_a_list_stands_for_its_members(entry, taken, refused):
    codes = [*taken.split(), *refused.split()]
    schedule = Schedule(tuple(Turn(code, 0, 60, aircraft=code) for code in codes))
    listed = Flights(Airport(), schedule, "arrival").among("aircraft", [entry])
    assert [code for code, found in zip(codes, listed, strict=True) if found] == taken.split()


def test_a_family_is_as_large_as_its_largest_member():
    assert [FLEET.find(code).size for code in ("CRJ", "ERJ", "747", "777", "GRJ")] == list("CBFEC")
    assert FLEET.find("32S").length_m == FLEET.find("321").length_m


def test_own_types_win_under_every_spelling_and_stay_in_their_family():
    own = AircraftType("B738", "C", 189)
    fleet = Fleet([own])
    assert fleet.find("73H") == fleet.find("Boeing 737-800") == own
    assert Fleet([AircraftType("738", "C")]).same_type("738", "737")


@pytest.mark.parametrize(("arrives", "leaves", "turns"), [("737", "738", 1), ("319", "32S", 1), ("738", "739", 2)])
def test_a_family_pairs_with_its_member(tmp_path, arrives, leaves, turns):
    text = f"flight,direction,time,aircraft\nXA1,A,2026-05-15 07:00,{arrives}\nXA2,D,2026-05-15 08:00,{leaves}\n"
    assert len(opened(tmp_path, text).project.case.turns) == turns


def test_freighters_and_ferry_flights_have_no_passengers_unless_they_are_given():
    turns = (
        Turn("freighter", 0, 60, aircraft="76Y"),
        Turn("named", 0, 60, aircraft="Embraer 190F"),
        Turn("ferried in", 0, 60, aircraft="F100", arrival_service="P", departure_service="J"),
        Turn("unknown type", 0, 60, arrival_service="cargo", departure_service="F"),
        Turn("given", 0, 60, aircraft="74N", arrival_service="F", arriving_pax=4),
    )
    traffic = traffic_of(Airport(), Schedule(turns))
    assert traffic.arriving.tolist() == [0, 0, 0, 0, 4]
    assert traffic.departing.tolist() == [0, 0, 85, 0, 0]
    assert traffic.estimated.tolist() == [False, False, True, False, False]


def test_gates_that_list_families_break_no_rule(capsys):
    assert main(["score", str(FAULTS / "type-groups"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["violations"] == 0


def test_rarer_types_get_their_own_size(tmp_path):
    main(["optimise", str(FAULTS / "types-missing"), "--out", str(tmp_path / "plan.gateplan")])
    project = load(tmp_path / "plan.gateplan")
    assert project.case.traffic.size_known.all()
    assert [SIZES[size] for size in project.case.traffic.size] == list("CCCCCF")
    assert [bool(name) for name in gate_names(project)] == [True] * 5 + [False]
