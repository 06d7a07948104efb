"""The table of gates and their rules."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from gateplanner.files.importing.movements.row_details import sector_in
from gateplanner.files.importing.report import Level, NoAircraft, Outcome, Remark
from gateplanner.files.importing.tables.column_values import is_list_of_sectors
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable, row_text
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing, parse_flag
from gateplanner.files.importing.vocabulary.units import METRES, MINUTES
from gateplanner.files.importing.vocabulary.values import BODY_SIZES, BOTH_SECTORS, meaning_of
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.terminal import MAX_TAXI_MIN, MAX_WALK_M, Block, Gate, means_no_restriction
from gateplanner.model.limits import MAX_BUFFER_MIN, MAX_GATES, check_limit

_DEGREES = {"°": 1.0}
_LONGEST_NAME = 8
LIST_MARKS = r"\s,;/|、，；／｜・،؛"
"""What stands between the entries of a list, in any script; for use between square brackets."""


def split_list(text: str, known: Iterable[str] = ()) -> tuple[str, ...]:
    """Split on spaces and any script's punctuation, except within a name that is known, such as `Stand 4`."""
    whole = {name.casefold() for name in known}
    pieces = list(re.finditer(rf"[^{LIST_MARKS}]+", re.sub(r"\s*>\s*", ">", text)))
    entries = []
    at = 0
    while at < len(pieces):
        for end in reversed(range(at, min(at + _LONGEST_NAME, len(pieces)))):
            entry = pieces[at].string[pieces[at].start() : pieces[end].end()]
            if end == at or re.sub(r">\w*$", "", entry).casefold() in whole:
                break
        entries.append(entry)
        at = end + 1
    return () if means_no_restriction(text) and text.casefold() not in whole else tuple(entries)


def needs_knowing(name: str) -> bool:
    """Whether `split_list` finds this name only if it is among the known ones."""
    return bool(re.search(f"[{LIST_MARKS}]", name)) or means_no_restriction(name)


def parse_size(text: str) -> str:
    letter = re.sub(r"^(?:ICAO |CODE |CAT )+", "", text.upper())
    if letter not in SIZES and not means_no_restriction(text):
        raise UnreadableValue("is not a size. Give an ICAO letter from A to F.")
    return letter if letter in SIZES else ""


def read_gates(tables: Sequence[InputTable], labels: Iterable[str] = ()) -> tuple[Gate, ...]:
    """`labels` are the schedule's airlines and types, which a list may name although they hold a space."""
    for table in tables:
        _keep_only_stands(table)
    names = {name for table in tables for name in table.column("gate")}
    for table in tables:
        check_limit(len(set(table.column("gate"))), MAX_GATES, f"gates in {table.sheet.name}", "Plan one terminal.")
    reader = _GateReader(names, set(labels))
    gates = {gate.name: gate for table in tables for gate in reader.of(table)}
    return tuple(  # a gate whose own row was bad cannot be a neighbour
        replace(
            gate,
            blocks=tuple(block for block in gate.blocks if block.gate in gates),
            neighbours=tuple(name for name in gate.neighbours if name in gates),
        )
        for gate in gates.values()
    )


def _keep_only_stands(table: InputTable) -> None:
    """A terminal's list of places has shops and lifts beside its gates."""
    stands = []
    for row in table.rows:
        is_nameless = "point" in table and not table.text(row, "gate")
        if (table.text(row, "point") or is_nameless) and table.meaning_in(row, "point") != "stand":
            content = row_text(row.cells)
            name = table.text(row, "gate")
            table.ledger.add(
                Remark(row.number, Outcome.SKIPPED, Level.ROUTINE, NoAircraft.NOT_STANDS, "", name, content)
            )
        else:
            stands.append(row)
    table.rows = stands


def size_scale(table: InputTable) -> dict[str, str]:
    """The letter of each cell, in a column of small, medium and large. Beside `Heavy` or `XL`, large means less."""
    steps = {text: meaning_of("scale", text) for text in table.column("size") if not means_no_restriction(text)}
    steps.pop("", None)
    found = set(steps.values())
    if "" in found or not {"small", "large"} <= found:
        return {}
    letters = {"small": "B" if "medium" in found else "C", "medium": "C", "large": "E"}
    return {text: letters[step] for text, step in steps.items()}


def _size(table: InputTable, row: InputRow, scale: dict[str, str]) -> str:
    if letter := BODY_SIZES.get(table.meaning_in(row, "size")):
        return letter
    if letter := scale.get(table.text(row, "size")):
        table.flag(row, "size", f"was taken for size {letter}, which is a guess. Give ICAO letters to be sure.")
        return letter
    return table.optional(row, "size", parse_size) or ""


