"""Lists for some piers and hours, and the tow list with its assumed tows."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

from gateplanner import files, save_project
from gateplanner.cli import main
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.turn import Turn
from tests.airports import airport, at, notices, turn
from tests.files.test_printing import pdf_text

CASE = airport(
    [
        turn("early", "05:00", "06:00", arrival_flight="XA11", departure_flight="XA12"),
        turn("towed", "07:00", "15:00", arrival_flight="XA21", departure_flight="XA22"),
        turn("moved", "08:00", "09:00", arrival_flight="XA31", departure_flight="XA32"),
        Turn("off", at("11:00"), None, arrival_flight="XA41", aircraft="A320", stay_min=45),
        Turn("on", None, at("13:00"), departure_flight="XA52", aircraft="B738", stay_min=60),
        Turn("night", at("22:00"), None, arrival_flight="XA61"),
    ],
    ["A1", "B1", "C1"],
)
PLAN = replace(
    Plan.of([0, 0, 1, 0, 1, 1]),
    gates=np.array([[0, 0, 0], [0, 2, 1], [1, 1, 1], [0, 0, 0], [1, 1, 1], [1, 1, 1]]),
    split=np.array([False, True, False, False, False, False]),
    published=np.array([[0, 0, 0], [0, 2, 1], [0, 0, 0], [0, 0, 0], [1, 1, 1], [1, 1, 1]]),
)
MORNING = ("--from", "2026-05-15 06:00", "--until", "2026-05-15 11:00")


def rows_in(path, *columns):
    """Times without their day."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [tuple(row[name].removeprefix("2026-05-15 ") for name in columns) for row in csv.DictReader(file)]


