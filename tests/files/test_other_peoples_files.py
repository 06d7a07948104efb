"""Rows that are no aircraft, later times, JSON, other formats, and the last check of sense. All rows are made up."""

import json

import pytest

from gateplanner.files import import_files, load, write_case
from gateplanner.files.importing.report import NoAircraft
from gateplanner.model.errors import InputError
from tests.files.faulty_tables import summary
from tests.files.samples import put, workbook

DAY = "2026-05-15"


def read(tmp_path, *lines, name=f"{DAY}.csv", **options):
    return import_files(put(tmp_path, name, "\n".join(lines)), skip_bad_rows=True, **options)


def left_out(imported):
    return {reason: count for reason, count in imported.report.left_out().items() if count}


def labels(imported):
    return sorted(turn.label for turn in imported.project.case.turns)


def doubts(imported):
    assert list(imported.project.notes[: len(imported.report.doubts)]) == [d.text for d in imported.report.doubts]
    return [doubt.check for doubt in imported.report.doubts]


def test_the_operator_is_kept_wherever_it_stands_among_its_codeshares(tmp_path):
    imported = read(tmp_path, "flight,time,to,gate", "XB9001,08:00,CDG,1", "XA1,08:00,CDG,1", "XC7001,08:00,CDG,1")
    assert (labels(imported), left_out(imported)) == (["XA1"], {NoAircraft.CODESHARES: 2})


def test_rivals_at_one_minute_are_two_aircraft(tmp_path):
    header = "flight,time,to,gate,registration"
    for rows in (
        ("XA1,08:00,CDG,1,", "XB1,08:00,CDG,2,"),
        ("XA1,08:00,CDG,1,", "XB1,08:00,MAD,1,"),
        ("XA1,08:00,CDG,1,D-AAAA", "XB1,08:00,CDG,1,D-AAAB"),
        ("XA1,08:00,CDG,,", "XB1,08:00,CDG,,"),
    ):
        assert labels(read(tmp_path, header, *rows)) == ["XA1", "XB1"]


def test_a_board_without_gates_shows_its_codeshares_by_how_common_they_are(tmp_path):
    rows = ("XA1,08:00,Paris", "XB6001,08:00,Paris", "XA3,09:00,Rome", "XC5003,09:00,Rome", "XD5,09:00,Oslo")
    assert labels(read(tmp_path, "flight,time,to", *rows)) == ["XA1", "XA3", "XD5"]


def test_a_codeshare_without_its_operator_stands_for_it(tmp_path):
    assert labels(read(tmp_path, "flight,time,to,operated as", "XB1,08:00,CDG,XA7", "XC1,08:00,CDG,XA7")) == ["XA7"]


def test_codeshares_in_one_cell_and_in_rows_of_turns(tmp_path):
    assert labels(read(tmp_path, "flight,time,to", '"XA101, XB9101",08:00,CDG')) == ["XA101"]
    assert labels(read(tmp_path, "flight,STA,STD,gate", "XA1,08:00,09:00,1", "XB1,08:00,09:00,1")) == ["XA1"]


def test_cancelled_flights_need_no_time_and_an_airline_is_no_cancellation(tmp_path):
    rows = ("XA1,,CDG,Flight cancelled,0", "XA2,08:00,CDG,Operated by CX,0", "XA3,09:00,CDG,,1")
    imported = read(tmp_path, "flight,time,to,status,cancelled", *rows)
    assert (labels(imported), left_out(imported)) == (["XA2"], {NoAircraft.CANCELLED: 2})


def test_surface_legs_are_left_out_and_freighters_carry_nobody(tmp_path):
    rows = ("XA1,08:00,CDG,BUS,J", "XA2,09:00,CDG,320,U", "XA3,10:00,CDG,763,Cargo", "XA4,11:00,CDG,320,P")
    imported = read(tmp_path, "flight,time,from,aircraft,service type", *rows, "XA5,12:00,CDG,320,J")
    assert left_out(imported) == {NoAircraft.SURFACE: 2}
    assert [count > 0 for count in imported.project.case.traffic.arriving] == [False, False, True]
    turns = read(tmp_path, "STA,STD,aircraft,flight type", "08:00,09:00,763,Freight", "10:00,11:00,320,Passenger")
    assert [count > 0 for count in turns.project.case.traffic.departing] == [False, True]


