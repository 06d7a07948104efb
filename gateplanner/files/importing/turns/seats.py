"""Passengers from the seats that a schedule gives for each flight."""

from collections.abc import Iterable

from gateplanner.files.importing.movements.records import Flight
from gateplanner.files.importing.report import ImportReport
from gateplanner.model.traffic import carries_passengers


def fill_seats(flights: Iterable[Flight], load_factor: float, report: ImportReport) -> None:
    """A turn keeps no seat count, so the estimate is made here, where a flight's own seats are still known."""
    filled = False
    for flight in flights:
        if flight.pax is not None:
            continue
        if not carries_passengers(flight.movement.service):
            flight.pax = 0
        elif flight.seats is not None:
            flight.pax = round(flight.seats * load_factor)
            filled = True
    if filled:
        report.inform(f"Passengers were estimated as {load_factor:.0%} of the seats that the schedule gives.")
