"""Drawing surfaces for PDF and PNG. Lengths are points, from the top left corner."""

import io
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from gateplanner.bundled import resource
from gateplanner.model.arrays import Floats

INK = "#17212e"
_FONT_FILE = str(resource("fonts", "DejaVuSans.ttf"))
_FONT = "DejaVuSans"
_MOST_PIXELS = 60e6
_OVERSAMPLING = 2
_ROUND = 1


def _on_one_line(text: str) -> str:
    """A cell of a schedule may hold line breaks and other control characters."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", text)


class Surface(ABC):
    width: float
    height: float

    @abstractmethod
    def box(
        self, x: float, y: float, width: float, height: float, fill: str, edge: str = "", line: float = 0.4
    ) -> None: ...

    @abstractmethod
    def polygon(self, points: Floats, fill: str) -> None:
        """By the even-odd rule."""

    @abstractmethod
    def line(self, points: Floats, colour: str, width: float) -> None: ...

    @abstractmethod
    def clipped(self, x: float, y: float, width: float, height: float) -> AbstractContextManager[None]:
        """Within it, nothing is drawn outside this rectangle."""

    @abstractmethod
    def text(self, x: float, y: float, text: str, size: float, colour: str = INK) -> None:
        """`y` is the baseline."""

    @abstractmethod
    def measure(self, text: str, size: float) -> float: ...

    def fitted(self, text: str, size: float, width: float) -> str:
        """On one line, and cut short with an ellipsis if need be."""
        text = " ".join(text.split())
        if self.measure(text, size) <= width:
            return text
        text = text[: max(int(width / size * 4), 0)]
        while text and self.measure(text + "…", size) > width:
            text = text[:-1]
        return text and text + "…"


class PdfSurface(Surface):
    width, height = landscape(A4)

    def __init__(self, title: str) -> None:
        self._buffer = io.BytesIO()
        self._canvas = Canvas(self._buffer, (self.width, self.height), pageCompression=1)
        self._canvas.setTitle(title)
        self._canvas.setAuthor("")
        self._canvas.setCreator("Gate Planner")

    def box(
        self, x: float, y: float, width: float, height: float, fill: str, edge: str = "", line: float = 0.4
    ) -> None:
        self._canvas.setFillColor(fill)
        if edge:
            self._canvas.setStrokeColor(edge)
            self._canvas.setLineWidth(line)
        self._canvas.rect(x, self.height - y - height, width, height, stroke=bool(edge), fill=True)

    def polygon(self, points: Floats, fill: str) -> None:
        self._canvas.setFillColor(fill)
        self._canvas.drawPath(self._path(points), stroke=False, fill=True)

    def line(self, points: Floats, colour: str, width: float) -> None:
        self._canvas.setStrokeColor(colour)
        self._canvas.setLineWidth(width)
        self._canvas.setLineJoin(_ROUND)
        self._canvas.drawPath(self._path(points))

    @contextmanager
    def clipped(self, x: float, y: float, width: float, height: float) -> Iterator[None]:
        self._canvas.saveState()
        frame = self._canvas.beginPath()
        frame.rect(x, self.height - y - height, width, height)
        self._canvas.clipPath(frame, stroke=False)
        yield
        self._canvas.restoreState()

    def _path(self, points: Floats) -> PDFPathObject:
        path = self._canvas.beginPath()
        for number, (x, y) in enumerate(points.round(2).tolist()):
            (path.lineTo if number else path.moveTo)(x, self.height - y)
        return path

    def text(self, x: float, y: float, text: str, size: float, colour: str = INK) -> None:
        self._canvas.setFillColor(colour)
        for font, run in _runs(text):
            self._canvas.setFont(font, size)
            self._canvas.drawString(x, self.height - y, run)
            x += pdfmetrics.stringWidth(run, font, size)

    def measure(self, text: str, size: float) -> float:
        return sum(pdfmetrics.stringWidth(run, font, size) for font, run in _runs(text))

    def new_page(self) -> None:
        self._canvas.showPage()

    def finish(self) -> bytes:
        self._canvas.save()
        return self._buffer.getvalue()


def _runs(text: str) -> list[tuple[str, str]]:
    """Each stretch of the text with its font."""
    return [(_registered(font), "".join(letters)) for font, letters in groupby(_on_one_line(text), _font_of)]


def _font_of(letter: str) -> str:
    """Chinese, Japanese and Korean letters are set in fonts that PDF readers bring with them."""
    if "\uac00" <= letter <= "\ud7af":
        return "HYSMyeongJo-Medium"
    return "STSong-Light" if "\u2e80" <= letter < "\uac00" else _FONT


@cache
def _registered(name: str) -> str:
    pdfmetrics.registerFont(TTFont(name, _FONT_FILE) if name == _FONT else UnicodeCIDFont(name))
    return name


class PngSurface(Surface):
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self._scale = min(2.0, (_MOST_PIXELS / (width * height)) ** 0.5)
        self._image = Image.new("RGB", (round(width * self._scale), round(height * self._scale)), "white")
        self._draw = ImageDraw.Draw(self._image)
        self._corner = (0.0, 0.0)

    def box(
        self, x: float, y: float, width: float, height: float, fill: str, edge: str = "", line: float = 0.4
    ) -> None:
        left, top, right, bottom = map(round, self._pixels([(x, y), (x + width, y + height)]))
        corners = (left, top, max(right - 1, left), max(bottom - 1, top))
        self._draw.rectangle(corners, fill, edge or None, max(round(line * self._scale), 1))

    def polygon(self, points: Floats, fill: str) -> None:
        self._draw.polygon(self._pixels(points), fill)

    def line(self, points: Floats, colour: str, width: float) -> None:
        self._draw.line(self._pixels(points), colour, max(round(width * self._scale), 1), "curve")

    @contextmanager
    def clipped(self, x: float, y: float, width: float, height: float) -> Iterator[None]:
        """Drawn larger on a picture of its own and then reduced, since Pillow does not smooth slanted edges."""
        scale = self._scale
        size = (round(width * scale), round(height * scale))
        inset = Image.new("RGB", (size[0] * _OVERSAMPLING, size[1] * _OVERSAMPLING), "white")
        self._draw = ImageDraw.Draw(inset)
        self._scale = scale * _OVERSAMPLING
        self._corner = (x, y)
        yield
        self._image.paste(inset.reduce(_OVERSAMPLING), (round(x * scale), round(y * scale)))
        self._draw = ImageDraw.Draw(self._image)
        self._scale = scale
        self._corner = (0.0, 0.0)

    def _pixels(self, points: ArrayLike) -> list[float]:
        return list(((np.asarray(points, float) - self._corner) * self._scale).ravel().tolist())

    def text(self, x: float, y: float, text: str, size: float, colour: str = INK) -> None:
        left, baseline = self._pixels((x, y))
        self._draw.text((left, baseline), _on_one_line(text), colour, _font(size * self._scale), "ls")

    def measure(self, text: str, size: float) -> float:
        return float(_font(size * self._scale).getlength(_on_one_line(text))) / self._scale

    def finish(self) -> bytes:
        buffer = io.BytesIO()
        self._image.save(buffer, "PNG")
        return buffer.getvalue()


@cache
def _font(pixels: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(_FONT_FILE, max(pixels, 1))
