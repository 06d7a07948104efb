"""What a map suggests about the gates: contact or remote, neighbours, and stands too close to be used together."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import shapely

from gateplanner.maps.drawing.layout import to_the_right, unit_vectors
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import AirportMap, GateSite, MapStand
from gateplanner.model.airport.stand_rule import Exclusion
from gateplanner.model.arrays import Floats
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.words import joined

EVIDENCE = "Estimated from the map"
_NARROWBODY_M = (30.0, 33.0)
_REGIONAL_M = (19.0, 23.0)
"""Span and length of a small aircraft of size C, and of size B. Less than most, to allow for errors of the map."""
_WING_AT = 0.6
"""How far back the wingtips are, as a share of the length."""
_NEIGHBOUR_M = 95.0
"""Between the middles of two aircraft: a little more than the spacing of the widest stands."""
_SHARED_DOOR_M = 5.0


@dataclass(frozen=True)
class MapEstimate:
    topic: Literal["remote", "neighbours", "too close"]
    gate: str
    text: str
    remote: bool = False
    others: tuple[str, ...] = ()
    above: str = ""
    evidence: str = ""
    is_firm: bool = True
    """False where it rests on a stand whose place is itself a guess."""


def estimates_for(airport: Airport) -> list[MapEstimate]:
    """For the gates in use, and only where the airport does not already say the same, or say more."""
    airport_map = airport.map
    if airport_map is None:
        return []
    gates = {gate.name: gate for gate in airport.terminal.gates if gate.in_use}
    sites = [site for site in airport_map.sites if site.gate in gates]
    found = []
    for site in sites if airport_map.buildings else ():
        stand = airport_map.stands[site.stand]
        is_remote = stand.is_remote or stand.is_spare
        if is_remote != gates[site.gate].remote:
            text = f"{site.gate} is a {'remote stand' if is_remote else 'contact gate'}."
            found.append(MapEstimate("remote", site.gate, text, remote=is_remote))
    for name, others in _neighbours(airport_map, sites):
        if others and not gates[name].neighbours:
            found.append(MapEstimate("neighbours", name, f"{name} is next to {joined(others)}.", others=others))
    stated = {frozenset((rule.gate, rule.other)) for rule in airport.exclusions}
    stated |= {frozenset((gate.name, block.gate)) for gate in gates.values() for block in gate.blocks}
    found += [one for one in _too_close(airport_map, sites) if frozenset((one.gate, *one.others)) not in stated]
    return found


def with_estimates(airport: Airport, estimates: Iterable[MapEstimate]) -> Airport:
    """Take them over. Each stays marked as an estimate, in the gate's site or in the rule's evidence."""
    assert airport.map
    gates = {gate.name: gate for gate in airport.terminal.gates}
    sites = dict(airport.map.site_of)
    rules = list(airport.exclusions)
    taken = {rule.name for rule in airport.named_rules}
    for estimate in estimates:
        name = estimate.gate
        if estimate.topic == "too close":
            pairs = [(name, estimate.others[0]), (estimate.others[0], name)]
            for gate, other in pairs if estimate.above else pairs[:1]:
                title = f"{gate} too close to {other} (estimate)"
                title = unused_name(f"{title} ", taken) if title in taken else title
                taken.add(title)
                rules.append(Exclusion(title, gate, other, estimate.above, evidence=estimate.evidence))
            continue
        if estimate.topic == "remote":
            gates[name] = replace(gates[name], remote=estimate.remote)
        else:
            gates[name] = replace(gates[name], neighbours=estimate.others)
        sites[name] = replace(sites[name], estimated=tuple(dict.fromkeys((*sites[name].estimated, estimate.topic))))
    return replace(
        airport,
        terminal=replace(airport.terminal, gates=tuple(gates.values())),
        map=replace(airport.map, sites=tuple(sites.values())),
        exclusions=tuple(rules),
    )


def _ahead(stands: list[MapStand]) -> Floats:
    return unit_vectors(np.array([stand.heading_deg for stand in stands]))


def _neighbours(airport_map: AirportMap, sites: list[GateSite]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The nearest stand on each side that faces much the same way."""
    stands = [airport_map.stands[site.stand] for site in sites]
    ahead = _ahead(stands)
    middles = np.array([stand.nose for stand in stands]).reshape(-1, 2) - ahead * _NARROWBODY_M[1] / 2
    for number, site in enumerate(sites):
        offset = middles - middles[number]
        apart = np.linalg.norm(offset, axis=1)
        aside = offset @ to_the_right(ahead[number])
        is_beside = (apart < _NEIGHBOUR_M) & (np.abs(aside) > apart / 2) & (ahead @ ahead[number] > 0)
        sides = (np.flatnonzero(is_beside & side) for side in (aside < 0, aside > 0))
        yield site.gate, tuple(sites[side[apart[side].argmin()]].gate for side in sides if len(side))


def _footprints(stands: list[MapStand], span_m: float, length_m: float) -> Floats:
    """A kite for each stand: nose, wingtip, tail, wingtip."""
    ahead = _ahead(stands)
    aside = to_the_right(ahead) * span_m / 2
    nose = np.array([stand.nose for stand in stands])
    wing = nose - ahead * length_m * _WING_AT
    return shapely.polygons(np.stack([nose, wing + aside, nose - ahead * length_m, wing - aside], 1))


def _too_close(airport_map: AirportMap, sites: list[GateSite]) -> Iterator[MapEstimate]:
    """Where a stand's place is only guessed from its door, nothing but a shared door tells."""
    if not sites:
        return
    stands = [airport_map.stands[site.stand] for site in sites]
    narrowbodies = _footprints(stands, *_NARROWBODY_M)
    regionals = _footprints(stands, *_REGIONAL_M)
    near = shapely.STRtree(narrowbodies).query(narrowbodies, "dwithin", _NARROWBODY_M[0])
    for one, other in sorted(pair for pair in near.T.tolist() if pair[0] < pair[1]):
        first = sites[one]
        second = sites[other]
        is_mapped = stands[one].origin == stands[other].origin == "mapped"
        if stands[one].is_spare or stands[other].is_spare:
            continue
        if first.stand == second.stand:
            reason = "they are one stand"
        elif is_mapped and narrowbodies[one].intersects(narrowbodies[other]):
            reason = f"their stops are {math.dist(stands[one].nose, stands[other].nose):.0f} m apart"
        elif not is_mapped and _share_door(airport_map, first, second):
            reason = "they share a door"
        else:
            continue
        above = "B" if is_mapped and not regionals[one].intersects(regionals[other]) else ""
        text = f"{first.gate} and {second.gate} are too close to be used together"
        text += f" by aircraft above size {above}." if above else "."
        evidence = f"{EVIDENCE}: {reason}"
        yield MapEstimate(
            "too close", first.gate, text, others=(second.gate,), above=above, evidence=evidence, is_firm=is_mapped
        )


def _share_door(airport_map: AirportMap, one: GateSite, other: GateSite) -> bool:
    if any(site.door < 0 or airport_map.stands[site.stand].is_remote for site in (one, other)):
        return False
    return math.dist(airport_map.doors[one.door].point, airport_map.doors[other.door].point) < _SHARED_DOOR_M
