"""One airport's flights from a BTS on-time file."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta
from functools import cache, lru_cache
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from gateplanner.files.importing.movements.day_times import local_times
from gateplanner.files.importing.movements.records import OTHER_CARRIER, Flight, RowRef
from gateplanner.files.importing.options import YEARS, ImportOptions
from gateplanner.files.importing.report import OTHER_DAY, Ledger, Level, NoAircraft, Outcome, Remark
from gateplanner.files.importing.sheets.bts import BtsFile
from gateplanner.files.importing.tables.table import BadCell, row_text
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing
from gateplanner.files.importing.values.timestamps import Notation, guess_timestamp, parse_timestamp
from gateplanner.model.airport.gazetteer import zone_of
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.movements import Movement

DUPLICATE_ROW = "Marked as a duplicate of another row's flight."
_MARGIN_DAYS = 3
_EARLIEST_MIN = 180
_WESTWARD_MIN = 180
"""Where the zones are not known, a flight may land this much earlier by the clock than it left."""
_NIGHT_ENDS_MIN = 240
"""With nothing else to go by, an earlier arrival left on the day before."""
_DAY = timedelta(1)
_NO_TAIL = re.compile(r"0+|unknow\w*|.*\ufffd.*", re.IGNORECASE)
_DAY_FIELDS = ("date", "year", "month", "day")


class BtsFlights:
    def __init__(self, file: BtsFile) -> None:
        self.name = file.name
        self.form = file.form
        self.names_both_airports = not file.form.detailed
        self._pieces = file.pieces
        self._notation = file.notation

    def catalogue(self) -> dict[str, dict[str, Counter[date]]]:
        found: dict[str, dict[str, Counter[date]]] = defaultdict(lambda: defaultdict(Counter))
        apart = set(_DAY_FIELDS[1:]) <= self.form.columns.keys()
        dated = _DAY_FIELDS[1:] if apart else _DAY_FIELDS[:1]
        for piece in self._pieces:
            for end in ["home"] if self.form.detailed else ["origin", "destination"]:
                next_day = _lands_next_day(piece) & (end == "destination")
                counts = piece.groupby([end, "carrier", next_day, *dated], observed=True).size()
                for (airport, carrier, later, *parts), count in zip(
                    counts.index.tolist(), counts.tolist(), strict=True
                ):
                    try:
                        day = _day(self._notation, None, *parts) if apart else _day(self._notation, *parts)
                    except BadCell:
                        continue  # reported when its airport is chosen
                    found[airport.strip()][carrier.strip()][day + _DAY if later else day] += count
        return found

    def flights(self, options: ImportOptions, clock: Clock, monitor: Monitor) -> tuple[list[Flight], Ledger]:
        form = self.form
        ledger = Ledger(self.name, "BTS on-time data", sum(map(len, self._pieces)))
        flights: list[Flight] = []
        marked: list[Flight] = []
        for number, piece in enumerate(self._pieces):
            monitor.report(number / len(self._pieces))
            for index, row in _rows(piece, self._chosen(piece, options, ledger)):
                source_row = RowRef(ledger, index + form.skipped + 1)
                try:
                    day = _day(self._notation, *map(row.get, _DAY_FIELDS))
                    flight = self._flight(row, day, options.airport, clock, source_row)
                    (marked if row.get("duplicate") == "Y" else flights).append(flight)
                    ledger.use(source_row.row)
                except BadCell as error:
                    name = form.names.get(error.field, "")
                    value = row.get(error.field, "")
                    content = row_text(list(row.values()))
                    ledger.add(Remark(source_row.row, Outcome.SKIPPED, Level.BAD, str(error), name, value, content))
        return flights + _without_twins(marked, flights, options.window(clock)), ledger

    def _chosen(self, piece: Any, options: ImportOptions, ledger: Ledger) -> Ints:
        """The positions of the rows to read. The others are counted in the ledger."""
        ends = [end for end in ("origin", "destination") if end in self.form.columns]
        blank = np.all([_holds(piece, end, [""]) for end in ends], axis=0)
        if self.form.detailed:
            here = ~blank & (self.form.home in ("", options.airport))
        else:
            here = np.any([_holds(piece, end, [options.airport]) for end in ends], axis=0)
        ours = here & _holds(piece, "carrier", options.carriers) if options.carrier else here
        chosen = np.flatnonzero(ours)
        if options.date:
            chosen = chosen[self._near(piece, chosen, options.date, options.days)]
        passed = {
            "Not a flight.": blank.sum(),
            NoAircraft.OTHER_AIRPORTS: (~here & ~blank).sum(),
            OTHER_CARRIER: (here & ~ours).sum(),
            OTHER_DAY: ours.sum() - len(chosen),
        }
        ledger.passed_over += Counter({reason: int(count) for reason, count in passed.items()})
        return chosen

    def _near(self, piece: Any, positions: Ints, first: date, days: int) -> Bools:
        """[position]: the row's date is near those days, or cannot be read and must be reported."""

        @cache
        def is_near(*cells: str | None) -> bool:
            try:
                return -_MARGIN_DAYS <= (_day(self._notation, *cells) - first).days <= days + _MARGIN_DAYS
            except BadCell:
                return True

        absent = [None] * len(positions)
        columns = [_cells(piece, field, positions) if field in piece else absent for field in _DAY_FIELDS]
        return np.fromiter(map(is_near, *columns, strict=True), bool, len(positions))

    def _flight(self, row: dict[str, str], day: date, airport: str, clock: Clock, source_row: RowRef) -> Flight:
        start = row.get("origin", airport)
        end = row.get("destination", airport)
        arrives = "origin" in row if self.form.detailed else end == airport
        side = "arrival" if arrives else "departure"
        if side not in row:
            raise InputError(f"{self.name} has no scheduled {side} times. Download it with CRSDepTime and CRSArrTime.")
        minute = _minute(side, row[side])
        if minute is None:
            raise BadCell(side, "is not a scheduled time. Correct it or delete the row.")
        if arrives:
            minute += DAY_MIN * _days_in_the_air(row, minute, _hours_ahead(start, end, day))
        scheduled, repeated = local_times(clock, day, minute)
        if repeated != scheduled and (implied := _implied_time(row, day, arrives)) is not None:
            scheduled = min(scheduled, repeated, key=lambda time: abs(time - implied))
        cancelled = not self._operated(row, side)
        actual = None if cancelled else _actual(row, side, scheduled, minute, clock, day)
        number = row.get("number", "").removesuffix(".0").lstrip("0")
        tail = row.get("tail", "")
        movement = Movement(
            is_arrival=arrives,
            scheduled=scheduled,
            actual=actual,
            flight=row["carrier"] + number if number else "",
            airline=row["carrier"],
            registration="" if is_missing(tail) or _NO_TAIL.fullmatch(tail) else tail,
            other_airport=start if arrives else end,
        )
        return Flight(movement, source_row, cancelled=cancelled)

    def _operated(self, row: dict[str, str], side: str) -> bool:
        """Not if it was cancelled, or is an arrival that is known to have ended at another airport."""
        if _number("cancelled", row.get("cancelled", "")) or not is_missing(row.get("cancellation", "")):
            return False
        if self.form.detailed:
            return row.get(f"actual_{side}") not in ("00:00", "0:00")  # a real midnight is 24:00
        return not (side == "arrival" and _diverted(row) and _number("reached", row.get("reached", "")) == 0)


