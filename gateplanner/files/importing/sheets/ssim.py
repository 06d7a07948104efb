"""SSIM chapter 7: fixed-width records, each a flight leg that repeats on some weekdays of a period.

Comments and messages number the columns from 1, as the standard does.
"""

import re
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from gateplanner.files.importing.report import Level, Outcome, Remark
from gateplanner.files.importing.sheets.periods import Period
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.files.importing.values.timestamps import parse_timestamp
from gateplanner.files.importing.vocabulary.values import is_surface
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN

_RECORD = 200
_START = re.compile(r"1AIRLINE STANDARD SCHEDULE|^3[ A-Z]\w\w.[ \d]{4}\d{4}[A-Z]\d\d[A-Z]{3}\d\d", re.MULTILINE)
_OPEN_ENDED = timedelta(365)
_MOST_SEATS = 900
"""More than any aircraft has. Some systems write 999 for no limit."""


def is_ssim(head: str) -> bool:
    return bool(_START.search(head[:5_000]))


@dataclass(frozen=True, slots=True)
class LegEnd:
    airport: str
    minute: int
    """From the midnight before the leg's departure, in the file's time mode."""
    offset: int
    sector: str
    """D or I, where the record says."""
    terminal: str


@dataclass(frozen=True, slots=True)
class SsimLeg:
    row: int
    airline: str
    flight: str
    service: str
    period: Period
    start: LegEnd
    end: LegEnd
    aircraft: str
    seats: int | None
    onward: str
    layover_days: int
    duplicate: bool
    """Whether it is another airline's flight, sold under this number."""
    utc: bool

    @property
    def on_surface(self) -> bool:
        return is_surface(self.service, self.aircraft)


class _Carrier(NamedTuple):
    """What a type 2 record says of the legs that follow it."""

    utc: bool = False
    first: date | None = None
    last: date | None = None


class SsimFile:
    def __init__(self, name: str, text: str, monitor: Monitor) -> None:
        self.name = name
        lines = re.split(r"\r\n|\r|\n", text.rstrip("\r\n\x1a"))
        if len(lines[0]) >= 2 * _RECORD:  # blocks of records without line ends
            lines = [line[at : at + _RECORD] for line in lines for at in range(0, len(line), _RECORD)]
        self.row_count = len(lines)
        self.legs: list[SsimLeg] = []
        self.bad_rows: list[Remark] = []
        carrier = _Carrier()
        previous = ""
        for row, line in enumerate(lines, 1):
            if row % 5_000 == 0:
                monitor.report(row / len(lines))
            line = line.ljust(_RECORD)
            if line[0] == "2":
                carrier = _Carrier(line[1] == "U", _date(line[14:21]) or _date(line[28:35]), _date(line[21:28]))
            elif line[0] == "3":
                try:
                    leg = _leg(row, line, carrier)
                except UnreadableValue as error:
                    remark = Remark(row, Outcome.SKIPPED, Level.BAD, str(error), error.place, error.value, line[:75])
                    self.bad_rows.append(remark)
                    continue
                if previous[1:11] == line[1:11] and self.legs[-1].end.airport == leg.start.airport:
                    self.legs[-1] = _continued(self.legs[-1], previous)
                self.legs.append(leg)
                previous = line
            elif line[0] == "4" and _names_operator(line, previous):
                self.legs[-1] = replace(self.legs[-1], duplicate=True)


def _continued(leg: SsimLeg, line: str) -> SsimLeg:
    """The same flight goes on from where this leg lands."""
    return leg if leg.onward else replace(leg, onward=leg.flight, layover_days=_digit(line[147]))


def _names_operator(segment: str, leg: str) -> bool:
    """Data element 050 gives the flight that a duplicate stands for, unless column 149 says that this one is real."""
    return segment[30:33] == "050" and segment[1:13] == leg[1:13] and leg[148] not in "SX"


