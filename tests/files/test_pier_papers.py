"""What the lead of one pier takes away: its pages of the PDF, and its sheet of the ramp list."""

import csv
import re
from collections import Counter
from dataclasses import replace
from datetime import datetime

import pytest
from python_calamine import CalamineWorkbook

from gateplanner import files, save_project
from gateplanner.cli import main
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.piers import group_piers, piers_title
from gateplanner.files.exporting.printing import write_pdf
from gateplanner.files.exporting.ramp_list import write_ramp_list
from gateplanner.files.importing.sheets.read import pasted_inputs
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.errors import InputError
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.closure import Closure
from tests.airports import airport, at, turn
from tests.files.test_printing import pdf_text

HEADINGS = ["Gate", "On", "Off", "Arriving flight, from", "Departing flight, to"]


def busy_day(piers, hours=(1, 12, 22)):
    """Each gate has a turn at each hour, whose flight names its pier: `ZB0312` is at B3 at 12:00."""
    gates = [(pier, number) for pier, count in piers.items() for number in range(1, count + 1)]
    turns = [
        turn(f"{pier}{number}-{hour}", f"{hour:02}:00", f"{hour:02}:40", arrival_flight=f"Z{pier}{number:02}{hour:02}")
        for pier, number in gates
        for hour in hours
    ]
    case = airport(turns, [f"{pier}{number}" for pier, number in gates])
    return case, Plan.of([gate for gate in range(len(gates)) for _ in hours])


def may_15(hour, minute=0):
    return datetime(2026, 5, 15, hour, minute)


def with_gates(case, gates):
    return case.with_airport(terminal=Terminal(tuple(gates)))


def sheets_in(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name, load_merged_cells=False).to_python() for name in book.sheet_names}


@pytest.fixture
def pages(tmp_path):
    def run(case, plan, excerpt=WHOLE):
        write_pdf(Project((Scenario(case, plan),), name="Day"), tmp_path / "day.pdf", excerpt)
        return pdf_text(tmp_path / "day.pdf").split("\f")[:-1]

    return run


@pytest.fixture
def ramp_list(tmp_path):
    def run(case, plan, excerpt=WHOLE):
        write_ramp_list(Project((Scenario(case, plan),), name="Day"), tmp_path / "ramp.xlsx", excerpt)
        return sheets_in(tmp_path / "ramp.xlsx")

    return run


def piers_named(page):
    named = re.search(r"^\s*(\S.*) · Day", page, re.MULTILINE)
    return named[1] if named else ""


@pytest.mark.parametrize(
    ("rows", "groups"),
    [
        ({}, ""),
        ({"A": 8, "B": 8, "C": 4}, "ABC"),
        ({"A": 15, "B": 6}, "A B"),
        ({"A": 2, "B": 30, "C": 2, "D": 7, "E": 5}, "ACE B D"),
        (dict.fromkeys("ABCDEF", 5), "ABCD EF"),
    ],
)
def test_large_piers_are_alone_and_small_ones_share(rows, groups):
    assert ["".join(group) for group in group_piers(rows, 20)] == groups.split()


def test_only_a_piers_letter_or_number_is_called_a_pier():
    groups = (["A"], ["A", "B", "Remote"], ["A", ""], ["Concourse C"])
    assert list(map(piers_title, groups)) == ["Pier A", "Piers A, B and Remote", "Pier A and Ungated", "Concourse C"]


def test_each_page_names_its_piers_and_has_only_their_flights(pages):
    case, plan = busy_day({"A": 11, "B": 2, "C": 30, "D": 2, "E": 17})
    summary, *printed = pages(case, plan)
    assert not re.search(r"Z[A-E]\d{4}", summary)
    titles = list(map(piers_named, printed))
    order = ["Pier A", "Piers B and D", "Pier C", "Pier E"]
    assert set(titles) == set(order)
    assert titles == sorted(titles, key=order.index)
    for title, page in zip(titles, printed, strict=True):
        assert set(re.findall(r"Z([A-E])\d{4}", page)) == set(re.findall(r"\b[A-E]\b", title))
    assert {"".join(printed).count(entry.arrival_flight) for entry in case.turns} == {2}
    charts = re.findall(r"(?<!time: )([A-E]\d+ to [A-E]\d+) · ", "".join(printed))
    assert charts == [name for name in ("A1 to A11", "B1 to D2", "C1 to C24", "C25 to C30", "E1 to E17") for _ in "123"]


