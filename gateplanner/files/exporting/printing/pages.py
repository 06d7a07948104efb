"""What goes on which page."""

import math
from itertools import pairwise

import numpy as np

from gateplanner.files.exporting.printing.apron import draw_apron
from gateplanner.files.exporting.printing.chart import (
    AXIS_HEIGHT,
    BAD,
    KEY,
    MUTED,
    NAMES_WIDTH,
    ROW,
    RULE,
    ChartRow,
    chart_rows,
    draw_chart,
)
from gateplanner.files.exporting.printing.printout import WHOLE, Printout
from gateplanner.files.exporting.printing.stay_list import LINE, draw_stay_list
from gateplanner.files.exporting.printing.surfaces import PdfSurface, Surface
from gateplanner.maps.drawing.aircraft import busiest_minute
from gateplanner.model.scoring.figures import FIGURES, TOWS, caveats, with_taxi
from gateplanner.model.scoring.problems import broken_rules, grouped, notices, ungated_turns
from gateplanner.model.scoring.score import Analysis

_MARGIN = 28.0
_HEAD = 52.0
_LIST_COLUMNS = 2
_PAGE_HOURS = 10
"""At most: half an hour is then just wide enough for a flight number."""
_POSTER_HOUR = 72.0
_POSTER_WIDEST = 14_000.0
_POSTER_APRON = (1_500.0, 800.0)


def _period(analysis: Analysis, span: tuple[int, int]) -> str:
    start, end = map(analysis.case.clock.local, span)
    return f"{start:%a %d %b %Y %H:%M} – " + (f"{end:%H:%M}" if end.date() == start.date() else f"{end:%a %d %b %H:%M}")


def _heading(surface: Surface, title: str, detail: str) -> None:
    room = surface.width - 2 * _MARGIN
    detail = surface.fitted(detail, 9, room * 0.7)
    surface.text(_MARGIN, 38, surface.fitted(title, 13, room - surface.measure(detail, 9) - 20), 13)
    surface.text(surface.width - _MARGIN - surface.measure(detail, 9), 38, detail, 9, MUTED)


def _begin_page(surface: Surface, printout: Printout, detail: str) -> None:
    _heading(surface, printout.title, detail)
    left = surface.width - _MARGIN - surface.measure(printout.stamp, 7)
    surface.text(left, 22, printout.stamp, 7, MUTED)


