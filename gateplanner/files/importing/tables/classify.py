"""Choosing among the candidates: which sheet of which file is which table. It looks at no header itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.questions import ChoiceQuestion, OptionError
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.inputs import Inputs, SheetFile
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.recognise import Candidate, has_title, kind_by_name
from gateplanner.files.importing.vocabulary.fields import DISTANCES, GATES, PLAN, SCHEDULE
from gateplanner.files.importing.vocabulary.translation import named_side
from gateplanner.model.errors import InputError

_SAMPLED_ROWS = 500


@dataclass(frozen=True)
class Classification:
    accepted: list[Candidate]
    unclear: tuple[Sheet, str] | None = None
    """A sheet that the import cannot do without and cannot read, and the kind of table that it should be."""


def classify(
    inputs: Inputs, candidates: Sequence[list[Candidate]], sheet_title: str, required: str, report: ImportReport
) -> Classification:
    """`candidates` are those of each of `inputs.books`. The files must hold a table of the `required` kind."""
    accepted: list[Candidate] = []
    unknown: list[tuple[SheetFile, Sheet]] = []
    given_kinds = {book.kind for book in inputs.books if not book.found}
    for book, of_book in zip(inputs.books, candidates, strict=True):
        for candidate in of_book:
            if candidate.remembered:
                name = candidate.sheet.name
                report.inform(f"{name} was read with the columns that you chose for this kind of file before.")
        found = of_book if len(book.sheets) == 1 else _choose_in_workbook(book, of_book, sheet_title, report)
        accepted += [each for each in found if each.kind == book.kind or each.kind not in given_kinds]
        if not found:
            unknown.append((book, _fullest_sheet(book, sheet_title)))
    accepted = _without_exports(accepted, inputs, report)
    accepted = _without_replaced(accepted, inputs, report)

    has_other_schedule = required == SCHEDULE and bool(inputs.networks or inputs.project)
    has_required = has_other_schedule or any(candidate.kind == required for candidate in accepted)
    for book, sheet in sorted(unknown, key=lambda entry: (not entry[0].kind, -len(entry[1].rows))):
        if book.kind or not book.found or not has_required:
            return Classification(accepted, (sheet, book.kind or kind_by_name(sheet) or required))
        report.inform(f"{sheet.file} is not a table that Gate Planner knows, and was not read.")
    if has_required:
        return Classification(accepted)
    if required == SCHEDULE and len(accepted) == 1:
        only = accepted[0]
        if not only.chosen and kind_by_name(only.sheet) != only.kind:
            return Classification(accepted, (only.sheet, SCHEDULE))
    names = listed(candidate.sheet.name for candidate in accepted) or inputs.name
    raise InputError(f"There is no {required} table in {names}. Add one.")


def _fullest_sheet(book: SheetFile, sheet_title: str) -> Sheet:
    def filled_cells(sheet: Sheet) -> int:
        return sum(bool(cell) for row in sheet.rows[:_SAMPLED_ROWS] for cell in row)

    asked = [sheet for sheet in book.sheets if sheet_title and has_title(sheet, sheet_title)]
    return max(asked or book.sheets, key=filled_cells)


def _choose_in_workbook(
    book: SheetFile, candidates: list[Candidate], sheet_title: str, report: ImportReport
) -> list[Candidate]:
    file = book.sheets[0].file
    asked = [sheet for sheet in book.sheets if has_title(sheet, sheet_title)]
    by_kind: dict[str, list[Candidate]] = {}
    for candidate in candidates:
        if candidate.kind != PLAN or book.kind == PLAN:
            by_kind.setdefault(candidate.kind, []).append(candidate)
    if sheet_title and book.kind in ("", SCHEDULE) and (SCHEDULE in by_kind or not by_kind):
        if not asked:
            titles = listed((sheet.title for sheet in book.sheets), 20)
            raise OptionError(Message(f"{file} has no sheet '{sheet_title}'.", Remedy.CORRECT_SHEET, titles))
        if not any(candidate.sheet in asked for rivals in by_kind.values() for candidate in rivals):
            return []
    if book.kind and book.kind not in by_kind:
        return []
    accepted = []
    for kind, rivals in by_kind.items():
        if book.kind in ("", SCHEDULE, kind) or {book.kind, kind} == {GATES, DISTANCES}:
            accepted += _choose_among(rivals, asked, is_main=kind == (book.kind or SCHEDULE))
    read = {candidate.sheet for candidate in accepted}
    unread = [sheet.title for sheet in book.sheets if sheet not in read and any(map(any, sheet.rows))]
    if accepted and unread:
        report.inform(f"{file}: these sheets were not read: {listed(unread)}.")
    return accepted


def _choose_among(rivals: list[Candidate], asked: list[Sheet], is_main: bool) -> list[Candidate]:
    """Among the sheets of one workbook that could be the same table. Only the main table is worth a question."""
    kind = rivals[0].kind
    if picked := [rival for rival in rivals if rival.sheet in asked]:
        return picked
    for rival in rivals:
        if rival.chosen or kind in (kind_by_name(rival.sheet), rival.sheet.title.lower()):
            return [rival]
    if kind == SCHEDULE and _are_arrivals_and_departures(rivals):
        return rivals
    if len(rivals) == 1 and (is_main or len(rivals[0].header.fields) > 1 or kind == DISTANCES):
        return rivals
    if not is_main:
        return []
    raise ChoiceQuestion(
        f"{rivals[0].sheet.file} has several sheets that could be the {kind}.",
        Remedy.CHOOSE_SHEET,
        {rival.sheet.title: f"{rival.row_count:,} rows" for rival in rivals},
    )


def _are_arrivals_and_departures(candidates: list[Candidate]) -> bool:
    titles = sorted(named_side(candidate.sheet.title) for candidate in candidates)
    sides = sorted("".join(candidate.header.fields.keys() & {"arrival", "departure"}) for candidate in candidates)
    return titles == ["arrival", "departure"] or sides == ["arrival", "departure"]


def _without_exports(candidates: list[Candidate], inputs: Inputs, report: ImportReport) -> list[Candidate]:
    """A plan that was exported into the folder of its schedule is not more of that schedule."""
    in_folder = {sheet for book in inputs.books if book.found and not book.kind for sheet in book.sheets}
    exports = [candidate for candidate in candidates if candidate.sheet in in_folder and _is_like_export(candidate)]
    has_other_schedule = any(candidate.kind == SCHEDULE and candidate not in exports for candidate in candidates)
    if not inputs.networks and not has_other_schedule:
        exports = [candidate for candidate in exports if candidate.kind == PLAN]
    for candidate in exports:
        report.inform(f"{candidate.sheet.name} looks like an exported plan, and was not read.")
    return [candidate for candidate in candidates if candidate not in exports]


def _is_like_export(candidate: Candidate) -> bool:
    is_named_schedule = PurePath(candidate.sheet.file).stem.lower() == SCHEDULE
    return {"turn", "gate"} <= candidate.header.fields.keys() and not is_named_schedule


def _without_replaced(candidates: list[Candidate], inputs: Inputs, report: ImportReport) -> list[Candidate]:
    """A file that is given beside a case folder stands in for that folder's table of its kind."""
    given = {sheet for book in inputs.books if not book.found for sheet in book.sheets}
    of_case = {sheet for book in inputs.books if book.found and book.kind for sheet in book.sheets}
    given_kinds = {candidate.kind for candidate in candidates if candidate.sheet in given}
    kept = []
    for candidate in candidates:
        if candidate.sheet in of_case and candidate.kind in given_kinds:
            report.inform(f"{candidate.sheet.name} was not read, because another file stands in for it.")
        else:
            kept.append(candidate)
    return kept
