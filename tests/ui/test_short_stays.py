"""A planner finds a stay that is too short, and mends it."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QStyle

from gateplanner import Gate, Plan, Project, Scenario
from gateplanner.model.editing.edits import with_gates
from gateplanner.ui.panels.notes import Notes
from tests.airports import airport, turn
from tests.ui.driver import fill, press
from tests.ui.test_panels import proposal


def day_with_short_stays():
    turns = [
        turn("in", "08:00", None, arrival_flight="XA1", aircraft="B789", stay_min=15),
        turn("next", "08:40", "09:40", aircraft="A320"),
        turn("out", None, "12:00", departure_flight="XA2", aircraft="A320", stay_min=15),
        turn("instant", "14:00", "14:04", aircraft="A320"),
    ]
    return Project((Scenario(airport(turns, ["A1", "A2"]), Plan.of([0, 0, 0, 0])),))


def test_problems_names_short_stays_and_lengthens_them_in_one_step(driver):
    page = driver.open(day_with_short_stays()).page("Problems")
    assert page.list.item(0).text() == "Check: Stay too short (3)"
    assert page.list.item(2).text().startswith("A1 08:00 · XA1\nOnly 15 min")

    def resolve(dialog):
        assert "2 stays lengthened" in dialog.outcome.text()
        assert "It breaks 1 more rule, so Repair then proposes moves" in dialog.outcome.text()
        press(dialog, "Resolve")

    with driver.answering(resolve):
        press(page, "Resolve 2 assumed tows…")
    press(proposal(driver), "Accept")
    assert [one.stay_min for one in driver.document.case.turns] == [60, None, 60, None]
    assert driver.steps == ["Resolve assumed tows", "Repair"]


def test_resolving_names_the_tows_that_it_can_do_nothing_for(driver):
    lone = turn("in", "08:00", None, arrival_flight="XA1", stay_min=45)
    driver.open(Project((Scenario(airport([lone], ["A1"]), Plan.of([0])),)))

    def look(dialog):
        assert dialog.outcome.text().endswith("or have no free stand: XA1.")
        assert not dialog.proceed.isEnabled()
        dialog.reject()

    with driver.answering(look):
        driver.command("resolve")


def test_the_turn_panel_gives_the_remedy(driver):
    driver.open(day_with_short_stays()).document.select([2])
    page = driver.page("Turn")
    assert "Only 15 min at the gate before its departure" in page.check.text()
    press(page, "Lengthen the short stay to 60 min")
    assert [one.stay_min for one in driver.document.case.turns] == [15, None, 60, None]
    driver.wait(page.check.isHidden)

    driver.document.select([3])
    driver.wait(page.check.isVisible)
    assert page.lengthen.isHidden()
    with driver.answering(lambda form: fill(form, departure="14:50")):
        press(page, "Edit")
    driver.wait(page.check.isHidden)


def test_a_long_check_has_room_for_its_last_line_at_any_width(qtbot):
    notes = Notes("Problems")
    qtbot.addWidget(notes)
    notes.setSpacing(3)
    text = (
        "The aircraft type is missing for 265 turns; the usual size of each flight is assumed, which may not be true."
    )
    notes.addItem(text)
    notes.show()
    margins = 2 * (notes.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin) + 1)
    for width in range(160, 400, 2):
        notes.resize(width, 400)
        notes.doItemsLayout()
        room = QRect(0, 0, notes.viewport().width() - 2 * notes.spacing() - margins, 400)
        needed = notes.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, text)
        assert notes.visualItemRect(notes.item(0)).height() >= needed.height()


def test_the_dialog_says_what_is_missing_and_parks_once_there_are_remote_stands(driver):
    def look_and_cancel(dialog):
        assert "add 2 remote stands" in dialog.shortage.text()
        dialog.ticks["lengthen"].click()
        assert not dialog.proceed.isEnabled()
        dialog.reject()

    driver.open(day_with_short_stays())
    with driver.answering(look_and_cancel):
        driver.command("resolve")
    assert driver.steps == []

    gates = [*driver.document.case.terminal.gates, Gate("R1", remote=True), Gate("R2", remote=True)]
    driver.document.attempt("Add stands", lambda scenario: with_gates(scenario, gates))
    with driver.answering("Resolve"):
        driver.command("resolve")
    press(proposal(driver), "Accept")
    score = driver.document.analysis.score
    assert (score.tows, score.violations, score.ungated) == (2, 0, 0)
    assert driver.page("Problems").resolve.isHidden()
