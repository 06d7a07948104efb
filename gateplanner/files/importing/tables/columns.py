"""Which column is which field: by its name, and by its values where a name has several meanings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gateplanner.files.importing.tables.column_values import values_fit
from gateplanner.files.importing.values.numbers import is_missing
from gateplanner.files.importing.vocabulary.fields import SCHEDULE, TIME_FIELDS
from gateplanner.files.importing.vocabulary.header_keys import header_key, is_utc, meanings
from gateplanner.model.schedule.turn import carrier_of

_ONLY_IF_VALUES_FIT = frozenset(("direction", "date", "route", "flight_type", "pinned", "remote", "time", "actual"))
_BARE_DIGITS_PENALTY = 3
_SECOND_MEANING_PENALTY = 100


class _Claim(NamedTuple):
    """A column that could hold a field. Claims sort from the strongest to the weakest."""

    values_misfit: bool
    rank: int
    other_spelling: bool
    utc: bool
    column: int
    field: str


def column_names(kind: str, header: Sequence[str], above: Sequence[str] = ()) -> list[str]:
    """Names completed by a row of groups above them, or by their order: of two `Flight`, the first arrives."""
    names = list(header)
    group = ""
    for column, name in enumerate(header):
        if sum(map(bool, above)) > 1 and column < len(above):
            group = above[column] or group
            if header_key(group) in ("arrival", "departure") and name and meanings(kind, f"{group} {name}"):
                repeated = sum(header_key(other) == header_key(name) for other in header) > 1
                names[column] = f"{group} {name}" if repeated or header_key(name) in ("flight", "time", "pax") else name
            elif not name and above[column]:
                names[column] = above[column]
    keys = [header_key(name) for name in names]
    sides = ["Arrival", "Departure"]
    if "sta" in keys and "std" in keys and keys.index("std") < keys.index("sta"):
        sides.reverse()
    for repeated_name in {name for name in names if name and names.count(name) == 2 and kind == SCHEDULE}:
        if all(meanings(kind, f"{side} {repeated_name}") for side in sides):
            for side in sides:
                names[names.index(repeated_name)] = f"{side} {repeated_name}"
    return names


def match_columns(kind: str, names: Sequence[str], rows: Sequence[Sequence[str]] = ()) -> dict[str, int]:
    """Field -> column. `rows` are a sample from all the rows of data."""
    claims: list[_Claim] = []
    for column in range(len(names)):
        cells = [row[column] for row in rows if column < len(row)]
        claims += _claims(kind, names, column, [cell for cell in cells if not is_missing(cell)])
    fields: dict[str, int] = {}
    for claim in sorted(claims):
        if claim.field not in fields and claim.column not in fields.values():
            fields[claim.field] = claim.column
    return fields


def _claims(kind: str, names: Sequence[str], column: int, values: list[str]) -> Iterator[_Claim]:
    name = names[column]
    key = header_key(name)
    ranks = meanings(kind, name)
    for field, rank in ranks.items():
        fits = values_fit(kind, field, values)
        name_suffices = rank == min(ranks.values()) and (rank == 0 or field not in _ONLY_IF_VALUES_FIT)
        if not name_suffices and not (fits and values):
            continue
        # "Arrival" over bare digits may be flight numbers: it gives way to STA, and only then is a flight.
        if key == field and field in TIME_FIELDS and all(value.isdecimal() for value in values):
            rank += _BARE_DIGITS_PENALTY
        if key != field and key in TIME_FIELDS and key in ranks:
            has_rival = sum(key in meanings(kind, other) for other in names) > 1
            if not has_rival and not all(map(carrier_of, values)):
                continue
            rank += _SECOND_MEANING_PENALTY
        yield _Claim(not fits, rank, name != field, is_utc(name), column, field)
