"""Choosing the airport, carrier and day from files that hold a whole network."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.bts import BtsFlights
from gateplanner.files.importing.movements.records import Flight
from gateplanner.files.importing.movements.ssim import SsimFlights
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import Catalogue, FlightsQuestion
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.bts import BtsFile
from gateplanner.files.importing.sheets.inputs import NetworkFile
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import Clock


def _reader(network: NetworkFile) -> BtsFlights | SsimFlights:
    return BtsFlights(network) if isinstance(network, BtsFile) else SsimFlights(network)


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
    if not networks or (options.airport and not (options.ask and options.date is None)):
        return options
    catalogue = catalogue_of(networks, monitor)
    counts = movements_at(catalogue).most_common()
    flights = sum(count for _, count in counts) / 2
    everywhere = [code for code, count in counts if count >= flights]
    if len(everywhere) == 1 and everywhere[0] and not options.ask:
        return replace(options, airport=everywhere[0])
    busiest = listed(f"{code} ({count:,})" for code, count in counts if code)
    if busiest:
        message = Message(f"{_files_have(networks)} flights of several airports.", Remedy.CHOOSE_AIRPORT, busiest)
    else:
        message = Message(f"{_files_have(networks)} flights of an airport that it does not name.", Remedy.NAME_AIRPORT)
    raise FlightsQuestion(message, catalogue)


def network_flights(
    networks: Sequence[NetworkFile], options: ImportOptions, clock: Clock, report: ImportReport, monitor: Monitor
) -> list[Flight]:
    flights: list[Flight] = []
    for number, network in enumerate(networks):
        found, ledger = _reader(network).flights(options, clock, monitor.step(number, len(networks)))
        flights += found
        report.ledgers.append(ledger)
    window = options.window(clock)
    if networks and not any(not window or flight.time in window for flight in flights):
        raise _nothing_found(networks, options, catalogue_of(networks, monitor))
    return flights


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
    return FlightsQuestion(Message(problem, remedy if catalogue else None, detail), catalogue)


def _files_have(networks: Sequence[NetworkFile]) -> str:
    more = len(networks) - 1
    return f"{networks[0].name} and {more} more have" if more else f"{networks[0].name} has"
