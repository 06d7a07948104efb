"""How long work reports its progress and learns that it should stop."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Protocol

from gateplanner.model.errors import Cancelled


class StopFlag(Protocol):
    """Usually a `threading.Event`."""

    def is_set(self) -> bool: ...


@dataclass(frozen=True)
class Monitor:
    """Handed to any work that takes long.

    Work that has nothing to return until it ends calls `report` or `check`, which raise `Cancelled` once `stop` is
    set. A search reads `stop` itself, and returns its best plan so far.
    """

    stop: StopFlag = field(default_factory=Event)
    on_progress: Callable[[float], object] | None = None
    """Gets the share of the whole job that is done, from 0 to 1."""
    start: float = 0.0
    share: float = 1.0
    """The stretch of the whole job that this monitor covers."""

    def check(self) -> None:
        if self.stop.is_set():
            raise Cancelled

    def report(self, done: float) -> None:
        """`done` is the share of this monitor's own stretch."""
        self.check()
        self.tell(done)

    def tell(self, done: float) -> None:
        """As `report`, for work that reads `stop` itself."""
        if self.on_progress:
            self.on_progress(min(self.start + self.share * min(done, 1.0), 1.0))

    def part(self, start: float, share: float) -> Monitor:
        """The monitor for a stage that begins at `start` of this stretch and takes `share` of it."""
        return replace(self, start=self.start + self.share * start, share=self.share * share)

    @property
    def silent(self) -> Monitor:
        """For a stage that is stopped with the job, but whose own progress is not shown."""
        return Monitor(self.stop)

    def step(self, number: int, count: int) -> Monitor:
        """The monitor for one of `count` equal stages, numbered from 0."""
        return self.part(number / count, 1 / count)


UNMONITORED = Monitor()
"""For callers that neither follow the work nor stop it."""
