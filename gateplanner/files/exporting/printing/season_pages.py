"""A season on two pages: whether it fits and on which days, and then what it asks of the stands."""

import math
from collections.abc import Sequence
from dataclasses import replace

from gateplanner.files.exporting.printing.chart import BAD, MUTED, RULE
from gateplanner.files.exporting.printing.surfaces import INK, PdfSurface, Surface
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.model.words import counted, day_text
from gateplanner.season.measures import UNGATED_TURNS, months_of, place_in_month
from gateplanner.season.review import Review
from gateplanner.season.tables import days_table, demand_table, headlines, marked_days, period_text, stands_table

_MARGIN = 28.0
_LINE = 12.0
_SHADES = ("#f1f5f2", "#fde9c8", "#f9c585", "#ef9357", "#d95b3a")
_BARS = "#7f9fc6"
_MARKED_BAR = "#1d4f91"
_CALENDAR_TOP = 196.0
_LARGEST_CELL = 38.0
_LISTED_ROWS = 8
_MOST_DEMAND_ROWS = 19


def draw_season(surface: PdfSurface, review: Review) -> None:
    _draw_heading(surface, review)
    _draw_headlines(surface, review)
    _draw_calendar(surface, review)
    surface.new_page()
    _draw_heading(surface, review)
    _draw_peaks(surface, review, top=70, height=130)

    half = (surface.width - 3 * _MARGIN) / 2
    right = 2 * _MARGIN + half
    demand = demand_table(review)
    title = f"{demand.title}: aircraft on the ground"
    if len(demand.rows) > _MOST_DEMAND_ROWS:
        title += f" (the first {_MOST_DEMAND_ROWS} rows)"
    _draw_table(surface, replace(demand, title=title, rows=demand.rows[:_MOST_DEMAND_ROWS]), _MARGIN, 250, half)
    _draw_table(surface, _hardest_days(review), right, 250, half)
    _draw_table(surface, _fullest_stands(review), right, 400, half)


def _draw_heading(surface: Surface, review: Review) -> None:
    period = period_text(review.season)
    period_width = surface.measure(period, 9)
    surface.text(_MARGIN, 38, surface.fitted(review.season.name, 13, surface.width - 3 * _MARGIN - period_width), 13)
    surface.text(surface.width - _MARGIN - period_width, 38, period, 9, MUTED)
    surface.box(_MARGIN, 46, surface.width - 2 * _MARGIN, 0.4, RULE)


def _draw_headlines(surface: Surface, review: Review) -> None:
    lines = headlines(review)
    width = (surface.width - 2 * _MARGIN) / len(lines)
    for number, line in enumerate(lines):
        x = _MARGIN + number * width
        surface.text(x, 66, line.name, 8.5, MUTED)
        surface.text(x, 86, line.value, 17, BAD if line.is_bad else INK)
        surface.text(x, 99, line.detail, 8, MUTED)
    for number, (mark, day, why) in enumerate(marked_days(review)):
        y = 122 + number * _LINE
        surface.text(_MARGIN, y, mark, 8.5, MUTED)
        surface.text(_MARGIN + 100, y, f"{day_text(day)}: {why}", 8.5)
    season = review.season
    if unplanned := len(season.days) - len(season.planned):
        note = f"Not optimised yet: {counted(unplanned, 'day')}. Days without any gates are blank, and left out above."
        surface.text(_MARGIN, 122 + 3 * _LINE, note, 8.5, BAD)


