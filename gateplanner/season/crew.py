"""Searching several days at once. Setting up a search is Python's work, so each needs a process of its own."""

import multiprocessing
import os
import signal
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import Any

from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import StopFlag
from gateplanner.solver.budget import share_cores
from gateplanner.solver.loading import prepare
from gateplanner.solver.optimise import optimise

_PATIENCE_S = 0.1
_MOST_EXTRA_S = 20.0


@dataclass(frozen=True)
class DaySearch:
    number: int
    case: Case
    plan: Plan
    seconds: float | None
    iterations: int | None
    seed: int
    least_iterations: int = 0
    """A slow or busy computer may spend all the `seconds` on setting up. The day then gets this many as well."""

    def run(self, stop: StopFlag | None = None) -> Plan:
        search = partial(optimise, self.case, seed=self.seed, stop=stop)
        found = search(self.plan, seconds=self.seconds, iterations=self.iterations)
        if found.iterations < self.least_iterations and not found.optimal:
            found = search(found.plan, seconds=_MOST_EXTRA_S, iterations=self.least_iterations)
        return found.plan


class CrewFailed(InputError):
    def __init__(self) -> None:
        super().__init__(
            "A process that plans days has ended, perhaps for lack of memory. The finished days are kept. Close other "
            "programs, and plan the rest."
        )


class Crew(ABC):
    @property
    @abstractmethod
    def has_room(self) -> bool: ...

    @abstractmethod
    def start(self, search: DaySearch) -> None: ...

    @abstractmethod
    def finished(self) -> list[tuple[int, Plan]]:
        """The number and the plan of each search that has ended since the last call. It may wait a little for one."""

    @abstractmethod
    def close(self) -> None:
        """Searches that are under way are dropped."""


class OwnProcess(Crew):
    """One search at a time, in the caller's thread."""

    def __init__(self, stop: StopFlag) -> None:
        self._stop = stop
        self._search: DaySearch | None = None

    @property
    def has_room(self) -> bool:
        return self._search is None

    def start(self, search: DaySearch) -> None:
        self._search = search

    def finished(self) -> list[tuple[int, Plan]]:
        assert self._search
        found = self._search.number, self._search.run(self._stop)
        self._search = None
        return [] if self._stop.is_set() else [found]

    def close(self) -> None:
        self._search = None


class ChildProcesses(Crew):
    def __init__(self, count: int) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the window's threads in mid-step
        self._processes = []
        self._pipes: list[Any] = []
        self._idle: list[Any] = []
        for _ in range(count):
            pipe, far_end = context.Pipe()
            process = context.Process(target=_serve, args=(far_end, count), name="gateplanner-season", daemon=True)
            process.start()
            far_end.close()
            self._processes.append(process)
            self._pipes.append(pipe)

    @property
    def has_room(self) -> bool:
        return bool(self._idle)

    def start(self, search: DaySearch) -> None:
        try:
            self._idle.pop().send(search)
        except OSError:
            raise CrewFailed from None

    def finished(self) -> list[tuple[int, Plan]]:
        found = []
        ready: list[Any] = wait(self._pipes, _PATIENCE_S)
        for pipe in ready:
            try:
                answer = pipe.recv()
            except EOFError, OSError:
                raise CrewFailed from None
            if isinstance(answer, Exception):
                raise answer
            self._idle.append(pipe)
            if answer is not None:
                found.append(answer)
        return found

    def close(self) -> None:
        for process, pipe in zip(self._processes, self._pipes, strict=True):
            process.terminate()
            process.join()
            pipe.close()


def _serve(pipe: Connection, processes: int) -> None:
    """A child's life: it says that it is ready, and then answers each search until its parent has gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches the children too, and is the parent's to handle
    share_cores(processes)
    prepare()
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            search = pipe.recv()
            try:
                answer = search.number, search.run()
            except Exception as error:
                pipe.send(error)
            else:
                pipe.send(answer)
    os._exit(0)  # without waiting for an integer program
