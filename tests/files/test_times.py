import random
from datetime import date, datetime, timedelta

import pytest

from gateplanner.files.importing.questions import ChoiceQuestion, ZoneQuestion
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.files.importing.values.timestamps import Notation, Timestamp, parse_timestamp
from gateplanner.model.errors import InputError
from tests.files.samples import opened, times

DAY = date(2026, 5, 15)


@pytest.mark.parametrize(
    ("text", "day", "clock", "offset"),
    [
        *[(text, None, "07:30", None) for text in ("0730", "730", "730.0", "7:30", "7.30", "7h30", "7:30 a.m.")],
        *[(text, None, "07:30", None) for text in ("０７:３０", "07:29:59", "0.3125", "0730L", "0730 hrs")],
        ("7:30 PM", None, "19:30", None),
        ("7pm", None, "19:00", None),
        ("12:05 AM", None, "00:05", None),
        ("12:05 PM", None, "12:05", None),
        ("5", None, "00:05", None),
        ("24:00", None, "24:00", None),
        ("2400", None, "24:00", None),
        *[(text, None, "25:10", None) for text in ("01:10+1", "0110+1", "01:10 (+1)", "1:10 AM +1", "25:10")],
        ("07:30 CEST", None, "07:30", None),
        ("7:30 PM PDT", None, "19:30", None),
        ("7:30 PST", None, "07:30", None),
        ("0730Z", None, "07:30", 0),
        ("0110Z+1", None, "25:10", 0),
        *[(f"{day} 07:30", DAY, "07:30", None) for day in ("15MAY26", "15MAY", "15 May", "15-May-26", "15.05.2026")],
        *[(text, DAY, "20:30", None) for text in ("15MAY 2030", "15MAY26 2030", "202605152030", "20:30 15/05/2026")],
        ("Friday, May 15, 2026 7:30 PM", DAY, "19:30", None),
        ("15. März 2026 07:30", date(2026, 3, 15), "07:30", None),
        ("46157.3125", DAY, "07:30", None),
        ("46157,3125", DAY, "07:30", None),
        ("2026-05-15T07:30:00.000Z", DAY, "07:30", 0),
        ("2026-05-15T07:30:00+05:45", DAY, "07:30", 345),
        ("2026-05-15 07:30:00-04", DAY, "07:30", -240),
        ("2026-05-15 07:30 UTC+2", DAY, "07:30", 120),
        ("20260515T073000Z", DAY, "07:30", 0),
    ],
)
def test_a_time_is_read_as_people_mean_it(text, day, clock, offset):
    stamp = parse_timestamp(text, Notation(year=2026))
    assert (stamp.day, stamp.minute, stamp.offset) == (day, int(clock[:2]) * 60 + int(clock[3:]), offset)


@pytest.mark.parametrize(
    "text",
    [
        "0775",
        "31:00",
        "7:",
        "13:00 AM",
        "7.5",
        "2026-02-30 07:30",
        "0226-05-15 07:30",
        "07:30-08:15",
        "soon",
        "123456",
    ],
)
def test_what_is_not_clearly_a_time_is_refused(text):
    with pytest.raises(UnreadableValue):
        parse_timestamp(text)


def test_any_moment_in_any_spelling_reads_back():
    rng = random.Random(1)
    days = {"%Y-%m-%d": "dmy", "%Y/%m/%d": "mdy", "%d/%m/%Y": "dmy", "%m/%d/%y": "mdy", "%d.%m.%y": "dmy"}
    days |= {"%d%b%y": "mdy", "%d%b%Y": "dmy", "%d %B %Y": "dmy", "%b %d, %Y": "dmy", "%a %d-%b-%y": "dmy"}
    days |= {"%Y%m%d": "dmy", "%y-%m-%d": "ymd"}
    for _ in range(4000):
        when = datetime(1990, 1, 1) + timedelta(minutes=rng.randrange(60 * 365 * 1440))
        day = rng.choice(list(days))
        clock = rng.choice(["%H:%M", "%H:%M:%S", "%I:%M %p", "%H%M", "%Hh%M"])
        expected = Timestamp(when.date(), when.hour * 60 + when.minute)
        assert parse_timestamp(when.strftime(f"{day} {clock}"), Notation(days[day])) == expected, (when, day, clock)
        assert parse_timestamp(f"{(when - datetime(1899, 12, 30)) / timedelta(1):.8f}") == expected


