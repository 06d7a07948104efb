"""What is written reads back as the same, here and in a spreadsheet."""

import csv
from dataclasses import replace
from datetime import datetime

import openpyxl
import pytest

from gateplanner import files
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.scoring.score import evaluate
from tests.airports import airport, random_plan, turn
from tests.files.samples import case_folder, gate_names, put, rich_airport, workbook


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("seed", range(16))
def test_a_case_and_its_plan_read_back_the_same(tmp_path, seed):
    case = rich_airport(seed)
    plan = random_plan(case, seed)
    files.write_case(Scenario(case, plan), tmp_path / "case")
    assert files.load(tmp_path / "case").scenario == Scenario(case, plan)
    files.write_plan(case, plan, tmp_path / "plan.csv")
    assert files.read_plan(case, tmp_path / "plan.csv").gates.tolist() == plan.gates.tolist()
    alone = files.load(tmp_path / "plan.csv")
    assert (alone.case.turns, alone.case.clock) == (case.turns, case.clock)
    assert gate_names(alone, 2) == [case.terminal.name_of(gate) for gate in plan.gates[:, 2]]
    assert not any(cell[:1] in tuple("=+-@") for row in rows_of(tmp_path / "plan.csv") for cell in row)


@pytest.mark.parametrize("seed", range(3))
def test_a_workbook_opens_as_its_case(tmp_path, seed):
    case = rich_airport(seed)
    plan = random_plan(case, seed)
    files.write_workbook(case, plan, tmp_path / "plan.xlsx")
    project = files.load(tmp_path / "plan.xlsx")
    assert (project.case.turns, project.case.connections, project.plan) == (case.turns, case.connections, plan)
    assert project.case.terminal.names == case.terminal.names
    assert files.read_plan(case, tmp_path / "plan.xlsx").gates.tolist() == plan.gates.tolist()


def test_the_repeated_hour_survives(tmp_path):
    clock = Clock("Europe/Paris")
    first = clock.minutes(datetime(2026, 10, 25, 2, 10))
    case = airport([Turn("T1", first, first + 20), Turn("T2", first + 60, first + 100)], ["A"], clock=clock)
    for write, name in ((files.write_plan, "plan.csv"), (files.write_workbook, "plan.xlsx")):
        write(case, Plan.of([0, 0]), tmp_path / name)
        assert files.load(tmp_path / name).case.turns == case.turns


def test_a_kept_column_never_comes_back_as_a_field(tmp_path):
    extra = (("Stand", "9"), ("ETA", "07:05"), ("Reg", "none yet"), ("gate", "8"), ("Status", "Cancelled in 2019"))
    case = airport([turn("T1", "07:00", "08:00", extra=extra)], ["A"])
    files.write_plan(case, Plan.of([0]), tmp_path / "plan.csv")
    project = files.load(tmp_path / "plan.csv")
    assert (replace(project.case.turns[0], extra=extra), gate_names(project)) == (case.turns[0], ["A"])
    assert [value for _, value in project.case.turns[0].extra] == [value for _, value in extra]


def test_tables_in_the_way_are_kept_as_backups(tmp_path):
    before = {path.name: path.read_bytes() for path in case_folder(tmp_path).iterdir()}
    scenario = Scenario(airport([turn("T1", "07:00", "08:00")], ["A"]), Plan.of([0]))
    backups = files.write_case(scenario, tmp_path)
    assert {path.stem: path.read_bytes() for path in backups} == before
    assert files.load(tmp_path).scenario == scenario
    assert files.write_case(scenario, tmp_path) == []
    put(tmp_path, "gates.csv", "gate\nB\n")
    assert [path.name for path in files.write_case(scenario, tmp_path)] == ["gates.csv.2.bak"]


@pytest.fixture
def towed():
    turns = [
        turn("T1", "07:00", "15:00", arrival_flight="XA1", departure_flight="XA2", registration="=cmd"),
        turn("T2", "09:00", "10:00", arrival_flight="XA3", departure_flight="XA4"),
        turn("T3", "22:00", None, arrival_flight="XA5"),
    ]
    gates = [[0, 2, 1], [0, 0, 0], [-1, -1, -1]]
    published = [[0, 0, 0], [0, 0, 0], [1, 1, 1]]
    return airport(turns, ["01", "02", "R1"]), Plan(gates, [True, False, False], [False] * 3, published)


@pytest.mark.parametrize(
    ("write", "expected"),
    [
        (
            files.write_movements,
            ["07:00 A XA1 01", "09:00 A XA3 01", "10:00 D XA4 01", "15:00 D XA2 02", "22:00 A XA5 "],
        ),
        (
            files.write_by_gate,
            [
                "01 Gates 07:00 07:45 ",
                "01 Gates 09:00 10:00 75",
                "02 Gates 14:00 15:00 ",
                "R1 R 07:45 14:00 ",
                "  22:00  ",
            ],
        ),
        (files.write_tows, ["07:45 01 R1 T1", "14:00 R1 02 T1"]),
        (files.write_changes, ["15:00 D XA2 01 02", "22:00 A XA5 02 "]),
    ],
)
def test_the_lists_to_hand_over(tmp_path, towed, write, expected):
    write(*towed, tmp_path / "list.csv")
    width = expected[0].count(" ") + 1
    assert [" ".join(row[:width]).replace("2026-05-15 ", "") for row in rows_of(tmp_path / "list.csv")[1:]] == expected


def test_the_list_of_movements_opens_with_its_pairs_and_gates(tmp_path, towed):
    files.write_movements(*towed, tmp_path / "list.csv")
    project = files.load(tmp_path / "list.csv")
    assert project.case.turns[0].label == "XA1 / XA2"
    assert (gate_names(project), gate_names(project, 2)) == (["01", "01", ""], ["02", "01", ""])


def test_the_workbook_has_real_dates_text_as_text_and_frozen_headers(tmp_path, towed):
    files.write_workbook(*towed, tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert book.sheetnames == ["Plan", "Movements", "By gate", "Tows", "Changes", "Scores", "Gates"]
    assert {sheet.freeze_panes for sheet in book} == {"B2"}
    first = {name.value: cell for name, cell in zip(*book["Plan"][1:2], strict=True)}
    assert (first["arrival"].value, first["gate"].value) == (datetime(2026, 5, 15, 7), "01")
    assert (first["registration"].value, first["registration"].data_type) == ("=cmd", "s")
    scores = {key: value for _, value, key in book["Scores"].values}
    assert scores["conflict_min"] == pytest.approx(evaluate(*towed).conflict_min)


def test_a_csv_export_that_was_saved_again_as_a_workbook_reads_back_unchanged(tmp_path, towed):
    files.write_plan(*towed, tmp_path / "plan.csv")
    again = files.load(put(tmp_path, "plan.xlsx", workbook(Sheet1=rows_of(tmp_path / "plan.csv"))))
    assert again.case.turns == towed[0].turns
