"""Caches for the tables that are derived from immutable values.

An undo history holds hundreds of cases. Their tables are large and can be computed again, so only the latest are kept.
"""

import weakref
from collections import deque
from collections.abc import Callable
from functools import cached_property
from typing import Any

KEPT_TABLES = 6


class bounded_cached_property[T](cached_property[T]):
    """A `cached_property` that is kept only on the few instances that computed it last."""

    def __init__(self, function: Callable[[Any], T]) -> None:
        super().__init__(function)
        self._holders: deque[weakref.ref[Any]] = deque()

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        value = super().__get__(instance, owner)
        self._holders.append(weakref.ref(instance))
        if len(self._holders) > KEPT_TABLES:
            oldest = self._holders.popleft()()
            if oldest is not None:
                vars(oldest).pop(self.attrname, None)
        return value


class ByIdentity[T]:
    """A cache key that compares by identity, for a value that would be slow to compare field by field."""

    def __init__(self, value: T) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ByIdentity) and other.value is self.value
