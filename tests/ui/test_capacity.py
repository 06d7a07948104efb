import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from gateplanner.capacity.assessment import season_of
from gateplanner.capacity.what_if import AddStands, WhatIf
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.ui.capacity.dialog import CapacityDialog
from gateplanner.ui.capacity.subject import ProjectScenarios
from gateplanner.ui.state.document import Document
from tests.airports import airport, turn
from tests.season.generated import generated_season
from tests.ui.driver import press

TURNS = [turn("a", "08:00", "09:00", aircraft="A333"), turn("b", "08:30", "09:30", aircraft="A333")]


@pytest.fixture
def document():
    document = Document()
    case = airport(TURNS, [Gate("B1", size="C"), Gate("A1", size="E")])
    document.open(Project((Scenario(case, Plan.of([1, -1])),)))
    return document


@pytest.fixture
def dialog(qtbot, document):
    dialog = CapacityDialog(ProjectScenarios(document))
    qtbot.addWidget(dialog)
    dialog.show()
    yield dialog
    dialog.reject()


def settle(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.job.running, timeout=120_000)


def test_the_short_class_is_proposed_and_the_what_if_becomes_a_scenario(qtbot, dialog, document):
    page = dialog.answers_page
    settle(qtbot, dialog)
    assert page.headline.text() == "1 of 2 turns fit, on 1 of 2 stands."
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    page.add_button.click()
    settle(qtbot, dialog)
    assert [(row[0], row[2], row[-1]) for row in page.table.rows] == [
        ("Main", "1", "Proven"),
        ("Add 1 stand like A1", "2", "Proven"),
    ]
    dialog.open_button.click()
    assert document.case.terminal.names == ("B1", "A1", "A1+1")
    document.undo_stack.setIndex(0)
    assert len(document.project.scenarios) == 1


def test_after_stop_the_answer_can_be_asked_for_again(qtbot, dialog):
    dialog.job.stop_button.click()
    assert dialog.answers_page.table.rows[0][1] == "…"
    assert dialog.answers_page.again_button.isVisible()
    dialog.answers_page.again_button.click()
    settle(qtbot, dialog)
    assert dialog.answers_page.answers[0].proven


def test_a_refused_request_is_tried_at_a_nearby_time_and_kept(qtbot, dialog, document):
    page = dialog.request_page
    dialog.tabs.setCurrentWidget(page)
    page.ask_button.click()
    assert "needs an airline" in page.notes.text()
    for key, text in {"airline": "XA", "aircraft": "A333", "arrival": "08:00", "departure": "09:00"}.items():
        page.fields[key].widget.setText(text)
    page.ask_button.click()
    settle(qtbot, dialog)
    assert page.headline.text() == "It does not fit on Fri 2026-05-15."
    page.nearby_buttons[0].click()
    settle(qtbot, dialog)
    assert page.headline.text() == "It fits on Fri 2026-05-15, without moving anyone."
    page.keep_button.click()
    kept = document.project.scenarios[1]
    assert (kept.name, kept.plan.gate.tolist()) == ("With XA at 06:45–07:45", [1, -1, 1])


def test_a_season_is_answered_from_its_calendar_and_a_variant_opens_as_a_season(driver):
    season = generated_season(days=3, turns_a_day=10)
    driver.window.file_commands.show_season(season)

    def grow_and_open(dialog):
        page = dialog.answers_page
        page.grow_button.click()
        driver.wait(lambda: len(page.answers) == 2)
        assert [row[1] for row in page.table.rows] == [f"{len(season.turns)}", f"{round(1.1 * len(season.turns))}"]
        dialog.open_button.click()

    with driver.answering(grow_and_open, "OK"):
        press(driver.window, "Capacity")
    assert driver.document.season.name == "Grow traffic by 10%"
    assert driver.document.modified


def test_a_request_under_way_is_dropped_when_another_scenario_is_chosen(qtbot, dialog, document):
    answers = dialog.answers_page
    answers.add(WhatIf((AddStands("A1", 2),)).applied(season_of(document.scenario)))
    settle(qtbot, dialog)
    page = dialog.request_page
    for key, text in {"airline": "XA", "aircraft": "A333", "arrival": "08:00", "departure": "09:00"}.items():
        page.fields[key].widget.setText(text)
    page.start()
    answers.table.selectRow(0)
    settle(qtbot, dialog)
    assert "Main" in page.where.text() and page.admission is None


def test_a_request_moves_pinned_turns_only_when_they_are_set_free(qtbot):
    document = Document()
    case = airport([turn("a", "08:00", "09:00", aircraft="A320")], [Gate("B1", size="C"), Gate("A1", size="E")])
    document.open(Project((Scenario(case, Plan.of([1], [True])),)))
    dialog = CapacityDialog(ProjectScenarios(document), request=True)
    qtbot.addWidget(dialog)
    page = dialog.request_page
    for key, text in {"airline": "XA", "aircraft": "A333", "arrival": "08:00", "departure": "09:00"}.items():
        page.fields[key].widget.setText(text)
    page.start()
    settle(qtbot, dialog)
    assert not page.admission.fits
    dialog.answers_page.keep_pins.setChecked(False)
    settle(qtbot, dialog)
    assert page.admission is None
    page.start()
    settle(qtbot, dialog)
    assert page.admission.fits
    dialog.reject()


def test_without_any_stand_there_is_none_to_copy(qtbot):
    document = Document()
    document.open(Project((Scenario(airport(TURNS, []), Plan.empty(2)),)))
    dialog = CapacityDialog(ProjectScenarios(document), request=True)
    qtbot.addWidget(dialog)
    assert not dialog.answers_page.add_button.isEnabled()
