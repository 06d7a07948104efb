"""How long work reports its progress and learns that it should stop."""

from collections.abc import Callable
from dataclasses import dataclass

from gateplanner.model.errors import Cancelled

Progress = Callable[[float], None]
"""Given the share done, from 0 to 1."""
IsCancelled = Callable[[], bool]


@dataclass(frozen=True)
class Watch:
    progress: Progress | None = None
    cancelled: IsCancelled | None = None

    def check(self) -> None:
        if self.cancelled and self.cancelled():
            raise Cancelled

    def report(self, share: float) -> None:
        self.check()
        if self.progress:
            self.progress(share)

    def part(self, number: int, count: int) -> Progress:
        """The progress callback for one of `count` equal steps."""
        return lambda share: self.report((number + share) / count)
