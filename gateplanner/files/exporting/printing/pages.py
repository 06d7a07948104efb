"""What goes on which page."""

import math

import numpy as np

from gateplanner.files.exporting.printing.apron import draw_apron
from gateplanner.files.exporting.printing.chart import (
    AXIS_HEIGHT,
    KEY,
    MUTED,
    NAMES_WIDTH,
    ROW,
    ChartRow,
    chart_rows,
    draw_chart,
)
from gateplanner.files.exporting.printing.paper import HEAD, MARGIN, Paper, draw_heading, period_of
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.stay_list import LINE, LIST_KEY, draw_stay_list
from gateplanner.files.exporting.printing.summary import SHORT_STAYS, draw_summary, excerpt_figures
from gateplanner.files.exporting.printing.surfaces import PdfSurface, Surface
from gateplanner.model.arrays import count_present
from gateplanner.model.scoring.figures import FIGURES, with_taxi

_CAPTION = 22.0
_LIST_COLUMNS = 2
_FEWEST_LINES = 6
"""No chart or list begins at the foot of a page with room for fewer, and no chart leaves fewer for the next."""
_PAGE_HOURS = 10
"""At most: half an hour is then just wide enough for a flight number."""
_POSTER_HOUR = 72.0
_POSTER_WIDEST = 14_000.0
_POSTER_APRON = (1_500.0, 800.0)


def draw_document(surface: PdfSurface, printout: Printout) -> None:
    paper = Paper(surface, printout)
    draw_summary(paper)
    rows = chart_rows(printout)
    for span in _chart_spans(printout):
        _draw_charts(paper, rows, span)
    _draw_list(paper)
    if printout.project.case.airport.map:
        minute, caption = _apron_moment(printout)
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


def _chart_spans(printout: Printout) -> list[tuple[int, int]]:
    """The printed hours in even parts that each fit across a page."""
    start, end = printout.span
    hours = math.ceil((end - start) / 60)
    step = 60 * math.ceil(hours / math.ceil(hours / _PAGE_HOURS))
    return [(begin, min(begin + step, end)) for begin in range(start, end, step)]


def _draw_charts(paper: Paper, rows: list[ChartRow], span: tuple[int, int]) -> None:
    """As many rows as each page has room for. A part with no aircraft on it is left out."""
    analysis = paper.printout.analysis
    is_shown = (analysis.stays.start < span[1]) & (analysis.stays.end > span[0])
    around = _CAPTION + AXIS_HEIGHT
    while any(is_shown[row.stays].any() for row in rows):
        is_short = len(rows) < 2 * _FEWEST_LINES  # to split it would leave a scrap on one page or the other
        paper.make_room(around + ROW * (len(rows) if is_short else _FEWEST_LINES))
        count = _rows_to_take(rows, int((paper.room - around) // ROW))
        part = rows[:count]
        rows = rows[count:]
        if any(is_shown[row.stays].any() for row in part):
            names = " to ".join(dict.fromkeys((part[0].name, part[-1].name)))
            _draw_caption(paper, f"{names} · {period_of(paper.printout, span)}", KEY)
            draw_chart(paper.surface, analysis, part, span, MARGIN, paper.y, paper.width)
            paper.y += AXIS_HEIGHT + ROW * len(part)


def _rows_to_take(rows: list[ChartRow], most: int) -> int:
    """A page ends where a pier does, unless that would leave much of it blank. No scrap is left for the next."""
    if len(rows) <= max(most, _FEWEST_LINES):
        return len(rows)
    most = min(most, len(rows) - _FEWEST_LINES)
    return next((count for count in range(most, max(most - _FEWEST_LINES, 0), -1) if rows[count].opens_pier), most)


def _draw_caption(paper: Paper, text: str, key: str = "") -> None:
    surface = paper.surface
    baseline = paper.y + _CAPTION - 6
    key_width = surface.measure(key, 7)
    surface.text(MARGIN, baseline, surface.fitted(text, 9, paper.width - key_width - 10), 9)
    surface.text(MARGIN + paper.width - key_width, baseline, key, 7, MUTED)
    paper.y += _CAPTION


def _draw_list(paper: Paper) -> None:
    """In columns of even length."""
    stays = np.flatnonzero(paper.printout.stays).tolist()
    around = _CAPTION + LINE + 1
    while stays:
        needed = math.ceil(len(stays) / _LIST_COLUMNS)
        paper.make_room(around + LINE * min(needed, _FEWEST_LINES))
        lines = min(needed, int((paper.room - around) // LINE))
        _draw_caption(paper, "Stays in order of time", LIST_KEY)
        for column in range(_LIST_COLUMNS):
            if stays:
                x = MARGIN + column * paper.width / _LIST_COLUMNS
                draw_stay_list(paper.surface, paper.printout, stays[:lines], x, paper.y + LINE - 3)
                stays = stays[lines:]
        paper.y += LINE * (lines + 1)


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
