"""The time zones of airports."""

from functools import cache


@cache
def _zones() -> dict[str, str]:
    import airportsdata

    airports = airportsdata.load("ICAO").values()
    return {code: airport["tz"] for airport in airports for code in (airport["icao"], airport["iata"]) if code}


def zone_of(airport: str) -> str:
    """By IATA or ICAO code; empty for an airport that is not known."""
    return _zones().get(airport.strip().upper(), "") if airport else ""
