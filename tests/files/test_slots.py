"""SCR and SIR slot messages. All are made up."""

from datetime import date

import pytest

from gateplanner.files import import_files
from gateplanner.files.importing.questions import FlightsQuestion
from gateplanner.model.errors import InputError
from tests.files.samples import assert_accounted, opened, times
from tests.files.test_network_faults import FAULTS

PAIR = "XA001 XA002 06APR20APR 1000000 100320 OSL0800 0900OSL JJ"
LATER = PAIR.replace("0800 0900", "1000 1100")
HELD = [("06 08:00", "06 09:00"), ("13 08:00", "13 09:00"), ("20 08:00", "20 09:00")]
MOVED = [("06 10:00", "06 11:00"), ("13 10:00", "13 11:00"), ("20 10:00", "20 11:00")]


def message(*lines, season="S26", sent="01MAR", airport="KEF", kind="SCR"):
    """Keflavik keeps UTC all year."""
    return "\n".join((kind, "/REF1", season, sent, airport, *lines, "GI BRGDS", ""))


def read(tmp_path, *texts, **options):
    return opened(tmp_path, "".join(texts), "slots.txt", **options).project


def test_pairs_single_movements_and_a_night_in_utc():
    imported = import_files(FAULTS / "tables/slots.sir")
    assert_accounted(imported.report)
    case = imported.project.case
    arrivals, departures = zip(*times(imported.project), strict=True)
    assert (sum(map(bool, arrivals)), sum(map(bool, departures)), case.clock.zone) == (6, 7, "Europe/Zurich")
    night = next(turn for turn in case.turns if turn.departure_flight == "QZ403")
    assert (case.clock.text(night.arrival), case.clock.text(night.departure)) == (
        "2026-04-10 22:10",
        "2026-04-11 08:45",
    )


@pytest.mark.parametrize(
    ("lines", "expected", "confirmed"),
    [
        ([f"K{PAIR}"], HELD, True),
        ([f"N{PAIR}"], HELD, False),
        ([f"C{PAIR}", f"R{LATER}"], MOVED, False),
        ([f"X{PAIR}", f"K{LATER}"], MOVED, True),
        ([f"K{PAIR}", f"X{PAIR.replace('320', '319')}"], HELD, True),
        ([f"H{PAIR}", f"U{LATER}", f"O{LATER}"], HELD, True),
        ([f"U{PAIR}", f"O{LATER}", f"O{PAIR.replace('0800', '0700')}"], MOVED, False),
        ([f"H{PAIR}", "DXA001 XA002 13APR 100320 OSL0800 0900OSL JJ"], HELD[::2], True),
        ([f"H{PAIR}2"], HELD[::2], True),
        ([f"H{PAIR} / TA.1 TD.2/", "/ RE.TFABC /", "SI XA001 06APR MAY BE 0830"], HELD, True),
    ],
)
def test_action_codes(tmp_path, lines, expected, confirmed):
    project = read(tmp_path, message(*lines))
    assert times(project) == expected
    assert ("not confirmed" not in " ".join(project.notes)) == confirmed


def test_a_thread_of_mail_is_applied_oldest_first(tmp_path):
    request = "".join(f"> {line}\n" for line in message(f"N{PAIR}").splitlines())
    reply = message(f"U{PAIR}", f"K{LATER}")
    text = f"From: a@example.org\nSubject: Re: SCR\n\nDear all,\n\n{reply}\nOn 1 March you wrote:\n{request}"
    assert times(read(tmp_path, text.replace("\n", "\r\n"))) == MOVED
    assert times(read(tmp_path, message(f"K{LATER}", sent="02JAN"), message(f"H{PAIR}", sent="20DEC"))) == MOVED


def test_winter_stations_seats_and_services(tmp_path):
    line = "HXA001 XA002 29DEC05JAN 1000000 100320 SINDXB2200 06004OSLARN PJ"
    case = read(tmp_path, message(line, season="W25")).case
    turn = case.turns[1]
    assert (case.clock.text(turn.arrival), case.clock.text(turn.departure)) == ("2026-01-05 22:00", "2026-01-09 06:00")
    assert (turn.label, turn.origin, turn.destination) == ("XA1 / XA2", "DXB", "OSL")
    assert (turn.arriving_pax, turn.originating_pax) == (0, 85)


def test_several_airports_need_a_choice(tmp_path):
    texts = (message(f"H{PAIR}"), message(f"H{LATER}2", airport="ACC"))
    with pytest.raises(FlightsQuestion, match="several airports"):
        read(tmp_path, *texts)
    assert times(read(tmp_path, *texts, airport="ACC", date=date(2026, 4, 20))) == MOVED[2:]


@pytest.mark.parametrize(
    ("good", "bad", "error"),
    [
        ("0800", "0860", "row 7: '0860' is not a time"),
        ("20APR", "31APR", "'31APR' is not a date"),
        (" 1000000", "", "has no weekdays"),
        (" 0900OSL", "", "one time for each flight"),
        ("100320", "80320", "not a line of slots"),
    ],
)
def test_a_bad_line_is_named(tmp_path, good, bad, error):
    with pytest.raises(InputError, match=error):
        read(tmp_path, message(f"H{LATER}", f"H{PAIR.replace(good, bad)}"))


def test_messages_that_leave_nothing_say_so(tmp_path):
    with pytest.raises(InputError, match="no flights that can be planned"):
        read(tmp_path, message(f"D{PAIR}"), message(f"I{LATER}", kind="SAQ"))
    with pytest.raises(InputError, match="does not give its season and airport"):
        read(tmp_path, message(f"H{PAIR}", airport=""))


def test_an_airport_whose_code_is_a_kind_of_message(tmp_path):
    assert times(read(tmp_path, message(f"H{PAIR}", airport="SMA"))) == HELD
