"""The report on one day of a long file is the report on that day alone."""

from datetime import date
from itertools import pairwise
from threading import Event

import pytest

from gateplanner import read_history
from gateplanner.files.importing.report import Level, NoAircraft
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from tests.files.samples import opened, put, times
from tests.files.test_network_faults import FAULTS
from tests.files.test_slots import PAIR, message

DAY = date(2026, 5, 15)
MOVEMENTS = "Date,Flight,A/D,Scheduled,Estimated,Actual,Gate,Registration,Aircraft,Status"
TURNS = "Date,Flight,Origin,STA,STD,ETA,ATA,Gate,Registration,Aircraft,Status"


def movements_on(day):
    """One of everything that is counted."""
    rows = [f"XA{hour},A,{hour}:00,,2026-05-{day} 00:00,G{hour},,A320," for hour in range(8, 16)]
    rows += [
        "XA8,A,8:00,,,G8,,A320,",
        "XB3009,A,9:00,,,G9,,,",
        "XA20,D,17:00,17:20,,G8,,A320,",
        "XA21,D,17:10,,,G9,,A320,Cancelled",
        "XA22,D,,,,,,A320,Cancelled",
        "XA23,D,17:30,,,,,BUS,",
        "XA24,D,17:40,,soon,G10,,A320,",
    ]
    return [*(f"2026-05-{day},{row}" for row in rows), ",XC3024,,,,,,,,"]


def turns_on(day):
    rows = [
        "XA1,AMS,8:00,9:00,8:10,,G1,G-ONE,A320,",
        "XB3001,AMS,8:00,9:00,,,G1,G-ONE,A320,",
        "XA2,AMS,9:00,10:00,,,G2,,A320,Cancelled",
        "XA3,AMS,10:00,11:00,,,,,BUS,",
        "XA4,AMS,11:00,12:00,,soon,G2,,A320,",
    ]
    return [f"2026-05-{day},{row}" for row in rows]


def file_of(header, rows_on, days):
    return "\n".join([header, *(row for day in days for row in rows_on(day))])


@pytest.mark.parametrize(
    ("header", "rows_on", "left_out"),
    [
        (MOVEMENTS, movements_on, {"CODESHARES": 2, "REPEATS": 1, "CANCELLED": 2, "SURFACE": 1}),
        (TURNS, turns_on, {"CODESHARES": 1, "CANCELLED": 1, "SURFACE": 1}),
    ],
)
def test_other_days_add_nothing_to_the_notes(tmp_path, header, rows_on, left_out):
    alone = opened(tmp_path, file_of(header, rows_on, [15]), date=DAY)
    chosen = opened(tmp_path, file_of(header, rows_on, [15, 14, 16, 20]), date=DAY)
    assert chosen.project.notes == alone.project.notes
    assert chosen.report.ledgers[0].by_row() == alone.report.ledgers[0].by_row()
    assert {why.name: count for why, count in chosen.report.left_out().items() if count} == left_out
    assert chosen.report.other_days == 3 * len(rows_on(15))
    assert "the missing actual time of 1 flight." in " ".join(chosen.project.notes)


def test_placeholders_are_counted_on_the_chosen_day_or_else_on_all(tmp_path):
    text = file_of(MOVEMENTS, movements_on, [14, 15, 16])
    assert "8 flights share one actual time" in " ".join(opened(tmp_path, text, date=DAY).project.notes)
    assert "24 flights share one actual time" in " ".join(opened(tmp_path, text).project.notes)


def test_another_carriers_repeats_are_not_counted(tmp_path):
    text = file_of(MOVEMENTS, movements_on, [15]) + "\n2026-05-15,XD1,A,6:00,,,G1,,A320,"
    assert opened(tmp_path, text, carrier="XD").report.left_out()[NoAircraft.REPEATS] == 0


def test_a_timetable_row_that_repeats_another_only_on_the_next_day_is_used(tmp_path):
    text = "Flight,A/D,Scheduled,Days,Gate\nXA1,A,10:00,6,G1\nXA1,A,10:00,56,G1\nXA2,D,11:00,Daily,G1"
    imported = opened(tmp_path, text, date=DAY)
    assert times(imported.project) == [("15 10:00", "15 11:00")]
    assert imported.report.left_out()[NoAircraft.REPEATS] == 0
    assert imported.report.other_days == 1


