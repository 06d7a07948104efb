"""Deciding which sheet of which file is which table."""

from collections import defaultdict
from pathlib import PurePath
from typing import NamedTuple

from gateplanner.files.inputs import Book, Inputs
from gateplanner.files.limits import MAX_ROWS
from gateplanner.files.options import ImportOptions, Layout
from gateplanner.files.questions import ChoiceQuestion, ColumnsQuestion
from gateplanner.files.reading.body import tables_in
from gateplanner.files.reading.layout import best_layout, find_column, find_layout, names_at
from gateplanner.files.reading.remembered import recall
from gateplanner.files.reading.sheets import Sheet
from gateplanner.files.reading.table import Table
from gateplanner.files.reading.vocabulary import CASE_TABLES, DISTANCES, GATES, PLAN, SCHEDULE, lacking
from gateplanner.files.report import Report, listed
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_limit

Tables = dict[str, list[Table]]
_ALSO_CALLED = {"stands": GATES, "plan": SCHEDULE, "transfers": "connections"}


class _Reading(NamedTuple):
    sheet: Sheet
    layout: Layout
    chosen: bool


def sort_tables(
    inputs: Inputs, options: ImportOptions, report: Report, needed: str = SCHEDULE, most_rows: int = MAX_ROWS
) -> Tables:
    """Tables by kind. `needed` is the kind to ask about if the files seem to have none.

    `most_rows` limits each sheet of a schedule.
    """
    readings: list[_Reading] = []
    unknown: list[tuple[Book, Sheet]] = []
    given = {book.kind for book in inputs.books if not book.found}
    for book in inputs.books:
        found = _of_book(book, options, report)
        readings += [r for r in found if r.layout.kind == book.kind or r.layout.kind not in given]
        if not found:
            unknown.append((book, _fullest(book, options)))
    readings = _without_replaced(_without_exports(readings, inputs, report), inputs, report)
    has_needed = not needed or any(reading.layout.kind == needed for reading in readings)
    has_needed = has_needed or (needed == SCHEDULE and bool(inputs.networks or inputs.project))
    for book, sheet in sorted(unknown, key=lambda entry: (not entry[0].kind, -len(entry[1].rows))):
        if book.kind or not book.found or not has_needed:
            raise columns_question(sheet, book.kind or _named_kind(sheet) or needed or GATES, options)
        report.asides.append(f"{sheet.file} is not a table that Gate Planner knows, and was not read.")
    if not has_needed:
        for sheet, layout, chosen in readings:
            if needed == SCHEDULE and not chosen and _named_kind(sheet) != layout.kind and len(readings) == 1:
                raise columns_question(sheet, needed, options)
        raise InputError(
            f"There is no {needed} table in {listed(r.sheet.name for r in readings) or inputs.name}. Add one."
        )
    _check_columns(readings, options)
    tables: Tables = defaultdict(list)
    for sheet, layout, chosen in readings:
        if layout.kind == SCHEDULE:
            rows = sum(map(any, sheet.rows[layout.header_row :]))
            check_limit(rows, most_rows, f"rows in {sheet.name}", "Export fewer days, or choose some with --date.")
        tables[layout.kind] += (sections := tables_in(sheet, layout, options, chosen))
        report.ledgers.append(sections[0].ledger)
        report.warnings += sheet.warnings
        if not sections[0].rows:
            report.asides.append(f"{sheet.name} has a header and no rows of data.")
    report.asides += inputs.ignored
    return tables


def columns_question(sheet: Sheet, kind: str, options: ImportOptions, missing: list[str] | None = None) -> InputError:
    if not any(map(any, sheet.rows)):
        return InputError(f"{sheet.name} is empty. Export or save it again.")
    if kind == DISTANCES:
        return InputError(
            f"{sheet.name} is not a distance table. Put the gates' names along its top and down its first column, "
            "or give three columns: from, to and metres."
        )
    layout = best_layout(sheet, options, kind)
    missing = missing or lacking(kind, layout.fields) or ["departure"]
    if kind == SCHEDULE and not layout.fields.keys() & {"arrival", "departure", "time"}:
        missing = ["arrival", "departure"]
    names = [name for name in names_at(sheet, kind, layout.header_row) if name]
    seen = f"Its columns (row {layout.header_row}) are: {listed(names, 20)}." if names else "It has no header."
    flags = " ".join(f"--map {field}=COLUMN" for field in missing)
    return ColumnsQuestion(
        f"{sheet.name} has no column that is recognised as {' or as '.join(missing)}.",
        f"{seen} Rename or add the column, or give {flags} with its name or number.",
        sheet,
        kind,
    )


def _named_kind(sheet: Sheet) -> str:
    name = (sheet.title or PurePath(sheet.file).stem).strip().lower()
    return name if name in CASE_TABLES else _ALSO_CALLED.get(name, "")


def _fullest(book: Book, options: ImportOptions) -> Sheet:
    named = [sheet for sheet in book.sheets if sheet.title.casefold() == options.sheet.casefold() != ""]
    return max(named or book.sheets, key=lambda sheet: sum(bool(cell) for row in sheet.rows[:500] for cell in row))


def _reading(sheet: Sheet, kind: str, options: ImportOptions, report: Report) -> _Reading | None:
    if layout := options.layouts.get(sheet.name):
        return _Reading(sheet, layout, True)
    if not options.columns and (layout := recall(sheet)) and kind in ("", layout.kind):
        report.asides.append(f"{sheet.name} was read with the columns that you chose for this kind of file before.")
        return _Reading(sheet, layout, True)
    layout = find_layout(sheet, options, kind)
    hint = _named_kind(sheet)
    if not kind and hint and (layout is None or layout.kind not in (hint, SCHEDULE)):
        layout = find_layout(sheet, options, hint) or layout
    return _Reading(sheet, layout, False) if layout else None


