"""Read-only arrays, so that undo, workers and scenarios can share values."""

from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]


def frozen_copy(values: ArrayLike, dtype: DTypeLike | None = None) -> NDArray[Any]:
    """A read-only copy."""
    array = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


def read_only[Array: NDArray[Any]](array: Array) -> Array:
    """The same array, made read-only."""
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


def count_present(start: Ints, end: Ints, times: Ints) -> Ints:
    """[time]: how many of the intervals hold it. An interval holds its start, but not its end."""
    return np.searchsorted(np.sort(start), times, "right") - np.searchsorted(np.sort(end), times, "right")


def row_classes(table: NDArray[Any]) -> Ints:
    """A number for each row, from 0 in order of appearance; equal rows get the same."""
    classes: dict[bytes, int] = {}
    return np.array([classes.setdefault(row.tobytes(), len(classes)) for row in table], np.int64)


@dataclass(frozen=True, eq=False)
class Labels:
    """A column of text as its distinct values and a code for each row, so that each value is tested only once."""

    values: tuple[str, ...]
    codes: Ints

    @classmethod
    def of(cls, column: Iterable[str]) -> Labels:
        positions: dict[str, int] = {}
        codes = [positions.setdefault(value, len(positions)) for value in column]
        return cls(tuple(positions), frozen_copy(codes, np.int64))

    def where(self, test: Callable[[str], bool]) -> Bools:
        """[row]: whether its value passes the test."""
        return np.array([test(value) for value in self.values], bool)[self.codes]

    def among(self, values: Container[str]) -> Bools:
        return self.where(values.__contains__)
