"""The airport as a document: its file, a project's copy of it, and the next day."""

import json
from dataclasses import replace

import pytest

from gateplanner import Closure, Gate, InputError, Plan, Project, Scenario, evaluate, load, optimise, save_project
from gateplanner.files import read_airport, read_layout, save_airport, write_case
from gateplanner.files.project.airport_file import airport_from_bytes, newer_version_of
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.stand_rule import StandRule
from tests.airports import airport, at, turn
from tests.files import version_two
from tests.files.samples import put

RULE = StandRule("XB at home", "must", ("B1",), (Condition("airline", ("XB",)),))
MONDAY = airport(
    [
        turn("T1", "08:00", "09:00", arrival_flight="XA1", departure_flight="XA2"),
        turn("T2", "22:00", None, arrival_flight="XA7", registration="Q-AAA"),
        turn("T3", "22:30", None, arrival_flight="XB9"),
        turn("T4", "23:30", "24:40", arrival_flight="XA3", departure_flight="XA4"),
        turn("T5", "23:00", None, arrival_flight="XC1"),
    ],
    ["A1", "A2", "A3", "A4", "B1"],
    closures=(Closure("A4", at("07:00"), at("09:00")), Closure("A4", at("20:00"), at("29:00"), "Works")),
    preferences=(Preference("XA", "", ("A",)),),
)
MONDAY = MONDAY.with_settings(buffer_min=25).with_airport(rules=(RULE,), name="Own field")
TUESDAY = """turn,arrival_flight,departure_flight,arrival,departure,registration
T1,,XA4,,2026-05-16 00:45,
T2,,XA8,,2026-05-16 06:30,QAAA
T3,,XB10,,2026-05-16 07:00,
T4,XA5,XA6,2026-05-16 04:00,2026-05-16 05:00,
T5,XA1,XA2,2026-05-16 08:00,2026-05-16 09:00,
"""


def test_an_airport_file_is_readable_and_reads_back_the_same(tmp_path):
    saved = save_airport(version_two.AIRPORT, tmp_path / "own.airport")
    assert read_airport(tmp_path / "own.airport") == saved == version_two.AIRPORT
    document = json.loads((tmp_path / "own.airport").read_text("utf-8"))
    assert (document["version"], document["code"], document["time_zone"]) == (2, "ZZZ", "Europe/Paris")
    assert document["rules"][0]["says"].startswith("If an arrival's airline is not XA or XB and its time of day")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 2', '"version": 7', "newer Gate Planner, in format version 7"),
        ('"must"', '"may"', "The rule 'XB at home' says 'may'"),
        ('"rules"', '"rulez"', "It has 'rulez', which is not one of"),
        ('"rules": [', '"rules": ', r"incomplete or damaged \(at line"),
    ],
)
def test_a_file_that_was_edited_wrongly_says_where(tmp_path, old, new, message):
    save_airport(MONDAY.airport, tmp_path / "own.airport")
    text = (tmp_path / "own.airport").read_text("utf-8")
    with pytest.raises(InputError, match=message):
        airport_from_bytes("own.airport", text.replace(old, new, 1).encode())


@pytest.mark.parametrize("holder", ["own.airport", "monday.gateplan"])
def test_a_schedule_at_an_airport_or_a_project_gets_all_of_it(tmp_path, holder):
    save_airport(MONDAY.airport, tmp_path / "own.airport")
    save_project(Project((Scenario(MONDAY, Plan.empty(5)),)), tmp_path / "monday.gateplan")
    day = load(put(tmp_path, "day.csv", TUESDAY), gates=tmp_path / holder)
    assert day.case.airport == read_layout(tmp_path / holder) == MONDAY.airport
    assert len(day.case.turns) == 5


def test_an_airport_file_alone_opens_without_turns(tmp_path):
    save_airport(MONDAY.airport, tmp_path / "own.airport")
    project = load(tmp_path / "own.airport")
    assert (project.name, project.case.turns, project.case.airport) == ("Own field", (), MONDAY.airport)


def test_a_case_folder_keeps_the_rules_and_the_new_limits_of_stands(tmp_path):
    gates = (Gate("A1", terminals=("1", "2"), max_wingspan_m=36.0, max_length_m=45.5), Gate("B1", in_use=False))
    case = MONDAY.with_schedule(closures=()).with_airport(terminal=replace(MONDAY.terminal, gates=gates), code="ZZZ")
    write_case(Scenario(case, Plan.empty(5)), tmp_path)
    assert load(tmp_path).case == case


def test_another_airports_flights_are_refused(tmp_path):
    save_airport(replace(MONDAY.airport, code="SFO"), tmp_path / "sfo.airport")
    day = put(tmp_path, "day.csv", TUESDAY)
    with pytest.raises(InputError, match="those of SFO, but the flights of OAK"):
        load(day, gates=tmp_path / "sfo.airport", airport="OAK")
    assert load(day, gates=tmp_path / "sfo.airport", airport="KSFO").case.clock.zone == "America/Los_Angeles"


def test_a_project_keeps_its_copy_and_knows_when_the_file_is_newer(tmp_path):
    path = tmp_path / "own.airport"
    save_airport(MONDAY.airport, path)
    save_project(load([put(tmp_path, "day.csv", TUESDAY), path]), tmp_path / "day.gateplan")
    assert newer_version_of(load(tmp_path / "day.gateplan").case.airport) is None
    save_airport(replace(MONDAY.airport, rules=()), path)
    copy = load(tmp_path / "day.gateplan").case.airport
    assert (copy.rules, newer_version_of(copy).rules) == ((RULE,), ())
    path.unlink()
    assert newer_version_of(copy) is None


def test_the_next_day_keeps_the_airport_and_the_aircraft_that_are_still_there(tmp_path):
    save_project(Project((Scenario(MONDAY, Plan.of([0, 0, 4, 1, 2])),)), tmp_path / "monday.gateplan")
    project = load(tmp_path / "monday.gateplan", schedule=put(tmp_path, "tuesday.csv", TUESDAY))
    case = project.case
    assert case.airport == MONDAY.airport
    assert [closure.reason for closure in case.closures] == ["Works"]
    pinned = {
        turn.label: case.terminal.names[gate]
        for turn, gate, pin in zip(case.turns, project.plan.gate, project.plan.pinned, strict=True)
        if pin
    }
    assert pinned == {"XA3 / XA4": "A2", "XA7 / XA8": "A1", "XB9 / XB10": "B1", "XC1": "A3"}
    assert project.notes[-1] == (
        "Carried over 4 aircraft still on a stand, pinned there. The new schedule has no departure for 1 of them: XC1."
    )
    plan = optimise(case, project.plan, iterations=50).plan
    assert case.terminal.names[plan.gate[case.index["T4"]]] == "A2"
    assert evaluate(case, plan).rank[:2] == (0, 0)


@pytest.mark.parametrize("rules", [(), (RULE,)])
def test_a_gate_that_is_added_to_an_airport_with_rules_is_not_in_use(tmp_path, rules):
    save_airport(replace(MONDAY.airport, rules=rules), path := tmp_path / "own.airport")
    schedule = put(tmp_path, "day.csv", "arrival,departure,gate\n2026-05-16 08:00,2026-05-16 09:00,Z9")
    project = load(schedule, gates=path, add_gates=True)
    assert project.case.terminal.gates[project.plan.gate[0]] == Gate("Z9", in_use=not rules)
    assert ("added as not in use" in project.notes[0]) == bool(rules)
