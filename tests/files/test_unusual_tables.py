"""Timetables, joined boards, nested names and other shapes of other people's files. All rows are made up."""

import json
from datetime import date

import pytest

from gateplanner.files import load
from gateplanner.files.importing.report import NoAircraft
from gateplanner.files.importing.values.weekdays import weekdays_in
from gateplanner.model.errors import InputError
from tests.files.samples import opened, put
from tests.files.test_other_peoples_files import DAY, doubts, labels, left_out, read


def moves(imported):
    case = imported.project.case
    times = [time for turn in case.turns for time in (turn.arrival, turn.departure) if time is not None]
    return [case.clock.text(time)[5:16] for time in sorted(times)]


def gates(tmp_path, *lines, name="stands.csv"):
    schedule = put(tmp_path, "one.csv", f"arrival,departure\n{DAY} 08:00,{DAY} 09:00")
    return load(schedule, gates=put(tmp_path, name, "\n".join(lines))).case.terminal.gates


@pytest.mark.parametrize(
    "text",
    ["135", "1.3.5..", "1-3-5--", "1030500", "1010100", "YNYNYNN", "M-W-F--", "-M-W-F-", "Mon, Wed, Fri", "пн ср пт"],
)
def test_ways_to_write_weekdays(text):
    assert weekdays_in(text) == "135"


def test_ranges_of_weekdays_and_what_is_none():
    assert [weekdays_in(text) for text in ("1-5", "Sat-Mon", "Daily", "31", "soon")] == [
        "12345",
        "167",
        "1234567",
        "",
        "",
    ]


def test_a_timetable_repeats_within_its_period(tmp_path):
    rows = (
        "Flight,From,To,Days,STA,STD",
        "XA1,11MAY26,18MAY26,1...5..,2300,0100",
        "XA3,01JUN26,01JUN26,Daily,0800,0900",
    )
    assert moves(read(tmp_path, *rows))[::2] == ["05-11 23:00", "05-15 23:00", "05-18 23:00", "06-01 08:00"]
    assert moves(read(tmp_path, *rows, date=date(2026, 5, 16))) == ["05-15 23:00", "05-16 01:00"]


def test_a_timetable_without_a_period_serves_any_day(tmp_path):
    rows = ("flight,from,to,STD,STA,frequency", "XA1,MAD,CDG,08:00,10:00,12345", "XA3,MAD,FCO,09:00,11:00,67")
    imported = read(tmp_path, *rows, "XA5,LHR,FCO,09:00,11:00,1234567", airport="MAD", date=date(2026, 5, 16))
    assert (labels(imported), left_out(imported)) == (["XA3"], {NoAircraft.OTHER_AIRPORTS: 1})


def test_a_dated_row_does_not_repeat(tmp_path):
    assert len(moves(read(tmp_path, "flight,date,time,to,days", f"XA1,{DAY},08:00,CDG,1234567"))) == 1


def test_the_scheduled_time_wins_over_a_time_stamp_and_the_time_at_the_far_end(tmp_path):
    rows = ("timestamp,flight,sched,schedDep", f"{DAY} 23:00,XA1,{DAY} 10:00,{DAY} 08:00")
    assert moves(read(tmp_path, *rows, name="arrivals.csv")) == ["05-15 10:00"]
    with pytest.raises(InputError, match="tells arrivals from departures"):
        read(tmp_path, *rows)


def test_of_two_scheduled_times_the_dated_one_is_read(tmp_path):
    imported = read(tmp_path, "flight,from,scheduledTime,scheduledDatetime", "XA1,CDG,08:00,20260102 08:00:00")
    assert moves(imported) == ["01-02 08:00"]


def test_minutes_after_midnight_are_read_with_a_doubt(tmp_path):
    imported = read(tmp_path, "arrival,departure", "75,130", "480,570", "1390,1450")
    assert moves(imported)[:4] == ["05-15 01:15", "05-15 02:10", "05-15 08:00", "05-15 09:30"]
    assert doubts(imported) == ["times_as_minutes"]


def test_a_cancellation_counts_in_any_column_if_it_is_the_flights_own(tmp_path):
    notes = (
        "Flight cancelled,",
        "CNCL,",
        "Catering cancelled,",
        "CNX,",
        "Belt 4,Cancelled",
        *[f"Belt {n}," for n in range(4)],
    )
    rows = [f"XA{n},0{n}:00,CDG,{note}" for n, note in enumerate(notes, 1)]
    assert labels(read(tmp_path, "flight,time,to,info,previous leg", *rows)) == [f"XA{n}" for n in range(3, 10)]