@pytest.fixture
def export(tmp_path):
    def run(name, *flags, case=CASE, plan=PLAN):
        save_project(Project((Scenario(case, plan),)), tmp_path / "day.gateplan")
        assert main(["export", str(tmp_path / "day.gateplan"), "--out", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    return run


@pytest.mark.parametrize(
    ("name", "flags", "column", "expected"),
    [
        ("plan", ("--piers", "a"), "turn", "early towed off"),
        ("plan", ("--piers", "C1"), "turn", "towed"),
        ("movements", ("--piers", "A"), "flight", "XA11 XA12 XA21 XA41"),
        ("movements", MORNING, "flight", "XA12 XA21 XA31 XA32 XA41"),
        ("gates", ("--piers", "B", *MORNING), "turn", "moved"),
        ("tows", ("--piers", "A"), "to_gate", "C1"),
        ("tows", ("--piers", "C"), "to_gate", "C1 B1"),
        ("tows", ("--piers", "C", *MORNING), "to_gate", "C1"),
        ("tows", ("--piers", "A", "--all-rows"), "turn", "towed off"),
        ("changes", ("--piers", "A"), "flight", "XA31 XA32"),
        ("changes", ("--piers", "B", "--until", "2026-05-15 08:30"), "flight", "XA31"),
        ("changes", ("--piers", "C"), "flight", ""),
    ],
)
def test_each_list_has_only_its_piers_and_hours(export, name, flags, column, expected):
    assert rows_in(export("list.csv", "--format", name, *flags), column) == [(cell,) for cell in expected.split()]


def test_a_gap_reaches_back_before_the_hours(export):
    path = export("list.csv", "--format", "gates", "--piers", "A", "--from", "2026-05-15 06:30")
    assert rows_in(path, "turn", "gap_before_min")[0] == ("towed", "60")


def test_a_turn_without_a_gate_is_on_every_piers_list(export):
    path = export("list.csv", "--piers", "A", plan=Plan.of([0, 1, -1, 1, 1, 1]))
    assert rows_in(path, "turn", "gate") == [("early", "A1"), ("moved", "")]


def test_a_part_of_a_workbook_has_the_lists_alone(export):
    book = CalamineWorkbook.from_path(export("pier.xlsx", "--piers", "A", "--all-rows"))
    lengths = {
        name: len(book.get_sheet_by_name(name, load_merged_cells=False).to_python()) - 1 for name in book.sheet_names
    }
    assert lengths == {"Plan": 3, "Movements": 4, "By gate": 3, "Tows": 2, "Changes": 2}


@pytest.mark.parametrize("name", ["pier.csv", "pier.xlsx"])
def test_a_part_that_is_opened_again_still_says_what_it_is(export, name):
    turns = files.load(export(name, "--piers", "A", *MORNING)).case.turns
    assert [replace(entry, extra=()) for entry in turns] == [CASE.turns[row] for row in (0, 1, 3)]
    assert {entry.cell("excerpt") for entry in turns} == {"only A from 2026-05-15 06:00 until 2026-05-15 11:00"}


def test_a_part_is_flagged_as_a_schedule_and_refused_as_an_update(export):
    part = files.load(export("pier.csv", "--piers", "A")).case
    assert notices(part)[0].startswith("The schedule is part of a plan (only A)")
    with pytest.raises(InputError, match=r"part of a plan \(only A\), so it would cancel"):
        update_schedule(Scenario(CASE, PLAN), part)


def test_a_part_read_as_a_plan_leaves_the_other_turns_where_they_were(export):
    warnings = []
    plan = files.read_plan(CASE, export("pier.csv", "--piers", "A"), Plan.of([2] * 6), warn=warnings.append)
    assert plan.gates.tolist() == [[0, 0, 0], [0, 2, 1], [2, 2, 2], [0, 0, 0], [2, 2, 2], [2, 2, 2]]
    assert len(warnings) == 1


def test_a_part_replaces_only_the_same_part_without_a_backup(export, tmp_path, capsys):
    whole = export("plan.csv").read_bytes()
    export("plan.csv", "--piers", "A")
    assert "is kept as plan.csv.bak" in capsys.readouterr().err
    assert (tmp_path / "plan.csv.bak").read_bytes() == whole
    pier = export("plan.csv", "--piers", "A", plan=Plan.of([0] * 6)).read_bytes()
    assert not (tmp_path / "plan.csv.2.bak").exists()
    export("plan.csv", "--piers", "B")
    assert (tmp_path / "plan.csv.2.bak").read_bytes() == pier


def test_the_command_lists_assumed_tows_only_when_asked_and_says_so(export, capsys):
    lines = export("tows.csv", "--format", "tows").read_text("utf-8-sig").splitlines()
    assert lines[0] == "time,from_gate,to_gate,turn,arrival_flight,departure_flight,registration,aircraft,note,departs"
    assert len(lines) == 3
    assert "leaves out 2 assumed tows. Add --all-rows" in capsys.readouterr().err
    path = export("tows.csv", "--format", "tows", "--all-rows")
    assert rows_in(path, "time", "from_gate", "to_gate", "aircraft", "assumed") == [
        ("07:45", "A1", "C1", "", ""),
        ("11:45", "A1", "outside the plan", "A320", "tow off"),
        ("12:00", "outside the plan", "B1", "B738", "tow on"),
        ("14:00", "C1", "B1", "", ""),
    ]


def test_no_gate_can_pass_for_outside_the_plan(export):
    case = airport(CASE.turns, ["A1", "B1", "outside the plan"])
    path = export("tows.csv", "--format", "tows", "--all-rows", case=case)
    assert rows_in(path, "from_gate", "to_gate", "assumed")[:2] == [
        ("A1", "outside the plan", ""),
        ("A1", "outside the plan", "tow off"),
    ]


def test_a_parked_aircraft_leaves_the_plan_from_where_it_is_parked(export):
    case = airport([Turn("long", at("08:00"), None, stay_min=600)], ["A1", "C1"])
    parked = {"case": case, "plan": replace(Plan.of([0]), gates=np.array([[0, 1, 0]]), split=np.array([True]))}
    path = export("tows.csv", "--format", "tows", "--all-rows", **parked)
    assert rows_in(path, "time", "from_gate", "assumed") == [("08:45", "A1", ""), ("18:00", "C1", "tow off")]
    printed = pdf_text(export("c.pdf", "--piers", "C", **parked))
    assert "1 tow + 1 assumed" in printed
    assert "from A1; assumed, to outside" in printed
    assert "1 tow · " in pdf_text(export("a.pdf", "--piers", "A", **parked))


def test_the_mark_goes_with_an_update_from_the_whole(export):
    part = files.load(export("pier.csv", "--piers", "A")).scenario
    assert update_schedule(part, CASE)[0].case.schedule.excerpt == ""


def test_changes_are_listed_for_a_gate_that_everyone_has_left(export):
    case = airport([turn("moved", "08:00", "09:00", arrival_flight="XA1")], ["A1", "B1"])
    plan = Plan.of([1]).publish().with_gates(Plan.of([0]).gates)
    assert len(rows_in(export("changes.csv", "--format", "changes", "--piers", "B1", case=case, plan=plan))) == 2
