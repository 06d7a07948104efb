"""The PDF in sections: the charts and the stays of one large pier, or of a few small ones."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from gateplanner.files.exporting.piers import group_piers, piers_title
from gateplanner.files.exporting.printing.chart import ChartRow, chart_rows
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.model.arrays import Bools
from gateplanner.model.plan import UNGATED

FEWEST_LINES = 6
"""No list begins at the foot of a page with room for fewer, and no chart leaves fewer for the next."""
_PAGE_HOURS = 10
"""At most: half an hour is then just wide enough for a flight number."""
_PARKING_PAGE_HOURS = 30
"""Where aircraft only park, which they do for hours."""


@dataclass(frozen=True)
class PageChart:
    """It fits on a page."""

    rows: list[ChartRow]
    span: tuple[int, int]


@dataclass(frozen=True)
class PierSection:
    title: str
    charts: list[PageChart]
    stays: list[int]


def sections_of(printout: Printout, page_rows: int) -> list[PierSection]:
    """A pier where nothing happens is left out."""
    rows = chart_rows(printout)
    busy = {row.pier for row in rows if len(row.stays) or _is_used(printout, row, printout.span)}
    lengths = Counter(row.pier for row in rows if row.pier in busy)
    sections = []
    for piers in group_piers(lengths, page_rows):
        own_rows = [row for row in rows if row.pier in piers]
        is_here = np.zeros(len(printout.stays), bool)
        is_here[np.concatenate([row.stays for row in own_rows])] = True
        charts = _charts(printout, own_rows, is_here, page_rows)
        sections.append(PierSection(piers_title(piers), charts, np.flatnonzero(is_here).tolist()))
    return sections


def _charts(printout: Printout, rows: list[ChartRow], is_here: Bools, page_rows: int) -> list[PageChart]:
    """The first gates through all their hours, then the next. Empty remote stands and empty charts are left out."""
    remote = printout.project.case.terminal.remote
    has_passengers = printout.analysis.stays.has_passengers[is_here].any()
    hours = printout.span_of(is_here, {row.gate for row in rows})
    numbered = []
    for span in _even_spans(hours, _PAGE_HOURS if has_passengers else _PARKING_PAGE_HOURS):
        used = {row for row in rows if _is_used(printout, row, span)}
        shown = [row for row in rows if row in used or (row.gate != UNGATED and not remote[row.gate])]
        for number, part in enumerate(_page_parts(shown, page_rows)):
            if used.intersection(part):
                numbered.append((number, PageChart(part, span)))
    numbered.sort(key=lambda entry: entry[0])
    return [chart for _, chart in numbered]


def _is_used(printout: Printout, row: ChartRow, span: tuple[int, int]) -> bool:
    """An aircraft or a closure is on this row in these hours."""
    stays = printout.analysis.stays
    start, end = span
    if ((stays.start[row.stays] < end) & (stays.end[row.stays] > start)).any():
        return True
    return any(closure.start < end and closure.end > start for closure in printout.closures_at({row.gate}))


def _even_spans(span: tuple[int, int], most_hours: int) -> list[tuple[int, int]]:
    start, end = span
    hours = math.ceil((end - start) / 60)
    step = 60 * math.ceil(hours / math.ceil(hours / most_hours))
    return [(begin, min(begin + step, end)) for begin in range(start, end, step)]


def _page_parts(rows: list[ChartRow], page_rows: int) -> list[list[ChartRow]]:
    parts = []
    while len(rows) > page_rows:
        count = min(page_rows, len(rows) - FEWEST_LINES)
        parts.append(rows[:count])
        rows = rows[count:]
    return [*parts, rows]
