"""The steps from sheets to tables: recognise each sheet, classify them all, then split each into its rows."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import OptionError, check_count
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.classify import classify
from gateplanner.files.importing.tables.column_values import columns_below, is_clock_time, is_time, share
from gateplanner.files.importing.tables.headers import Header, find_column, likeliest_header, section_headers
from gateplanner.files.importing.tables.recognise import Candidate, recognise, spare_gates
from gateplanner.files.importing.tables.rows import split_rows
from gateplanner.files.importing.tables.table import ColumnsQuestion, InputTable, Tables
from gateplanner.files.importing.vocabulary.fields import DISTANCES, FIELD_NAMES, GATES, SCHEDULE, missing_fields
from gateplanner.files.importing.vocabulary.translation import english_words, partial_meanings, whole_meanings
from gateplanner.files.limits import MAX_ROWS
from gateplanner.model.errors import InputError

_OTHER_EVENTS = {"update", "updated", "modified", "created", "fetched", "scraped", "duration"}
_OTHER_EVENTS |= {"bag", "baggage", "belt", "boarding", "check", "checkin", "open", "close", "closing"}
"""A time under such a word is neither an arrival nor a departure."""


def read_tables(
    inputs: Inputs, options: ImportOptions, report: ImportReport, required: str = SCHEDULE, max_rows: int = MAX_ROWS
) -> Tables:
    """`required` is the kind of table that the files must hold. `max_rows` limits each sheet of a schedule."""
    options = _with_numbers_for_gates(inputs, options)
    candidates = [recognise(book, options) for book in inputs.books]
    classification = classify(inputs, candidates, options.sheet, required, report)
    if classification.unclear:
        sheet, kind = classification.unclear
        raise _unreadable_sheet(sheet, kind, options)
    accepted = classification.accepted
    if not inputs.project and all(candidate.kind != GATES for candidate in accepted):
        accepted = accepted + spare_gates(inputs.spare, options)
    _check_mapped_columns(accepted, options)
    tables: Tables = defaultdict(list)
    for candidate in accepted:
        sheet = candidate.sheet
        if candidate.kind == SCHEDULE:
            check_count(candidate.row_count, max_rows, f"rows in {sheet.name}", Remedy.FEWER_ROWS)
        later_headers = section_headers(sheet, candidate.header, options)
        sections = split_rows(sheet, candidate.header, later_headers, options, candidate.chosen)
        tables[candidate.kind] += sections
        report.ledgers.append(sections[0].ledger)
        report.warnings += sheet.warnings
        if candidate.kind == SCHEDULE and not (candidate.chosen or _names_its_times(candidate.header, options)):
            report.warn(f"{sheet.name}: its columns were told by their values alone: {_described(candidate.header)}.")
        if not sections[0].rows:
            report.inform(f"{sheet.name} has a header and no rows of data.")
    for note in inputs.mended:
        report.warn(note)
    for reason in inputs.ignored:
        report.inform(reason)
    return tables


def _names_its_times(header: Header, options: ImportOptions) -> bool:
    fields = header.fields.keys() & {"arrival", "departure", "time"}
    names = [header.names[header.fields[field]] for field in fields]
    is_named = any(whole_meanings(SCHEDULE, name) or partial_meanings(SCHEDULE, name) for name in names)
    return is_named or bool(fields & options.columns_for(SCHEDULE).keys())


def _described(header: Header) -> str:
    columns = sorted(header.fields.items(), key=lambda entry: entry[1])
    return listed((f"{header.names[at] or at + 1} as {field.replace('_', ' ')}" for field, at in columns), 12)


def check_both_times(schedules: Sequence[InputTable], inputs: Inputs, options: ImportOptions) -> None:
    """Ask about a schedule with only arrivals or only departures, unless it shows that it has no other time."""
    fields = {field for table in schedules for field in table.fields}
    missing = [side for side in ("arrival", "departure") if side not in fields]
    explained = inputs.networks or fields & {"time", "direction"} or any(table.chosen for table in schedules)
    if not schedules or not missing or explained or options.columns.get(missing[0]) == "":
        return
    if not all(map(_is_one_sided, schedules)):
        raise _unreadable_sheet(schedules[0].sheet, SCHEDULE, options, missing)


def _is_one_sided(table: InputTable) -> bool:
    """The user said so of its one time; or all its flights share their near end; or no column may be the other time."""
    own_side = {"arrival", "departure"} & table.fields.keys()
    if any("time" in whole_meanings(SCHEDULE, table.name_of(side)) for side in own_side):
        return True
    near_ends = set(table.column("destination" if "arrival" in table else "origin"))
    if len(near_ends) == 1 and "origin" in table and "destination" in table:
        return True
    columns = columns_below(table.sheet, table.header_row)
    others = [column for name, column in table.other_columns().items() if not _is_known_time(name, own_side)]
    unread = [columns[column] for column in others if column < len(columns)]
    has_flights = any(field in table for field in ("flight", "origin", "destination"))
    return has_flights and not any(share(values, _could_be_other_time) > 0.5 for values in unread)


def _is_known_time(name: str, own_side: set[str]) -> bool:
    """Whether the name shows a further time of the table's own side, or of another event."""
    words = english_words(name) | {word for field in whole_meanings(SCHEDULE, name) for word in field.split("_")}
    return bool(words & (own_side | _OTHER_EVENTS))


