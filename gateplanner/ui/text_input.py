"""Values as a planner types them into a cell or a field. Each reader raises `InputError` with the remedy."""

import re
from datetime import UTC, date, datetime, time, timedelta

from gateplanner.files.importing.values.numbers import UnreadableValue, parse_flag, parse_number
from gateplanner.files.importing.values.timestamps import Notation, parse_timestamp
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, check_limit
from gateplanner.model.schedule.clock import DAY_MIN, Clock

_SPACE_AFTER_AIRLINE = re.compile(r"\b([A-Z]{2,3}|[A-Z][0-9]|[0-9][A-Z]) +(?=[0-9]+[A-Z]?\b)")
_ACROSS_MIDNIGHT_MIN = 360


def read_time(text: str, clock: Clock, near: int) -> int | None:
    """A time without a date is on the day of `near`, unless it is just across midnight from it. None if empty."""
    if not text.strip():
        return None
    today = clock.day(near)
    try:
        stamp = parse_timestamp(text.strip(), Notation("dmy", today.year))
        if re.search(r"\d[/.-]\d+[/.-]\d", text) and not re.match(r"\s*\d{4}", text):
            raise UnreadableValue("could be day or month first. Write it like 2026-05-15 07:30.")
        if stamp.minute is None:
            raise UnreadableValue("has no time of day. Write it like 2026-05-15 07:30.")
        wall = datetime.combine(stamp.day or today, time()) + timedelta(minutes=stamp.minute)
        if stamp.offset is not None:
            if not clock.zone:
                raise UnreadableValue("has a time zone, and this schedule has none. Give the airport's local time.")
            wall = (wall - timedelta(minutes=stamp.offset)).replace(tzinfo=UTC)
        days = (0,) if stamp.day or stamp.shifted or stamp.minute >= DAY_MIN else (0, 1, -1)
        times = [clock.minutes(wall + timedelta(day)) for day in days]
        return next((minutes for minutes in times if abs(minutes - near) <= _ACROSS_MIDNIGHT_MIN), times[0])
    except UnreadableValue as error:
        raise InputError(f"'{text}' {error}") from None
    except OverflowError:
        raise InputError(f"'{text}' is out of range. Check its year.") from None


def read_day(text: str) -> date | None:
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError:
        raise InputError(f"'{text}' is not a date. Write it like 2026-06-01.") from None


def read_number(text: str) -> float | None:
    if not text.strip():
        return None
    if re.fullmatch(r"\s*\d{1,3},\d{3}\s*", text):
        raise InputError(f"The comma in '{text}' could mean thousands or decimals. Write it without one.")
    try:
        return parse_number(text.strip(), "," if "," in text and "." not in text else ".")
    except UnreadableValue as error:
        raise InputError(f"'{text}' {error}") from None


def read_count(text: str) -> int | None:
    number = read_number(text)
    if number is not None and not number.is_integer():
        raise InputError(f"'{text}' is not a whole number. Leave out the decimals.")
    return None if number is None else int(number)


def read_tick(text: str) -> bool:
    try:
        return parse_flag(text.strip())
    except UnreadableValue as error:
        raise InputError(f"'{text}' {error}") from None


def read_list(text: str, known: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Split on commas and semicolons, and on spaces and slashes too unless that would break up a known name."""
    pieces = (piece.strip() for piece in re.split(r"[,;]", re.sub(r"\s*>\s*", ">", text)))
    entries: list[str] = []
    for piece in pieces:
        if piece.partition(">")[0] in known:
            entries.append(piece)
        else:
            entries += re.split(r"[\s/]+", piece)
    return tuple(dict.fromkeys(filter(None, entries)))


def read_flights(text: str) -> tuple[str, ...]:
    """A list in which `XA 12` is one flight, and not two."""
    return read_list(_SPACE_AFTER_AIRLINE.sub(r"\1", text.upper()))


def format_value(value: object) -> str:
    """The text that the readers above read back as `value`."""
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    if isinstance(value, float):
        return f"{value:.10g}"
    return "" if value is None else str(value)


def required[Value](value: Value | None) -> Value:
    if value is None:
        raise InputError("This cannot be left empty. Give a value.")
    return value


def read_stand_names(text: str) -> list[str]:
    """`A1-A3, B7` is A1, A2, A3 and B7."""
    names = []
    for entry in read_list(re.sub(r"\s*[-–]\s*", "-", text)):
        run = re.fullmatch(r"(\D*)([0-9]{1,6})-(?:\1)?([0-9]{1,6})", entry)
        if run is None:
            names.append(entry)
            continue
        numbers = range(int(run[2]), int(run[3]) + 1)
        if not numbers:
            raise InputError(f"'{entry}' counts down. Put the lower number first.")
        check_limit(len(numbers), MAX_GATES, f"stands in '{entry}'", "Correct its numbers.")
        names += [f"{run[1]}{number:0{len(run[2])}}" for number in numbers]
    return list(dict.fromkeys(names))
