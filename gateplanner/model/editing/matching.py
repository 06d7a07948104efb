"""Which flights of a newer schedule are flights of an older one."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence

from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import Turn, flight_key

_Key = Callable[[Turn], Hashable]


def match_side(old: Sequence[Turn], new: Sequence[Turn], side: str, *, by_name: bool = True) -> dict[int, int]:
    """New row -> old row, for their `arrival` or their `departure`: each the nearest in time within half a day.

    Turn names are often just row numbers, which shift when a row is added. So two different flight numbers are the
    same flight only if name and times all agree, and a name alone is the last resort. Schedules of
    different periods are not matched `by_name` at all.
    """

    def number(turn: Turn) -> str:
        return flight_key(getattr(turn, f"{side}_flight"))

    def flight(turn: Turn) -> str:
        return flight_key(getattr(turn, f"{side}_flight"), turn.carrier)

    def airline(turn: Turn) -> str:
        return turn.carrier

    # Each key, the surest first, and what one of the two turns must lack for that key to count.
    keys: tuple[tuple[_Key, _Key | None], ...] = (
        (flight, None),
        (number, airline),
        (lambda turn: (turn.id, turn.arrival, turn.departure), None),
        (lambda turn: turn.registration and (turn.registration, turn.arrival, turn.departure), number),
        (lambda turn: turn.registration, number),
        (lambda turn: (turn.arrival, turn.departure), number),
        (lambda turn: by_name and turn.id, number),
    )
    olds = {row: turn for row, turn in enumerate(old) if getattr(turn, side) is not None}
    news = {row: turn for row, turn in enumerate(new) if getattr(turn, side) is not None}
    matches: dict[int, int] = {}
    for key, lacking in keys:
        by_key = defaultdict(list)
        for row, turn in olds.items():
            if key(turn):
                by_key[key(turn)].append(row)
        offers = sorted(
            (abs(getattr(turn, side) - getattr(old[was], side)), row, was)
            for row, turn in news.items()
            for was in by_key.get(key(turn), ())
            if lacking is None or not (lacking(turn) and lacking(old[was]))
        )
        for distance, row, was in offers:
            if distance <= DAY_MIN / 2 and row in news and was in olds:
                matches[row] = was
                del news[row], olds[was]
    return matches
