"""SSIM and BTS files that were once misread, and others of their kinds. All are made up."""

from datetime import date
from pathlib import Path

import pytest

from gateplanner.files import import_files, read_history
from gateplanner.model.errors import InputError
from tests.files.samples import assert_accounted, opened, put, times
from tests.files.test_networks import leg, moments, ssim

FAULTS = Path(__file__).parents[1] / "fixtures" / "faults"
MAY_15 = date(2026, 5, 15)
CASES = [
    ("ssim/change-of-gauge.ssim", "JFK", MAY_15, 1, [("15 15:15", None), (None, "15 17:30")]),
    ("ssim/codeshare.ssim", "CDG", MAY_15, 1, [("15 09:15", "15 10:15")]),
    ("ssim/downline-leg.ssim", "SIN", MAY_15, 2, [("15 17:00", "15 19:00")]),
    ("ssim/downline-leg.ssim", "SYD", MAY_15, 2, [("16 05:00", None)]),
    ("ssim/layover.ssim", "RUN", MAY_15, 2, [(None, "15 11:00"), ("15 09:00", "16 11:00"), ("16 09:00", None)]),
    ("ssim/open-start.ssim", "CDG", MAY_15, 1, [("15 09:15", "15 10:15")]),
    (
        "ssim/international.ssim",
        "JFK",
        MAY_15,
        1,
        [("15 06:30", "15 08:30"), ("15 11:00", "15 12:00"), ("15 13:00", "15 15:00")],
    ),
    ("bts/diverted.csv", "ATL", MAY_15, 1, [("15 09:00", "15 10:00"), ("15 10:30", "15 11:30")]),
    ("bts/marketing.csv", "ATL", MAY_15, 1, [("15 09:00", "15 10:00"), ("15 09:00", "15 09:45")]),
    ("bts/clock-change.csv", "ATL", date(2026, 11, 1), 1, [("01 01:15", None)]),
]


def fault(name, airport, day=MAY_15, **options):
    imported = import_files(FAULTS / name, airport=airport, date=day, **options)
    assert_accounted(imported.report)
    return imported.project


def with_columns(record, column, text):
    return record[: column - 1] + text + record[column - 1 + len(text) :]


def at_cdg(tmp_path, *records, day=MAY_15, mode="L", **options):
    return opened(tmp_path, ssim(*records, mode=mode), "s.ssim", airport="CDG", date=day, **options).project


IN = leg(1, "LHR", "0700+0100", "CDG", "0915+0200", onward="XA    2")
OUT = leg(2, "CDG", "1015+0200", "LHR", "1030+0100")


@pytest.mark.parametrize(("name", "airport", "day", "days", "expected"), CASES)
def test_times(name, airport, day, days, expected):
    assert sorted(times(fault(name, airport, day, days=days)), key=str) == sorted(expected, key=str)


def test_a_change_of_type_is_a_change_of_aircraft(tmp_path):
    assert {turn.aircraft for turn in fault("ssim/change-of-gauge.ssim", "JFK").case.turns} == {"E75", "77W"}
    assert len(at_cdg(tmp_path, IN, with_columns(OUT, 73, "77W")).case.turns) == 2
    assert len(at_cdg(tmp_path, IN, with_columns(OUT, 73, "32S")).case.turns) == 1


def test_code_shares_are_counted():
    project = fault("ssim/codeshare.ssim", "CDG")
    assert [turn.label for turn in project.case.turns] == ["XA101 / XA102"]
    assert "Left out 4 code-shares" in " ".join(project.notes)


@pytest.mark.parametrize(("mark", "element", "turns"), [("Z", "", 1), ("S", "", 2), ("X", "050", 2), (" ", "050", 1)])
def test_which_legs_are_duplicates(tmp_path, mark, element, turns):
    other = with_columns(leg(7, "AMS", "1800+0200", "CDG", "1915+0200"), 149, mark)
    segment = f"4{other[1:14]:27}AB{element}AMSCDGXB  101"
    assert len(at_cdg(tmp_path, IN, OUT, other, segment).case.turns) == turns


def test_surface_legs_are_left_out_and_counted(tmp_path):
    with pytest.raises(InputError, match=r"no flights to plan at CDG\. Left out 7 rows of surface transport"):
        fault("ssim/surface.ssim", "CDG")
    lorry = with_columns(leg(9, "AMS", "0100+0200", "CDG", "0800+0200"), 14, "V")
    project = at_cdg(tmp_path, IN, OUT, lorry)
    assert len(project.case.turns) == 1
    assert "Left out 1 leg by road, rail or water" in " ".join(project.notes)


def test_sectors_services_and_seats():
    case = fault("ssim/international.ssim", "JFK").case
    assert case.flights["arrival"].sectors == case.flights["departure"].sectors == ["D", "D", "I"]
    assert [turn.arrival_service for turn in case.turns] == ["F", "P", "J"]
    assert case.traffic.arriving.tolist() == case.traffic.departing.tolist() == [0, 0, 87]