def _is_remote(table: InputTable, row: InputRow) -> bool:
    field = table.first_filled(row, "remote", "contact")
    if meaning := table.meaning_in(row, field):
        return meaning == "remote"
    if field == "contact" and is_list_of_sectors(table.text(row, field)):
        return False  # the traffic that its bridge serves
    answer = table.optional(row, field, parse_flag)
    if answer is None or is_missing(table.text(row, field)):
        return False
    return answer if field == "remote" else not answer


class _GateReader:
    def __init__(self, names: set[str], labels: set[str]) -> None:
        self.finder = NameFinder(names)
        self.written = labels
        self.labels = [label for label in labels if re.search(f"[{LIST_MARKS}]", label)]
        self.spaced = list(filter(needs_knowing, names))
        self.scale: dict[str, str] = {}
        self.first: dict[str, tuple[Gate, int]] = {}

    def of(self, table: InputTable) -> Iterable[Gate]:
        self.scale = size_scale(table)
        others = table.other_columns()
        return table.read(lambda row: self._unless_repeated(table, row, self._gate(table, row, others)))

    def _unless_repeated(self, table: InputTable, row: InputRow, gate: Gate) -> Gate | None:
        first, number = self.first.setdefault(gate.name, (gate, row.number))
        if first is gate:
            return gate
        if replace(gate, x_m=first.x_m, y_m=first.y_m, lat=first.lat, lon=first.lon, extra=first.extra) != first:
            raise BadCell("gate", f"is also in row {number}, with other rules or distances. Keep one of the two rows.")
        table.skip(row, f"gate {gate.name} is also in row {number}, which was used.")
        return None

    def _gate(self, table: InputTable, row: InputRow, others: dict[str, int]) -> Gate:
        name = table.required(row, "gate")
        buffer_min = table.number(row, "buffer_min", 0, MAX_BUFFER_MIN, MINUTES, whole=True)
        return Gate(
            name=name,
            pier=table.text(row, "pier"),
            size=_size(table, row, self.scale),
            aircraft=split_list(table.text(row, "aircraft"), self.labels),
            airlines=split_list(table.text(row, "airlines"), self.labels),
            arrival_types=self._sectors(table, row, "arrival_types"),
            departure_types=self._sectors(table, row, "departure_types"),
            remote=_is_remote(table, row),
            bus_min=table.number(row, "bus_min", 0, 240, MINUTES),
            buffer_min=None if buffer_min is None else int(buffer_min),
            blocks=tuple(self._other_gates(table, row, "blocks", name)),
            neighbours=tuple(block.gate for block in self._other_gates(table, row, "neighbours", name)),
            security_m=table.number(row, "security_m", 0, MAX_WALK_M),
            baggage_m=table.number(row, "baggage_m", 0, MAX_WALK_M),
            x_m=table.number(row, "x_m", -1e8, 1e8),
            y_m=table.number(row, "y_m", -1e8, 1e8),
            lat=table.number(row, "lat", -90, 90, _DEGREES),
            lon=table.number(row, "lon", -180, 180, _DEGREES),
            extra=table.extra(row, others),
            terminals=split_list(table.text(row, "terminals"), self.labels),
            max_wingspan_m=table.number(row, "max_wingspan_m", 1, 200, METRES),
            max_length_m=table.number(row, "max_length_m", 1, 200, METRES),
            in_use=not table.optional(row, "unused", parse_flag),
            taxi_in_min=table.number(row, "taxi_in_min", 0, MAX_TAXI_MIN, MINUTES),
            taxi_out_min=table.number(row, "taxi_out_min", 0, MAX_TAXI_MIN, MINUTES),
        )

    def _sectors(self, table: InputTable, row: InputRow, own_field: str) -> tuple[str, ...]:
        field = table.first_filled(row, own_field, "sectors")
        text = table.text(row, field)
        if not text and table.meaning_in(row, "international") == "no":
            return ("D",)
        if text in BOTH_SECTORS and text not in self.written:
            return tuple(text)
        phrases = [part.strip() for part in re.split(r"[^\w -]", text) if table.meaning(field, part.strip())]
        return tuple(sector_in(table, field, entry) for entry in split_list(text, [*self.labels, *phrases]))

    def _other_gates(self, table: InputTable, row: InputRow, field: str, own: str) -> Iterable[Block]:
        for entry in split_list(table.text(row, field), self.spaced):
            name, _, above = entry.partition(">")
            other = self.finder.find(name)
            if other is None or other == own:
                table.flag(row, field, f"names {name}, which is not another gate of this table. Correct it.", Level.BAD)
            elif above and above.upper() not in SIZES:
                table.flag(row, field, "has a size that is not A to F. Write it like A2>C.", Level.BAD)
            else:
                yield Block(other, above.upper())
