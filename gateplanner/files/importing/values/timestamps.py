"""Dates and times as people write them. Nothing here knows about zones beyond an offset written in the text."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

from gateplanner.files.importing.options import YEARS
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.model.schedule.clock import DAY_MIN

_MONTH_NAMES = (
    "JAN ENE GEN OCAK ЯНВ", "FEB FEV FÉV ŞUBAT ФЕВ", "MAR MÄR MRZ MRT MAART МАР", "APR AVR ABR NISAN АПР",
    "MAY MAI MEI MAG МАЙ МАЯ", "JUN JUIN GIU HAZIRAN ИЮН", "JUL JUIL LUG TEMMUZ ИЮЛ", "AUG AOÛ AOU AGO AĞUSTOS АВГ",
    "SEP SET EYLÜL СЕН", "OCT OKT OUT OTT EKIM ОКТ", "NOV KASIM НОЯ", "DEC DEZ DÉC DIC ARALIK ДЕК",
)  # fmt: skip
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_MONTH = rf"(?P<m>{'|'.join(_MONTHS)})[A-ZÇÉÛА-Я]*"
_YEAR = r"(?P<y>[12]\d{3}|\d\d)(?![\d:H]|\.\d| ?[AP]M)"
_ALONE = r"(?<![\d:])"
_NUMERIC_DATE = re.compile(
    rf"{_ALONE}(?P<a>\d\d?)(?P<mark>[-/.]) ?(?P<b>\d\d?)(?:(?P=mark) ?(?P<y>\d{{4}}|\d\d)(?![\d:])|(?<=/\d\d)(?= |$))"
)
_DATES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"{_ALONE}(?P<y>\d{{4}})(?P<mark>[-/.]) ?(?P<m>\d\d?)(?P=mark) ?(?P<d>\d\d?)(?![\d:])",
        r"(?P<y>\d{4})[年년] ?(?P<m>\d\d?)[月월] ?(?P<d>\d\d?)[日일]",
        r"(?<!\d)(?P<y>(?:19|20)\d\d)(?P<m>[01]\d)(?P<d>[0-3]\d)(?=$|\D|\d{4}(?:\d\d)?Z?$)",
        rf"{_ALONE}(?P<y>(?:19|20)\d\d)-{_MONTH}-(?P<d>\d\d?)(?!\d)",
        rf"{_ALONE}(?P<d>\d\d?){_MONTH}(?P<y>(?:19|20)\d\d(?!\d)|\d\d(?=$|\D|\d{{4}}$))?",
        rf"{_ALONE}(?P<d>\d\d?)(?:ST|ND|RD|TH)?[-. /]+{_MONTH}\.?(?:[-, /]+{_YEAR})?",
        rf"\b{_MONTH}[-. /]+(?P<d>\d\d?)(?:ST|ND|RD|TH)?(?![\d:])(?:[-, /]+{_YEAR})?",
    )
)
_WEEKDAY = re.compile(r"\b(?:MON|TUES?|WED(?:NES)?|THU(?:RS?)?|FRI|SAT(?:UR)?|SUN)(?:DAY)?\b\.?")
_TIME = re.compile(
    r"""(?: (?P<h>\d\d?) (?: [:.,H] (?P<m>\d\d|(?<=:)\d) (?: [:.] (?P<s>\d\d?(?:[.,]\d+)?) )? | H | (?=\ ?[AP]) )
          | (?P<digits>\d{3,4}) (?P<seconds>\d\d)? )
        \ ?(?: (?P<half>[AP]) \.?\ ?(?:M\.?)? | H | HRS | UHR )?
        \ ?(?: (?P<local>L|LT|LOCAL|[CEW]ES?T|(?:[BCEHIJKMP]|A[CEKW]?|NZ)[SD]T)
             | (?P<utc>Z|UTC|GMT)? \ ?(?: (?P<sign>[+-]) (?P<oh>\d\d|(?<=[CT][+-])\d) :?(?P<om>\d\d)? )? )
        \ ?(?: [(/]? (?P<shift>[+-]\ ?\d) \ ?(?:D|DAYS?)? \)? )?""",
    re.VERBOSE,
)
_PLAIN = re.compile(r"20[0-9-]{8} [01][0-9]:[0-5][0-9]|20[0-9-]{8} 2[0-3]:[0-5][0-9]")
_BARE_NUMBER = re.compile(r"(\d+)(?:[.,](\d+))?")
_JSON_DATE = re.compile(r"/DATE\((\d{13})(?:[+-]\d{4})?\)/")
_EXCEL_EPOCH = date(1899, 12, 30)
_UNIX_EPOCH = date(1970, 1, 1)


class NotATime(UnreadableValue):
    def __init__(self) -> None:
        super().__init__("is not a time. Write it like 2026-05-15 07:30, 07:30 or 0730.")


@dataclass(frozen=True, slots=True)
class Timestamp:
    day: date | None = None
    minute: int | None = None
    """From the day's midnight: 24:00 and 01:10+1 pass 1440."""
    offset: int | None = None
    """Minutes ahead of UTC, where the text says."""
    local: bool = False
    shifted: bool = False
    """Whether the text says how many days later or earlier it is."""


