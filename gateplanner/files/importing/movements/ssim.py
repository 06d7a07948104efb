"""One airport's flights from the repeating legs of an SSIM file."""

from collections import Counter, defaultdict
from datetime import UTC, date, datetime, time, timedelta, timezone

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.movements.records import OTHER_AIRPORT, OTHER_CARRIER, OTHER_DAY, Flight, RowRef
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import check_count
from gateplanner.files.importing.report import Ledger
from gateplanner.files.importing.sheets.ssim import SsimFile, SsimLeg
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.movements import Movement

_SURFACE = frozenset(("BUS", "TRN", "RFS", "LMO", "LCH", "TRS"))


class SsimFlights:
    def __init__(self, file: SsimFile) -> None:
        self._file = file

    def catalogue(self) -> dict[str, dict[str, Counter[date]]]:
        found: dict[str, dict[str, Counter[date]]] = defaultdict(lambda: defaultdict(Counter))
        for leg in self._file.legs:
            days = list(leg.dates())
            for end in (leg.start, leg.end):
                shift = timedelta((end.minute + end.offset * leg.utc) // DAY_MIN)
                found[end.airport][leg.airline].update([day + shift for day in days] if shift else days)
        return found

    def flights(self, options: ImportOptions, clock: Clock, monitor: Monitor) -> tuple[list[Flight], Ledger]:
        ledger = Ledger(self._file.name, "SSIM schedule", self._file.row_count)
        ledger.passed_over["Not a flight record."] = (
            self._file.row_count - len(self._file.legs) - len(self._file.bad_rows)
        )
        for remark in self._file.bad_rows:
            ledger.add(remark)
        since = options.date and options.date - timedelta(5)
        until = options.date and options.date + timedelta(options.days + 2)
        flights: list[Flight] = []
        for leg in self._file.legs:
            monitor.check()
            if options.airport not in (leg.start.airport, leg.end.airport):
                ledger.pass_over(leg.row, OTHER_AIRPORT)
            elif options.carrier and leg.airline not in options.carriers:
                ledger.pass_over(leg.row, OTHER_CARRIER)
            elif leg.aircraft in _SURFACE:
                ledger.pass_over(leg.row, "A bus, a train or a lorry.")
            elif days := list(leg.dates(since, until)):
                ledger.use(leg.row)
                ends = [
                    arrives
                    for arrives in (False, True)
                    if (leg.end if arrives else leg.start).airport == options.airport
                ]
                flights += [_flight(leg, day, arrives, clock, ledger) for day in days for arrives in ends]
                what = f"or more flights in {self._file.name}"
                check_count(len(flights), 2 * options.most_movements, what, Remedy.FEWER_FLIGHTS)
            else:
                ledger.pass_over(leg.row, OTHER_DAY)
        return flights, ledger


def _flight(leg: SsimLeg, day: date, arrives: bool, clock: Clock, ledger: Ledger) -> Flight:
    here = leg.end if arrives else leg.start
    there = leg.start if arrives else leg.end
    when = datetime.combine(day, time()) + timedelta(minutes=here.minute)
    if leg.utc:
        when = when.replace(tzinfo=UTC).astimezone(timezone(timedelta(minutes=here.offset)))
    movement = Movement(arrives, clock.minutes(when), None, leg.flight, leg.airline, "", there.airport, leg.aircraft)
    return Flight(movement, RowRef(ledger, leg.row), onward=leg.onward if arrives else "")
