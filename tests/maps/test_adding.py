import csv
import json
from dataclasses import replace

import pytest
from PIL import Image

from gateplanner.cli import main
from gateplanner.files import load, read_airport, save_airport, save_project, write_case
from gateplanner.maps import marks
from gateplanner.maps.adding import settle, stand_ins
from gateplanner.maps.estimates import estimates_for, with_estimates
from gateplanner.model.airport.airport_map import Landmark
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.case import Case
from gateplanner.model.editing import edits
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.rules.pushback import PushbackGap
from gateplanner.model.scoring.map_notices import map_notices
from gateplanner.samples import sample_path
from tests.airports import turn
from tests.maps.field import FIELD, ORIGIN, as_geojson, gate, known, mapped, on_map, stand, thing, walk, with_map

RULED = known(
    Gate("a 01", size="C", airlines=("XA",)),
    "B51",
    "A7",
    "R1",
    rules=(StandRule("Own", "must", ("B51",)),),
    exclusions=(Exclusion("Tips", "a 01", "A7"),),
)


def test_a_map_alone_brings_its_estimates_and_marks_them():
    airport = mapped()
    assert [one.name for one in airport.terminal.gates if one.remote] == ["R1"]
    assert gate(airport, "A2").neighbours == ("A1", "A2R")
    assert airport.map.site_of["A2"].estimated == ("remote", "neighbours")
    assert [(rule.gate, rule.other, rule.evidence) for rule in airport.exclusions] == [
        ("A2", "A2R", "Estimated from the map: their stops are 15 m apart")
    ]


def test_a_known_airport_keeps_its_gates_and_rules_and_new_stands_start_unused():
    airport = mapped(RULED)
    assert replace(airport, terminal=RULED.terminal, map=None) == RULED
    assert airport.terminal.gates[:4] == RULED.terminal.gates
    assert [(one.name, one.in_use) for one in airport.terminal.gates[4:]] == [
        ("A2", False),
        ("A2R", False),
        ("S1", False),
    ]
    assert [stand(airport, name).name for name in ("a 01", "B51")] == ["A1", "B1"]
    assert any("The map lacks 1 gate: A7." in text for text in map_notices(airport))


def test_the_stands_that_a_map_adds_do_not_change_who_is_next_to_whom():
    airport = known("A1", "A10", "A3")
    before, after = (PushbackGap(5).links(Case(airport=one)) for one in (airport, mapped(airport)))
    assert (after[:3, :3] == before).all()
    assert after.sum() == before.sum() == 4


def test_estimates_for_known_gates_wait_to_be_accepted():
    airport = mapped(known("B1", "B51", "R1"))
    texts = [estimate.text for estimate in estimates_for(airport)]
    assert texts == ["R1 is a remote stand.", "B1 and B51 are too close to be used together."]
    accepted = with_estimates(airport, estimates_for(airport))
    assert (gate(accepted, "R1").remote, len(accepted.exclusions), estimates_for(accepted)) == (True, 1, [])


def test_a_door_and_a_stand_of_one_name_are_told_apart_by_the_other_names():
    things = (*FIELD, thing("gate", "R1", (30, 10)), thing("gate", "X1", (40, 10)))
    assert stand(mapped(known("R1", "A2R"), things), "R1").is_remote
    by_doors = mapped(known("R1", "X1", "B51"), things)
    assert by_doors.map.doors[by_doors.map.site_of["R1"].door].names == ("R1",)


def test_a_gate_is_found_by_its_coordinates_and_one_not_found_is_beside_its_neighbour():
    lon, lat = ORIGIN.to_degrees((440, 200))
    airport = mapped(known(Gate("West", lat=lat, lon=lon), "A1", "A2", "A3"))
    assert stand(airport, "West").name == "B1"
    assert walk(airport, "security", "A3") == walk(airport, "security", "A2")


def test_a_click_settles_a_name_and_outlasts_a_newer_map():
    airport = mapped(RULED)
    airport = settle(airport, "A7", on_map(airport, 158, -40))
    assert (stand(airport, "A7").name, stand_ins(airport, "A7")) == ("A2", ["A2"])
    airport = settle(airport, "B51", on_map(airport, 300, -30))
    airport = settle(airport, "R1", on_map(airport, 100, 0))
    airport = with_map(airport, marks.with_landmark, Landmark("baggage", on_map(airport, 50, 0)))
    newer = mapped(airport, (thing("parking_position", "R0", (-300, -200)), *FIELD))
    assert (stand(newer, "A7").name, stand(newer, "B51").origin, stand(newer, "R1").name) == ("A2", "placed", "R1")
    assert walk(newer, "B51", "baggage") == walk(airport, "B51", "baggage") == pytest.approx(281, abs=2)
    assert walk(newer, "R1", "a 01") == 0


def test_the_map_of_another_airport_is_refused():
    with pytest.raises(InputError, match="km from AMS"):
        mapped(known("A1", code="AMS"))


