"""What lies behind and around the bars: rows, the time axis, gate names, closures and gaps."""

from datetime import timedelta
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetrics, QPainter, QPen

from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import sector_label
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.words import counted
from gateplanner.ui import theme
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, BAR_INSET, Frame
from gateplanner.ui.gantt.scene import GanttRow
from gateplanner.ui.state.view_state import ViewState

LEFT, RIGHT, CENTRE = (
    int(side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine)
    for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight, Qt.AlignmentFlag.AlignHCenter)
)
_TICK_STEPS_MIN = (5, 10, 15, 30, 60, 120, 180, 360, 720, DAY_MIN)
_ANY_WIDTH = 1_000_000
_CLOCK_STEP_MIN = 30
"""Clocks change at whole or half hours."""


def draw_text(painter: QPainter, area: QRectF, text: str, colour: str | QColor, align: int = LEFT) -> None:
    """Draw one line of text, elided to fit."""
    if text:
        painter.setPen(QColor(colour))
        painter.drawText(area, align, _measured(QFont(painter.font()), text, int(area.width()))[0])


def text_width(painter: QPainter, text: str) -> int:
    return _measured(QFont(painter.font()), text, _ANY_WIDTH)[1]


@lru_cache(4096)
def _measured(font: QFont, text: str, width: int) -> tuple[str, int]:
    metrics = QFontMetrics(font)
    fitted = metrics.elidedText(text, Qt.TextElideMode.ElideRight, width)
    return fitted, metrics.horizontalAdvance(fitted)


def font_like(font: QFont, *, smaller: bool = False, bold: bool = False) -> QFont:
    result = QFont(font)
    result.setPointSizeF(max(font.pointSizeF(), 8) * (0.88 if smaller else 1))
    result.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return result


def ticks(frame: Frame) -> list[int]:
    """Round times on the airport's clock, far enough apart to label."""
    clock = frame.scene.analysis.case.clock
    start, end = frame.times
    step = next((step for step in _TICK_STEPS_MIN if step * frame.scale >= 46), DAY_MIN)
    unit = min(step, 60)
    first = int(start) - clock.local(start).minute % unit
    times = ((time, clock.local(time)) for time in range(first, int(end) + 1, unit))
    return [time for time, local in times if (local.hour * 60 + local.minute) % step == 0]


