from datetime import timedelta

from PySide6.QtWidgets import QLineEdit

from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import Turn
from tests.airports import airport, at
from tests.files.samples import put
from tests.ui.driver import choose_file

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