def test_the_map_follows_gates_that_are_renamed_removed_changed_or_added():
    airport = mapped()
    scenario = Scenario(Case(airport=airport), Plan.empty(0))
    a1, a2, _, *others = airport.terminal.gates
    gates = [replace(a1, name="Z9"), replace(a2, remote=True), *others, Gate("B51")]
    edited = edits.with_gates(scenario, gates, {"A1": "Z9"}).case.airport
    assert set(edited.map.site_of) == {"Z9", "A2", "B1", "B51", "R1", "S1"}
    assert walk(edited, "Z9", "B1") == walk(airport, "A1", "B1")
    assert [edited.map.site_of[name].estimated for name in ("Z9", "A2")] == [("remote", "neighbours"), ("neighbours",)]


@pytest.mark.parametrize("turns", [(), (turn("a", "08:00", "09:00"),)])
def test_every_way_of_saving_keeps_the_map(tmp_path, turns):
    airport = mapped(known(Gate("A1", taxi_in_min=2.5), "B1"))
    project = Project((Scenario(Case(turns, airport=airport), Plan.empty(len(turns))),))
    save_project(project, tmp_path / "a.gateplan")
    save_airport(airport, tmp_path / "a.airport")
    write_case(project, tmp_path / "case")
    assert [load(tmp_path / name).case.airport for name in ("a.gateplan", "a.airport", "case")] == [airport] * 3


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "field.geojson").write_bytes(as_geojson())
    save_airport(RULED, "own.airport")
    return tmp_path


def test_import_adds_a_map_to_an_airport_file_and_a_broken_one_changes_nothing(folder, capsys):
    assert main(["import", "own.airport", "field.geojson", "--out", "own.airport"]) == 0
    assert read_airport("own.airport") == mapped(RULED)
    assert "The map lacks 1 gate: A7" in capsys.readouterr().err
    (folder / "cut.geojson").write_bytes(as_geojson()[:500])
    assert main(["import", "own.airport", "cut.geojson", "--out", "own.airport"]) == 2
    assert read_airport("own.airport") == mapped(RULED)


def test_a_map_given_as_the_gates_keeps_the_rules_of_a_case_folder(folder):
    write_case(Scenario(Case((turn("a", "08:00", "09:00"),), RULED.terminal), Plan.of([1])), "case")
    project = load("case", gates="field.geojson")
    assert project.case.terminal.gates[:4] == RULED.terminal.gates
    assert (project.plan.gate.tolist(), project.case.walking.available) == ([1], True)


def test_a_schedule_may_name_a_maps_doors(folder):
    (folder / "day.csv").write_text("turn,arrival,departure,gate\na,2026-05-15 08:00,2026-05-15 09:00,B51\n")
    project = load("day.csv", gates="field.geojson")
    assert project.case.terminal.names[project.plan.gate[0]] == "B51"
    assert all(one.in_use for one in project.case.terminal.gates)


def test_learning_from_a_map_uses_only_the_stands_that_the_history_shows(folder):
    history = str(sample_path("history") / "history.csv")
    for name, more in (("plain", ()), ("mapped", ("--gates", "field.geojson"))):
        assert main(["learn", history, "--airport", "ZZZ", "--out", f"{name}.airport", *more]) == 0
    plain, with_map = (read_airport(f"{name}.airport") for name in ("plain", "mapped"))
    assert {one.name for one in with_map.terminal.gates if one.in_use} == set(plain.terminal.names)
    assert len(with_map.exclusions) == len(plain.exclusions)
    assert not gate(with_map, "S1").in_use


def test_distances_are_exported_with_their_source_and_without_ways_that_do_not_exist(folder, capsys):
    assert main(["export", "field.geojson", "--format", "distances", "--out", "d.csv", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["format"] == "distances"
    with (folder / "d.csv").open(encoding="utf-8-sig") as file:
        rows = {(row["from"], row["to"]): (float(row["metres"]), row["source"]) for row in csv.DictReader(file)}
    assert rows["A1", "B1"] == rows["B1", "A1"] == (walk(mapped(), "A1", "B1"), "map")
    assert (rows["security", "A1"][1], rows["A1", "baggage"][1]) == ("map", "estimate")
    assert ("A1", "S1") not in rows


def test_the_picture_and_the_pdf_gain_the_apron(folder):
    case = Case((turn("a", "08:00", "09:00", aircraft="B789"),), airport=mapped())
    for name, airport in (("with", case.airport), ("without", replace(case.airport, map=None))):
        save_project(Project((Scenario(replace(case, airport=airport), Plan.of([0])),)), f"{name}.gateplan")
        for suffix in ("png", "pdf"):
            assert main(["export", f"{name}.gateplan", "--out", f"{name}.{suffix}"]) == 0
    pages = [(folder / f"{name}.pdf").read_bytes().count(b"/Type /Page\n") for name in ("with", "without")]
    assert pages[0] == pages[1] + 1
    terminal_blue = (0xCB, 0xD6, 0xE4)
    colours = [
        {colour: count for count, colour in Image.open(f"{name}.png").getcolors(1 << 20)}
        for name in ("with", "without")
    ]
    assert colours[0][terminal_blue] > 10_000 > colours[1].get(terminal_blue, 0)
