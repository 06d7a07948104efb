"""One row a movement: telling arrivals from departures, pairing them, and how long each holds its gate."""

from datetime import date

import pytest

from gateplanner.files import import_files, read_history, save_airport
from gateplanner.files.importing.report import Outcome
from gateplanner.files.importing.tables.table import ColumnsQuestion
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.errors import InputError
from gateplanner.model.scoring.score import evaluate
from tests.airports import shared
from tests.files.samples import assert_accounted, gate_names, opened, times, workbook

DAY = date(2026, 5, 15)


def listed(tmp_path, *rows):
    return opened(tmp_path, "\n".join(["A/D,Flight,Time,Gate,Reg,Type,Onward", *rows]), date=DAY).project


def pairs(project):
    return [(turn.label, turn.pairing) for turn in project.case.turns]


@pytest.mark.parametrize(
    "text",
    [
        "Movement,Airline,Flt No,Sched,From/To\nArrival,XA,1,07:30,AAA\nDeparture,XA,2,08:20,BBB\n",
        "Flight,From,To,STA,STD\nXA1,AAA,,07:30,\nXA2,,BBB,,08:20\n",
        "Flight,Route,Time\nXA1,AAA-HUB,0730\nXA2,HUB-BBB,0820\n",
        "Flight,Origin,Dest,STD,STA\nXA1,AAA,HUB,06:00,07:30\nXA2,HUB,BBB,08:20,09:50\n",
        "Arrivals\nFlight,From,STA\nXA1,AAA,07:30\n\nDepartures\nFlight,To,STD\nXA2,BBB,08:20\n",
        "Arrivals\nFlight,Time,Airport\nXA1,07:30,AAA\nDepartures\nFlight,Time,Airport\nXA2,08:20,BBB\n",
        workbook(Arrivals="Flight,Time,Airport\nXA1,07:30,AAA", Departures="Flight,Time,Airport\nXA2,08:20,BBB"),
    ],
    ids=range(7),
)
def test_the_ways_of_listing_movements(tmp_path, text):
    project = opened(tmp_path, text, date=DAY).project
    (turn,) = project.case.turns
    assert (turn.label, turn.origin, turn.destination, turn.pairing) == ("XA1 / XA2", "AAA", "BBB", "inferred")
    assert times(project) == [("15 07:30", "15 08:20")]


def test_d_and_i_under_type_are_not_directions(tmp_path):
    turns = opened(tmp_path, "STA,STD,Type\n0700,0800,D\n0900,1000,D\n1100,1200,I\n").project.case.turns
    assert [(turn.arrival_type, turn.departure - turn.arrival) for turn in turns] == [("D", 60), ("D", 60), ("I", 60)]


def test_flights_between_other_airports_are_not_read_as_day_long_stays(tmp_path):
    with pytest.raises(InputError, match="origin and destination columns"):
        opened(tmp_path, "Flight,STD,STA\nXA1,0600,0730\nXA2,0820,0950\nXA3,1000,1100\n")


def test_registration_comes_before_onward_flight_and_that_before_inference(tmp_path):
    project = listed(
        tmp_path,
        *("A,XA1,0700,,G-AAAA,,XA4", "A,XA3,0705,,,,XA 0004", "A,XA5,0710,,,,"),
        *("D,XA2,0800,,,,", "D,XA4,0805,,,,", "D,XA6,0810,,GAAAA,,"),
    )
    assert pairs(project) == [("XA1 / XA6", "registration"), ("XA3 / XA4", "onward"), ("XA5 / XA2", "inferred")]


@pytest.mark.parametrize(
    "departure", ["D,XB2,0800,1,,,", "D,XA2,0800,2,,,", "D,XA2,0800,1,G-BBBB,,", "D,XA2,0800,1,,738,"]
)
def test_nothing_is_inferred_against_the_record(tmp_path, departure):
    assert len(listed(tmp_path, "A,XA1,0700,1,G-AAAA,320,", departure).case.turns) == 2


def test_only_night_movements_hold_their_gate_overnight(tmp_path):
    project = listed(
        tmp_path,
        *("D,XA2,0630,1,,,", "D,XB2,0720,1,,,", "A,XC1,1100,1,,,", "D,XD2,1600,1,,388,"),
        *("A,XE1,2200,1,,,", "A,XF1,2300,1,,,", "D,XG2,0030,2,,,"),
    )
    stays = {turn.label: turn.stay_min for turn in project.case.turns}
    assert stays == {"XA2": None, "XB2": 35, "XC1": 45, "XD2": 90, "XE1": 45, "XF1": None, "XG2": 60}
    assert evaluate(project.case, project.plan).violations == 0


def test_a_long_stay_at_two_gates_is_a_tow_that_keeps_both(tmp_path):
    project = listed(tmp_path, "A,XA1,0700,1,G-AAAA,,", "A,XB1,0900,1,,,", "D,XB2,1000,1,,,", "D,XA2,1500,2,G-AAAA,,")
    assert [gate_names(project, column)[0] for column in range(3)] == ["1", "2", "2"]
    assert project.plan.split.tolist() == [True, False]
    assert evaluate(project.case, project.plan).violations == 0


def test_a_tow_to_an_unknown_stand_or_without_time_becomes_two_turns(tmp_path):
    away = listed(tmp_path, "A,XA1,0700,1,G-AAAA,,", "A,XB1,0900,1,,,", "D,XB2,1000,1,,,", "D,XA2,1500,1,G-AAAA,,")
    assert [(turn.label, turn.stay_min) for turn in away.case.turns] == [("XA1", 45), ("XB1 / XB2", None), ("XA2", 60)]
    across = listed(tmp_path, "A,XA1,0700,1,G-AAAA,,", "D,XA2,0810,2,G-AAAA,,")
    assert ([turn.stay_min for turn in across.case.turns], gate_names(across)) == ([35, 35], ["1", "2"])
    assert all("shown as two turns" in " ".join(project.notes) for project in (away, across))


