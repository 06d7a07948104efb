"""Advice must work when it is followed. Each case takes the flags from the message itself, where it gives them."""

import json
import re
import shlex
import sys
from typing import NamedTuple

import pytest

from gateplanner.cli import main
from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Message, Remedy
from tests.files.samples import put, workbook
from tests.files.test_networks import BTS

DAY = "2026-05-15"
MAX_TURNS = 100
"""In place of the real limit, so that a file which is over it is still quick to read."""
TURN = f"arrival,departure,gate\n{DAY} 08:00,{DAY} 09:00,1\n"
LEGS = f"flight,from,to,departure,arrival\nXA1,MAD,CDG,{DAY} 08:00,{DAY} 10:00\nXA2,LHR,FCO,{DAY} 08:00,{DAY} 10:00"
NO_AIRPORT = (
    "Carrier Code,Date (MM/DD/YYYY),Flight Number,Tail Number,Destination Airport,Scheduled departure time,"
    "Departure delay (Minutes)\nXA,05/15/2026,1,N101XA,LAX,08:00,5"
)


class Advice(NamedTuple):
    files: object
    """By name; or a function that makes them."""
    given: str
    pattern: str
    """Finds the advice in the message."""
    followed: str
    """The new arguments, in which \\1 is what the pattern found. Empty for the advice itself."""


def many_rows(count):
    rows = (f"XA{n},D,2026-05-{1 + n % 28:02} {n % 24:02}:{n % 60:02}" for n in range(count))
    return "\n".join(["flight,direction,time", *rows])


def timetable(flights):
    """SSIM: each flight leaves CDG daily for a year."""
    legs = (
        f"3 XA {n:04}0101J01JAN2631DEC261234567 CDG{n % 24:02}00{n % 24:02}00+0100  MAD23302330+0100  320".ljust(200)
        for n in range(1, flights + 1)
    )
    return "\n".join(["1AIRLINE STANDARD SCHEDULE DATA SET".ljust(200), "2LXA".ljust(200), *legs])


