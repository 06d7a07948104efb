"""Files that could easily be read as something that they do not say."""

from dataclasses import replace

import pytest

from gateplanner.files import load, write_plan
from gateplanner.model.editing import edits, tows
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.score import evaluate
from tests.airports import airport, at, notices, turn


def case_of(folder, **tables):
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
    return load(folder).case


@pytest.mark.parametrize(
    ("closed", "stay"),
    [("22:00,06:00", "2026-05-15 05:00,2026-05-15 05:50"), ("01:00,04:00", "2026-05-15 21:00,2026-05-16 07:00")],
)
def test_a_daily_closure_covers_the_first_and_the_last_night(tmp_path, closed, stay):
    case = case_of(
        tmp_path, schedule=f"arrival,departure\n{stay}\n", gates="gate\nA1\n", closures=f"gate,start,end\nA1,{closed}\n"
    )
    assert evaluate(case, Plan.of([0])).violations == 1


@pytest.mark.parametrize(("last", "arrival"), [("A1,2300-1,0700", at("23:00") - 1440), ("A2,0430,0530", at("04:30"))])
def test_an_early_last_row_is_not_always_past_midnight(tmp_path, last, arrival):
    rows = "".join(f"2026-05-15,{row}\n" for row in ("A1,0600,0700", "A1,1900,2000", last))
    assert case_of(tmp_path, schedule=f"Date,Gate,STA,STD\n{rows}").turns[-1].arrival == arrival


def test_vague_columns_and_labels_of_gates_are_not_taken_for_rules_unnoticed(tmp_path):
    schedule = "arrival,departure,arrival_type\n2026-05-15 08:00,2026-05-15 09:00,D\n"
    case = case_of(tmp_path, schedule=schedule, gates="gate,category,code,arrival_types\nA1,A,E7,Both\nA2,B,E8,D+I\n")
    first = case.terminal.gates[0]
    assert (first.size, first.arrival_types, first.extra) == ("", (), (("category", "A"), ("code", "E7")))
    assert notices(case) == ["Gate A2 takes only arrivals of type D+I, and no turn is one."]


def test_a_tow_that_was_retimed_below_the_tow_rule_reads_back(tmp_path):
    case = airport([turn("a", "08:00", "13:00")], ["A1", "R1"])
    plan = replace(tows.split(case, Plan.of([0]), [0]), gates=[[0, 1, 0]])
    shorter = edits.change_turn(Scenario(case, plan), 0, departure=at("10:50"))
    write_plan(shorter.case, shorter.plan, tmp_path / "plan.csv")
    assert load(tmp_path / "plan.csv").plan.gates.tolist() == [[0, 1, 0]]


def test_a_repeated_row_and_one_stand_spelled_two_ways_are_reported(tmp_path):
    rows = ("XA1,0600,0700,3", "XA2,0800,0900,03", "XA1,0600,0700,3")
    (tmp_path / "2026-05-15.csv").write_text("Flight,STA,STD,Stand\n" + "\n".join(rows))
    notes = "\n".join(load(tmp_path / "2026-05-15.csv").notes)
    assert "repeats row 2" in notes
    assert "were read as different gates" in notes


def test_an_error_names_the_file_however_long_its_path(tmp_path):
    path = tmp_path / ("a" * 80) / "monday.csv"
    path.parent.mkdir()
    path.write_text("arrival,departure\n")
    with pytest.raises(InputError, match=r"monday\.csv has no flights"):
        load(path)
