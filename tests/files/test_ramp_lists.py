"""The tow list, the list by gate and the PDF, as a tug crew, a pier's lead and the ramp need them."""

from dataclasses import replace

import pytest
from python_calamine import CalamineWorkbook

from gateplanner import files, save_project
from gateplanner.cli import main
from gateplanner.files.exporting.gate_list import by_gate_grid
from gateplanner.files.exporting.grid import Grid
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import INFERRED, Turn
from tests.airports import airport, at, notices, turn
from tests.files.test_excerpts import rows_in
from tests.files.test_printing import pdf_text

GATES = ["A1", "B1", "C1"]
OUTSIDE = "outside the plan"
GUESS = "guess: its flights may be two aircraft"
TOWS = ("tows.csv", "--format", "tows", "--all-rows")
BY_GATE = ("gates.csv", "--format", "gates", "--all-rows")


@pytest.fixture
def export(tmp_path):
    def run(case, plan, name, *flags):
        save_project(Project((Scenario(case, plan),)), tmp_path / "day.gateplan")
        assert main(["export", str(tmp_path / "day.gateplan"), "--out", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    return run


def halves(departs="09:00", stay_min=30, tails=("N1XA", "N1XA")):
    return [
        Turn("in", at("08:00"), None, arrival_flight="XA1", registration=tails[0], stay_min=stay_min),
        Turn("out", None, at(departs), departure_flight="XA2", registration=tails[1], stay_min=stay_min),
    ]


@pytest.mark.parametrize(
    ("turns", "gates", "expected"),
    [
        (halves(), [0, 1], [("08:30", "A1", "B1", "")]),
        (halves(tails=("N-1XA", "n1xa")), [0, 1], [("08:30", "A1", "B1", "")]),
        (halves("09:20"), [0, 1], [("08:30", "A1", "B1", "due at its next gate at 08:50")]),
        (halves("08:20", 45), [0, 1], [("08:10", "A1", "B1", "")]),
        (halves("09:20"), [0, 0], []),
        (halves("12:00"), [0, 1], [("08:30", "A1", OUTSIDE, ""), ("11:30", OUTSIDE, "B1", "")]),
        (halves(tails=("", "")), [0, 1], [("08:30", "A1", OUTSIDE, ""), ("08:30", OUTSIDE, "B1", "")]),
        (halves(tails=("N1XA", "N2XA")), [0, 1], [("08:30", "A1", OUTSIDE, ""), ("08:30", OUTSIDE, "B1", "")]),
        (
            [*halves("09:40"), turn("between", "08:35", "09:05")],
            [0, 0, 0],
            [("08:30", "A1", OUTSIDE, ""), ("09:10", OUTSIDE, "A1", "")],
        ),
    ],
)
def test_one_aircraft_with_no_time_to_park_is_towed_once_at_most(export, turns, gates, expected):
    path = export(airport(turns, GATES), Plan.of(gates), *TOWS)
    assert rows_in(path, "time", "from_gate", "to_gate", "note") == expected


def test_a_tow_across_is_the_same_on_every_list_and_for_both_piers(export):
    day = (airport(halves("09:20"), GATES), Plan.of([0, 1]))
    for part in (("--piers", "A"), ("--piers", "B", "--from", "2026-05-15 08:40")):
        path = export(*day, *TOWS, *part)
        assert rows_in(path, "arrival_flight", "departure_flight", "assumed") == [("XA1", "XA2", "tow across")]
    assert rows_in(export(*day, *BY_GATE), "towed_from", "towed_to") == [("", "B1"), ("A1", "")]
    printed = pdf_text(export(*day, "day.pdf"))
    assert "assumed, to B1" in printed
    assert "assumed, from A1" in printed
    assert "0 + 1 assumed" in printed


LONG = turn("long", "07:00", "15:00", arrival_flight="XA1", departure_flight="XA2", origin="LHR", destination="CDG")
TOWED = Plan([[0, 2, 1]], [True], [False], [[0, 0, 0]])


@pytest.mark.parametrize(("pairing", "note"), [(INFERRED, GUESS), ("registration", ""), ("", "")])
def test_tows_of_an_inferred_pair_are_marked_as_a_guess(export, pairing, note):
    case = airport([replace(LONG, pairing=pairing)], GATES)
    assert rows_in(export(case, TOWED, *TOWS), "note") == [(note,), (note,)]
    assert rows_in(export(case, TOWED, *BY_GATE), "note")[0] == (note,)
    assert ("guess: from A1; to B1" in pdf_text(export(case, TOWED, "day.pdf"))) == bool(note)


def test_each_part_of_a_towed_turn_has_its_own_flight_and_its_tows(export):
    path = export(airport([LONG], GATES), TOWED, *BY_GATE)
    columns = ("arrival_flight", "departure_flight", "origin", "destination", "towed_from", "towed_to", "changed_from")
    assert rows_in(path, "gate", *columns, "note") == [
        ("A1", "XA1", "", "LHR", "", "", "C1", "", ""),
        ("B1", "", "XA2", "", "CDG", "C1", "", "A1", ""),
        ("C1", "", "", "", "", "A1", "B1", "", "parked: XA1 / XA2"),
    ]


@pytest.mark.parametrize(
    ("published", "expected"),
    [
        ([0, 0, 0], ""),
        ([-1, -1, -1], ""),
        ([1, 1, 1], "B1"),
        ([-1, -1, 1], "B1 (departure)"),
        ([1, 1, 0], "B1 (arrival)"),
        ([1, 1, 2], "B1 (arrival); C1 (departure)"),
    ],
)
def test_a_changed_gate_says_which_flight_was_published_where(export, published, expected):
    plan = replace(Plan.of([0]), published=[published])
    assert rows_in(export(airport([LONG], GATES), plan, *BY_GATE), "changed_from") == [(expected,)]


CLOSED = airport(
    [
        turn("first", None, "06:30", departure_flight="XA2"),
        turn("quick", "14:04", "14:07", arrival_flight="XA3", departure_flight="XA4"),
        turn("last", "22:00", None, arrival_flight="XA5"),
    ],
    GATES,
    closures=(Closure("A1", at("09:30"), at("14:00"), "Bridge"), Closure("B1", at("05:00"), at("06:00"))),
)
AT_A1 = Plan.of([0, 0, 0])


def test_closures_are_listed_and_end_the_gap_and_open_ends_are_explained(export):
    assert rows_in(export(CLOSED, AT_A1, *BY_GATE), "gate", "start", "end", "gap_before_min", "part", "note") == [
        ("A1", "", "06:30", "", "", "overnight, held from 2026-05-15 00:00"),
        ("A1", "09:30", "14:00", "180", "closed", "Bridge"),
        ("A1", "14:04", "14:07", "4", "", "too short: 3 min"),
        ("A1", "22:00", "", "473", "", "overnight, held until 2026-05-16 06:00; the next day's plan may tow it"),
        ("B1", "05:00", "06:00", "", "closed", ""),
    ]
    later = export(CLOSED, AT_A1, *BY_GATE, "--from", "2026-05-15 14:01")
    assert rows_in(later, "turn", "gap_before_min") == [("quick", "4"), ("last", "473")]
    book = CalamineWorkbook.from_path(export(CLOSED, AT_A1, "pier.xlsx", "--all-rows", "--piers", "A"))
    assert [row[6] for row in book.get_sheet_by_name("By gate", load_merged_cells=False).to_python()] == [
        "part",
        "",
        "closed",
        "",
        "",
    ]


def test_a_program_gets_the_rows_and_columns_that_it_knows_and_a_warning(export, capsys):
    path = export(CLOSED, AT_A1, "gates.csv", "--format", "gates")
    known = "gate,pier,start,end,gap_before_min,turn,part,arrival_flight,departure_flight,registration,aircraft,pinned,"
    assert path.read_text("utf-8-sig").startswith(known)
    assert rows_in(path, "turn", "gap_before_min") == [("first", ""), ("quick", "454"), ("last", "473")]
    assert "leaves out 2 closures. Add --all-rows" in capsys.readouterr().err


def test_the_new_rows_and_columns_open_as_no_aircraft_and_no_gate(export, tmp_path):
    plan = replace(AT_A1, published=[[1, 1, 1]] * 3)
    grid = by_gate_grid(CLOSED, plan)
    Grid(grid.header[:12], [row[:12] for row in grid.rows]).write(CLOSED.clock, tmp_path / "bare.csv")
    bare = files.load(tmp_path / "bare.csv")
    full = files.load(export(CLOSED, plan, *BY_GATE))
    assert [replace(one, extra=()) for one in full.case.turns] == [replace(one, extra=()) for one in bare.case.turns]
    assert (full.plan, full.case.terminal.names) == (bare.plan, bare.case.terminal.names)
    book = files.load(export(CLOSED, plan, "day.xlsx", "--all-rows"))
    assert (book.case.turns, book.case.closures, book.plan) == (CLOSED.turns, CLOSED.closures, plan)


def test_the_pdf_has_short_stays_and_closures_and_no_advice_to_the_planner(export):
    case = CLOSED.with_schedule(turns=(replace(CLOSED.turns[0], aircraft="ZZZZ"), *CLOSED.turns[1:]))
    assert "Add it to the aircraft types" in notices(case)[0]
    words = " ".join(pdf_text(export(case, Plan.of([0, 0, -1]), "day.pdf")).split())
    assert "Stays too short 1 They will need their gates for longer than planned. The shortest has 3 min." in words
    assert "14:04–14:07 * A1 XA3" in words
    assert "…–06:30 A1 XA2" in words
    assert "Closed: A1, 2026-05-15 09:30 to 2026-05-15 14:00 (Bridge)" in words
    assert "Ungated: 2026-05-15 22:00 XA5." in words
    assert "Add it" not in words
    assert "could take it" not in words
    part = pdf_text(export(case, AT_A1, "a.pdf", "--piers", "A"))
    assert "0 rules broken · 1 stay too short" in part
    assert "Closed: B1" not in part
