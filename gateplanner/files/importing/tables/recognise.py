"""What each sheet could be, judged on its own: by the user's mapping, a remembered one, or its header."""

from dataclasses import dataclass
from pathlib import PurePath

from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.sheets.inputs import SheetFile
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.headers import Header, find_header, header_from
from gateplanner.files.importing.tables.remembered import recall
from gateplanner.files.importing.vocabulary.fields import CASE_TABLES, CONNECTIONS, GATES, PLAN, SCHEDULE

_OTHER_NAMES = {"stands": GATES, "plan": SCHEDULE, "transfers": CONNECTIONS}


@dataclass(frozen=True, eq=False)
class Candidate:
    """A sheet that can be read as a table."""

    sheet: Sheet
    header: Header
    chosen: bool = False
    """Whether the user said which column is which, now or earlier."""
    remembered: bool = False

    @property
    def kind(self) -> str:
        return self.header.kind

    @property
    def row_count(self) -> int:
        return sum(map(any, self.sheet.rows[self.header.header_row :]))


def recognise(book: SheetFile, options: ImportOptions) -> list[Candidate]:
    """Those of a file's sheets that can be read as tables. A hidden sheet counts only if it is asked for."""
    candidates = []
    for sheet in book.sheets:
        kind = book.kind
        if len(book.sheets) > 1:
            if sheet.hidden and not has_title(sheet, options.sheet):
                continue
            if kind != PLAN and kind_by_name(sheet) not in ("", kind):
                kind = ""
        if candidate := _recognise_sheet(sheet, kind, options):
            candidates.append(candidate)
    return candidates


def spare_gates(sheets: list[Sheet], options: ImportOptions) -> list[Candidate]:
    """The one sheet among these that is clearly a table of gates, if there is one."""
    found = [candidate for sheet in sheets if (candidate := _recognise_sheet(sheet, "", options))]
    gates = [candidate for candidate in found if candidate.kind == GATES and len(candidate.header.fields) > 1]
    return gates if len(gates) == 1 else []


def kind_by_name(sheet: Sheet) -> str:
    """The kind of table that the sheet's title or its file's name suggests, if any."""
    name = (sheet.title or PurePath(sheet.file).stem).strip().lower()
    return name if name in CASE_TABLES else _OTHER_NAMES.get(name, "")


def has_title(sheet: Sheet, title: str) -> bool:
    return sheet.title.casefold() == title.casefold()


def _recognise_sheet(sheet: Sheet, kind: str, options: ImportOptions) -> Candidate | None:
    if mapping := options.mappings.get(sheet.name):
        return Candidate(sheet, header_from(sheet, mapping), chosen=True)
    mapping = None if options.columns else recall(sheet)
    if mapping and kind in ("", mapping.kind):
        return Candidate(sheet, header_from(sheet, mapping), chosen=True, remembered=True)
    header = find_header(sheet, options, kind)
    suggested = "" if kind else kind_by_name(sheet)
    if suggested and (header is None or header.kind not in (suggested, SCHEDULE)):
        header = find_header(sheet, options, suggested) or header
    return Candidate(sheet, header) if header else None
