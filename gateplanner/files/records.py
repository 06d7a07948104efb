"""What readers hand on: turns and single flights that still name their gates and remember their rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from gateplanner.files.report import Ledger
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import Extra, Turn

UNNAMED = "\x00"
"""The id of a turn until the schedule is complete and it can be given a number."""
Names = tuple[str, str, str]
"""Of the arrival, parking and departure gates; empty for none."""
NOWHERE: Names = ("", "", "")
OTHER_DAY = "On another day."
OTHER_CARRIER = "Of another carrier."
OTHER_AIRPORT = "Not at this airport."


class Origin(NamedTuple):
    ledger: Ledger
    row: int


class Placement(NamedTuple):
    gates: Names = NOWHERE
    split: bool = False
    pinned: bool = False
    published: Names | None = None
    """None where the file does not say."""


class Entry(NamedTuple):
    turn: Turn
    placement: Placement
    origins: tuple[Origin, ...] = ()

    def flag(self, reason: str, value: str = "") -> None:
        for ledger, row in self.origins:
            ledger.flag(row, reason, value=value)


@dataclass(eq=False, slots=True)
class Flight:
    """A movement, with what a turn needs beyond it."""

    movement: Movement
    origin: Origin
    gate: str = ""
    onward: str = ""
    """The flight that the same aircraft makes next (for a departure, made before)."""
    link: str = ""
    """The name of its turn, where the file has one."""
    sector: str = ""
    pax: int | None = None
    terminating_pax: int | None = None
    pinned: bool = False
    cancelled: bool = False
    extra: Extra = ()

    @property
    def time(self) -> int:
        return self.movement.scheduled

    @property
    def arrives(self) -> bool:
        return self.movement.is_arrival


def pass_over(everything: Iterable[Origin], kept: Iterable[Origin], reason: str) -> None:
    """Enter the rows of which nothing was kept. One SSIM record is many flights."""
    for ledger, row in set(everything) - set(kept):
        ledger.pass_over(row, reason)
