"""The plan on paper: a paged PDF and a picture. Neither needs Qt or a display."""

from pathlib import Path

from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.model.project import Project
lazy from gateplanner.files.exporting.printing.pages import draw_apron_page, draw_document, draw_poster, poster_size
lazy from gateplanner.files.exporting.printing.surfaces import PdfSurface, PngSurface


def write_pdf(project: Project, path: str | Path, excerpt: Excerpt = WHOLE) -> None:
    """A4 landscape: the figures and problems, each pier's Gantt and list of stays, and the apron."""
    surface = PdfSurface(project.name)
    draw_document(surface, Printout(project, excerpt))
    write_atomic(path, surface.finish())


def write_png(project: Project, path: str | Path, excerpt: Excerpt = WHOLE) -> None:
    """The whole Gantt in one picture, with the apron below it if the airport has a map."""
    printout = Printout(project, excerpt)
    surface = PngSurface(*poster_size(printout))
    draw_poster(surface, printout)
    write_atomic(path, surface.finish())


def write_apron_png(project: Project, path: str | Path) -> None:
    surface = PngSurface(1_200, 850)
    draw_apron_page(surface, Printout(project))
    write_atomic(path, surface.finish())
