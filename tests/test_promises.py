"""What a release promises to keep. Add to these lists; never take away or reorder."""

import inspect
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import gateplanner
from gateplanner.cli import main
from tests.airports import ROOT

CALLS = {
    "load": "path",
    "save_project": "project path",
    "read_plan": "case path base * warn",
    "write_plan": "case plan path",
    "read_history": "paths * airport carrier",
    "sample_path": "name",
    "evaluate": "case plan",
    "longest_idle": "case plan",
    "packing_greedy": "case plan",
    "optimise": "case plan * seconds iterations seed movable max_changes observer stop",
    "repair": "case plan * movable seed stop new_tows",
    "frontier": "case plan * points seconds iterations seed movable observer stop",
    "simulate": "case plan * runs seed",
    "compare": "case plan other_plan * other_case runs seed",
    "fit": "history * name method",
    "Turn": "id arrival departure * arrival_flight departure_flight airline registration aircraft arriving_pax",
    "Gate": "name * pier size aircraft airlines arrival_types departure_types remote security_m baggage_m",
    "Terminal": "gates",
    "Connection": "from_turn to_turn passengers",
    "Closure": "gate start end reason",
    "Clock": "zone",
    "Case": "turns terminal * connections closures clock",
    "Scenario": "case plan * name now",
    "Project": "scenarios * current name",
}
"""Positional arguments in order, and after the star those that go by keyword."""
SCORE_KEYS = (
    "turns gates gates_used ungated violations min_separation_min conflict_min conflict_pax_min transit_pax_min "
    "objective remote tows changes contact_share preference_cost tow_cost change_cost neighbour_cost soft_cost "
    "shown_conflict_min shown_transit_min overlapping passengers_estimated transit_estimated problems"
)
SEARCH_KEYS = f"{SCORE_KEYS} seconds iterations ungated_bound ungated_proven objective_bound conflict_min_bound gap"


@pytest.mark.parametrize("name", CALLS)
def test_calls_keep_their_arguments(name):
    assert name in gateplanner.__all__
    positional, _, keywords = (words.split() for words in CALLS[name].partition("*"))
    parameters = list(inspect.signature(getattr(gateplanner, name)).parameters)
    assert parameters[: len(positional)] == positional
    assert set(keywords) <= set(parameters)


@pytest.mark.parametrize(
    ("words", "keys"),
    [
        ("score", SCORE_KEYS),
        ("optimise --iterations 5 --out {out}", SEARCH_KEYS),
        ("repair --out {out}", f"{SEARCH_KEYS} moves schedule_changes fewest_changes_proven"),
        ("simulate --runs 5", "runs conflict_min_mean conflicts_mean"),
    ],
)
def test_commands_keep_their_json_keys(capsys, tmp_path, words, keys):
    project = ROOT / "tests" / "fixtures" / "version-1.gateplan"
    assert main([*(word.format(out=tmp_path / "plan.csv") for word in words.split()), str(project), "--json"]) == 0
    assert set(keys.split()) <= json.loads(capsys.readouterr().out).keys()


def test_the_manual_describes_every_name_and_its_examples_run(tmp_path, monkeypatch):
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in gateplanner.__all__ if f"`{name}" not in manual] == []
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", manual, re.DOTALL):
        exec(example, names)
    assert gateplanner.load("plan.csv").plan.ungated.sum() == 0


def test_a_qt_import_in_the_core_fails_the_import_check(tmp_path):
    linter = shutil.which("lint-imports", path=Path(sys.executable).parent)
    if not linter:
        pytest.skip("needs import-linter (the lint extra)")
    shutil.copytree(ROOT / "gateplanner", tmp_path / "gateplanner", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (tmp_path / "gateplanner" / "model" / "stray.py").write_text("import PySide6\n")
    done = subprocess.run([linter, "--no-cache"], cwd=tmp_path, capture_output=True, text=True, encoding="utf-8")
    assert done.returncode == 1
    assert "gateplanner.model.stray -> PySide6" in done.stdout
