"""SSIM chapter 7: fixed-width records, each a flight leg that repeats on some weekdays of a period."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache

from gateplanner.files.importing.report import Level, Outcome, Remark
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.files.importing.values.timestamps import parse_timestamp
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN

_RECORD = 200
_START = re.compile(r"1AIRLINE STANDARD SCHEDULE|^3[ A-Z]\w\w.[ \d]{4}\d{4}[A-Z]\d\d[A-Z]{3}\d\d", re.MULTILINE)
_OPEN_ENDED = timedelta(365)


def is_ssim(head: str) -> bool:
    return bool(_START.search(head[:5_000]))


@dataclass(frozen=True, slots=True)
class LegEnd:
    airport: str
    minute: int
    """From the midnight of the flight's date, in the file's time mode."""
    offset: int


@dataclass(frozen=True, slots=True)
class SsimLeg:
    row: int
    airline: str
    flight: str
    first: date
    last: date | None
    weekdays: str
    weeks: int
    start: LegEnd
    end: LegEnd
    aircraft: str
    onward: str
    utc: bool

    def dates(self, since: date | None = None, until: date | None = None) -> Iterator[date]:
        last = self.last or until or self.first + _OPEN_ENDED
        day = max(self.first, since or self.first)
        last = min(last, until or last)
        while day <= last:
            if str(day.isoweekday()) in self.weekdays and (day - self.first).days // 7 % self.weeks == 0:
                yield day
            day += timedelta(1)


class SsimFile:
    def __init__(self, name: str, text: str, monitor: Monitor) -> None:
        self.name = name
        lines = re.split(r"\r\n|\r|\n", text.rstrip("\r\n\x1a"))
        if len(lines[0]) >= 2 * _RECORD:  # blocks of records without line ends
            lines = [line[at : at + _RECORD] for line in lines for at in range(0, len(line), _RECORD)]
        self.row_count = len(lines)
        self.legs: list[SsimLeg] = []
        self.bad_rows: list[Remark] = []
        utc = False
        previous = ""
        for row, line in enumerate(lines, 1):
            if row % 5_000 == 0:
                monitor.report(row / len(lines))
            line = line.ljust(_RECORD)
            if line[0] == "2":
                utc = line[1] == "U"
            elif line[0] == "3":
                try:
                    leg = _leg(row, line, utc)
                except UnreadableValue as error:
                    reason, columns, value = error.args
                    self.bad_rows.append(Remark(row, Outcome.SKIPPED, Level.BAD, reason, columns, value, line[:75]))
                    continue
                if previous[1:11] == line[1:11] and self.legs[-1].end.airport == leg.start.airport:
                    self.legs[-1] = _continued(self.legs[-1])
                self.legs.append(leg)
                previous = line


def _continued(leg: SsimLeg) -> SsimLeg:
    """The same flight goes on from where this leg lands."""
    return leg if leg.onward else replace(leg, onward=leg.flight)


def _leg(row: int, line: str, utc: bool) -> SsimLeg:
    airline = line[2:5].strip()
    start = _end(line[36:39], line[43:47].strip() or line[39:43], line[47:52], line[192], "44-52")
    end = _end(line[54:57], line[57:61].strip() or line[61:65], line[65:70], line[193], "58-70")
    if line[193] == " ":  # no date variation: the leg takes the shortest time that is possible
        zones = 0 if utc else end.offset - start.offset
        end = LegEnd(end.airport, start.minute + zones + (end.minute - start.minute - zones) % DAY_MIN, end.offset)
    if not re.fullmatch(r"[1-7 ]+", line[28:35]) or line[28:35].isspace():
        raise UnreadableValue("is not a list of weekdays. Write it like 1234567.", "29-35", line[28:35])
    onward_number = line[140:144].strip().lstrip("0")
    return SsimLeg(
        row=row,
        airline=airline,
        flight=airline + line[5:9].strip().lstrip("0") + line[1].strip(),
        first=_date(line[14:21], "15-21"),
        last=None if line[23:26] == "XXX" else _date(line[21:28], "22-28"),
        weekdays=line[28:35],
        weeks=int(line[35]) if line[35] in "123456789" else 1,
        start=start,
        end=end,
        aircraft=line[72:75].strip(),
        onward=(line[137:140].strip() or airline) + onward_number + line[145].strip() if onward_number else "",
        utc=utc,
    )


@lru_cache(maxsize=4096)
def _date(text: str, place: str) -> date:
    try:
        if day := parse_timestamp(text).day:
            return day
    except UnreadableValue:
        pass
    raise UnreadableValue("is not a date. Write it like 15MAY26.", place, text)


def _end(airport: str, clock: str, offset: str, variation: str, place: str) -> LegEnd:
    match = re.fullmatch(r"([01]\d|2[0-4])([0-5]\d)([+-])([01]\d)([0-5]\d)", clock + offset)
    if not match or variation not in " AJ0123456789":
        raise UnreadableValue("is not a time with its UTC offset. Write it like 0730+0400.", place, clock + offset)
    days = -1 if variation in "AJ" else int(variation.strip() or 0)
    ahead = int(match[3] + "1") * (int(match[4]) * 60 + int(match[5]))
    return LegEnd(airport, days * DAY_MIN + int(match[1]) * 60 + int(match[2]), ahead)
