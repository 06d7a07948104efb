"""Makes the pictures in docs/images from the generated samples: `python -m docs.screenshots`, on a display."""

import os
import tempfile
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gateplanner.maps.drawing.aircraft import dimensions_m, on_stand
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.samples import SAMPLES
from gateplanner.ui import theme
from gateplanner.ui.airport.review import ReviewDialog
from gateplanner.ui.app import start_window
from gateplanner.ui.window import MainWindow

IMAGES = Path(__file__).with_name("images")


def wait(milliseconds: int) -> None:
    """Unlike `QTest.qWait`, this lets workers have the interpreter."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def save(window: MainWindow, name: str) -> None:
    window.toast.hide()
    wait(400)
    window.grab().save(str(IMAGES / f"{name}.png"))


def optimise(window: MainWindow) -> None:
    window.commands["optimise"].trigger()
    while window.side.page("Optimise").worker.running:
        wait(50)
    wait(500)
    window.document.undo_stack.setClean()


def show_drag(window: MainWindow) -> None:
    gantt = window.gantt
    analysis = window.document.analysis
    frame = gantt.frame
    in_view = frame.stays_in(frame.body.adjusted(150, 80, -550, -200), False)
    stay = max(in_view, key=lambda stay: -abs(alternatives_for(analysis, stay).allowed[:22].sum() - 8))
    gate = next(gate for gate in alternatives_for(analysis, stay).best() if gate < 20)
    start = frame.bar(stay).center().toPoint()
    slot = frame.slot(stay, gate)
    assert slot
    QTest.mousePress(gantt.viewport(), Qt.MouseButton.LeftButton, pos=start)
    QTest.mouseMove(gantt.viewport(), QPoint(start.x(), int(slot.center().y())))
    window.side.show_page("Turn")
    save(window, "drag")
    QTest.keyClick(gantt, Qt.Key.Key_Escape)
    QTest.mouseRelease(gantt.viewport(), Qt.MouseButton.LeftButton, pos=start)
    window.document.select([])


def show_review(window: MainWindow) -> None:
    def capture() -> None:
        dialog = QApplication.activeModalWidget()
        if not isinstance(dialog, ReviewDialog):
            QTimer.singleShot(200, capture)
            return
        wait(400)
        dialog.grab().save(str(IMAGES / "review.png"))
        dialog.reject()

    QTimer.singleShot(200, capture)
    window.airport_commands.open_history_sample()


def show_apron(window: MainWindow) -> None:
    """When most aircraft, by their size, are in; with the transfers of the one that has the most."""
    theme.apply("light")
    window.resize(1600, 1130)
    window.file_commands.open_sample(next(sample for sample in SAMPLES if sample.name == "three-piers"))
    optimise(window)
    page = window.bottom.show_page("Map")
    window.bottom.set_tall(True)
    analysis = window.document.analysis
    stays = analysis.stays
    traffic = analysis.case.traffic
    area = dimensions_m(stays).prod(1)
    minute = int(max(stays.start + 2, key=lambda minute: area[on_stand(analysis, minute)].sum()))
    ends = (traffic.connection_from, traffic.connection_to)
    leaving, joining = (np.bincount(end, traffic.connection_pax, len(analysis.case.turns)) for end in ends)
    stay = max(on_stand(analysis, minute), key=lambda stay: (leaving + joining / 2)[stays.turn[stay]])
    window.state.set_cursor(minute)
    window.document.reveal(int(stays.turn[stay]))
    window.side.hide()
    while not page.view.routes or page.view.width() < 0.8 * window.width():
        wait(100)
    with_runway = page.view.apron.bounds() + np.array([[0, 15], [0, 150]])
    page.view.look(page.view.camera.fitted(with_runway))
    window.gantt.verticalScrollBar().setValue(
        window.gantt.scene.row_of[analysis.gates[stay]].top - 2 * window.gantt.scene.lane_height
    )
    wait(100)
    while not page.view.is_sharp:
        wait(100)
    save(window, "apron")


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    window = start_window()
    theme.apply("light")
    window.showNormal()
    window.resize(1366, 768)
    save(window, "start")
    show_review(window)
    window.file_commands.open_sample(SAMPLES[0])
    wait(200)
    show_drag(window)
    optimise(window)
    save(window, "optimise")

    theme.apply("dark")
    window.file_commands.open_sample(SAMPLES[1])
    optimise(window)
    window.commands["validate"].trigger()
    while window.document.risk_min is None:
        wait(50)
    save(window, "validate")
    show_apron(window)
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["GATEPLANNER_HOME"] = home
        main()