def test_boards_of_several_airports_give_only_the_one_asked_for(tmp_path):
    rows = ("MAD,D,XA1,08:00,CDG", "BCN,D,XA2,08:00,CDG", "BCN,D,XA3,09:00,MAD")
    imported = read(tmp_path, "airport,a/d,flight,time,destination", *rows, airport="MAD")
    assert (labels(imported), left_out(imported)) == (["XA1"], {NoAircraft.OTHER_AIRPORTS: 2})


def test_a_leg_never_takes_the_gate_of_its_far_end_and_icao_codes_match(tmp_path):
    header = "flight,origin,destination,departure time,arrival time,departure gate,arrival gate"
    imported = read(tmp_path, header, "XA1,LEMD,LFPG,08:00,10:00,,K9", "XB2,EGLL,LEMD,09:00,12:00,Z1,7", airport="MAD")
    assert summary(imported.project) == ["XA1 -08:00", "XB2 12:00- 7"]


def test_an_estimate_is_its_own_field_and_stands_in_only_for_what_is_missing(tmp_path):
    imported = read(tmp_path, "ETA,STA,ATA,STD,TOBT", "08:20,08:00,08:25,09:00,09:10", "10:20,,,11:00,")
    first, second = imported.project.case.turns
    assert (first.estimated_arrival - first.arrival, first.actual_arrival - first.arrival) == (20, 25)
    assert (first.estimated_departure - first.departure, first.actual_departure - first.departure) == (10, 10)
    assert second.departure - second.arrival == 40
    assert any("the estimate stands in for the missing actual time" in note for note in imported.project.notes)
    assert "stands in for the scheduled time" in imported.project.notes[-1]


def test_a_bare_time_beside_a_scheduled_one_is_the_actual_time(tmp_path):
    (turn,) = read(tmp_path, "dep_time,sched_dep_time,flight,dest", "517,515,XA1,IAH").project.case.turns
    assert (turn.departure % 1440, turn.actual_departure % 1440) == (315, 317)


def test_a_delay_is_added_to_a_time_that_is_already_round(tmp_path):
    turns = read(tmp_path, "flight,departure,dep_delay", "XA1,08:00,12", "XA2,09:30,-3").project.case.turns
    assert [(turn.departure % 1440, turn.actual_departure - turn.departure) for turn in turns] == [(480, 12), (570, -3)]


def test_own_columns_of_an_older_export_stay_the_users_own(tmp_path):
    extras = {"terminal": "2", "ETA": "08:20", "Remark": "Gestrichen", "status": "Cancelado", "x": "D-AXYZ"}
    row = f"T1,{DAY} 08:00,{DAY} 09:00,Cafe,{','.join(extras.values())}"
    put(tmp_path, "old/schedule.csv", f"turn,arrival,departure,gate,{','.join(extras)}\n{row}")
    put(tmp_path, "old/gates.csv", "gate,kind,Größe\nA1,gate,C\nCafe,coffee,C")
    project = load(tmp_path / "old")
    assert dict(project.case.turns[0].extra) == extras
    assert [(gate.name, gate.size) for gate in project.case.terminal.gates] == [("A1", ""), ("Cafe", "")]
    write_case(project, tmp_path / "new")
    assert load(tmp_path / "new").scenario == project.scenario


def test_unused_gates_serve_the_terminal_of_their_pier(tmp_path):
    gates = put(tmp_path, "g.csv", "gate\nA1\nA2\nB1\nC1")
    imported = read(tmp_path, "STA,STD,gate,terminal", "08:00,09:00,A1,T1", "08:00,09:00,B1,T2", gates=gates)
    assert [gate.terminals for gate in imported.project.case.terminal.gates] == [("1",), ("1",), ("2",), ()]
    assert "which terminal these gates serve: C1" in imported.project.notes[0]