def draw_document(surface: PdfSurface, printout: Printout) -> None:
    analysis = printout.analysis
    sheets = _sheets(printout, int((surface.height - _HEAD - AXIS_HEIGHT - 34) // ROW))
    _draw_summary(surface, printout)
    if analysis.case.airport.map:
        surface.new_page()
        draw_apron_page(surface, printout)
    for number, (rows, span) in enumerate(sheets):
        surface.new_page()
        _begin_page(surface, printout, f"{rows[0].name} to {rows[-1].name} · {_period(analysis, span)}")
        draw_chart(surface, analysis, rows, span, _MARGIN, _HEAD, surface.width - 2 * _MARGIN)
        surface.text(_MARGIN, surface.height - 18, KEY, 7, MUTED)
        surface.text(
            surface.width - _MARGIN - 70, surface.height - 18, f"Sheet {number + 1} of {len(sheets)}", 7, MUTED
        )
    _draw_list(surface, printout)


def draw_apron_page(surface: Surface, printout: Printout) -> None:
    minute, caption = _apron_moment(printout)
    _begin_page(surface, printout, caption)
    height = surface.height - _HEAD - _MARGIN
    draw_apron(surface, printout.analysis, minute, _MARGIN, _HEAD, surface.width - 2 * _MARGIN, height)


def _apron_moment(printout: Printout) -> tuple[int, str]:
    """The now line or else the busiest minute, but within the hours that were asked for; and its caption."""
    project = printout.project
    busiest = busiest_minute(printout.analysis.stays)
    minute = busiest if project.scenario.now is None else project.scenario.now
    if not project.case.turns:
        return minute, "The apron"
    if (printout.excerpt.start, printout.excerpt.end) != (None, None):
        minute = int(np.clip(minute, *printout.span))
    when = f"{project.case.clock.local(minute):%a %d %b %Y %H:%M}"
    is_busiest = project.scenario.now is None and minute == busiest
    return minute, f"The apron at its busiest, {when}" if is_busiest else f"The apron on {when}"


def _draw_list(surface: PdfSurface, printout: Printout) -> None:
    stays = np.flatnonzero(printout.stays).tolist()
    lines = int((surface.height - _HEAD - _MARGIN) // LINE) - 1
    width = (surface.width - 2 * _MARGIN) / _LIST_COLUMNS
    for number, first in enumerate(range(0, len(stays), lines)):
        if number % _LIST_COLUMNS == 0:
            surface.new_page()
            _begin_page(surface, printout, f"Stays in order of time · {_period(printout.analysis, printout.span)}")
        x = _MARGIN + number % _LIST_COLUMNS * width
        draw_stay_list(surface, printout, stays[first : first + lines], x, _HEAD + LINE)


def _sheets(printout: Printout, most_rows: int) -> list[tuple[list[ChartRow], tuple[int, int]]]:
    """Even pages of hours, each over even pages of gates; those with nothing on them are left out."""
    rows = chart_rows(printout)
    start, end = printout.span
    stays = printout.analysis.stays
    hours = (end - start) // 60
    pages_across = math.ceil(hours / _PAGE_HOURS)
    step = 60 * math.ceil(hours / pages_across)
    edges = np.linspace(0, len(rows), math.ceil(len(rows) / most_rows) + 1).round().astype(int)
    return [
        (rows[low:high], (begin, begin + step))
        for begin in range(start, end, step)
        for low, high in pairwise(edges)
        if any(
            ((stays.start[row.stays] < begin + step) & (stays.end[row.stays] > begin)).any() for row in rows[low:high]
        )
    ]


def _draw_summary(surface: PdfSurface, printout: Printout) -> None:
    """The figures are those of the whole plan, and the problems those of the excerpt."""
    analysis = printout.analysis
    detail = f"Gate plan · {_period(analysis, printout.span)}"
    case = analysis.case
    score = analysis.score
    room = surface.width - 2 * _MARGIN
    _begin_page(surface, printout, detail)
    facts = (
        f"{score.turns:,} turns at {score.gates_used} of {score.gates} gates · buffer {case.settings.buffer_min} min"
    )
    if printout.excerpt != WHOLE:
        facts = f"Figures for the whole plan: {facts}"
    surface.text(_MARGIN, 58, surface.fitted(f"{facts} · delay model: {case.settings.delays.name}", 9, room), 9, MUTED)
    y = 72.0
    for figure in with_taxi(FIGURES, score):
        surface.box(_MARGIN, y, room, 0.4, RULE)
        surface.text(_MARGIN, y + 15, figure.name, 10)
        value = figure.text(score)
        explanation = figure.explanation
        if figure is TOWS and (assumed := int(printout.assumed_tows.sum())):
            value = f"{score.tows + assumed:,}"
            explanation = (
                f"{score.tows:,} between stands of the plan, and {assumed:,} assumed: from or to a stand outside it, "
                "for aircraft with only an arrival or a departure."
            )
        surface.text(_MARGIN + 130, y + 15, value, 11)
        surface.text(_MARGIN + 240, y + 15, explanation, 8.5, MUTED)
        y += 22
    lines = [(text, MUTED) for text in (*caveats(score), *notices(case))]
    problems = (*broken_rules(analysis), *ungated_turns(analysis))
    groups = grouped([problem for problem in problems if printout.stays[list(problem.stays)].any()])
    for problem in (problem for group in groups for problem in group.problems):
        stay = problem.stays[0]
        where = f"{case.clock.text(analysis.stays.start[stay])}  {case.terminal.name_of(analysis.gates[stay])}"
        lines.append((f"{problem.kind.value}: {where}  {analysis.stays.label(stay)}. {problem.text}", BAD))
    y += 8
    for text, colour in lines:
        if (y := y + 13) > surface.height - _MARGIN:
            surface.new_page()
            _begin_page(surface, printout, detail)
            y = _HEAD + LINE
        surface.text(_MARGIN, y, surface.fitted(text, 8.5, room), 8.5, colour)


def poster_size(printout: Printout) -> tuple[float, float]:
    start, end = printout.span
    width = float(np.clip((end - start) / 60 * _POSTER_HOUR + NAMES_WIDTH, 800, _POSTER_WIDEST))
    return width + 2 * _MARGIN, _HEAD + 16 + AXIS_HEIGHT + len(chart_rows(printout)) * ROW + 34 + _apron_room(printout)


def _apron_room(printout: Printout) -> float:
    return _POSTER_APRON[1] + 2 * LINE + _MARGIN if printout.project.case.airport.map else 0


def draw_poster(surface: Surface, printout: Printout) -> None:
    analysis = printout.analysis
    room = surface.width - 2 * _MARGIN
    _begin_page(surface, printout, _period(analysis, printout.span))
    figures = (f"{figure.name}: {figure.text(analysis.score)}" for figure in with_taxi(FIGURES[:4], analysis.score))
    surface.text(_MARGIN, 55, "    ".join(figures), 9)
    draw_chart(surface, analysis, chart_rows(printout), printout.span, _MARGIN, _HEAD + 16, room)
    bottom = surface.height - _apron_room(printout)
    surface.text(_MARGIN, bottom - 16, KEY, 7, MUTED)
    if analysis.case.airport.map:
        minute, caption = _apron_moment(printout)
        surface.text(_MARGIN, bottom + LINE, caption, 11)
        draw_apron(surface, analysis, minute, _MARGIN, bottom + 2 * LINE, min(room, _POSTER_APRON[0]), _POSTER_APRON[1])
