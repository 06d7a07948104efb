"""What keeps a busy day readable: labels, colours, the clock, grouped problems, and the aim of Optimise."""

from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QNativeGestureEvent, QPointingDevice
from PySide6.QtWidgets import QApplication

from gateplanner import load, save_project
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.scoring.figures import CONFLICT, TRANSIT
from gateplanner.model.scoring.score import analyse
from gateplanner.samples import SAMPLES
from gateplanner.ui import theme
from gateplanner.ui.gantt import backdrop
from gateplanner.ui.gantt.palette import contrast, distinct_fills, lab, rgb_of
from gateplanner.ui.gantt.sprites import BarStyle, SpriteCache
from gateplanner.ui.window import MainWindow
from tests.airports import airport, turn
from tests.files.test_printing import pdf_text
from tests.ui.driver import PLAIN, choose_file, fill, press, small_day


def project_of(case, gates):
    return Project((Scenario(case, Plan.of(gates)),))


def small_font():
    font = QFont(QApplication.font())
    font.setPixelSize(11)
    return font


def bar_picture(flight, width, *, broken=False, pinned=False):
    case = airport([turn("a", "08:00", "08:40", arrival_flight=flight)], ["A1"])
    sprites = SpriteCache()
    sprites.begin(analyse(case, Plan.of([0])), small_font(), 1)
    return sprites.get(BarStyle(0, width, 17, 0, 0, theme.LIGHT.bar, broken, False, False, pinned)).toImage()


@pytest.mark.parametrize("broken", [False, True])
@pytest.mark.parametrize("width", [14, 22, 30, 44])
def test_short_and_hatched_bars_show_the_whole_number(qapp, width, broken):
    def picture(flight):
        return bar_picture(flight, width, broken=broken, pinned=True)

    assert picture("XA1234") != picture("XA1237")
    assert picture("XA1234") != picture("XA7234")


@pytest.mark.parametrize("width", [11, 14, 17, 22])
def test_a_flight_number_is_never_broken_over_two_lines(qapp, width):
    picture = bar_picture("XA8888", width)
    pixels = {(x, y): picture.pixelColor(x, y) for x in range(picture.width()) for y in range(picture.height())}
    ink = np.array([place for place, colour in pixels.items() if colour.alpha() == 255 and colour.lightness() < 170])
    assert np.ptp(ink, axis=0).min() <= QFontMetrics(small_font()).capHeight() + 1


def test_a_message_leaves_the_ungated_turns_in_sight(driver):
    turns = [turn(f"t{number}", "08:00", "09:00") for number in range(6)]
    driver.open(project_of(airport(turns, ["A1"]), [0] + [-1] * 5))
    driver.document.notified.emit("Opened at XXX. " * 20)
    toast = driver.window.toast
    assert toast.isVisible() and toast.geometry().bottom() < driver.gantt.frame.lane_top
    driver.window.resize(1200, 600)
    QApplication.processEvents()
    assert 0 < toast.geometry().top() < toast.geometry().bottom() < driver.gantt.frame.lane_top


@pytest.mark.parametrize("colours", [theme.LIGHT, theme.DARK])
def test_fifty_airlines_get_legible_colours_that_differ(colours):
    rgb = rgb_of(*distinct_fills(colours, 50))
    distances = np.linalg.norm(lab(rgb)[:, None] - lab(rgb), axis=2)
    assert distances[np.triu_indices(50, 1)].min() > 10
    assert contrast(rgb, rgb_of(colours.bar_text)).min() >= 4.5


def test_each_airline_has_its_own_fill_and_a_place_in_the_key(driver):
    turns = [turn(code, "08:00", "09:00", airline=f"X{code}") for code in "ABCDEFGHIJKL"]
    driver.open(project_of(airport(turns, [f"A{number}" for number in range(12)]), range(12)))
    colouring = driver.gantt.colouring
    assert len({colouring.key[entry][1] for entry in colouring.entry}) == 12
    assert "XL" in driver.window.legend.toolTip()


def test_the_hour_that_comes_twice_is_marked(driver):
    clock = Clock("America/Los_Angeles")
    change = clock.minutes(datetime(2025, 11, 2, 9, tzinfo=UTC))
    case = airport([Turn("a", change - 180, change + 180)], ["A1", "A2"]).with_airport(clock=clock)
    frame = driver.open(project_of(case, [0])).gantt.frame
    assert backdrop.repeated_hours(frame) == [(change, change + 60)]
    picture = driver.gantt.viewport().grab().toImage()
    first, second = (picture.pixelColor(driver.over("A2", frame.x(change + minutes))) for minutes in (-23, 37))
    assert first != second


def test_a_pinch_zooms_at_the_fingers(driver):
    before = driver.open().gantt.frame
    point = QPointF(500, 100)
    device = QPointingDevice.primaryPointingDevice()
    pinch = QNativeGestureEvent(Qt.NativeGestureType.ZoomNativeGesture, device, 2, point, point, point, 0.25, QPointF())
    QApplication.sendEvent(driver.gantt.viewport(), pinch)
    after = driver.gantt.frame
    assert (after.scale, after.time_at(500)) == pytest.approx((1.25 * before.scale, before.time_at(500)), abs=0.01)


def test_backspace_deletes_on_the_gantt_but_not_while_typing(driver):
    driver.open().click(driver.bar("one"))
    driver.command("find")
    driver.key(Qt.Key.Key_Backspace)
    assert driver.steps == []
    driver.gantt.setFocus()
    driver.key(Qt.Key.Key_Backspace)
    assert driver.steps == ["Delete XA11 / XA12"]


def test_the_first_window_leaves_room_for_its_frame(driver):
    window = MainWindow()
    assert window.screen().availableGeometry().adjusted(4, 30, -4, -4).contains(window.geometry())
    window.close()
    window.deleteLater()


