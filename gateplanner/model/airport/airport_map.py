"""The airport's map as plain data: what a file gave, what the planner marked, and what was measured on it.

Points are metres east and north of the map's origin. Only `sites` names gates, so the rest outlasts any edit of them.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from gateplanner.model.arrays import Floats, read_only
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range

Point = tuple[float, float]
Line = tuple[Point, ...]
Triangle = tuple[tuple[int | None, ...], ...]
"""Half of a symmetric table: each row has an entry for every earlier row."""
LandmarkKind = Literal["checkpoint", "baggage"]
LinkKind = Literal["walkway", "tunnel", "mover"]

METRES_A_DEGREE = 111_195
NO_DOOR = -1
LANDMARK_NAMES: dict[LandmarkKind, str] = {"checkpoint": "Checkpoint", "baggage": "Baggage claim"}
LINK_NAMES: dict[LinkKind, str] = {"walkway": "Moving walkway", "tunnel": "Tunnel", "mover": "People mover"}
SECURITY_ROW, BAGGAGE_ROW, FIRST_DOOR_ROW = range(3)
"""The rows of `MapWalks`."""


@dataclass(frozen=True, slots=True)
class Outline:
    """A building or an apron. The first ring is its edge, and the others are holes."""

    rings: tuple[Line, ...]
    name: str = ""

    def __post_init__(self) -> None:
        if not self.rings or min(map(len, self.rings)) < 3:
            raise InputError("An outline on the map has fewer than three corners. Add the map again.")


@dataclass(frozen=True, slots=True)
class Runway:
    start: Point
    end: Point
    names: tuple[str, str]
    """For an aircraft that rolls from `start` to `end`, and the other way."""
    width_m: float = 45.0


@dataclass(frozen=True, slots=True)
class Door:
    """Where passengers leave the building. One without a name is our guess for a stand that the map gives none."""

    point: Point
    names: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class MapStand:
    nose: Point
    heading_deg: float
    """Clockwise from north."""
    names: tuple[str, ...] = ()
    door: int = NO_DOOR
    """Its own, or the one that its buses are taken to leave from."""
    is_remote: bool = False
    lead_in: Line = ()
    """The painted line from the taxiway to the nose."""
    origin: Literal["mapped", "door", "placed"] = "mapped"
    """From a parking position, guessed from a door, or placed by the planner."""
    is_spare: bool = False
    """Not a stand unless a gate is matched to it: the place outside a bus gate, say."""

    @property
    def name(self) -> str:
        return self.names[0] if self.names else ""


@dataclass(frozen=True, slots=True)
class GateSite:
    """Where one of the airport's gates is on the map."""

    gate: str
    stand: int
    door: int = NO_DOOR
    is_chosen: bool = False
    """By the planner, and so kept when a newer map is added."""
    estimated: tuple[str, ...] = ()
    """The fields of the gate that hold the map's estimate, until the planner changes them."""

    def __post_init__(self) -> None:
        if not {*self.estimated} <= {"remote", "neighbours"}:
            raise InputError(f"The map's estimates for {self.gate} are not 'remote' or 'neighbours'. Correct them.")


@dataclass(frozen=True, slots=True)
class Landmark:
    kind: LandmarkKind
    point: Point
    name: str = ""
    origin: Literal["mapped", "placed", "assumed"] = "placed"

    def __post_init__(self) -> None:
        if self.kind not in LANDMARK_NAMES:
            raise InputError(f"A mark on the map is a '{self.kind}'. Choose one of: {', '.join(LANDMARK_NAMES)}.")

    @property
    def title(self) -> str:
        return self.name or LANDMARK_NAMES[self.kind] + (" (assumed)" if self.origin == "assumed" else "")


