"""Headings and buttons say what they are about, and a dialog has room for its message."""

from dataclasses import replace

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton

from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.project import Project, Scenario
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.widgets import label
from tests.ui.driver import choose_file, fill, press, small_day


def buttons_of(dialog):
    return {button.text() for button in dialog.findChildren(QAbstractButton) if button.isVisible()}


def test_problems_says_what_each_group_of_notices_is_about(driver):
    day = small_day()
    first, *others = day.case.turns
    turns = (replace(first, aircraft="ZZZ9", arrival_terminal="T9"), *others)
    case = day.case.with_schedule(turns=turns, connections=day.case.connections * 2)
    page = driver.open(Project((Scenario(case, day.plan),))).page("Problems")
    assert {group.title for group in page.groups if group.title.startswith("Check")} == {
        "Check: Unknown aircraft types",
        "Check: Unknown terminals",
        "Check: Repeated connections",
    }


def test_the_dialogs_of_an_update_do_not_speak_of_opening(driver, tmp_path):
    rows = [f"XA11,XA12,2026-05-{day} 08:00,2026-05-{day} 09:40,Z9" for day in (14, 15, 16)]
    rows.append("XA21,XA22,2026-05-15 08:30,soon,A2")
    (tmp_path / "newer.csv").write_text("\n".join(["Arrival flight,Departure flight,STA,STD,Gate", *rows]))
    day = small_day()
    driver.open(
        Project((Scenario(day.case.with_airport(rules=(StandRule("Anywhere", "must", ("A", "B")),)), day.plan),))
    )

    def days(dialog):
        assert buttons_of(dialog) == {"Calendar", "Update from all days", "Cancel", "Update from the day"}
        press(dialog, "Update from the day")

    def report(dialog):
        assert buttons_of(dialog) == {"Choose columns…", "Save report…", "Cancel", "List the differences"}
        press(dialog, "List the differences")

    with driver.answering(choose_file(tmp_path / "newer.csv"), days, report, "Update"):
        driver.command("update")
    assert driver.steps == ["Update from newer.csv"]


def test_the_export_dialog_grows_for_its_error(driver):
    def mistype(form):
        QTest.qWait(1)
        heights = [field.widget.height() for field in form.fields.values()]
        fill(form, places="Nowhere, Elsewhere, Somewhere far away")
        QTest.qWait(1)
        assert form.error.height() >= form.error.heightForWidth(form.error.width())
        assert [field.widget.height() for field in form.fields.values()] == heights
        form.reject()

    with driver.open().answering(mistype):
        driver.command("export_excerpt")


def test_a_step_grows_for_a_message_but_not_beyond_the_screen(qtbot):
    dialog = Step(None, "A question", "Its explanation.")
    qtbot.addWidget(dialog)
    message = label("", "error")
    dialog.lay_out(message)
    dialog.show()
    screen = dialog.screen().availableGeometry()
    dialog.move(0, screen.bottom() - dialog.frameGeometry().height())
    message.setText("Many words. " * 60)
    qtbot.waitUntil(lambda: message.height() >= message.heightForWidth(message.width()))
    assert dialog.frameGeometry().bottom() <= screen.bottom()
    message.setText("Many words. " * 600)
    qtbot.waitUntil(lambda: dialog.frameGeometry().height() == screen.height())
