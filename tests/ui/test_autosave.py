import subprocess
import sys

import pytest

from gateplanner.files import load, save_project
from gateplanner.model.plan import Plan
from gateplanner.ui.state.autosave import Autosave, recoverable
from gateplanner.ui.state.document import Document
from tests.airports import ROOT
from tests.files.samples import case_folder

EDITING = """if True:
    import sys
    from pathlib import Path
    from PySide6.QtCore import QCoreApplication
    from gateplanner.files import load
    from gateplanner.model.plan import Plan
    from gateplanner.ui.state.autosave import Autosave
    from gateplanner.ui.state.document import Document

    app, document = QCoreApplication([]), Document()
    autosave = Autosave(document, delay_ms=0)
    document.open(load(sys.argv[1]), Path(sys.argv[1]))

    def edit_again():
        print(document.case.settings.default_pax, flush=True)
        document.edit("Edit", case=document.case.with_settings(default_pax=document.case.settings.default_pax + 1))

    autosave.saved.connect(edit_again)
    document.edit("Move", plan=Plan.of([1, 0, -1]))
    app.exec()
"""


@pytest.fixture
def document(qtbot, tmp_path):
    document = Document()
    document.open(load(case_folder(tmp_path / "case")))
    return document


@pytest.fixture
def autosave(document):
    autosave = Autosave(document, delay_ms=1)
    yield autosave
    autosave.close()


def test_a_process_killed_while_editing_loses_nothing_that_was_autosaved(tmp_path, document):
    path = tmp_path / "day.gateplan"
    save_project(document.project, path)
    with subprocess.Popen([sys.executable, "-c", EDITING, path], cwd=ROOT, stdout=subprocess.PIPE) as child:
        try:
            autosaved = [int(child.stdout.readline()) for _ in range(5)][-1]
            assert recoverable() == []
        finally:
            child.kill()
    (recovery,) = recoverable()
    project = recovery.load()
    assert (recovery.name, recovery.original_path) == ("case", path)
    assert project.plan == Plan.of([1, 0, -1])
    assert project.case.settings.default_pax >= autosaved
    assert load(path) == document.project
    assert recoverable() == [recovery]
    recovery.discard()
    assert list(recovery.path.parent.iterdir()) == []


def test_the_file_exists_only_while_there_are_unsaved_changes(qtbot, tmp_path, document, autosave):
    assert autosave.flush()
    assert not autosave.path.exists()
    with qtbot.waitSignal(autosave.saved):
        document.edit("Move", plan=Plan.of([1, 1, 1]))
    assert load(autosave.path) == document.project
    assert recoverable() == []
    document.mark_saved(tmp_path / "day.gateplan")
    qtbot.waitUntil(lambda: not autosave.path.exists())
    document.undo_stack.undo()
    assert autosave.flush()
    assert load(autosave.path) == document.project
    autosave.close()
    assert list(autosave.path.parent.iterdir()) == []


def test_recovered_work_is_autosaved_before_any_edit(document, autosave):
    document.open(document.project, modified=True)
    assert autosave.flush()
    assert load(autosave.path) == document.project


def test_a_failure_is_told_and_the_next_try_goes_on(qtbot, document, autosave):
    autosave.path.parent.write_text("a file where the folder should be")
    with qtbot.waitSignal(autosave.failed) as failure:
        document.edit("Move", plan=Plan.of([1, 1, 1]))
    assert "could not be autosaved" in failure.args[0]
    assert not autosave.flush()
    autosave.path.parent.unlink()
    assert autosave.flush()
    assert autosave.path.exists()
