"""One airport's flights from the repeating legs of an SSIM file."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.movements.day_times import local_times, utc_time
from gateplanner.files.importing.movements.records import OTHER_CARRIER, Flight, RowRef
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import check_count
from gateplanner.files.importing.report import OTHER_DAY, Ledger, NoAircraft
from gateplanner.files.importing.sheets.periods import Period
from gateplanner.files.importing.sheets.ssim import LegEnd, SsimFile, SsimLeg
from gateplanner.model.airport.gazetteer import country_of
from gateplanner.model.airport.sectors import sector_of, usual_sectors
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.movements import Movement

_MARGIN_DAYS = 5


class SsimFlights:
    names_both_airports = True

    def __init__(self, file: SsimFile) -> None:
        self._file = file

    def catalogue(self) -> dict[str, dict[str, Counter[date]]]:
        alike: Counter[tuple[str, str, Period, int]] = Counter()
        for leg in self._file.legs:
            if not (leg.on_surface or leg.duplicate):
                for end in (leg.start, leg.end):
                    alike[end.airport, leg.airline, leg.period, (end.minute + end.offset * leg.utc) // DAY_MIN] += 1
        found: dict[str, dict[str, Counter[date]]] = defaultdict(lambda: defaultdict(Counter))
        for (airport, airline, period, days_later), count in alike.items():
            days = found[airport][airline]
            shift = timedelta(days_later)
            for day in period.dates():
                days[day + shift] += count
        return found

    def flights(self, options: ImportOptions, clock: Clock, monitor: Monitor) -> tuple[list[Flight], Ledger]:
        file = self._file
        ledger = Ledger(file.name, "SSIM schedule", file.row_count)
        ledger.passed_over["Not a flight record."] = file.row_count - len(file.legs) - len(file.bad_rows)
        for remark in file.bad_rows:
            ledger.add(remark)
        since = options.date and options.date - timedelta(_MARGIN_DAYS)
        until = options.date and options.date + timedelta(options.days + _MARGIN_DAYS)
        window = options.window(clock)
        flights: list[Flight] = []
        for done, leg in enumerate(file.legs):
            monitor.report(done / len(file.legs))
            if options.airport not in (leg.start.airport, leg.end.airport):
                ledger.pass_over(leg.row, NoAircraft.OTHER_AIRPORTS)
            elif options.carrier and leg.airline not in options.carriers:
                ledger.pass_over(leg.row, OTHER_CARRIER)
            elif not (days := leg.period.dates(since, until)):
                ledger.pass_over(leg.row, OTHER_DAY)
            elif leg.on_surface or leg.duplicate:
                reason = NoAircraft.SURFACE if leg.on_surface else NoAircraft.CODESHARES
                here = _flights_at(options.airport, leg, days, clock, ledger)
                is_chosen = not window or any(flight.time in window for flight in here)
                ledger.pass_over(leg.row, reason if is_chosen else OTHER_DAY)
            else:
                ledger.use(leg.row)
                flights += _flights_at(options.airport, leg, days, clock, ledger)
                check_count(
                    len(flights), 2 * options.most_movements, f"or more flights in {file.name}", Remedy.FEWER_FLIGHTS
                )
        return flights, ledger


def _flights_at(airport: str, leg: SsimLeg, days: list[date], clock: Clock, ledger: Ledger) -> Iterator[Flight]:
    for arrives, end in ((False, leg.start), (True, leg.end)):
        if end.airport == airport:
            yield from _flights(leg, arrives, days, clock, RowRef(ledger, leg.row))


def _flights(leg: SsimLeg, arrives: bool, days: list[date], clock: Clock, source_row: RowRef) -> Iterator[Flight]:
    here = leg.end if arrives else leg.start
    there = leg.start if arrives else leg.end
    sector = _sector(here.sector, here.airport, there.airport, arrives)
    for day in days:
        movement = Movement(
            is_arrival=arrives,
            scheduled=_time(here, day, leg.utc, clock),
            flight=leg.flight,
            airline=leg.airline,
            other_airport=there.airport,
            aircraft=leg.aircraft,
            sector=sector,
            terminal=here.terminal,
            service=leg.service,
        )
        yield Flight(
            movement,
            source_row,
            onward=leg.onward if arrives else "",
            layover_days=leg.layover_days if arrives else 0,
            sector=sector,
            seats=leg.seats,
        )


def _time(end: LegEnd, day: date, utc: bool, clock: Clock) -> int:
    if utc:
        return utc_time(day, end.minute if clock.zone else end.minute + end.offset)
    first, last = local_times(clock, day, end.minute)
    return last if first != last and last == utc_time(day, end.minute - end.offset) else first


@lru_cache(maxsize=4096)
def _sector(status: str, airport: str, other_airport: str, arrives: bool) -> str:
    """SSIM knows only D and I. Where that merely repeats the two countries, finer sectors such as Schengen decide."""
    if status not in ("D", "I"):
        return ""
    sectors = usual_sectors(airport)
    usual = sector_of(sectors, other_airport, arrives)
    by_countries = "D" if country_of(airport) == country_of(other_airport) else "I"
    has_finer = usual != status or any(sector.label not in ("D", "I") for sector in sectors)
    return "" if usual and status == by_countries and has_finer else status
