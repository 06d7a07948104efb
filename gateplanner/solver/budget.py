"""How long a search may go on: seconds, steps, or until it no longer improves."""

import os
import threading
import time
from dataclasses import dataclass, field, replace

from gateplanner.model.limits import check_range
from gateplanner.model.progress import StopFlag

HIGHS_THREAD = "gateplanner-integer-program"
"""The name of a thread that may outlive a stopped run by some seconds. Python waits for it at exit."""
_GRACE_S = 0.25
_processes = 1


def check_effort(seconds: float | None, iterations: int | None, seed: int) -> None:
    check_range("The number of seconds", seconds, 0, 1_000_000)
    check_range("The number of iterations", iterations, 0, 10**12)
    check_range("The seed", seed, 0, 2**63)


@dataclass(frozen=True)
class Budget:
    """With `steps`, what the search does depends on no clock, so the same seed gives the same plan."""

    seconds: float | None = None
    steps: int | None = None
    stop: StopFlag = field(default_factory=threading.Event)
    began: float = field(default_factory=time.perf_counter)

    @property
    def open_ended(self) -> bool:
        return self.seconds is None and self.steps is None

    @property
    def elapsed_s(self) -> float:
        return time.perf_counter() - self.began

    @property
    def interrupted(self) -> bool:
        return self.stop.is_set() or (self.seconds is not None and self.elapsed_s >= self.seconds)

    def used(self, steps: int) -> float:
        """The share that is gone once `steps` have been taken."""
        if self.interrupted:
            return 1.0
        if self.steps is not None:
            return min(steps / self.steps, 1.0) if self.steps else 1.0
        return self.elapsed_s / self.seconds if self.seconds else 0.0

    def part(self, share: float, threads: int = 1) -> Budget:
        """A share of what is left, starting now, for each of several threads that run at once."""
        seconds = None if self.seconds is None else max(self.seconds - self.elapsed_s, 0)
        if self.steps is not None:
            return Budget(seconds, int(self.steps * share / threads), self.stop)
        return Budget(None if seconds is None else seconds * share, None, self.stop)

    def with_grace(self) -> Budget:
        """A moment more, from now, for work that is worth a slight overrun of a time limit."""
        return Budget(None if self.seconds is None else _GRACE_S, None, self.stop)

    def of_steps(self, steps: float) -> Budget:
        """A number of steps, within the same deadline."""
        return replace(self, steps=int(steps))


def share_cores(processes: int) -> None:
    """This is one of so many processes that search at once.

    Each thread cools a plan of its own, so more threads than cores would only make every plan worse.
    """
    global _processes
    _processes = processes


def core_count() -> int:
    """Those that this process may count on."""
    return max((os.process_cpu_count() or 1) // _processes, 1)