def test_codeshares_on_lines_of_their_own(tmp_path):
    imported = read(tmp_path, "time,flight,to,gate", "08:00,XA1,CDG,1", ",XB9001,,", "09:00,XA3,FCO,2")
    assert (labels(imported), left_out(imported)) == (["XA1", "XA3"], {NoAircraft.CODESHARES: 1})


def test_one_airport_in_three_spellings(tmp_path):
    rows = ("XA1,LFPG,LEMD,06:00,08:00", "XA2,Madrid (MAD),FCO,09:00,11:00", "XA4,OSL,MAD,12:00,15:00")
    assert moves(read(tmp_path, "flight,from,to,STD,STA", *rows)) == ["05-15 08:00", "05-15 09:00", "05-15 15:00"]


@pytest.mark.parametrize("far_end", ["destination", "x"])
def test_joined_boards_are_of_one_airport_at_a_time(tmp_path, far_end):
    rows = (f"airport,a/d,flight,time,{far_end}", "MAD,D,XA1,06:00,AMS", "BCN,D,XA3,07:00,MAD", "MAD,D,XA5,08:00,OSL")
    assert [turn.destination for turn in read(tmp_path, *rows, airport="MAD").project.case.turns] == ["AMS", "OSL"]
    with pytest.raises(InputError, match=r"--airport: MAD \(2\), BCN \(1\)"):
        read(tmp_path, *rows)


def test_one_flight_back_to_the_airport_does_not_make_a_board_joined(tmp_path):
    rows = ("XA1,06:00,Oslo,OSL", "XA3,07:00,Madrid,MAD", "XA5,08:00,Rome,FCO")
    assert len(labels(read(tmp_path, "flight,time,from,airport", *rows, airport="MAD"))) == 3


def test_a_bare_number_takes_its_airlines_code_and_an_extra_flight_its_actual_time(tmp_path):
    rows = ("airline,ICAO airline code,flight,to,scheduled,actual,is cargo", "Xeno Air,XAA,12,CDG,,08:00,true")
    turn, _ = read(tmp_path, *rows, "Xeno Air,XAA,14,CDG,09:00,09:05,false").project.case.turns
    assert (turn.label, turn.departure_service, turn.departure) == ("XAA12", "F", turn.actual_departure)


def test_a_nested_key_means_the_same_at_any_depth(tmp_path):
    flight = {
        "Departure": {"Scheduled": f"{DAY} 08:00", "Terminal": {"Name": "1", "Gate": "B7"}},
        "MarketingCarrier": {"AirlineID": "XB", "FlightNumber": "9001"},
        "OperatingCarrier": {"AirlineID": "XA", "FlightNumber": "1"},
        "Equipment": {"AircraftCode": "320"},
        "UpdateTime": f"{DAY} 23:00",
    }
    case = read(tmp_path, json.dumps([flight]), name="x.json").project.case
    assert (case.turns[0].label, case.turns[0].aircraft, list(case.terminal.names)) == ("XA1", "320", ["B7"])


def test_json_with_a_key_for_each_day_and_json_by_columns(tmp_path):
    board = {"departures": [{"flight": "XA1", "time": "08:00"}]}
    by_day = json.dumps({"2026-01-02": board, "2026-01-03": board})
    by_column = json.dumps({"flight": {"0": "XA1", "1": "XA1"}, "std": ["2026-01-02 08:00", "2026-01-03 08:00"]})
    for text in (by_day, by_column):
        assert moves(read(tmp_path, text, name="x.json")) == ["01-02 08:00", "01-03 08:00"]


def test_a_bridge_may_be_given_by_the_traffic_that_it_serves(tmp_path):
    found = gates(tmp_path, "stand,Bridge for arrivals", "1,N", "2,D", "3,I")
    assert [(gate.remote, gate.arrival_types) for gate in found] == [(True, ()), (False, ()), (False, ())]


def test_sizes_and_sectors_of_stands_by_their_values(tmp_path):
    found = gates(tmp_path, "stand,p,q", "1,Code E,International", "2,Code C,Domestic")
    assert [(gate.size, gate.arrival_types) for gate in found] == [("E", ("International",)), ("C", ("Domestic",))]


def test_a_stand_is_not_named_by_the_number_of_its_record(tmp_path):
    nodes = [{"id": 900 + n, "lat": 50 + n / 1000, "lon": 8, "tags": {"ref": f"A{n}"}} for n in (1, 2)]
    assert [gate.name for gate in gates(tmp_path, json.dumps(nodes), name="x.json")] == ["A1", "A2"]