@dataclass(frozen=True)
class Notation:
    """What one value cannot tell about itself, and its neighbours can."""

    order: str = "dmy"
    year: int = 2000
    """For dates that have none."""
    numbers: str = "hhmm"
    """What a bare small number is: `hhmm` (5 is 00:05), `minutes`, `fraction` of a day, `h.mm`, or empty."""


def _normal(text: str) -> str:
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    return " ".join(text[:200].upper().split())


def parse_timestamp(text: str, notation: Notation = Notation()) -> Timestamp:
    if _PLAIN.fullmatch(text):
        with suppress(ValueError):
            return Timestamp(date.fromisoformat(text[:10]), int(text[11:13]) * 60 + int(text[14:]))
    text = _normal(text)
    if wrapped := _JSON_DATE.fullmatch(text):
        text = wrapped[1]
    if (number := _BARE_NUMBER.fullmatch(text)) and len(number[1]) not in (6, 8, 12, 14):
        return _of_number(number[1], number[2] or "", notation)
    day, rest = _take_date(text, notation)
    rest = re.sub(r"^(?:T|AT |-(?=\d\d:?\d\d))", "", _WEEKDAY.sub("", rest).strip(" ,./_@:")).strip(" -,")
    if day and not rest:
        return Timestamp(day)
    match = _TIME.fullmatch({"NOON": "12:00", "MIDNIGHT": "24:00"}.get(rest, rest))
    if not match or (match["seconds"] and (len(match["digits"]) == 3 or not day)):
        raise NotATime
    if match["digits"]:
        hour, minute = divmod(int(match["digits"]), 100)
    else:
        hour = int(match["h"])
        minute = int(match["m"] or 0)
    seconds = float((match["s"] or match["seconds"] or "0").replace(",", "."))
    if match["half"]:
        if hour > 12 and (match["half"] == "A" or hour > 23):
            raise NotATime
        hour = hour % 12 + 12 * (match["half"] == "P")
    if seconds >= 60:
        raise NotATime
    offset = 0 if match["utc"] else None
    if match["sign"]:
        offset = int(match["sign"] + "1") * (int(match["oh"]) * 60 + int(match["om"] or 0))
        is_period = not (day or match["utc"]) and -offset > _minutes(hour, minute)  # 07:30-08:15
        if abs(offset) > 14 * 60 or offset % 15 or is_period:
            raise NotATime
    shift = int((match["shift"] or "0").replace(" ", ""))
    total = _minutes(hour, minute) + (seconds >= 30) + shift * DAY_MIN
    return Timestamp(day, total, offset, bool(match["local"]), bool(match["shift"]))


def _minutes(hour: int, minute: int) -> int:
    if minute > 59 or hour > 29:  # timetables count the small hours as 24:00 to 29:59
        raise NotATime
    return hour * 60 + minute


def _of_number(whole: str, decimals: str, notation: Notation) -> Timestamp:
    value = float(f"{whole}.{decimals}0")
    if len(whole) == 5 and 20_000 < value < 100_000:
        days, minute = divmod(round(value * DAY_MIN), DAY_MIN)
        return Timestamp(_EXCEL_EPOCH + timedelta(days), minute)
    if len(whole) in (10, 13) and whole[0] == "1":
        days, minute = divmod(round(int(whole[:10]) / 60), DAY_MIN)
        return Timestamp(_UNIX_EPOCH + timedelta(days), minute, 0)
    is_whole = value.is_integer()
    if len(whole) <= 4 and notation.numbers == "minutes":
        return Timestamp(None, round(value))
    if len(whole) <= 4 and is_whole and (len(whole) > 2 or notation.numbers == "hhmm"):
        return Timestamp(None, _minutes(*divmod(int(whole), 100)))
    if value < 2 and (notation.numbers == "fraction" or len(decimals) > 2):
        return Timestamp(None, round(value * DAY_MIN))
    if len(decimals) <= 2 and (notation.numbers == "h.mm" or (notation.numbers == "hhmm" and len(decimals) == 2)):
        return Timestamp(None, _minutes(int(whole), int(decimals.ljust(2, "0"))))
    raise UnreadableValue("could be hours, minutes or part of a day. Write it like 07:30 or 0730.")


