"""Which days a backtest fits on, and which it then tests."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from gateplanner.delays.calibration.calibrate import FEWEST_DAYS
from gateplanner.model.errors import InputError
from gateplanner.model.words import joined

FORWARD = "forward"
SPLITS = {
    FORWARD: "Each week from the weeks before",
    "odd-even": "Odd days from even, and back",
    "halves": "Each half from the other",
}
TWO_FOLD_SPLITS = ("odd-even", "halves")
_WEEK_DAYS = 7


@dataclass(frozen=True)
class Fold:
    split: str
    name: str
    fitted: Sequence[date]
    tested: Sequence[date]


def folds_of(days: Sequence[date], split: str) -> list[Fold]:
    """`days` are in order. No day is tested twice."""
    if split not in SPLITS:
        raise InputError(f"The split is '{split}'. Choose {joined(SPLITS, 'or')}.")
    if split == FORWARD:
        return _weeks(days)
    if split == "halves":
        first = days[: len(days) // 2]
        second = days[len(days) // 2 :]
        return [Fold(split, "first half", second, first), Fold(split, "second half", first, second)]
    odd = [day for day in days if day.day % 2 == 1]
    even = [day for day in days if day.day % 2 == 0]
    if not (odd and even):
        raise InputError("The history has only odd or only even days. Split it into halves instead.")
    return [Fold(split, "odd", even, odd), Fold(split, "even", odd, even)]


def _weeks(days: Sequence[date]) -> list[Fold]:
    """Weeks count from the history's first day. One with too few days before it is only fitted on."""
    weeks: dict[date, list[date]] = defaultdict(list)
    for day in days:
        weeks[day - timedelta((day - days[0]).days % _WEEK_DAYS)].append(day)
    folds = []
    for start, tested in weeks.items():
        before = [day for day in days if day < start]
        if len(before) >= FEWEST_DAYS:
            folds.append(Fold(FORWARD, f"week of {start}", before, tested))
    if not folds:
        raise InputError(
            f"Testing forward needs more than a week of history, with at least {FEWEST_DAYS} usable days before the "
            f"week that is tested; this one has {len(days)} in all. Give more days, or split it into halves."
        )
    return folds
