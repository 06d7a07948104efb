"""A season in the window: from a dropped file to the calendar, a day's edits, and what is kept."""

import shutil
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gateplanner.files import save_airport
from gateplanner.files.exporting.season import SEASON_EXPORTS
from gateplanner.files.importing.loading import import_season
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.season.planning import SeasonEffort
from gateplanner.season.season import Season
from gateplanner.ui.state.autosave import recoverable
from tests.airports import airport, turn
from tests.files.test_networks import leg, ssim
from tests.season.generated import generated_airport, generated_season, generated_turns, write_movement_list
from tests.ui.driver import CTRL, LEFT, PLAIN, choose_file, fill, press

QUICK = SeasonEffort(iterations=50, processes=1)
SATURDAY = date(2026, 5, 16)


def three_days():
    """From Friday. `night` holds A1 from Friday evening until Saturday 09:00."""
    turns = [turn("night", "20:00", "33:00"), turn("early", "32:00", "33:30"), turn("last", "56:00", "57:00")]
    return Project((Scenario(airport(turns, ["A1", "A2"]), Plan.of([0, 1, 0])),), name="Three days")


def show(driver, season=None):
    short = Season.of(three_days().scenario)
    driver.window.file_commands.show_season(season or replace(short, planned=frozenset(short.days)))
    driver.window.season_commands.planner.effort = QUICK
    return driver.window.season_page


def review(driver):
    reviewer = driver.window.season_commands.reviewer
    driver.wait(lambda: reviewer.review and reviewer.review.season is driver.document.season)
    return reviewer.review


def click_day(driver, day):
    calendar = driver.window.season_page.overview.calendar
    QTest.mouseClick(calendar, LEFT, PLAIN, calendar.cells()[day].center().toPoint())
    QTest.qWait(1)


def test_from_a_file_of_many_days_to_a_saved_and_exported_season(driver, tmp_path):
    write_movement_list(generated_turns(8, 20, seed=3), tmp_path / "flights.csv")
    save_airport(generated_airport(20), tmp_path / "ory.airport")
    with driver.answering("Open all as a season", "Open"):
        driver.drop(tmp_path / "flights.csv", tmp_path / "ory.airport")
    page = driver.window.season_page
    assert page.isVisible() and not driver.window.toolbar.isVisible() and "8 days" in page.period.text()
    assert review(driver).days_with_plan == [] and page.overview.measure.name == "Turns"

    driver.window.season_commands.planner.effort = QUICK
    press(page, "Plan the season")
    driver.wait(lambda: page.status.text() == "Planned 8 days.")
    assert review(driver).total("violations") == 0 and page.overview.measure.name == "Ungated turns"
    assert page.isVisible() and page.plan_button.text() == "Plan again" and driver.document.modified
    for tab, view in enumerate((page.overview.days_view, page.overview.demand_view, page.overview.stands_view), 1):
        page.overview.tabs.setCurrentIndex(tab)
        assert view.rows and not page.grab().isNull()
    days_view = page.overview.days_view
    days_view.horizontalHeader().setSortIndicator(0, Qt.SortOrder.DescendingOrder)
    assert [row["date"] for row in days_view.values] == sorted(driver.document.season.days, reverse=True)

    planned = driver.document.season
    with driver.answering(choose_file(tmp_path / "summer.season")):
        press(page, "Save")
    assert not driver.document.modified and driver.window.windowTitle().startswith("summer.season")
    with driver.answering(choose_file(tmp_path)):
        driver.command("season_export_all")
    assert all((tmp_path / export.file_name).stat().st_size for export in SEASON_EXPORTS)
    driver.open()
    assert driver.gantt.isVisible() and not driver.window.day_bar.isVisible()
    driver.drop(tmp_path / "summer.season")
    assert page.isVisible() and driver.document.season == planned


def test_a_day_is_edited_with_undo_and_the_calendar_follows(driver):
    page = show(driver)
    click_day(driver, SATURDAY)
    assert driver.gantt.isVisible() and driver.window.side.isVisible() and driver.gantt.day_in_view == SATURDAY
    assert driver.document.plan.pinned.tolist() == [True, False]
    driver.drag("early", "")
    driver.key(Qt.Key.Key_K, CTRL)
    assert [day.ungated for day in review(driver).days] == [0, 1, 0]
    assert "1 ungated" in page.overview.calendar.description(SATURDAY)

    driver.key(Qt.Key.Key_Z, CTRL)
    assert driver.gantt.isVisible() and not driver.document.modified
    driver.command("redo")
    press(driver.window.day_bar, "›")
    assert driver.window.day_bar.title.text() == "Sun 17 May 2026" and driver.document.modified
    assert driver.document.season.plan == Plan.of([0, -1, 0])


