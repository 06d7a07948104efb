"""Reading what was given, once, so that an import can be tried again with other options at no cost."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePath

from gateplanner.files.importing.sheets.bts import BtsFile, bts_form
from gateplanner.files.importing.sheets.inputs import Inputs, SheetFile
from gateplanner.files.importing.sheets.json_records import is_json, sheet_of_json
from gateplanner.files.importing.sheets.plain import refuse_ramp_list, with_plain_sheets_marked
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.sheets.slots import SlotFile, is_slot_message
from gateplanner.files.importing.sheets.ssim import SsimFile, is_ssim
from gateplanner.files.importing.sheets.text import sheet_of_text
from gateplanner.files.importing.sheets.workbooks import is_workbook, sheets_of_workbook
from gateplanner.files.importing.sources.decoding import decode, marked_encoding
from gateplanner.files.importing.sources.locate import (
    CASE_AIRPORT_FILE,
    JSON_SUFFIXES,
    SETTINGS_FILE,
    TABLE_SUFFIXES,
    Source,
    sources_at,
)
from gateplanner.files.importing.sources.other_formats import refuse_other_binary
from gateplanner.files.importing.vocabulary.fields import CASE_TABLES, GATES, SCHEDULE
from gateplanner.files.limits import MAX_PROJECT_MB, MAX_SEASON_MB, MB
from gateplanner.files.project.airport_file import AIRPORT_FORMAT, AIRPORT_SUFFIX, airport_from_bytes
from gateplanner.files.project.project_file import PROJECT_FORMAT, PROJECT_SUFFIX, project_from_bytes
from gateplanner.files.project.season_file import SEASON_FORMAT, SEASON_SUFFIX, season_from_bytes
from gateplanner.files.spreadsheet import csv_bytes
from gateplanner.maps.reading import MAX_MAP_MB, is_map, read_map
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor

PathLike = str | Path
Paths = PathLike | Iterable[PathLike]
PASTED = "Pasted table"
_LARGEST_SPARE_BYTES = 1_000_000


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
    tables = dict(tables or {})
    inputs = Inputs(_project_name(places or [Path(path) for path in tables.values()]))
    if GATES in tables and holds_only_maps([tables[GATES]]):  # it adds to the case's gates, which have the rules
        places = list(dict.fromkeys([*places, Path(tables.pop(GATES))]))
    chosen: list[tuple[Source, str]] = []
    spare: list[Source] = []
    for path in places:
        sources = sources_at(path, deep=deep)
        if not sources:
            raise InputError(f"{path} holds no schedule. Put a schedule.csv in it, or name the file to open.")
        found = [(source, "") for source in sources] if deep else _choose_in_folder(sources, inputs, SCHEDULE in tables)
        taken = {source for source, _ in found}
        spare += [source for source in sources if source not in taken and source.stem not in CASE_TABLES]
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
            may_be_anything = PurePath(source.name).suffix.lower() in (".txt", ".dat", *JSON_SUFFIXES)
            if kind or not source.found or not may_be_anything:
                raise
            inputs.ignored.append(str(error))
        done += source.size
    if not inputs.airport and all(kind != GATES for _, kind in chosen):
        inputs.spare = [sheet for source in spare for sheet in _spare_sheets(source, encoding)]
    inputs.books = with_plain_sheets_marked(inputs.books)
    monitor.report(1)
    return inputs


def path_list(paths: Paths | None) -> list[PathLike]:
    if not paths:
        return []
    return [paths] if isinstance(paths, str | Path) else list(paths)


def holds_only_maps(paths: Iterable[PathLike]) -> bool:
    """False for what cannot be read, which is reported when it is opened."""
    try:
        sources = [source for path in paths for source in (sources_at(path) if Path(path).is_file() else [None])]
        return bool(sources) and all(source and is_map(source.name, source.head()) for source in sources)
    except InputError:
        return False


def pasted_inputs(text: str) -> Inputs:
    inputs = Inputs("Pasted schedule")
    _read(Source.of_bytes(PASTED, text.encode("utf-8", "replace")), "", inputs, "", UNMONITORED)
    inputs.books = with_plain_sheets_marked(inputs.books)
    return inputs


def _spare_sheets(source: Source, encoding: str) -> list[Sheet]:
    """A file that merely lies in a case folder may be anything, so nothing that is wrong with it matters."""
    apart = Inputs()
    if source.size < _LARGEST_SPARE_BYTES:
        with suppress(InputError):
            _read(source, "", apart, encoding, UNMONITORED)
    return [sheet for book in apart.books for sheet in book.sheets]


def _project_name(paths: list[Path]) -> str:
    """After the first path that is not one of a case's lesser tables."""
    if not paths:
        return "Untitled"
    path = next((path for path in paths if path.stem.lower() not in CASE_TABLES[1:]), paths[0]).absolute()
    if path.is_dir():
        name = path.resolve().name
    elif path.stem.lower() == SCHEDULE:
        name = path.parent.name
    else:
        name = path.stem
    return name or "Untitled"


