"""What the first rows of a sheet become under a mapping, for showing while the mapping is being made."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gateplanner.files.importing.case.gates import parse_size, size_scale, split_list
from gateplanner.files.importing.messages import Wording
from gateplanner.files.importing.movements.directions import stated_side
from gateplanner.files.importing.movements.networks import movements_at
from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.pipeline import build_project
from gateplanner.files.importing.questions import ChoiceQuestion, FlightsQuestion, Question, error_message
from gateplanner.files.importing.report import ImportReport, Ledger, Level
from gateplanner.files.importing.sheets.inputs import Inputs, SheetFile
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.headers import header_from
from gateplanner.files.importing.tables.rows import split_rows
from gateplanner.files.importing.tables.spellings import explain_initials
from gateplanner.files.importing.tables.table import InputRow, InputTable
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.files.importing.vocabulary.fields import GATES, REQUIRED_FIELDS, SCHEDULE, missing_fields
from gateplanner.files.importing.vocabulary.values import TOPICS, meaning_of
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project
from gateplanner.model.words import counted

PREVIEWED_ROWS = 40
_MOST_WORDS = 30


@dataclass(frozen=True)
class Preview:
    header: list[str]
    rows: list[list[str]]
    problem: str = ""
    usable: bool = True


class Word(NamedTuple):
    """A value of a column whose values have meanings."""

    field: str
    column: str
    text: str
    rows: int
    meaning: str
    """As it is read unless the user says otherwise; empty if it is not known. A guessed size is its letter."""


def words_of(sheet: Sheet, mapping: ColumnMapping) -> list[Word]:
    """The commonest values of each whole column, the unknown ones first."""
    names = header_from(sheet, mapping).names
    words = []
    for field, at in mapping.fields.items():
        if field not in TOPICS or at >= len(names):
            continue
        cells = (row[at] for row in sheet.rows[mapping.header_row :] if at < len(row) and row[at] != names[at])
        if TOPICS[field] == "sector" and mapping.kind == GATES:
            cells = (entry for cell in cells for entry in split_list(cell))
        counts = dict(Counter(filter(None, cells)).most_common(_MOST_WORDS))
        for text, meaning in _meanings(sheet, mapping.kind, field, names, at, counts).items():
            if not _is_plain(field, text):
                words.append(Word(field, names[at] or field_title(field), text, counts[text], meaning))
    return sorted(words, key=lambda word: (bool(word.meaning), word.field != "direction"))


def _meanings(
    sheet: Sheet, kind: str, field: str, names: Sequence[str], at: int, texts: Collection[str]
) -> dict[str, str]:
    """Directions and sizes are read with their header and their whole column in view."""
    rows = [InputRow(number, [text] * len(names)) for number, text in enumerate(texts)]
    ledger = Ledger(sheet.name, kind, len(rows))
    table = InputTable(sheet, kind, 0, names, {field: at}, rows, ledger, ImportOptions(), {field: {}})
    if field == "direction":
        explain_initials(table, ImportReport())
        return {text: stated_side(table, text) for text in texts}
    guesses = size_scale(table) if field == "size" else {}
    return {text: table.meaning(field, text) or guesses.get(text, "") for text in texts}


def _is_plain(field: str, text: str) -> bool:
    """Whether it says itself what it is, as a size letter does."""
    if field != "size":
        return TOPICS[field] == "stand" and bool(meaning_of("answer", text))
    try:
        parse_size(text)
    except UnreadableValue:
        return False
    return True


def field_title(field: str) -> str:
    """A field in a planner's words."""
    return _TITLES.get(field) or field.replace("_pax", " passengers").replace("_", " ").capitalize()


