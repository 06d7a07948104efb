"""The PDF in sections: the charts and the stays of one large pier, or of a few small ones."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gateplanner.files.exporting.piers import group_piers, piers_title
from gateplanner.files.exporting.printing.chart import ChartRow, chart_rows
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.model.arrays import Ints
from gateplanner.model.plan import UNGATED

FEWEST_LINES = 6
"""No chart leaves fewer rows for the next, and no list begins at the foot of a page with room for fewer lines."""
_PAGE_HOURS = 10
"""At most: half an hour is then just wide enough for a flight number."""
_PARKING_PAGE_HOURS = 30
"""Where aircraft only park, which they do for hours."""
_FEWEST_LISTED = 24
"""A chart that leaves room for fewer stays keeps its hours, and its list runs on to the next page."""


class PageRoom(NamedTuple):
    rows: int
    """Of a chart that fills a page."""
    stays_under: Callable[[int], int]
    """How many stays a page can list under a chart of so many rows."""


@dataclass(frozen=True)
class PageChart:
    """It fits on a page."""

    rows: list[ChartRow]
    span: tuple[int, int]
    stays: list[int]
    """Those that are listed under it, in order of time: each stay under the chart in which it begins."""


@dataclass(frozen=True)
class PierSection:
    title: str
    charts: list[PageChart]


def sections_of(printout: Printout, room: PageRoom) -> list[PierSection]:
    """A pier where nothing happens is left out."""
    rows = chart_rows(printout)
    busy = {row.pier for row in rows if len(row.stays) or _is_used(printout, row, printout.span)}
    lengths = Counter(row.pier for row in rows if row.pier in busy)
    sections = []
    for piers in group_piers(lengths, room.rows):
        own_rows = [row for row in rows if row.pier in piers]
        sections.append(PierSection(piers_title(piers), _charts(printout, own_rows, room)))
    return sections


def _charts(printout: Printout, rows: list[ChartRow], room: PageRoom) -> list[PageChart]:
    """The first gates through all their hours, then the next. Empty remote stands and empty charts are left out."""
    remote = printout.project.case.terminal.remote
    stays = printout.analysis.stays
    is_here = np.zeros(len(stays), bool)
    is_here[np.concatenate([row.stays for row in rows])] = True
    hours = printout.span_of(is_here, {row.gate for row in rows})
    most_hours = _PAGE_HOURS if stays.has_passengers[is_here].any() else _PARKING_PAGE_HOURS
    spans = _spans(hours, most_hours, stays.start[is_here], room.stays_under(len(rows)))
    begins_in = np.searchsorted([end for _, end in spans[:-1]], stays.start, "right")
    numbered = []
    for position, span in enumerate(spans):
        listed = {row: row.stays[begins_in[row.stays] == position].tolist() for row in rows}
        used = {row for row in rows if listed[row] or _is_used(printout, row, span)}
        shown = [row for row in rows if row in used or (row.gate != UNGATED and not remote[row.gate])]
        for number, part in enumerate(_page_parts(shown, room.rows)):
            if used.intersection(part):
                numbered.append((number, PageChart(part, span, sorted(stay for row in part for stay in listed[row]))))
    numbered.sort(key=lambda entry: entry[0])
    return [chart for _, chart in numbered]


def _is_used(printout: Printout, row: ChartRow, span: tuple[int, int]) -> bool:
    """An aircraft or a closure is on this row in these hours."""
    stays = printout.analysis.stays
    start, end = span
    if ((stays.start[row.stays] < end) & (stays.end[row.stays] > start)).any():
        return True
    return any(closure.start < end and closure.end > start for closure in printout.closures_at({row.gate}))


def _spans(whole: tuple[int, int], most_hours: int, starts: Ints, most_listed: int) -> list[tuple[int, int]]:
    """Of even length, but one ends early if more stays begin in it than its page can list."""
    start, end = whole
    begins = np.maximum(starts, start)
    spans = []
    while start < end:
        hours_left = math.ceil((end - start) / 60)
        hours = math.ceil(hours_left / math.ceil(hours_left / most_hours))
        later = np.sort(begins[begins >= start])
        if _FEWEST_LISTED <= most_listed < len(later):
            hours = int(np.clip((later[most_listed] - start) // 60, 1, hours))
        spans.append((start, min(start + 60 * hours, end)))
        start += 60 * hours
    return spans


def _page_parts(rows: list[ChartRow], page_rows: int) -> list[list[ChartRow]]:
    parts = []
    while len(rows) > page_rows:
        count = min(page_rows, len(rows) - FEWEST_LINES)
        parts.append(rows[:count])
        rows = rows[count:]
    return [*parts, rows]
