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
    times_of,
)
from gateplanner.files.exporting.printing.surfaces import INK, PdfSurface, Surface
from gateplanner.maps.drawing.aircraft import busiest_minute
from gateplanner.model.project import Project
from gateplanner.model.scoring.figures import FIGURES, caveats, with_taxi
from gateplanner.model.scoring.problems import broken_rules, notices, ungated_turns
from gateplanner.model.scoring.score import Analysis, analyse

_MARGIN = 28.0
_HEAD = 52.0
_LINE = 11.0
_LIST_COLUMNS = 3
_PAGE_HOURS = 10
"""At most: half an hour is then just wide enough for a flight number."""
_POSTER_HOUR = 72.0
_POSTER_WIDEST = 14_000.0
_POSTER_APRON = (1_500.0, 800.0)


def _hours(analysis: Analysis) -> tuple[int, int]:
    """The whole hours in which anything moves."""
    moves = analysis.stays.move_times
    clock = analysis.case.clock
    first, last = (int(moves.min()) - 20, int(moves.max()) + 20) if len(moves) else (0, 0)
    start = first - clock.local(first).minute
    return start, start + (last - start) // 60 * 60 + 60


def _title(project: Project) -> str:
    return project.name + (f" · {project.scenario.name}" if len(project.scenarios) > 1 else "")


def _period(analysis: Analysis, span: tuple[int, int]) -> str:
    start, end = map(analysis.case.clock.local, span)
    return f"{start:%a %d %b %Y %H:%M} – " + (f"{end:%H:%M}" if end.date() == start.date() else f"{end:%a %d %b %H:%M}")


def _heading(surface: Surface, title: str, detail: str) -> None:
    room = surface.width - 2 * _MARGIN
    detail = surface.fitted(detail, 9, room * 0.7)
    surface.text(_MARGIN, 38, surface.fitted(title, 13, room - surface.measure(detail, 9) - 20), 13)
    surface.text(surface.width - _MARGIN - surface.measure(detail, 9), 38, detail, 9, MUTED)


