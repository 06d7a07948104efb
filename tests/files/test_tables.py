"""What each table means, and what happens to rows that are wrong."""

import random
from datetime import date

import pytest

from gateplanner.files import import_files, load, read_layout, read_plan, save_project
from gateplanner.files.importing.report import Outcome
from gateplanner.model.airport.terminal import Block
from gateplanner.model.errors import InputError
from gateplanner.model.scoring.score import evaluate
from tests.airports import at, shared
from tests.files.samples import CASE, GATES, SCHEDULE, assert_accounted, case_folder, gate_names, opened, put


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        ("schedule", "15 09:00", "15 09:75", r"schedule\.csv, row 3, column arrival: '2026-05-15 09:75' is not a time"),
        ("schedule", "15 10:05", "15 08:05", "row 3, column departure: '2026-05-15 08:05' is not after the arrival"),
        ("schedule", "2026-05-15 10:05", "2026-05-15", "row 3, column departure: '2026-05-15' has no time of day"),
        ("schedule", "2026-05-15 10:05", "2062-05-15 10:05", "row 3, column departure: '2062.*days from the rest"),
        ("schedule", "1200", "-4", "row 3, column arriving_pax: '-4' is out of range"),
        ("schedule", "1200", "1.5", "row 3, column arriving_pax: '1.5' is not a whole number"),
        ("schedule", "T2,", "T1,", "row 3, column turn: 'T1' is also the name of the turn in row 2"),
        ("schedule", "1200", "1,200", "row 3: The row has 8 cells and the header has 7"),
        ("gates", ",E", ",G", r"gates\.csv, row 3, column size: 'G' is not a size"),
        ("gates", "E\n", "E\nNA,1,1,C\n", "row 4, column gate: 'NA' is also in row 3"),
        ("distances", "400", "far", r"distances\.csv, row 3, column 01: 'far' is not a number"),
        ("connections", "T3", "T9", r"connections\.csv, row 3, column to_turn: 'T9' is not a turn"),
    ],
)
def test_a_bad_row_stops_a_strict_import_and_is_reported_by_a_lenient_one(tmp_path, table, old, new, message):
    folder = case_folder(tmp_path, **{table: CASE[table].replace(old, new)})
    with pytest.raises(InputError, match=message):
        load(folder)
    imported = import_files(folder, skip_bad_rows=True)
    assert_accounted(imported.report)
    assert {"T1", "T3"} <= imported.project.case.index.keys()
    assert any(f"{table}.csv, row" in note for note in imported.project.notes)


def test_a_row_that_is_left_out_is_kept_in_the_notes(tmp_path):
    imported = opened(tmp_path, SCHEDULE.replace("15 09:00", "15 nine"), skip_bad_rows=True)
    assert imported.report.ledgers[0].counts == {Outcome.USED: 2, Outcome.SKIPPED: 1}
    assert "T2, XA3, 2026-05-15 nine, 2026-05-15 10:05, B738, 1200, NA" in imported.project.notes[-1]


def test_damaged_tables_give_a_case_or_a_message_and_every_row_is_accounted_for(tmp_path):
    rng = random.Random(3)
    junk = ["", ",", "\n", '"', "-", "9999999", "T1", "01", "é", "\x00", ";", "24:00", "1e999", "gate", "Total", " "]
    tables = CASE | {"closures": "gate,start,end\n01,2026-05-15 12:00,13:00\n", "walkways": "from,to,metres\n01,NA,9\n"}
    made = 0
    for _ in range(300):
        name = rng.choice(list(tables))
        text = tables[name]
        for _ in range(rng.randint(1, 3)):
            start = rng.randint(text.index("\n") + 1, len(text))
            text = text[:start] + rng.choice(junk) + text[start + rng.randint(0, 6) :]
        try:
            imported = import_files(case_folder(tmp_path, **tables | {name: text}), skip_bad_rows=True)
        except InputError:
            continue
        made += 1
        assert_accounted(imported.report)
        assert evaluate(imported.project.case, imported.project.plan).turns > 0
    assert made > 150