def _leg(row: int, line: str, carrier: _Carrier) -> SsimLeg:
    airline = line[2:5].strip()
    start, end = _ends(line, carrier.utc)
    onward_number = line[140:144].strip().lstrip("0")
    return SsimLeg(
        row=row,
        airline=airline,
        flight=airline + line[5:9].strip().lstrip("0") + line[1].strip(),
        service=line[13].strip(),
        period=_period(line, carrier),
        start=start,
        end=end,
        aircraft=line[72:75].strip(),
        seats=_seats(line[172:192]),
        onward=(line[137:140].strip() or airline) + onward_number + line[145].strip() if onward_number else "",
        layover_days=_digit(line[144]) if onward_number else 0,
        duplicate=line[148] in "LZ",
        utc=carrier.utc,
    )


def _period(line: str, carrier: _Carrier) -> Period:
    """`00XXX00` at either end stands for that end of the file's validity."""
    weekdays = line[28:35]
    if not re.fullmatch(r"[0-7 ]+", weekdays) or not weekdays.strip("0 "):
        raise UnreadableValue("is not a list of weekdays. Write it like 1234567.", weekdays, "29-35")
    first = carrier.first if line[16:19] == "XXX" else _date(line[14:21])
    if first is None:
        raise UnreadableValue("is not a date. Write it like 15MAY26.", line[14:21], "15-21")
    if line[23:26] == "XXX":
        last = carrier.last or max(first, carrier.first or first) + _OPEN_ENDED
    elif given := _date(line[21:28]):
        last = given
    else:
        raise UnreadableValue("is not a date. Write it like 15MAY26.", line[21:28], "22-28")
    if last < first and "XXX" not in line[14:28]:
        raise UnreadableValue("ends before it begins. Correct one of its dates.", line[14:28], "15-28")
    return Period(first, last, weekdays, _digit(line[35]) or 1)


@lru_cache(maxsize=4096)
def _date(text: str) -> date | None:
    try:
        return parse_timestamp(text).day if text.strip() else None
    except UnreadableValue:
        return None


def _ends(line: str, utc: bool) -> tuple[LegEnd, LegEnd]:
    """The period is that of this leg's departure, but date variations count from the flight's first leg."""
    leaves, start_offset = _time(line[43:47].strip() or line[39:43], line[47:52], "44-52")
    lands, end_offset = _time(line[57:61].strip() or line[61:65], line[65:70], "58-70")
    if not re.fullmatch(r"[ AJ0-9]{2}", line[192:194]):
        raise UnreadableValue("is not a date variation. Write it like 01.", line[192:194], "193-194")
    start_day, end_day = (-1 if letter in "AJ" else _digit(letter) for letter in line[192:194])
    zones = 0 if utc else end_offset - start_offset
    flying_min = lands + (end_day - start_day) * DAY_MIN - leaves - zones
    if line[193] == " " or flying_min < 0:  # no date variation that can be true: the shortest time that is possible
        flying_min %= DAY_MIN
    return (
        LegEnd(line[36:39], leaves, start_offset, line[119].strip(), line[52:54].strip()),
        LegEnd(line[54:57], leaves + zones + flying_min, end_offset, line[120].strip(), line[70:72].strip()),
    )


def _time(clock: str, offset: str, place: str) -> tuple[int, int]:
    """The minute of the day, and the minutes ahead of UTC."""
    match = re.fullmatch(r"([01]\d|2[0-4])([0-5]\d)([+-])([01]\d)([0-5]\d)", clock + offset)
    if not match:
        raise UnreadableValue("is not a time with its UTC offset. Write it like 0730+0400.", clock + offset, place)
    ahead = int(match[4]) * 60 + int(match[5])
    return int(match[1]) * 60 + int(match[2]), ahead if match[3] == "+" else -ahead


def _seats(configuration: str) -> int | None:
    """102 for `J24Y78PP4VV321`. Doubled letters are pallets, containers, blocked seats and the version's name."""
    cabins = re.sub(r"(PP|LL|BB)\d*", "", configuration.partition("VV")[0])
    seats = sum(map(int, re.findall(r"[A-Z](\d+)", cabins)))
    return seats if 0 < seats < _MOST_SEATS else None


def _digit(letter: str) -> int:
    return int(letter) if letter in "123456789" else 0
