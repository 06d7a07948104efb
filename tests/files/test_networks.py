"""BTS and SSIM files. The records written here are generated."""

import zipfile
from collections import Counter
from datetime import date

import pytest

import gateplanner
from gateplanner.files import import_files, read_history
from gateplanner.files.importing.questions import FlightsQuestion
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.schedule.movements import pair_by_registration
from tests.airports import shared
from tests.files.samples import SCHEDULE, assert_accounted, opened, put, times, workbook

BTS = """FL_DATE,OP_UNIQUE_CARRIER,TAIL_NUM,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,DEP_DELAY_NEW,\
CRS_ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED,CRS_ELAPSED_TIME
5/4/2026 12:00:00 AM,XA,N1XA,1,LAX,ATL,2230,0.00,0.00,545,-12.00,0.00,0.00,255.00
5/5/2026 12:00:00 AM,XA,N1XA,2,ATL,BHM,700,-4.00,0.00,655,3.00,0.00,0.00,55.00
5/5/2026 12:00:00 AM,XA,N1XA,3,BHM,ATL,2205,0.00,0.00,2400,20.00,0.00,0.00,55.00
5/5/2026 12:00:00 AM,XB,,4,ATL,MCO,5,,,130,,1.00,0.00,85.00
5/5/2026 12:00:00 AM,XB,N2XB,5,HNL,GUM,1400,0.00,0.00,1800,0.00,0.00,0.00,480.00
"""


def moments(history):
    return [
        (move.flight, history.clock.text(move.scheduled), move.actual and move.actual - move.scheduled)
        for move in history.movements
    ]


@pytest.mark.parametrize("form", ["csv", "zip", "xlsx", "semicolons"])
def test_bts_days_delays_and_cancellations(tmp_path, form):
    path = put(tmp_path, f"month.{form}", workbook(A=BTS) if form == "xlsx" else BTS)
    if form == "zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("month.csv", BTS)
            archive.writestr("readme.html", "<html></html>")
    elif form == "semicolons":
        path.write_text(BTS.replace(",", ";").replace(".", ","))
    assert moments(read_history(path, airport="ATL")) == [
        ("XB4", "2026-05-05 00:05", None),
        ("XA1", "2026-05-05 05:45", -12),
        ("XA2", "2026-05-05 07:00", -4),
        ("XA3", "2026-05-06 00:00", 20),
    ]


def test_bts_across_the_date_line_and_westward_before_it_left(tmp_path):
    path = put(tmp_path, "month.csv", BTS)
    assert moments(read_history(path, airport="GUM")) == [("XB5", "2026-05-06 18:00", 0)]
    assert moments(read_history(path, airport="BHM"))[0] == ("XA2", "2026-05-05 06:55", 3)


def test_a_bts_day_becomes_a_schedule(tmp_path):
    project = opened(tmp_path, BTS, airport="ATL", date=date(2026, 5, 5)).project
    assert times(project) == [("05 05:45", "05 07:00")]
    assert (project.name, project.case.clock.zone) == ("ATL 2026-05-05", "America/New_York")
    assert "1 flight that did not operate" in " ".join(project.notes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, r"--airport: ATL \(4\)"),
        ({"airport": "JFK"}, "no flights at JFK.*ATL"),
        ({"airport": "ATL", "carrier": "ZZ"}, "--carrier one of XA, XB"),
        ({"airport": "ATL", "date": date(2026, 6, 1)}, "from 2026-05-05 to 2026-05-06"),
    ],
)
def test_a_choice_that_finds_nothing_says_what_there_is(tmp_path, options, message):
    with pytest.raises(FlightsQuestion, match=message):
        opened(tmp_path, BTS, **options)


def test_a_bad_bts_row_is_named(tmp_path):
    with pytest.raises(InputError, match="row 3, column CRS_DEP_TIME: '799'"):
        opened(tmp_path, BTS.replace(",700,", ",799,"), airport="ATL")


def test_progress_rises_and_cancel_stops(tmp_path):
    path = put(tmp_path, "month.csv", BTS)
    seen = []
    gateplanner.read_history(path, airport="ATL", progress=seen.append)
    assert (seen == sorted(seen), seen[0], seen[-1]) == (True, 0, 1)
    with pytest.raises(Cancelled):
        gateplanner.load(path, airport="ATL", cancelled=lambda: True)


def test_history_from_a_schedule_keeps_its_pairs_and_needs_actual_times(tmp_path):
    history = read_history(put(tmp_path, "a.csv", "STA,STD,ATA,ATD\n0700,0800,0710,0805\n0730,0830,,\n"))
    assert pair_by_registration(history.movements) == [(0, 2), (1, 3)]
    with pytest.raises(InputError, match="no actual times"):
        read_history(put(tmp_path, "b.csv", SCHEDULE))


def test_atlanta_history_has_the_known_counts():
    history = read_history([shared("data", "atl-2008")], airport="ATL", carrier="FL")
    for arrives, count, mean in ((True, 7568, 0.60), (False, 7522, 5.59)):
        delays = [m.actual - m.scheduled for m in history.movements if m.is_arrival == arrives and m.actual is not None]
        assert (len(delays), round(sum(delays) / len(delays), 2)) == (count, mean)