_TITLES = {
    "turn": "Turn name",
    "arrival": "Arrival time",
    "departure": "Departure time",
    "time": "Time (one row a movement)",
    "actual": "Actual time (one row a movement)",
    "estimated": "Estimated time (one row a movement)",
    "delay_min": "Delay in minutes (one row a movement)",
    "arrival_delay_min": "Arrival delay in minutes",
    "departure_delay_min": "Departure delay in minutes",
    "service": "Service (passenger, cargo, ferry)",
    "cancelled": "Cancelled (yes or no)",
    "international": "International (yes or no)",
    "codeshare": "Code-share (yes or no)",
    "cargo": "Cargo (yes or no)",
    "weekdays": "Days of the week (timetable)",
    "valid_from": "First day (timetable)",
    "valid_to": "Last day (timetable)",
    "contact": "Has a bridge (yes or no)",
    "sectors": "Arrival and departure types",
    "point": "Kind of place (stand, shop)",
    "direction": "Arrival or departure (A/D)",
    "aircraft": "Aircraft type",
    "pax": "Passengers",
    "other_airport": "From or to",
    "route": "Route (such as SEA-SFO)",
    "flight_type": "Domestic or international",
    "registration_side": "Flight that has the registration",
    "carried_over": "From the day before (yes or no)",
    "arrival_shortened": "Towed off early to make room (yes or no)",
    "departure_shortened": "Towed on late to make room (yes or no)",
    "pinned_parts": "Parts that the pin holds",
    "stay_min": "Minutes on the stand",
    "tow_off_min": "Minutes from arrival to tow",
    "tow_on_min": "Minutes from tow to departure",
    "bus_min": "Bus minutes",
    "buffer_min": "Buffer minutes",
    "security_m": "Metres from security",
    "baggage_m": "Metres to baggage claim",
    "x_m": "East, in metres",
    "y_m": "North, in metres",
    "lat": "Latitude",
    "lon": "Longitude",
    "speed_m_min": "Speed, in metres a minute",
}


def preview(sheet: Sheet, mapping: ColumnMapping, options: ImportOptions, wording: Wording) -> Preview:
    if missing := missing_fields(mapping.kind, mapping.fields):
        groups = [
            " or ".join(map(field_title, group[:2])) for group in REQUIRED_FIELDS[mapping.kind] if group[0] in missing
        ]
        return Preview([""], [], f"Choose a column for: {'; '.join(groups)}.", usable=False)
    start = replace(sheet, rows=sheet.rows[: mapping.header_row + PREVIEWED_ROWS])
    if mapping.kind != SCHEDULE:
        table = split_rows(start, header_from(start, mapping), {}, options)[0]
        cells = [[table.text(row, field) for field in mapping.fields] for row in table.rows]
        return Preview([field_title(field) for field in mapping.fields], cells)
    options = replace(options, mappings={sheet.name: mapping}, ask=False, skip_bad_rows=True, sheet="")
    try:
        try:
            imported = build_project(Inputs(books=[SheetFile([start])]), options)
        except ChoiceQuestion as question:  # asked later, unless the other rows settle it
            answer: dict[str, str] = {question.option: next(iter(question.choices))}
            imported = build_project(Inputs(books=[SheetFile([start])]), replace(options, **answer))  # type: ignore[arg-type]
        except FlightsQuestion as question:  # so is this
            busiest = movements_at(question.catalogue).most_common(1)
            options = replace(options, airport=busiest[0][0] if busiest else "")
            imported = build_project(Inputs(books=[SheetFile([start])]), options)
    except InputError as error:
        problem = error.problem if isinstance(error, Question) else wording(error_message(error)).splitlines()[0]
        return Preview([""], [], problem.removeprefix(f"{sheet.name}, "), usable=False)
    bad = [remark for _, remark in imported.report.remarks(Level.BAD)]
    first = f"{bad[0].place}: {bad[0].detail}" if bad else ""
    problem = f"{counted(len({remark.row for remark in bad}), 'row')} cannot be read in full; {first}" if bad else ""
    return Preview(*_turns(imported.project), problem)


def _turns(project: Project) -> tuple[list[str], list[list[str]]]:
    case = project.case
    turns = project.case.turns

    def moment(minutes: int | None) -> str:
        return "" if minutes is None else f"{case.clock.local(minutes):%d %b %Y  %H:%M}"

    columns = {
        "Arrives": [moment(turn.arrival) for turn in turns],
        "Departs": [moment(turn.departure) for turn in turns],
        "Flights": [" / ".join(filter(None, (turn.arrival_flight, turn.departure_flight))) for turn in turns],
        "Gate": [case.terminal.name_of(gate) for gate in project.plan.gate],
        "Aircraft": [turn.aircraft for turn in turns],
        "Registration": [turn.registration for turn in turns],
        "Airline": [turn.airline for turn in turns],
        "From": [turn.origin for turn in turns],
        "To": [turn.destination for turn in turns],
        "Passengers": ["" if turn.arriving_pax is None else str(turn.arriving_pax) for turn in turns],
        "Paired by": [turn.pairing for turn in turns],
    }
    shown = {name: cells for at, (name, cells) in enumerate(columns.items()) if at < 4 or any(cells)}
    return list(shown), [list(row) for row in zip(*shown.values(), strict=True)]
