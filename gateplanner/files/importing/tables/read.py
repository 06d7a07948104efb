"""The steps from sheets to tables: recognise each sheet, classify them all, then split each into its rows."""

from collections import defaultdict
from collections.abc import Sequence

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import OptionError, check_count
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.classify import classify
from gateplanner.files.importing.tables.headers import find_column, likeliest_header, section_headers
from gateplanner.files.importing.tables.recognise import Candidate, recognise
from gateplanner.files.importing.tables.rows import split_rows
from gateplanner.files.importing.tables.table import ColumnsQuestion, InputTable, Tables
from gateplanner.files.importing.vocabulary.fields import DISTANCES, SCHEDULE, missing_fields
from gateplanner.files.limits import MAX_ROWS
from gateplanner.model.errors import InputError


def read_tables(
    inputs: Inputs, options: ImportOptions, report: ImportReport, required: str = SCHEDULE, max_rows: int = MAX_ROWS
) -> Tables:
    """`required` is the kind of table that the files must hold. `max_rows` limits each sheet of a schedule."""
    candidates = [recognise(book, options) for book in inputs.books]
    classification = classify(inputs, candidates, options.sheet, required, report)
    if classification.unclear:
        sheet, kind = classification.unclear
        raise _unreadable_sheet(sheet, kind, options)
    _check_mapped_columns(classification.accepted, options)
    tables: Tables = defaultdict(list)
    for candidate in classification.accepted:
        sheet = candidate.sheet
        if candidate.kind == SCHEDULE:
            check_count(candidate.row_count, max_rows, f"rows in {sheet.name}", Remedy.FEWER_ROWS)
        later_headers = section_headers(sheet, candidate.header, options)
        sections = split_rows(sheet, candidate.header, later_headers, options, candidate.chosen)
        tables[candidate.kind] += sections
        report.ledgers.append(sections[0].ledger)
        report.warnings += sheet.warnings
        if not sections[0].rows:
            report.inform(f"{sheet.name} has a header and no rows of data.")
    for note in inputs.mended:
        report.warn(note)
    for reason in inputs.ignored:
        report.inform(reason)
    return tables


def check_both_times(schedules: Sequence[InputTable], inputs: Inputs, options: ImportOptions) -> None:
    """Ask about a schedule with only arrivals or only departures: its other time column was probably missed."""
    fields = {field for table in schedules for field in table.fields}
    missing = [side for side in ("arrival", "departure") if side not in fields]
    explained = inputs.networks or fields & {"time", "direction"} or any(table.chosen for table in schedules)
    if schedules and missing and not explained and options.columns.get(missing[0]) != "":
        raise _unreadable_sheet(schedules[0].sheet, SCHEDULE, options, missing)


def _unreadable_sheet(sheet: Sheet, kind: str, options: ImportOptions, missing: Sequence[str] = ()) -> InputError:
    if not any(map(any, sheet.rows)):
        return InputError(f"{sheet.name} is empty. Export or save it again.")
    if kind == DISTANCES:
        return InputError(
            f"{sheet.name} is not a distance table. Put the gates' names along its top and down its first column, "
            "or give three columns: from, to and metres."
        )
    header = likeliest_header(sheet, options, kind)
    missing = missing or missing_fields(kind, header.fields) or ["departure"]
    if kind == SCHEDULE and not header.complete:
        missing = ["arrival", "departure"]
    names = [name for name in header.names if name]
    seen = f"Its columns (row {header.header_row}) are: {listed(names, 20)}." if names else "It has no header."
    problem = f"{sheet.name} has no column that is recognised as {' or as '.join(missing)}."
    return ColumnsQuestion(Message(problem, Remedy.MAP_COLUMNS, seen, dict.fromkeys(missing, "")), sheet, kind)


def _check_mapped_columns(candidates: list[Candidate], options: ImportOptions) -> None:
    """A mapping that fits no table is a mistake, and must not pass unnoticed."""
    headers = [candidate.header for candidate in candidates]
    for field, name in options.columns.items():
        with_field = [header for header in headers if field in header.fields]
        applied = any(find_column(header.names, name, by_number=True) == header.fields[field] for header in with_field)
        if name and not applied:
            seen = listed(filter(None, headers[0].names), 20) if headers else ""
            problem = f"no table has both that field and that column. Columns: {seen}."
            raise OptionError(Message(problem, Remedy.CORRECT_MAPPING, f"{field}={name}"))
