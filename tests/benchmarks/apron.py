"""Opening maps, and the apron view at 300 stands: `python -m tests.benchmarks.apron [MAP...]`.

Processor time is given beside the clock's, since it is not lengthened by other work on the machine.
"""

import math
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.ui.app import start_window
from tests.airports import MIDNIGHT, SHARED
from tests.maps.field import mapped, thing

FRAMES = 240


def large_airport():
    """Ten piers of thirty stands, on one hall."""
    things = [thing("terminal", "", (-20, -40), (2_000, -40), (2_000, 0), (-20, 0), (-20, -40))]
    things += [thing("taxiway", "", (-500, 800), (2_500, 800)), thing("runway", "09/27", (-500, 950), (2_500, 950))]
    things += [thing("taxiway", "", (east, 800), (east, 950)) for east in range(-500, 2_501, 250)]
    things += [thing("apron", "", (-130, 0), (2_110, 0), (2_110, 820), (-130, 820), (-130, 0))]
    for pier, letter in enumerate("ABCDEFGHJK"):
        east = 220 * pier
        things.append(
            thing("terminal", "", (east - 12, 0), (east + 12, 0), (east + 12, 740), (east - 12, 740), (east - 12, 0))
        )
        for number in range(30):
            side = 1 if number % 2 else -1
            north = 60 + 46 * (number // 2)
            things.append(
                thing(
                    "parking_position", f"{letter}{number + 1}", (east + 110 * side, north), (east + 28 * side, north)
                )
            )
            things.append(
                thing(
                    "taxiway",
                    "",
                    *(
                        (east + side * (110 - 20 * math.sin(turn)), north + 20 * math.cos(turn))
                        for turn in np.linspace(0, 1.5, 8)
                    ),
                )
            )
        things += [thing("taxiway", "", (east + 110 * side, 40), (east + 110 * side, 800)) for side in (-1, 1)]
    return mapped(things=things)


def full_day(airport):
    """Eight turns at every stand, which is taken five sixths of the time."""
    rng = np.random.default_rng(1)
    turns = []
    for gate in range(len(airport.terminal.gates)):
        for visit in range(8):
            arrival = MIDNIGHT + 360 + 120 * visit + gate * 7 % 120
            airline = f"Z{'ABCDE'[rng.integers(5)]}"
            fields = {"airline": airline, "departure_flight": f"{airline}{len(turns)}"}
            turns.append(
                Turn(
                    f"T{len(turns)}",
                    arrival,
                    arrival + 100,
                    aircraft=str(rng.choice(["E190", "A320", "B738", "A321"])),
                    **fields,
                )
            )
    links = tuple(Connection("T2", f"T{8 * gate + 3}", 10) for gate in range(5, 300, 25))
    return Project(
        (Scenario(Case(tuple(turns), connections=links, airport=airport), Plan.of(np.arange(len(turns)) // 8)),)
    )


def timed(action, *arguments):
    """(clock, processor) milliseconds, with the painting that it causes."""
    began = np.array([time.perf_counter(), time.thread_time()])
    action(*arguments)
    QApplication.processEvents()
    return 1_000 * (np.array([time.perf_counter(), time.thread_time()]) - began)


def report(what, frames):
    (clock, processor), (_, worst) = np.percentile(frames, [95, 100], 0)
    print(f"  {what:28}{clock:6.1f} ms at the 95th percentile; processor {processor:5.1f}, and at most {worst:5.1f}")


def settle(view):
    """The frames in which the picture is drawn again after a move."""
    frames = [timed(view.update)]
    while not view.is_sharp:
        time.sleep(0.002)
        frames.append(timed(lambda: None))
    return [frame for frame in frames if frame[1] > 0.5] or frames


def pan(view, right, down):
    view.look(view.camera.panned(right, down))


def measure_frames(window):
    window.file_commands.show(full_day(large_airport()))
    page = window.bottom.show_page("Map")
    window.bottom.set_tall(True)
    window.document.select([2])
    window.side.hide()
    view = page.view
    while not view.routes:
        time.sleep(0.01)
        QApplication.processEvents()
    while timed(lambda: None)[1] > 1:  # after opening, the Gantt draws its bars ahead in idle time
        time.sleep(0.02)
    for title, steps in (("All in view", 0), ("Zoomed in", 5)):
        view.fit()
        view.zoom(steps)
        settle(view)
        print(f"{title}, {view.width()}x{view.height()} pixels, {page.time.text()}")
        turns = np.linspace(0, 4 * math.pi, FRAMES)
        report("pan", [timed(pan, view, 14 * math.cos(turn), 8 * math.sin(turn)) for turn in turns])
        report("zoom", [timed(view.zoom, 0.2 * math.cos(turn), QPointF(400, 200)) for turn in turns])
        view.zoom(0.5)
        report("sharpening afterwards", settle(view))
        page.time_bar.play.blockSignals(True)  # the frames are counted here, not by its timer
        page.time_bar.play.setChecked(True)
        report("play", [timed(page.time_bar.advance, 1 / 60) for _ in range(FRAMES)])
        page.time_bar.play.setChecked(False)
        page.time_bar.play.blockSignals(False)


def measure_opening(window, path):
    began = np.array([time.perf_counter(), time.process_time()])
    window.file_commands.open_paths([path])
    view = window.bottom.show_page("Map").view
    QApplication.processEvents()
    view.repaint()
    clock, processor = np.array([time.perf_counter(), time.process_time()]) - began
    stands = len(window.document.case.terminal.gates)
    print(f"{path.name}: {stands} stands on screen after {clock:.1f} s; processor {processor:.1f} s")


def main():
    window = start_window()
    window.showNormal()
    window.resize(1_600, 960)
    for path in [*map(Path, sys.argv[1:])] or sorted((SHARED / "data" / "maps").glob("*json")):
        measure_opening(window, path)
    measure_frames(window)
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["GATEPLANNER_HOME"] = home
        main()
