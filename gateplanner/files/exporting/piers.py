"""Which piers share paper, so that the lead of a large one can take its pages away."""

from collections.abc import Mapping, Sequence

from gateplanner.model.words import some_of

NO_PIER = ""
"""Of a stay without a gate."""
_LARGE_PIER_ROWS = 6
_LONGEST_PIER_CODE = 2
_MOST_NAMED = 13


def group_piers(rows: Mapping[str, int], page_rows: int) -> list[list[str]]:
    """A large pier is alone, and small ones share as long as a page holds them. `rows` has each pier's gates.

    Nothing is kept apart if one page holds it all.
    """
    if rows and sum(rows.values()) <= page_rows:
        return [list(rows)]
    groups = []
    shared: list[str] = []
    for pier, count in rows.items():
        if count >= _LARGE_PIER_ROWS:
            groups.append([pier])
        elif shared and sum(rows[other] for other in shared) + count <= page_rows:
            shared.append(pier)
        else:
            shared = [pier]
            groups.append(shared)
    return groups


def piers_title(piers: Sequence[str]) -> str:
    """`Pier A`, `Piers A, B and Remote`, or `North and Ungated`."""
    names = [pier or "Ungated" for pier in piers]
    text = some_of(names, _MOST_NAMED)
    codes = sum(len(name) <= _LONGEST_PIER_CODE for name in names)
    if not names or len(names[0]) > _LONGEST_PIER_CODE:
        return text
    return f"Pier {text}" if codes == 1 else f"Piers {text}"