def test_any_text_is_read_or_refused_and_never_crashes():
    rng = random.Random(2)
    pieces = [*"0123456789:./-+ TZ,", "MAY", "2026", "PM", "24", "00", "²", "٣", "UTC", "99999999999"]
    read = 0
    for _ in range(20_000):
        try:
            stamp = parse_timestamp("".join(rng.choices(pieces, k=rng.randint(1, 9))))
        except UnreadableValue:
            continue
        read += 1
        assert stamp.day or stamp.minute is not None
    assert read > 300


@pytest.mark.parametrize(
    "text",
    [
        "Date,STA,STD\n15MAY26,2330,0040\n",
        "Date,STA,STD\n15/05/2026,23:30,00:40+1\n",
        "Date,STA,STD\n16/05/2026,23:30-1,00:40\n",
        "Date,STA,STD\n46157,0.979166667,0.027777778\n",
        "Date,STA,STD\n2026-05-15,23.30,0.40\n",
        "Date,STA,STD\n2026-05-15,2330,40\n",
        "Arrival date,Arrival time,Departure date,Departure time\n5/15/2026,11:30 PM,5/16/2026,12:40 AM\n",
        "Arrival,Arrival time,Departure,Departure time\n2026-05-15,23:30,2026-05-16,00:40\n",
        "Arrival date/time,Departure date/time\n2026-05-15 23:30,00:40\n",
        "Date,STA,Date,STD\n2026-05-15,23:30,2026-05-16,00:40\n",
        "arrival,departure\n23:30,2026-05-16 00:40\n",
        "Stand plan for 15 May 2026\n\nSTA,STD\n23:30,24:40\n",
        "arrival,departure\n2026-05-15T23:30+02:00,2026-05-16T00:40+02:00\n",
    ],
)
def test_a_turn_across_midnight(tmp_path, text):
    assert times(opened(tmp_path, text).project) == [("15 23:30", "16 00:40")]


def test_a_file_without_dates_takes_the_given_day_and_runs_on_past_midnight(tmp_path):
    imported = opened(tmp_path, "STA,STD\n0600,0700\n2310,0005\n0020,0130\n", date=DAY)
    assert times(imported.project) == [("15 06:00", "15 07:00"), ("15 23:10", "16 00:05"), ("16 00:20", "16 01:30")]
    assert "row 4" in " ".join(imported.project.notes)


def test_date_headings_and_merged_date_cells_carry_down(tmp_path):
    expected = [("15 06:00", "15 07:00"), ("15 08:00", "15 09:00"), ("16 06:00", "16 07:00")]
    merged = "Date,STA,STD\n15MAY26,0600,0700\n,0800,0900\n16MAY26,0600,0700\n"
    headed = "Flight,STA,STD\n15 May 2026\nXA1,0600,0700\nXA2,0800,0900\n16 May 2026\nXA1,0600,0700\n"
    assert times(opened(tmp_path, merged).project) == times(opened(tmp_path, headed).project) == expected


def test_day_and_month_in_doubt_are_asked_and_one_sure_date_settles_them(tmp_path):
    text = "arrival,departure\n03/04/2026 07:30,03/04/2026 08:30\n"
    with pytest.raises(ChoiceQuestion, match=r"row 2, column arrival.*--date-order dmy \(3 April 2026\)"):
        opened(tmp_path, text)
    assert times(opened(tmp_path, text, date_order="mdy").project)[0][0] == "04 07:30"
    assert times(opened(tmp_path, text + "03/13/2026 07:30,03/13/2026 08:30\n").project)[0][0] == "04 07:30"


