"""The made-up files of tests/fixtures/faults/tables, with the right result of each."""

from dataclasses import dataclass, field

from tests.airports import ROOT

FOLDER = ROOT / "tests" / "fixtures" / "faults" / "tables"


@dataclass
class Right:
    count: int
    turns: list
    """The first ones, as `summary` gives them."""
    flags: str = ""
    left_out: dict = field(default_factory=dict)
    bad_rows: int = 0
    doubts: list = field(default_factory=list)


def summary(project):
    case = project.case

    def line(turn, gate):
        times = "-".join("" if time is None else case.clock.text(time)[-5:] for time in (turn.arrival, turn.departure))
        return f"{turn.label} {times} {case.terminal.name_of(gate)}".strip()

    return [line(turn, gate) for turn, gate in zip(case.turns, project.plan.gate, strict=True)]


CASES = {
    "codeshares-board.csv": Right(
        4, ["QZ1201 -08:10 B3", "QZ1305 -09:40 B5", "QZ1411 -12:15 B3", "QW880 -13:00 B5"], left_out={"codeshares": 4}
    ),
    "codeshares-api.csv": Right(2, ["QZ1100 / QZ1201 07:00-08:10 D4", "QZ1305 -10:40 D6"], left_out={"codeshares": 3}),
    "cancelled.csv": Right(2, ["QZ10 / QZ11 08:00-09:00 F1", "QZ14 / QZ15 14:40-15:40 F2"], left_out={"cancelled": 2}),
    "status-words.csv": Right(
        3, ["QZ10 / QZ11 07:00-08:10 B3", "QZ12 / QZ13 10:00-11:10 B5", "QZ14 / QZ15 13:00-14:10 B3"]
    ),
    "terminals.csv": Right(4, ["QZ10 / QZ11 08:00-09:00 F1"]),
    "date-parts.csv": Right(
        2, ["QZ101 -08:00", "QZ205 -13:30"], "--airport IAH --date 2026-03-03", {"other_airports": 2}
    ),
    "network-boards.csv": Right(
        3, ["QZA101 -06:00", "QZA511 / QZA630 07:50-09:00", "QZA102 12:05-"], "--airport MAD", {"other_airports": 4}
    ),
    "network-legs.csv": Right(
        2, ["QZ 0700 / QZ 0712 07:30-08:30", "QZ 0713 / QZ 0850 14:20-15:30"], "--airport TUN", {"other_airports": 3}
    ),
    "empty-top.csv": Right(300, ["QZ2000 / QZ2001 06:00-06:45 B1"], bad_rows=400, doubts=["rows_lost"]),
    "timetable.csv": Right(4, ["QY20 / QY21 10:00-12:30", "QZ10 / QZ11 10:20-11:20", "QY23 -16:00", "QZ12 15:00-"]),
    "chocks.csv": Right(5, ["QZ958 09:55- 201"]),
    "short-minutes.csv": Right(5, ["P1 10:00-12:40", "P2 17:40-08:05", "P3 18:00-00:05", "P4 20:30-09:00"]),
    "dates-1904.xlsx": Right(
        9, ["plain 07:00-08:00", "midnight0 00:00-01:00", "to2400 23:00-00:00", "past24 23:00-01:10"]
    ),
    "many-bad-rows.csv": Right(26, ["QZ10 10:10- B10"], "--map direction=Status", {"repeats": 1}),
    "board.json": Right(2, ["QZ10 / QZ11 08:00-09:00 D1", "QZ14 / QZ15 14:40-15:40 D2"]),
    "season.csv": Right(6, ["QZ1 08:00-09:00"] * 6),
    "shops": Right(5, ["QZ1 08:00-09:00"], left_out={"not_stands": 3}, doubts=["too_much_traffic"]),
    "stand-words": Right(5, ["5001 09:00-11:00"]),
    "type-change": Right(2, ["XA7 15:15-", "XA8 -17:30"]),
}
