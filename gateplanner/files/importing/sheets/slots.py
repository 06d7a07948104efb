"""Slot messages (SSIM chapter 6): a header that names the season and the airport, then a line for each series."""

import re
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from gateplanner.files.importing.report import Level, Outcome, Remark
from gateplanner.files.importing.sheets.periods import Period
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN

_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_KIND = re.compile(r"SCR|SIR|SAL|SHL|SMA|SAQ|WCR|WIR")
_START = re.compile(rf"^[> \t]*(?:{_KIND.pattern})\s*[\r\n](?:.*\n){{0,4}}?[> \t]*[SW]\d\d\s*$", re.M | re.I)
_SEASON = re.compile(r"[SW]\d\d")
_DAY = r"\d\d[A-Z]{3}"
_AIRPORT = re.compile(r"[A-Z]{3,4}")
_FOOTER = re.compile(r"[SG]I\b")
_ADDITIONS = re.compile(r"\s*/.*")
_TERMINAL = re.compile(r"\bT([AD])\.(\w{1,2})\b")
_LIKE_SERIES = re.compile(r"[A-Z] ?[A-Z0-9]*\d.* \d\d?[A-Z]{3}.*\d{3}|[A-Z] ?[A-Z0-9]{2,3}\d{2,4}[A-Z]? .*\d{4}")
_FLIGHT = re.compile(r"([A-Z]{3}|[A-Z0-9]{2})(\d{1,4}[A-Z]?)")
_STATIONS = r"(?:[A-Z]{3}){1,2}|(?:[A-Z]{4}){1,2}"
_SERIES = re.compile(
    rf"(?P<action>[A-Z]) ?(?P<flights>[A-Z0-9-]+(?: [A-Z0-9-]+)??) "
    rf"(?P<first>{_DAY}) ?(?P<last>{_DAY})? ?(?P<weekdays>[0-7]{{7}})? "
    r"(?P<seats>\d{3})? ?(?P<aircraft>[A-Z0-9]{3,4})"
    rf"(?: (?P<origins>{_STATIONS})(?P<arrival>\d{{4}}))?"
    rf"(?: (?P<departure>\d{{4}})(?P<nights>\d)?(?P<destinations>{_STATIONS}))?"
    r"(?: (?P<services>[A-Z]{1,2}) ?(?P<weeks>[1-9])?)?"
)
_EXAMPLE = "Write it like HXA101 XA102 06APR27APR 1000000 180320 OSL0815 0905OSL JJ."
_LONGEST_LINE = 300
_ACTIONS = "ABCDEFHIKLNOPQRTUVWXYZ"


def is_slot_message(text: str) -> bool:
    return bool(_START.search(re.sub(r"\r\n?", "\n", text[:65_536])))


class SlotEnd(NamedTuple):
    """The arrival or the departure of a series."""

    arrives: bool
    airline: str
    flight: str
    minute: int
    """From the UTC midnight that begins a day of the period."""
    other_airport: str
    """The previous or the next station."""
    service: str
    terminal: str = ""


@dataclass(frozen=True, slots=True)
class SlotSeries:
    row: int
    action: str
    period: Period
    seats: int
    aircraft: str
    ends: tuple[SlotEnd, ...]
    """An arrival, a departure, or both in that order."""


@dataclass(eq=False)
class SlotMessage:
    kind: str
    row: int
    quoted: int
    """How deep in an e-mail's quotations it stands."""
    season: str = ""
    sent: date | None = None
    """In a leap year, since the header gives none."""
    airport: str = ""
    series: list[SlotSeries] = field(default_factory=list)
    ended: bool = False
    """Whether its free text has begun."""


class SlotFile:
    """Any number of messages, with any text around them."""

    def __init__(self, name: str, text: str, monitor: Monitor) -> None:
        self.name = name
        lines = re.split(r"\r\n|\r|\n", text.rstrip("\r\n\x1a"))
        self.row_count = len(lines)
        self.bad_rows: list[Remark] = []
        messages: list[SlotMessage] = []
        for row, raw in enumerate(lines, 1):
            if row % 5_000 == 0:
                monitor.report(row / len(lines))
            unquoted = raw.lstrip("> \t")
            line = " ".join(unquoted[:_LONGEST_LINE].upper().split())
            awaits_airport = messages and messages[-1].season and not messages[-1].airport
            if _KIND.fullmatch(line) and not awaits_airport:  # SAL, SCR, SIR and SMA are airports too
                messages.append(SlotMessage(line, row, raw.removesuffix(unquoted).count(">")))
            elif messages:
                self._read_line(messages[-1], row, _ADDITIONS.sub("", line))
                _read_terminals(messages[-1], row, line)
        self.messages = _oldest_first([message for message in messages if message.series])

    def _read_line(self, message: SlotMessage, row: int, line: str) -> None:
        match = _SERIES.fullmatch(line)
        if match or (_LIKE_SERIES.match(line) and not message.ended and not _FOOTER.match(line)):
            if not (message.season and message.airport):
                raise InputError(
                    f"{self.name}, row {message.row}: the {message.kind} message does not give its season and airport. "
                    f"Put lines such as S26, 31MAR and ZRH between {message.kind} and its first flight."
                )
            try:
                if not match:
                    raise UnreadableValue(f"is not a line of slots. {_EXAMPLE}", line)
                message.series.append(_series(row, match, message.season))
            except UnreadableValue as error:
                self.bad_rows.append(Remark(row, Outcome.SKIPPED, Level.BAD, str(error), "", error.value, line))
        elif message.airport:
            message.ended |= bool(_FOOTER.match(line))
        elif _SEASON.fullmatch(line):
            message.season = line
        elif re.fullmatch(_DAY, line):
            message.sent = _day_of(line, 2000)
        elif message.season and _AIRPORT.fullmatch(line):
            message.airport = line


