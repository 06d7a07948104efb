"""Which part of the apron is in view."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from gateplanner.model.arrays import Bools, Floats

_SCALES = (0.02, 8.0)


@dataclass(frozen=True)
class Camera:
    width: int
    height: int
    east: float = 0.0
    north: float = 0.0
    """The point in the middle of the view."""
    scale: float = 1.0
    """Pixels a metre."""

    @property
    def transform(self) -> QTransform:
        left = self.width / 2 - self.east * self.scale
        top = self.height / 2 + self.north * self.scale
        return QTransform(self.scale, 0, 0, -self.scale, left, top)

    @property
    def rect(self) -> QRectF:
        return QRectF(0, 0, self.width, self.height)

    def pixels(self, metres: Floats) -> Floats:
        return (metres - (self.east, self.north)) * (self.scale, -self.scale) + (self.width / 2, self.height / 2)

    def point(self, metres: Floats | tuple[float, float]) -> QPointF:
        return QPointF(*self.pixels(np.asarray(metres)).tolist())

    def metres(self, point: QPointF) -> Floats:
        offset = np.array([point.x() - self.width / 2, self.height / 2 - point.y()])
        return offset / self.scale + (self.east, self.north)

    def shows(self, pixels: Floats, margin: float) -> Bools:
        return np.asarray(((pixels > -margin) & (pixels < (self.width + margin, self.height + margin))).all(1))

    def place_of(self, other: Camera) -> QRectF:
        """Where another camera's picture lies in this one's."""
        return self.transform.mapRect(other.transform.inverted()[0].mapRect(other.rect))

    def panned(self, right: float, down: float) -> Camera:
        """The apron moves by these pixels."""
        return replace(self, east=self.east - right / self.scale, north=self.north + down / self.scale)

    def zoomed(self, factor: float, about: QPointF) -> Camera:
        zoomed = replace(self, scale=float(np.clip(self.scale * factor, *_SCALES)))
        shift = about - zoomed.point(self.metres(about))
        return zoomed.panned(shift.x(), shift.y())

    def fitted(self, bounds: Floats) -> Camera:
        east, north = bounds.mean(0).tolist()
        scale = ((self.width, self.height) / (bounds[1] - bounds[0])).min()
        return replace(self, east=east, north=north, scale=float(np.clip(scale, _SCALES[0], 3)))