def _holds(piece: Any, field: str, texts: Sequence[str]) -> Bools:
    """[row]: its cell is one of these, with or without spaces around it."""
    column = piece[field].array
    return np.array([text.strip() in texts for text in column.categories.tolist()], bool)[column.codes]


def _cells(piece: Any, field: str, positions: Ints) -> list[str]:
    column = piece[field].array
    texts = column.categories.tolist()
    return [texts[code].strip() for code in column.codes[positions].tolist()]


def _rows(piece: Any, positions: Ints) -> Iterator[tuple[int, dict[str, str]]]:
    """Each with its number among the file's flights, from 0."""
    fields = list(piece.columns)
    columns = [_cells(piece, field, positions) for field in fields]
    for index, *cells in zip(piece.index[positions].tolist(), *columns, strict=True):
        yield index, dict(zip(fields, cells, strict=True))


def _lands_next_day(piece: Any) -> Bools:
    """[row], judged by the two clock times alone, which is enough to offer the days that a file covers."""
    if "arrival" not in piece or "departure" not in piece:
        return np.zeros(len(piece), bool)
    minutes = {}
    for side in ("arrival", "departure"):
        stamps = [guess_timestamp(text) for text in piece[side].cat.categories]
        minutes[side] = np.array([stamp and stamp.minute for stamp in stamps], float)[piece[side].cat.codes]
    return np.asarray((minutes["arrival"] >= DAY_MIN) | (minutes["arrival"] < minutes["departure"] - _WESTWARD_MIN))


