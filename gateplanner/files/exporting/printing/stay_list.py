"""The printed list of stays, since a short bar has no room for its flights."""

from collections.abc import Sequence

import numpy as np

from gateplanner.files.exporting.printing.chart import BAD, MUTED, RULE, times_of
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.surfaces import INK, Surface
from gateplanner.files.exporting.tug_jobs import OUTSIDE
from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.turn import INFERRED, Turn
from gateplanner.model.stays import NO_STAY

LINE = 11.0
LIST_KEY = "! breaks a rule    * too short    P parked    guess: its flights may be two aircraft"
_SIZE = 7.5
_COLUMNS = {"Day": 18, "On – off": 54, "Stand": 40, "In": 44, "Out": 44, "Type": 34, "Reg.": 46, "Tow, change": 104}
"""With their widths, which two such lists side by side have room for."""


def draw_stay_list(surface: Surface, printout: Printout, stays: Sequence[int], x: float, y: float) -> None:
    """The headings, and under them a line for each of these stays."""
    broken = printout.analysis.broken
    _draw_line(surface, list(_COLUMNS), x, y, MUTED)
    surface.box(x, y + 3, sum(_COLUMNS.values()), 0.6, MUTED)
    for number, stay in enumerate(stays, 1):
        level = y + number * LINE + 1
        cells = _cells(printout, stay, bool(broken[stay]))
        _draw_line(surface, cells, x, level, BAD if broken[stay] else INK)
        surface.box(x, level + 2.8, sum(_COLUMNS.values()), 0.2, RULE)


def _draw_line(surface: Surface, cells: Sequence[str], x: float, y: float, colour: str) -> None:
    """A long name is set smaller before it is cut short."""
    for text, room in zip(cells, _COLUMNS.values(), strict=True):
        size = float(np.clip(_SIZE * (room - 4) / max(surface.measure(text, _SIZE), 1), 5, _SIZE))
        surface.text(x, y, surface.fitted(text, size, room - 3), size, colour)
        x += room


def _cells(printout: Printout, stay: int, broken: bool) -> list[str]:
    analysis = printout.analysis
    stays = analysis.stays
    turn = stays.turn_of(stay)
    flights = [turn.arrival_flight if stays.arrives[stay] else "", turn.departure_flight if stays.departs[stay] else ""]
    if not any(flights):
        flights = _flights_of_turn(turn, "" if stays.has_passengers[stay] else "P ")
    return [
        f"{analysis.case.clock.local(stays.start[stay]):%d}",
        times_of(analysis, stay) + (" *" if printout.short[stay] else ""),
        ("! " if broken else "") + _stand(printout, stay),
        *flights,
        turn.aircraft,
        turn.registration,
        _remarks(printout, stay),
    ]


def _flights_of_turn(turn: Turn, mark: str) -> list[str]:
    """In and Out for a stay with no flight of its own. The chart may have room for only one of them."""
    arrival = turn.arrival_flight or ("" if turn.departure_flight else turn.label)
    return [flight and mark + flight for flight in (arrival, turn.departure_flight)]


def _stand(printout: Printout, stay: int) -> str:
    gate = printout.analysis.gates[stay]
    return "ungated" if gate == UNGATED else printout.project.case.terminal.names[gate]


def _remarks(printout: Printout, stay: int) -> str:
    ends = []
    if tow := printout.tow_onto.get(stay):
        ends.append((tow, "from", tow.from_stay))
    if tow := printout.tow_off.get(stay):
        ends.append((tow, "to", tow.to_stay))
    published = printout.published[stay]
    has_moved = published not in (UNGATED, printout.analysis.gates[stay])
    outside = "outside" if len(ends) + has_moved > 1 else OUTSIDE  # another stand's name must not be cut short
    texts = []
    for tow, word, other in ends:
        stand = outside if other == NO_STAY else _stand(printout, other)
        texts.append(f"assumed, {word} {stand}" if tow.is_assumed else f"{word} {stand}")
    if printout.stays_put[stay]:
        texts.append("stays here")
    if has_moved:
        texts.append(f"was at {printout.project.case.terminal.names[published]}")
    is_too_quick_a_guess = printout.short[stay] and printout.analysis.stays.turn_of(stay).pairing == INFERRED
    is_guess = is_too_quick_a_guess or any(tow.is_guess for tow, _, _ in ends)
    return ": ".join(filter(None, ("guess" if is_guess else "", "; ".join(texts))))