def _read_terminals(message: SlotMessage, row: int, line: str) -> None:
    """From additions such as `/ TA.1 TD.2 /`, which follow their series on its line or on the next."""
    before, _, additions = line.partition("/")
    terminals = dict(_TERMINAL.findall(additions))
    series_row = row if before else row - 1
    if terminals and message.series and message.series[-1].row == series_row:
        series = message.series[-1]
        ends = [end._replace(terminal=terminals.get("A" if end.arrives else "D", "")) for end in series.ends]
        message.series[-1] = replace(series, ends=tuple(ends))


def _oldest_first(messages: list[SlotMessage]) -> list[SlotMessage]:
    """A thread of e-mails has the newest on top. Headers have no year, so all are taken within half a year."""
    dates = [message.sent for message in messages if message.sent]
    if len(dates) < len(messages):
        return messages

    def age(message: SlotMessage) -> tuple[int, int]:
        days_later = ((message.sent or dates[0]) - dates[0]).days
        return (days_later + 183) % 366, -message.quoted

    return sorted(messages, key=age)


def _series(row: int, match: re.Match[str], season: str) -> SlotSeries:
    if match["action"] not in _ACTIONS:
        raise UnreadableValue("is not an action code. Begin the line with one, such as H or K.", match["action"])
    sides = [side for side in ("arrival", "departure") if match[side]]
    flights = match["flights"].split()
    if len(flights) == 2 and len(sides) == 1 and flights[1].isdecimal():
        flights = ["".join(flights)]
    if len(flights) != len(sides):
        raise UnreadableValue(f"does not have one time for each flight. {_EXAMPLE}", match[0])
    services = match["services"] or " "
    ends = []
    for side, flight in zip(sides, flights, strict=True):
        arrives = side == "arrival"
        stations = match["origins" if arrives else "destinations"]
        width = 3 if len(stations) % 3 == 0 else 4
        designator = _FLIGHT.fullmatch(flight)  # general aviation gives a registration instead
        ends.append(
            SlotEnd(
                arrives=arrives,
                airline=designator[1] if designator else "",
                flight=designator[1] + designator[2].lstrip("0") if designator else flight,
                minute=_minute(match[side]),
                other_airport=stations[-width:] if arrives else stations[:width],
                service=services[0 if arrives else -1].strip(),
            )
        )
    seats = int(match["seats"] or 0)
    series = SlotSeries(row, match["action"], _period(match, season), seats, match["aircraft"], tuple(ends))
    return _with_nights(series, int(match["nights"] or 0)) if len(ends) == 2 else series


def _with_nights(series: SlotSeries, nights: int) -> SlotSeries:
    """The period of a linked pair is its arrival's. An earlier time of departure can only be the next day's."""
    arrival, departure = series.ends
    nights = nights or int(departure.minute < arrival.minute)
    return replace(series, ends=(arrival, departure._replace(minute=departure.minute + nights * DAY_MIN)))


def _minute(clock: str) -> int:
    minute = int(clock[:2]) * 60 + int(clock[2:])
    if int(clock[2:]) > 59 or minute > DAY_MIN:
        raise UnreadableValue("is not a time. Write it like 0815.", clock)
    return minute


def _period(match: re.Match[str], season: str) -> Period:
    first = _season_day(match["first"], season)
    last = _season_day(match["last"] or match["first"], season)
    dates = match["first"] + (match["last"] or "")
    if last < first:
        raise UnreadableValue(f"ends before it begins, in season {season}. Correct it or the season.", dates)
    if not match["weekdays"] and last > first:
        raise UnreadableValue("has no weekdays after it. Add them, like 1234500.", dates)
    period = Period(first, last, match["weekdays"] or "1234567", int(match["weeks"] or 1))
    if not period.dates():
        raise UnreadableValue(f"has none of the line's weekdays in season {season}. Correct either.", dates)
    return period


def _season_day(text: str, season: str) -> date:
    """A winter season has the number of the year in which it begins."""
    in_new_year = season[0] == "W" and text[2:] in _MONTHS[:6]
    day = _day_of(text, 2000 + int(season[1:]) + in_new_year)
    if day is None:
        raise UnreadableValue("is not a date. Write it like 06APR.", text)
    return day


def _day_of(text: str, year: int) -> date | None:
    try:
        return date(year, _MONTHS.index(text[2:]) + 1, int(text[:2]))
    except ValueError:
        return None