def test_terminals_of_ssim_legs(tmp_path):
    leg = "3 XA 00010101J15MAY2615MAY261234567 CDG08000800+02002EMAD10001000+02004 320".ljust(200)
    for airport, terminals in (("CDG", ("", "2E")), ("MAD", ("4", ""))):
        (turn,) = read(tmp_path, leg, name="x.ssim", airport=airport).project.case.turns
        assert (turn.arrival_terminal, turn.departure_terminal) == terminals


@pytest.mark.parametrize("gap", [" ", "\n"])
def test_terminals_of_slots(tmp_path, gap):
    series = f"HXA101 XA102 15MAY 180320 OSL0815 0905OSL JJ{gap}/ TA.1 TD.2B /"
    (turn,) = read(tmp_path, "SIR", "S26", "01MAY", "ZRH", series, name="x.sir").project.case.turns
    assert (turn.arrival_terminal, turn.departure_terminal) == ("1", "2B")


def test_joined_boards_may_use_codes_of_their_own(tmp_path):
    rows = ("QQA,QQB,D,06:00", "QQB,QQA,A,08:00", "QQC,QQA,A,09:00")
    with pytest.raises(InputError, match="flights of several airports"):
        read(tmp_path, "airport,origin / destination,a/d,time", *rows)
    assert moves(read(tmp_path, "airport,origin / destination,a/d,time", *rows, airport="QQB")) == ["05-15 08:00"]


def test_a_column_of_digits_is_no_time_beside_one_that_is(tmp_path):
    imported = read(tmp_path, "flight,from,scheduled,arrival", '"XA 101\nXB 9101",CDG,08:00,1', "XA 3,FCO,09:00,2")
    assert (labels(imported), moves(imported)) == (["XA 101", "XA 3"], ["05-15 08:00", "05-15 09:00"])


def test_a_board_whose_names_say_nothing(tmp_path):
    rows = [f"XA,{100 + n},{10 + n}:0{1 + n % 4},{10 + n}:00,{'AD'[n % 2]},CDG" for n in range(10)]
    imported = read(tmp_path, "c1,c2,c3,c4,c5,c6", *rows, "XB,9100,10:01,10:00,A,CDG")
    assert (len(moves(imported)), moves(imported)[0]) == (10, "05-15 10:00")
    assert left_out(imported) == {NoAircraft.CODESHARES: 1}
    assert "told by their values alone" in " ".join(imported.project.notes)


def test_a_time_in_utc_is_not_the_date_of_the_local_one(tmp_path):
    imported = read(tmp_path, "flight,to,date,dep_time,dep_time_utc", f"XA1,CDG,{DAY},22:00,2026-05-16 02:00")
    assert "departure_date" not in imported.tables["schedule"][0].fields


def test_a_year_of_two_digits_in_a_column_of_its_own(tmp_path):
    rows = ("yr,mo,dy,flight,to,std,canc", "26,3,2,XA1,CDG,0800,0", "26,3,3,XA1,CDG,0800,1")
    case = read(tmp_path, *rows).project.case
    assert [case.clock.day(turn.departure) for turn in case.turns] == [date(2026, 3, 2)]


def test_further_times_of_an_arrival_are_no_departure(tmp_path):
    imported = read(tmp_path, "flight,from,SIBT,ELDT,ALDT,EIBT,AIBT", "XA1,CDG,09:55,09:10,09:19,09:24,09:26")
    case = imported.project.case
    assert case.clock.text(case.turns[0].actual_arrival)[11:16] == "09:26"


def test_one_twin_with_a_marketing_number_on_a_short_board(tmp_path):
    assert labels(read(tmp_path, "flight,time,from", "XA1,08:00,Paris", "XB9001,08:00,Paris")) == ["XA1"]


def test_places_that_may_be_shops_raise_a_doubt(tmp_path):
    places = put(tmp_path, "places.csv", "name,lat,lon\nA1,49.001,2\nA2,49.002,2\nBean Bar,49,2\nBooks,49.003,2")
    assert doubts(read(tmp_path, "arrival,departure", "08:00,09:00", gates=places)) == ["not_stands"]


def test_a_script_that_opens_with_many_comments_is_named_and_does_not_hang(tmp_path):
    comments = "-- a note \r\n" * 60
    with pytest.raises(InputError, match="an SQL script"):
        opened(tmp_path, comments + "CREATE TABLE flights (id int);")
    with pytest.raises(InputError, match="no column that is recognised"):
        opened(tmp_path, comments + "SET names utf8;")


def test_a_delay_that_cannot_be_read_is_reported(tmp_path):
    text = "Flight,STA,STD,Arrival delay\nXA1,08:00,09:00,5\nXA2,10:00,11:00,0:45\nXA3,12:00,13:00,-2\n"
    notes = opened(tmp_path, text).project.notes
    assert any("row 3, column Arrival delay: '0:45'" in note for note in notes)
