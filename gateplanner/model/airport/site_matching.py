"""Which stand or door of the map each of the airport's gates is."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence

from gateplanner.model.airport.airport_map import AirportMap, Door, GateSite, MapStand, Point
from gateplanner.model.airport.terminal import name_key

_OWN_STAND_M = 120.0


def match_key(name: str) -> str:
    """As `name_key`, and also the same for `Gate A-1`, `A.1` and `A1`."""
    key = re.sub(r"^(?:gate|stand|bay|position)\W*(?=[^\W\d]?\d)", "", name_key(name))
    return name_key(re.sub(r"(?<=\D)[ ._/-]|[ ._/-](?=\D)", "", key))


def unique_names(stands: Sequence[MapStand]) -> list[str]:
    """[stand]: its name as a gate's. Where the map repeats a name, the second is `A1 (2)`."""
    seen: Counter[str] = Counter()
    names = []
    for stand in stands:
        key = match_key(stand.name)
        seen[key] += 1
        names.append(f"{stand.name} ({seen[key]})" if seen[key] > 1 and stand.name else stand.name)
    return names


def match_names(names: Iterable[str], airport_map: AirportMap) -> dict[str, GateSite]:
    """A stand and a door may have one name and be far apart. The kind that more of the gates are named after wins."""
    stands = airport_map.stands
    at_stand: dict[str, int] = {}
    for number, (stand, name) in enumerate(zip(stands, unique_names(stands), strict=True)):
        for key in map(match_key, () if stand.is_spare else (name, *stand.names)):
            at_stand.setdefault(key, number)
    at_door: dict[str, int] = {}
    for number, door in enumerate(airport_map.doors):
        for key in map(match_key, door.names):
            at_door.setdefault(key, number)
    at_spare = {
        match_key(name): number for number, stand in enumerate(stands) if stand.is_spare for name in stand.names
    }

    keys = {name: match_key(name) for name in names}
    prefers_doors = sum(key in at_door for key in keys.values()) > sum(key in at_stand for key in keys.values())
    sites = {}
    for name, key in keys.items():
        if key in at_door and (prefers_doors or key not in at_stand):
            sites[name] = GateSite(name, _stand_before(airport_map.doors[at_door[key]], stands), at_door[key])
        elif (found := at_stand.get(key, at_spare.get(key))) is not None:
            sites[name] = GateSite(name, found, stands[found].door)
    return sites


def _stand_before(door: Door, stands: Sequence[MapStand]) -> int:
    keys = {*map(match_key, door.names)}

    def rank(number: int) -> tuple[bool, float]:
        metres = math.dist(stands[number].nose, door.point)
        is_namesake = metres < _OWN_STAND_M and bool(keys & {*map(match_key, stands[number].names)})
        return not is_namesake, metres

    return min(range(len(stands)), key=rank)


def stand_near(airport_map: AirportMap, point: Point, reach_m: float) -> int | None:
    """The stand whose aircraft would be nearest to the point, if that is within reach."""
    apart = [_metres_to_fuselage(stand, point) for stand in airport_map.stands]
    nearest = min(range(len(apart)), key=apart.__getitem__, default=None)
    return nearest if nearest is not None and apart[nearest] <= reach_m else None


def _metres_to_fuselage(stand: MapStand, point: Point, length_m: float = 35.0) -> float:
    east = math.sin(math.radians(stand.heading_deg))
    north = math.cos(math.radians(stand.heading_deg))
    behind = (stand.nose[0] - point[0]) * east + (stand.nose[1] - point[1]) * north
    behind = min(max(behind, 0), length_m)
    return math.dist(point, (stand.nose[0] - behind * east, stand.nose[1] - behind * north))
