"""One turn from an arrival, a departure or both."""

from collections import defaultdict
from collections.abc import Sequence

from gateplanner.files.importing.movements.records import UNNAMED, Flight
from gateplanner.model.schedule.turn import Extra, Turn, side_with_registration


def turn_of(
    arrival: Flight | None, departure: Flight | None, how: str = "", *, name: str = "", stay_min: int | None = None
) -> Turn:
    flights = [flight for flight in (arrival, departure) if flight]
    inbound, outbound = (flight.movement if flight else None for flight in (arrival, departure))

    def either(field: str) -> str:
        return next(filter(None, (getattr(flight.movement, field) for flight in flights)), "")

    return Turn(
        id=name or next(filter(None, (flight.link for flight in flights)), UNNAMED),
        arrival=inbound.scheduled if inbound else None,
        departure=outbound.scheduled if outbound else None,
        arrival_flight=inbound.flight if inbound else "",
        departure_flight=outbound.flight if outbound else "",
        airline=either("airline"),
        registration=either("registration"),
        aircraft=either("aircraft"),
        origin=inbound.other_airport if inbound else "",
        destination=outbound.other_airport if outbound else "",
        arrival_type=arrival.sector if arrival else "",
        departure_type=departure.sector if departure else "",
        arriving_pax=arrival.pax if arrival else None,
        terminating_pax=arrival.terminating_pax if arrival else None,
        originating_pax=departure.pax if departure else None,
        actual_arrival=inbound.actual if inbound else None,
        actual_departure=outbound.actual if outbound else None,
        estimated_arrival=inbound.estimated if inbound else None,
        estimated_departure=outbound.estimated if outbound else None,
        arrival_terminal=inbound.terminal if inbound else "",
        departure_terminal=outbound.terminal if outbound else "",
        arrival_service=inbound.service if inbound else "",
        departure_service=outbound.service if outbound else "",
        stay_min=stay_min,
        pairing=how,
        registration_side=side_with_registration(
            how, *(one.registration if one else "" for one in (inbound, outbound))
        ),
        extra=_merged(flights),
    )


def _merged(flights: Sequence[Flight]) -> Extra:
    cells: dict[str, dict[str, None]] = defaultdict(dict)
    for name, value in (cell for flight in flights for cell in flight.extra):
        cells[name][value] = None
    return tuple((name, " / ".join(filter(None, values))) for name, values in cells.items())
