"""What goes on which page."""

import math

import numpy as np

from gateplanner.files.exporting.printing.apron import draw_apron
from gateplanner.files.exporting.printing.chart import AXIS_HEIGHT, KEY, MUTED, NAMES_WIDTH, ROW, chart_rows, draw_chart
from gateplanner.files.exporting.printing.paper import HEAD, MARGIN, Paper, draw_heading
from gateplanner.files.exporting.printing.printout import Printout, period_of
from gateplanner.files.exporting.printing.sections import FEWEST_LINES, PageChart, PageRoom, sections_of
from gateplanner.files.exporting.printing.stay_list import LINE, LIST_KEY, draw_stay_list
from gateplanner.files.exporting.printing.summary import SHORT_STAYS, draw_summary, excerpt_figures
from gateplanner.files.exporting.printing.surfaces import PdfSurface, Surface
from gateplanner.model.arrays import count_present
from gateplanner.model.scoring.figures import FIGURES, with_taxi

_CAPTION = 22.0
_LIST_COLUMNS = 2
_AROUND_CHART = _CAPTION + AXIS_HEIGHT
_AROUND_LIST = _CAPTION + LINE + 1
_LIST_TITLE = "Stays in order of time"
_POSTER_HOUR = 72.0
_POSTER_WIDEST = 14_000.0
_POSTER_APRON = (1_500.0, 800.0)


def draw_document(surface: PdfSurface, printout: Printout) -> None:
    """Each section begins a page, unless it is the only one."""
    height = surface.height - HEAD - MARGIN - _AROUND_CHART
    room = PageRoom(int(height // ROW), lambda rows: _LIST_COLUMNS * _lines_in(height - rows * ROW))
    sections = sections_of(printout, room)
    is_one_section = len(sections) == 1
    paper = Paper(surface, printout, sections[0].title if is_one_section else "")
    draw_summary(paper)
    for section in sections:
        if not is_one_section:
            paper.piers = section.title
            paper.new_page()
        for number, chart in enumerate(section.charts):
            _draw_chart_and_list(paper, chart, follows_summary=is_one_section and not (number or printout.is_whole))
    if printout.project.case.airport.map:
        minute, caption = _apron_moment(printout)
        paper.piers = ""
        paper.new_page(caption)
        draw_apron(surface, printout, minute, MARGIN, paper.y, paper.width, paper.room)


def draw_apron_page(surface: Surface, printout: Printout) -> None:
    minute, caption = _apron_moment(printout)
    draw_heading(surface, printout, caption)
    draw_apron(surface, printout, minute, MARGIN, HEAD, surface.width - 2 * MARGIN, surface.height - HEAD - MARGIN)


def _apron_moment(printout: Printout) -> tuple[int, str]:
    """The now line if it is within the printed hours, or else their busiest minute; and its caption."""
    project = printout.project
    now = project.scenario.now
    if not project.case.turns:
        return now or 0, "The apron"
    if now is not None and (printout.is_whole or printout.span[0] <= now <= printout.span[1]):
        return now, f"The apron on {project.case.clock.local(now):%a %d %b %Y %H:%M}"
    stays = printout.analysis.stays
    starts = np.maximum(stays.start[printout.stays], printout.span[0])
    busiest = int(starts[count_present(starts, stays.end[printout.stays], starts).argmax()])
    return busiest, f"The apron at its busiest, {project.case.clock.local(busiest):%a %d %b %Y %H:%M}"


def _draw_chart_and_list(paper: Paper, chart: PageChart, *, follows_summary: bool) -> None:
    """On one page if that can hold both. Otherwise the list runs on, and ends before the next chart.

    It also runs on where the first page would else hold nothing but a few lines of summary.
    """
    rows = chart.rows
    chart_height = AXIS_HEIGHT + ROW * len(rows)
    list_height = _AROUND_LIST + LINE * math.ceil(len(chart.stays) / _LIST_COLUMNS) if chart.stays else 0
    if paper.y > HEAD:
        paper.make_room(_CAPTION + chart_height + (0 if follows_summary else list_height))
    names = " to ".join(dict.fromkeys((rows[0].name, rows[-1].name)))
    title = f"{names} · {period_of(paper.printout, chart.span)}"
    _draw_caption(paper, title, KEY)
    draw_chart(paper.surface, paper.printout.analysis, rows, chart.span, MARGIN, paper.y, paper.width)
    paper.y += chart_height
    stays = _fill_with_list(paper, chart.stays, _LIST_TITLE)
    while stays:
        paper.new_page()
        stays = _fill_with_list(paper, stays, f"{_LIST_TITLE}: {title}")


def _draw_caption(paper: Paper, text: str, key: str = "") -> None:
    surface = paper.surface
    baseline = paper.y + _CAPTION - 6
    key_width = surface.measure(key, 7)
    surface.text(MARGIN, baseline, surface.fitted(text, 9, paper.width - key_width - 10), 9)
    surface.text(MARGIN + paper.width - key_width, baseline, key, 7, MUTED)
    paper.y += _CAPTION


def _lines_in(height: float) -> int:
    return int((height - _AROUND_LIST) // LINE)


def _fill_with_list(paper: Paper, stays: list[int], title: str) -> list[int]:
    """As many as the page has room for, in columns of even length. Returns the rest."""
    needed = math.ceil(len(stays) / _LIST_COLUMNS)
    lines = min(needed, _lines_in(paper.room))
    if not stays or lines < min(needed, FEWEST_LINES):
        return stays
    _draw_caption(paper, title, LIST_KEY)
    for column in range(_LIST_COLUMNS):
        if stays:
            x = MARGIN + column * paper.width / _LIST_COLUMNS
            draw_stay_list(paper.surface, paper.printout, stays[:lines], x, paper.y + LINE - 3)
            stays = stays[lines:]
    paper.y += LINE * (lines + 1)
    return stays


def poster_size(printout: Printout) -> tuple[float, float]:
    start, end = printout.span
    width = float(np.clip((end - start) / 60 * _POSTER_HOUR + NAMES_WIDTH, 800, _POSTER_WIDEST))
    chart_height = AXIS_HEIGHT + len(chart_rows(printout)) * ROW
    return width + 2 * MARGIN, HEAD + 16 + chart_height + 34 + _apron_room(printout)


def _apron_room(printout: Printout) -> float:
    return _POSTER_APRON[1] + 2 * LINE + MARGIN if printout.project.case.airport.map else 0


def draw_poster(surface: Surface, printout: Printout) -> None:
    analysis = printout.analysis
    room = surface.width - 2 * MARGIN
    draw_heading(surface, printout, period_of(printout, printout.span))
    scores = [f"{figure.name}: {figure.text(analysis.score)}" for figure in with_taxi(FIGURES[:4], analysis.score)]
    if printout.short.any():
        scores.append(f"{SHORT_STAYS}: {printout.short.sum():,}")
    surface.text(MARGIN, 55, "    ".join(scores) if printout.is_whole else excerpt_figures(printout), 9)
    draw_chart(surface, analysis, chart_rows(printout), printout.span, MARGIN, HEAD + 16, room)
    bottom = surface.height - _apron_room(printout)
    surface.text(MARGIN, bottom - 16, KEY, 7, MUTED)
    if analysis.case.airport.map:
        minute, caption = _apron_moment(printout)
        surface.text(MARGIN, bottom + LINE, caption, 11)
        draw_apron(surface, printout, minute, MARGIN, bottom + 2 * LINE, min(room, _POSTER_APRON[0]), _POSTER_APRON[1])
