"""The pages of a PDF, each with its heading, and how far down the current one is filled."""

from gateplanner.files.exporting.printing.chart import MUTED
from gateplanner.files.exporting.printing.printout import Printout, period_of
from gateplanner.files.exporting.printing.surfaces import PdfSurface, Surface

MARGIN = 28.0
HEAD = 52.0


def draw_heading(surface: Surface, printout: Printout, detail: str, piers: str = "") -> None:
    right = surface.width - MARGIN
    room = right - MARGIN
    detail = surface.fitted(detail, 9, room * 0.7)
    title = " · ".join(filter(None, (piers, printout.title)))
    surface.text(MARGIN, 38, surface.fitted(title, 13, room - surface.measure(detail, 9) - 20), 13)
    surface.text(right - surface.measure(detail, 9), 38, detail, 9, MUTED)
    surface.text(right - surface.measure(printout.stamp, 7), 22, printout.stamp, 7, MUTED)


class Paper:
    """Each part follows the one before it on the same page, if there is room."""

    def __init__(self, surface: PdfSurface, printout: Printout, piers: str) -> None:
        self.surface = surface
        self.printout = printout
        self.piers = piers
        """What the heading of each new page begins with."""
        self.width = surface.width - 2 * MARGIN
        self.y = HEAD
        self._page = 0
        self.new_page()

    @property
    def room(self) -> float:
        return self.surface.height - MARGIN - self.y

    def new_page(self, detail: str = "") -> None:
        surface = self.surface
        if self._page:
            surface.new_page()
        self._page += 1
        self.y = HEAD
        detail = detail or f"Gate plan · {period_of(self.printout, self.printout.span)}"
        draw_heading(surface, self.printout, detail, self.piers)
        number = f"Page {self._page}"
        surface.text(surface.width - MARGIN - surface.measure(number, 7), surface.height - 16, number, 7, MUTED)

    def make_room(self, height: float) -> None:
        if self.room < height:
            self.new_page()

    def write(self, text: str, size: float, colour: str) -> None:
        """One line."""
        self.make_room(1.5 * size)
        self.surface.text(MARGIN, self.y + size, self.surface.fitted(text, size, self.width), size, colour)
        self.y += 1.5 * size
