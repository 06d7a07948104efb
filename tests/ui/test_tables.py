"""A spreadsheet's habits in the tables: filters, selecting, copying and pasting."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from gateplanner.model.airport.terminal import Gate
from gateplanner.model.editing.edits import duplicate_turns, with_gates
from gateplanner.ui.tables.cells import from_clipboard_text, to_clipboard_text
from gateplanner.ui.tables.filtering import rows_with_words
from tests.airports import at
from tests.ui.driver import CTRL, LEFT, PLAIN, fill, press, small_day

KEY = Qt.Key
SHIFT = Qt.KeyboardModifier.ShiftModifier


def number_of(page, title):
    return [column.title for column in page.model.columns].index(title)


def centre(page, row, title):
    index = page.model.index(row, number_of(page, title))
    page.view.scrollTo(index)
    return page.view.visualRect(index).center()


def click(page, row, title, modifier=PLAIN):
    QTest.mouseClick(page.view.viewport(), LEFT, modifier, centre(page, row, title))
    page.view.setFocus()


def paste(driver, page, row, title, text):
    QApplication.clipboard().setText(text)
    click(page, row, title)
    driver.key("V", CTRL)


def choose_at(page, widget, point, text):
    QApplication.sendEvent(widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.mapToGlobal(point)))
    menu = next(menu for menu in page.findChildren(QMenu) if menu.isVisible())
    action = next(action for action in menu.actions() if action.text().startswith(text))
    QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
    QApplication.processEvents()


@pytest.mark.parametrize(
    ("typed", "rows"),
    [("IST", [1]), ("a1", [0]), ("A32", [0]), ("123", [0]), ("23", []), ("ua 09:2", [0]), ("zür", [2]), ("(", [])],
)
def test_the_filter_matches_words_and_not_their_middles(typed, rows):
    texts = ["UA123\nA1\nA320\n09:20\nregistration", "TK80\nA10\nIST", "UA1\nZÜRICH"]
    assert rows_with_words(texts, typed) == rows


def test_select_all_and_duplicate_keep_to_the_filtered_rows(driver):
    page = driver.open().page("Turns")
    driver.document.select(range(4))
    QTest.keyClicks(page.filter, "A1")
    assert (driver.document.selection, page.show_all.text()) == ((0, 2), "2 of 4 shown · Show all")
    click(page, 0, "Gate")
    driver.key("A", CTRL)
    assert driver.document.selection == (0, 2)
    driver.key("D", CTRL)
    assert driver.steps == ["Duplicate 2 turns (XA11 / XA12 and XA31 / XA32)"]


def test_the_tables_buttons_spare_turns_that_it_hides(driver):
    page = driver.open().page("Turns")
    QTest.keyClicks(page.filter, "B789")
    driver.gantt.setFocus()
    driver.key("A", CTRL)
    assert len(driver.document.selection) == 4
    press(page, "Duplicate")
    assert len(driver.document.plan) == 5


def test_select_all_in_another_table_selects_no_turns(driver):
    page = driver.open().page("Gates")
    click(page, 0, "Size")
    driver.key("A", CTRL)
    assert (len(page.chosen), driver.document.selection) == (5, ())


def test_columns_are_filtered_from_a_cell_and_from_a_heading(driver):
    page = driver.open().page("Turns")
    choose_at(page, page.view.viewport(), centre(page, 0, "Aircraft"), "Show only A320")
    assert page.model.rows == [0, 1, 2]

    def tick(dialog):
        assert [dialog.list.item(row).text() for row in range(dialog.list.count())] == ["A1   (2)", "A2   (1)"]
        QTest.keyClicks(dialog.search, "a2")
        press(dialog, "OK")

    with driver.answering(tick):
        point = centre(page, 0, "Gate")
        choose_at(page, page.view.horizontalHeader().viewport(), point, "Filter by Gate")
    assert page.model.rows == [1]
    press(page, "1 of 4 shown")
    assert page.model.rows == [0, 1, 2, 3]


def test_cells_are_copied_as_tab_separated_text(driver):
    page = driver.open().page("Turns")
    click(page, 0, "Aircraft")
    click(page, 1, "Reg.", SHIFT)
    driver.key("C", CTRL)
    assert QApplication.clipboard().text() == "A320\tXA\tG-REG1\nA320\tXA\tG-REG2"


def test_a_block_is_pasted_as_one_step_although_its_first_cell_alone_is_impossible(driver):
    page = driver.open().page("Turns")
    paste(driver, page, 0, "Arrival", "10:30\tXA12\t11:30\r\n08:35\tXA77\t09:30\r\n")
    one, two, *_ = driver.document.case.turns
    assert (one.arrival, one.departure) == (at("10:30"), at("11:30"))
    assert (two.arrival, two.departure_flight) == (at("08:35"), "XA77")
    assert driver.steps == ["Paste Arrival, Departure and Out flight of 2 turns (XA11 / XA12 and XA21 / XA22)"]


def test_a_paste_with_bad_cells_names_them_and_changes_nothing(driver):
    page = driver.open().page("Turns")
    paste(driver, page, 0, "Gate", "B1\tno\nZ9\tno\nA2\tperhaps")
    assert "Gate of XA21 / XA22: There is no gate 'Z9'" in driver.message
    assert "Pin of XA31 / XA32: 'perhaps'" in driver.message
    paste(driver, page, 3, "Gate", "A1\nA2")
    assert "2 rows and 1 column, which do not fit" in driver.message
    assert driver.steps == []


def test_pasting_and_clearing_touch_only_the_rows_shown(driver):
    page = driver.open().page("Turns")
    QTest.keyClicks(page.filter, "A1")
    paste(driver, page, 0, "From", "IST\nLHR")
    assert [turn.origin for turn in driver.document.case.turns] == ["IST", "", "LHR", ""]
    click(page, 1, "From", SHIFT)
    driver.key(Qt.Key.Key_Backspace)
    assert [turn.origin for turn in driver.document.case.turns] == [""] * 4


@pytest.mark.parametrize("name", ["Turns", "Gates", "Connections", "Distances"])
def test_a_whole_table_pasted_back_changes_nothing(driver, name):
    page = driver.open().page(name)
    page.view.setFocus()
    driver.key("A", CTRL)
    page.view.copy(headings=True)
    driver.key("V", CTRL)
    assert (driver.steps, driver.message) == ([], "")


def test_copied_text_stays_text():
    cells = [["=1+1", "a\tb", "-3.5"], ['two\n"lines"', "", "'"]]
    assert to_clipboard_text(cells).startswith('\'=1+1\t"a\tb"\t-3.5\n')
    assert from_clipboard_text(to_clipboard_text(cells)) == cells


def test_an_unknown_type_is_taken_with_a_warning(driver):
    page = driver.open().page("Turns")
    driver.type_in(page, 0, "Aircraft", "QQ99")
    assert driver.message.startswith("Aircraft type 'QQ99' is unknown")
    tips = [page.model.index(row, number_of(page, "Aircraft")).data(Qt.ItemDataRole.ToolTipRole) for row in (0, 1)]
    assert ("QQ99" in tips[0], tips[1]) == (True, None)


def test_the_history_names_what_was_edited(driver):
    driver.type_in(driver.open().page("Gates"), 1, "Size", "E")
    driver.document.select([0])
    with driver.answering(lambda form: fill(form, departure="08:50"), lambda form: fill(form, buffer_min="20")):
        driver.command("edit_turn")
        driver.command("settings")
    assert driver.steps == [
        "Set Size of gate A2 to E",
        "Edit XA11 / XA12: departure",
        "Set Buffer between turns to 20 min",
    ]


def type_keys(*keys):
    """As fast as a keyboard's buffer delivers them: no other event comes between two keys."""
    for key in keys:
        for stroke in key if isinstance(key, str) else [key]:
            QTest.keyClick(QApplication.focusWidget(), stroke)


