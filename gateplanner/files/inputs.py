"""Reading what was given, once, so that an import can be tried again with other options at no cost."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from gateplanner.files.flights.bts import BtsFile
from gateplanner.files.flights.bts_forms import bts_form
from gateplanner.files.flights.choosing import Network
from gateplanner.files.flights.ssim import SsimFile, is_ssim
from gateplanner.files.limits import MAX_PROJECT_MB
from gateplanner.files.project_file import PROJECT_SUFFIX, is_project, project_from_bytes
from gateplanner.files.reading.decoding import decode, marked_encoding
from gateplanner.files.reading.sheets import Sheet, sheet_of_text
from gateplanner.files.reading.sources import SETTINGS_FILE, TABLE_SUFFIXES, Source, sources_at
from gateplanner.files.reading.vocabulary import CASE_TABLES, SCHEDULE
from gateplanner.files.reading.workbooks import is_workbook, sheets_of_workbook
from gateplanner.files.spreadsheet import csv_bytes
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Project

PathLike = str | Path
PASTED = "Pasted table"


@dataclass(frozen=True)
class Book:
    """The sheets of one file."""

    sheets: list[Sheet]
    kind: str = ""
    """Which table it must be, where a flag or the plain form's file name says so."""
    found: bool = False


@dataclass
class Inputs:
    name: str = "Untitled"
    books: list[Book] = field(default_factory=list)
    networks: list[Network] = field(default_factory=list)
    settings: Source | None = None
    project: Project | None = None
    ignored: list[str] = field(default_factory=list)
    """Why each file of a folder that was left unread was."""


def read_inputs(
    paths: Iterable[PathLike],
    tables: Mapping[str, PathLike] | None = None,
    *,
    encoding: str = "",
    deep: bool = False,
    monitor: Monitor = UNMONITORED,
) -> Inputs:
    """`tables` maps a kind of table to the file that stands in for it."""
    places = list(dict.fromkeys(map(Path, paths)))
    tables = tables or {}
    inputs = Inputs(_name(places or [Path(path) for path in tables.values()]))
    chosen: list[tuple[Source, str]] = []
    for path in places:
        sources = sources_at(path, deep=deep)
        if not sources:
            raise InputError(f"{path} holds no schedule. Put a schedule.csv in it, or name the file to open.")
        found = [(source, "") for source in sources] if deep else _of_folder(sources, inputs, SCHEDULE in tables)
        chosen += [(source, kind) for source, kind in found if not kind or kind not in tables]
    for kind, given in tables.items():
        sources = sources_at(given)
        named = [source for source in sources if source.stem == kind]
        chosen += [(source, kind) for source in named[:1] or sources]
    total = sum(source.size for source, _ in chosen) or 1
    done = 0
    for source, kind in chosen:
        try:
            _read(source, kind, inputs, encoding, monitor.part(done / total, source.size / total))
        except InputError as error:
            if kind or not source.found or PurePath(source.name).suffix.lower() not in (".txt", ".dat"):
                raise
            inputs.ignored.append(str(error))
        done += source.size
    monitor.report(1)
    return inputs


def pasted_inputs(text: str) -> Inputs:
    inputs = Inputs("Pasted schedule")
    _read(Source.of_bytes(PASTED, text.encode("utf-8", "replace")), "", inputs, "", UNMONITORED)
    return inputs


def _name(paths: list[Path]) -> str:
    if not paths:
        return "Untitled"
    path = next((path for path in paths if path.stem.lower() not in CASE_TABLES[1:]), paths[0]).absolute()
    name = path.resolve().name if path.is_dir() else path.parent.name if path.stem.lower() == SCHEDULE else path.stem
    return name or "Untitled"


def _of_folder(sources: list[Source], inputs: Inputs, has_schedule: bool) -> list[tuple[Source, str]]:
    """Where there is a schedule by that name, the folder is a case: its tables go by name, and nothing else counts."""
    named: dict[str, Source] = {}
    others = []
    for source in sorted(sources, key=_preference):
        if not source.found or PurePath(source.name).stem.lower().removesuffix(".csv") not in CASE_TABLES:
            others.append(source)
        elif named.setdefault(source.stem, source) is not source:
            inputs.ignored.append(f"{source.name} was not read, because {named[source.stem].name} was.")
    if has_schedule or SCHEDULE in named:
        others = [source for source in others if not source.found or _is_settings(source)]
    return [*((source, kind) for kind, source in named.items()), *((source, "") for source in others)]


def _preference(source: Source) -> int:
    suffix = PurePath(source.name).suffix.lower()
    return TABLE_SUFFIXES.index(suffix) if suffix in TABLE_SUFFIXES and source.stem in CASE_TABLES else 99


def _is_settings(source: Source) -> bool:
    return PurePath(source.name).name.lower() == SETTINGS_FILE


def _read(source: Source, kind: str, inputs: Inputs, encoding: str, monitor: Monitor) -> None:
    monitor.report(0)
    head = source.head()
    flights = kind in ("", SCHEDULE)
    if _is_settings(source):
        inputs.settings = source
    elif is_project(head) or source.name.lower().endswith(PROJECT_SUFFIX):
        if kind or inputs.project:
            raise InputError(f"{source.name} is a project file. Open it on its own, as the case.")
        inputs.project = project_from_bytes(source.name, source.read(MAX_PROJECT_MB))
    elif is_workbook(head):
        sheets = sheets_of_workbook(source.name, source.read(), monitor)
        tables = [sheet for sheet in sheets if not (flights and _read_as_bts(sheet, inputs, monitor))]
        inputs.books += [Book(tables, kind, source.found)] if tables else []
    elif flights and (form := bts_form(head)):
        inputs.networks.append(BtsFile(source, form, monitor))
    else:
        text, warning = decode(source.name, source.read(), encoding)
        if flights and is_ssim(head.decode(marked_encoding(head) or "latin-1", "replace")):
            inputs.networks.append(SsimFile(source.name, text, monitor))
        elif text.lstrip()[:1] in ("{", "[") and text.rstrip()[-1:] in ("}", "]") and '"' in text[:200]:
            raise InputError(f"{source.name} is JSON, not a table. Give a CSV file, a workbook or a project file.")
        else:
            inputs.books.append(Book([sheet_of_text(source.name, text, warning)], kind, source.found))


def _read_as_bts(sheet: Sheet, inputs: Inputs, monitor: Monitor) -> bool:
    form = bts_form(csv_bytes(sheet.rows[0], sheet.rows[1:20])) if sheet.rows else None
    if form:
        data = csv_bytes(sheet.rows[0], sheet.rows[1:]).replace(b",'-", b",-")  # early flights are not formulas
        inputs.networks.append(BtsFile(Source.of_bytes(sheet.name, data), form, monitor))
    return form is not None
