"""What a map file holds, whatever its format, and how its tags say what each thing is."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from gateplanner.model.arrays import Floats
from gateplanner.model.errors import InputError

OSM_CREDIT = "© OpenStreetMap contributors"


class FeatureKind(Enum):
    STAND = auto()
    DOOR = auto()
    TERMINAL = auto()
    BUILDING = auto()
    APRON = auto()
    TAXIWAY = auto()
    RUNWAY = auto()
    CHECKPOINT = auto()
    BAGGAGE = auto()


_WORDS = {
    FeatureKind.STAND: "parkingposition stand aircraftstand parkingstand parkingstandlocation standguidanceline bay",
    FeatureKind.DOOR: "gate boardinggate door",
    FeatureKind.TERMINAL: "terminal terminalbuilding concourse pier satellite",
    FeatureKind.BUILDING: "hangar",
    FeatureKind.APRON: "apron apronelement ramp",
    FeatureKind.TAXIWAY: "taxiway taxilane taxiwayguidanceline taxiwaycentreline taxiwaycenterline",
    FeatureKind.RUNWAY: "runway runwayelement",
    FeatureKind.CHECKPOINT: "checkpoint security securitycheck securitycheckpoint securitycontrol securityscreening",
    FeatureKind.BAGGAGE: "baggage baggageclaim baggagereclaim baggagehall",
}
_KINDS = {word: kind for kind, words in _WORDS.items() for word in words.split()}
_INDOOR_KEYS = ("amenity", "barrier", "indoor", "room")
_NAME_KEYS = ("ref", "name", "stand", "gate", "standid", "standname", "idstd", "designator", "label", "number")
_NOT_FOR_PASSENGERS = re.compile(
    r"cargo|freight|fret\b|fracht|vracht|industrial|warehouse|hangar|(general|business) aviation", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class Feature:
    kind: FeatureKind
    parts: tuple[Floats, ...]
    """Each is [point, 2]: one point, a line, a ring, or a piece of a ring."""
    tags: Mapping[str, str]

    @property
    def names(self) -> tuple[str, ...]:
        """`A1;A2` is two, and `Gate 5` is `5`."""
        text = next((self.tags[key] for key in _NAME_KEYS if self.tags.get(key)), "")
        names = (re.sub(r"^(?:gate|stand)\s+", "", " ".join(name.split()), flags=re.I) for name in text.split(";"))
        return tuple(filter(None, names))

    def number(self, *keys: str) -> float | None:
        """From the first of these tags that starts with one."""
        found = (re.match(r"-?\d{1,5}(?:\.\d+)?", self.tags.get(key, "")) for key in keys)
        return next((float(match[0]) for match in found if match), None)


@dataclass(frozen=True, eq=False)
class MapFile:
    name: str
    features: tuple[Feature, ...]
    """In degrees of longitude and latitude."""
    credit: str


def plain_word(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def kind_named(word: str, tags: Mapping[str, str]) -> FeatureKind | None:
    word = plain_word(word)
    kind = _KINDS.get(word) or _KINDS.get(word.removesuffix("s"))
    about = " ".join(tags.get(key, "") for key in ("name", "building", "terminal"))
    return FeatureKind.BUILDING if kind is FeatureKind.TERMINAL and _NOT_FOR_PASSENGERS.search(about) else kind


def kind_by_osm_tags(tags: Mapping[str, str]) -> FeatureKind | None:
    """`barrier=gate` is no boarding gate, so only `aeroway` can name one."""
    if kind := kind_named(tags.get("aeroway", ""), tags):
        return kind
    if tags.get("building") == "terminal":
        return kind_named("terminal", tags)
    indoors = (kind_named(tags[key], tags) for key in _INDOOR_KEYS if key in tags)
    return next((kind for kind in indoors if kind in (FeatureKind.CHECKPOINT, FeatureKind.BAGGAGE)), None)


def degrees(name: str, points: Iterable[Iterable[object]]) -> Floats:
    """[point, (longitude, latitude)], checked."""
    array = np.array([tuple(point)[:2] for point in points], float).reshape(-1, 2)
    on_earth = (np.abs(array) <= (180, 89)).all(1)
    if not on_earth.all():
        east, north = array[on_earth.argmin()].tolist()
        raise InputError(
            f"{name} has a point at {east:g}, {north:g}, which is not a longitude and a latitude. Export the map in "
            "WGS 84 (EPSG:4326), longitude first."
        )
    return array
