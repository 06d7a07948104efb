"""What `--out` may replace, a full disk, plans that contradict themselves, and what reaches the terminal."""

import os
import shutil
from contextlib import contextmanager
from dataclasses import replace

import pytest
import xlsxwriter

from gateplanner.cli import main
from gateplanner.files import load, save_project, write_case
from gateplanner.files.atomic import write_atomic, writing_together
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from tests.airports import ROOT, airport, random_airport, random_plan, turn

WEEK = "turn,arrival,departure,gate\n" + "".join(
    f"T{day},2026-05-{day} 08:00,2026-05-{day} 09:00,A{day % 2 + 1}\n" for day in range(11, 18)
)
WORK = ROOT / "tests" / "fixtures" / "work"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "week.csv").write_text(WEEK)
    return tmp_path


def plan(words, baseline="idle"):
    assert main(["optimise", *words.split(), "--baseline", baseline]) == 0


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def backups(folder):
    return {name: data for name, data in contents(folder).items() if name.endswith(".bak")}


@pytest.mark.parametrize("out", ["week.csv", "./sub/../week.csv"])
def test_the_other_days_of_a_week_are_kept(folder, capsys, out):
    (folder / "sub").mkdir()
    plan(f"week.csv --date 2026-05-12 --out {out}")
    assert backups(folder) == {"week.csv.bak": (WEEK.replace("\n", os.linesep)).encode()}
    assert "week.csv held before is kept as week.csv.bak" in capsys.readouterr().err


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege there")
def test_a_file_that_is_replaced_through_a_link_is_kept_beside_itself(folder):
    (folder / "link.csv").symlink_to("week.csv")
    plan("week.csv --date 2026-05-12 --out link.csv")
    assert backups(folder) == {"week.csv.bak": WEEK.encode()}
    assert (folder / "link.csv").is_symlink()


@pytest.mark.parametrize(
    "again",
    [
        "optimise plan.csv --date 2026-05-12 --baseline idle --out plan.csv",
        "export plan.csv --format tows --out plan.csv",
    ],
)
def test_our_own_result_is_kept_when_only_a_part_of_it_is_written_back(folder, again):
    plan("week.csv --out plan.csv")
    whole = (folder / "plan.csv").read_bytes()
    assert main(again.split()) == 0
    assert main(again.replace("plan.csv", "week.csv", 1).split()) == 0
    assert backups(folder) == {"plan.csv.bak": whole}


def test_the_other_sheets_of_a_workbook_are_kept(folder):
    with xlsxwriter.Workbook("book.xlsx") as book:
        sheet = book.add_worksheet("Schedule")
        for row, line in enumerate(WEEK.splitlines()):
            sheet.write_row(row, 0, line.split(","))
        book.add_worksheet("Budget").write(0, 0, "A year's work")
    before = (folder / "book.xlsx").read_bytes()
    plan("book.xlsx --out book.xlsx")
    assert backups(folder) == {"book.xlsx.bak": before}


@pytest.mark.parametrize("out", ["plan.csv", "plan.xlsx", "plan.gateplan"])
def test_planning_again_into_our_own_result_leaves_no_backups(folder, capsys, out):
    plan(f"week.csv --out {out}")
    plan(f"week.csv --out {out}", "greedy")
    plan(f"{out} --out {out}")
    assert load(out).plan.gate.tolist() == [0, 1, 0, 1, 0, 1, 0]
    plan(f"week.csv --date 2026-05-12 --out {out}")
    assert backups(folder) == {}
    assert "held before" not in capsys.readouterr().err


def test_results_inside_the_case_folder_leave_no_backups(folder):
    write_case(load("week.csv"), "case")
    for baseline in ("idle", "greedy"):
        plan("case --out case/plan.csv", baseline)
        assert main(["export", "case", "--plan", "case/plan.csv", "--format", "gates", "--out", "case/list.csv"]) == 0
    assert backups(folder) == {}


def test_a_result_that_someone_has_edited_since_is_kept_every_time(folder):
    plan("week.csv --out plan.csv")
    for edit in ("first", "second"):
        (folder / "plan.csv").write_text(edit)
        plan("week.csv --out plan.csv")
    assert backups(folder) == {"plan.csv.bak": b"first", "plan.csv.2.bak": b"second"}


@pytest.mark.parametrize(
    ("words", "mine"),
    [
        ("export week.csv --out out/a.pdf", "a.pdf"),
        ("import week.csv --out out/a.gateplan", "a.gateplan"),
        ("import week.csv --out out", "import-report.csv"),
    ],
)
def test_every_command_keeps_a_file_of_the_users_own(folder, words, mine):
    (folder / "out").mkdir()
    (folder / "out" / mine).write_text("mine")
    assert main(words.split()) == 0
    assert backups(folder) == {f"out/{mine}.bak": b"mine"}


@pytest.mark.parametrize(
    "words",
    [
        "optimise case --baseline idle --out case/gates.csv",
        "repair week.csv --gates case/gates.csv --out case/gates.csv",
        "export case --format gates --out case/gates.csv",
    ],
)
def test_a_result_never_takes_the_place_of_the_gates(folder, capsys, words):
    write_case(load("week.csv"), "case")
    before = contents(folder)
    assert main(words.split()) == 2
    assert "is a table of the case" in capsys.readouterr().err
    assert contents(folder) == before


