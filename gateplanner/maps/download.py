"""The address at which a browser can download an airport's map. The program itself never goes online."""

from urllib.parse import quote

from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.model.errors import InputError

_OVERPASS = "https://overpass-api.de/api/interpreter?data="
_QUERY = (
    "[timeout:120];"
    'wr["aeroway"="aerodrome"]["icao"="{icao}"];map_to_area->.airport;'
    '(nwr(area.airport)["aeroway"];wr(area.airport)["building"="terminal"];'
    'nwr(area.airport)[~"^(amenity|barrier|indoor|room)$"~"security|checkpoint|baggage"];);'
    "out geom;"
)


def download_link(code: str) -> str:
    """OpenStreetMap's stands, buildings and taxiways within the airport of this IATA or ICAO code."""
    known = find_airport(code)
    if known is None:
        raise InputError(f"No airport has the code '{code.strip()}'. Give an IATA or ICAO code, such as AMS or EHAM.")
    return _OVERPASS + quote(_QUERY.format(icao=known.icao), safe="")
