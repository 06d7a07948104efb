"""The commands simulate, replay, fit, backtest and study."""

import json
import subprocess
import sys

import pytest

from gateplanner.cli import main
from tests.airports import ROOT
from tests.delays.histories import drawn_history, write_history
from tests.learning.generated import rows_of, visits_of, write_rows


@pytest.fixture
def case(tmp_path):
    folder = tmp_path / "case"
    folder.mkdir()
    (folder / "gates.csv").write_text("gate\nG1\nG2\n")
    (folder / "schedule.csv").write_text(
        "turn,arrival,departure,actual_arrival,actual_departure,gate\n"
        "A,2026-05-15 08:00,2026-05-15 09:00,2026-05-15 08:00,2026-05-15 10:00,G1\n"
        "B,2026-05-15 09:20,2026-05-15 10:10,2026-05-15 09:20,2026-05-15 10:10,G1\n"
    )
    return folder


@pytest.fixture
def run(capsys):
    def run(*words, code=0):
        assert main([str(word) for word in words]) == code
        out, err = capsys.readouterr()
        return (json.loads(out) if "--json" in words else out), err

    return run


def test_simulate_is_repeatable_and_compares(run, case):
    values, _ = run("simulate", case, "--runs", 2000, "--against", "longest-idle", "--json")
    assert values["runs"] == 2000 and values["missed_connections_mean"] is None
    assert values["conflict_min_ci95"][0] < values["conflict_min_mean"] < values["conflict_min_ci95"][1]
    assert values["against"]["conflict_min_difference"] == values["conflict_min_mean"]
    assert [row["turn"] for row in values["by_turn"]] == ["B"]
    assert run("simulate", case, "--runs", 2000, "--json")[0]["conflicts_mean"] == values["conflicts_mean"]
    assert run("simulate", case, "--regate-after", 0, "--json")[0]["conflicts_mean"] == 0
    text, _ = run("simulate", case, "--runs", 1, "--against", "greedy")
    assert "typical day" in text and "On the same days" in text and "inf" not in text


def test_simulate_names_ungated_turns_and_refuses_no_plan(run, case, tmp_path):
    plan = tmp_path / "plan.csv"
    plan.write_text("turn,gate\nA,G1\nB,\n")
    values, warnings = run("simulate", case, "--plan", plan, "--json")
    assert values["ungated"] == 1 and "no stand" in warnings
    assert "Not like for like" in run("simulate", case, "--against", plan)[0]
    plan.write_text("turn,gate\nA,\nB,\n")
    assert "no plan to check" in run("simulate", case, "--plan", plan, code=2)[1]
    assert "no past days" in run("simulate", case, "--method", "resampled", code=2)[1]


def test_simulate_loads_nothing_heavy():
    code = "import sys, gateplanner.delays; print(*{'scipy', 'numba', 'pandas', 'PySide6'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True).stdout.strip() == b""


def test_replay(run, case):
    values, warnings = run("replay", case, "--json")
    assert (values["conflict_min"], values["events"][0]["docked"]) == (40, "2026-05-15 10:00")
    assert "own gate waits" in warnings
    assert "changed 1 gate" in run("replay", case, "--regate-after")[0]


def test_a_fitted_model_drives_the_simulation(run, case, tmp_path):
    history = write_history(tmp_path / "history.csv", drawn_history(days=6))
    model = tmp_path / "model.json"
    values, warnings = run("fit", history, "--out", model, "--name", "Ours", "--json")
    assert values["arrival"].keys() == values["departure"].keys() == {"count", "mu", "sigma", "shift"}
    assert values["turn"].keys() == {"count", "min_turn", "fixed", "slope"}
    assert values["arrival"]["count"] == 360 and "Too little data" in warnings
    forecast, _ = run("simulate", case, "--delays", model, "--json")
    assert (forecast["model"], forecast["method"], forecast["order"]) == ("Ours", "resampled", "first-come")
    low, high = forecast["conflict_min_range"]
    assert low < forecast["conflict_min_ci95"][0] < forecast["conflict_min_ci95"][1] < high
    assert (forecast["history_days"], forecast["quotable"]) == (6, False)
    assert "too short to quote" in run("simulate", case, "--delays", model)[0].split("\n\n")[1]
    assert "Turns fitted" in run("fit", history, "--out", model, "--report", tmp_path / "plots")[0]
    assert (tmp_path / "plots" / "fig7-conflict-curve.svg").exists()


def test_backtest(run, tmp_path):
    history = write_history(tmp_path / "history.csv", drawn_history(days=4, turns=30))
    words = ("backtest", history, "--gates", 6, 8, "--split", "halves", "--iterations", 20, "--runs", 50)
    values, _ = run(*words, "--out", tmp_path / "out", "--json")
    assert len(values["days"]) == 8 and {row["method"] for row in values["forecasts"]} == {"lognormal", "resampled"}
    assert (tmp_path / "out" / "days.csv").exists()
    as_needed, _ = run(*words[:2], *words[5:], "--json")
    assert len(as_needed["days"]) == 4


def test_backtest_and_fit_with_a_layout(run, tmp_path):
    rows = rows_of(visits_of(seed=0, days=8))
    rows[3]["scheduled"] = rows[3]["scheduled"][:11] + "soon"
    history = write_rows(tmp_path / "history.csv", rows, last=7, without=("registration",))
    layout = tmp_path / "own.airport"
    run("learn", history, "--out", layout)
    words = ("backtest", history, "--layout", layout, "--iterations", 20, "--runs", 50)
    values, warnings = run(*words, "--out", tmp_path / "out", "--json")
    assert (values["plans"][0]["split"], values["plans"][0]["tested_on"]) == ("forward", "all")
    assert values["set_aside"]["impossible"] == 0 and "row 5" in warnings
    assert (tmp_path / "out" / "comparison.csv").exists()
    assert "row 5" in run(*words, "--strict", code=2)[1]
    assert "one of the two" in run(*words, "--gates", 3, code=2)[1]
    assert run("fit", history, "--layout", layout, "--out", tmp_path / "model.json", "--json")[0]["turn"]["count"] > 700


def test_study_writes_the_papers_tables_and_figures(run, case, tmp_path):
    text, _ = run("study", case, "--iterations", 5, "--runs", 50, "--out", tmp_path / "out")
    assert "Table 3" in text and "Table 4" in text
    figures = {path.name.split("-")[0] for path in (tmp_path / "out").glob("*.svg")}
    assert figures == {f"fig{n}" for n in ("9a", "9b", "10a", "10b", "11", "13a", "13b", "13c", "15a", "15b", "15c")}
    assert "cannot be made" in run("study", case, "--out", case / "gates.csv", code=2)[1]
