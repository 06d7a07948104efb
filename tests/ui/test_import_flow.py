"""Opening files in the window. Each test lists the dialogs it expects, and how the user answers them."""

import time
from datetime import date

import pytest
from PySide6.QtWidgets import QMessageBox

from gateplanner.files import load
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import Cancelled
from gateplanner.ui.background.waiting import ProgressDialog, wait_for
from gateplanner.ui.dialogs.step import without_folders
from gateplanner.ui.importing import open_layout, open_pasted, open_paths
from gateplanner.ui.importing.choices import ChoiceDialog, ZoneDialog
from gateplanner.ui.importing.columns import ColumnsDialog
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.report import ReportDialog
from tests.files.samples import CASE, SCHEDULE, case_folder, gate_names, put, times, workbook
from tests.files.test_networks import BTS
from tests.ui.import_user import answering_user

FOREIGN = "Lento\tSaapuu\tLähtee\tPaikka\nAY1\t2026-05-15 07:30\t08:20\t21\n"


@pytest.fixture
def user(qtbot):
    yield from answering_user(qtbot)


def choose(dialog, column, field):
    dialog.boxes[column].setCurrentIndex(dialog.boxes[column].findData(field))


def test_clean_files_open_without_a_dialog(tmp_path, user):
    clean = load(case_folder(tmp_path / "case")).scenario
    dropped = [put(tmp_path, f"{number}.csv", text) for number, text in enumerate(CASE.values())]
    assert open_paths(None, [tmp_path / "case"]).scenario == open_paths(None, dropped).scenario == clean
    assert open_pasted(None, SCHEDULE.replace(",", "\t")).case.turns == clean.case.turns
    assert open_layout(None, dropped[1:3], Airport()).terminal == clean.case.terminal


def test_columns_are_mapped_with_a_live_preview_and_remembered(tmp_path, user):
    def map_columns(dialog):
        assert not dialog.proceed.isEnabled()
        choose(dialog, 0, "arrival")
        assert "'AY1' is not a time" in dialog.status.text()
        for column, field in ((1, "arrival"), (2, "departure"), (3, "gate")):
            choose(dialog, column, field)
        assert dialog.outcome.rows == [["15 May 2026  07:30", "15 May 2026  08:20", "", "21"]]

    user(ColumnsDialog, map_columns)
    assert gate_names(open_pasted(None, FOREIGN)) == ["21"]
    next_week = put(tmp_path, "week.csv", "Viikko 21\n" + FOREIGN.replace("05-15", "05-22"))
    assert times(open_paths(None, [next_week])) == times(load(next_week)) == [("22 07:30", "22 08:20")]


def test_rows_pasted_without_a_header_lose_none(user):
    def map_columns(dialog):
        assert dialog.header_row.value() == 0
        for column, field in enumerate(("arrival_flight", "arrival", "departure", "gate")):
            choose(dialog, column, field)

    user(ColumnsDialog, map_columns)
    assert gate_names(open_pasted(None, "XA1\t0730\t0820\tA1\nXA3\t0900\t1000\tA2\n")) == ["A1", "A2"]


def test_sheet_date_order_and_zone_are_asked_in_turn(tmp_path, user, qtbot):
    def month_first(dialog):
        assert not dialog.proceed.isEnabled()
        assert dialog.choices[1].text() == "Month first: 4 March 2026"
        dialog.choices[1].click()

    user(ChoiceDialog, lambda dialog: dialog.choices[1].click())
    user(ChoiceDialog, month_first)
    user(ZoneDialog, lambda dialog: qtbot.keyClicks(dialog.place, "NRT"))
    data = workbook(Old=SCHEDULE, New="STA,STD,Gate\n03/04/2026 01:00Z,03/04/2026 02:00Z,1")
    assert times(open_paths(None, [put(tmp_path, "week.xlsx", data)])) == [("04 10:00", "04 11:00")]


@pytest.mark.parametrize("add", [True, False])
def test_the_report_shows_a_bad_row_and_offers_unknown_gates(tmp_path, user, add):
    def review(dialog):
        assert dialog.files.rows[0][2:] == ("4", "3", "0", "1")
        assert dialog.skipped.rows[0][1:3] == ("5", "arrival")
        dialog.add_gates.setChecked(add)

    user(ReportDialog, review)
    folder = case_folder(tmp_path, schedule=SCHEDULE.replace(",NA", ",Z9") + "T4,XA7,<b>soon</b>,,,,\n")
    project = open_paths(None, [folder / "schedule.csv", folder / "gates.csv"])
    assert gate_names(project) == ["01", "Z9" if add else "", "01"]


def test_columns_can_be_chosen_from_the_report(tmp_path, user):
    user(ReportDialog, lambda dialog: dialog.choose_columns)
    user(ColumnsDialog, lambda dialog: choose(dialog, 2, "gate"))
    assert gate_names(open_pasted(None, "STA\tSTD\tPaikka\n0730\t0820\t21\n")) == ["21"]