def test_import_keeps_a_table_whose_name_differs_only_in_letter_case(folder):
    (folder / "case").mkdir()
    shutil.copy("week.csv", "case/Schedule.csv")
    assert main(["import", "case/Schedule.csv", "--date", "2026-05-12", "--out", "case"]) == 0
    assert backups(folder) == {"case/Schedule.csv.bak": (folder / "week.csv").read_bytes()}
    assert sum(name.lower() == "case/schedule.csv" for name in contents(folder)) == 1
    assert len(load("case").case.turns) == 1


@contextmanager
def disk_full_above(size):
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def test_a_disk_that_fills_after_the_first_tables_leaves_the_whole_folder_as_it_was(folder, capsys):
    write_case(load("week.csv"), "case")
    case = random_airport(1, turns=5, gates=60)  # only its distances are large
    save_project(replace(load("week.csv"), scenarios=(Scenario(case, random_plan(case, 1)),)), "big.gateplan")
    before = contents(folder)
    with disk_full_above(8_000):
        assert main(["import", "big.gateplan", "--out", "case"]) == 2
    error = capsys.readouterr().err
    assert "distances.csv could not be written: the disk is full" in error
    assert "No file was changed." in error
    assert contents(folder) == before


def held(monkeypatch, name, times):
    """Renaming onto this file fails as it does on Windows while another program has it open."""
    rename = os.replace
    failures = iter(range(times))

    def replace_unless_held(draft, target):
        if os.fspath(target).endswith(name) and next(failures, None) is not None:
            error = PermissionError(13, "Access is denied")
            error.winerror = 5
            raise error
        rename(draft, target)

    monkeypatch.setattr(os, "replace", replace_unless_held)


def test_a_rename_waits_for_a_virus_scanner(folder, monkeypatch):
    held(monkeypatch, "week.csv", 3)
    write_atomic("week.csv", b"new")
    assert contents(folder) == {"week.csv": b"new"}


def test_a_failure_among_the_renames_says_which_files_have_changed(folder, monkeypatch):
    before = contents(folder)
    held(monkeypatch, "week.csv", 1_000)
    with pytest.raises(InputError, match=r"open in another program.*Already changed: first\.csv\."), writing_together():
        write_atomic("first.csv", b"new")
        write_atomic("week.csv", b"new")
    assert contents(folder) == before | {"first.csv": b"new"}


@pytest.mark.parametrize(
    ("name", "gate", "fault"),
    [("two-gates-unsplit", "R", "was not split"), ("split-too-short", "A1", "has no time to park")],
)
def test_a_plan_that_contradicts_itself_opens_mended_with_a_warning(folder, capsys, name, gate, fault):
    path = WORK / f"{name}.gateplan"
    project = load(path)
    assert [project.case.terminal.name_of(place) for place in project.plan.gates[0]] == [gate] * 3
    assert not project.plan.split.any()
    assert fault in project.notes[0]
    for form in ("plan", "movements", "gates", "tows"):
        assert main(["export", str(path), "--format", form, "--out", f"{form}.csv"]) == 0
        assert f"It now stands at {gate}." in capsys.readouterr().err
        rows = [line.split(",") for line in (folder / f"{form}.csv").read_text().splitlines()]
        named = {cell for row in rows if "T1" in row for cell in row if cell in project.case.terminal.names}
        assert named == (set() if form == "tows" else {gate})
    save_project(project, "mended.gateplan")
    assert load("mended.gateplan") == project


@pytest.mark.parametrize(("typed", "meant"), [("optimse week.csv --out p.csv", "optimise"), ("Score", "score")])
def test_a_mistyped_command_suggests_the_right_one(capsys, typed, meant):
    assert main(typed.split()) == 2
    assert f"Did you mean 'gateplanner {meant}'?" in capsys.readouterr().err


def test_control_characters_are_shown_and_never_sent(folder, capsys):
    turns = [turn(name, "08:00", "09:00", arrival_flight=f"XA1\x1b[2J\r\x07\x9b\u202e{name}") for name in "ab"]
    scenario = Scenario(airport(turns, ["A\x1b]0;x"]), Plan.of([0, 0]))
    save_project(replace(load("week.csv"), scenarios=(scenario,)), "odd.gateplan")
    assert main(["score", "odd.gateplan"]) == 0
    assert main(["score", "missing\x1b[31m.csv"]) == 2
    with pytest.raises(SystemExit):
        main(["score", "odd.gateplan", "--\x1b[31m"])
    printed = "".join(capsys.readouterr())
    assert printed.replace("\n", "").isprintable()
    assert r"XA1\x1b[2J\r\x07\x9b\u202ea" in printed


@pytest.mark.parametrize("words", [["--help"], ["score", "--help"], ["score", "--nonsense"]])
def test_help_has_no_colour_codes_on_a_terminal_that_takes_colours(words, monkeypatch, capsys):
    monkeypatch.setenv("PYTHON_COLORS", "1")
    with pytest.raises(SystemExit):
        main(words)
    printed = "".join(capsys.readouterr())
    assert printed.startswith("usage: gateplanner")
    assert "x1b" not in ascii(printed)
