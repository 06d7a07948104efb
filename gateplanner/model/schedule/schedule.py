"""One period's traffic."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from gateplanner.model.caching import bounded_cached_property
from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import MAX_CONNECTIONS, MAX_TURNS, check_limit
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import EXCERPT, Connection, Turn


@dataclass(frozen=True)
class Schedule:
    turns: tuple[Turn, ...] = ()
    connections: tuple[Connection, ...] = ()
    closures: tuple[Closure, ...] = ()
    """Those of this period alone."""
    has_guessed_stays: bool = field(default=False, compare=False, repr=False)
    """Whether an import has just worked out each `stay_min`, which its file did not give. It is not saved."""

    def __post_init__(self) -> None:
        conform(self)
        check_limit(len(self.turns), MAX_TURNS, "turns", "Plan fewer days at a time, or plan them as a season.")
        check_limit(len(self.connections), MAX_CONNECTIONS, "connections", "Plan fewer days at a time.")
        check_turn_names(self.turns, self.connections, self.index)

    @bounded_cached_property
    def index(self) -> dict[str, int]:
        """The position of each turn, by its id."""
        return {turn.id: position for position, turn in enumerate(self.turns)}

    @property
    def excerpt(self) -> str:
        """Such as `only B`, if it was read from an export of some piers or hours."""
        mark = self.turns[0].cell(EXCERPT) if self.turns else ""
        return mark if mark.startswith("only ") else ""


def check_turn_names(turns: Sequence[Turn], connections: Iterable[Connection], index: Mapping[str, int]) -> None:
    """Each turn has a name of its own, and connections name no others. `index` is by name."""
    if len(index) < len(turns):
        name, count = Counter(turn.id for turn in turns).most_common(1)[0]
        raise InputError(f"Turn {name} is listed {count} times. Give each turn a name of its own.")
    for connection in connections:
        for name in (connection.from_turn, connection.to_turn):
            if name not in index:
                raise InputError(f"A connection names turn '{name}', which is not in the schedule. Correct it.")