def _without_twins(marked: list[Flight], others: list[Flight], window: range | None) -> list[Flight]:
    """A flight that one partner took over from another is listed twice. A marked row with no twin is a flight."""

    def key(flight: Flight) -> tuple[bool, int, str, str]:
        return flight.arrives, flight.time, flight.movement.airline, flight.movement.other_airport

    operated = {key(flight) for flight in others if not flight.cancelled} if marked else set()
    for flight in marked:
        if key(flight) in operated:
            ledger, row = flight.source_row
            ledger.pass_over(row, OTHER_DAY if window and flight.time not in window else DUPLICATE_ROW)
    return [flight for flight in marked if key(flight) not in operated]


@lru_cache(maxsize=8192)
def _day(
    notation: Notation,
    date: str | None = None,
    year: str | None = None,
    month: str | None = None,
    day: str | None = None,
) -> date:
    try:
        if year is None or month is None or day is None:
            found = parse_timestamp(date or "", notation).day
        else:
            found = datetime(int(float(year)), int(float(month)), int(float(day))).date()
    except ValueError, OverflowError:
        found = None
    if found is None or found.year not in YEARS:
        raise BadCell("day" if date is None else "date", "does not make a date. Correct it or delete the row.")
    return found


@lru_cache(maxsize=16384)
def _minute(field: str, text: str) -> int | None:
    try:
        return None if is_missing(text) else parse_timestamp(text).minute
    except UnreadableValue as error:
        raise BadCell(field, str(error)) from None


@lru_cache(maxsize=16384)
def _number(field: str, text: str) -> int | None:
    if is_missing(text):
        return None
    try:
        value = {"true": 1.0, "false": 0.0}.get(text.lower())
        value = float(text.replace(",", ".")) if value is None else value
    except ValueError:
        value = None
    if value is None or not abs(value) < 10 * DAY_MIN:
        raise BadCell(field, "is not a number of minutes. Correct it or delete the row.")
    return round(value)


def _diverted(row: dict[str, str]) -> bool:
    return bool(_number("diverted", row.get("diverted", "")))


def _actual(row: dict[str, str], side: str, scheduled: int, minute: int, clock: Clock, day: date) -> int | None:
    """From the signed delay, or failing that from the clock time, which is taken to be at most three hours early."""
    field = "diverted_delay" if side == "arrival" and _diverted(row) else f"{side}_delay"
    delay = _number(field, row.get(field, ""))
    if delay is not None:
        return scheduled + delay
    shown = _minute(f"actual_{side}", row.get(f"actual_{side}", ""))
    if shown is None:
        return None
    delay = (shown - minute + _EARLIEST_MIN) % DAY_MIN - _EARLIEST_MIN
    return min(local_times(clock, day, minute + delay), key=lambda time: abs(time - scheduled - delay))


def _implied_time(row: dict[str, str], day: date, arrives: bool) -> int | None:
    """When the flight's other end and its length say that this end is: it tells the two passes of an hour apart."""
    other_side = "departure" if arrives else "arrival"
    minute = _minute(other_side, row.get(other_side, ""))
    elapsed = _number("elapsed", row.get("elapsed", ""))
    zone = zone_of(row.get("origin" if arrives else "destination", ""))
    if minute is None or not elapsed or not zone:
        return None
    if arrives:
        return local_times(Clock(zone), day, minute)[0] + elapsed
    minute += DAY_MIN * _days_in_the_air(row, minute, _hours_ahead(row["origin"], row["destination"], day))
    return local_times(Clock(zone), day, minute)[0] - elapsed


def _days_in_the_air(row: dict[str, str], arrival: int, hours_ahead: float | None) -> int:
    """The row's date is that of the scheduled departure, in Detailed Statistics too."""
    departure = _minute("departure", row.get("departure", ""))
    elapsed = _number("elapsed", row.get("elapsed", ""))
    ahead = round((hours_ahead or 0) * 60)
    if departure is not None and elapsed:
        return round((departure + elapsed + ahead - arrival) / DAY_MIN)
    if departure is not None:
        leeway = _WESTWARD_MIN if hours_ahead is None else 0
        return -((arrival - departure - ahead + leeway) // DAY_MIN)
    if elapsed:
        return -((arrival - elapsed - ahead) // DAY_MIN)
    return int(arrival < _NIGHT_ENDS_MIN)


@lru_cache(maxsize=65536)
def _hours_ahead(start: str, end: str, day: date) -> float | None:
    here = _utc_offset(zone_of(end), day)
    there = _utc_offset(zone_of(start), day)
    return None if here is None or there is None else (here - there) / timedelta(hours=1)


@cache
def _utc_offset(zone: str, day: date) -> timedelta | None:
    return datetime.combine(day, time(12), ZoneInfo(zone)).utcoffset() if zone else None
