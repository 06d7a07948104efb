"""Adding a map to an airport, and settling where a gate is. Neither discards a gate or a rule of the planner's."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np

from gateplanner.maps.estimates import estimates_for, with_estimates
from gateplanner.maps.marks import is_indoors, measured
from gateplanner.maps.reading.features import MapFile
from gateplanner.maps.shapes import plain_point
from gateplanner.maps.stands import Surroundings, with_doors
from gateplanner.maps.survey import AIRPORT_RADIUS_M, survey
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import AirportMap, GateSite, MapStand, MapWalks, Point
from gateplanner.model.airport.gazetteer import KnownAirport, airports_near, find_airport
from gateplanner.model.airport.site_matching import match_key, match_names, stand_near, unique_names
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.errors import InputError, OtherAirportError
from gateplanner.model.limits import MAX_GATES
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.words import counted, joined, natural_order, some_of

ON_STAND_M = 18.0
"""A point this near an aircraft's centre line means its stand."""
_PAD = re.compile(r"run.?up|de.?ic|holding|engine|compass|wash|heli", re.IGNORECASE)
_OWN_AIRPORT_M = 3_000


@dataclass(frozen=True)
class MappedAirport:
    airport: Airport
    notes: tuple[str, ...]
    """What was done. What is left to settle is in `map_notices`."""


def add_map(
    airport: Airport,
    files: Sequence[MapFile],
    *,
    named: Iterable[str] = (),
    start_unused: bool = False,
    monitor: Monitor = UNMONITORED,
) -> MappedAirport:
    """An airport without gates takes the map's stands with its estimates, unless they are to `start_unused`.

    `named` are further names of gates, as from a schedule, which such an airport gets if the map knows them.
    """
    name = joined(PurePath(file.name).name for file in files)
    airport_map = survey(files, airport.map)
    _check_same_airport(name, airport, airport_map)
    monitor.report(0.3)
    is_new = not airport.terminal.gates and not start_unused
    airport_map = _with_gates_sited(airport, _with_marks_of(airport.map, airport_map))
    matched = len(airport_map.sites)
    new_gates, new_sites, left_out = _new_gates(airport, airport_map, named if is_new else (), in_use=is_new)
    if not new_gates and not airport.terminal.gates:
        raise InputError(f"No stand or gate on {name} has a name. Give each a 'ref' or a 'name'.")
    airport_map = measured(replace(airport_map, sites=(*airport_map.sites, *new_sites)), monitor.part(0.3, 0.7))
    terminal = replace(airport.terminal, gates=(*airport.terminal.gates, *new_gates))
    mapped = replace(airport, terminal=terminal, map=airport_map)

    if is_new:
        mapped = with_estimates(mapped, (one for one in estimates_for(mapped) if one.is_firm))
        remote = sum(gate.remote for gate in mapped.terminal.gates)
        pairs = len({frozenset((rule.gate, rule.other)) for rule in mapped.exclusions})
        notes = [
            f"{name} gave {counted(len(new_gates), 'stand')}, without sizes. These are estimates: which are remote "
            f"({remote:,}), which are neighbours, and which are too close together ({counted(pairs, 'pair')})."
        ]
    else:
        notes = [f"{name} has {matched:,} of the airport's {counted(len(airport.terminal.gates), 'gate')}."]
        if new_gates:
            notes[0] += f" It adds {counted(len(new_gates), 'stand')}, not in use until you switch them on."
    if repeats := [gate.name for gate in new_gates if re.search(r" \(\d+\)$", gate.name)]:
        notes.append(f"The map has some names more than once. The later ones are numbered: {some_of(repeats)}.")
    if left_out:
        notes.append(f"An airport has at most {MAX_GATES} gates, so the {left_out:,} farthest stands are only drawn.")
    return MappedAirport(mapped, tuple(notes))


def airport_on(airport_map: AirportMap) -> KnownAirport | None:
    """The airport with scheduled flights that the map shows, if there is just one."""
    near = (one for one in airports_near(airport_map.lat, airport_map.lon, 0.2) if one.code != one.icao)
    found = [one for one in near if _metres_to(airport_map, one.lon, one.lat) < _OWN_AIRPORT_M]
    return found[0] if len(found) == 1 else None


def settle(airport: Airport, gate: str, point: Point, monitor: Monitor = UNMONITORED) -> Airport:
    """Put a gate on the stand at this point, or on a new one. In a building, the point chooses its door instead."""
    old = airport.map
    assert old
    if old.doors and Surroundings(old).to_wall(np.array(point)) == 0:
        door = int(np.argmin([math.dist(door.point, point) for door in old.doors]))
        stand = int(np.argmin([math.dist(stand.nose, old.doors[door].point) for stand in old.stands]))
        new = old
        site = replace(old.site_of.get(gate) or GateSite(gate, stand), door=door)
    else:
        new, site = _with_site_at(old, gate, point)
    new = replace(new, sites=tuple({**new.site_of, gate: replace(site, is_chosen=True)}.values()))
    return replace(airport, map=measured(new, monitor) if len(new.stands) > len(old.stands) else new)


def stand_ins(airport: Airport, gate: str) -> list[str]:
    """The unused gates that the map added for the stand where this gate now is, and that nothing else names."""
    assert airport.map
    stand = airport.map.site_of[gate].stand
    named = {place.upper() for rules in (airport.rules, airport.preferences) for rule in rules for place in rule.places}
    named |= {name.upper() for rule in airport.exclusions for name in (rule.gate, rule.other)}
    sharing = (site.gate for site in airport.map.sites if site.stand == stand and site.gate != gate)
    others = (airport.terminal.gates[airport.terminal.index[name]] for name in sharing)
    return [
        other.name
        for other in others
        if other == Gate(other.name, remote=other.remote, lat=other.lat, lon=other.lon, in_use=False)
        and other.name.upper() not in named
    ]


