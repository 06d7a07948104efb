"""A season's review in words and as tables, the same for the window, the command line, CSV and the PDF."""

from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from gateplanner.model.airport.sectors import sector_name
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.model.words import counted, day_text
from gateplanner.season.day_figures import UNKNOWN
from gateplanner.season.review import BUSIEST_DAY, DESIGN_DAY, FULLEST_DAY, Review
from gateplanner.season.season import Season


class Headline(NamedTuple):
    name: str
    value: str
    detail: str
    is_bad: bool = False


def records(table: ReportTable) -> list[dict[str, Any]]:
    """For CSV and JSON: days are written like 2026-05-15, and fractions are rounded."""
    return [{key: _plain(value) for key, value in row.items()} for row in table.rows]


def _table(name: str, title: str, columns: tuple[ReportColumn, ...], rows: Iterable[Iterable[Any]]) -> ReportTable:
    keys = [column.key for column in columns]
    return ReportTable(name, title, columns, [dict(zip(keys, row, strict=True)) for row in rows])


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    return round(value, 4) if isinstance(value, float) else value


def period_text(season: Season) -> str:
    days = season.days
    turns = counted(len(season.turns), "turn")
    return f"{day_text(days[0])} to {day_text(days[-1])} · {counted(len(days), 'day')} · {turns}"


def headlines(review: Review) -> list[Headline]:
    """Of the days that have a plan."""
    days = review.days_with_plan
    ungated = sum(day.ungated for day in days)
    broken = review.total("violations")
    share = review.contact_share
    steady = review.overall_steadiness

    def on_days(figure: str) -> str:
        count = sum(getattr(day, figure) > 0 for day in days)
        where = f"on {counted(count, 'day')}" if count else "on any day"
        return where if len(days) == len(review.days) else f"{where} so far"

    found = [
        Headline("Ungated", f"{ungated:,}", on_days("ungated"), ungated > 0),
        Headline("Rules broken", f"{broken:,.0f}", on_days("violations"), broken > 0),
        Headline("At contact gates", "–" if share is None else f"{share:.1%}", "of passengers"),
        Headline("Expected conflict", f"{review.total('conflict_min') / max(len(days), 1):,.0f} min", "a day"),
        Headline("Tows", f"{review.total('tows'):,.0f}", "in all"),
        Headline(
            "Same gate as last week",
            "–" if steady.share is None else f"{steady.share:.0%}",
            f"of {counted(steady.repeats, 'repeated flight')}",
        ),
    ]
    return found if days else [Headline(line.name, "–", "not planned yet") for line in found]


def marked_days(review: Review) -> list[tuple[str, date, str]]:
    """(mark, day, why)."""
    design = review.design_day
    busiest = review.busiest_day
    fullest = review.fullest_day
    when = "" if fullest.peak_time is None else f" at {review.season.airport.clock.hhmm(fullest.peak_time)}"
    return [
        (DESIGN_DAY, design.day, f"{counted(design.turns, 'turn')}, the average day of the peak month"),
        (BUSIEST_DAY, busiest.day, counted(busiest.turns, "turn")),
        (FULLEST_DAY, fullest.day, f"{fullest.peak:,} aircraft{when}"),
    ]


def days_table(review: Review) -> ReportTable:
    columns = (
        ReportColumn("date", "Day"),
        ReportColumn("turns", "Turns", ","),
        ReportColumn("ungated", "Ungated", ","),
        ReportColumn("violations", "Rules broken", ","),
        ReportColumn("remote", "Remote", ","),
        ReportColumn("contact_share", "Contact", ".1%"),
        ReportColumn("conflict_min", "Conflict, min", ",.0f"),
        ReportColumn("tows", "Tows", ","),
        ReportColumn("peak", "On the ground", ","),
        ReportColumn("peak_time", "At"),
        ReportColumn("same_gate_share", "Same gate", ".0%"),
        ReportColumn("planned", "Planned"),
        ReportColumn("marks", "Marks"),
    )
    season = review.season
    rows = [
        (
            day.day,
            day.turns,
            day.ungated,
            day.violations,
            day.remote,
            day.contact_share,
            day.conflict_min,
            day.tows,
            day.peak,
            None if day.peak_time is None else season.airport.clock.hhmm(day.peak_time),
            steady.share,
            "yes" if day.day in season.planned else "no",
            "; ".join(review.marks(day.day)),
        )
        for day, steady in zip(review.days, review.steadiness, strict=True)
    ]
    return _table("days", "Days", columns, rows)


def stands_table(review: Review) -> ReportTable:
    columns = (
        ReportColumn("gate", "Stand"),
        ReportColumn("pier", "Pier"),
        ReportColumn("kind", "Kind"),
        ReportColumn("stays", "Stays", ","),
        ReportColumn("stays_a_day", "A day", ".1f"),
        ReportColumn("hours", "Hours", ",.0f"),
        ReportColumn("occupied_share", "Occupied", ".0%"),
        ReportColumn("passengers", "Passengers", ","),
        ReportColumn("days_used", "Days used", ","),
    )
    use = review.stands
    day_count = max(len(review.days_with_plan), 1)
    days_used = np.sum([day.stands.stays > 0 for day in review.days], 0)
    rows = []
    for position, gate in enumerate(review.season.airport.terminal.gates):
        stays = int(use.stays[position])
        hours = float(use.minutes[position]) / 60
        kind = "not in use" if not gate.in_use else "remote" if gate.remote else "contact"
        counts = round(float(use.passengers[position])), int(days_used[position])
        rows.append((gate.name, gate.group, kind, stays, stays / day_count, hours, hours / 24 / day_count, *counts))
    return _table("stands", "Use of each stand", columns, rows)


def demand_table(review: Review) -> ReportTable:
    columns = (
        ReportColumn("by", "By"),
        ReportColumn("class", "Class"),
        ReportColumn("turns", "Turns", ","),
        ReportColumn("share", "Share", ".1%"),
        ReportColumn("design_day_peak", "Design day peak", ","),
        ReportColumn("peak", "Peak", ","),
        ReportColumn("peak_date", "On"),
    )
    turns = max(len(review.season.turns), 1)
    rows = [
        (
            by,
            class_name(entry.name, by),
            entry.turns,
            entry.turns / turns,
            entry.design_peak,
            entry.peak,
            entry.peak_day,
        )
        for by, summaries in (("size", review.by_size), ("sector", review.by_sector))
        for entry in summaries
    ]
    return _table("demand", "Demand by size and sector", columns, rows)


def class_name(name: str, by: str) -> str:
    if name == UNKNOWN:
        return "not known"
    return sector_name(name) if by == "sector" else name