def test_a_bts_file_asks_for_its_flights_and_a_number_of_gates(tmp_path, user):
    def pick(dialog):
        assert dialog.airport.currentData() == "ATL"
        dialog.carrier.setCurrentIndex(dialog.carrier.findData("XA"))
        dialog.day.choose(date(2026, 5, 5))

    user(FlightsDialog, pick)
    user(ReportDialog, lambda dialog: dialog.gate_count.setValue(7))
    project = open_paths(None, [put(tmp_path, "month.csv", BTS)])
    assert (times(project), len(project.case.terminal.gates)) == ([("05 05:45", "05 07:00")], 7)


def test_an_error_is_shown_and_a_cancelled_question_opens_nothing(tmp_path, user):
    said = []
    user(QMessageBox, lambda box: said.append(box.text()))
    assert open_paths(None, [put(tmp_path, "plan.pdf", "%PDF-1.7")]) is None
    assert said[0].startswith("plan.pdf is a PDF document, not a table")
    user(ColumnsDialog, lambda dialog: dialog.cancel)
    assert open_pasted(None, FOREIGN) is None


def test_notes_and_errors_give_the_windows_advice(tmp_path, user):
    user(ReportDialog)
    project = open_paths(None, [put(tmp_path, "undated.csv", "STA,STD\n07:00,08:00\n")])
    assert project.notes[-1].endswith("put the date in the file's name.")
    said = []
    user(QMessageBox, lambda box: said.append(box.text()))
    assert open_paths(None, [put(tmp_path, "swapped.csv", "STA,STD\n" + "09:00,08:00\n" * 4)]) is None
    assert said[0].endswith("exchange their names.")


def test_long_work_shows_progress_and_can_be_cancelled(user):
    def endless(monitor):
        while True:
            monitor.report(0.5)
            time.sleep(0.01)

    user(ProgressDialog, lambda dialog: dialog.cancel)
    with pytest.raises(Cancelled):
        wait_for(None, "Reading", "a month", endless)


def test_the_progress_bar_moves_until_the_work_says_how_far_it_is(qtbot):
    dialog = ProgressDialog(None, "Reading", "a month")
    qtbot.addWidget(dialog)
    assert dialog.bar.maximum() == 0  # Qt's busy indicator
    dialog.bar.show_share(0.25)
    assert dialog.bar.value() / dialog.bar.maximum() == 0.25


def test_saving_the_report_over_a_file_keeps_a_backup(tmp_path, driver):
    path = put(tmp_path, "undated.csv", "STA,STD\n07:00,08:00\n")

    def save_over_it(dialog):
        dialog.save_report(path)
        dialog.reject()

    with driver.answering(save_over_it):
        driver.drop(path)
    assert "STA,STD\n07:00,08:00\n" in [file.read_text() for file in tmp_path.iterdir() if file != path]


def test_messages_lose_their_folders_and_nothing_else():
    assert without_folders(r"C:\My plans\a.csv, row 2: '03/04/2026'") == "a.csv, row 2: '03/04/2026'"
    assert without_folders("Read /data/May 26/a.csv as XA1 / XA2.") == "Read a.csv as XA1 / XA2."


def test_saving_the_report_over_another_file_names_the_backup(user, tmp_path):
    path = put(tmp_path, "report.csv", "mine")
    said = []

    def save(dialog):
        said.append(dialog.saved.isVisible())
        dialog.save_report(path)
        said.extend([dialog.saved.isVisible(), dialog.saved.text()])

    user(ReportDialog, save)
    rows = "turn,arrival,departure,gate\na,2026-05-15 08:00,2026-05-15 09:00,A1\nb,soon,later,A1\n"
    open_paths(None, [put(tmp_path, "day.csv", rows)])
    assert said == [False, True, f"Wrote {path}. What report.csv held before is kept as report.csv.bak."]
    assert (tmp_path / "report.csv.bak").read_text() == "mine"


def test_rows_that_need_attention_name_their_flight_and_show_their_whole_reason(tmp_path, user, qtbot):
    def review(dialog):
        table = dialog.attention
        dialog.tabs.setCurrentWidget(table)
        assert [(cells[1], cells[3]) for cells in table.rows] == [("2", "XA1"), ("3", "XA2")]
        needed = table.fontMetrics().horizontalAdvance(table.rows[0][4])
        lines = -(-needed // table.columnWidth(4))
        assert lines > 1
        assert table.rowHeight(0) >= lines * table.fontMetrics().height()

    user(ReportDialog, review)
    text = "flight,direction,scheduled,registration,gate\nXA1,A,2026-05-15 08:00,QA,1\nXA2,D,2026-05-15 09:00,QA,2\n"
    assert len(open_paths(None, [put(tmp_path, "day.csv", text)]).case.turns) == 2