@dataclass(frozen=True, slots=True)
class MapLink:
    """A straight two-way link between two places in buildings."""

    kind: LinkKind
    start: Point
    end: Point
    speed_m_min: float | None = None
    """None is on foot."""
    wait_min: float = 0.0

    def __post_init__(self) -> None:
        if self.kind not in LINK_NAMES:
            raise InputError(f"A link on the map is a '{self.kind}'. Choose one of: {', '.join(LINK_NAMES)}.")
        check_range("The speed of a link", self.speed_m_min, 1, 2_000)
        check_range("The wait for a link", self.wait_min, 0, 120)

    @property
    def metres(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class MapWalks:
    """The quickest ways between the nearest checkpoint, the nearest baggage claim and the doors. None is no way."""

    metres: Triangle = ()
    ridden_metres: Triangle = ()
    ridden_seconds: Triangle = ()
    """The part of each way that is not on foot, with its waits. Both are empty if nothing is ridden."""

    def __post_init__(self) -> None:
        for table in (self.metres, self.ridden_metres, self.ridden_seconds):
            if table and [*map(len, table)] != [*range(len(self.metres))]:
                raise InputError("The map's table of walks is incomplete. Add the map again.")

    @cached_property
    def squares(self) -> tuple[Floats, Floats, Floats]:
        """The three tables in full, with NaN where there is no way. Their last row and column are for NO_DOOR."""
        size = len(self.metres)
        return _square(self.metres, size), _square(self.ridden_metres, size), _square(self.ridden_seconds, size)


def _square(triangle: Triangle, size: int) -> Floats:
    table = np.zeros((size + 1, size + 1))
    for row, entries in enumerate(triangle):
        table[row, :row] = np.array(entries, float)
    table[size, :] = np.nan
    return read_only(table + table.T)


@dataclass(frozen=True)
class AirportMap:
    lat: float
    lon: float
    """The origin."""
    credit: str = ""
    """To be shown wherever the map is."""
    sites: tuple[GateSite, ...] = ()
    landmarks: tuple[Landmark, ...] = ()
    links: tuple[MapLink, ...] = ()
    landing: tuple[str, ...] = ()
    takeoff: tuple[str, ...] = ()
    """The runways in use; with none, all count alike."""
    stands: tuple[MapStand, ...] = ()
    doors: tuple[Door, ...] = ()
    runways: tuple[Runway, ...] = ()
    buildings: tuple[Outline, ...] = ()
    """The passenger terminals."""
    other_buildings: tuple[Outline, ...] = ()
    aprons: tuple[Outline, ...] = ()
    taxiways: tuple[Line, ...] = ()
    walks: MapWalks = field(default_factory=MapWalks)
    taxi_metres: tuple[tuple[int | None, int | None], ...] = ()
    """In and out, for each stand; None where no taxiway leads to it."""

    def __post_init__(self) -> None:
        check_range("The map's latitude", self.lat, -89, 89)
        check_range("The map's longitude", self.lon, -180, 180)
        doors = [entry.door for entries in (self.sites, self.stands) for entry in entries]
        is_whole = (
            all(0 <= site.stand < len(self.stands) for site in self.sites)
            and all(NO_DOOR <= door < len(self.doors) for door in doors)
            and len(self.walks.metres) in (0, FIRST_DOOR_ROW + len(self.doors))
            and len(self.taxi_metres) in (0, len(self.stands))
        )
        if not is_whole:
            raise InputError("The map's stands, doors and walks do not fit each other. Add the map again.")

    @cached_property
    def site_of(self) -> dict[str, GateSite]:
        return {site.gate: site for site in self.sites}

    @property
    def runway_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for runway in self.runways for name in runway.names))

    def has(self, kind: LandmarkKind) -> bool:
        """Whether the map or the planner gave one."""
        return any(mark.kind == kind and mark.origin != "assumed" for mark in self.landmarks)

    def from_degrees(self, lon_lat: Floats) -> Floats:
        offset = lon_lat - np.array([self.lon, self.lat])
        offset[..., 0] = (offset[..., 0] + 180) % 360 - 180
        return offset * self._metres_a_degree

    def to_degrees(self, point: Point) -> tuple[float, float]:
        """(longitude, latitude)."""
        east, north = (np.array(point) / self._metres_a_degree).tolist()
        return round((self.lon + east + 180) % 360 - 180, 6), round(self.lat + north, 6)

    @property
    def _metres_a_degree(self) -> Floats:
        return METRES_A_DEGREE * np.array([math.cos(math.radians(self.lat)), 1])
