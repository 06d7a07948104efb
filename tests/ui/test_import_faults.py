"""Other people's files in the window: the files that were once misread, the check of sense, and mapping values."""

import json
from datetime import date

import pytest

from gateplanner.files import import_files, load
from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.sheets.read import pasted_inputs
from gateplanner.folders import state_folder
from gateplanner.ui.gantt.tooltips import turn_facts
from gateplanner.ui.importing import open_paths
from gateplanner.ui.importing.columns import ColumnsDialog
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.report import ReportDialog
from tests.files.faulty_tables import CASES, FOLDER, summary
from tests.files.samples import put
from tests.ui.import_user import answering_user

FLIGHTS = {
    "date-parts.csv": ("IAH", date(2026, 3, 3)),
    "network-boards.csv": ("MAD", date(2026, 6, 17)),
    "network-legs.csv": ("TUN", date(2026, 5, 12)),
}
CLEAN = ("stand-words",)
FINNISH = """flight,direction,time,gate,status
XA1,Saapuva,2026-05-15 08:00,4,
XA2,Lähtevä,2026-05-15 09:00,4,
XA3,Saapuva,2026-05-15 10:00,4,Peruttu
"""


@pytest.fixture
def user(qtbot):
    yield from answering_user(qtbot)


@pytest.mark.parametrize("name", CASES)
def test_each_file_opens_right(user, name):
    right = CASES[name]

    def choose_flights(dialog):
        airport, day = FLIGHTS[name]
        dialog.airport.setCurrentIndex(dialog.airport.findData(airport))
        dialog.day.choose(day)

    def read_report(dialog):
        assert len(dialog.doubts) == len(right.doubts)
        assert dialog.proceed.text() == ("Open anyway" if right.doubts else "Open")
        assert all(doubt.y() < dialog.files.y() for doubt in dialog.doubts)

    if name in FLIGHTS:
        user(FlightsDialog, choose_flights)
    if name not in CLEAN:
        user(ReportDialog, read_report)
    project = open_paths(None, [FOLDER / name])
    assert len(project.case.turns) == right.count
    assert summary(project)[: len(right.turns)] == right.turns


def mean(dialog, field, text, meaning):
    box = dialog.values.boxes[field, text]
    box.setCurrentIndex(box.findData(meaning))


def test_values_are_mapped_remembered_and_changed_again(tmp_path, user):
    def map_values(dialog):
        assert dialog.tabs.currentWidget() is dialog.values
        assert dialog.tabs.tabText(1) == "Values (3 not known)"
        assert not dialog.proceed.isEnabled()
        mean(dialog, "direction", "Saapuva", "arrival")
        mean(dialog, "direction", "Lähtevä", "departure")
        mean(dialog, "status", "Peruttu", "cancelled")

    path = put(tmp_path, "x.csv", FINNISH)
    user(ColumnsDialog, map_values)
    user(ReportDialog)
    assert summary(open_paths(None, [path])) == ["XA1 / XA2 08:00-09:00 4"]
    assert summary(load(put(tmp_path, "y.csv", FINNISH.replace("XA", "XB")))) == ["XB1 / XB2 08:00-09:00 4"]

    user(ReportDialog, lambda dialog: dialog.choose_columns)
    user(ColumnsDialog, lambda dialog: mean(dialog, "status", "Peruttu", "operating"))
    user(ReportDialog)
    assert len(open_paths(None, [path]).case.turns) == len(load(path).case.turns) == 2


def values_of(qtbot, text, kind, **fields):
    (sheet,) = pasted_inputs(text).books[0].sheets
    dialog = ColumnsDialog(None, sheet, kind, ImportOptions(), ColumnMapping(kind, 1, fields))
    qtbot.addWidget(dialog)
    return dialog


def shown_meanings(dialog):
    return {text: box.currentText() for (_, text), box in dialog.values.boxes.items()}


def test_directions_that_are_worked_out_are_listed_as_they_are_read(qtbot):
    rows = "Vuelo,Sentido,Hora,Puerta\nXA1,L,08:00,4\nXA2,S,09:00,4\n"
    dialog = values_of(qtbot, rows, "schedule", flight=0, direction=1, time=2, gate=3)
    assert (shown_meanings(dialog), dialog.tabs.tabText(1)) == ({"L": "Arrival", "S": "Departure"}, "Values")
    mean(dialog, "direction", "L", "departure")
    assert dialog.mapping().values == {"direction": {"L": "departure", "S": "departure"}}

    rows = "Flight,Is arrival,Time\nXA1,yes,08:00\nXA2,no,09:00\n"
    dialog = values_of(qtbot, rows, "schedule", flight=0, direction=1, time=2)
    assert shown_meanings(dialog) == {"yes": "Arrival", "no": "Departure"}


def test_sizes_that_are_read_are_not_listed_as_unknown(qtbot):
    dialog = values_of(qtbot, "Gate,Size\n1,S\n2,M\n3,L\n", "gates", gate=0, size=1)
    assert shown_meanings(dialog) == {"S": "Size B, a guess", "M": "Size C, a guess", "L": "Size E, a guess"}
    assert (dialog.tabs.tabText(1), dialog.mapping().values) == ("Values", {})
    dialog = values_of(qtbot, "Gate,Size\n1,Code C\n2,e\n3,any\n4,Roomy\n", "gates", gate=0, size=1)
    assert shown_meanings(dialog) == {"Roomy": "–"}


def test_a_mapping_that_was_stored_without_values_still_applies(tmp_path):
    state_folder("mappings").mkdir(parents=True)
    entry = {"header": ["p", "q", "r"], "kind": "schedule", "fields": {"departure": 0, "arrival": 1, "gate": 2}}
    state_folder("mappings", "e895d746d50fd0a74331119e.json").write_text(json.dumps(entry))
    assert summary(load(put(tmp_path, "x.csv", "p,q,r\n09:00,08:00,4"))) == ["T0001 08:00-09:00 4"]


def test_estimates_are_shown_on_the_turn():
    case = import_files(FOLDER / "board.json").project.case
    assert [fact[-15:] for fact in turn_facts(case, 0)[:2]] == ["estimated 08:04", "estimated 09:02"]