def _draw_calendar(surface: Surface, review: Review) -> None:
    surface.text(_MARGIN, _CALENDAR_TOP - 14, "Ungated turns on each day", 10)
    key = "Framed: the design day and the peak days.   ! A rule is broken."
    surface.text(surface.width - _MARGIN - surface.measure(key, 8), _CALENDAR_TOP - 14, key, 8, MUTED)
    months = months_of(review.season.days)
    width = surface.width - 2 * _MARGIN
    height = surface.height - _CALENDAR_TOP - _MARGIN

    def cell_for(across: int) -> float:
        return min(width / (8 * across - 1), height / (8 * math.ceil(len(months) / across)), _LARGEST_CELL)

    across = max(range(len(months), 0, -1), key=cell_for)
    cell = cell_for(across)
    corners = {}
    for number, month in enumerate(months):
        x = _MARGIN + number % across * 8 * cell
        y = _CALENDAR_TOP + number // across * 8 * cell
        corners[month] = x, y + 24
        surface.text(x, y + 9, f"{month:%B %Y}", 8.5)
        for column, letter in enumerate("MTWTFSS"):
            surface.text(x + (column + 0.5) * cell - 3, y + 21, letter, 6, MUTED)

    ends = UNGATED_TURNS.ends(review.days_with_plan)
    for day in review.days:
        row, column = place_in_month(day.day)
        left, top = corners[day.day.replace(day=1)]
        x = left + column * cell
        y = top + row * cell
        has_plan = review.has_plan(day)
        fill = _SHADES[UNGATED_TURNS.shade(day.ungated, ends)] if has_plan else "#ffffff"
        is_marked = bool(review.marks(day.day))
        surface.box(x, y, cell - 1.5, cell - 1.5, fill, INK if is_marked else RULE, 1.2 if is_marked else 0.3)
        surface.text(x + 1.5, y + cell * 0.28, str(day.day.day), cell * 0.24, INK if day.ungated else MUTED)
        text = "!" * (day.violations > 0) + (str(day.ungated) if has_plan and day.ungated else "")
        size = cell * 0.36
        surface.text(x + (cell - 1.5 - surface.measure(text, size)) / 2, y + cell * 0.76, text, size)


def _draw_peaks(surface: Surface, review: Review, top: float, height: float) -> None:
    stands = sum(gate.in_use for gate in review.season.airport.terminal.gates)
    surface.text(_MARGIN, top, f"The most aircraft on the ground on each day, against {counted(stands, 'stand')}", 10)
    left = _MARGIN + 24
    width = surface.width - _MARGIN - left
    bottom = top + 12 + height
    scale = height / max(review.fullest_day.peak, stands, 1)
    step = width / len(review.days)
    for number, day in enumerate(review.days):
        x = left + number * step
        colour = _MARKED_BAR if review.marks(day.day) else _BARS
        surface.box(x, bottom - day.peak * scale, step * 0.8, day.peak * scale, colour)
        is_first_of_many = number == 0 and (day.day.day < 15 or step > 4)
        if day.day.day == 1 or is_first_of_many:
            surface.text(x, bottom + 10, f"{day.day.day} {day.day:%b}", 7, MUTED)
    for value in (0, stands):
        surface.box(left, bottom - value * scale, width, 0.6, INK)
        surface.text(_MARGIN, bottom - value * scale + 3, str(value), 7, MUTED)


def _hardest_days(review: Review) -> ReportTable:
    table = days_table(review)
    days = sorted(
        review.days_with_plan, key=lambda day: (-day.violations, -day.ungated, -day.remote, -day.conflict_min)
    )
    rows = [table.rows[review.season.timetable.number_of(day.day)] for day in days[:_LISTED_ROWS]]
    keys = ("date", "turns", "ungated", "violations", "remote", "conflict_min")
    return replace(table, title="The hardest days", columns=_columns(table, keys), rows=rows)


def _fullest_stands(review: Review) -> ReportTable:
    table = stands_table(review)
    rows = sorted(table.rows, key=lambda row: -row["occupied_share"])[:_LISTED_ROWS]
    keys = ("gate", "kind", "stays_a_day", "passengers", "occupied_share")
    return replace(table, title="The most occupied stands", columns=_columns(table, keys), rows=rows)


def _columns(table: ReportTable, keys: Sequence[str]) -> tuple[ReportColumn, ...]:
    by_key = {column.key: column for column in table.columns}
    return tuple(by_key[key] for key in keys)


def _draw_table(surface: Surface, table: ReportTable, x: float, y: float, width: float) -> None:
    """Numbers line up on the right."""
    surface.text(x, y, table.title, 10)
    surface.box(x, y + 20, width, 0.4, RULE)
    columns = list(zip([heading.label for heading in table.columns], *table.texts(), strict=True))
    needed = [max(surface.measure(text, 7.5) for text in column) + 10 for column in columns]
    for heading, column, need in zip(table.columns, columns, needed, strict=True):
        room = need * width / sum(needed)
        for line, whole in enumerate(column):
            text = surface.fitted(whole, 7.5, room - 4)
            indent = max(room - 8 - surface.measure(text, 7.5), 0) if heading.form else 0
            surface.text(x + indent, y + 16 + line * _LINE + 3 * (line > 0), text, 7.5, INK if line else MUTED)
        x += room
