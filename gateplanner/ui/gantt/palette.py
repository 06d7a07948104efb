"""As many fills as there are airlines, each as unlike the others as can be."""

from functools import lru_cache
from itertools import product

import numpy as np
from PySide6.QtGui import QColor

from gateplanner.model.arrays import Floats
from gateplanner.ui.theme import Colours

_FIRST_FILLS = (0, 2, 4, 3, 5, 1, 6)
"""The theme's own come first, and of those the colours of risk last."""
_LEVELS = range(0, 256, 17)
_LEAST_TEXT_CONTRAST = 5.5
_LEAST_BACKGROUND_CONTRAST = 1.3
_MOST_CHROMA = 52
"""In CIELAB; stronger colours would shout over the marks of broken rules."""
_TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
"""From linear sRGB."""


@lru_cache(8)
def distinct_fills(colours: Colours, count: int) -> tuple[str, ...]:
    """Each further fill is the legible colour that lies furthest from all before it, and from those with a meaning."""
    fills = [colours.fills[number] for number in _FIRST_FILLS][:count]
    if len(fills) == count:
        return tuple(fills)
    rgb = np.array(list(product(_LEVELS, repeat=3)), float)
    legible = contrast(rgb, rgb_of(colours.bar_text)) >= _LEAST_TEXT_CONTRAST
    visible = contrast(rgb, rgb_of(colours.surface)) >= _LEAST_BACKGROUND_CONTRAST
    calm = np.hypot(*lab(rgb)[:, 1:].T) <= _MOST_CHROMA
    rgb = rgb[legible & visible & calm]
    places = lab(rgb)
    taken = lab(rgb_of(*fills, colours.fills[-1], colours.bad_soft, colours.surface))
    distance = np.linalg.norm(places[:, None] - taken, axis=2).min(1)
    while len(fills) < count:
        furthest = int(distance.argmax())
        fills.append(QColor(*map(int, rgb[furthest])).name())
        distance = np.minimum(distance, np.linalg.norm(places - places[furthest], axis=1))
    return tuple(fills)


def rgb_of(*names: str) -> Floats:
    return np.array([list(bytes.fromhex(name.removeprefix("#"))) for name in names], float)


def contrast(first: Floats, second: Floats) -> Floats:
    """The WCAG ratio."""
    ratio = (_xyz(first)[:, 1] + 0.05) / (_xyz(second)[:, 1] + 0.05)
    return np.maximum(ratio, 1 / ratio)


def lab(rgb: Floats) -> Floats:
    """CIELAB, in which distance is roughly how different two colours look."""
    relative = _xyz(rgb) / _TO_XYZ.sum(1)
    x, y, z = np.where(relative > 0.008856, np.cbrt(relative), 7.787 * relative + 16 / 116).T
    return np.column_stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def _xyz(rgb: Floats) -> Floats:
    share = rgb / 255
    return np.where(share > 0.04045, ((share + 0.055) / 1.055) ** 2.4, share / 12.92) @ _TO_XYZ.T
