import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.turn import Connection
from gateplanner.samples import SAMPLES
from gateplanner.ui import theme
from tests.airports import at, turn
from tests.maps.field import as_geojson, known, mapped, on_map, stand
from tests.ui.driver import LEFT, PLAIN, choose_file, fill, press


def open_field(driver, airport=None):
    """At 08:30, `one` is at the first gate and `two` at the second."""
    turns = (turn("one", "08:00", "09:00", aircraft="A320"), turn("two", "08:30", "10:00", aircraft="A320"))
    airport = airport or mapped(known("A1", "B1", "A2", "A7"))
    case = Case(turns, connections=(Connection("one", "two", 9),), airport=airport)
    page = driver.open(Project((Scenario(case, Plan.of([0, 1])),))).page("Map")
    driver.window.bottom.toggle_tall()
    QTest.qWait(1)
    return page


def over(page, gate):
    view = page.view
    return view.camera.point(view.apron.middle[view.apron.terminal.index[gate]]).toPoint()


def click_field(driver, page, east, north):
    QTest.mouseClick(
        page.view, LEFT, PLAIN, page.view.camera.point(on_map(driver.document.case.airport, east, north)).toPoint()
    )
    QTest.qWait(1)


def hold(page, start, end):
    QTest.mousePress(page.view, LEFT, PLAIN, over(page, start))
    QTest.mouseMove(page.view, over(page, end))
    page.view.repaint()


def drop(driver, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    driver.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))


def test_without_a_map_it_shows_a_diagram_with_occupancy_and_transfers(driver):
    page = driver.open().page("Map")
    driver.click(driver.bar("one"))
    driver.wait(lambda: page.table.rows)
    assert (page.table.rows, len(page.view.routes)) == ([("to XA32", "A1", "9", "0.0")], 1)
    page.time_bar.slider.setValue(at("08:45"))
    assert page.time.text() == "Fri 08:45 · 2 of 5 occupied"
    QTest.mouseClick(page.view, LEFT, PLAIN, over(page, "A2"))
    assert driver.document.selection == (1,)


@pytest.mark.parametrize("mode", ["light", "dark"])
def test_an_aircraft_has_the_colour_of_its_bar(driver, mode):
    theme.apply(mode)
    page = open_field(driver)
    driver.window.state.set(colouring="size")
    page.view.zoom(8, QPointF(over(page, "A1")))
    driver.wait(lambda: page.view.grab() and page.view.is_sharp and not page._stale)
    assert page.view.grab().toImage().pixelColor(over(page, "A1")).name() == theme.colours().fills[0]


def test_dragging_an_aircraft_previews_the_score_and_is_one_undo_step(driver):
    page = open_field(driver)
    hold(page, "A1", "A2")
    assert driver.window.score_strip.status.text() == "If dropped here"
    assert "taxi +0.3 min" in page.view.drag.verdict(2).change
    QTest.mouseRelease(page.view, LEFT, PLAIN, over(page, "A2"))
    assert (driver.gates, driver.steps) == (["A2", "B1"], ["Move one to A2"])


def test_a_drop_on_a_taken_stand_offers_a_swap_and_escape_cancels(driver):
    page = open_field(driver)
    hold(page, "A1", "A2")
    QTest.keyClick(page.view, Qt.Key.Key_Escape)
    QTest.mouseRelease(page.view, LEFT, PLAIN, over(page, "A2"))
    assert driver.steps == []
    hold(page, "A1", "B1")
    QTest.mouseRelease(page.view, LEFT, PLAIN, over(page, "B1"))
    next(action for action in page.view.findChild(QMenu).actions() if action.text().startswith("Swap")).trigger()
    assert driver.gates == ["B1", "A1"]


def test_a_transfer_is_drawn_round_the_corner(driver):
    page = open_field(driver)
    QTest.mouseClick(page.view, LEFT, PLAIN, over(page, "A1"))
    driver.wait(lambda: page.view.routes)
    corner = on_map(driver.document.case.airport, 392, 8)
    assert np.linalg.norm(page.view.routes[0].walk - corner, axis=1).min() < 10


def test_play_moves_the_gantts_cursor_and_stops_at_the_end(driver):
    page = open_field(driver)
    page.time_bar.speed.setCurrentIndex(3)
    QTest.mouseClick(page.time_bar.play, LEFT)
    driver.wait(lambda: not page.time_bar.play.isChecked())
    assert (driver.window.state.cursor, page.time.text()) == (at("10:00"), "Fri 10:00 · 0 of 4 occupied")