def _metres_to(airport_map: AirportMap, lon: float, lat: float) -> float:
    return float(np.linalg.norm(airport_map.from_degrees(np.array([lon, lat]))))


def _check_same_airport(name: str, airport: Airport, airport_map: AirportMap) -> None:
    """Gates have much the same names everywhere, so another airport's map would match, and mislead."""
    known = find_airport(airport.code)
    here = known or airport.map
    if here and (metres := _metres_to(airport_map, here.lon, here.lat)) > AIRPORT_RADIUS_M:
        shown = airport_on(airport_map)
        place = f"shows {shown.code}, which is" if shown else "shows a place"
        own = known.code if known else "this airport"
        raise OtherAirportError(f"{name} {place} {metres / 1000:,.0f} km from {own}. Choose a map of {own}.")


def _with_marks_of(old: AirportMap | None, new: AirportMap) -> AirportMap:
    """What the planner marked on an earlier map of the same place, as far as it still applies."""
    if old is None or (old.lat, old.lon) != (new.lat, new.lon):
        return new
    placed = (mark for mark in old.landmarks if mark.origin == "placed" and is_indoors(new, mark.point))
    new = replace(
        new,
        landmarks=(*new.landmarks, *placed),
        links=tuple(link for link in old.links if is_indoors(new, link.start) and is_indoors(new, link.end)),
        landing=tuple(name for name in old.landing if name in new.runway_names),
        takeoff=tuple(name for name in old.takeoff if name in new.runway_names),
    )
    for chosen in (site for site in old.sites if site.is_chosen):
        new, site = _with_site_at(new, chosen.gate, old.stands[chosen.stand].nose)
        if chosen.door != old.stands[chosen.stand].door and new.doors:
            apart = [math.dist(door.point, old.doors[chosen.door].point) for door in new.doors]
            site = replace(site, door=int(np.argmin(apart)))
        new = replace(new, sites=(*new.sites, replace(site, is_chosen=True)))
    return new


def _with_gates_sited(airport: Airport, airport_map: AirportMap) -> AirportMap:
    """By the planner's earlier choice, by name, or else by the gate's own latitude and longitude."""
    sites = match_names(airport.terminal.names, airport_map) | airport_map.site_of
    for gate in airport.terminal.gates:
        has_place = gate.name not in sites and gate.lat is not None and gate.lon is not None
        if has_place and _metres_to(airport_map, gate.lon or 0, gate.lat or 0) < AIRPORT_RADIUS_M:
            point = plain_point(airport_map.from_degrees(np.array([gate.lon, gate.lat])))
            airport_map, sites[gate.name] = _with_site_at(airport_map, gate.name, point)
    for old in airport.map.sites if airport.map else ():
        if old.gate in sites:
            sites[old.gate] = replace(sites[old.gate], estimated=old.estimated)
    return replace(airport_map, sites=tuple(sites[name] for name in airport.terminal.names if name in sites))


def _with_site_at(airport_map: AirportMap, gate: str, point: Point) -> tuple[AirportMap, GateSite]:
    """The site of the stand at a point. If there is none, the map gets one, and needs measuring again."""
    number = stand_near(airport_map, point, ON_STAND_M)
    if number is None:
        around = Surroundings(airport_map)
        stand = MapStand(plain_point(point), around.heading_at(np.array(point)), origin="placed")
        stands, doors = with_doors([*airport_map.stands, stand], airport_map.doors, around)
        airport_map = replace(airport_map, stands=stands, doors=doors, walks=MapWalks(), taxi_metres=())
        number = len(stands) - 1
    return airport_map, GateSite(gate, number, airport_map.stands[number].door)


def _new_gates(
    airport: Airport, airport_map: AirportMap, named: Iterable[str], *, in_use: bool
) -> tuple[list[Gate], list[GateSite], int]:
    """A gate for each named stand that has none, their sites, and how many more there was no room for."""
    taken = {match_key(name) for name in airport.terminal.names}
    occupied = {site.stand for site in airport_map.sites}
    own = {
        name: GateSite(name, number, stand.door)
        for number, (stand, name) in enumerate(zip(airport_map.stands, unique_names(airport_map.stands), strict=True))
        if name and not stand.is_spare and number not in occupied and match_key(name) not in taken
    }
    by_key = {match_key(name): name for name in own}
    wanted = {match_key(name): site for name, site in match_names(sorted(named), airport_map).items()}
    for key, site in wanted.items():
        own.pop(by_key.get(key, ""), None)
        own[site.gate] = site

    def rank(site: GateSite) -> tuple[bool, bool, float]:
        stand = airport_map.stands[site.stand]
        return match_key(site.gate) not in wanted, stand.is_remote, math.hypot(*stand.nose)

    kept = sorted(own.values(), key=rank)[: MAX_GATES - len(airport.terminal.gates)]
    gates = []
    sites = []
    for site in sorted(kept, key=lambda site: (airport_map.stands[site.stand].is_remote, natural_order(site.gate))):
        stand = airport_map.stands[site.stand]
        lon, lat = airport_map.to_degrees(stand.nose)
        is_used = in_use and (not _PAD.search(site.gate) or match_key(site.gate) in wanted)
        gates.append(Gate(site.gate, remote=stand.is_remote or stand.is_spare, lat=lat, lon=lon, in_use=is_used))
        sites.append(replace(site, estimated=("remote",)))
    return gates, sites, len(own) - len(kept)
