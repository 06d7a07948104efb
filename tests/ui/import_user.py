"""A user who answers the dialogs of an import."""

import re

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox

from gateplanner.ui.background.waiting import ProgressDialog


def answering_user(qtbot):
    """`user(Dialog, act)` queues an answer: `act` fills the dialog in, and may return a button other than Continue."""
    expected = []
    faults = []

    def look():
        dialog = QApplication.activeModalWidget()
        waiting = isinstance(dialog, ProgressDialog) and not (expected and expected[0][0] is ProgressDialog)
        if dialog is None or waiting:
            return
        try:
            kind, act = expected.pop(0)
            assert isinstance(dialog, kind)
            assert dialog.width() <= 1366
            assert dialog.height() <= 720
            assert not any(re.search(r"--[a-z]", label.text()) for label in dialog.findChildren(QLabel))
            button = act(dialog) or (dialog.defaultButton() if kind is QMessageBox else dialog.proceed)
            assert button.isEnabled()
            qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        except Exception as fault:
            faults.append((dialog, fault))
            dialog.done(0)

    timer = QTimer(interval=5, timeout=look)
    timer.start()
    yield lambda kind, act=lambda dialog: None: expected.append((kind, act))
    timer.stop()
    assert (faults, expected) == ([], [])