def number_style(cells: Iterable[str]) -> str:
    """`Notation.numbers` for the times of one table."""
    found = [match.groups("") for cell in cells if (match := _BARE_NUMBER.fullmatch(cell)) and len(match[1]) < 5]
    if _are_minutes([whole for whole, _ in found]):
        return "minutes"
    if any(len(whole) > 2 for whole, _ in found):
        return "hhmm"
    decimals = {part for _, part in found}
    if not any(decimals):
        return "hhmm" if any(int(whole) > 29 for whole, _ in found) else ""
    if all(int(whole) < 2 for whole, _ in found) and {len(part) for part in decimals} != {2}:
        return "fraction"
    padded = {part.ljust(2, "0") for part in decimals}
    if any(len(part) > 2 or int(part) > 59 for part in padded):
        return ""
    return "h.mm" if {len(part) for part in decimals} == {2} or padded - {"00", "25", "50"} else ""


def _are_minutes(numbers: list[str]) -> bool:
    """Counted from midnight, two in five would end in 60 to 99. Smaller numbers may count periods of any length."""
    no_clock_times = sum(int(number) % 100 >= 60 for number in numbers)
    is_padded = any(len(number) > 1 and number[0] == "0" for number in numbers)
    return no_clock_times > max(2, len(numbers) / 5) and not is_padded and max(map(int, numbers)) > DAY_MIN / 4


def _take_date(text: str, notation: Notation) -> tuple[date | None, str]:
    for pattern in (*_DATES, _NUMERIC_DATE):
        if match := pattern.search(text):
            if pattern is _NUMERIC_DATE:
                year, month, day = _in_order(match, notation.order)
            else:
                year = match["y"]
                month = match["m"]
                day = match["d"]
            number = int(year) if year else notation.year
            if year and len(year) <= 2:
                number += 2000 if number < 70 else 1900
            if number not in YEARS:
                raise UnreadableValue(f"is in the year {number}. Correct the year.")
            try:
                found = date(number, _MONTHS.get(month) or int(month), int(day))
            except ValueError:
                how = f" in the order {notation.order}" if pattern is _NUMERIC_DATE else ""
                raise UnreadableValue(f"is not a date{how}. Write it like 2026-05-15.") from None
            return found, f"{text[: match.start()]} {text[match.end() :]}"
    return None, text


def _in_order(match: re.Match[str], order: str) -> tuple[str, str, str]:
    first = match["a"]
    second = match["b"]
    last = match["y"]
    if order == "ymd" and last and len(last) == 2:
        return first, second, last
    return (last, second, first) if order == "dmy" else (last, first, second)


def find_date(text: str, notation: Notation) -> date | None:
    """A date anywhere in a title or a file name."""
    try:
        return _take_date(_normal(text), notation)[0]
    except UnreadableValue:
        return None


def date_order(cells: Iterable[str]) -> tuple[str, str]:
    """The order that these dates prove; or no order, and a date that could be read both ways (if there is one)."""
    votes = {"dmy": 0, "mdy": 0}
    doubtful = ""
    dotted = False
    for cell in cells:
        if not _DATES[0].search(cell) and (match := _NUMERIC_DATE.search(_normal(cell))):
            first = int(match["a"])
            second = int(match["b"])
            if (first > 12) != (second > 12):
                votes["dmy" if first > 12 else "mdy"] += 1
            elif first != second and first <= 12:
                dotted = dotted or match["mark"] == "."
                doubtful = doubtful or cell
    if any(votes.values()):
        return max(votes, key=votes.__getitem__), ""
    return ("dmy", "") if dotted else ("", doubtful)  # nobody puts the month first between dots


def lacks_century(text: str) -> bool:
    """Whether it has a date whose year is missing, or is two digits among other digits."""
    text = _normal(text)
    match = next(filter(None, (pattern.search(text) for pattern in (*_DATES, _NUMERIC_DATE))), None)
    return match is not None and len(match["y"] or "") < (4 if match.re is _NUMERIC_DATE else 2)


def guess_timestamp(text: str) -> Timestamp | None:
    """The value as a date or a time, read in whichever order makes it one."""
    from_month = re.sub(r"^(\d\d?)([-/.])(\d\d?)\2", r"\3\2\1\2", text)
    for spelling in dict.fromkeys((text, from_month)):
        try:
            return parse_timestamp(spelling)
        except UnreadableValue:
            continue
    return None
