"""Editing an airline's usual sizes in the review of what was learned."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.proposals import Learned, Novelty, reconcile
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.usual_size import UsualSize
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.movements import History
from gateplanner.ui.airport.review import ReviewDialog
from tests.ui.driver import CTRL, press

GENERAL = UsualSize("XA", "C")
SMALL = UsualSize("XA", "B", ("QQA",))
ENTRIES = (GENERAL, SMALL, UsualSize("XA", "E", ("QQB", "QQC")))
TRAFFIC = Counter({("QQA", "XA1"): 5, ("QQB", "XA2"): 2, ("QQC", "XA3"): 9, ("QQD", "XA4"): 1})
FINDING = Finding("usual sizes:XA", Topic.SIZES, ENTRIES, "By 17 flights", traffic=TRAFFIC)


@pytest.fixture
def review(driver):
    learned = Learned(Airport(), Airport(), reconcile(Airport(), [FINDING]), "history", 7, 17, ("XA",))
    dialog = ReviewDialog(driver.window, learned, History((), Clock(), "history", ""), (), None)
    dialog.show()
    dialog.tree.setCurrentItem(dialog.items[0])
    yield dialog
    dialog.close()


def test_the_sentence_names_the_busiest_first(review):
    sentence = review.items[0].text(1)
    assert sentence.endswith("have size E to or from QQC and QQB; size B to or from QQA; size C on other routes.")


def test_entries_are_changed_added_and_deleted_and_then_count_as_the_planners(driver, review):
    def edit(dialog):
        page = dialog.page
        driver.type_in(page, 0, "Size", "Z")
        assert dialog.error.isVisible()
        driver.type_in(page, 1, "Size", "D")
        assert not dialog.error.isVisible()
        driver.click_row(page.view, 0)
        press(page, "Delete")
        press(page, "Add")
        driver.type_in(page, 2, "Flight numbers", "XA7")
        QTest.keyClick(page.view, Qt.Key.Key_Return)
        assert dialog.isVisible()
        press(dialog, "OK")

    with driver.answering(edit):
        press(review, "Edit")
    airport = review.learned.airport()
    assert airport.usual_sizes == (UsualSize("XA", "D", ("QQA",)), GENERAL, UsualSize("XA", "C", (), ("XA7",)))
    assert "size D to or from QQA" in review.items[0].text(1)
    assert reconcile(airport, [FINDING])[0].change is Novelty.EDITED


@pytest.mark.parametrize("undone", [True, False])
def test_an_edit_that_is_undone_or_cancelled_is_none(driver, review, undone):
    def edit(dialog):
        driver.type_in(dialog.page, 0, "Size", "F")
        if undone:
            dialog.activateWindow()
            assert QTest.qWaitForWindowActive(dialog)
            QTest.keyClick(dialog.page.view, Qt.Key.Key_Z, CTRL)
        press(dialog, "OK" if undone else "Cancel")

    with driver.answering(edit):
        press(review, "Edit")
    assert review.learned.airport().usual_sizes == ENTRIES