CASES = {
    Remedy.NAME_SCHEDULE: Advice({"x.csv": TURN}, "import", r"give --schedule", "--schedule x.csv"),
    Remedy.NAME_ENCODING: Advice(
        {"x.csv": TURN.replace(",1", ",Ł1").encode("cp1250")}, "import x.csv", "--encoding", "--encoding cp1250"
    ),
    Remedy.CHOOSE_SHEET: Advice(
        lambda: {"x.xlsx": workbook(**{"Day 1": TURN, "Day 2": TURN})}, "import x.xlsx", r'--sheet "Day 1"', ""
    ),
    Remedy.CORRECT_SHEET: Advice(
        lambda: {"x.xlsx": workbook(One=TURN, Two=TURN)},
        "import x.xlsx --sheet Six",
        r"--sheet one of: (\w+)",
        r"--sheet \1",
    ),
    Remedy.MAP_COLUMNS: Advice(
        {"x.csv": TURN, "g.csv": "paikka,koko\n1,C"},
        "import x.csv --gates g.csv",
        r"--map (\S+)=COLUMN with its name or number",
        r"--map \1=1",
    ),
    Remedy.MAP_TIMES: Advice(
        {"x.csv": f"a1,a2,a3,a4\n20,A,{DAY} 08:00,{DAY} 08:05\n21,D,{DAY} 09:00,{DAY} 09:05"},
        "import x.csv",
        r"--map (time)=COLUMN",
        r"--map \1=a3",
    ),
    Remedy.MAP_OTHER_TIME: Advice(
        {"x.csv": f"arrival,q,gate\n{DAY} 08:00,08:05,1"}, "import x.csv", r"--map departure=(?= if)", ""
    ),
    Remedy.MAP_DIRECTION: Advice(
        {"x.csv": f"flight,time,seen\nXA1,{DAY} 08:00,08:05"}, "import x.csv", r"--map departure=\d", ""
    ),
    Remedy.MAP_VALUES: Advice(
        {"x.csv": f"flight,time,direction\nXA1,{DAY} 08:00,Saapuva"}, "import x.csv", r'--map-value "[^"]+"', ""
    ),
    Remedy.MAP_DATE: Advice(
        {"x.csv": f"arrival,departure,p,q\n08:00,09:00,{DAY},{DAY}"}, "import x.csv", r'--map "date=\w"', ""
    ),
    Remedy.SWAP_TIMES: Advice(
        {"x.csv": "arrival,departure\n09:00,08:00\n10:00,09:00\n11:00,10:00"},
        "import x.csv",
        r"--map arrival=\d,departure=\d",
        "",
    ),
    Remedy.CORRECT_MAPPING: Advice(
        {"x.csv": TURN.replace("gate", "spot")}, "import x.csv --map gate=place", r"Columns: .*(spot)", r"--map gate=\1"
    ),
    Remedy.CHOOSE_DATE_ORDER: Advice(
        {"x.csv": TURN.replace(DAY, "03/04/2026")}, "import x.csv", r"--date-order \w+", ""
    ),
    Remedy.CHOOSE_DECIMAL_MARK: Advice(
        {"x.csv": TURN, "g.csv": "gate;security_m\n1;1.250"}, "import x.csv g.csv", r"--decimal \w+", ""
    ),
    Remedy.NAME_ZONE: Advice(
        {"x.csv": TURN.replace("08:00", "06:00Z")}, "import x.csv", r"--zone \(such as ([\w/]+)", r"--zone \1"
    ),
    Remedy.ZONE_FOR_LOCAL_TIME: Advice(
        {"x.csv": TURN.replace(":00", ":00Z")}, "import x.csv", r"--zone for local", "--zone Europe/Paris"
    ),
    Remedy.ZONE_FOR_CLOCK_CHANGE: Advice(
        {"x.csv": "arrival,departure\n2026-03-29T01:00+01:00,2026-03-29T04:00+02:00"},
        "import x.csv",
        r"--zone to follow",
        "--zone Europe/Paris",
    ),
    Remedy.NAME_AIRPORT: Advice({"x.csv": NO_AIRPORT}, "import x.csv", r"Choose one with --airport\.", "--airport JFK"),
    Remedy.CHOOSE_AIRPORT: Advice({"x.csv": LEGS}, "import x.csv", r"--airport: (\w+)", r"--airport \1"),
    Remedy.CORRECT_AIRPORT: Advice(
        {"x.csv": LEGS}, "import x.csv --airport JFK", r"--airport one of (\w+)", r"--airport \1"
    ),
    Remedy.CORRECT_CARRIER: Advice(
        {"x.csv": BTS}, "import x.csv --airport ATL --carrier ZZ", r"--carrier one of (\w+)", r"--carrier \1"
    ),
    Remedy.NAME_DATE: Advice(
        {"x.csv": "arrival,departure\n08:00,09:00"}, "import x.csv", r"--date for another", f"--date {DAY}"
    ),
    Remedy.CORRECT_DATE: Advice(
        {"x.csv": BTS}, "import x.csv --airport ATL --date 2001-01-01", r"run from \S+ to ([\d-]+)", r"--date \1"
    ),
    Remedy.FEWER_ROWS: Advice(
        lambda: {"x.csv": many_rows(2 * MAX_TURNS + 1)},
        "import x.csv",
        r"Choose some days with --date",
        f"--date {DAY}",
    ),
    Remedy.FEWER_MOVEMENTS: Advice(
        lambda: {"x.csv": many_rows(MAX_TURNS + 1), "y.csv": many_rows(MAX_TURNS).replace("XA", "XB")},
        "import x.csv y.csv",
        r"--date and --days",
        f"--date {DAY} --days 1",
    ),
    Remedy.FEWER_FLIGHTS: Advice(
        lambda: {"x.ssim": timetable(2)}, "import x.ssim --airport CDG", r"Choose a day with --date", f"--date {DAY}"
    ),
    Remedy.SKIP_BAD_ROWS: Advice({"x.csv": TURN + "soon,later,2"}, "score x.csv", r"--skip-bad-rows", ""),
    Remedy.ADD_GATES: Advice({"x.csv": TURN, "g.csv": "gate\n2"}, "import x.csv --gates g.csv", r"--add-gates", ""),
    Remedy.NAME_GATES: Advice({"x.csv": TURN.replace(",1", ",")}, "import x.csv", r"or --gate-count", "--gate-count 3"),
}


@pytest.mark.parametrize("remedy", Remedy, ids=lambda remedy: remedy.name)
def test_the_advice_works(tmp_path, capsys, monkeypatch, remedy):
    files, given, pattern, followed = CASES[remedy]
    for name, content in (files() if callable(files) else files).items():
        put(tmp_path, name, content)
    monkeypatch.chdir(tmp_path)
    for name, module in list(sys.modules.items()):
        if name.startswith("gateplanner.files.importing.") and hasattr(module, "MAX_TURNS"):
            monkeypatch.setattr(module, "MAX_TURNS", MAX_TURNS)
    monkeypatch.setattr("gateplanner.files.importing.pipeline.MAX_SCHEDULE_ROWS", 2 * MAX_TURNS)
    words = [*shlex.split(given), "--json", *(["--out", "out"] if given.startswith("import") else [])]
    main(words)
    said = capsys.readouterr().err
    wording = with_flags(Message("\0", remedy, "\0", {"\0": "\0"}))
    assert max(wording.split("\0"), key=len).strip() in said or remedy.name.startswith("CHOOSE")
    advice = re.search(pattern, said)
    assert advice, said
    code = main([*words, *shlex.split(advice.expand(followed) or advice[0])])
    out, err = capsys.readouterr()
    assert code == 0, err
    assert json.loads(out)["turns"] > 0
    assert not re.search(pattern, err)
