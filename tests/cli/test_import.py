import argparse
import csv
import json

import pytest

from gateplanner.cli import main
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.files import load
from gateplanner.model.errors import InputError
from tests.airports import ROOT, shared
from tests.files.samples import SCHEDULE, case_folder, gate_names, put, times


def run(capsys, *words):
    code = main(["import", *map(str, words)])
    return code, *capsys.readouterr()


def case_of(*words):
    parser = argparse.ArgumentParser()
    add_case_arguments(parser)
    return open_case(parser.parse_args(list(map(str, words))))


def test_import_goes_on_past_a_bad_row_and_accounts_for_it(tmp_path, capsys):
    export = put(tmp_path, "export.csv", SCHEDULE.replace("15 09:00", "15 nine"))
    code, out, err = run(capsys, export, "--out", tmp_path / "new" / "case", "--json")
    summary = json.loads(out)
    assert (code, summary["turns"], summary["bad_rows"]) == (0, 2, 1)
    assert [summary["files"][0][key] for key in ("rows", "used", "attention", "skipped")] == [3, 2, 0, 1]
    assert "row 3, column arrival" in err
    assert gate_names(load(tmp_path / "new" / "case")) == ["01", "01"]
    with (tmp_path / "new" / "case" / "import-report.csv").open(encoding="utf-8-sig") as file:
        (skipped,) = (row for row in csv.DictReader(file) if row["outcome"] == "skipped")
    assert (skipped["row"], skipped["content"][:7]) == ("3", "T2, XA3")
    assert run(capsys, export, "--out", tmp_path / "strict", "--strict")[0] == 2
    assert not (tmp_path / "strict").exists()


def test_each_question_names_the_flag_that_answers_it(tmp_path, capsys):
    words = [put(tmp_path, "export.csv", "Saapuu;Lähtee\n03/04/2026 05:30;06:30\n"), "--out", tmp_path / "day.gateplan"]
    for answer in (["--map", "arrival=Saapuu", "--map", "Lähtee=departure"], ["--date-order", "dmy"]):
        code, _, err = run(capsys, *words)
        assert (code, answer[0] in err) == (2, True)
        words += answer
    assert run(capsys, *words, "--utc", "--airport", "HEL", "--gate-count", "3")[0] == 0
    project = load(tmp_path / "day.gateplan")
    assert (times(project), len(project.case.terminal.gates)) == ([("03 08:30", "03 09:30")], 3)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--map", "landing=STA"], "does not name a field"),
        (["--zone", "Mars/Olympus"], "not a time zone"),
        (["--encoding", "klingon"], "not an encoding"),
        (["--days", "3"], "--date"),
        (["--gate-count", "0"], "number of gates"),
        (["--date", "2026-06-01"], "no flights on 2026-06-01"),
        (["--gates", "nowhere.csv"], "does not exist"),
    ],
)
def test_a_wrong_flag_is_explained(tmp_path, capsys, words, message):
    code, _, err = run(capsys, put(tmp_path, "export.csv", SCHEDULE), "--out", tmp_path / "case", *words)
    assert (code, message in err) == (2, True), err


def test_a_day_of_atlanta(tmp_path, capsys):
    words = ("--airport", "ATL", "--carrier", "FL", "--date", "2008-05-15", "--out", tmp_path)
    assert run(capsys, *sorted(shared("data", "atl-2008").iterdir()), *words)[0] == 0
    day = load(tmp_path).case
    known = load(shared("benchmarks", "atl-day")).case

    def stays(case):
        both = [turn for turn in case.turns if turn.arrival and turn.departure]
        return {(turn.label, case.clock.text(turn.arrival), case.clock.text(turn.departure)) for turn in both}

    assert len(stays(known) & stays(day)) >= 0.98 * len(known.turns)


def test_other_commands_refuse_a_bad_row_unless_told(tmp_path, capsys):
    folder = case_folder(tmp_path, schedule=SCHEDULE.replace("1200", "many"))
    with pytest.raises(InputError, match="--skip-bad-rows"):
        case_of(folder)
    assert len(case_of(folder, "--skip-bad-rows").case.turns) == 3
    assert "warning: " in capsys.readouterr().err


def test_settings_on_the_command_line_apply_to_the_chosen_scenario():
    path = ROOT / "tests" / "fixtures" / "version-1.gateplan"
    project = case_of(path, "--scenario", "Main", "--alpha", "0", "--buffer", "0", "--curve-b", "0.9", "--unweighted")
    settings = project.case.settings
    assert (project.scenario.name, settings.alpha, settings.buffer_min) == ("Main", 0, 0)
    assert (settings.delays.a, settings.delays.b, settings.weight_by_passengers) == (11.63, 0.9, False)
    assert case_of(path).scenario == load(path).scenario
    with pytest.raises(InputError, match="Main, Works"):
        case_of(path, "--scenario", "Other")
    with pytest.raises(InputError, match="No case was given"):
        case_of()


@pytest.mark.parametrize(
    ("folder", "words", "movements"),
    [("sfo", ["--add-gates"], 1181), ("ssim", ["--airport", "RUN", "--date", "2005-06-09"], 9)],
)
def test_real_files_are_optimised_and_exported(tmp_path, capsys, folder, words, movements):
    plan = tmp_path / "plan.csv"
    assert (
        main(["optimise", str(shared("data", folder)), *words, "--iterations", "20", "--out", str(plan), "--json"]) == 0
    )
    score = json.loads(capsys.readouterr().out)
    assert (score["ungated"], score["violations"]) == (0, 0)
    assert sum(time is not None for pair in times(load(plan)) for time in pair) == movements
