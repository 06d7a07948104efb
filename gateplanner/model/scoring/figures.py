"""The scores as a planner reads them: a name, a value in units, and one sentence of explanation."""

from collections.abc import Callable
from dataclasses import dataclass

from gateplanner.model.scoring.score import Score


@dataclass(frozen=True)
class Figure:
    name: str
    read: Callable[[Score], float | None]
    explanation: str
    unit: str = ""
    decimals: int = 0
    more_is_better: bool = False

    def text(self, score: Score) -> str:
        value = self.read(score)
        return "not available" if value is None else f"{value:,.{self.decimals}f}{self.unit}"

    def change(self, before: Score, after: Score) -> float | None:
        """Rounded as shown, so that what reads as no change is none."""
        old = self.read(before)
        new = self.read(after)
        return None if old is None or new is None else round(new - old, self.decimals)

    def change_text(self, before: Score, after: Score) -> str:
        change = self.change(before, after)
        return "" if change is None else signed(change, self.decimals)


def signed(value: float, decimals: int = 0) -> str:
    return f"{value:+,.{decimals}f}".replace("-", "−") if round(value, decimals) else "±0"


CONFLICT = Figure(
    "Expected conflict",
    lambda score: score.shown_conflict_min,
    "Minutes that aircraft may wait for gates in all: a figure for ranking plans. Validate makes the forecast.",
    " min",
    1,
)
TRANSIT = Figure(
    "Transit a passenger",
    lambda score: score.shown_transit_min,
    "Minutes that the average passenger spends getting to, from or between gates.",
    " min",
    2,
)
UNGATED = Figure("Ungated", lambda score: score.ungated, "Turns that have no stand.")
BROKEN = Figure(
    "Rules broken",
    lambda score: score.violations,
    "Turns at a gate that may not take them, and pairs of turns that are too close together.",
)
CONTACT = Figure(
    "At contact gates",
    lambda score: None if score.contact_share is None else 100 * score.contact_share,
    "The share of passengers who get on or off at a contact gate and need no bus.",
    "%",
    1,
    more_is_better=True,
)
REMOTE = Figure("On remote stands", lambda score: score.remote, "Turns whose passengers need a bus.")
TOWS = Figure("Tows", lambda score: score.tows, "Times that an aircraft is towed from one stand to another.")
CHANGES = Figure("Gate changes", lambda score: score.changes, "Turns that are not at their published gate.")
TAXI = Figure(
    "Taxi a flight",
    lambda score: score.shown_taxi_min,
    "Minutes that the average arrival or departure taxis between the runway and its stand.",
    " min",
    2,
)
FIGURES = (CONFLICT, TRANSIT, UNGATED, BROKEN, CONTACT, REMOTE, TOWS, CHANGES)


def with_taxi(figures: tuple[Figure, ...], score: Score) -> tuple[Figure, ...]:
    """Taxi time is listed only for an airport that knows it."""
    return figures if score.taxi_min is None else (*figures, TAXI)


def caveats(score: Score) -> list[str]:
    """What the figures rest on, where that is not the plain facts."""
    charged = [
        f"{count} {kind}" for count, kind in ((score.ungated, "ungated"), (score.overlapping, "overlapping")) if count
    ]
    found = []
    if charged:
        found.append(f"Conflict and transit include a worst-case charge for turns: {' and '.join(charged)}.")
    if score.passengers_estimated:
        found.append("Passenger counts are estimates where the schedule gives none.")
    if score.transit_estimated:
        found.append("Walking times are estimates where the layout gives no distances.")
    if score.taxi_estimated:
        found.append("Taxi times are estimates where the gates give none, and leave out queues.")
    return found
