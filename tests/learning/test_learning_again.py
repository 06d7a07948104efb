"""Reviewing proposals, and learning again without losing the planner's edits."""

import json
from dataclasses import replace

from gateplanner import read_airport, sample_path, save_airport
from gateplanner.cli import main
from gateplanner.learning.proposals import Novelty
from gateplanner.model.airport.stand_rule import StandRule
from tests.airports import shared
from tests.learning.histories import generated_rows, learned_from


def reviewed(learned, key, **changes):
    proposals = (replace(entry, **changes) if entry.finding.key == key else entry for entry in learned.proposals)
    return replace(learned, proposals=tuple(proposals))


def proposal(learned, key):
    return next(entry for entry in learned.proposals if entry.finding.key == key)


def rule(airport, name):
    return next((rule for rule in airport.named_rules if rule.name == name), None)


def test_the_same_history_changes_nothing_even_through_a_file(tmp_path, learned):
    save_airport(learned.airport(), tmp_path / "own.airport")
    again = learned_from(tmp_path, generated_rows(), read_airport(tmp_path / "own.airport"))
    assert {entry.change for entry in again.proposals if entry.finding.recommended} == {Novelty.SAME}
    assert again.airport() == learned.airport()


def test_softened_dropped_edited_and_own_rules_survive_learning_again(tmp_path, learned):
    softened = proposal(learned, "rule:must XB//").with_hardness(False)
    review = reviewed(reviewed(learned, "rule:must XB//", value=softened.value), "exclusion:B7|C7", accepted=False)
    airport = review.airport()
    own = StandRule("Own", "must not", ("A1",))
    rules = (
        replace(entry, enabled=False) if entry.name == "Stands for XC flights" else entry for entry in airport.rules
    )
    airport = replace(airport, rules=(*rules, own), settings=replace(airport.settings, buffer_min=25))

    for seed in (2, 3):
        again = learned_from(tmp_path, generated_rows(seed), airport)
        airport = again.airport()
        kept = {entry.finding.key for entry in again.proposals if entry.change is Novelty.EDITED}
        assert kept == {"rule:must XB//", "rule:must XC//", "exclusion:B7|C7", "buffer"}
        assert rule(airport, "Stands for XB flights").mode == "should"
        assert not rule(airport, "Stands for XC flights").enabled
        assert rule(airport, "B7 or C7") is None
        assert (rule(airport, "Own"), airport.settings.buffer_min) == (own, 25)

    taken_back = reviewed(again, "rule:must XB//", accepted=True).airport()
    assert rule(taken_back, "Stands for XB flights").mode == "must"


def test_learning_again_shows_what_changed_and_what_is_gone(tmp_path, learned):
    moved = {"B4": "B9"}
    rows = [row | {"gate": moved.get(row["gate"], row["gate"])} for row in generated_rows() if row["airline"] != "XD"]
    again = learned_from(tmp_path, rows, learned.airport())
    changes = {key: proposal(again, key).change for key in ("stand:B9", "stand:B4", "rule:must XB//", "rule:must XD//")}
    assert list(changes.values()) == [Novelty.NEW, Novelty.LAPSED, Novelty.CHANGED, Novelty.LAPSED]
    assert "B1–B4" in again.current_text(proposal(again, "rule:must XB//"))
    airport = again.airport()
    assert set(rule(airport, "Stands for XB flights").places) == {"B1", "B2", "B3", "B9"}
    assert rule(airport, "Stands for XD flights") is None
    assert not airport.terminal.gates[airport.terminal.index["B4"]].in_use


def test_a_dropped_stand_leaves_the_rules_and_stays_dropped(tmp_path, learned):
    airport = reviewed(learned, "stand:B7", accepted=False).airport()
    assert "B7" not in airport.terminal.names
    assert rule(airport, "B7 or C7") is None
    assert rule(airport, "Stands for XC flights").places == ("B5", "B6", "B8")
    assert "B7" not in learned_from(tmp_path, generated_rows(), airport).airport().terminal.names


def run(capsys, *words):
    status = main([*map(str, words), "--json"])
    out, err = capsys.readouterr()
    return json.loads(out) if status == 0 else err


def test_the_commands_take_the_sample_from_its_history_to_a_plan(tmp_path, capsys):
    sample = sample_path("history")
    airport = tmp_path / "own.airport"
    answer = run(capsys, "learn", sample / "history.csv", "--out", airport, "--buffer", 12)
    assert (answer["days"], answer["gates"], answer["rules"]) == (28, 23, len(read_airport(airport).named_rules))
    assert answer["movements"] == len((sample / "history.csv").read_text().splitlines()) - 1

    run(capsys, "import", sample / "next-day.csv", airport, "--out", tmp_path / "day")
    score = run(capsys, "optimise", tmp_path / "day", "--iterations", 200, "--out", tmp_path / "plan.csv")
    assert (score["ungated"], score["violations"], score["misplaced"]) == (0, 0, 0)
    assert score["min_separation_min"] >= 12
    assert run(capsys, "score", tmp_path / "plan.csv", "--gates", airport)["objective"] == score["objective"]

    again = run(capsys, "learn", sample / "history.csv", "--out", airport)
    assert [entry["text"] for entry in again["proposals"] if entry["change"] == "edited"] == [
        "A stand stays empty for at least 10 min between two turns."
    ]
    assert read_airport(airport).settings.buffer_min == 12
    assert "Let it end in .airport" in run(capsys, "learn", sample / "history.csv", "--out", tmp_path / "own.csv")


def test_san_francisco_gets_a_plan_at_the_piers_that_its_airlines_use(tmp_path, capsys):
    airport = tmp_path / "sfo.airport"
    answer = run(
        capsys, "learn", shared("data", "sfo-history", "first-month.csv"), "--airport", "SFO", "--out", airport
    )
    assert 20 < answer["rules"] < 100
    day = shared("data", "sfo", "movements-2020-03-06.csv")
    recorded = run(capsys, "score", day, "--gates", airport)
    assert recorded["misplaced"] <= 0.03 * recorded["turns"]
    planned = run(capsys, "optimise", day, "--gates", airport, "--iterations", 500, "--out", tmp_path / "plan.csv")
    assert planned["violations"] == 0
    assert planned["ungated"] <= 0.01 * planned["turns"]
    emirates = [line.split(",") for line in (tmp_path / "plan.csv").read_text("utf-8").splitlines() if ",EK" in line]
    assert {cells[5] for cells in emirates} - {""} == {"A6"}, "An A380, with or without its type, fits only there."


def test_a_layout_that_lacks_most_stands_does_not_empty_a_stored_airport(tmp_path, learned, capsys):
    stored = tmp_path / "own.airport"
    save_airport(learned.airport(), stored)
    before = stored.read_bytes()
    (tmp_path / "remote.csv").write_text("gate,remote\nR1,yes\n")
    history = sample_path("history") / "history.csv"
    assert main(["learn", str(history), "--gates", str(tmp_path / "remote.csv"), "--out", str(stored)]) != 0
    assert "lacks 23 stands of" in capsys.readouterr().err
    assert stored.read_bytes() == before