def test_the_keyboard_alone_opens_a_day(driver):
    show(driver)
    driver.key(Qt.Key.Key_Right)
    driver.key(Qt.Key.Key_Return)
    assert driver.gantt.hasFocus() and driver.document.season_day.day == SATURDAY


def test_stop_keeps_the_finished_days_and_planning_can_be_undone(driver):
    season = generated_season(30, 20)
    page = show(driver, season)
    planner = driver.window.season_commands.planner
    planner.effort = replace(QUICK, iterations=None, seconds=0.3)
    press(page, "Plan the season")
    driver.wait(lambda: planner.done >= 2)
    press(page, "Stop")
    driver.wait(lambda: not planner.worker.running)
    assert 2 <= len(driver.document.season.planned) == planner.done < 30
    assert page.plan_button.text() == f"Plan the other {30 - planner.done} days"
    press(page, "Undo planning")
    assert driver.document.season is season


def test_unsaved_days_survive_a_crash_and_closing_asks(driver, tmp_path):
    show(driver)
    click_day(driver, SATURDAY)
    driver.drag("early", "")
    autosave = driver.window.file_commands.autosave
    assert autosave.flush()
    stored = autosave.path.stat().st_mtime_ns
    press(driver.window.day_bar, "›")
    QTest.qWait(50)
    assert autosave.path.stat().st_mtime_ns >= stored  # going to another day must not remove it
    edited = driver.document.season
    shutil.copy(autosave.path, autosave.path.with_stem("left-by-a-crash"))

    driver.document.undo_stack.setClean()
    driver.open()
    with driver.answering("Recover"):
        driver.window.file_commands.offer_recovery()
    assert driver.document.season == edited and driver.window.season_page.isVisible() and recoverable() == []
    with driver.answering("Save", choose_file(tmp_path / "kept.season")):
        driver.window.close()
    assert import_season(tmp_path / "kept.season").season == edited


def test_an_open_schedule_of_several_days_becomes_a_season_without_scenarios(driver):
    driver.open()
    assert not driver.window.commands["make_season"].isEnabled()
    driver.open(three_days())
    driver.command("make_season")
    assert len(driver.document.season.days) == 3 and driver.document.season.name == "Three days"
    assert not any(driver.window.commands[name].isEnabled() for name in ("duplicate_scenario", "update"))


@pytest.mark.parametrize("command", ["open", "open_season"])
def test_an_ssim_file_opens_as_a_season(driver, tmp_path, command):
    legs = (leg(1, "CDG", "0600+0200", "NCE", "0730+0200"), leg(2, "NCE", "0830+0200", "CDG", "1000+0200"))
    (tmp_path / "s.ssim").write_text(ssim(*legs))
    with driver.answering(choose_file(tmp_path / "s.ssim"), "Open all as a season", "Open"):
        driver.window.commands[command].trigger()
    assert len(driver.document.season.days) == 28


def test_a_turn_is_edited_although_planning_brings_a_neighbour_into_its_day_meanwhile(driver):
    planned = Season.of(three_days().scenario)
    show(driver, replace(planned, plan=Plan.of([-1, 1, 0])))
    click_day(driver, SATURDAY)
    driver.document.select([0])

    def edit(form):
        driver.document.open_season(planned, SATURDAY, modified=True)
        fill(form, registration="F-GKXA")

    with driver.answering(edit):
        driver.command("edit_turn")
    assert [turn.registration for turn in driver.document.season.turns] == ["", "F-GKXA", ""]


def test_an_edit_that_stops_planning_leaves_no_clash_with_a_planned_day_and_can_be_undone(driver):
    """Each night's turn has been given the gate of the next morning's, whose day is not planned yet."""
    turns = [turn("night", "20:00", "33:00"), turn("early", "32:00", "33:30"), turn("other", "10:00", "11:00")]
    turns += [turn("far night", "116:00", "129:00"), turn("far early", "128:00", "129:30")]
    season = Season.of(Scenario(airport(turns, ["A1", "A2"]), Plan.of([0, 0, 0, 1, 1])))
    show(driver, season)
    document = driver.document
    planner = driver.window.season_commands.planner

    def two_days_and_no_more(job):
        job.deliver(replace(season, planned=frozenset({season.days[0], season.days[4]})))
        job.stop.wait()

    planner.worker.start(two_days_and_no_more)
    driver.wait(lambda: planner.done)
    document.select([document.case.index["other"]])
    driver.command("ungate")
    driver.wait(lambda: not planner.worker.running and document.season.plan.gate[4] == -1)
    assert document.season.plan.gate.tolist() == [0, -1, -1, 1, -1]
    document.undo_stack.setIndex(0)
    assert document.season.plan.gate[[2, 4]].tolist() == [0, -1]