def test_a_name_is_settled_by_clicking_it_and_then_its_stand(driver):
    page = open_field(driver)
    press(page, "Set up ⚠")
    QTest.qWait(1)
    assert page.setup.names.table.rows[0][:2] == ("A7", "⚠ not found")
    driver.click_row(page.setup.names.table, 0)
    click_field(driver, page, 175, -45)
    airport = driver.document.case.airport
    assert (stand(airport, "A7").name, "A2R" in airport.terminal.index) == ("A2R", False)
    assert (driver.steps, driver.gates) == (["Place A7 on the map"], ["A1", "B1"])


def test_marks_links_checks_and_runways_are_set_by_clicking(driver):
    page = open_field(driver, mapped())
    driver.command("set_up_map")
    walks = page.setup.walks
    page.setup.setCurrentWidget(walks)
    QTest.qWait(1)
    add = {action.text(): action.trigger for action in walks.add_menu.actions()}
    assert "No building joins" in walks.notice.text()
    add["People mover"]()
    click_field(driver, page, 20, 0)
    click_field(driver, page, 20, 300)
    add["Baggage claim"]()
    click_field(driver, page, 200, 150)
    assert "must be in a terminal building" in driver.message
    add["Baggage claim"]()
    click_field(driver, page, 200, 0)
    with driver.answering(lambda form: fill(form, minutes="12")):
        add["Minutes for a border or security check…"]()
    QTest.qWait(1)
    assert [cells[0] for cells in walks.table.rows] == ["Checkpoint", "Baggage claim", "People mover", "Check D ↔ I"]
    assert not walks.notice.isVisible()
    driver.click_row(walks.table, 2)
    with driver.answering(lambda form: fill(form, wait="5")):
        press(walks, "Edit")
    page.setup.setCurrentWidget(page.setup.taxi)
    QTest.qWait(1)
    page.setup.taxi.landing["27"].click()
    airport = driver.document.case.airport
    assert (airport.map.links[0].wait_min, airport.map.landing, airport.checks[0].minutes) == (5, ("27",), 12)
    assert len(driver.steps) == 5


def test_estimates_are_accepted_in_the_set_up(driver):
    page = open_field(driver, mapped(known("A1", "B1", "R1")))
    driver.command("set_up_map")
    page.setup.setCurrentWidget(page.setup.estimates)
    QTest.qWait(1)
    press(page.setup.estimates, "Accept all")
    assert driver.document.case.terminal.remote.tolist()[:3] == [False, False, True]


def test_a_dropped_map_joins_the_open_plan_and_a_broken_one_changes_nothing(driver, tmp_path):
    (tmp_path / "field.json").write_bytes(as_geojson())
    (tmp_path / "cut.json").write_bytes(as_geojson()[:300])
    driver.open()
    with driver.answering("OK"):
        driver.window.file_commands.open_dropped([tmp_path / "cut.json"])
    assert driver.steps == []
    drop(driver, tmp_path / "field.json")
    driver.wait(lambda: driver.steps)
    QApplication.processEvents()
    assert (driver.steps, driver.gates) == (["Add a map"], ["A1", "A2", "A1", "B1"])
    assert driver.window.bottom.built("Map").setup.isVisible()


def test_adding_a_map_shows_the_link_and_opens_the_chosen_file_on_the_apron(driver, tmp_path):
    (tmp_path / "field.geojson").write_bytes(as_geojson())

    def read_link(dialog):
        assert not dialog.browse.isEnabled()
        QTest.keyClicks(dialog.code, "zrh")
        assert "LSZH" in dialog.link.text()
        press(dialog, "Choose the file")

    with driver.answering(read_link, choose_file(tmp_path / "field.geojson")):
        driver.command("add_map")
    driver.wait(lambda: driver.window.bottom.built("Map"))
    assert driver.window.bottom.built("Map").time.text() == "6 stands, no schedule yet"


def test_the_map_of_another_airport_opens_on_its_own(driver, tmp_path):
    (tmp_path / "field.geojson").write_bytes(as_geojson())
    driver.window.file_commands.show_airport(known("A1", code="AMS"))
    with driver.answering("Open it on its own"):
        driver.window.file_commands.open_dropped([tmp_path / "field.geojson"])
    assert driver.document.case.airport == mapped()


def test_the_sample_with_a_map_opens_on_its_apron(driver):
    driver.window.file_commands.open_sample(next(sample for sample in SAMPLES if sample.name == "three-piers"))
    driver.wait(lambda: driver.window.bottom.built("Map").time.text())
    assert driver.window.bottom.built("Map").time.text().endswith("of 44 occupied")