def test_a_small_airport_keeps_its_piers_on_one_page(pages):
    (page,) = pages(*busy_day(dict.fromkeys("ABC", 2), hours=(8,)))
    assert piers_named(page) == "Piers A, B and C"


def test_the_list_fills_the_room_under_the_charts(pages):
    printed = pages(*busy_day({"A": 15}), Excerpt(("A",)))
    assert len(printed) == 3
    assert "Stays in order of time" in printed[0]


def test_a_pier_is_printed_for_its_own_hours_and_its_closures(pages):
    case, plan = busy_day({"A": 20, "B": 20})
    keep = [row for row, entry in enumerate(case.turns) if entry.id[0] == "A" or entry.id.endswith("-12")]
    case = case.with_schedule(turns=tuple(case.turns[row] for row in keep))
    plan = Plan.of(plan.gate[keep])
    assert re.findall(r"(?<!time: )B1 to B20 · .*2026 (\S+ – \S+)", "".join(pages(case, plan))) == ["11:00 – 14:00"]
    closed = case.with_schedule(closures=(Closure("B2", at("16:00"), at("18:30"), "Bridge"),))
    assert "Closed Bridge" in "".join(pages(closed, plan))


def test_empty_remote_stands_take_no_paper_and_parking_takes_one_chart(pages):
    case, plan = busy_day({"A": 26})
    long = turn("long", "02:00", "21:00", arrival_flight="XA1", departure_flight="XA2")
    stands = [Gate(f"R{number}", remote=True) for number in range(1, 9)]
    case = with_gates(case, [*case.terminal.gates, *stands])
    case = case.with_schedule(turns=(*case.turns, long))
    gates = [*plan.gates.tolist(), [0, 28, 0]]
    plan = replace(Plan.of([0] * len(gates)), gates=gates, split=[False] * len(plan) + [True])
    (page,) = [page for page in pages(case, plan) if piers_named(page) == "Remote"]
    assert set(re.findall(r"\bR\d\b", page)) == {"R3"}
    assert page.count("R3 · ") == 1


def test_a_pier_that_is_only_closed_is_printed_in_the_hours_asked_for(pages, ramp_list):
    closure = Closure("B1", at("09:00"), at("11:00"), "Bridge")
    day = (airport([turn("a", "08:00", "12:00")], ["A1", "B1"], closures=(closure,)), Plan.of([0]))
    for excerpt in (Excerpt(("B",)), Excerpt(("B",), at("08:30"), at("11:30"))):
        assert "Closed Bridge" in pages(*day, excerpt)[0]
        assert ramp_list(*day, excerpt)["Pier B"][3] == ["B1", may_15(9), may_15(11), "", "", "closed: Bridge"]


FLIGHTS = {"arrival_flight": "XA1", "departure_flight": "XA2", "origin": "LHR", "destination": "CDG"}
TOWED_CASE = airport(
    [
        turn("long", "07:00", "15:00", aircraft="A320", registration="=1+1", **FLIGHTS),
        turn("lost", "09:00", "10:00", arrival_flight="XA3"),
    ],
    ["A1", "A2", "B1"],
)
TOWED = Plan([[0, 2, 1], [UNGATED] * 3], [True, False], [False, False], [[0, 0, 0], [UNGATED] * 3])


