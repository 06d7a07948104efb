"""Names of gates, turns and flights, compared in spite of small differences in spelling."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from gateplanner.model.airport.terminal import name_key

_NO_GATE = re.compile(r"[-–—?]+|tb[acd]|n/a|#n/a|none|null|nan|unassigned|ungated|\\n", re.IGNORECASE)


class NameFinder:
    """Finds a name as written, or as a spreadsheet or a typist changed it: `a01` for `A1`, `1` for `01`."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._loose: dict[str, list[str]] = {}

    def find(self, name: str) -> str | None:
        if name in self._exact:
            return name
        if not self._loose:
            self._loose = defaultdict(list)
            for known in self._exact:
                self._loose[name_key(known)].append(known)
        alike = self._loose.get(name_key(name), ())
        return alike[0] if len(alike) == 1 else None


def means_no_gate(name: str) -> bool:
    return not name or bool(_NO_GATE.fullmatch(name))


@lru_cache(maxsize=16_384)
def designator(name: str, airline: str) -> str:
    name = re.sub(r"[\s-]", "", name).upper()
    return name_key(airline + name if name.isdecimal() else name)
