"""The planner's changes to a map. Each is measured in a worker, and becomes one undo step.

The geometry is imported inside the workers, so that looking at a map does not load it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import (
    LANDMARK_NAMES,
    LINK_NAMES,
    AirportMap,
    Landmark,
    LandmarkKind,
    LinkKind,
    MapLink,
    Point,
)
from gateplanner.model.editing import edits
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.project import Scenario
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.dialogs.forms import Field, Form, Number
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
lazy from gateplanner.maps.adding import settle, stand_ins
lazy from gateplanner.maps.marks import with_landmark, with_link, with_mark_replaced, with_runways

_USUAL_LINKS: dict[LinkKind, tuple[float | None, float]] = {
    "walkway": (120.0, 0.0),
    "tunnel": (None, 0.0),
    "mover": (500.0, 2.0),
}
"""Speed and wait."""


class MapEditor:
    def __init__(self, document: Document, parent: QWidget) -> None:
        self._document = document
        self._parent = parent

    def place_gate(self, gate: str, point: Point) -> None:
        """The unused gate that the map had added for the same stand goes."""

        def work(airport: Airport, monitor: Monitor) -> Callable[[Scenario], Scenario]:
            settled = settle(airport, gate, point, monitor)
            spare = stand_ins(settled, gate)
            gates = [other for other in settled.terminal.gates if other.name not in spare]
            return lambda scenario: edits.with_gates(_with_airport(scenario, settled), gates)

        self._run(f"Place {gate} on the map", work)

    def add_landmark(self, kind: LandmarkKind, point: Point) -> None:
        def change(airport_map: AirportMap, monitor: Monitor) -> AirportMap:
            return with_landmark(airport_map, Landmark(kind, point), monitor)

        self._change_map(f"Place a {LANDMARK_NAMES[kind].lower()}", change)

    def add_link(self, kind: LinkKind, start: Point, end: Point) -> None:
        def change(airport_map: AirportMap, monitor: Monitor) -> AirportMap:
            return with_link(airport_map, MapLink(kind, start, end, *_USUAL_LINKS[kind]), monitor)

        self._change_map(f"Draw a {LINK_NAMES[kind].lower()}", change)

    def edit_link(self, link: MapLink) -> None:
        fields = [
            Field("speed", "Speed", Number(link.speed_m_min or 0, 0, 2_000, "m/min", none="On foot")),
            Field("wait", "Wait", Number(link.wait_min, 0, 120, "min", 1), "The average wait, with getting on and off"),
        ]

        def build(speed: float, wait: float) -> MapLink:
            return replace(link, speed_m_min=float(speed) or None, wait_min=float(wait))

        if changed := Form(self._parent, LINK_NAMES[link.kind], fields, build).ask():
            self.replace_mark(link, changed)

    def replace_mark(self, old: Landmark | MapLink, new: MapLink | None) -> None:
        def change(airport_map: AirportMap, monitor: Monitor) -> AirportMap:
            return with_mark_replaced(airport_map, old, new, monitor)

        self._change_map("Change a link" if new else "Remove a mark from the map", change)

    def set_runways(self, landing: Sequence[str], takeoff: Sequence[str]) -> None:
        def change(airport_map: AirportMap, monitor: Monitor) -> AirportMap:
            return with_runways(airport_map, landing, takeoff)

        self._change_map("Choose the runways in use", change)

    def change_airport(self, name: str, change: Callable[[Airport], Airport]) -> None:
        """For a change that needs no measuring, and keeps every gate."""
        self._document.attempt(name, lambda scenario: _with_airport(scenario, change(scenario.case.airport)))

    def _change_map(self, name: str, change: Callable[[AirportMap, Monitor], AirportMap]) -> None:
        def work(airport: Airport, monitor: Monitor) -> Callable[[Scenario], Scenario]:
            assert airport.map
            changed = replace(airport, map=change(airport.map, monitor))
            return lambda scenario: _with_airport(scenario, changed)

        self._run(name, work)

    def _run(self, name: str, work: Callable[[Airport, Monitor], Callable[[Scenario], Scenario]]) -> None:
        document = self._document
        snapshot = document.snapshot(Change.CASE)
        airport = snapshot.scenario.case.airport
        try:
            edit = wait_for(self._parent, "Measuring", "the map", lambda monitor: work(airport, monitor))
        except Cancelled:
            return
        except InputError as error:
            document.refused.emit(str(error))
            return
        if not document.is_stale(snapshot):
            document.attempt(name, edit)


def _with_airport(scenario: Scenario, airport: Airport) -> Scenario:
    return replace(scenario, case=replace(scenario.case, airport=airport))
