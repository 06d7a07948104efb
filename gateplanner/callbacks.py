"""Lets the API's long functions take `progress` and `cancelled` callbacks in place of a `Monitor`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from gateplanner.model.progress import Monitor


@dataclass(frozen=True)
class _AskedStop:
    cancelled: Callable[[], bool] | None

    def is_set(self) -> bool:
        return bool(self.cancelled and self.cancelled())


def with_callbacks[Result](function: Callable[..., Result]) -> Callable[..., Result]:
    @wraps(function)
    def call(
        *args: Any,
        progress: Callable[[float], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
        **keywords: Any,
    ) -> Result:
        keywords.setdefault("monitor", Monitor(_AskedStop(cancelled), progress))
        return function(*args, **keywords)

    return call