def test_problems_are_grouped_with_the_gravest_first_and_long_groups_folded(driver):
    tight = [turn(f"t{hour}", f"{hour:02}:00", f"{hour:02}:{40 + hour}") for hour in range(6, 14)]
    others = [turn("x", "15:00", "16:00"), turn("y", "15:30", "16:30"), turn("z", "06:00", "07:00")]
    case = airport([*tight, *others, turn("big", "06:00", "07:00", aircraft="B789")], ["A1", Gate("A2", size="C")])
    page = driver.open(project_of(case, [0] * 10 + [-1, 1])).page("Problems")
    assert [(group.title, len(group.problems)) for group in page.groups][:4] == [
        ("Two aircraft on one stand", 1),
        ("Ungated", 1),
        ("Too large for the stand", 1),
        ("Gap shorter than the buffer", 7),
    ]
    folded = page.list.count()
    assert page.list.item(6).text() == "Gap shorter than the buffer (7)"
    driver.click_row(page.list, 6)
    assert page.list.count() == folded + 7
    assert "Only 8 min after" in page.list.item(7).text()
    page.list.setFocus()
    driver.key(Qt.Key.Key_Down)
    assert driver.document.selection == (7,)
    driver.key(Qt.Key.Key_Up)
    driver.key(Qt.Key.Key_Return, PLAIN)
    assert page.list.count() == folded


def test_the_first_optimise_shortens_walks_without_more_waiting_and_says_so(driver):
    driver.window.file_commands.open_sample(SAMPLES[0])
    driver.command("optimise")
    panel = driver.page("Optimise")
    driver.wait(panel.outcome.trade.isVisible)
    before = driver.document.opened_score
    after = driver.document.analysis.score
    assert CONFLICT.change(before, after) <= 0
    assert after.shown_transit_min < 0.96 * before.shown_transit_min
    saved = -TRANSIT.change(before, after)
    trade = panel.outcome.trade.text()
    assert trade == f"The average passenger walks {saved:.2f} min less, with no more waiting for gates."
    assert (driver.steps, driver.document.case.settings.alpha) == (["Optimise"], 0.5)


def test_a_project_of_the_release_keeps_its_balance_and_the_choice_is_saved(driver, tmp_path):
    old = load(Path(__file__).parents[1] / "fixtures" / "version-1.gateplan")
    assert old.scenarios[0].case.settings.alpha == 0.5
    day = small_day().scenario
    panel = driver.open(Project((replace(old.scenarios[0], case=day.case, plan=day.plan),))).page("Optimise")
    assert panel.balance.slider.isVisible()
    for expected in (True, False):
        save_project(driver.document.project, tmp_path / "day.gateplan")
        assert load(tmp_path / "day.gateplan").scenario.has_own_balance is expected
        panel.balance.no_worse.click()


def test_the_trade_off_warns_of_missing_rules_first(driver):
    turns = [turn(code, "08:00", "09:00", airline=f"X{code}") for code in "ABCD"]
    gates = [Gate(name, security_m=50.0 * row) for row, name in enumerate(("A1", "A2", "B1", "B2"))]
    driver.open(Project((Scenario(airport(turns, gates), Plan.of(range(4)).publish()),))).command("tradeoff")
    page = driver.page("Trade-off")
    assert (page.no_rules.isVisible(), page.worker.running) == (True, False)
    press(page, "Go on without rules")
    assert page.worker.running


def test_a_bar_too_narrow_for_its_number_has_it_alongside(driver):
    def beside(flight):
        turns = [turn("a", "08:00", "08:05", arrival_flight=flight), turn("b", "22:00", "23:00")]
        frame = driver.open(project_of(airport(turns, ["A1"]), [0, 0])).gantt.frame
        return driver.gantt.viewport().grab(frame.bar(0).translated(20, 0).adjusted(0, 0, 20, 0).toRect()).toImage()

    assert beside("XA1234") != beside("XA1237")


def test_the_pdf_asks_for_piers_and_hours(driver, tmp_path):
    def wrong_pier(form):
        fill(form, places="Q")
        assert form.error.text() == "There is no pier or gate 'Q'. The piers are A, B and Remote."
        fill(form, places="a", start="09:10", end="02:00")

    with driver.open().answering(wrong_pier, choose_file(tmp_path / "ramp.pdf")):
        driver.command("export_pdf")
    text = pdf_text(tmp_path / "ramp.pdf")
    assert [flight in text for flight in ("XA11", "XA21", "XA31", "XA41")] == [False, True, True, False]


def test_the_pdf_starts_from_the_piers_that_are_shown(driver, tmp_path):
    driver.open().window.state.set(hidden_piers=frozenset({"A", "Remote"}))
    with driver.answering("OK", choose_file(tmp_path / "ramp.pdf")):
        driver.command("export_pdf")
    text = pdf_text(tmp_path / "ramp.pdf")
    assert [flight in text for flight in ("XA11", "XA41")] == [False, True]


def test_a_picked_up_bar_looks_as_if_all_were_painted_afresh(driver):
    start = driver.open().bar("one")
    driver.hold(start, driver.over("B1", start.x()))
    picked_up = driver.gantt.viewport().grab().toImage()
    driver.gantt.repaint_all()
    assert picked_up == driver.gantt.viewport().grab().toImage()


def test_the_riskiest_turns_are_numbered_until_the_next_edit(driver):
    def picture():
        return driver.gantt.viewport().grab().toImage()

    driver.open()
    plain = picture()
    driver.document.set_risk(np.array([0, 0, 5, 0]))
    assert picture() != plain
    driver.document.edit("Move", plan=Plan.of([0, 1, 2, 2]))
    driver.command("undo")
    assert picture() == plain