def at(time):
    return f"{DAY}T{time}:00"


def leg(number, start, end, leaves, lands, **flight):
    return {
        "flight_status": "scheduled",
        "departure": {"airport": "Somewhere", "iata": start, "gate": "4", "scheduled": at(leaves), "estimated": None},
        "arrival": {"airport": "Elsewhere", "iata": end, "gate": "4", "scheduled": at(lands), "baggage": "7"},
        "airline": {"name": "Example Air", "iata": number[:2]},
        "flight": {"number": number[2:], "iata": number, **flight},
    }


def movement(number, time):
    times = {"utc": f"{DAY} {int(time[:2]) - 2:02}{time[2:]}Z", "local": f"{DAY} {time}+02:00"}
    return {"number": number, "movement": {"airport": {"iata": "CDG"}, "scheduledTime": times, "gate": "4"}}


def of_day(arrives, number, time):
    flights = [{"time": time, "flight": [{"no": number}, {"no": "XB900"}], "gate": "4", "aisle": "A", "status": ""}]
    return {"date": DAY, "arrival": arrives, "lastUpdatedTime": at("23:00"), "list": flights}


FLAT = [
    {"flight": "XA101", "isArrival": True, "scheduled": at("08:00"), "gate": 4},
    {"flight": "XA102", "isArrival": False, "scheduled": at("09:00"), "gate": 4},
]
SHARED = leg("XB5", "CDG", "MAD", "06:00", "08:00", codeshared={"flight_iata": "xa101"})
LEGS = [SHARED, leg("XA101", "CDG", "MAD", "06:00", "08:00"), leg("XA102", "MAD", "LHR", "09:00", "11:00")]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(FLAT),
        "\n".join(map(json.dumps, FLAT)),
        json.dumps({"meta": {"links": [{"a": 1}] * 9}, "result": {"page": {"items": FLAT}}}),
        json.dumps({"r1": FLAT[0], "r2": FLAT[1]}),
        json.dumps({"columns": list(FLAT[0]), "data": [list(record.values()) for record in FLAT]}),
        json.dumps({"pagination": {"count": 3}, "data": LEGS}),
        json.dumps({"departures": [movement("XA102", "09:00")], "arrivals": [movement("XA101", "08:00")]}),
        json.dumps([of_day(True, "XA101", "08:00"), of_day(False, "XA102", "09:00")]),
    ],
    ids=["list", "lines", "deep", "keyed", "rows", "legs", "two lists", "days"],
)
def test_json_as_web_services_nest_it(tmp_path, text):
    project = read(tmp_path, text, name="x.json").project
    assert summary(project) == ["XA101 / XA102 08:00-09:00 4"]
    assert project.case.clock.text(project.case.turns[0].arrival).startswith(DAY)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('<?xml version="1.0"?>\n<flights><flight id="XA1"/></flights>', "is XML, not a table"),
        ("<flights>\n<flight>XA1</flight></flights>", "is XML"),
        ("<!DOCTYPE html><html><p>Sign in</p></html>", "a web page without a table"),
        (b"%PDF-1.7\n", "a PDF document"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "a picture"),
        (b"SQLite format 3\x00", "an SQLite database"),
        (b"PAR1\x15\x04", "a Parquet file"),
        (b"PK\x03\x04\x14\x00word/document.xml", "a Word document"),
        ("-- dump\nCREATE TABLE flights (id int);", "an SQL script"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0", "a Git LFS pointer"),
        ('[{"flight": "XA1", "time": "08', "JSON that is damaged or cut short at line 1"),
        ('{"error": "no key"}', "JSON, but holds no list of flights"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(13),
)
def test_other_formats_are_named(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        load(put(tmp_path, "x.dat", content))


def test_sheets_named_in_another_language_give_the_direction(tmp_path):
    book = workbook(Llegadas=f"Vuelo,Hora,Puerta\nXA1,{DAY} 08:00,4", Salidas=f"Vuelo,Hora,Puerta\nXA2,{DAY} 09:00,4")
    assert summary(load(put(tmp_path, "x.xlsx", book))) == ["XA1 / XA2 08:00-09:00 4"]


def test_what_makes_no_sense_is_said_first(tmp_path):
    assert doubts(read(tmp_path, "flight,time,to,gate", "XA1,08:00,CDG,1", "XA2,08:00,MAD,1")) == ["same_gate"]
    assert doubts(read(tmp_path, "flight,time,to", *(f"XA1,08:0{n},CDG" for n in range(5)))) == ["repeated_flight"]
    assert doubts(read(tmp_path, "flight,time,to", *["XA1,08:00,CDG"] * 5)) == ["rows_lost"]
    linked = ("flight,a/d,time,aircraft,registration", "XA1,A,08:00,E75,D-AAAA", "XB2,D,09:00,77W,D-AAAA")
    assert doubts(read(tmp_path, *linked)) == ["changes_type", "changes_airline"]
    assert doubts(read(tmp_path, "STA,STD", *["08:00,09:00"] * 9, gate_count=2)) == ["too_much_traffic"]
    assert doubts(read(tmp_path, "flight,time,to,gate", "XA1,08:00,CDG,1", "XA2,10:00,MAD,1")) == []


def test_like_notes_about_many_files_are_one_line(tmp_path):
    for day in range(11, 16):
        put(tmp_path, f"days/2026-05-{day}.csv", "flight,time,to,gate\nXA1,08:00,CDG,1")
    (note,) = (note for note in load(tmp_path / "days").notes if "the day in its name" in note)
    assert note.startswith("5 notes like this one")


def test_legs_without_a_header_are_read_only_for_an_airport_that_they_name(tmp_path):
    rows = ("XA101,MAD,CDG,08:00,10:00", "XB202,LHR,MAD,09:00,12:00")
    imported = read(tmp_path, *rows, airport="MAD")
    assert summary(imported.project) == ["XA101 -08:00", "XB202 12:00-"]
    assert any("told by their values alone: 1 as flight, 2 as origin" in note for note in imported.project.notes)
    with pytest.raises(InputError, match="It has no header"):
        read(tmp_path, *rows, airport="BCN")


def test_a_second_column_of_airports_is_the_other_end(tmp_path):
    imported = read(tmp_path, "flight,from,q,time", "XA1,MAD,CDG,08:00", "XA2,LHR,FCO,09:00", airport="MAD")
    assert summary(imported.project) == ["XA1 -08:00"]


def test_sizes_and_sectors_that_are_only_words_and_answers(tmp_path):
    gates = put(tmp_path, "g.csv", "gate,max size,international,jet bridge\n1,wide,1,yes\n2,narrow,0,no")
    imported = read(
        tmp_path, "arrival xyz,departure xyz,aircraft size,international", "08:00,09:00,wide,yes", gates=gates
    )
    case = imported.project.case
    assert (case.turns[0].aircraft, case.turns[0].arrival_type) == ("E", "I")
    limits = [(gate.size, gate.arrival_types, gate.remote) for gate in case.terminal.gates]
    assert limits == [("E", (), False), ("C", ("D",), True)]


def test_places_of_unknown_kinds_are_no_stands_but_stands_of_unknown_kinds_are(tmp_path):
    def gates(rows):
        return read(tmp_path, "STA,STD", "08:00,09:00", gates=put(tmp_path, "g.csv", rows)).project.case.terminal.names

    assert gates("name,category\nA1,Gate\nA2,Gate\nRolls,Sushi\nPages,Bookstore") == ("A1", "A2")
    assert gates("name,category\nA1,Gate\nA2,Gate\n501,MARS\n502,Deicing") == ("A1", "A2", "501", "502")
