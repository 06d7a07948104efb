"""Which airports the rows of a table name, and which of them the table is about."""

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from gateplanner.files.importing.tables.column_values import Test, is_airport_code, share
from gateplanner.files.importing.tables.table import InputRow, InputTable
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.files.importing.vocabulary.translation import OF_OTHER_FLIGHTS, english_words, whole_meanings
from gateplanner.model.airport.gazetteer import airport_code

NEARLY_ALL = 0.95
_BETWEEN_STOPS = re.compile(r" ?[-/>→] ?")
_ANY_CODE = re.compile(r"[A-Z]{3,4}")
_CODE_IN_NAME = re.compile(r"[(\[]([A-Z]{3,4})(?: ?/ ?[A-Z]{3,4})?[)\]]")


class StationColumns(NamedTuple):
    """In a file that joins the boards of airports."""

    station: int
    """The airport whose board the row is from."""
    far_end: int | None
    """None where the origin and the destination give it."""


@lru_cache(maxsize=8192)
def airport_key(name: str) -> str:
    """One spelling for `FCO`, `LIRF` and `Roma (FCO)`."""
    match = _CODE_IN_NAME.search(name)
    return airport_code(match[1] if match and is_airport_code(match[1]) else name)


def end_airports(table: InputTable, row: InputRow) -> tuple[str, str]:
    """As they are written."""
    start = table.text(row, "origin")
    end = table.text(row, "destination")
    if route := table.text(row, "route"):
        stops = _BETWEEN_STOPS.split(route)
        if len(stops) > 1:
            return start or stops[0], end or stops[-1]
    return start, end


def airports_of(table: InputTable) -> tuple[Counter[str], int]:
    """How many of the rows that name both ends touch each airport, and how many such rows there are."""
    ends = Counter(pair for row in table.rows if all(pair := end_airports(table, row)))
    counts: Counter[str] = Counter()
    for pair, count in ends.items():
        counts.update(dict.fromkeys(map(airport_key, pair), count))
    return counts, ends.total()


def home_airport(table: InputTable) -> str:
    """The key of the airport that was asked for, or else of the one that every flight touches."""
    counts, rows = airports_of(table)
    asked = airport_key(table.options.airport)
    if asked in counts:
        return asked
    everywhere = [code for code, count in counts.items() if count >= NEARLY_ALL * rows]
    if len(everywhere) == 2 and ("arrival" in table) != ("departure" in table):  # one route, timed at one end
        timed_ends = set(map(airport_key, table.column("destination" if "arrival" in table else "origin")))
        everywhere = [code for code in everywhere if code in timed_ends]
    if len(everywhere) != 1:
        return ""
    is_another_airport = asked and len(everywhere[0]) in (3, 4) and everywhere[0].isalpha()
    return "" if is_another_airport else everywhere[0]


def station_columns(table: InputTable) -> StationColumns | None:
    """A column named `Airport` gives the far end of each flight, unless another column does."""
    if "other_airport" not in table:
        return None
    column = table.fields["other_airport"]
    named = [airport_key(row.cells[column]) for row in table.rows]
    counts, rows = airports_of(table)
    if any(count >= NEARLY_ALL * rows for count in counts.values()):
        return None
    if "origin" not in table and "destination" not in table:
        return _with_second_column(table, column, named)
    ends = [set(map(airport_key, end_airports(table, row))) - {""} for row in table.rows]
    far_ends = [min(pair - {station}, default="") for pair, station in zip(ends, named, strict=True)]
    is_asked_often = named.count(airport_key(table.options.airport)) > max(1, len(named) * (1 - NEARLY_ALL))
    is_joined = _are_mostly(is_airport_code, named) and (is_asked_often or _are_mostly(is_airport_code, far_ends))
    return StationColumns(column, None) if is_joined else None


def _with_second_column(table: InputTable, column: int, named: list[str]) -> StationColumns | None:
    """Another column of airports that differ from those `named`. If its name says so, the codes may be local ones."""
    for name, other in table.other_columns().items():
        is_code = _ANY_CODE.fullmatch if "other_airport" in whole_meanings(SCHEDULE, name) else is_airport_code
        if english_words(name) & OF_OTHER_FLIGHTS or not _are_mostly(is_code, [row.cells[other] for row in table.rows]):
            continue
        codes = [airport_key(row.cells[other]) for row in table.rows]
        differing = [own if own != code else "" for own, code in zip(named, codes, strict=True)]
        if _are_mostly(is_code, differing):
            is_far_by_name = english_words(table.names[column]) & {"origin", "orig", "from"}
            is_station = not is_far_by_name and len(set(named)) <= len(set(codes))  # few airports fly to many
            return StationColumns(column, other) if is_station else StationColumns(other, column)
    return None


def _are_mostly(test: Test, texts: list[str]) -> bool:
    return share(Counter(texts), test) > 0.8