def test_the_ramp_list_has_what_a_lead_needs_and_names_its_part_once(ramp_list):
    ((title, stamp, *rows),) = ramp_list(TOWED_CASE, TOWED, Excerpt(("A",))).values()
    assert title[0] == "Pier A and Ungated · Day · only A"
    assert "Revision" in stamp[0]
    assert rows == [
        [*HEADINGS, "Type", "Registration", "Tow", "Changed from"],
        ["A1", may_15(7), may_15(7, 45), "XA1 from LHR", "", "A320", "=1+1", "to B1", ""],
        ["A2", may_15(14), may_15(15), "", "XA2 to CDG", "A320", "=1+1", "from B1", "A1"],
        ["no gate", may_15(9), may_15(10), "XA3", "", "", "", "", ""],
    ]


def test_an_aircraft_that_parks_where_it_arrived_is_not_shown_to_leave(pages, ramp_list):
    plan = replace(TOWED, gates=[[0, 0, 1], TOWED.gates[1]])
    ((_, _, _, first, *_),) = ramp_list(TOWED_CASE, plan, Excerpt(("A",))).values()
    assert first[:8] == ["A1", may_15(7), may_15(14), "XA1 from LHR", "", "A320", "=1+1", "to A2"]
    assert "stays here" in "".join(pages(TOWED_CASE, plan))
    assert "stays here" not in "".join(pages(TOWED_CASE, TOWED))


def test_the_ramp_list_says_what_has_left_the_pier(ramp_list):
    moved = replace(Plan.of([2, 1]), published=[[0] * 3, [0] * 3])
    ((_, stamp, *rows),) = ramp_list(TOWED_CASE, moved, Excerpt(("A",))).values()
    assert stamp[0].endswith("2 gate changes since publishing")
    assert [[cell for cell in row if cell] for row in rows[1:]] == [
        ["A1", "XA1", "NOT HERE: the 07:00 has moved to B1"],
        ["A1", "XA2", "NOT HERE: the 15:00 has moved to B1"],
        ["A2", may_15(9), may_15(10), "XA3", "A1"],
    ]


def test_the_ramp_list_has_a_sheet_for_each_large_pier(ramp_list):
    sheets = ramp_list(*busy_day({"A": 20, "B": 2, "C": 6, "D": 2}))
    assert {name: len(rows) - 3 for name, rows in sheets.items()} == {"Pier A": 60, "Piers B and D": 12, "Pier C": 18}
    assert sheets["Pier A"][2] == HEADINGS


