"""Made-up files in the shapes of real exports that were once refused or misread, each with its right result."""

import csv
import json

import pytest

from gateplanner.cli import main
from gateplanner.files import load
from tests.files.faulty_tables import CASES, FOLDER, summary


def imported(capsys, tmp_path, name):
    code = main(["import", str(FOLDER / name), *CASES[name].flags.split(), "--out", str(tmp_path), "--json"])
    assert code == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("name", CASES)
def test_each_file_gives_its_turns_and_counts_what_it_leaves_out(tmp_path, capsys, name):
    right = CASES[name]
    result = imported(capsys, tmp_path, name)
    assert (result["turns"], result["bad_rows"]) == (right.count, right.bad_rows)
    assert {why: count for why, count in result["left_out"].items() if count} == right.left_out
    assert [doubt["check"] for doubt in result["doubts"]] == right.doubts
    assert summary(load(tmp_path))[: len(right.turns)] == right.turns


@pytest.mark.parametrize("name", CASES)
def test_what_is_written_reopens_the_same(tmp_path, capsys, name):
    imported(capsys, tmp_path / "first", name)
    assert main(["import", str(tmp_path / "first"), "--out", str(tmp_path / "second")]) == 0
    for table in ("schedule.csv", "gates.csv"):
        assert (tmp_path / "second" / table).read_bytes() == (tmp_path / "first" / table).read_bytes()


def test_the_operator_keeps_its_airline_and_type(tmp_path, capsys):
    imported(capsys, tmp_path, "codeshares-api.csv")
    assert [(turn.airline, turn.aircraft) for turn in load(tmp_path).case.turns] == [("QZ", "73H"), ("QZ", "333")]


def test_scheduled_times_are_worked_out_from_actual_times_and_delays(tmp_path, capsys):
    imported(capsys, tmp_path, "date-parts.csv")
    case = load(tmp_path).case
    assert [case.clock.text(turn.actual_departure) for turn in case.turns] == ["2026-03-03 08:12", "2026-03-03 13:41"]


def test_block_times_win_over_runway_times(tmp_path, capsys):
    imported(capsys, tmp_path, "chocks.csv")
    case = load(tmp_path).case
    assert [case.clock.text(turn.actual_arrival)[-5:] for turn in case.turns] == [
        "09:26",
        "10:33",
        "11:34",
        "13:01",
        "13:12",
    ]
    assert case.clock.text(case.turns[0].estimated_arrival)[-5:] == "09:24"
    assert sum(turn.arriving_pax for turn in case.turns) == 1025


def optimised(capsys, tmp_path, name):
    assert main(["optimise", str(FOLDER / name), "--iterations", "300", "--out", str(tmp_path / "plan.csv")]) == 0
    capsys.readouterr()
    with (tmp_path / "plan.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_no_turn_changes_terminal(tmp_path, capsys):
    rows = optimised(capsys, tmp_path, "terminals.csv")
    assert [(row["arrival_terminal"], row["gate"]) for row in rows] == [("3", "F1")] * 3 + [("I", "A1")]


def test_stands_in_chinese_take_all_their_flights(tmp_path, capsys):
    gates = load(FOLDER / "stand-words").case.terminal.gates
    assert [gate.name for gate in gates if gate.remote] == ["803", "804", "805"]
    assert [(gate.size, gate.arrival_types) for gate in gates[:3]] == [("E", ("I",)), ("C", ("D",)), ("E", ("I", "D"))]
    assert sorted(row["gate"] for row in optimised(capsys, tmp_path, "stand-words")) == [gate.name for gate in gates]


def test_a_mapping_by_number_leaves_the_stands_alone():
    case = load(FOLDER / "stand-words", columns={"arrival": "3", "departure": "4", "gate": "1"}).case
    assert {turn.airline for turn in case.turns} == {"QZ"}
    assert (len(case.turns), len(case.terminal.gates)) == (5, 5)


def test_only_stands_become_gates(tmp_path, capsys):
    imported(capsys, tmp_path, "shops")
    assert load(tmp_path).case.terminal.names == ("A1", "A2")
    assert load(FOLDER / "shops" / "schedule.csv", gates=FOLDER / "shops" / "points.csv").case.terminal.names == (
        "A1",
        "A2",
    )


def test_a_change_of_type_is_reported(tmp_path, capsys):
    assert any(
        "'XA7' is linked to a flight with another type" in note
        for note in imported(capsys, tmp_path, "type-change")["notes"]
    )


def test_notes_about_the_file_come_first_and_like_errors_are_one_line(tmp_path, capsys):
    notes = imported(capsys, tmp_path, "empty-top.csv")["notes"]
    assert notes[0].startswith("Much is missing: 400 of 1,000 rows")
    assert [", row " in note for note in notes] == [False, False, False, True]
    assert "and 391 more" in notes[-1]