def _could_be_other_time(text: str) -> bool:
    return is_clock_time(text) or (len(text) in (4, 5) and is_time(text))


def _unreadable_sheet(sheet: Sheet, kind: str, options: ImportOptions, missing: Sequence[str] = ()) -> InputError:
    if not any(map(any, sheet.rows)):
        return InputError(f"{sheet.name} is empty. Export or save it again.")
    if kind == DISTANCES:
        return InputError(
            f"{sheet.name} is not a distance table. Put the gates' names along its top and down its first column, "
            "or give three columns: from, to and metres."
        )
    header = likeliest_header(sheet, options, kind)
    names = [name for name in header.names if name]
    seen = f"Its columns (row {header.header_row}) are: {listed(names, 20)}." if names else "It has no header."
    is_timeless = kind == SCHEDULE and not missing
    missing = ["arrival", "departure"] if is_timeless else missing or missing_fields(kind, header.fields)
    problem = f"{sheet.name} has no column that is recognised as {' or as '.join(missing)}."
    if is_timeless:
        message = Message(problem, Remedy.MAP_TIMES, seen)
    elif kind == SCHEDULE:
        message = Message(f"{problem} {seen}", Remedy.MAP_OTHER_TIME, missing[0])
    else:
        message = Message(problem, Remedy.MAP_COLUMNS, seen, {f"{kind}.{field}": "" for field in missing})
    return ColumnsQuestion(message, sheet, kind)


def _with_numbers_for_gates(inputs: Inputs, options: ImportOptions) -> ImportOptions:
    """`gate=1` means the gates table's first column, where the schedule's is known to be something else."""
    shared = [field for field in options.columns_for(GATES) if options.columns.get(field, "").isdecimal()]
    if not shared:
        return options
    named = replace(options, columns={key: name for key, name in options.columns.items() if key not in shared})
    found = [candidate for book in inputs.books for candidate in recognise(book, named)]
    if GATES not in {candidate.kind for candidate in found} | {book.kind for book in inputs.books}:
        return options
    schedules = [candidate.header.fields for candidate in found if candidate.kind == SCHEDULE]
    columns = dict(options.columns)
    for field in shared:
        column = int(columns[field]) - 1
        is_taken = any(at == column and other != field for fields in schedules for other, at in fields.items())
        if is_taken or field not in FIELD_NAMES[SCHEDULE]:
            columns[f"{GATES}.{field}"] = columns.pop(field)
    return replace(options, columns=columns)


def _check_mapped_columns(candidates: list[Candidate], options: ImportOptions) -> None:
    """A mapping that fits no table is a mistake, and must not pass unnoticed."""
    headers = [candidate.header for candidate in candidates]
    for key, name in options.columns.items():
        kind, _, field = key.rpartition(".")
        with_field = [header for header in headers if field in header.fields and kind in ("", header.kind)]
        applied = any(find_column(header.names, name, by_number=True) == header.fields[field] for header in with_field)
        if name and not applied:
            seen = listed(filter(None, headers[0].names), 20) if headers else ""
            problem = f"no table has both that field and that column. Columns: {seen}."
            raise OptionError(Message(problem, Remedy.CORRECT_MAPPING, f"{key}={name}"))
