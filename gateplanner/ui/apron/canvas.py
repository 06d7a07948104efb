"""Painting the apron: what is in view, at which time."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from gateplanner.maps.drawing.layout import layout_of
from gateplanner.model.airport.airport_map import Point
from gateplanner.model.arrays import Floats
from gateplanner.model.plan import UNGATED
from gateplanner.ui import theme
from gateplanner.ui.apron import overlays
from gateplanner.ui.apron.camera import Camera
from gateplanner.ui.apron.ground import Ground
from gateplanner.ui.apron.traffic import ApronTraffic, Sprites
from gateplanner.ui.apron.transfers import Route
from gateplanner.ui.gantt.backdrop import font_like
from gateplanner.ui.gantt.colouring import colouring_for
from gateplanner.ui.gantt.drag import Drag
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState


class ApronCanvas(QWidget):
    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__()
        self.document = document
        self.state = state
        self.camera = Camera(self.width(), self.height())
        self.minute = 0.0
        self.is_playing = False
        self.routes: list[Route] = []
        self.drag: Drag | None = None
        self.pointer = QPointF()
        self.prompt = ""
        """What a click is wanted for."""
        self.anchor: Point | None = None
        """The first end of a link that is being drawn."""
        self.marked_gates: list[int] = []
        self._is_fitted = True
        self._sprites = Sprites()
        self._lay_out()
        self.refresh()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(200, 120)
        document.opened.connect(self._fit_afresh)

    @property
    def is_sharp(self) -> bool:
        return self.ground.is_sharp and self._sprites.are_sharp

    def refresh(self) -> None:
        """Catch up with the document, the colouring and the theme."""
        airport = self.document.case.airport
        old = self.apron
        if airport.terminal is not old.terminal or airport.map is not old.map or self._colours is not theme.colours():
            self.ground.deleteLater()
            self._lay_out()
            origins = {one and (one.lat, one.lon) for one in (old.map, airport.map)}
            self._is_fitted |= len(origins) > 1 or not set(old.terminal.names) & set(airport.terminal.names)
        colouring = colouring_for(self.document, self.state.colouring)
        self.traffic = ApronTraffic(self.document.shown, self.apron, colouring, self._sprites)
        self.traffic.selected = frozenset(self.document.selection)
        self.traffic.found = self.state.found
        if self._is_fitted and self.apron is not old:
            self.fit()
        self.update()

    def set_routes(self, routes: list[Route]) -> None:
        """They are part of the ground's picture, since thick lines are slow to draw."""
        if [route.transfer for route in routes] != [route.transfer for route in self.routes]:
            self.routes = routes
            self.ground.set_markings(partial(overlays.paint_routes, routes))
            self.update()

    def fit(self) -> None:
        """The contact gates, and the remote stands that the plan uses."""
        self.look(self.camera.fitted(self.apron.bounds(self.traffic.analysis.gates)))
        self._is_fitted = True

    def look(self, camera: Camera) -> None:
        self.camera = camera
        self._is_fitted = False
        self.update()

    def bring_into_view(self, metres: Floats) -> None:
        point = self.camera.point(metres)
        if not self.camera.rect.contains(point):
            shift = self.camera.rect.center() - point
            self.look(self.camera.panned(shift.x(), shift.y()))

    def _fit_afresh(self) -> None:
        self.refresh()
        self.fit()

    def _lay_out(self) -> None:
        airport = self.document.case.airport
        self._colours = theme.colours()
        self.apron = layout_of(airport.terminal, airport.map)
        self.ground = Ground(self, self.apron, font_like(self.font(), smaller=True, bold=True))
        self.ground.sharpened.connect(self.update)
        self.routes = []

    def resizeEvent(self, event: QResizeEvent) -> None:
        old = self.camera
        self.camera = Camera(self.width(), self.height(), old.east, old.north, old.scale)
        if self._is_fitted:
            self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        camera = self.camera
        colours = theme.colours()
        drag = self.drag
        with QPainter(self) as painter:
            self.ground.paint(painter, camera, self.devicePixelRatioF())
            self._sprites.begin_frame(may_sharpen=self.ground.is_sharp)
            painter.setFont(font_like(self.font(), smaller=True))
            self.traffic.paint(
                painter, camera, self.minute, rolling=self.is_playing, lifted=drag.stay if drag else None
            )
            self.traffic.paint_flights(painter, camera, self.minute)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            overlays.paint_closures(painter, camera, self.apron, self.traffic.analysis.case, self.minute)
            if self.marked_gates:
                overlays.paint_stands(painter, camera, self.apron, self.marked_gates, colours.warn)
            if self.apron.map:
                overlays.paint_marks(painter, camera, self.apron.map)
            if self.anchor:
                painter.setPen(QPen(QColor(colours.accent), 2, Qt.PenStyle.DashLine))
                painter.drawLine(camera.point(self.anchor), self.pointer)
            overlays.paint_scale_and_credit(painter, camera, self.apron)
            painter.setFont(font_like(self.font(), bold=True))
            if drag:
                self._paint_drag(painter, drag)
            if self.prompt:
                top = QPointF(camera.width / 2, 0)
                overlays.paint_tag(painter, top, self.prompt, colours.on_accent, colours.accent, camera.rect)
        if self.ground.is_sharp and not self._sprites.are_sharp:
            self.update()

    def _paint_drag(self, painter: QPainter, drag: Drag) -> None:
        """The aircraft follows the pointer, and snaps to the stand that it is over."""
        camera = self.camera
        overlays.paint_free_stands(painter, camera, self.apron, drag)
        if drag.target is None or drag.target == UNGATED:
            ahead = self.apron.ahead[drag.source] * np.array([1, -1]) * 18 * camera.scale
            self.traffic.paint_one(painter, camera, drag.stay, drag.source, self.pointer + QPointF(*ahead.tolist()))
        else:
            self.traffic.paint_one(painter, camera, drag.stay, drag.target, camera.point(self.apron.nose[drag.target]))
        overlays.paint_verdict(painter, camera, drag, self.pointer)
