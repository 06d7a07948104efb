"""The importer names an option as data. The command line words it as a flag, and the window never does."""

import ast
import re
from pathlib import Path

import pytest
from PySide6.QtWidgets import QLabel

import gateplanner
from gateplanner.files import load, save_project
from gateplanner.files.importing.flags import parse_note, with_flags
from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.ui.calibration import CalibrationDialog
from gateplanner.ui.calibration.history_bar import HistoryTask
from gateplanner.ui.importing.wording import in_window_words, notes_text
from gateplanner.ui.state.document import Document
from tests.files.samples import SCHEDULE, case_folder, put

FLAG = re.compile(r"--[a-z]")
SWAPPED = "STA,STD,ATA\n" + "09:00,08:00,09:05\n" * 4
UNDATED = "STA,STD,ATA,Weekday\n07:00,08:00,07:05,Mon\n09:00,10:00,09:05,Tue\n"
NOTED = {
    "--encoding": SCHEDULE.encode("cp1252"),
    "--date": UNDATED,
    "--map": UNDATED,
    "--gate-count": UNDATED,
    "--zone for": "STA,STD\n2026-05-15 01:00Z,2026-05-15 02:00Z\n",
    "--zone to": "STA,STD\n2026-03-28 23:00+01:00,2026-03-29 05:00+02:00\n",
}


@pytest.mark.parametrize("remedy", Remedy)
def test_each_remedy_is_a_flag_on_the_command_line_only(remedy):
    message = Message("It is wrong.", remedy, "ATL", {"dmy": "3 April"})
    assert FLAG.search(with_flags(message))
    assert in_window_words(message).startswith("It is wrong.")
    assert not FLAG.search(in_window_words(message))


def test_only_one_module_outside_the_command_line_spells_a_flag():
    spelling = set()
    package = Path(gateplanner.__file__).parent
    for path in set(package.rglob("*.py")) - set((package / "cli").rglob("*.py")):
        nodes = list(ast.walk(ast.parse(path.read_bytes())))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        constants = [node.value for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
        if any(isinstance(value, str) and FLAG.search(value) for value in constants):
            spelling.add(path.name)
    assert spelling == {"flags.py"}


@pytest.mark.parametrize("flag", NOTED)
def test_notes_saved_with_flags_are_shown_without(tmp_path, flag):
    save_project(load(put(tmp_path, "export.csv", NOTED[flag])), tmp_path / "saved.gateplan")
    project = load(tmp_path / "saved.gateplan")
    assert any(flag in note for note in project.notes)
    assert tuple(with_flags(parse_note(note)) for note in project.notes) == project.notes
    assert len(notes_text(project).splitlines()) == len(project.notes)
    assert not FLAG.search(notes_text(project))


def test_a_saved_note_on_unknown_gates_keeps_its_facts(tmp_path):
    project = load(case_folder(tmp_path, schedule=SCHEDULE.replace(",NA", ",Z9")))
    assert project.notes[0].endswith("Give --add-gates to add them.")
    shown = notes_text(project).splitlines()[0]
    assert shown == "The schedule names 1 gate that the layout lacks: Z9. Their turns have no gate."


@pytest.mark.parametrize(("text", "expected"), [(SWAPPED, "exchange their names"), (UNDATED, "add a date column")])
def test_reading_a_history_names_no_flag(qtbot, tmp_path, text, expected):
    document = Document()
    document.open(load(case_folder(tmp_path / "case")))
    dialog = CalibrationDialog(document)
    qtbot.addWidget(dialog)
    dialog.history.set_paths([put(tmp_path, "history.csv", text)])
    dialog.history.run(HistoryTask("Reading", 1.0, lambda history, monitor: None, lambda result: None))
    qtbot.waitUntil(lambda: not dialog.job.running)
    shown = " ".join(label.text() for label in dialog.job.findChildren(QLabel))
    dialog.shutdown()
    assert expected in shown
    assert not FLAG.search(shown)
