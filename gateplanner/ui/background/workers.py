"""Long work in a thread. The work gets a snapshot and a `Job`, never a widget."""

import threading
import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Snapshot

_REPORT_EVERY_S = 0.05


class Job:
    """Handed to the work, which reports progress and learns of a stop through it."""

    def __init__(self, send: Callable[[Job, str, object], None]) -> None:
        self.stop = threading.Event()
        self._send = send
        self._reported = 0.0

    @property
    def monitor(self) -> Monitor:
        return Monitor(self.stop, self.report)

    def sleep(self, seconds: float) -> None:
        """Raises `Cancelled` as soon as the job is stopped."""
        self.stop.wait(seconds)
        self.monitor.check()

    def report(self, value: object) -> None:
        """Progress. Call it as often as you like: reports that come too fast to see are dropped."""
        if (now := time.monotonic()) - self._reported >= _REPORT_EVERY_S:
            self._reported = now
            self.deliver(value)

    def deliver(self, value: object) -> None:
        """Progress that must not be dropped."""
        self._send(self, "progressed", value)


class Worker(QObject):
    """Runs one job at a time. Signals arrive in the window's thread, and never from a job that was abandoned."""

    progressed = Signal(object)
    finished = Signal(object)
    """The work's return value."""
    failed = Signal(str)
    """The message of an `InputError`. Other exceptions go to `sys.excepthook`, and `Cancelled` to nobody."""
    running_changed = Signal(bool)
    outdated = Signal(bool)
    """The last job's snapshot has gone stale; sent once. True if the job was still running, and so was abandoned."""
    _arrived = Signal(object)

    def __init__(self, parent: QObject | None = None, document: Document | None = None) -> None:
        """With a `document`, it watches the snapshot that each job is started with."""
        super().__init__(parent)
        self._document = document
        self._snapshot: Snapshot | None = None
        self._job: Job | None = None
        self._threads: list[threading.Thread] = []
        self._arrived.connect(self._receive, Qt.ConnectionType.QueuedConnection)
        if document:
            document.changed.connect(self._check_snapshot)

    @property
    def running(self) -> bool:
        return self._job is not None

    def start(self, work: Callable[[Job], Any], snapshot: Snapshot | None = None) -> None:
        """Abandons the job before, if any. This one is abandoned if its `snapshot` goes stale."""
        self.stop()
        job = Job(lambda *message: self._arrived.emit(message))
        self._job = job
        self._snapshot = snapshot
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        self._threads.append(threading.Thread(target=self._run, args=(work, job), name="gateplanner-worker"))
        self._threads[-1].start()
        self.running_changed.emit(True)

    def stop(self) -> None:
        """Ask the job to end; what it returns is still delivered."""
        if self._job:
            self._job.stop.set()

    def abandon(self) -> None:
        """Ask the job to end, and drop whatever it still sends."""
        self._snapshot = None
        if self._job:
            self.stop()
            self._job = None
            self.running_changed.emit(False)

    def shutdown(self) -> None:
        """Abandon and join. Call it before the worker is destroyed."""
        self.abandon()
        for thread in self._threads:
            thread.join()

    def _check_snapshot(self) -> None:
        if self._document and self._snapshot and self._document.is_stale(self._snapshot):
            interrupted = self.running
            self.abandon()
            self.outdated.emit(interrupted)

    def _run(self, work: Callable[[Job], Any], job: Job) -> None:
        try:
            self._arrived.emit((job, "finished", work(job)))
        except Exception as error:
            self._arrived.emit((job, "raised", error))

    def _receive(self, message: tuple[Job, str, Any]) -> None:
        job, kind, value = message
        if job is not self._job:
            return
        if kind == "progressed":
            self.progressed.emit(value)
            return
        self._job = None
        self.running_changed.emit(False)
        if kind == "finished":
            self.finished.emit(value)
        elif isinstance(value, InputError):
            self.failed.emit(str(value))
        elif not isinstance(value, Cancelled):
            raise value
