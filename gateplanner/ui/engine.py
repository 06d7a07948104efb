"""Getting the search ready without freezing the window."""

import subprocess
from contextlib import suppress
from importlib import import_module

from PySide6.QtCore import QObject, Signal

from gateplanner.model.errors import Cancelled
from gateplanner.solver.loading import prepare
from gateplanner.solver.search.cache import compile_in_child, is_compiled
from gateplanner.ui.workers import Job, Worker

COMPILING = "Preparing the optimiser. This happens once after installing and takes under a minute."


class Engine(QObject):
    plots_loaded = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._child: subprocess.Popen[bytes] | None = None
        self._loader = Worker(self)
        self._loader.progressed.connect(self.plots_loaded)
        self._loading = False

    @property
    def compiling(self) -> bool:
        return self._child is not None and self._child.poll() is None

    def compile(self) -> None:
        """In another process, if it has not been done yet."""
        if self._child is None and not is_compiled():
            with suppress(OSError):  # `prepare` then compiles in this one
                self._child = compile_in_child()

    def load(self) -> None:
        """In the background, so that the first click finds it ready."""
        self.compile()
        if not self._loading:
            self._loading = True
            self._loader.start(self._load)

    def _load(self, job: Job) -> None:
        import_module("gateplanner.ui.plots")
        job.deliver(None)
        self.wait(job)

    def wait(self, job: Job) -> None:
        """For a worker to call before it searches."""
        while self.compiling:
            if job.stop.wait(0.03):
                raise Cancelled
        prepare()

    def shutdown(self) -> None:
        self._loader.shutdown()
        if self._child and self.compiling:
            self._child.terminate()
            self._child.wait()