def test_repeats_code_shares_and_cancellations_are_left_out_aloud(tmp_path):
    text = (
        "A/D,Flight,Time,Reg,Status\nA,XA1,0700,G-AAAA,\nA,XA1,0700,,\nA,XB9001,0700,G-AAAA,\n"
        "D,XA4,0740,G-AAAA,Cancelled\nD,XA2,0800,G-AAAA,On time\n"
    )
    imported = opened(tmp_path, text)
    assert pairs(imported.project) == [("XA1 / XA2", "registration")]
    assert imported.report.ledgers[0].counts == {Outcome.USED: 1, Outcome.ATTENTION: 1, Outcome.SKIPPED: 3}
    assert not imported.report.clean


def test_san_francisco_opens_with_every_movement_at_its_recorded_gate():
    imported = import_files(shared("data", "sfo"), add_gates=True)
    assert_accounted(imported.report)
    project = imported.project
    turns = imported.project.case.turns
    read = {
        (side, getattr(turn, f"{name}_flight"), project.case.clock.text(getattr(turn, name))): gate
        for side, name, column in (("A", "arrival", 0), ("D", "departure", 2))
        for turn, gate in zip(turns, gate_names(project, column), strict=True)
        if getattr(turn, name) is not None
    }
    rows = [line.split(",") for line in shared("data", "sfo", "movements-2020-03-06.csv").read_text().splitlines()[1:]]
    assert len(read) == len(rows) == 1181
    assert all(row[5] in ("", read[row[1], row[3], row[6]]) for row in rows)
    assert len(imported.report.unknown_gates) == 6
    assert (project.case.traffic.end - project.case.traffic.start).max() <= 15 * 60


def test_a_placeholder_for_the_actual_time_is_not_a_delay():
    history = read_history(shared("data", "sfo"))
    assert min(move.actual - move.scheduled for move in history.movements if move.actual is not None) > -180


def test_one_time_a_row_needs_a_direction(tmp_path):
    with pytest.raises(ColumnsQuestion, match="--map direction=COLUMN"):
        opened(tmp_path, "Flight,Time\nXA1,07:30\n", skip_bad_rows=True)


def test_one_sided_rows_are_movements_only_where_the_file_shows_it(tmp_path):
    assert len(opened(tmp_path, "STA,STD,Reg\n0730,,G-AAAA\n,0830,G-AAAA\n").project.case.turns) == 1
    overnight = opened(tmp_path, "turn,arrival,departure\nT1,1400,\nT2,,1500\n").project.case
    assert overnight.traffic.overnight.tolist() == [True, True]


def numbered_legs(ends):
    legs = enumerate([(1, 2), (2, 1), (3, 4), (1, 3), (4, 2)], 1)
    rows = [f"XA{n},{start},{end},2026-05-15 1{n}:00,2026-05-15 1{n}:50" for n, (start, end) in legs]
    return "\n".join([f"Flight,{ends},DepartureTime,ArrivalTime", *rows])


@pytest.mark.parametrize("ends", ["from,to", "OriginAirportID,DestAirportID", "dep_airport_fk,arr_airport_fk"])
def test_legs_between_numbered_airports_are_planned_at_the_one_that_is_chosen(tmp_path, ends):
    layout = tmp_path / "home.airport"
    save_airport(Airport(code="SFO", terminal=Terminal((Gate("A1"),))), layout)
    with pytest.raises(InputError, match=r"numbers in place of codes.*--airport: 1 \(3\), 2 \(3\)"):
        opened(tmp_path, numbered_legs(ends), gates=layout)
    project = opened(tmp_path, numbered_legs(ends), gates=layout, airport="1").project
    assert times(project) == [(None, "15 11:00"), ("15 12:50", "15 14:00")]
    assert project.case.airport.code == "SFO"


def test_dated_legs_whose_airports_are_not_recognised_are_told_to_name_them(tmp_path):
    with pytest.raises(InputError, match="--map origin=COLUMN,destination=COLUMN"):
        opened(tmp_path, numbered_legs("p,q"))
    project = opened(tmp_path, numbered_legs("p,q"), columns={"origin": "p", "destination": "q"}, airport="3").project
    assert times(project) == [(None, "15 13:00"), ("15 14:50", None)]


def test_long_turns_that_overlap_at_one_gate_are_told_apart_by_their_airlines(tmp_path):
    project = listed(tmp_path, "A,XA1,1225,1,,,", "A,XB1,1355,1,,,", "D,XA2,1435,1,,,", "D,XB2,1610,1,,,")
    assert pairs(project) == [("XA1 / XA2", "inferred"), ("XB1 / XB2", "inferred")]
    one_airline = listed(tmp_path, "A,XA1,1225,1,,,", "A,XA3,1355,1,,,", "D,XA2,1435,1,,,", "D,XA4,1610,1,,,")
    assert [label for label, _ in pairs(one_airline)] == ["XA1", "XA3 / XA2", "XA4"]


def test_a_turn_row_with_only_a_departure_gate_publishes_only_its_departure(tmp_path):
    plan = opened(tmp_path, "turn,arrival,departure,gate,departure_gate\nT1,08:00,09:00,,A1\n", date=DAY).project.plan
    assert (plan.gates.tolist(), plan.published.tolist()) == ([[0, 0, 0]], [[-1, -1, 0]])
