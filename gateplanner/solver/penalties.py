"""The flags that rank a stay's place before any cost does. A place's `penalty` is the sum of those that apply."""

from collections.abc import Sequence

import numpy as np

from gateplanner.model.arrays import Ints

REMOTE = 1
"""Its passengers need a bus."""
CHANGED = 2
"""It is not the gate that changes are counted from."""
NO_STAND = 4
FORBIDDEN = 8
"""A hard rule forbids it. This is the highest flag, so `penalty >= FORBIDDEN` tests for it."""


def price_table(flags: Sequence[int], prices: Sequence[int] | Ints) -> Ints:
    """[penalty]: the sum of the prices of its flags."""
    has_flag = np.arange(2 * FORBIDDEN)[:, None] & np.array(flags) > 0
    return np.asarray(has_flag @ np.asarray(prices, np.int64))
