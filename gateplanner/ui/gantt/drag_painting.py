"""While bars are carried: each row's verdict beside the slot that the bar would take."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPen

from gateplanner.model.plan import UNGATED
from gateplanner.ui import theme
from gateplanner.ui.gantt.backdrop import font_like, text_width, write
from gateplanner.ui.gantt.drag import Carry, Verdict, effect_of
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, Frame
from gateplanner.ui.gantt.sprites import fitting_label

_CLEARANCE = 14


def paint_verdicts(painter: QPainter, frame: Frame, carry: Carry, font: QFont) -> None:
    """The part that stays the same while the pointer moves."""
    c = theme.colours()
    stays = carry.analysis.stays
    painter.setFont(font_like(font, smaller=True))
    reach = carry.analysis.case.settings.buffer_min
    band = frame.span(stays.start[carry.stay] - reach, stays.end[carry.stay] + reach, AXIS_HEIGHT, frame.height)
    veil = theme.translucent(c.surface, 140)
    painter.fillRect(
        QRectF(frame.names_width, AXIS_HEIGHT, max(band.left() - frame.names_width, 0), frame.height), veil
    )
    painter.fillRect(QRectF(max(band.right(), frame.names_width), AXIS_HEIGHT, frame.width, frame.height), veil)
    for gate in (*(row.gate for row in frame.rows if row.gate is not None), UNGATED):
        if carry.known(gate) and (slot := frame.slot(carry.stay, gate)):
            verdict = carry.verdict(gate)
            painter.setClipRect(frame.lane if gate == UNGATED else frame.body)
            if verdict.allowed:
                painter.setPen(QPen(QColor(c.good if gate != UNGATED else c.muted), 1, Qt.PenStyle.DashLine))
                painter.setBrush(theme.translucent(c.good_soft, 200 if gate != carry.source else 0))
                painter.drawRect(slot)
            else:
                painter.fillRect(slot, QBrush(theme.translucent(c.muted, 130), Qt.BrushStyle.FDiagPattern))
            _paint_chip(
                painter,
                frame,
                slot,
                verdict,
                ("Leave ungated: " if gate == UNGATED != carry.source else ""),
                strong=False,
            )
    painter.setClipping(False)


def paint_carried(painter: QPainter, frame: Frame, carry: Carry, font: QFont) -> None:
    c = theme.colours()
    gate = carry.target
    if gate is None or not (slot := frame.slot(carry.stay, gate)):
        return
    verdict = carry.verdict(gate)
    painter.setFont(font_like(font, smaller=True, bold=True))
    area = frame.lane if gate == UNGATED else frame.body
    painter.setClipRect(area.adjusted(-frame.names_width, 0, 0, 0))
    painter.fillRect(QRectF(0, slot.top() - 3, frame.width, slot.height() + 6), theme.translucent(c.accent, 36))
    painter.setClipRect(area)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for stay, there in (carry.moves(gate) or {carry.stay: gate}).items():
        if bar := frame.slot(stay, there):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(c.accent if verdict.allowed else c.bad))
            painter.drawRoundedRect(bar, 3, 3)
            text = fitting_label(carry.analysis, stay, painter.fontMetrics(), bar.width() - 5)
            write(painter, bar.adjusted(3, 0, 0, 0), text, c.on_accent)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    if not verdict.allowed and carry.swapped(gate):
        verdict = Verdict(
            False, verdict.reason, f"drop to swap: {effect_of(carry.analysis, carry.outcome(gate).score)}"
        )
    _paint_chip(
        painter, frame, slot, verdict, ("Leave ungated: " if gate == UNGATED != carry.source else ""), strong=True
    )
    painter.setClipping(False)


def _paint_chip(painter: QPainter, frame: Frame, slot: QRectF, verdict: Verdict, lead: str, *, strong: bool) -> None:
    c = theme.colours()
    if verdict.allowed:
        text = lead + verdict.change if lead else f"✓ {verdict.change}" + (" · better" if verdict.better else "")
        ink, ground = (c.good, c.good_soft) if verdict.better else (c.text, c.accent_soft)
    else:
        text = f"✕ {verdict.reason}" + (f" · {verdict.change}" if strong and verdict.change else "")
        ink, ground = (c.bad, c.bad_soft) if strong else (c.muted, c.window)
    left_room = slot.left() - frame.names_width
    right_room = frame.width - slot.right()
    width = min(text_width(painter, text) + 14, max(left_room, right_room, 200) - 2 * _CLEARANCE)
    left = slot.right() + _CLEARANCE if right_room >= left_room else slot.left() - _CLEARANCE - width
    chip = QRectF(min(max(left, frame.names_width), frame.width - width), slot.top(), width, slot.height())
    painter.fillRect(chip, QColor(ground))
    write(painter, chip.adjusted(6, 0, -4, 0), text, ink)
