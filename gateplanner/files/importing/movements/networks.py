"""Choosing the airport, carrier and day from files that hold a whole network."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.bts import DUPLICATE_ROW, BtsFlights
from gateplanner.files.importing.movements.records import Flight
from gateplanner.files.importing.movements.slots import NO_SLOT, SlotFlights
from gateplanner.files.importing.movements.ssim import SsimFlights
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import Catalogue, FlightsQuestion
from gateplanner.files.importing.report import ImportReport, NoAircraft, listed
from gateplanner.files.importing.sheets.bts import BtsFile
from gateplanner.files.importing.sheets.inputs import NetworkFile
from gateplanner.files.importing.sheets.slots import SlotFile
from gateplanner.files.importing.sheets.ssim import SsimFile
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_TURNS
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.words import counted

_NO_AIRCRAFT: dict[str, str] = {
    NoAircraft.SURFACE: "of surface transport",
    NoAircraft.CODESHARES: "of code-shares, which repeat another airline's flight",
    DUPLICATE_ROW: "marked as duplicate",
    NO_SLOT: "of slots that were deleted, refused, replaced or only asked about",
}
"""The reasons for passing over a row that the user is told of, and their words after `3 rows`."""


def _reader(network: NetworkFile) -> BtsFlights | SsimFlights | SlotFlights:
    if isinstance(network, BtsFile):
        return BtsFlights(network)
    return SsimFlights(network) if isinstance(network, SsimFile) else SlotFlights(network)


def catalogue_of(networks: Sequence[NetworkFile], monitor: Monitor) -> Catalogue:
    merged: dict[str, dict[str, Counter[date]]] = defaultdict(lambda: defaultdict(Counter))
    for network in networks:
        monitor.check()
        for airport, carriers in _reader(network).catalogue().items():
            for carrier, days in carriers.items():
                if days:
                    merged[airport][carrier].update(days)
    return {airport: dict(carriers) for airport, carriers in merged.items()}


def movements_at(catalogue: Catalogue) -> Counter[str]:
    return Counter({code: sum(days.total() for days in carriers.values()) for code, carriers in catalogue.items()})


def with_airport(networks: Sequence[NetworkFile], options: ImportOptions, monitor: Monitor) -> ImportOptions:
    """Without an airport in the options, the files must leave no doubt about it."""
    if not networks or (options.airport and not (options.ask and options.date is None and not options.season)):
        return options
    catalogue = catalogue_of(networks, monitor)
    counts = movements_at(catalogue).most_common()
    if not counts:
        if options.airport:
            return options
        raise InputError(f"{_files_have(networks)} no flights that can be planned.{_first_fault(networks)}")
    ends = 2 if all(_reader(network).names_both_airports for network in networks) else 1
    flights = sum(count for _, count in counts) / ends
    everywhere = [code for code, count in counts if count >= flights]
    opens_whole = flights <= MAX_TURNS and all(isinstance(network, SlotFile) for network in networks)
    if len(everywhere) == 1 and everywhere[0] and (opens_whole or not options.ask):
        return replace(options, airport=options.airport or everywhere[0])
    busiest = listed(f"{code} ({count:,})" for code, count in counts if code)
    if busiest:
        message = Message(f"{_files_have(networks)} flights of several airports.", Remedy.CHOOSE_AIRPORT, busiest)
    else:
        message = Message(f"{_files_have(networks)} flights of an airport that it does not name.", Remedy.NAME_AIRPORT)
    raise FlightsQuestion(message, catalogue)


def network_flights(
    networks: Sequence[NetworkFile], options: ImportOptions, clock: Clock, report: ImportReport, monitor: Monitor
) -> list[Flight]:
    if len(options.airport) == 4:  # these formats have IATA codes
        options = replace(options, airport=airport_code(options.airport))
    flights: list[Flight] = []
    left_out: Counter[str] = Counter()
    for number, network in enumerate(networks):
        found, ledger = _reader(network).flights(options, clock, monitor.step(number, len(networks)))
        flights += found
        report.ledgers.append(ledger)
        left_out += ledger.passed_over
        if isinstance(network, SlotFile) and not clock.zone:
            report.warn(f"{network.name} has times in UTC, and they are shown in UTC.", Remedy.ZONE_FOR_LOCAL_TIME)
    if note := _left_out_note(left_out, (DUPLICATE_ROW, NO_SLOT)):  # the report counts the others itself
        report.inform(note)
    window = options.window(clock)
    if networks and not any(not window or flight.time in window for flight in flights):
        catalogue = catalogue_of(networks, monitor)
        note = _left_out_note(left_out, _NO_AIRCRAFT)
        if not catalogue or (note and not flights):
            problem = f"{_files_have(networks)} no flights to plan at {options.airport}. {note}"
            raise InputError(problem.strip() + _first_fault(networks))
        raise _nothing_found(networks, options, catalogue)
    return flights


def _left_out_note(counts: Counter[str], reasons: Iterable[str]) -> str:
    parts = [f"{counted(counts[reason], 'row')} {_NO_AIRCRAFT[reason]}" for reason in reasons if counts[reason]]
    return f"Left out {'; '.join(parts)}." if parts else ""


def _first_fault(networks: Sequence[NetworkFile]) -> str:
    """What to do about files that hold no flight, as a sentence to append."""
    for network in networks:
        if not isinstance(network, BtsFile) and network.bad_rows:
            return f" {network.bad_rows[0].message(network.name)}"
        if isinstance(network, SsimFile) and network.legs:
            return " Surface transport and code-shares need no stand: give the operating airlines' schedule."
    return " Give a file that lists the flights which operate."


def _nothing_found(networks: Sequence[NetworkFile], options: ImportOptions, catalogue: Catalogue) -> FlightsQuestion:
    carriers = catalogue.get(options.airport) or catalogue.get("", {})
    days = [day for code, days in carriers.items() if not options.carrier or code in options.carriers for day in days]
    if not carriers:
        what = f"at {options.airport}"
        remedy = Remedy.CORRECT_AIRPORT
        detail = listed(code for code, _ in movements_at(catalogue).most_common())
    elif not days:
        what = f"of {options.carrier} at {options.airport}"
        remedy = Remedy.CORRECT_CARRIER
        detail = listed(sorted(carriers))
    else:
        what = f"at {options.airport} on {options.date}" if options.date else "that can be read"
        remedy = Remedy.CORRECT_DATE
        detail = f"{min(days)} to {max(days)}"
    problem = f"{_files_have(networks)} no flights {what}."
    return FlightsQuestion(Message(problem, remedy, detail), catalogue)


def _files_have(networks: Sequence[NetworkFile]) -> str:
    more = len(networks) - 1
    return f"{networks[0].name} and {more} more have" if more else f"{networks[0].name} has"