def repeated_hours(frame: Frame) -> list[tuple[int, int]]:
    """The spans in view whose times the airport's clocks show for the second time."""
    clock = frame.scene.analysis.case.clock
    if not clock.zone:
        return []
    start, end = frame.times
    spans: list[tuple[int, int]] = []
    for time in range(int(start) // _CLOCK_STEP_MIN * _CLOCK_STEP_MIN, int(end), _CLOCK_STEP_MIN):
        if clock.local(time).fold:
            first = spans.pop()[0] if spans and spans[-1][1] == time else time
            spans.append((first, time + _CLOCK_STEP_MIN))
    return spans


def paint_rows(painter: QPainter, frame: Frame, marks: list[int]) -> None:
    colours = theme.colours()
    painter.fillRect(0, 0, frame.width, frame.height, QColor(colours.surface))
    gates = frame.scene.analysis.case.terminal.gates
    for row in frame.rows:
        if row.gate is not None and not gates[row.gate].in_use:
            painter.fillRect(0, frame.y(row), frame.width, row.height, theme.translucent(colours.muted, 45))
        painter.fillRect(0, frame.y(row) + row.height - 1, frame.width, 1, theme.translucent(colours.line, 120))
    painter.fillRect(0, frame.lane_top, frame.width, frame.height, QColor(colours.stripe))
    for start, end in repeated_hours(frame):
        painter.fillRect(frame.span(start, end, AXIS_HEIGHT, frame.height), theme.translucent(colours.warn, 40))
    for time in marks:
        painter.fillRect(round(frame.x(time)), AXIS_HEIGHT, 1, frame.height, theme.translucent(colours.line, 120))


def paint_closures(painter: QPainter, frame: Frame) -> None:
    colours = theme.colours()
    start, end = frame.times
    for row in frame.rows:
        for closure in frame.scene.closures.get(row.gate, ()) if row.gate is not None else ():
            if closure.end > start and closure.start < end:
                area = frame.span(closure.start, closure.end, frame.y(row), row.height - 1)
                painter.fillRect(area, theme.translucent(colours.muted, 45))
                painter.fillRect(area, QBrush(theme.translucent(colours.muted, 70), Qt.BrushStyle.DiagCrossPattern))
                text = f"Closed · {closure.reason}" if closure.reason else "Closed"
                draw_text(painter, area.intersected(frame.body).adjusted(6, 0, -2, 0), text, colours.text)


def shadow_colour() -> QColor:
    return theme.translucent(theme.colours().muted, 70)


def paint_shadows(painter: QPainter, frame: Frame) -> None:
    """A flat grey bar on each stand that a neighbour's aircraft blocks."""
    scene = frame.scene
    analysis = scene.analysis
    stays = analysis.stays
    start, end = frame.times
    rows = {row.gate: row for row in frame.rows if row.gate is not None}
    seen = (stays.end[scene.shadow_stay] > start) & (stays.start[scene.shadow_stay] < end)
    seen &= np.isin(scene.shadow_gate, list(rows))
    colour = shadow_colour()
    for stay, gate in zip(scene.shadow_stay[seen].tolist(), scene.shadow_gate[seen].tolist(), strict=True):
        top = frame.y(rows[gate]) + BAR_INSET + 2
        area = frame.span(int(stays.start[stay]), int(stays.end[stay]), top, scene.lane_height - 2 * BAR_INSET - 4)
        painter.fillRect(area, colour)
        if area.width() > 50:
            text = f"by {analysis.case.terminal.names[analysis.gates[stay]]}"
            draw_text(painter, area.intersected(frame.body).adjusted(4, 0, 0, 0), text, theme.colours().muted)


def paint_gaps(painter: QPainter, frame: Frame) -> None:
    """The riskier a gap, the darker and the thicker the line across it."""
    scene = frame.scene
    stays = scene.analysis.stays
    start, end = frame.times
    left = stays.end[scene.gap_before]
    right = stays.start[scene.gap_after]
    top = scene.top[scene.gap_after]
    seen = (scene.gap_level >= 0) & (right > start) & (left < end) & (top >= 0)
    seen &= (top > frame.scroll - scene.lane_height) & (top < frame.scroll + frame.height)
    risk_colours = [QColor(colour) for colour in theme.colours().risk]
    for gap in np.flatnonzero(seen).tolist():
        level = int(scene.gap_level[gap])
        thickness = min(2 + 4 * level, scene.lane_height - 2 * BAR_INSET)
        y = AXIS_HEIGHT + int(top[gap]) - frame.scroll + (scene.lane_height - thickness) // 2
        painter.fillRect(frame.span(int(left[gap]), int(right[gap]), y, thickness), risk_colours[level])


def gate_summary(analysis: Analysis, position: int) -> str:
    """`int` if it lists international arrivals, its size letter, and a dot if it has other rules."""
    gate = analysis.case.terminal.gates[position]
    if not gate.in_use:
        return "unused"
    international = "int" if "I" in map(sector_label, gate.arrival_types) else ""
    dot = "•" if analysis.rulebook.descriptions[position] else ""
    return " ".join(filter(None, (international, gate.size, dot)))


def paint_names(painter: QPainter, frame: Frame, state: ViewState, font: QFont) -> None:
    colours = theme.colours()
    analysis = frame.scene.analysis
    broken_gates = set(analysis.gates[frame.scene.broken].tolist())
    painter.setClipRect(0, AXIS_HEIGHT, frame.width, frame.lane_top - AXIS_HEIGHT)
    painter.fillRect(0, 0, frame.names_width, frame.height, QColor(colours.surface))
    plain = font_like(font)
    small = font_like(font, smaller=True)
    bold = font_like(font, bold=True)
    for row in frame.rows:
        if row.gate is None:
            painter.setFont(bold)
            _paint_heading(painter, frame, row, row.pier in state.folded_piers, broken_gates)
            continue
        gate = analysis.case.terminal.gates[row.gate]
        cell = QRectF(0, frame.y(row), frame.names_width, row.height)
        if row.gate in broken_gates or row.gate in state.found_gates:
            painter.fillRect(cell, QColor(colours.accent_soft if row.gate in state.found_gates else colours.bad_soft))
        painter.fillRect(0, int(cell.bottom()) - 1, frame.names_width, 1, theme.translucent(colours.line, 120))
        painter.setFont(small)
        summary = gate_summary(analysis, row.gate)
        taken = text_width(painter, summary)
        draw_text(painter, cell.adjusted(0, 0, -6, 0), summary, colours.muted, RIGHT)
        painter.setFont(plain)
        draw_text(
            painter,
            cell.adjusted(12, 0, -8 - taken, 0),
            gate.name,
            colours.bad if row.gate in broken_gates else colours.text,
        )
    painter.setClipping(False)
    waiting = len(np.unique(analysis.stays.turn[analysis.gates == UNGATED]))
    painter.fillRect(
        0, frame.lane_top, frame.names_width, frame.height, QColor(colours.warn_soft if waiting else colours.stripe)
    )
    painter.setFont(bold if waiting else plain)
    cell = QRectF(8, frame.lane_top + 2, frame.names_width - 10, frame.scene.lane_height)
    draw_text(painter, cell, f"Ungated {waiting or ''}", colours.warn if waiting else colours.muted)
    if frame.scene.ungated_lanes * frame.scene.lane_height > frame.lane.height():
        painter.setFont(small)
        draw_text(painter, cell.translated(0, frame.scene.lane_height), "scroll ↕", colours.muted)
    painter.fillRect(0, frame.lane_top, frame.width, 2, theme.translucent(colours.muted, 130))
    painter.fillRect(frame.names_width - 1, 0, 1, frame.height, QColor(colours.line))


def _paint_heading(painter: QPainter, frame: Frame, row: GanttRow, folded: bool, broken_gates: set[int]) -> None:
    colours = theme.colours()
    analysis = frame.scene.analysis
    area = QRectF(0, frame.y(row), frame.width, row.height)
    members = frame.scene.piers[row.pier]
    painter.fillRect(area, QColor(colours.window))
    theme.icon("right" if folded else "down", colours.muted).paint(
        painter, 4, frame.y(row) + row.height // 2 - 6, 12, 12
    )
    draw_text(painter, QRectF(20, area.top(), frame.names_width - 22, row.height), row.pier, colours.text)
    painter.setFont(font_like(painter.font(), smaller=True))
    turns = len(np.unique(analysis.stays.turn[np.isin(analysis.gates, members)]))
    broken = folded and not broken_gates.isdisjoint(members)
    facts = f"{counted(len(members), 'gate')} · {counted(turns, 'turn')}" + (" · rules broken" if broken else "")
    draw_text(painter, area.adjusted(frame.names_width + 8, 0, 0, 0), facts, colours.bad if broken else colours.muted)


def paint_axis(painter: QPainter, frame: Frame, marks: list[int], font: QFont) -> None:
    colours = theme.colours()
    clock = frame.scene.analysis.case.clock
    start, end = frame.times
    painter.fillRect(0, 0, frame.width, AXIS_HEIGHT, QColor(colours.surface))
    painter.fillRect(0, AXIS_HEIGHT - 1, frame.width, 1, QColor(colours.line))
    painter.setFont(font_like(font, smaller=True))
    draw_text(painter, QRectF(12, 17, frame.names_width, 17), "Gate", colours.muted)
    painter.setClipRect(frame.names_width, 0, frame.width, frame.height)
    repeated = repeated_hours(frame)
    for first, last in repeated:
        painter.fillRect(frame.span(first, last, 17, AXIS_HEIGHT - 18), theme.translucent(colours.warn, 70))
    for time in marks:
        if frame.names_width + 14 < frame.x(time) < frame.width - 14:
            text = clock.hhmm(time) + ("*" if clock.local(time).fold else "")
            draw_text(painter, QRectF(frame.x(time) - 30, 17, 60, 17), text, colours.muted, CENTRE)
    painter.setFont(font_like(font, smaller=True, bold=True))
    day = clock.day(start)
    while (midnight := clock.at(day)) < end:
        left = max(frame.x(midnight), frame.names_width)
        right = frame.x(clock.at(day + timedelta(1)))
        if min(right, frame.width) - left > 50:
            text = f"{day:%a %d %b %Y}" if min(right, frame.width) - left > 120 else f"{day:%d %b}"
            for first, last in repeated:
                if clock.day(first) == day:
                    text += f" · clocks go back: {clock.hhmm(first)}* to {clock.hhmm(last)} comes twice"
            draw_text(painter, QRectF(left + 6, 1, right - left - 6, 17), text, colours.text)
        if midnight > start:
            painter.setPen(QPen(theme.translucent(colours.muted, 150), 1))
            painter.drawLines([QLineF(left, 2, left, 16), QLineF(left, AXIS_HEIGHT, left, frame.height)])
        day += timedelta(1)
    painter.setClipping(False)


def paint_time_line(painter: QPainter, frame: Frame, time: int, text: str, colour: str, *, shade: bool = False) -> None:
    """A line through all rows with a flag in the axis; with `shade`, all before it is greyed."""
    x = round(min(frame.x(time), frame.width + 200))
    if x < frame.names_width:
        return
    if shade:
        painter.fillRect(
            frame.names_width, AXIS_HEIGHT, x - frame.names_width, frame.height, theme.translucent(colour, 26)
        )
    painter.fillRect(x, 17, 1, frame.height, QColor(colour))
    width = painter.fontMetrics().horizontalAdvance(text) + 10
    flag = QRectF(x - width // 2, 17, width, 17)
    painter.fillRect(flag, QColor(colour))
    draw_text(painter, flag, text, theme.colours().surface, CENTRE)