def gate_facts(driver):
    return [(gate.name, gate.pier, gate.size) for gate in driver.document.case.terminal.gates]


@pytest.mark.parametrize("arrangement", ["as listed", "sorted", "filtered"])
def test_typing_along_a_row_replaces_each_cell(driver, arrangement):
    page = driver.open().page("Gates")
    if arrangement == "sorted":
        page.view.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    if arrangement == "filtered":
        QTest.keyClicks(page.filter, "A1")
    click(page, 0, "Gate")
    type_keys("Z9", KEY.Key_Tab, "North", KEY.Key_Tab, "E", KEY.Key_Return)
    assert gate_facts(driver)[:2] == [("Z9", "North", "E"), ("A2", "", "C")]


def test_tab_and_arrows_move_on_and_several_rows_are_typed_in_at_once(driver):
    page = driver.open().page("Gates")
    click(page, 0, "Gate")
    type_keys(KEY.Key_Tab, KEY.Key_Tab, "D", KEY.Key_Down, "F", KEY.Key_Backtab, "West", KEY.Key_Return)
    assert gate_facts(driver)[:2] == [("A1", "", "D"), ("A2", "West", "F")]
    click(page, 2, "Size")
    click(page, 3, "Size", SHIFT)
    type_keys("F", KEY.Key_Tab)
    assert [size for *_, size in gate_facts(driver)[2:4]] == ["F", "F"]


def test_refused_text_stays_in_its_cell_to_be_corrected(driver):
    page = driver.open().page("Gates")
    click(page, 0, "Size")
    type_keys("BE", KEY.Key_Tab)
    assert (QApplication.focusWidget().selectedText(), "'BE'" in driver.message) == ("BE", True)
    type_keys("E", KEY.Key_Tab, KEY.Key_Tab, "D", KEY.Key_Escape)
    assert driver.steps == ["Set Size of gate A1 to E"]


def test_a_change_from_elsewhere_does_not_undo_the_typing(driver):
    page = driver.open().page("Gates")
    click(page, 0, "Pier")
    type_keys("No")
    driver.document.edit("Buffer", case=driver.document.case.with_settings(buffer_min=1))
    page.refresh_if_stale()
    type_keys("rth", KEY.Key_Return)
    assert gate_facts(driver)[0] == ("A1", "North", "C")


@pytest.mark.parametrize(("name", "typed", "command"), [("Gates", "A1", "Add"), ("Turns", "A1", "Duplicate")])
def test_a_row_that_is_added_behind_a_filter_comes_into_sight(driver, name, typed, command):
    project = small_day()
    scenario = duplicate_turns(project.scenario, [3] * 40)
    gates = (*scenario.case.terminal.gates, *(Gate(f"C{number}") for number in range(40)))
    page = driver.open(project.with_scenario(with_gates(scenario, gates))).page(name)
    QTest.keyClicks(page.filter, typed)
    click(page, 0, "Gate")
    press(page, command)
    QTest.qWait(1)
    current = page.view.currentIndex()
    assert page.model.rows[current.row()] == page.model.total - 1
    assert page.view.viewport().rect().contains(page.view.visualRect(current).center())


def test_the_menu_of_a_row_offers_no_key_that_would_type_into_a_cell(driver):
    page = driver.open().window.bottom.show_page("Turns")
    viewport = page.view.viewport()
    point = page.view.visualRect(page.model.index(0, 1)).center()
    choose_at(page, viewport, point, "&Pin")
    assert driver.document.plan.pinned.sum() == 1
    assert all(action.shortcut().isEmpty() for menu in page.findChildren(QMenu) for action in menu.actions())
