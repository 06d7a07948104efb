"""Sectors: the classes of flight that border control keeps apart, and which one a flight is in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from gateplanner.model.airport.gazetteer import airport_code, country_of
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.turn import sector_label

_SCHENGEN = "AT BE BG CH CZ DE DK EE ES FI FR GR HR HU IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK"  # as of 2025
_SCHENGEN_COUNTRIES = tuple(_SCHENGEN.split())
_US_CUSTOMS_TERRITORY = ("US", "PR")
_US_PRECLEARANCE = (
    *("YYC", "YEG", "YHZ", "YUL", "YOW", "YYZ", "YVR", "YWG"),
    *("AUA", "AUH", "BDA", "DUB", "NAS", "SNN", "STT", "STX"),
)
_COMMON_TRAVEL_AREA = ("GB", "IE", "IM", "JE", "GG")
_NAMES = {"D": "domestic", "I": "international", "SCHENGEN": "Schengen", "NON-SCHENGEN": "non-Schengen"}


@dataclass(frozen=True, slots=True)
class Sector:
    """Flights from or to these countries or airports have this label. With neither, all other flights do."""

    label: str
    countries: tuple[str, ...] = ()
    airports: tuple[str, ...] = ()
    arrivals_only: bool = False
    """As for flights that clear customs before they leave, and so arrive as domestic ones."""

    def __post_init__(self) -> None:
        if not self.label:
            raise InputError("A sector has no label. Give one, such as D, I or Schengen.")


def sector_name(label: str) -> str:
    """`domestic` for `D`; a label that we do not know stays as it is."""
    return _NAMES.get(sector_label(label), label)


def sector_of(sectors: Sequence[Sector], other_airport: str, is_arrival: bool) -> str:
    """The label of a flight from or to an airport; empty if that airport is not known."""
    if not sectors:
        return ""
    code = airport_code(other_airport)
    country = country_of(code)
    applicable = [sector for sector in sectors if is_arrival or not sector.arrivals_only]
    by_airport = (sector for sector in applicable if code in map(airport_code, sector.airports))
    by_country = (sector for sector in applicable if country in map(str.upper, sector.countries))
    others = (sector for sector in applicable if country and not sector.countries and not sector.airports)
    return next((sector.label for found in (by_airport, by_country, others) for sector in found), "")


def usual_sectors(code: str, gate_labels: Iterable[str] = ()) -> tuple[Sector, ...]:
    """The sectors of airports in this one's country.

    Where gates list labels, the simplest scheme that has all of them is taken, and none if there is no such scheme.
    """
    schemes = _schemes(country_of(code))
    listed = {*map(sector_label, gate_labels)}
    if not listed:
        return schemes[-1] if schemes else ()
    return next((scheme for scheme in schemes if listed <= {sector_label(sector.label) for sector in scheme}), ())


def _schemes(country: str) -> list[tuple[Sector, ...]]:
    """The simplest first."""
    if not country:
        return []
    domestic = Sector("D", (country,))
    international = Sector("I")
    if country in _US_CUSTOMS_TERRITORY:
        precleared = Sector("D", airports=_US_PRECLEARANCE, arrivals_only=True)
        return [(Sector("D", _US_CUSTOMS_TERRITORY), precleared, international)]
    schemes: list[tuple[Sector, ...]] = [(domestic, international)]
    if country == "CA":
        schemes.append((domestic, Sector("US", _US_CUSTOMS_TERRITORY), international))
    if country == "GB":
        schemes.append((domestic, Sector("CTA", _COMMON_TRAVEL_AREA), international))
    if country in _SCHENGEN_COUNTRIES:
        schengen = Sector("Schengen", _SCHENGEN_COUNTRIES)
        schemes.append((schengen, Sector("Non-Schengen")))
        schemes.append((domestic, schengen, international))
        schemes.append((domestic, schengen, Sector("Non-Schengen")))
    return schemes
