"""Read-only arrays, so that undo, workers and scenarios can share values."""

from dataclasses import fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]


def frozen(values: ArrayLike, dtype: DTypeLike | None = None) -> NDArray[Any]:
    """A read-only copy."""
    array = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


def freeze_fields(value: Any) -> None:
    """Make every array of a dataclass read-only in place."""
    for field in fields(value):
        if isinstance(array := getattr(value, field.name), np.ndarray):
            array.flags.writeable = False


def spans(low: Ints, high: Ints) -> tuple[Ints, Ints]:
    """Every (row, position) with `low[row] <= position < high[row]`."""
    count = np.maximum(high - low, 0)
    row = np.repeat(np.arange(len(low)), count)
    return row, np.arange(len(row)) - (np.cumsum(count) - count - low)[row]
