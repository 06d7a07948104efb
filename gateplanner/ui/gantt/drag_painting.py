"""While bars are dragged: each row's verdict beside the slot that the bar would take."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetrics, QPainter, QPen

from gateplanner.model.plan import UNGATED
from gateplanner.ui import theme
from gateplanner.ui.gantt.backdrop import draw_text, font_like, text_width
from gateplanner.ui.gantt.drag import Drag, Verdict, effect_of
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, Frame
from gateplanner.ui.gantt.sprites import fitting_label

_CLEARANCE = 14


def paint_dimming(painter: QPainter, frame: Frame, drag: Drag) -> None:
    """Over all times but those of the dragged bar and its buffer."""
    stays = drag.analysis.stays
    reach = drag.analysis.case.settings.buffer_min
    band = frame.span(stays.start[drag.stay] - reach, stays.end[drag.stay] + reach, AXIS_HEIGHT, frame.height)
    before = QRectF(frame.names_width, AXIS_HEIGHT, max(band.left() - frame.names_width, 0), frame.height)
    after = QRectF(max(band.right(), frame.names_width), AXIS_HEIGHT, frame.width, frame.height)
    for area in (before, after):
        painter.fillRect(area, theme.translucent(theme.colours().surface, 140))


def paint_row_verdict(painter: QPainter, frame: Frame, drag: Drag, gate: int) -> None:
    colours = theme.colours()
    slot = frame.slot(drag.stay, gate)
    assert slot is not None
    verdict = drag.verdict(gate)
    painter.setClipRect(frame.lane if gate == UNGATED else frame.body)
    if verdict.allowed:
        painter.setPen(QPen(QColor(colours.muted if gate == UNGATED else colours.good), 1, Qt.PenStyle.DashLine))
        painter.setBrush(theme.translucent(colours.good_soft, 0 if gate == drag.source else 200))
        painter.drawRect(slot)
    else:
        painter.fillRect(slot, QBrush(theme.translucent(colours.muted, 130), Qt.BrushStyle.FDiagPattern))
    _paint_chip(painter, frame, slot, verdict, _prefix(drag, gate), strong=False)


def paint_dragged(painter: QPainter, frame: Frame, drag: Drag, font: QFont) -> None:
    colours = theme.colours()
    gate = drag.target
    if gate is None or not (slot := frame.slot(drag.stay, gate)):
        return
    verdict = drag.verdict(gate)
    painter.setFont(font_like(font, smaller=True, bold=True))
    area = frame.lane if gate == UNGATED else frame.body
    painter.setClipRect(area.adjusted(-frame.names_width, 0, 0, 0))
    painter.fillRect(QRectF(0, slot.top() - 3, frame.width, slot.height() + 6), theme.translucent(colours.accent, 36))
    painter.setClipRect(area)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for stay, there in (drag.moves(gate) or {drag.stay: gate}).items():
        if bar := frame.slot(stay, there):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.accent if verdict.allowed else colours.bad))
            painter.drawRoundedRect(bar, 3, 3)
            text = fitting_label(drag.analysis, stay, painter.fontMetrics(), bar.width() - 5)
            draw_text(painter, bar.adjusted(3, 0, 0, 0), text, colours.on_accent)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    if not verdict.allowed and drag.swapped(gate):
        action = "take its place" if drag.source == UNGATED else "swap"
        verdict = Verdict(False, verdict.reason, f"drop to {action}: {effect_of(drag.analysis, drag.outcome(gate))}")
    _paint_chip(painter, frame, slot, verdict, _prefix(drag, gate), strong=True)
    painter.setClipping(False)


def _prefix(drag: Drag, gate: int) -> str:
    return "Leave ungated: " if gate == UNGATED and drag.source != UNGATED else ""


def _paint_chip(painter: QPainter, frame: Frame, slot: QRectF, verdict: Verdict, prefix: str, *, strong: bool) -> None:
    colours = theme.colours()
    effect = ""
    if verdict.caution:
        text = f"! {verdict.caution}"
        effect = f" · {verdict.change}"
        foreground, background = colours.warn, colours.warn_soft
    elif verdict.allowed:
        better = " · better" if verdict.better else ""
        text = prefix + verdict.change if prefix else f"✓ {verdict.change}{better}"
        foreground, background = (
            (colours.good, colours.good_soft) if verdict.better else (colours.text, colours.accent_soft)
        )
    else:
        text = f"✕ {verdict.reason}"
        effect = f" · {verdict.change}" if strong and verdict.change else ""
        foreground, background = (colours.bad, colours.bad_soft) if strong else (colours.muted, colours.window)
    left_room = slot.left() - frame.names_width
    right_room = frame.width - slot.right()
    width = min(text_width(painter, text + effect) + 14, max(left_room, right_room, 200) - 2 * _CLEARANCE)
    left = slot.right() + _CLEARANCE if right_room >= left_room else slot.left() - _CLEARANCE - width
    chip = QRectF(min(max(left, frame.names_width), frame.width - width), slot.top(), width, slot.height())
    painter.fillRect(chip, QColor(background))
    area = chip.adjusted(6, 0, -4, 0)
    if effect:
        text = chip_text(painter.fontMetrics(), text, effect, int(area.width()))
    draw_text(painter, area, text, foreground)


def chip_text(metrics: QFontMetrics, reason: str, effect: str, width: int) -> str:
    """Where room is short, the reason is cut, so that what a drop would do can still be read."""
    room = width - metrics.horizontalAdvance(effect) - 2
    return metrics.elidedText(reason, Qt.TextElideMode.ElideRight, room) + effect
