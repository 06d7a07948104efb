"""What the movements stage hands on: turns and single flights that name their gates and remember their rows."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from gateplanner.files.importing.report import Ledger
from gateplanner.model.plan import ALL_PARTS
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import Extra, Turn

UNNAMED = "\x00"
"""The id of a turn until the schedule is complete and it can be given a number."""
GateNames = tuple[str, str, str]
"""Of the arrival, parking and departure gates; empty for none."""
NOWHERE: GateNames = ("", "", "")
CLOSED_PART = "closed"
"""What an exported list by gate has under `part` in the row of a closure."""
OTHER_CARRIER = "Of another carrier."


class RowRef(NamedTuple):
    """A row of a file."""

    ledger: Ledger
    row: int


class Placement(NamedTuple):
    gates: GateNames = NOWHERE
    split: bool = False
    pinned: bool = False
    published: GateNames | None = None
    """None where the file does not say; empty for a flight that it gives no gate."""
    exact: bool = False
    """Whether each name is a gate as it is written, even `-` or `None`."""
    pinned_parts: int = ALL_PARTS


class PlacedTurn(NamedTuple):
    """A turn with its gates by name, and the rows that it came from."""

    turn: Turn
    placement: Placement
    source_rows: tuple[RowRef, ...] = ()

    def flag(self, reason: str, value: str = "") -> None:
        for ledger, row in self.source_rows:
            ledger.flag(row, reason, value=value)


@dataclass(eq=False, slots=True)
class Flight:
    """A movement, with what a turn needs beyond it."""

    movement: Movement
    source_row: RowRef
    gate: str = ""
    onward: str = ""
    """The flight that the same aircraft makes next (for a departure, made before)."""
    layover_days: int = 0
    """Whole days on the ground before the onward flight."""
    seats: int | None = None
    link: str = ""
    """The name of its turn, where the file has one."""
    sector: str = ""
    pax: int | None = None
    terminating_pax: int | None = None
    pinned: bool = False
    cancelled: bool = False
    extra: Extra = ()
    operating_flight: str = ""
    sold_only: bool = False
    """Whether its row says that it is a code-share."""

    @property
    def time(self) -> int:
        return self.movement.scheduled

    @property
    def ready(self) -> int:
        """Its aircraft leaves again only after this time."""
        return self.time + max(self.layover_days * DAY_MIN - 1, 0)

    @property
    def arrives(self) -> bool:
        return self.movement.is_arrival


@dataclass(frozen=True)
class ScheduleRecords:
    turns: list[PlacedTurn]
    """From files that list whole turns."""
    flights: list[Flight]
    """Still to be paired."""
    ledgers: list[Ledger]
    undated: bool = False
    """Whether some rows had no date, so that `options.date` gave them one and must not also choose among them."""


def rows_of(turns: Iterable[PlacedTurn] = (), flights: Iterable[Flight] = ()) -> list[RowRef]:
    return [*(flight.source_row for flight in flights), *(row for placed in turns for row in placed.source_rows)]


def pass_over(everything: Iterable[RowRef], kept: Iterable[RowRef], reason: str) -> None:
    """Count as skipped the rows of which nothing was kept. One SSIM record is many flights."""
    rows: dict[Ledger, set[int]] = defaultdict(set)
    for ledger, row in set(everything) - set(kept):
        rows[ledger].add(row)
    for ledger, unwanted in rows.items():
        ledger.pass_over_read(unwanted, reason)