def draw_document(surface: PdfSurface, project: Project) -> None:
    analysis = analyse(project.case, project.plan)
    sheets = _sheets(analysis, int((surface.height - _HEAD - AXIS_HEIGHT - 34) // ROW))
    _draw_summary(surface, project, analysis)
    if project.case.airport.map:
        surface.new_page()
        draw_apron_page(surface, project)
    for number, (rows, span) in enumerate(sheets):
        surface.new_page()
        _heading(surface, _title(project), f"{rows[0].name} to {rows[-1].name} · {_period(analysis, span)}")
        draw_chart(surface, analysis, rows, span, _MARGIN, _HEAD, surface.width - 2 * _MARGIN)
        surface.text(_MARGIN, surface.height - 18, KEY, 7, MUTED)
        surface.text(
            surface.width - _MARGIN - 70, surface.height - 18, f"Sheet {number + 1} of {len(sheets)}", 7, MUTED
        )
    _draw_list(surface, project, analysis)


def draw_apron_page(surface: Surface, project: Project) -> None:
    analysis = analyse(project.case, project.plan)
    minute = _apron_minute(project, analysis)
    _heading(surface, _title(project), _apron_caption(project, minute))
    draw_apron(surface, analysis, minute, _MARGIN, _HEAD, surface.width - 2 * _MARGIN, surface.height - _HEAD - _MARGIN)


def _apron_minute(project: Project, analysis: Analysis) -> int:
    return busiest_minute(analysis.stays) if project.scenario.now is None else project.scenario.now


def _apron_caption(project: Project, minute: int) -> str:
    if not project.case.turns:
        return "The apron"
    when = f"{project.case.clock.local(minute):%a %d %b %Y %H:%M}"
    return f"The apron at its busiest, {when}" if project.scenario.now is None else f"The apron on {when}"


def _draw_list(surface: PdfSurface, project: Project, analysis: Analysis) -> None:
    """Every stay in order of time, since a short bar has no room for its flights."""
    case = analysis.case
    stays = analysis.stays
    broken = analysis.broken
    lines = int((surface.height - _HEAD - _MARGIN) // _LINE)
    width = (surface.width - 2 * _MARGIN) / _LIST_COLUMNS
    for stay in range(len(stays)):
        if stay % (lines * _LIST_COLUMNS) == 0:
            surface.new_page()
            _heading(surface, _title(project), "Every stay in order of time")
        x = _MARGIN + stay // lines % _LIST_COLUMNS * width
        y = _HEAD + (stay % lines + 1) * _LINE
        day = f"{case.clock.local(stays.start[stay]):%d}"
        cells = (
            (f"{day} {times_of(analysis, stay)}", 68),
            (("! " if broken[stay] else "") + (case.terminal.name_of(analysis.gates[stay]) or "ungated"), 44),
            (stays.label(stay), width - 124),
        )
        for text, room in cells:
            surface.text(x, y, surface.fitted(text, 7.5, room - 3), 7.5, BAD if broken[stay] else INK)
            x += room


def _sheets(analysis: Analysis, most_rows: int) -> list[tuple[list[ChartRow], tuple[int, int]]]:
    """Even pages of hours, each over even pages of gates; those with nothing on them are left out."""
    rows = chart_rows(analysis)
    start, end = _hours(analysis)
    stays = analysis.stays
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


def _draw_summary(surface: PdfSurface, project: Project, analysis: Analysis) -> None:
    case = analysis.case
    score = analysis.score
    room = surface.width - 2 * _MARGIN
    _heading(surface, _title(project), f"Gate plan · {_period(analysis, _hours(analysis))}")
    facts = (
        f"{score.turns:,} turns at {score.gates_used} of {score.gates} gates · buffer {case.settings.buffer_min} min"
    )
    surface.text(_MARGIN, 58, surface.fitted(f"{facts} · delay model: {case.settings.delays.name}", 9, room), 9, MUTED)
    y = 72.0
    for figure in with_taxi(FIGURES, score):
        surface.box(_MARGIN, y, room, 0.4, RULE)
        surface.text(_MARGIN, y + 15, figure.name, 10)
        surface.text(_MARGIN + 130, y + 15, figure.text(score), 11)
        surface.text(_MARGIN + 240, y + 15, figure.explanation, 8.5, MUTED)
        y += 22
    lines = [(text, MUTED) for text in (*caveats(score), *notices(case))]
    for problem in (*broken_rules(analysis), *ungated_turns(analysis)):
        stay = problem.stays[0]
        where = f"{case.clock.text(analysis.stays.start[stay])}  {case.terminal.name_of(analysis.gates[stay])}"
        lines.append((f"{problem.kind.value}: {where}  {analysis.stays.label(stay)}. {problem.text}", BAD))
    y += 8
    for text, colour in lines:
        if (y := y + 13) > surface.height - _MARGIN:
            surface.new_page()
            y = _HEAD
        surface.text(_MARGIN, y, surface.fitted(text, 8.5, room), 8.5, colour)


def poster_size(project: Project) -> tuple[float, float]:
    analysis = analyse(project.case, project.plan)
    start, end = _hours(analysis)
    width = float(np.clip((end - start) / 60 * _POSTER_HOUR + NAMES_WIDTH, 800, _POSTER_WIDEST))
    return width + 2 * _MARGIN, _HEAD + 16 + AXIS_HEIGHT + len(chart_rows(analysis)) * ROW + 34 + _apron_room(project)


def _apron_room(project: Project) -> float:
    return _POSTER_APRON[1] + 2 * _LINE + _MARGIN if project.case.airport.map else 0


def draw_poster(surface: Surface, project: Project) -> None:
    analysis = analyse(project.case, project.plan)
    _heading(surface, _title(project), _period(analysis, _hours(analysis)))
    surface.text(
        _MARGIN,
        55,
        "    ".join(
            f"{figure.name}: {figure.text(analysis.score)}" for figure in with_taxi(FIGURES[:4], analysis.score)
        ),
        9,
    )
    draw_chart(
        surface, analysis, chart_rows(analysis), _hours(analysis), _MARGIN, _HEAD + 16, surface.width - 2 * _MARGIN
    )
    bottom = surface.height - _apron_room(project)
    surface.text(_MARGIN, bottom - 16, KEY, 7, MUTED)
    if project.case.airport.map:
        minute = _apron_minute(project, analysis)
        width = min(surface.width - 2 * _MARGIN, _POSTER_APRON[0])
        surface.text(_MARGIN, bottom + _LINE, _apron_caption(project, minute), 11)
        draw_apron(surface, analysis, minute, _MARGIN, bottom + 2 * _LINE, width, _POSTER_APRON[1])