def test_gates_that_the_layout_lacks_are_reported_and_can_be_added(tmp_path):
    folder = case_folder(tmp_path, schedule=SCHEDULE.replace(",NA", ",Z9"))
    project = load(folder)
    assert gate_names(project) == ["01", "", "01"]
    assert "Z9" in project.notes[0]
    assert "--add-gates" in project.notes[0]
    assert project.case.turns[1].extra == (("gate not in layout", "Z9"),)
    assert gate_names(load(folder, add_gates=True)) == ["01", "Z9", "01"]


def test_a_schedule_alone_brings_its_own_gates_in_natural_order(tmp_path):
    imported = opened(tmp_path, "STA,STD,Gate\n0700,0800,A10\n0700,0800,a2\n0900,1000,A2\n0900,1000,TBA\n")
    assert imported.project.case.terminal.names == ("A2", "A10")
    assert gate_names(imported.project) == ["A10", "A2", "A2", ""]
    assert imported.report.clean


def test_with_no_gates_anywhere_enough_are_made_up(tmp_path):
    text = "STA,STD\n0700,0800\n0730,0900\n0810,0900\n0815,0930\n"
    imported = opened(tmp_path, text)
    assert (imported.report.peak_demand, len(imported.project.case.terminal.gates)) == (3, 5)
    assert len(opened(tmp_path, text, gate_count=2).project.case.terminal.gates) == 2


def test_gate_rules(tmp_path):
    gates = (
        "Stand,Max size,Airlines,Arrival types,Remote,Blocks,Buffer (min),Colour\n"
        'Stand 1,Code E,"XA, XB/XC",Non Schengen;D,no,Stand 1L > C; stand 1R,20,red\n'
        "Stand 1L,c,any,,,,,\nStand 1R,,,,yes,,,\n"
    )
    schedule = "STA,STD,Arrival type\n0700,0800,Non Schengen\n"
    project = load(schedule=put(tmp_path, "s.csv", schedule), gates=put(tmp_path, "g.csv", gates))
    wide, left, right = project.case.terminal.gates
    assert (wide.size, wide.airlines, wide.arrival_types) == ("E", ("XA", "XB", "XC"), ("Non Schengen", "D"))
    assert (wide.blocks, wide.buffer_min) == ((Block("Stand 1L", "C"), Block("Stand 1R")), 20)
    assert (left.size, left.airlines, left.remote, right.remote) == ("C", (), False, True)
    assert "not used: Colour" in project.notes[-1]


def test_distances_as_pairs_or_as_a_triangle(tmp_path):
    for text in ("from,to,metres\n1,na,400\n", ",01,NA\n01,-,400\nNA,,-\n"):
        walking = load(case_folder(tmp_path, distances=text)).case.walking
        assert walking.between_min[0, 1] == walking.between_min[1, 0] == 5


def test_connections_by_flight_repeat_on_each_day(tmp_path):
    rows = [f"2026-05-{day},XA{n},{6 + n}:00,XA{n + 10},{7 + n}:30" for day in (15, 16) for n in (1, 2)]
    schedule = "\n".join(["date,arrival_flight,arrival,departure_flight,departure", *rows])
    folder = case_folder(tmp_path, schedule=schedule, connections="from_flight,to_flight,pax\nXA 001,xa12,9\n")
    assert [(link.from_turn, link.to_turn) for link in load(folder).case.connections] == [
        ("T0001", "T0002"),
        ("T0003", "T0004"),
    ]
    assert len(load(folder, date=date(2026, 5, 16)).case.connections) == 1


def test_closures_without_a_date_or_without_a_time(tmp_path):
    closures = "Stand,From,Until,Reason\n01,23:00,02:00,Works\nNA,2026-05-15,2026-05-15,\n"
    found = load(case_folder(tmp_path, closures=closures)).case.closures
    assert [(c.gate, c.start, c.end, c.reason) for c in found] == [
        ("01", at("23:00"), at("26:00"), "Works"),
        ("NA", at("00:00"), at("24:00"), ""),
    ]


