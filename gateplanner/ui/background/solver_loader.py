"""Compiling and loading the solver in the background."""

import subprocess
from contextlib import suppress
from importlib import import_module

from PySide6.QtCore import QObject, Signal

from gateplanner.solver.loading import prepare
from gateplanner.solver.search.cache import compile_in_child, is_compiled
from gateplanner.ui.background.workers import Job, Worker

COMPILING = "Preparing the optimiser. This happens once after installing and takes under a minute."


class SolverLoader(QObject):
    panels_wanted = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._child: subprocess.Popen[bytes] | None = None
        self._loader = Worker(self)
        self._loading = False

    @property
    def compiling(self) -> bool:
        return self._child is not None and self._child.poll() is None

    def compile(self) -> None:
        """Compile the search kernels in another process, unless they are cached."""
        if self._child is None and not is_compiled():
            with suppress(OSError):  # `prepare` then compiles in this one
                self._child = compile_in_child()

    def load(self) -> None:
        """Load the plots and the panels, and the solver in a worker, so that the first click finds them ready.

        The plots cannot go to the worker. Qt reads PySide's table of classes without the interpreter lock, so a class
        that another thread defines meanwhile can crash the program.
        """
        self.compile()
        if not self._loading:
            self._loading = True
            import_module("gateplanner.ui.charts.plot")
            self.panels_wanted.emit()
            self._loader.start(self.wait)

    def wait(self, job: Job) -> None:
        """Block until the solver is ready. A worker calls this before it searches."""
        while self.compiling:
            job.sleep(0.03)
        prepare()

    def shutdown(self) -> None:
        self._loader.shutdown()
        if self._child and self.compiling:
            self._child.terminate()
            self._child.wait()
