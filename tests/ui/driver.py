"""Works the main window as a planner does: with mouse and keyboard events, and by answering its dialogs."""

from contextlib import contextmanager

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMenu

from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.turn import Connection
from gateplanner.ui import theme
from gateplanner.ui.window import MainWindow
from tests.airports import airport, turn

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
CTRL = Qt.KeyboardModifier.ControlModifier
TIMEOUT_MS = 180_000
"""The first search of a fresh installation compiles."""


def small_day():
    """A1: one 08:00-09:00, three 09:20-10:20. A2: two 08:30-09:30. B1: wide 12:00-17:00. B2 takes only size B."""

    def flight(number, name, arrival, departure, aircraft="A320"):
        numbers = {
            "arrival_flight": f"XA{number}1",
            "departure_flight": f"XA{number}2",
            "registration": f"G-REG{number}",
        }
        return turn(name, arrival, departure, aircraft=aircraft, **numbers)

    turns = [
        flight(1, "one", "08:00", "09:00"),
        flight(2, "two", "08:30", "09:30"),
        flight(3, "three", "09:20", "10:20"),
        flight(4, "wide", "12:00", "17:00", "B789"),
    ]
    sizes = (("A1", "C"), ("A2", "C"), ("B1", "E"), ("B2", "B"))
    gates = [Gate(name, size=size, security_m=80.0 * (row + 1)) for row, (name, size) in enumerate(sizes)]
    case = airport(
        turns, [*gates, Gate("R1", remote=True, security_m=80)], connections=(Connection("one", "three", 9),)
    )
    return Project((Scenario(case, Plan.of([0, 1, 0, 2])),), name="Small day")


def press(widget, text):
    """Click the visible button whose text starts so."""
    found = [
        button
        for button in widget.findChildren(QAbstractButton)
        if button.isVisible() and button.text().replace("&", "").startswith(text)
    ]
    QTest.mouseClick(found[0], LEFT)


def fill(form, **values):
    for key, text in values.items():
        form.fields[key].widget.selectAll()
        QTest.keyClicks(form.fields[key].widget, text)
    press(form, "OK")


def choose_file(path):
    def answer(dialog):
        assert isinstance(dialog, QFileDialog)
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    return answer


class WindowDriver:
    def __init__(self, qtbot):
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        self.qtbot = qtbot
        self.window = MainWindow()
        self.document = self.window.document
        self.gantt = self.window.gantt
        self.window.setWindowState(Qt.WindowState.WindowNoState)
        self.window.resize(1366, 740)
        self.window.show()
        self.focus()

    def focus(self):
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)

    def open(self, project=None):
        self.window.file_commands.show(project or small_day())
        QApplication.processEvents()
        return self

    def drop(self, *paths):
        """Files from a file manager. Returns once every dialog that they bring up is answered."""
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        self.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
        QTest.qWait(1)

    def leave(self):
        if self.window.isVisible():
            self.document.undo_stack.setClean()
            self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        theme.apply("light")

    @property
    def gates(self):
        return [self.document.case.terminal.name_of(gate) for gate in self.document.plan.gate]

    @property
    def steps(self):
        stack = self.document.undo_stack
        return [stack.text(number) for number in range(stack.index())]

    @property
    def message(self):
        return self.window.toast.text.text() if self.window.toast.isVisible() else ""

    def bar(self, name, column=0):
        stay = self.document.shown.stays.index[self.document.case.index[name], column]
        return self.gantt.frame.bar(stay).center().toPoint()

    def over(self, gate, x):
        """A point in a gate's row, or with no name in the ungated lane."""
        frame = self.gantt.frame
        return QPoint(
            int(x),
            frame.y(frame.scene.row_of[self.document.case.terminal.index[gate]]) + 10 if gate else frame.height - 8,
        )

    def click(self, point, modifier=PLAIN):
        QTest.mouseClick(self.gantt.viewport(), LEFT, modifier, point)
        QApplication.processEvents()

    def hold(self, start, end, modifier=PLAIN):
        QTest.mousePress(self.gantt.viewport(), LEFT, modifier, start)
        for point in ((start + end) / 2, end):
            QTest.mouseMove(self.gantt.viewport(), point)
            QApplication.processEvents()

    def release(self, point):
        QTest.mouseRelease(self.gantt.viewport(), LEFT, PLAIN, point)
        QApplication.processEvents()

    def sweep(self, start, end, modifier=PLAIN):
        self.hold(start, end, modifier)
        self.release(end)

    def drag(self, name, gate, column=0):
        start = self.bar(name, column)
        self.sweep(start, self.over(gate, start.x()))

    def key(self, key, modifier=PLAIN):
        self.focus()
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)
        QApplication.processEvents()

    def command(self, name):
        """By its toolbar button if it has one."""
        action = self.window.commands[name]
        assert action.isEnabled()
        tool = self.window.toolbar.widgetForAction(action)
        QTest.mouseClick(tool, LEFT) if tool else action.trigger()
        QApplication.processEvents()

    def menu_texts(self):
        return [action.text() for action in self._menu().actions() if action.text()]

    def choose(self, text):
        menu = self._menu()
        action = next(action for action in menu.actions() if action.text().replace("&", "").startswith(text))
        QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
        QApplication.processEvents()

    def _menu(self):
        return next(menu for menu in self.gantt.findChildren(QMenu) if menu.isVisible())

    def page(self, name):
        dock = self.window.side if name in self.window.side.names else self.window.bottom
        page = dock.show_page(name)
        QTest.qWait(1)
        return page

    def click_row(self, table, row, column=0):
        QTest.mouseClick(table.viewport(), LEFT, PLAIN, table.visualRect(table.model().index(row, column)).center())
        QTest.qWait(1)

    def type_in(self, page, row, title, text):
        """Into a cell of a table page. Text that is refused is given up with Escape."""
        index = page.model.index(row, [column.title for column in page.model.columns].index(title))
        page.view.select_if_outside(index.row(), index.column())
        page.view.edit(index)
        editor = page.view.indexWidget(index)
        editor.selectAll()
        QTest.keyClick(editor, Qt.Key.Key_Backspace)
        QTest.keyClicks(editor, text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        if refused := page.view.indexWidget(page.view.currentIndex()):
            QTest.keyClick(refused, Qt.Key.Key_Escape)
        QApplication.processEvents()

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=TIMEOUT_MS)

    @contextmanager
    def answering(self, *answers):
        """Each answer gets the next modal dialog: a function of it, or the text of the button to press."""
        waiting = list(answers)
        failures = []
        being_answered = []
        timer = QTimer(interval=5)

        def poll():
            dialog = QApplication.activeModalWidget()
            if dialog is None or dialog in being_answered or type(dialog).__name__ == "ProgressDialog":
                return
            try:
                answer = waiting.pop(0)
                being_answered.append(dialog)
                QTimer.singleShot(0, dialog, lambda: give(answer, dialog))
            except IndexError:
                failures.append(AssertionError(f"unexpected dialog: {dialog.windowTitle()}"))
                dialog.reject()

        def give(answer, dialog):
            try:
                press(dialog, answer) if isinstance(answer, str) else answer(dialog)
            except Exception as error:
                failures.append(error)
                dialog.reject()
            being_answered.remove(dialog)

        timer.timeout.connect(poll)
        timer.start()
        try:
            yield
        finally:
            timer.stop()
        if failures:
            raise failures[0]
        assert not waiting, "a dialog never came"