@pytest.mark.parametrize(("status", "sector"), [("II", "Schengen"), ("  ", "Schengen"), ("DD", "D")])
def test_international_does_not_hide_schengen(tmp_path, status, sector):
    record = with_columns(leg(7, "AMS", "1800+0200", "CDG", "1915+0200"), 120, status)
    assert at_cdg(tmp_path, record).case.flights["arrival"].sectors == [sector]


@pytest.mark.parametrize(("cabins", "passengers"), [("C20Y80PP4LL6VV320", 85), ("Y999", 144), ("CY", 144)])
def test_only_seats_count_in_a_configuration(tmp_path, cabins, passengers):
    assert at_cdg(tmp_path, with_columns(IN, 173, cabins), OUT).case.traffic.arriving.tolist() == [passengers]


def test_a_layover_before_the_next_leg(tmp_path):
    first = with_columns(leg(1, "LHR", "0700+0100", "CDG", "0915+0200"), 148, "1")
    second = leg(1, "CDG", "1015+0200", "FCO", "1215+0200", leg=2, varies="11")
    assert ("15 09:15", "16 10:15") in times(at_cdg(tmp_path, first, second, days=2))


def test_a_layover_that_outlasts_the_chosen_day_is_no_short_turn(tmp_path):
    project = at_cdg(tmp_path, with_columns(IN, 145, "3"), OUT)
    assert times(project) == [("15 09:15", None), (None, "15 10:15")]


def test_open_ends_are_those_of_the_file():
    with pytest.raises(InputError, match="from 2026-05-04 to 2026-05-31"):
        fault("ssim/open-start.ssim", "CDG", date(2026, 6, 1))


def test_the_offset_chooses_in_a_repeated_hour(tmp_path):
    records = [
        leg(number, "LHR", "0000+0100", "CDG", lands, until="31OCT26")
        for number, lands in ((1, "0230+0200"), (3, "0230+0100"))
    ]
    case = at_cdg(tmp_path, *records, day=date(2026, 10, 25)).case
    assert [case.clock.text(turn.arrival)[11:] for turn in case.turns] == ["02:30+02:00", "02:30+01:00"]


def test_an_icao_code_chooses_the_airport():
    assert len(fault("ssim/codeshare.ssim", "LFPG").case.turns) == 1


def test_a_diverted_flight_that_arrived_has_its_delay(tmp_path):
    text = (FAULTS / "bts/diverted.csv").read_text()
    for variant in (text, text.replace("DivArrDelay", "Other")):
        history = read_history(put(tmp_path, "month.csv", variant), airport="ATL")
        assert moments(history)[0] == ("DL100", "2026-05-15 09:00", 240)


def test_a_diverted_flight_that_never_arrived_holds_no_gate(tmp_path):
    text = (FAULTS / "bts/diverted.csv").read_text().replace("1300,", ",").replace("1.00,240.00", "0.00,")
    project = opened(tmp_path, text, airport="ATL").project
    assert [turn.label for turn in project.case.turns] == ["DL101", "DL200 / DL201"]
    assert "1 flight that did not operate" in " ".join(project.notes)


def test_partners_fly_for_the_marketing_airline(tmp_path):
    assert [turn.airline for turn in fault("bts/marketing.csv", "ATL", carrier="DL").case.turns] == ["DL", "DL"]
    text = (FAULTS / "bts/marketing.csv").read_text().rstrip()
    twin = "2026-05-15,DL,5900,OO,N1OO,5900,CHA,ATL,0800,0800,0,0900,0900,0,0,0,60,Y"
    project = opened(tmp_path, f"{text}\n{twin}\n{twin.replace('CHA', 'TYS')}\n", airport="ATL").project
    assert sorted(turn.origin for turn in project.case.turns) == ["BOS", "CHA", "TYS"]
    assert "1 row marked as duplicate" in " ".join(project.notes)


def test_the_flight_time_chooses_in_a_repeated_hour(tmp_path):
    text = (FAULTS / "bts/clock-change.csv").read_text().rstrip()
    text += "\n2026-11-01,DL,N7,700,ATL,LAX,0130,0,0300,0,0,0,270\n2026-11-01,DL,N8,800,ATL,LAX,0130,0,0300,0,0,0,330\n"
    assert [moment[:2] for moment in moments(read_history(put(tmp_path, "month.csv", text), airport="ATL"))] == [
        ("DL600", "2026-05-15 00:05"),
        ("DL500", "2026-05-16 00:00"),
        ("DL400", "2026-05-16 02:30"),
        ("DL800", "2026-11-01 01:30-04:00"),
        ("DL100", "2026-11-01 01:15-05:00"),
        ("DL700", "2026-11-01 01:30-05:00"),
    ]
