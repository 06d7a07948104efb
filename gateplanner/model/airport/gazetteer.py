"""The world's airports by IATA or ICAO code: their names, countries and time zones."""

import math
from functools import cache
from typing import NamedTuple

lazy import airportsdata

_EARTH_RADIUS_KM = 6_371


class KnownAirport(NamedTuple):
    code: str
    """The IATA code, where it has one."""
    name: str
    country: str
    """ISO 3166 letters."""
    zone: str
    icao: str
    lat: float
    lon: float


@cache
def _airports() -> dict[str, KnownAirport]:
    found = {}
    for entry in airportsdata.load("ICAO").values():
        code = entry["iata"] or entry["icao"]
        airport = KnownAirport(
            code, entry["name"], entry["country"], entry["tz"], entry["icao"], entry["lat"], entry["lon"]
        )
        found[entry["icao"]] = airport
        found[airport.code] = airport
    return found


def find_airport(code: str) -> KnownAirport | None:
    return _airports().get(code.strip().upper()) if code.strip() else None


def airports_near(lat: float, lon: float, degrees: float) -> set[KnownAirport]:
    return {one for one in _airports().values() if abs(one.lat - lat) < degrees and abs(one.lon - lon) < degrees}


def distance_km(code: str, other_code: str) -> float | None:
    """Along the great circle; None unless both are known."""
    if not (one := find_airport(code)) or not (other := find_airport(other_code)):
        return None
    lat = math.radians(one.lat)
    other_lat = math.radians(other.lat)
    across = math.cos(lat) * math.cos(other_lat) * math.cos(math.radians(other.lon - one.lon))
    cosine = math.sin(lat) * math.sin(other_lat) + across
    return _EARTH_RADIUS_KM * math.acos(min(max(cosine, -1), 1))


def airport_code(code: str) -> str:
    """One spelling for an airport's two codes; an unknown one stays as it is, in capitals."""
    airport = find_airport(code)
    return airport.code if airport else code.strip().upper()


def country_of(code: str) -> str:
    airport = find_airport(code)
    return airport.country if airport else ""


def zone_of(code: str) -> str:
    airport = find_airport(code)
    return airport.zone if airport else ""