def _of_book(book: Book, options: ImportOptions, report: Report) -> list[_Reading]:
    if len(book.sheets) == 1:
        return list(filter(None, [_reading(book.sheets[0], book.kind, options, report)]))
    asked = [sheet for sheet in book.sheets if sheet.title.casefold() == options.sheet.casefold()]
    sheets = [sheet for sheet in book.sheets if sheet in asked or not sheet.hidden]
    by_kind: dict[str, list[_Reading]] = defaultdict(list)
    for sheet in sheets:
        reading = _reading(sheet, "" if _named_kind(sheet) not in ("", book.kind) else book.kind, options, report)
        if reading and (reading.layout.kind == SCHEDULE or reading.layout.kind != PLAN or book.kind == PLAN):
            by_kind[reading.layout.kind].append(reading)
    if book.kind == PLAN:
        by_kind[PLAN] = [r for sheet in sheets if (r := _reading(sheet, PLAN, options, report))]
    if options.sheet and book.kind in ("", SCHEDULE) and (by_kind.get(SCHEDULE) or not by_kind):
        if not asked:
            titles = listed((sheet.title for sheet in book.sheets), 20)
            raise InputError(f"{book.sheets[0].file} has no sheet '{options.sheet}'. Give --sheet one of: {titles}.")
        if not any(reading.sheet in asked for readings in by_kind.values() for reading in readings):
            return []
    if book.kind and not by_kind.get(book.kind):
        return []
    kinds = [kind for kind in by_kind if book.kind in ("", SCHEDULE, kind) or {book.kind, kind} == {GATES, DISTANCES}]
    readings = [reading for kind in kinds for reading in _choose(by_kind[kind], asked, kind == (book.kind or SCHEDULE))]
    unread = [s.title for s in book.sheets if any(map(any, s.rows)) and all(r.sheet is not s for r in readings)]
    if readings and unread:
        report.asides.append(f"{book.sheets[0].file}: these sheets were not read: {listed(unread)}.")
    return readings


def _choose(readings: list[_Reading], asked: list[Sheet], main: bool) -> list[_Reading]:
    """Among the sheets of one workbook that could be the same table."""
    kind = readings[0].layout.kind
    named = [r for r in readings if kind in (_named_kind(r.sheet), r.sheet.title.lower()) or r.chosen]
    if picked := [reading for reading in readings if reading.sheet in asked] or named[:1]:
        return picked
    sides = sorted(reading.sheet.title.lower()[:3] for reading in readings)
    timed = sorted("".join(r.layout.fields.keys() & {"arrival", "departure"}) for r in readings)
    if kind == SCHEDULE and (sides in (["arr", "dep"], ["inb", "out"]) or timed == ["arrival", "departure"]):
        return readings
    if len(readings) == 1 or not main:
        return (
            readings if len(readings) == 1 and (main or len(readings[0].layout.fields) > 1 or kind == DISTANCES) else []
        )
    raise ChoiceQuestion(
        f"{readings[0].sheet.file} has several sheets that could be the {kind}.",
        "sheet",
        {r.sheet.title: f"{sum(map(any, r.sheet.rows[r.layout.header_row :])):,} rows" for r in readings},
    )


def _without_exports(readings: list[_Reading], inputs: Inputs, report: Report) -> list[_Reading]:
    """A plan that was exported into the folder of its schedule is not more of that schedule."""
    lying = {sheet for book in inputs.books if book.found and not book.kind for sheet in book.sheets}
    exports = [r.sheet for r in readings if r.sheet in lying and {"turn", "gate"} <= r.layout.fields.keys()]
    exports = [sheet for sheet in exports if PurePath(sheet.file).stem.lower() != SCHEDULE]
    if not inputs.networks and not any(r.layout.kind == SCHEDULE and r.sheet not in exports for r in readings):
        exports = [r.sheet for r in readings if r.sheet in exports and r.layout.kind == PLAN]
    report.asides += [f"{sheet.name} looks like an exported plan, and was not read." for sheet in exports]
    return [reading for reading in readings if reading.sheet not in exports]


def _without_replaced(readings: list[_Reading], inputs: Inputs, report: Report) -> list[_Reading]:
    """A file that is given beside a case folder stands in for that folder's table of its kind."""
    given = {sheet for book in inputs.books if not book.found for sheet in book.sheets}
    of_case = {sheet for book in inputs.books if book.found and book.kind for sheet in book.sheets}
    kinds = {reading.layout.kind for reading in readings if reading.sheet in given}
    replaced = [r.sheet for r in readings if r.sheet in of_case and r.layout.kind in kinds]
    report.asides += [f"{sheet.name} was not read, because another file stands in for it." for sheet in replaced]
    return [reading for reading in readings if reading.sheet not in replaced]


def _check_columns(readings: list[_Reading], options: ImportOptions) -> None:
    """A mapping that fits no table is a mistake, and must not pass unnoticed."""
    for field, name in options.columns.items():
        places = [(names_at(sheet, layout.kind, layout.header_row), layout) for sheet, layout, _ in readings]
        if name and not any(
            field in layout.fields and find_column(names, name, True) == layout.fields[field]
            for names, layout in places
        ):
            seen = listed(filter(None, places[0][0]), 20) if places else ""
            raise InputError(f"--map {field}={name}: no table has both that field and that column. Columns: {seen}.")
