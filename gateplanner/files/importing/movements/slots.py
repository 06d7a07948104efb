"""The flights that slot messages leave standing, once each line has been applied in turn."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.movements.day_times import utc_time
from gateplanner.files.importing.movements.records import OTHER_CARRIER, Flight, RowRef
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import check_count
from gateplanner.files.importing.report import OTHER_DAY, Ledger, NoAircraft
from gateplanner.files.importing.sheets.slots import SlotEnd, SlotFile, SlotMessage, SlotSeries
from gateplanner.model.airport.gazetteer import airport_code, zone_of
from gateplanner.model.limits import MAX_TURNS
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.movements import Movement

NO_SLOT = "A slot that was deleted, refused, replaced or only asked about."
_UNCONFIRMED = "is requested or offered, and not confirmed. It is planned all the same."
_HELD = "HKTA"
"""Holding, confirmed, allocated on conditions, and an offer accepted."""
_REQUESTED = "NBVYFRLI"
"""New (in four kinds), historic, and revised (in three)."""
_OFFERED = "OP"
"""Offered or pending. These count only for a flight that has nothing else."""
_DELETED = "DXCE"
"""Deleted, cancelled, about to be changed, and eliminated."""
_REFUSED = "UWZ"
"""Refused, not recognised, and an offer declined."""
_ENQUIRIES = ("SAQ", "WCR", "WIR")
"""Kinds of message about availability and waiting lists."""
_MOST_SLOTS = 40 * MAX_TURNS
"""Those of a season, since the days are offered before any are chosen."""
_MARGIN_DAYS = 12
"""More than the nine nights that a linked pair can span."""


class _Slot(NamedTuple):
    message: SlotMessage
    series: SlotSeries
    end: SlotEnd
    time: int
    """In UTC."""

    @property
    def held(self) -> bool:
        return self.series.action in _HELD


class SlotFlights:
    names_both_airports = False

    def __init__(self, file: SlotFile) -> None:
        self._file = file

    def catalogue(self) -> dict[str, dict[str, Counter[date]]]:
        found: dict[str, dict[str, Counter[date]]] = defaultdict(lambda: defaultdict(Counter))
        for airport in dict.fromkeys(airport_code(message.airport) for message in self._file.messages):
            clock = Clock(zone_of(airport))
            for slot in self._standing(airport, None, None, UNMONITORED):
                found[airport][slot.end.airline][clock.day(slot.time)] += 1
        return found

    def flights(self, options: ImportOptions, clock: Clock, monitor: Monitor) -> tuple[list[Flight], Ledger]:
        file = self._file
        ledger = Ledger(file.name, "slot messages", file.row_count)
        for remark in file.bad_rows:
            ledger.add(remark)
        since = options.date and options.date - timedelta(_MARGIN_DAYS)
        until = options.date and options.date + timedelta(options.days + _MARGIN_DAYS)
        last_day = options.date and options.date + timedelta(options.days - 1)
        slots = list(self._standing(options.airport, since, until, monitor))
        standing = {slot.series.row for slot in slots}
        for message in file.messages:
            for series in message.series:
                if airport_code(message.airport) != options.airport:
                    ledger.pass_over(series.row, NoAircraft.OTHER_AIRPORTS)
                elif options.carrier and not any(end.airline in options.carriers for end in series.ends):
                    ledger.pass_over(series.row, OTHER_CARRIER)
                elif series.row not in standing:
                    ledger.pass_over(series.row, NO_SLOT if series.period.dates(options.date, last_day) else OTHER_DAY)
                elif series.action in _HELD:
                    ledger.use(series.row)
                else:
                    ledger.flag(series.row, _UNCONFIRMED, value=series.ends[0].flight)
        ledger.passed_over["Not a line of slots."] = file.row_count - ledger.counts.total()
        return [_flight(slot, ledger) for slot in slots if slot.series.row in ledger.outcomes], ledger

    def _standing(self, airport: str, since: date | None, until: date | None, monitor: Monitor) -> Iterator[_Slot]:
        by_flight_and_day: dict[tuple[bool, str, int], list[_Slot]] = defaultdict(list)
        for message in self._file.messages:
            if airport_code(message.airport) != airport or message.kind in _ENQUIRIES:
                continue
            for series in message.series:
                monitor.check()
                for day in series.period.dates(since, until):
                    for end in series.ends:
                        slot = _Slot(message, series, end, utc_time(day, end.minute))
                        key = (end.arrives, end.flight, slot.time // DAY_MIN)
                        by_flight_and_day[key] = _applied(slot, by_flight_and_day[key])
                what = f"or more flights in {self._file.name}"
                check_count(len(by_flight_and_day), _MOST_SLOTS, what, Remedy.FEWER_FLIGHTS)
        return (slot for slots in by_flight_and_day.values() for slot in slots)


def _applied(new: _Slot, slots: list[_Slot]) -> list[_Slot]:
    """The slots of one flight on one day, after one more line about it."""
    action = new.series.action
    if action in _HELD + _REQUESTED:
        return [*(slot for slot in slots if _stands_beside(slot, new)), new]
    if action in _OFFERED:
        return slots or [new]
    if action in _DELETED:
        return [slot for slot in slots if slot.time != new.time or _is_new_type(slot, new)]
    if action in _REFUSED:
        return [slot for slot in slots if slot.time != new.time or slot.held]
    return slots


def _stands_beside(slot: _Slot, new: _Slot) -> bool:
    """One message may list a flight twice in a day. Otherwise the later line replaces the earlier."""
    return slot.message is new.message and slot.held == new.held and slot.time != new.time


def _is_new_type(slot: _Slot, deleted: _Slot) -> bool:
    """A change of aircraft confirms the new line and cancels the old one, in either order."""
    return slot.message is deleted.message and slot.series.aircraft != deleted.series.aircraft


def _flight(slot: _Slot, ledger: Ledger) -> Flight:
    series = slot.series
    end = slot.end
    movement = Movement(
        is_arrival=end.arrives,
        scheduled=slot.time,
        flight=end.flight,
        airline=end.airline,
        other_airport=end.other_airport,
        aircraft=series.aircraft,
        terminal=end.terminal,
        service=end.service,
    )
    flight = Flight(movement, RowRef(ledger, series.row), seats=series.seats or None)
    if end.arrives and len(series.ends) == 2:
        departure = series.ends[1]
        flight.onward = departure.flight
        flight.layover_days = (departure.minute - end.minute) // DAY_MIN
    return flight
