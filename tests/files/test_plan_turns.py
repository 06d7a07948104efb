"""A plan file finds its turns, also where their names have shifted since it was exported."""

from gateplanner import Plan, read_plan
from tests.airports import airport, turn
from tests.files.samples import put

CASE = airport(
    [
        turn("T1", "08:00", "10:15", arrival_flight="XA1", departure_flight="XA2"),
        turn("T2", "11:00", "12:00", arrival_flight="XB1", departure_flight="XB2"),
        turn("T3", "13:00", "14:00", arrival_flight="XC1", departure_flight="XC2"),
    ],
    ["A", "B", "C"],
)
HEADER = "turn,arrival_flight,departure_flight,gate\n"


def test_flight_numbers_overrule_names_that_have_shifted(tmp_path):
    notes = []
    path = put(tmp_path, "plan.csv", HEADER + "T1,XA1,,A\nT2,,XA2,C\nT3,XB1,XB2,B\nT4,XC1,XC2,C\n")
    assert read_plan(CASE, path, warn=notes.append).gate.tolist() == [0, 1, 2]
    assert any("matched by its flight number" in note for note in notes)
    assert any("whose gate it takes" in note for note in notes)


def test_the_name_counts_where_the_schedule_has_no_such_flight(tmp_path):
    assert read_plan(CASE, put(tmp_path, "plan.csv", HEADER + "T2,XB9,XB10,C\n")).gate.tolist() == [-1, 2, -1]


def test_a_row_with_only_a_departure_gate_leaves_what_was_published(tmp_path):
    base = Plan.of([0, 0, 0]).publish()
    plan = read_plan(CASE, put(tmp_path, "plan.csv", "turn,gate,departure_gate\nT1,,B\n"), base)
    assert plan.changed.tolist() == [True, False, False]