def test_decimal_hours_are_not_taken_for_minutes(tmp_path):
    with pytest.raises(InputError, match=r"'7\.25' could be hours"):
        opened(tmp_path, "STA,STD\n7.25,8.75\n9.5,10.25\n")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("STA,STD\n2026-05-15T05:30Z,2026-05-15T06:30Z\n", {"zone": "Europe/Paris"}),
        ("STA (UTC),STD (UTC)\n2026-05-15 05:30,06:30\n", {"airport": "cdg"}),
        ("STA,STD\n2026-05-15 05:30,06:30\n", {"airport": "LFPG", "utc": True}),
        ("STA UTC,STA local,STD UTC,STD local\n05:30,07:30,06:30,08:30\n", {"date": DAY}),
    ],
)
def test_utc_becomes_airport_time(tmp_path, text, options):
    assert times(opened(tmp_path, text, **options).project) == [("15 07:30", "15 08:30")]


def test_utc_without_a_zone_is_asked_or_else_reported(tmp_path):
    text = "STA,STD\n2026-05-15T05:30Z,2026-05-15T06:30Z\n"
    with pytest.raises(ZoneQuestion):
        opened(tmp_path, text, ask=True)
    project = opened(tmp_path, text).project
    assert project.case.clock.zone == "UTC"
    assert "--zone" in " ".join(project.notes)


@pytest.mark.parametrize(
    ("row", "options", "minutes"),
    [
        ("2026-03-29 01:30,2026-03-29 03:30", {"zone": "Europe/Paris"}, 60),
        ("2026-10-25 01:30,2026-10-25 03:30", {"zone": "Europe/Paris"}, 180),
        ("2026-10-25 02:50,2026-10-25 02:30", {"zone": "Europe/Paris"}, 40),
        ("2026-10-25T01:30+02:00,2026-10-25T03:30+01:00", {}, 180),
    ],
)
def test_a_stay_across_a_clock_change_keeps_its_length(tmp_path, row, options, minutes):
    (turn,) = opened(tmp_path, f"arrival,departure\n{row}\n", **options).project.case.turns
    assert turn.departure - turn.arrival == minutes


def test_an_actual_time_without_a_date_is_on_the_nearest_sensible_day(tmp_path):
    text = "Date,STA,ATA,STD,ATD\n2026-05-15,00:10,23:55,23:50,00:20\n"
    (turn,) = opened(tmp_path, text).project.case.turns
    assert (turn.actual_arrival - turn.arrival, turn.actual_departure - turn.departure) == (-15, 30)


@pytest.mark.parametrize("header", ["arrival,departure", "In,Out", "Arr Time,Dep Time", "STA,STD"])
def test_bare_digits_under_any_usual_name(tmp_path, header):
    assert times(opened(tmp_path, f"{header}\n730,0820\n", date=DAY).project) == [("15 07:30", "15 08:20")]


def test_year_month_and_day_in_columns_of_their_own(tmp_path):
    text = "Year,Month,Day,STA,STD\n2026,5,15,0730,0820\n2026,May,16,0730,0820\n"
    assert [arrival for arrival, _ in times(opened(tmp_path, text).project)] == ["15 07:30", "16 07:30"]


@pytest.mark.parametrize(
    ("name", "first", "second"), [("Day", "Mon", "Tue"), ("Päivä", "2026-05-15 06:00", "2026-05-16 06:00")]
)
def test_days_that_were_not_read_are_warned_of(tmp_path, name, first, second):
    report = opened(tmp_path, f"{name},STA,STD\n{first},0730,0820\n{second},0730,0820\n").report
    assert f"column {name} seems to give days" in report.warnings[0].problem


def test_a_title_or_a_footer_can_say_that_times_are_utc(tmp_path):
    for text in ("All times are UTC\nSTA,STD\n0530,0630\n", "STA,STD\n0530,0630\nNote: times in GMT\n"):
        assert times(opened(tmp_path, text, date=DAY, zone="Europe/Paris").project) == [("15 07:30", "15 08:30")]


def test_several_mistyped_years_cost_only_their_rows(tmp_path):
    text = "STA,STD\n" + "2026-05-15 07:30,08:30\n" * 9 + "2025-05-15 07:30,08:30\n2062-05-15 07:30,08:30\n"
    assert times(opened(tmp_path, text, skip_bad_rows=True).project) == [("15 07:30", "15 08:30")] * 9
