"""The airport's sectors: those usual in its country, or those that the history's own labels imply."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from gateplanner.learning.findings import Finding, Topic
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code, country_of
from gateplanner.model.airport.sectors import Sector, sector_of
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import sector_label
from gateplanner.model.words import counted

_FEWEST_FOR_AN_EXCEPTION = 3


def find_sectors(movements: Sequence[Movement], airport: Airport) -> Iterator[Finding]:
    """A later schedule without labels must get the same ones that the rules were learned on."""
    routes = Counter((movement.other_airport, movement.is_arrival, movement.sector) for movement in movements)
    known = {route: count for route, count in routes.items() if country_of(route[0])}
    labelled = {route: count for route, count in known.items() if route[2]}
    usual = airport.sectors_in_force
    if sum(labelled.values()) > sum(known.values()) / 2:
        sectors = _from_labels(labelled, usual)
        agreeing = sum(
            count
            for (other, is_arrival, label), count in labelled.items()
            if sector_label(sector_of(sectors, other, is_arrival)) == sector_label(label)
        )
        evidence = f"{agreeing:,} of {counted(sum(labelled.values()), 'flight')} that the history labels"
        yield Finding("sectors", Topic.HABITS, sectors, evidence)
    elif usual and known:
        evidence = f"The other airport is known for {sum(known.values()):,} of {counted(len(movements), 'flight')}"
        yield Finding("sectors", Topic.HABITS, usual, evidence)


def _from_labels(labelled: dict[tuple[str, bool, str], int], usual: Sequence[Sector]) -> tuple[Sector, ...]:
    """Each country gets its commonest label, and airports that differ from their country are listed.

    A country that the history lacks gets the label of those in the same usual sector.
    """
    by_country: dict[str, Counter[str]] = defaultdict(Counter)
    by_route: dict[tuple[str, bool], Counter[str]] = defaultdict(Counter)
    by_usual: dict[str, Counter[str]] = defaultdict(Counter)
    for (other, is_arrival, label), count in labelled.items():
        by_route[airport_code(other), is_arrival][label] += count
        by_country[country_of(other)][label] += count if is_arrival else 2 * count  # preclearance relabels arrivals
        by_usual[sector_of(usual, other, is_arrival)][label] += count

    def commonest(labels: Counter[str]) -> str:
        return labels.most_common(1)[0][0]

    countries = {country: commonest(labels) for country, labels in by_country.items()}
    rest = commonest(Counter(countries.values()))
    for sector in usual:
        label = commonest(by_usual[sector.label]) if sector.label in by_usual else sector.label
        countries = dict.fromkeys(sector.countries, label) | countries
        if not sector.countries and not sector.airports:
            rest = label

    exceptions: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for (code, is_arrival), labels in sorted(by_route.items()):
        label = commonest(labels)
        departures = by_route.get((code, False))
        like_departures = is_arrival and departures is not None and commonest(departures) == label
        if label != countries[country_of(code)] and labels[label] >= _FEWEST_FOR_AN_EXCEPTION and not like_departures:
            exceptions[label, is_arrival].append(code)
    listed = (
        Sector(label, tuple(sorted(country for country in countries if countries[country] == label)))
        for label in sorted(set(countries.values()) - {rest})
    )
    by_airport = (Sector(label, (), tuple(codes), only) for (label, only), codes in exceptions.items())
    return (*sorted(by_airport, key=lambda sector: not sector.arrivals_only), *listed, Sector(rest))