def test_network_files_count_what_they_leave_out_on_the_chosen_day(tmp_path):
    ssim = (FAULTS / "ssim/codeshare.ssim").read_text()
    not_on_fridays = ssim.replace("71010101J04MAY2631MAY261234567", "71010101J04MAY2631MAY261234 67")
    assert opened(tmp_path, not_on_fridays, airport="CDG", date=DAY).report.left_out()[NoAircraft.CODESHARES] == 3

    twin = "2026-05-14,DL,5900,OO,N1OO,5900,CHA,ATL,0800,0800,0,0900,0900,0,0,0,60,"
    bts = f"{(FAULTS / 'bts/marketing.csv').read_text().rstrip()}\n{twin}N\n{twin}Y\n"
    assert "1 row marked as duplicate" in " ".join(opened(tmp_path, bts, airport="ATL").project.notes)
    assert "duplicate" not in " ".join(opened(tmp_path, bts, airport="ATL", date=DAY).project.notes)

    slots = message(f"H{PAIR}", f"U{PAIR}".replace("XA00", "XA10").replace("1000000", "0200000"))
    assert "refused" in " ".join(opened(tmp_path, slots, "slots.txt").project.notes)
    assert "refused" not in " ".join(opened(tmp_path, slots, "slots.txt", date=date(2026, 4, 13)).project.notes)


def test_bad_rows_count_on_every_day_and_so_do_the_rows_that_they_are_set_against(tmp_path):
    rows = [f"2026-05-{day},XA{hour},A,{hour}:00,G{hour}" for day in range(10, 20) for hour in range(8, 18)]
    rows += [f"2026-05-{day},XA99,A,noon or so,G1" for day in range(10, 20)]
    text = "\n".join(["Date,Flight,A/D,Scheduled,Gate", *rows])
    report = opened(tmp_path, text, date=DAY, skip_bad_rows=True).report
    assert len(report.remarks(Level.BAD)) == 10
    assert "rows_lost" not in [doubt.check for doubt in report.doubts]
    with pytest.raises(InputError, match="noon or so"):
        opened(tmp_path, text, date=DAY)


def test_the_date_of_a_cancelled_turn_serves_the_rows_below_it(tmp_path):
    rows = ["2026-05-14,XA1,8:00,9:00,", "2026-05-15,XA2,8:00,9:00,Cancelled", ",XA3,10:00,11:00,"]
    project = opened(tmp_path, "\n".join(["Date,Flight,STA,STD,Status", *rows])).project
    assert times(project) == [("14 08:00", "14 09:00"), ("15 10:00", "15 11:00")]


def test_the_zero_date_of_a_cancelled_turn_serves_no_other_row(tmp_path):
    rows = ["2026-05-15,XA1,8:00,9:00,", ",XA2,1970-01-01 00:00,,Cancelled", ",XA3,10:00,11:00,"]
    imported = opened(tmp_path, "\n".join(["Date,Flight,STA,STD,Status", *rows]), date=DAY)
    assert times(imported.project) == [("15 08:00", "15 09:00"), ("15 10:00", "15 11:00")]
    assert imported.report.left_out()[NoAircraft.CANCELLED] == 1


def long_history(folder):
    rows = [f"2026-05-{day},XA{at},A,{at // 6}:{at % 6}0,G{at}" for day in range(10, 30) for at in range(36, 136)]
    return put(folder, "month.csv", "\n".join(["Date,Flight,A/D,Scheduled,Gate", *rows]))


def test_reading_a_long_table_reports_steady_progress(tmp_path):
    shares = [0]
    read_history(long_history(tmp_path), for_learning=True, monitor=Monitor(on_progress=shares.append))
    steps = [later - earlier for earlier, later in pairwise(shares)]
    assert shares[-1] == pytest.approx(1)
    assert min(steps) >= 0
    assert max(steps) < 0.2


def test_reading_stops_within_a_table(tmp_path):
    stop = Event()
    shares = []

    def stop_halfway(share):
        shares.append(share)
        if share > 0.5:
            stop.set()

    with pytest.raises(Cancelled):
        read_history(long_history(tmp_path), for_learning=True, monitor=Monitor(stop, stop_halfway))
    assert shares[-1] < 0.6