def test_settings_are_checked(tmp_path):
    put(case_folder(tmp_path), "settings.json", '{"alpha": 1, "time_zone": "Asia/Tokyo", "tows": {"cost": 5}}')
    case = load(tmp_path).case
    assert (case.settings.alpha, case.settings.tows.cost, case.clock.zone) == (1, 5, "Asia/Tokyo")
    for text, message in (('{"alfa": 1}', "'alfa'"), ('{"alpha": "1"}', "not a number"), ('{"alpha": 1', "line 1")):
        put(tmp_path, "settings.json", text)
        with pytest.raises(InputError, match=rf"settings\.json.*{message}"):
            load(tmp_path)


def test_a_plan_file_moves_turns_and_says_what_it_leaves(tmp_path):
    schedule = SCHEDULE.replace("gate\n", "gate,pinned\n").replace(",01\n", ",01,yes\n").replace(",NA\n", ",NA,\n")
    project = load(case_folder(tmp_path, schedule=schedule), plan=put(tmp_path, "p.csv", "turn,gate\nT1,NA\nT2,\n"))
    assert gate_names(project) == ["NA", "", "01"]
    assert project.plan.pinned.tolist() == [False, False, True]
    assert project.plan.changed.tolist() == [True, True, False]
    assert "does not list 1 turn" in project.notes[0]
    assert "no longer pinned: T1" in project.notes[1]
    for rows, message in (("T9,01", "'T9' is not a turn"), ("T1,Z", "'Z' is not a gate"), ("T1,01\nT1,NA", "row 2")):
        with pytest.raises(InputError, match=message):
            read_plan(project.case, put(tmp_path, "p.csv", f"turn,gate\n{rows}\n"))


def test_other_gates_under_a_project_keep_the_plan_by_name(tmp_path):
    save_project(load(case_folder(tmp_path / "case")), tmp_path / "day.gateplan")
    project = load(tmp_path / "day.gateplan", gates=put(tmp_path, "new.csv", "gate\nX\nNA\n01\n"))
    assert (project.plan.gate.tolist(), len(project.case.connections)) == ([2, 1, 2], 2)


def test_a_terminal_from_files_a_folder_or_a_project(tmp_path):
    project = load(case_folder(tmp_path / "case"))
    save_project(project, tmp_path / "day.gateplan")
    files = [put(tmp_path, "b.csv", CASE["distances"]), put(tmp_path, "a.csv", GATES)]
    for paths in (files, tmp_path / "case", tmp_path / "day.gateplan"):
        assert read_layout(paths).terminal == project.case.terminal


def test_the_reference_plan_has_its_reference_score():
    project = load(shared("benchmarks", "atl-day"), plan=shared("benchmarks", "atl-day", "longest-idle-plan.csv"))
    assert evaluate(project.case, project.plan).conflict_min == pytest.approx(74.843, abs=1e-3)
    assert project.notes == ()


@pytest.mark.parametrize(
    ("gate", "expected"), [("B7", ("B7",)), ("G2", ("G1", "G2", "G3")), ("G4", ("G1", "G2", "G3", "G4"))]
)
def test_with_no_layout_a_plan_file_brings_its_gates(tmp_path, gate, expected):
    plan = put(tmp_path, "p.csv", f"turn,gate\nT1,{gate}\n")
    project = opened(tmp_path, "turn,STA,STD\nT1,0700,0800\n", plan=plan).project
    assert (project.case.terminal.names, gate_names(project)) == (expected, [gate])


def test_a_file_beside_a_case_folder_stands_in_for_its_table(tmp_path):
    project = load([case_folder(tmp_path / "case"), put(tmp_path, "summer.csv", "Stand,Size\nNA,F\n01,F\n")])
    assert [(gate.name, gate.size) for gate in project.case.terminal.gates] == [("NA", "F"), ("01", "F")]
