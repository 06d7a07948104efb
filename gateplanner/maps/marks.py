"""The planner's marks on a map. Each edit returns the map with what depends on it measured again."""

from collections.abc import Sequence
from dataclasses import replace

from gateplanner.maps.indoors import WalkNetwork, assumed_checkpoint, metres_outside
from gateplanner.maps.stands import DOOR_REACH_M
from gateplanner.maps.taxi_routes import taxi_metres
from gateplanner.model.airport.airport_map import LINK_NAMES, AirportMap, Landmark, MapLink, MapWalks, Point
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor

_SHORTEST_LINK_M = 5


def with_walks_measured(airport_map: AirportMap, monitor: Monitor = UNMONITORED) -> AirportMap:
    """A checkpoint is assumed for as long as there is no other."""
    landmarks = tuple(mark for mark in airport_map.landmarks if mark.origin != "assumed")
    if not airport_map.buildings or not airport_map.doors:
        return replace(airport_map, landmarks=landmarks, walks=MapWalks())
    if not airport_map.has("checkpoint"):
        landmarks += (assumed_checkpoint(airport_map),)
    airport_map = replace(airport_map, landmarks=landmarks)
    return replace(airport_map, walks=WalkNetwork(airport_map, monitor).walks())


def measured(airport_map: AirportMap, monitor: Monitor = UNMONITORED) -> AirportMap:
    return with_walks_measured(replace(airport_map, taxi_metres=taxi_metres(airport_map)), monitor)


def with_landmark(airport_map: AirportMap, mark: Landmark, monitor: Monitor = UNMONITORED) -> AirportMap:
    _check_indoors(airport_map, mark.point, mark.title)
    return with_walks_measured(replace(airport_map, landmarks=(*airport_map.landmarks, mark)), monitor)


def with_link(airport_map: AirportMap, link: MapLink, monitor: Monitor = UNMONITORED) -> AirportMap:
    for end in (link.start, link.end):
        _check_indoors(airport_map, end, f"Each end of a {LINK_NAMES[link.kind].lower()}")
    if link.metres < _SHORTEST_LINK_M:
        raise InputError("The two ends of the link are in one place. Click where it starts, and then where it ends.")
    return with_walks_measured(replace(airport_map, links=(*airport_map.links, link)), monitor)


def with_mark_replaced(
    airport_map: AirportMap, old: Landmark | MapLink, new: MapLink | None, monitor: Monitor = UNMONITORED
) -> AirportMap:
    """None removes it."""
    landmarks = tuple(mark for mark in airport_map.landmarks if mark != old)
    links = tuple(filter(None, (new if link == old else link for link in airport_map.links)))
    return with_walks_measured(replace(airport_map, landmarks=landmarks, links=links), monitor)


def with_runways(airport_map: AirportMap, landing: Sequence[str], takeoff: Sequence[str]) -> AirportMap:
    for name in (*landing, *takeoff):
        if name not in airport_map.runway_names:
            raise InputError(f"The map has no runway '{name}'. Choose from: {', '.join(airport_map.runway_names)}.")
    airport_map = replace(airport_map, landing=tuple(landing), takeoff=tuple(takeoff))
    return replace(airport_map, taxi_metres=taxi_metres(airport_map))


def is_indoors(airport_map: AirportMap, point: Point) -> bool:
    return metres_outside(airport_map, point) <= DOOR_REACH_M


def _check_indoors(airport_map: AirportMap, point: Point, what: str) -> None:
    if not is_indoors(airport_map, point):
        raise InputError(f"{what} must be in a terminal building. Click inside one.")
