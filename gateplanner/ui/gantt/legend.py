"""A one-line key to the Gantt's colours and marks."""

import html

import numpy as np
from PySide6.QtCore import QRect, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gateplanner.ui import theme
from gateplanner.ui.gantt.backdrop import draw_text, font_like, shadow_colour
from gateplanner.ui.gantt.view import Gantt

_SWATCH = 14
_MOST_NAMED = 8


def _whole_key(key: list[tuple[str, str]]) -> str:
    text = theme.colours().bar_text
    cells = [f'<td bgcolor="{fill}" style="color:{text}">{html.escape(meaning)}</td>' for meaning, fill in sorted(key)]
    rows = ("".join(cells[first : first + _MOST_NAMED]) for first in range(0, len(cells), _MOST_NAMED))
    return f'<table cellpadding="4"><tr>{"</tr><tr>".join(rows)}</tr></table>'


class Legend(QWidget):
    def __init__(self, gantt: Gantt) -> None:
        super().__init__()
        self._gantt = gantt
        self._shown: list[tuple[str, str, int | str]] = []
        self.setAccessibleName("Key to the Gantt")
        self.setFont(font_like(self.font(), smaller=True))
        gantt.view_changed.connect(self._refresh)
        gantt.document.risk_changed.connect(self._refresh)

    def _refresh(self) -> None:
        """Each entry is (meaning, colour, a swatch's thickness or an icon's name)."""
        colours = theme.colours()
        document = self._gantt.document
        colouring = self._gantt.colouring
        used = [colouring.key[entry] for entry in np.unique(colouring.entry)]
        entries: list[tuple[str, str, int | str]] = [(meaning, colour, 12) for meaning, colour in used if meaning]
        self.setToolTip(_whole_key(used) if len(entries) > _MOST_NAMED else "")
        if len(entries) > _MOST_NAMED:
            entries[_MOST_NAMED - 1 :] = [(f"{len(entries) - _MOST_NAMED + 1} more", colours.muted, "info")]
        if document.replay:
            entries += [("Actual time on gate", colours.text, 3), ("Waited", colours.bad, 7)]
        else:
            entries += [
                ("Gap risk: low", colours.risk[0], 2),
                ("medium", colours.risk[1], 6),
                ("high", colours.risk[2], 10),
            ]
        if document.risk_min is not None:
            entries.append(("1–10: riskiest turns", colours.risk[2], "validate"))
        if document.preview or document.compared:
            entries.append(("Dashed: moved", colours.warn, "tow"))
        if len(self._gantt.scene.shadow_stay):
            entries.append(("Blocked by a neighbour", shadow_colour().name(QColor.NameFormat.HexArgb), 10))
        entries += [("Rule broken", colours.bad, "warning"), ("Pinned", colours.text, "pin")]
        if entries != self._shown:
            self._shown = entries
            self.updateGeometry()
            self.update()

    def _widths(self) -> list[int]:
        return [self.fontMetrics().horizontalAdvance(meaning) + _SWATCH + 16 for meaning, _, _ in self._shown]

    def sizeHint(self) -> QSize:
        return QSize(sum(self._widths()), self.fontMetrics().height() + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        left = 0
        middle = self.height() // 2
        with QPainter(self) as painter:
            for (meaning, colour, mark), width in zip(self._shown, self._widths(), strict=True):
                if isinstance(mark, str):
                    theme.icon(mark, colour).paint(painter, QRect(left, middle - 7, _SWATCH, _SWATCH))
                else:
                    painter.fillRect(left, middle - mark // 2, _SWATCH, mark, QColor(colour))
                draw_text(painter, QRectF(left + _SWATCH + 4, 0, width, self.height()), meaning, theme.colours().muted)
                left += width
