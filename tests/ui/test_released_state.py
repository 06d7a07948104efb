"""`fixtures/state-1` is a user's data folder as the first release left it after a crash. It is never rewritten."""

import shutil
from pathlib import Path

import pytest

from gateplanner.files import load
from gateplanner.folders import state_folder
from gateplanner.model.plan import Plan
from tests.airports import ROOT


@pytest.fixture(autouse=True)
def released_state(own_state_folder):
    shutil.copytree(ROOT / "tests" / "fixtures" / "state-1", state_folder(), dirs_exist_ok=True)


def test_its_autosave_is_recovered_into_a_window_as_the_user_had_set_it_up(driver):
    window = driver.window
    monday = Path("/plans/monday.gateplan")
    assert window.window_settings.recent == [[monday], [Path("/plans/schedule.csv"), Path("/plans/gates.csv")]]
    assert window.window_settings.get("theme", "") == "dark"
    with driver.answering("Recover"):
        window.file_commands.offer_recovery()
    document = driver.document
    assert (document.project.name, document.path, document.modified) == ("Generated day", monday, True)
    assert document.plan == Plan.of([1, 0])
    assert (window.side.current, window.bottom.current, window.state.colouring) == ("Problems", "Gates", "size")
    assert window.bottom.isVisible()  # which only the stored layout says


def test_its_remembered_mapping_is_used(tmp_path):
    path = tmp_path / "export.csv"
    path.write_text("Zork,Blip,Blop,Quux\nfirst,2026-05-15 08:00,2026-05-15 09:00,North\n")
    case = load(path).case
    assert (case.turns[0].id, case.terminal.names) == ("first", ("North",))