def test_kennedy_flights_that_did_not_operate_and_arrivals_on_the_next_day():
    movements = read_history([shared("data", "jfk-2011")]).movements
    assert Counter(move.is_arrival for move in movements) == {True: 4461, False: 4465}
    assert Counter(move.is_arrival for move in movements if move.actual is None) == {True: 72, False: 74}
    assert len(pair_by_registration(movements)) > 4250  # with night arrivals a day off, under 3,400 pair up


@pytest.mark.parametrize(
    ("name", "airport"), [("data-expo", "PHX"), ("kaggle", "LAX"), ("prezipped", "CVG"), ("transtats", "ATL")]
)
def test_each_spelling_opens(name, airport):
    path = shared("data", "bts-spellings", f"{name}.csv")
    expected = sum(airport in line.replace('"', "").split(",") for line in path.read_text().splitlines())
    assert len(read_history(path, airport=airport).movements) == expected
    assert_accounted(import_files(path, airport=airport).report)


def leg(number, start, leaves, end, lands, *, days="1234567", until="31MAY26", onward="", leg=1, varies="  ", rate=" "):
    record = (
        f"3 XA {number:4}01{leg:02}J04MAY26{until}{days}{rate}{start}0000{leaves}  {end}{lands[:4]}0000{lands[4:]}  320"
    )
    return f"{record:137}{onward:55}{varies}".ljust(200)


def ssim(*records, mode="L", joint="\n"):
    return joint.join(line.ljust(200) for line in ("1AIRLINE STANDARD SCHEDULE DATA SET", f"2{mode}XA", *records))


@pytest.mark.parametrize("joint", ["\r\n", ""])
def test_ssim_aircraft_times_onward_flights_and_nights(tmp_path, joint):
    text = ssim(
        leg(1, "CDG", "2000+0200", "RUN", "0900+0400", days="   4   ", onward="XA    8"),
        leg(6, "RUN", "1000+0400", "MRU", "1045+0400"),
        leg(8, "RUN", "1100+0400", "CDG", "2000+0200", until="00XXX00"),
        leg(9, "RUN", "1200+0400", "MRU", "1245+0400", rate="2"),
        joint=joint,
    )
    project = opened(tmp_path, text, "s.ssim", airport="RUN", date=date(2026, 5, 15)).project
    assert {(turn.label, turn.pairing) for turn in project.case.turns} == {("XA1 / XA8", "onward"), ("XA6", "")}
    assert ("15 09:00", "15 11:00") in times(project)


def test_ssim_in_utc_with_a_flight_of_two_legs(tmp_path):
    text = ssim(
        leg(1, "CDG", "1100+0200", "RUN", "2200+0400", days="   4   ", varies="00"),
        leg(1, "RUN", "0030+0400", "MRU", "0115+0400", days="    5  ", leg=2, varies="11"),
        mode="U",
    )
    project = opened(tmp_path, text, "s.txt", airport="RUN", date=date(2026, 5, 15)).project
    assert (times(project), project.case.turns[0].pairing) == ([("15 02:00", "15 04:30")], "onward")
    with pytest.raises(InputError, match="row 3, column 44-52: '1190"):
        opened(tmp_path, text.replace("1100+", "1190+"), "s.txt", airport="RUN")


def test_the_reunion_schedule_opens():
    imported = import_files(shared("data", "ssim"), airport="RUN", date=date(2005, 6, 10))
    assert_accounted(imported.report)
    assert imported.report.ledgers[0].rows == 547
    assert ("XX974", "10 08:40") in [
        (turn.arrival_flight, arrival)
        for turn, (arrival, _) in zip(imported.project.case.turns, times(imported.project), strict=True)
    ]


def test_an_export_beside_its_schedule_does_not_double_the_history(tmp_path):
    for name in ("monday.csv", "monday-plan.csv"):
        put(tmp_path, name, "turn,gate,STA,STD,ATA,ATD\nT1,A,2026-05-15 07:00,0800,0710,0805\n")
    assert len(read_history(tmp_path).movements) == 2


def test_bts_cells_may_be_padded_with_spaces(tmp_path):
    padded = BTS.replace("ATL,", "ATL ,").replace("XA,", "XA ,")
    histories = [read_history(put(tmp_path, "month.csv", text), airport="ATL", carrier="XA") for text in (padded, BTS)]
    assert moments(histories[0]) == moments(histories[1]) != []


def test_a_day_of_bts_data_accounts_for_other_days_and_reports_unreadable_dates(tmp_path):
    first = BTS.splitlines()[1]
    text = BTS + first.replace("5/4/", "5/20/") + "\n" + first.replace("5/4/", "5/44/")
    report = opened(tmp_path, text, airport="ATL", date=date(2026, 5, 5), skip_bad_rows=True).report
    assert report.ledgers[0].passed_over["On another day."] == 2  # and the arrival at 24:00
    assert any("row 8, column FL_DATE" in note for note in report.notes())