def test_any_piers_name_makes_a_sheet(ramp_list):
    piers = ["North/South", "north:south", "History", "'[]'", "x" * 40, "x" * 41]
    case, plan = busy_day(dict.fromkeys("ABCDEF", 6), hours=(8,))
    gates = [replace(gate, pier=piers[row // 6]) for row, gate in enumerate(case.terminal.gates)]
    sheets = ramp_list(with_gates(case, gates), plan)
    assert [rows[0][0] for rows in sheets.values()] == [f"{pier} · Day" for pier in piers]


def test_a_ramp_list_is_never_read_as_a_schedule_or_a_plan(tmp_path, capsys):
    save_project(Project((Scenario(TOWED_CASE, TOWED),)), tmp_path / "day.gateplan")
    book = tmp_path / "ramp.xlsx"
    assert main(["export", str(tmp_path / "day.gateplan"), "--format", "ramp", "--out", str(book)]) == 0
    assert not capsys.readouterr().err
    (rows,) = sheets_in(book).values()
    edited = {"untitled.csv": rows[2:], "narrowed.csv": [row[:4] for row in rows]}
    for name, kept in edited.items():
        with (tmp_path / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(kept)
    for name in ("ramp.xlsx", *edited):
        with pytest.raises(InputError, match=f"{name} is a ramp list"):
            files.load(tmp_path / name)
        with pytest.raises(InputError, match=f"{name} is a ramp list"):
            files.read_plan(TOWED_CASE, tmp_path / name)
    with pytest.raises(InputError, match="is a ramp list"):
        pasted_inputs("\n".join("\t".join(map(str, row)) for row in rows[2:]))


def test_a_ramp_list_in_a_case_folder_is_passed_over(tmp_path):
    project = Project((Scenario(TOWED_CASE, TOWED),))
    files.write_case(project, tmp_path)
    write_ramp_list(project, tmp_path / "ramp.xlsx")
    assert files.load(tmp_path).case.turns == TOWED_CASE.turns


def test_a_day_without_turns_has_one_page_and_one_sheet(pages, ramp_list):
    day = (airport([], ["A1"]), Plan.empty(0))
    assert len(pages(*day)) == 1
    assert ramp_list(*day)["Ramp list"][2:] == [HEADINGS]


def flights_by_page(printed):
    """Each flight is there twice where its bar and its line of the list share a page."""
    return [Counter(re.findall(r"Z[A-E]\d{4}", page)) for page in printed]


@pytest.mark.parametrize("gates", [4, 9, 15])
def test_a_chart_has_its_own_stays_under_it_however_busy_the_pier_is(pages, gates):
    case, plan = busy_day({"A": gates}, hours=range(5, 23))
    counts = flights_by_page(pages(case, plan))
    assert {count for page in counts for count in page.values()} == {2}
    assert sum(map(len, counts)) == len(case.turns)


def test_the_list_of_a_chart_that_fills_its_page_follows_it_and_names_it(pages):
    _, *printed = pages(*busy_day({"A": 25}, hours=(1, 2, 12, 13, 22)))
    charts = flights_by_page(printed[::2])
    assert charts == flights_by_page(printed[1::2])
    assert len(charts) == 3
    for chart, listed in zip(printed[::2], printed[1::2], strict=True):
        assert "Stays in order of time: " + re.search(r"A1 to A25 · .*? – \S+", chart)[0] in listed


@pytest.mark.parametrize(("pairing", "marks"), [("inferred", 1), ("registration", 0)])
def test_a_turn_that_is_too_quick_says_so_if_it_is_a_guess(pages, pairing, marks):
    quick = turn("quick", "08:00", "08:12", arrival_flight="XA1", aircraft="A320", pairing=pairing)
    (page,) = pages(airport([quick], ["A1"]), Plan.of([0]))
    assert len(re.findall(r"XA1 .* guess", page)) == marks


def test_the_paper_of_one_pier_begins_its_chart_on_the_first_page(pages):
    first, *_ = pages(*busy_day({"A": 17, "B": 6}, hours=(5, 6)), Excerpt(("A",)))
    assert "ZA1705" in first


def test_a_pier_is_warned_only_of_its_own_registrations(pages):
    turns = [
        turn(name, "08:00", "09:00", registration=tail) for name, tail in zip("abc", ("N1", "N1", "N2"), strict=True)
    ]
    day = (airport(turns, ["A1", "A2", "B1"]), Plan.of([0, 1, 2]))
    assert "two places at once, so expect another aircraft: N1" in pages(*day, Excerpt(("A",)))[0]
    assert "two places" not in pages(*day, Excerpt(("B",)))[0]


def test_the_list_says_where_a_flight_was_published(pages):
    case = airport([turn("moved", "08:00", "09:00", arrival_flight="XA1")], ["A1", "A2"])
    (page,) = pages(case, Plan.of([0]).publish().with_gates(Plan.of([1]).gates))
    assert re.search(r"A2 +XA1 .*was at A1", page)


def test_a_short_end_of_a_bar_that_began_earlier_shows_when_it_leaves(pages):
    turns = [turn("early", "07:15", "08:15", arrival_flight="XA1"), turn("late", "17:00", "18:00")]
    (page,) = pages(airport(turns, ["A1"]), Plan.of([0, 0]), Excerpt(start=at("08:00")))
    assert re.search(r"\s–08:15", page)


@pytest.mark.parametrize(("leaves", "is_said"), [("24:40", True), ("23:40", False)])
def test_a_paper_that_runs_past_midnight_says_that_the_next_plan_decides(pages, leaves, is_said):
    turns = [*(turn(f"T{hour}", f"{hour}:00", f"{hour}:40") for hour in (10, 12, 14)), turn("late", "23:00", leaves)]
    first, *_ = pages(airport(turns, ["A1"]), Plan.of([0] * 4))
    assert ("After the end of Fri 15 May the next day's plan decides" in first) == is_said
