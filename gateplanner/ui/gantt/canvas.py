"""The Gantt's surface: zoom, scrolling and painting. `DragCanvas` adds dragging, and `Gantt` the mouse and keys."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
from PySide6.QtCore import QRect, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.ui import theme
from gateplanner.ui.gantt import backdrop
from gateplanner.ui.gantt.bars import BarPainter, bar_styles, paint_risk_ranks, paint_selection
from gateplanner.ui.gantt.colouring import colouring_for
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, Frame
from gateplanner.ui.gantt.scene import Scene
from gateplanner.ui.gantt.sprites import BarStyle, SpriteCache
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState

_MARGIN_MIN = 25
_OVERSCROLL_MIN = 6 * 60
"""How far the view can pan beyond the first and last movement."""
_LONGEST_VIEW_MIN = 14 * DAY_MIN
_SHORTEST_VIEW_MIN = 60
_ONE_DAY_MIN = 36 * 60
"""A schedule no longer than this is shown whole; a longer one a day at a time."""


class Canvas(QAbstractScrollArea):
    view_changed = Signal()
    """Another stretch of time is in view, or the bars have other colours."""

    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__()
        self.document = document
        self.state = state
        self.outline: QRectF | None = None
        """A rubber band, or a closure being drawn."""
        self._origin = 0.0
        self._length = float(DAY_MIN)
        self._lane_scroll = 0
        self._syncing = False
        self._measured_case: Case | None = None
        self._picture: tuple[Frame, QPixmap] | None = None
        self._sprite_cache = SpriteCache()
        self._unfetched: Iterator[BarStyle] | None = None
        self._idle = QTimer(self, singleShot=True)
        self._idle.timeout.connect(self._prefetch_sprites)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.horizontalScrollBar().valueChanged.connect(self._scrolled_in_time)
        for signal in (document.overlay_changed, state.changed, theme.current().changed):
            signal.connect(self.rebuild)
        for signal in (document.selection_changed, document.risk_changed, state.cursor_moved):
            signal.connect(self.viewport().update)
        document.opened.connect(self._opened)
        document.reveal_requested.connect(self.show_part)
        self.rebuild()

    @property
    def frame(self) -> Frame:
        size = self.viewport().size()
        scale = max(size.width() - self._names_width, 50) / self._length
        lanes = min(self.scene.ungated_lanes, max(size.height() // 4 // self.scene.lane_height, 1))
        return Frame(
            scene=self.scene,
            width=size.width(),
            height=size.height(),
            lane_top=size.height() - lanes * self.scene.lane_height - 2,
            names_width=self._names_width,
            origin=self._origin,
            scale=scale,
            scroll=self.verticalScrollBar().value(),
            lane_scroll=self._lane_scroll,
        )

    @property
    def days(self) -> list[date]:
        """The days to step through; none for a schedule that is shown whole."""
        first, last = self._traffic_span
        start, end = map(self.document.case.clock.day, (first + _MARGIN_MIN, last - _MARGIN_MIN))
        return [start + timedelta(day) for day in range((end - start).days + 1)] if last - first > _ONE_DAY_MIN else []

    @property
    def day_in_view(self) -> date:
        return self.document.case.clock.day(self._origin + self._length / 2)

    def rebuild(self) -> None:
        analysis = self.document.shown
        self.scene = Scene(analysis, self.state, self.fontMetrics().height() + 9)
        self.colouring = colouring_for(self.document, self.state.colouring)
        if analysis.case is not self._measured_case:
            self._measure_names()
        moves = analysis.stays.move_times
        if len(moves):
            self._traffic_span = int(moves.min()) - _MARGIN_MIN, int(moves.max()) + _MARGIN_MIN
        else:
            self._origin = self._origin or analysis.case.clock.at(date.today())
            self._traffic_span = int(self._origin), int(self._origin + self._length)
        self.show_times(self._origin, self._origin + self._length)
        self.repaint_all()

    def _measure_names(self) -> None:
        analysis = self.scene.analysis
        names = enumerate(analysis.case.terminal.names)
        longest = max((f"{name} {backdrop.gate_summary(analysis, gate)}" for gate, name in names), key=len, default="")
        widest = max(map(self.fontMetrics().horizontalAdvance, (longest, "Ungated 000")))
        self._names_width = min(widest + 24, 200)
        self._measured_case = analysis.case

    def repaint_all(self) -> None:
        self._picture = None
        self.viewport().update()

    def show_times(self, start: float, end: float) -> None:
        """Show this span of time, as nearly as the schedule's ends and the zoom limits allow."""
        first = self._traffic_span[0] - _OVERSCROLL_MIN
        last = self._traffic_span[1] + _OVERSCROLL_MIN
        self._length = float(np.clip(end - start, _SHORTEST_VIEW_MIN, min(last - first, _LONGEST_VIEW_MIN)))
        self._origin = float(np.clip(start, first, last - self._length))
        frame = self.frame
        across = self.horizontalScrollBar()
        down = self.verticalScrollBar()
        self._syncing = True
        across.setRange(0, round(last - first - self._length))
        across.setPageStep(round(self._length))
        across.setSingleStep(max(round(self._length / 20), 1))
        across.setValue(round(self._origin - first))
        self._syncing = False
        down.setRange(0, max(self.scene.height - frame.lane_top + AXIS_HEIGHT, 0))
        down.setPageStep(frame.lane_top - AXIS_HEIGHT)
        down.setSingleStep(self.scene.lane_height)
        self.scroll_lane(0)
        self.view_changed.emit()

    def zoom(self, factor: float, x: float | None = None) -> None:
        """The time under `x`, or else in the middle, stays where it is."""
        pivot = self._origin + self._length / 2 if x is None else self.frame.time_at(max(x, self._names_width))
        share = (pivot - self._origin) / self._length
        self.show_times(self._origin, self._origin + self._length / factor)
        self.show_times(pivot - share * self._length, pivot + (1 - share) * self._length)

    def pan(self, across: float, down: float) -> None:
        """Scroll by so many pixels."""
        if shift := across / self.frame.scale:
            self.show_times(self._origin + shift, self._origin + shift + self._length)
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() + round(down))

    def scroll_lane(self, down: float) -> None:
        most = self.scene.ungated_lanes * self.scene.lane_height - self.frame.lane.height()
        self._lane_scroll = int(np.clip(self._lane_scroll + down, 0, max(most, 0)))
        self.viewport().update()

    def fit(self) -> None:
        if self.days:
            self.show_day(self.day_in_view)
        else:
            self.show_times(*self._traffic_span)

    def show_day(self, day: date) -> None:
        days = self.days or [day]
        clock = self.document.case.clock
        stays = self.scene.analysis.stays
        day = min(max(day, days[0]), days[-1])
        start = clock.at(day)
        end = clock.at(day + timedelta(1))
        today = stays.moves_in & (stays.start >= start) & (stays.start < end)
        first = int(stays.start[today].min()) - _MARGIN_MIN if today.any() else start
        self.show_times(min(first, start + 6 * 60), end + 60)

    def step_day(self, days: int) -> None:
        self.show_day(self.day_in_view + timedelta(days))

    def show_gate(self, gate: int) -> None:
        """Scroll to a gate, showing and unfolding its pier if need be."""
        pier = {self.document.case.terminal.gates[gate].group}
        self.state.set(hidden_piers=self.state.hidden_piers - pier, folded_piers=self.state.folded_piers - pier)
        row = self.scene.row_of.get(gate)
        if row is None:  # it is not in use
            return
        bar = self.verticalScrollBar()
        room = self.scene.lane_height
        bar.setValue(min(max(bar.value(), row.top + row.height + room - bar.pageStep()), row.top - room))

    def show_part(self, turn: int, column: int) -> None:
        """In the plan on show, which may be a preview that splits the turn otherwise."""
        self.show_stay(int(self.scene.analysis.stays.index[turn, column]))

    def show_stay(self, stay: int) -> None:
        stays = self.scene.analysis.stays
        gate = int(self.scene.analysis.gates[stay])
        if gate == UNGATED:
            bar = self.frame.bar(stay)
            lane = self.frame.lane
            self.scroll_lane(min(bar.top() - 3 - lane.top(), 0) + max(bar.bottom() + 3 - lane.bottom(), 0))
        else:
            self.show_gate(gate)
        start = int(stays.start[stay])
        end = int(stays.end[stay])
        if not stays.moves_in[stay]:
            start = int(stays.end[stay]) - 30
        if not stays.moves_out[stay]:
            end = int(stays.start[stay]) + 30
        if start < self._origin or end > self._origin + self._length:
            left = min((start + end - self._length) / 2, start - self._length / 10)
            self.show_times(left, left + self._length)

    def _opened(self) -> None:
        self.state.set(hidden_piers=frozenset(), folded_piers=frozenset())
        self.state.set_cursor(None)
        self.verticalScrollBar().setValue(0)
        if self.days:
            case = self.document.case
            self.show_day(case.clock.day(case.first_midnight))
        else:
            self.show_times(*self._traffic_span)

    def _scrolled_in_time(self, value: int) -> None:
        if not self._syncing:
            start = self._traffic_span[0] - _OVERSCROLL_MIN + value
            self.show_times(start, start + self._length)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_times(self._origin, self._origin + self._length)

    def paintEvent(self, event: QPaintEvent) -> None:
        frame = self.frame
        colours = theme.colours()
        clock = self.document.case.clock
        picture = self._current_picture()
        with QPainter(self.viewport()) as painter:
            painter.drawPixmap(0, 0, picture)
            painter.setFont(backdrop.font_like(self.font(), smaller=True))
            if (now := self.document.scenario.now) is not None:
                backdrop.paint_time_line(painter, frame, now, f"Now {clock.hhmm(now)}", colours.text, shade=True)
            if self.state.cursor is not None:
                backdrop.paint_time_line(
                    painter, frame, self.state.cursor, clock.hhmm(self.state.cursor), colours.accent
                )
            self._paint_over_picture(painter, frame)
            if self.outline:
                painter.setPen(theme.translucent(colours.accent, 255))
                painter.setBrush(theme.translucent(colours.accent, 40))
                painter.drawRect(self.outline)

    def _current_picture(self) -> QPixmap:
        frame = self.frame
        picture = self._picture_of(frame)
        self._picture = frame, picture
        return picture

    def _picture_of(self, frame: Frame) -> QPixmap:
        """After scrolling a little, only the rows that came into view are painted."""
        ratio = self.devicePixelRatio()
        if not self._picture or self._picture[1].devicePixelRatio() != ratio:
            return self._paint_picture(frame)
        before, picture = self._picture
        shift = frame.scroll - before.scroll
        rows = frame.lane_top - AXIS_HEIGHT
        if replace(before, scroll=frame.scroll) != frame or abs(shift) > rows // 2 or (shift and ratio % 1):
            return self._paint_picture(frame)
        if shift:
            skipped = rows - shift if shift > 0 else 0
            pixels = int(ratio)
            bottom = AXIS_HEIGHT + abs(shift)
            strip = self._paint_picture(replace(frame, scroll=frame.scroll + skipped, lane_top=bottom, height=bottom))
            picture.scroll(0, -shift * pixels, QRect(0, AXIS_HEIGHT * pixels, picture.width(), rows * pixels))
            with QPainter(picture) as painter:
                painter.setClipRect(0, AXIS_HEIGHT + skipped, frame.width, abs(shift))
                painter.drawPixmap(0, skipped, strip)
        return picture

    def _paint_picture(self, frame: Frame) -> QPixmap:
        """Paint everything that does not follow the pointer, to be cached between repaints."""
        ratio = self.devicePixelRatio()
        picture = QPixmap(QSize(frame.width, frame.height) * ratio)
        picture.setDevicePixelRatio(ratio)
        marks = backdrop.ticks(frame)
        small = backdrop.font_like(self.font(), smaller=True)
        with self._painter_on(picture, frame) as painter:
            backdrop.paint_rows(painter, frame, marks)
            painter.setClipRect(frame.body)
            backdrop.paint_closures(painter, frame)
            backdrop.paint_gaps(painter, frame)
            backdrop.paint_shadows(painter, frame)
            backdrop.paint_names(painter, frame, self.state, self.font())
            painter.setFont(small)
            self._sprite_cache.begin(frame.scene.analysis, small, ratio)
            BarPainter(painter, frame, self.document, self.colouring, self._sprite_cache).paint(self.state.found)
            backdrop.paint_axis(painter, frame, marks, self.font())
            painter.setFont(small)
            self._paint_over_bars(painter, frame)
        self._unfetched = None
        self._idle.start(100)
        return picture

    def _painter_on(self, picture: QPixmap, frame: Frame) -> QPainter:
        painter = QPainter(picture)
        painter.setFont(backdrop.font_like(self.font(), smaller=True))
        painter.setBrushOrigin(0, -frame.scroll)  # hatching scrolls with the rows
        return painter

    def _paint_over_bars(self, painter: QPainter, frame: Frame) -> None:
        """For what a subclass keeps in the cached picture."""

    def _paint_over_picture(self, painter: QPainter, frame: Frame) -> None:
        """What is painted afresh each time, because it may follow the pointer."""
        paint_risk_ranks(painter, frame, self.document)
        paint_selection(painter, frame, self.document)

    def _prefetch_sprites(self) -> None:
        """Draw the sprites of rows out of view while idle, so that scrolling finds them cached."""
        frame = self.frame
        if not self._picture or self._picture[0] != frame:
            return
        if self._unfetched is None:
            stays = self.scene.analysis.stays
            start, end = frame.times
            in_time = np.flatnonzero((stays.end >= start) & (stays.start <= end))
            self._unfetched = (style for _, _, style in bar_styles(frame, self.document, self.colouring, in_time))
        if self._sprite_cache.prefetch(self._unfetched):
            self._idle.start(4)
