"""One rectangle of the printed Gantt. It stays legible in black and white."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gateplanner.files.exporting.piers import NO_PIER
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.surfaces import INK, Surface
from gateplanner.model.arrays import Ints
from gateplanner.model.lanes import pack_lanes
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import Analysis

MUTED = "#5a6777"
RULE = "#d0d7e0"
BAD = "#b52b0c"
BAR_EDGE = "#5b7ca3"
ROW = 18.0
NAMES_WIDTH = 52.0
AXIS_HEIGHT = 14.0
_TICK_WIDTH = 34.0
KEY = "! breaks a rule    • pinned    ? ungated    P parked between tows    grey: closed, or parked"


@dataclass(frozen=True, eq=False)
class ChartRow:
    name: str
    gate: int
    pier: str
    stays: Ints


def chart_rows(printout: Printout) -> list[ChartRow]:
    """A row for each gate, and more wherever stays overlap. Unused gates are left out if over a quarter are."""
    analysis = printout.analysis
    terminal = analysis.case.terminal
    stays = analysis.stays
    rows = []
    wanted = {*analysis.gates.tolist(), *(terminal.index[closure.gate] for closure in analysis.case.closures)}
    gates = [gate for pier in terminal.piers.values() for gate in pier if printout.gates[gate]]
    gates = [gate for gate in gates if terminal.gates[gate].in_use or gate in wanted]
    if 0 < analysis.score.gates_used < 0.75 * analysis.score.gates:
        gates = [gate for gate in gates if gate in wanted]
    for gate in (*gates, UNGATED):
        here = np.flatnonzero((analysis.gates == gate) & printout.stays)
        lanes = pack_lanes(stays.start[here], stays.end[here])
        name = terminal.name_of(gate) or "Ungated"
        pier = NO_PIER if gate == UNGATED else terminal.gates[gate].group
        lane_count = max(lanes.max(initial=-1) + 1, gate != UNGATED)
        rows += [ChartRow(name, gate, pier, here[lanes == lane]) for lane in range(lane_count)]
    return rows


def draw_chart(
    surface: Surface,
    analysis: Analysis,
    rows: Sequence[ChartRow],
    span: tuple[int, int],
    x: float,
    y: float,
    width: float,
) -> None:
    case = analysis.case
    start, end = span
    left = x + NAMES_WIDTH
    top = y + AXIS_HEIGHT
    scale = (width - NAMES_WIDTH) / (end - start)

    def across(low: int, high: int) -> tuple[float, float]:
        return left + (max(low, start) - start) * scale, (min(high, end) - max(low, start)) * scale

    first_hour = start + (-case.clock.local(start).minute) % 60
    hours_apart = math.ceil(_TICK_WIDTH / (60 * scale))
    for hour in range(first_hour, end, 60 * hours_apart):
        surface.box(left + (hour - start) * scale, top - 3, 0.4, len(rows) * ROW + 3, RULE)
        when = case.clock.local(hour)
        text = f"{when:%H:%M}" if when.hour else f"{when:%d %b}"
        surface.text(left + (hour - start) * scale - surface.measure(text, 7.5) / 2, top - 5, text, 7.5, MUTED)
    broken = analysis.broken
    is_shown = (analysis.stays.start < end) & (analysis.stays.end > start)
    for number, row in enumerate(rows):
        level = top + number * ROW
        opens_pier = number == 0 or row.pier != rows[number - 1].pier
        surface.box(x, level, width, 0.9 if opens_pier else 0.3, MUTED if opens_pier else RULE)
        surface.text(x + 2, level + 12, surface.fitted(row.name, 8.5, NAMES_WIDTH - 6), 8.5)
        for closure in case.all_closures:
            if row.gate == case.terminal.index[closure.gate] and closure.start < end and closure.end > start:
                edge, length = across(closure.start, closure.end)
                surface.box(edge, level + 1, length, ROW - 1.5, "#d5d8dc")
                surface.text(edge + 3, level + 12, surface.fitted(f"Closed {closure.reason}", 7, length - 5), 7, MUTED)
        for stay in row.stays[is_shown[row.stays]].tolist():
            edge, length = across(analysis.stays.start[stay], analysis.stays.end[stay])
            began_earlier = analysis.stays.start[stay] < start
            _draw_bar(surface, analysis, stay, bool(broken[stay]), edge, level + 1.4, length, began_earlier)
    surface.box(x, top + len(rows) * ROW, width, 0.9, MUTED)


def times_of(analysis: Analysis, stay: int) -> str:
    """With an ellipsis for the open end of an overnight stay."""
    stays = analysis.stays
    hhmm = analysis.case.clock.hhmm
    ends = ((stays.start[stay], stays.moves_in[stay]), (stays.end[stay], stays.moves_out[stay]))
    return "–".join(hhmm(time) if real else "…" for time, real in ends)


def bar_fill(analysis: Analysis, stay: int, broken: bool) -> str:
    if broken:
        return "#fde4dc"
    return "#d9e8fa" if analysis.stays.has_passengers[stay] else "#eceff2"


def _draw_bar(
    surface: Surface, analysis: Analysis, stay: int, broken: bool, x: float, y: float, width: float, began_earlier: bool
) -> None:
    case = analysis.case
    stays = analysis.stays
    turn = case.turns[stays.turn[stay]]
    parked = not stays.has_passengers[stay]
    fill = bar_fill(analysis, stay, broken)
    surface.box(x, y, width, ROW - 2.4, fill, BAD if broken else BAR_EDGE, 1.3 if broken else 0.4)
    marks = (
        ("!" if broken else "")
        + ("•" if analysis.plan.held[stays.turn[stay], stays.column[stay]] else "")
        + ("?" if analysis.gates[stay] == UNGATED else "")
    )
    names = [f"{marks}{'P' * parked} {name}".strip() for name in stays.flight_names(stay)]
    times = times_of(analysis, stay)
    first_time, _, last_time = times.partition("–")
    for options, size, down, colour in (
        (names, 6.8, 7, INK),
        ((f"{times} {turn.aircraft}", times, f"–{last_time}" if began_earlier else first_time), 6, 13.6, MUTED),
    ):
        text = next((text for text in options if surface.measure(text, size) <= width - 3), options[-1])
        surface.text(x + 2, y + down, surface.fitted(text, size, width - 3), size, colour)
