from PySide6.QtTest import QTest

from tests.ui.driver import fill, press


def test_a_range_of_stands_is_added_in_one_step(driver):
    def answer(form):
        form.fields["size"].widget.setCurrentText("Up to E")
        form.fields["remote"].widget.setChecked(True)
        fill(form, names="S1-S30, S35")

    page = driver.open().page("Gates")
    with driver.answering(answer):
        press(page, "Add several")
    added = driver.document.case.terminal.gates[5:]
    assert [gate.name for gate in added] == [f"S{number}" for number in (*range(1, 31), 35)]
    assert {(gate.size, gate.remote) for gate in added} == {("E", True)}
    assert (driver.steps, page.chosen) == (["Add 31 stands: S1–S30 and S35"], [35])


def test_names_that_cannot_be_added_are_refused_in_the_dialog(driver):
    def answer(form):
        for names, error in (("", "No stand is named"), ("r01-r03", "already has R1."), ("S9-S1", "counts down")):
            fill(form, names=names)
            assert error in form.error.text()
        press(form, "Cancel")

    page = driver.open().page("Gates")
    with driver.answering(answer):
        press(page, "Add several")
    assert driver.steps == []


def test_a_range_typed_as_one_name_points_to_the_dialog(driver):
    page = driver.open().page("Gates")
    driver.type_in(page, 4, "Gate", "R1-2")
    QTest.qWait(1)
    assert driver.message == ""
    driver.type_in(page, 4, "Gate", "R1-R30")
    QTest.qWait(1)
    assert driver.message == "“R1-R30” is the name of one stand. For 30 stands, delete it and use Add several."