def _choose_in_folder(sources: list[Source], inputs: Inputs, has_schedule: bool) -> list[tuple[Source, str]]:
    """Where there is a schedule by that name, the folder is a case: its tables go by name, and the rest is spare."""
    named: dict[str, Source] = {}
    others = []
    for source in sorted(sources, key=_suffix_rank):
        if not source.found or PurePath(source.name).stem.lower().removesuffix(".csv") not in CASE_TABLES:
            others.append(source)
        elif named.setdefault(source.stem, source) is not source:
            inputs.ignored.append(f"{source.name} was not read, because {named[source.stem].name} was.")
    if has_schedule or SCHEDULE in named:
        others = [source for source in others if not source.found or _is_settings(source) or _is_case_airport(source)]
    return [*((source, kind) for kind, source in named.items()), *((source, "") for source in others)]


def _suffix_rank(source: Source) -> int:
    suffix = PurePath(source.name).suffix.lower()
    return TABLE_SUFFIXES.index(suffix) if suffix in TABLE_SUFFIXES and source.stem in CASE_TABLES else 99


def _is_case_airport(source: Source) -> bool:
    return source.found and PurePath(source.name).name.lower() == CASE_AIRPORT_FILE


def _is_settings(source: Source) -> bool:
    return PurePath(source.name).name.lower() == SETTINGS_FILE


def _read(source: Source, kind: str, inputs: Inputs, encoding: str, monitor: Monitor) -> None:
    """Tell the format from the first bytes, and add the content to `inputs`."""
    monitor.report(0)
    head = source.head()
    refuse_other_binary(source.name, head)
    flights = kind in ("", SCHEDULE)
    if _is_settings(source):
        inputs.settings = source
    elif SEASON_FORMAT.is_in(head) or source.name.lower().endswith(SEASON_SUFFIX):
        if kind or inputs.season:
            raise InputError(f"{source.name} is a season file. Open it on its own.")
        inputs.season = season_from_bytes(source.name, source.read(MAX_SEASON_MB))
    elif AIRPORT_FORMAT.is_in(head) or source.name.lower().endswith(AIRPORT_SUFFIX):
        _set_airport(inputs, airport_from_bytes(source.name, source.read(MAX_PROJECT_MB)), source, kind)
    elif PROJECT_FORMAT.is_in(head) or source.name.lower().endswith(PROJECT_SUFFIX):
        if kind not in ("", GATES) or (inputs.project and not kind):
            raise InputError(f"{source.name} is a project file. Open it on its own, as the case.")
        project = project_from_bytes(source.name, source.read(MAX_PROJECT_MB), inputs.mended.append)
        if kind:
            _set_airport(inputs, project.case.airport, source, kind)
        else:
            inputs.project = project
    elif is_map(source.name, head):
        if kind not in ("", GATES):
            raise InputError(f"{source.name} is a map, not a {kind} table. Give it in place of the gates.")
        inputs.maps.append(read_map(source.name, source.head(MAX_MAP_MB * MB + 1)))
    elif is_workbook(head):
        sheets = sheets_of_workbook(source.name, source.read(), monitor)
        refuse_ramp_list(sheets)
        tables = [sheet for sheet in sheets if not (flights and _read_as_bts(sheet, inputs, monitor))]
        if tables:
            inputs.books.append(SheetFile(tables, kind, source.found))
    elif flights and (form := bts_form(head)):
        inputs.networks.append(BtsFile(source, form, monitor))
    else:
        text, warning = decode(source.name, source.read(), encoding)
        if flights and is_ssim(head.decode(marked_encoding(head) or "latin-1", "replace")):
            inputs.networks.append(SsimFile(source.name, text, monitor))
        elif is_json(text):
            inputs.books.append(SheetFile([sheet_of_json(source.name, text, warning)], kind, source.found))
        elif flights and is_slot_message(text):
            inputs.networks.append(SlotFile(source.name, text, monitor))
        else:
            sheets = [sheet_of_text(source.name, text, warning)]
            refuse_ramp_list(sheets)
            inputs.books.append(SheetFile(sheets, kind, source.found))


def _set_airport(inputs: Inputs, airport: Airport, source: Source, kind: str) -> None:
    """One that is given in place of the gates replaces any other. A case folder's own is no file to follow."""
    if kind not in ("", GATES):
        raise InputError(f"{source.name} is an airport file, not a {kind} table. Give it in place of the gates.")
    if inputs.airport and not kind:
        raise InputError(f"{source.name} is a second airport file. Give one airport at a time.")
    inputs.airport = replace(airport, source=None) if _is_case_airport(source) else airport


def _read_as_bts(sheet: Sheet, inputs: Inputs, monitor: Monitor) -> bool:
    form = bts_form(csv_bytes(sheet.rows[0], sheet.rows[1:20])) if sheet.rows else None
    if form:
        data = csv_bytes(sheet.rows[0], sheet.rows[1:]).replace(b",'-", b",-")  # early flights are not formulas
        inputs.networks.append(BtsFile(Source.of_bytes(sheet.name, data), form, monitor))
    return form is not None
