from dataclasses import replace
from datetime import timedelta

import numpy as np
from PySide6.QtWidgets import QLineEdit

from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.scoring.moves import moves_between
from gateplanner.ui.dialogs.moves import MovesTable
from tests.airports import airport, at, turn
from tests.files.samples import put
from tests.ui.driver import CTRL, choose_file

DAY = "flight,arrival,departure,gate\nXA1,2026-05-15 08:00,2026-05-15 09:00,A1\n"


def test_the_next_day_is_looked_for_in_the_file_of_the_last_update(driver, tmp_path):
    driver.window.file_commands.open_paths([put(tmp_path, "first.csv", DAY)])
    with driver.answering(choose_file(put(tmp_path, "newer.csv", DAY.replace("09:00", "09:10"))), "Update"):
        driver.command("update")

    def check(dialog):
        assert dialog.findChild(QLineEdit, "fileNameEdit").text() == "newer.csv"
        dialog.reject()

    with driver.answering(check):
        driver.command("open_day")


def test_a_day_opens_on_itself_and_not_on_the_arrival_of_its_night_stops(driver):
    morning = at("06:00") + DAY_MIN
    turns = [Turn(f"t{hour}", morning + 60 * hour, morning + 60 * hour + 40) for hour in range(1, 17)]
    case = airport([Turn("carried", morning - DAY_MIN, morning), *turns], ["A1"])
    driver.open(Project((Scenario(case, Plan.of([0] * 17)),)))
    assert driver.gantt.day_in_view == driver.gantt.days[0] + timedelta(1)


def with_a_parked_night_stop(driver):
    turns = [turn("night", "20:00", "33:00", carried_over=True), turn("other", "35:00", "36:00")]
    plan = replace(Plan.of([0, 0], [True, False]), gates=[[0, 2, 0], [0] * 3], split=[True, False], pinned_parts=[2, 3])
    driver.open(Project((Scenario(airport(turns, ["A1", "A2", "R1"]), plan),)))
    driver.gantt.show_times(at("19:00"), at("37:00"))


def test_a_carried_aircraft_is_dragged_to_another_departure_gate_but_not_off_its_stand(driver):
    with_a_parked_night_stop(driver)
    driver.drag("night", "A2", column=1)
    assert "was there the day before" in driver.message
    driver.drag("night", "A2", column=2)
    assert driver.document.plan.gates[0].tolist() == [0, 2, 1]
    assert driver.page("Turn").place.text().endswith("pinned until towed")


def test_a_proposed_move_shows_the_part_that_moves(driver, qtbot):
    with_a_parked_night_stop(driver)
    document = driver.document
    moved = document.plan.with_gates(np.array([[0, 2, 1], [0] * 3]))
    table = MovesTable(document)
    qtbot.addWidget(table)
    table.set_moves(moves_between(document.scenario, replace(document.scenario, plan=moved)))
    document.set_preview(moved)
    table.reveal(0)
    assert (document.selection, document.column) == ((0,), 2)


def test_linking_two_registrations_says_which_one_goes(driver):
    inbound = turn("in", "09:00", None, stay_min=45, registration="QA")
    outbound = turn("out", None, "12:00", stay_min=60, registration="QB")
    driver.open(Project((Scenario(airport([inbound, outbound], ["A1"]), Plan.of([0, 0])),)))
    driver.click(driver.bar("out"))
    driver.click(driver.bar("in"), CTRL)
    driver.key("L")
    assert driver.message.startswith("out now leaves with QA instead of QB.")
