"""The commands score, optimise, repair, frontier and export."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from PIL import Image

from gateplanner.cli import COMMANDS, display, main
from gateplanner.files import load, save_project, write_case
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring.score import evaluate
from gateplanner.samples import sample_path
from tests.airports import ROOT, airport, turn

TURNS = [turn("a", "08:00", "09:00", arrival_flight="XA1"), turn("b", "09:15", "10:00", arrival_flight="XA2")]


@pytest.fixture
def day(tmp_path):
    case = airport(TURNS, [Gate("1", security_m=80), Gate("2", security_m=90)])
    write_case(Scenario(case, Plan.of([0, 0]).publish()), tmp_path / "day")
    return tmp_path / "day"


@pytest.fixture
def run(capsys):
    def run(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def gates_in(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [row["gate"] for row in csv.DictReader(file)]


def test_score_takes_a_plan_alpha_and_buffer(run, day, tmp_path):
    assert run("score", day)["conflict_min"] == pytest.approx(11.63 * 0.9476**15)
    broken = run("score", day, "--buffer", 20, "--alpha", 1)
    assert broken["objective"] == broken["conflict_pax_min"]
    assert broken["problems"] == [
        {"kind": "rule", "turns": ["b", "a"], "text": "Only 15 min after XA1; the buffer is 20"}
    ]
    (tmp_path / "plan.csv").write_text("turn,gate\nb,2\na,1\n")
    apart = run(
        "score", "--schedule", day / "schedule.csv", "--gates", day / "gates.csv", "--plan", tmp_path / "plan.csv"
    )
    assert (apart["conflict_min"], apart["gates_used"], apart["min_separation_min"]) == (0, 2, None)


@pytest.mark.parametrize("out", ["plan.csv", "plan.xlsx", "plan.gateplan"])
def test_optimise_writes_the_plan_it_reports(run, tmp_path, out):
    found = run("optimize", sample_path("regional"), "--out", tmp_path / out, "--iterations", 200)
    again = load(tmp_path / out) if out.endswith("gateplan") else load(sample_path("regional"), plan=tmp_path / out)
    assert evaluate(again.case, again.plan).objective == pytest.approx(found["objective"])
    assert (found["violations"], found["ungated"], found["iterations"]) == (0, 0, 200)


def test_optimise_within_limits(run, day, tmp_path):
    def gates(*flags):
        run("optimise", day, "--out", tmp_path / "plan.csv", *flags)
        return gates_in(tmp_path / "plan.csv")

    assert gates("--iterations", 20, "--now", "2026-05-15 08:30") == ["1", "2"]
    assert gates("--iterations", 20, "--until", "2026-05-15 08:30") == ["2", "1"]
    assert gates("--iterations", 20, "--max-changes", 0) == gates("--baseline", "greedy") == ["1", "1"]
    assert gates("--baseline", "idle") == ["1", "2"]


def test_repair_after_a_closure_and_a_newer_schedule(run, day, tmp_path):
    (tmp_path / "new.csv").write_text("arrival_flight,arrival,departure\nXA2,2026-05-15 09:20,2026-05-15 10:00\n")
    closure = ("--close", "1", "2026-05-15 09:30", "2026-05-15 12:00")
    found = run("repair", day, "--out", tmp_path / "plan.csv", "--update", tmp_path / "new.csv", *closure)
    assert [one["kind"] for one in found["schedule_changes"]] == ["Retimed", "Cancelled"]
    assert found["moves"] == [{"turn": "b", "label": "XA2", "time": "2026-05-15 09:20", "before": "1", "after": "2"}]
    assert found["fewest_changes_proven"]
    assert gates_in(tmp_path / "plan.csv") == ["2"]


def test_frontier_writes_each_points_plan(run, day, tmp_path):
    points = run("frontier", day, "--points", 3, "--iterations", 20, "--out", tmp_path / "plans")["points"]
    assert [(point["alpha"], point["gates_used"]) for point in points] == [(0, 1), (0.5, 2), (1, 2)]
    assert gates_in(tmp_path / "plans" / "alpha-0.csv") == ["1", "1"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("score nowhere", "nowhere"),
        ("scoer", "neither a command nor a file"),
        ("score {day} --alpha 2", "alpha is 2. Give a number from 0 to 1"),
        ("optimise {day} --out {day}/no/plan.csv", "there is no folder"),
        ("optimise {day} --out {day}/plan.csv --seconds -1", "seconds is -1"),
        ("optimise {day} --out {day}/plan.csv --seed -1", "seed is -1"),
        ("repair {day} --out {day}/plan.csv --close 9 2026-05-15 2026-05-16", "gate '9'"),
        ("repair {day} --out {day}/plan.csv --close 1 noon later", "'noon' is not a time"),
        ("optimise {day} --out {day}/plan.pdf", "see 'gateplanner export'"),
        ("export {day} --out plan.doc", "End its name in"),
        ("export {day} --out plan.pdf --format tows", "Change the file's ending"),
    ],
)
def test_bad_input_exits_with_2_and_a_remedy(capsys, day, words, message):
    assert main([word.format(day=day) for word in words.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(capsys, command):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert capsys.readouterr().out.startswith(f"usage: gateplanner {command}")


def test_no_command_but_the_window_imports_qt(day, tmp_path):
    jobs = [
        ["score"],
        ["simulate", "--runs", "9"],
        ["optimise", "--iterations", "5", "--out", "p.csv"],
        ["export", "--out", "p.pdf"],
    ]
    script = (
        "import sys; from gateplanner.cli import main\n"
        f"assert not any(main([*job, {str(day)!r}]) for job in {jobs!r})\n"
        "assert not [name for name in sys.modules if name.startswith(('PySide6', 'pyqtgraph'))]"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)}, capture_output=True
    )
    assert done.returncode == 0, done.stderr


def test_missing_display_libraries_are_named_with_their_packages():
    assert display.missing_libraries(["libno-such-thing.so.1"]) == ["libno-such-thing.so.1"]
    message = str(display.missing_libraries_error(["libEGL.so.1", "libxcb-cursor.so.0"]))
    assert message.endswith("sudo apt-get install libegl1 libxcb-cursor0")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext (poppler-utils) to read the PDF back")
def test_the_pdf_has_the_scores_and_every_turn_in_its_gates_row(run, tmp_path):
    project = tmp_path / "hub.gateplan"
    found = run("optimise", sample_path("hub"), "--out", project, "--iterations", 20)
    assert main(["export", str(project), "--out", str(tmp_path / "hub.pdf")]) == 0
    text = subprocess.run(
        ["pdftotext", "-raw", tmp_path / "hub.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    assert f"{found['shown_conflict_min']:,.1f} min" in text
    hub = load(project)
    printed = set()
    gate = None
    for word in re.findall(r"\b(?:[A-E]\d+|ZZ\d+)\b", text):
        gate = word if word in hub.case.terminal.index else gate
        printed.add((word, gate))
    planned = {
        (turn.arrival_flight, hub.case.terminal.names[row])
        for turn, row in zip(hub.case.turns, hub.plan.gate, strict=True)
    }
    assert planned <= printed


def test_the_picture_shows_a_broken_rule(day, tmp_path):
    def colours(*flags):
        assert main(["export", str(day), "--out", str(tmp_path / "day.png"), *flags]) == 0
        return {colour for _, colour in Image.open(tmp_path / "day.png").getcolors(1 << 16)}

    assert (0xFD, 0xE4, 0xDC) in colours("--buffer", "30") - colours()


@pytest.mark.parametrize("command", ["repair", "optimise"])
def test_a_search_warns_of_an_unknown_aircraft_that_it_moves_to_a_smaller_stand(tmp_path, capsys, command):
    turns = [turn("heavy", "08:00", "09:00"), turn("wide", "08:00", "09:00", aircraft="B789")]
    case = airport(turns, [Gate("A1", size="E"), Gate("A2", size="C")]).with_settings(unknown_size="B")
    write_case(Scenario(case, Plan.of([0, 0])), tmp_path / "day")
    assert main([command, str(tmp_path / "day"), "--out", str(tmp_path / "plan.csv")]) == 0
    assert "Check the fit of 1 aircraft of unknown size on a smaller stand: heavy." in capsys.readouterr().err


@pytest.mark.parametrize("command", ["optimise", "repair"])
def test_assumed_tows_are_resolved_when_asked(run, tmp_path, command):
    turns = [turn("in", "17:00", None, aircraft="A320", stay_min=15), turn("next", "17:40", "18:40", aircraft="A320")]
    turns += [turn("no room", "22:00", None, aircraft="A320", stay_min=15)]
    case = airport(turns, ["1", "2", Gate("R", remote=True)])
    write_case(Scenario(case, Plan.of([0, 0, 0])), tmp_path / "day")
    out = tmp_path / "out.gateplan"
    result = run(command, tmp_path / "day", "--out", out, "--resolve-tows")
    assert (result["violations"], result["ungated"], load(out).plan.split.sum()) == (0, 0, 1)
    assert sorted(one.stay_min or 0 for one in load(out).case.turns) == [0, 0, 45]


@pytest.mark.parametrize(
    ("gates", "closed", "moves"),
    [
        ([0, 1], None, [("in", "1 › 2", "1")]),
        ([0, 1], "1", [("in", "1 › 2", "2")]),
        ([0, 0], None, []),
        ([0, 0], "1", [("in", "1", "2")]),
        ([-1, 1], None, [("in", "ungated › 2", "2")]),
    ],
)
def test_repair_lists_the_moves_that_linking_makes_with_its_own(run, tmp_path, gates, closed, moves):
    turns = [
        turn("in", "08:00", None, aircraft="A320", arrival_flight="XA1", stay_min=15),
        turn("out", None, "09:00", aircraft="A320", departure_flight="XA2", stay_min=15),
    ]
    save_project(Project((Scenario(airport(turns, ["1", "2"]), Plan.of(gates).publish()),)), tmp_path / "day.gateplan")
    closing = ["--close", closed, "2026-05-15 06:00", "2026-05-15 12:00"] if closed else []
    result = run("repair", tmp_path / "day.gateplan", "--out", tmp_path / "out.gateplan", "--resolve-tows", *closing)
    assert [(move["turn"], move["before"], move["after"]) for move in result["moves"]] == moves
    assert all((move["label"], move["time"]) == ("XA1 / XA2", "2026-05-15 08:00") for move in result["moves"])
    assert result["changes"] == (len(moves) if min(gates) >= 0 else 0)


def test_a_cost_keeps_turns_at_their_published_gates(run, day, tmp_path):
    assert run("optimise", day, "--out", tmp_path / "free.csv")["changes"] == 1
    assert run("optimise", day, "--out", tmp_path / "kept.csv", "--change-cost", 5000)["changes"] == 0
