"""The window's speed and memory on hub: `python -m tests.benchmarks.window`. Each case runs in a process of its own.

Name cases to run only those, as in `python -m tests.benchmarks.window hub stated`.
"""

import os
import subprocess
import sys
import tempfile
import time
from itertools import pairwise

from tests.benchmarks.memory import peak_mb

CASES = {
    "first": "hub, first run after installing",
    "hub": "hub",
    "rules": "hub with rules",
    "stated": "hub with 200 stated rules",
    "days": "ten days of hub",
}


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        for name in names or CASES:
            print(CASES[name], flush=True)
            env = os.environ | {"GATEPLANNER_CACHE": f"{folder}/cache", "GATEPLANNER_HOME": f"{folder}/{name}"}
            subprocess.run([sys.executable, "-m", __spec__.name, "--one", name, str(time.time())], env=env, check=True)


def measure(name, launched):
    from gateplanner.ui.app import start_window

    window = start_window()
    from PySide6.QtTest import QTest

    QTest.qWaitForWindowExposed(window)
    window.repaint()
    print(f"  window up: {time.time() - launched:.2f} s, at {window.width()}x{window.height()}")

    from gateplanner.model.plan import Plan
    from gateplanner.model.project import Project, Scenario
    from tests.benchmarks.cases import case_named, repeated, with_rules

    case = case_named("hub")
    if name == "rules":
        case = with_rules(case)
    elif name == "stated":
        case = with_stated_rules(case, 200)
    elif name == "days":
        case = repeated(case, 10)
    window.file_commands.show(Project((Scenario(case, Plan.empty(len(case.turns))),)))
    stalls(lambda: None, lambda: False, 1)  # a planner takes at least this long to find the button
    panel = []

    def optimise():
        window.commands["optimise"].trigger()
        panel.append(window.side.page("Optimise"))

    print(f"  longest stall while optimising: {stalls(optimise, lambda: not panel[0].worker.running, 90)}")
    stalls(lambda: None, lambda: False, 1)
    validated = stalls(window.commands["validate"].trigger, lambda: window.document.risk_min is not None, 60)
    print(f"  longest stall while validating: {validated}")
    drag(window)
    print(f"  peak memory: {peak_mb():.0f} MB")
    window.document.undo_stack.setClean()
    window.close()


def with_stated_rules(case, count):
    """Every fifth is about a pair of stands, and the others about flights; half of each kind are soft."""
    import random

    from gateplanner.model.airport.conditions import Condition
    from gateplanner.model.airport.stand_rule import MODES, Exclusion, StandRule

    rng = random.Random(1)
    names = case.terminal.names
    carriers = sorted({turn.carrier for turn in case.turns})
    rules = []
    exclusions = []
    for number in range(count):
        if number % 5 == 0:
            gate = rng.randrange(len(names) - 1)
            exclusions.append(Exclusion(f"Pair {number}", *names[gate : gate + 2], "C", is_hard=number % 10 == 0))
            continue
        hour = rng.randrange(5, 21)
        conditions = (
            Condition("airline", (rng.choice(carriers),)),
            Condition("time", low=f"{hour}:00", high=f"{hour + 2}:00"),
        )
        mode = MODES[number % 4]
        places = rng.sample(names, 3 if mode.endswith("not") else len(names) - 3)
        rules.append(StandRule(f"Rule {number}", mode, tuple(places), conditions))
    return case.with_airport(rules=tuple(rules), exclusions=tuple(exclusions))


def stalls(start, done, most_s):
    """The longest gap between ticks of a 2 ms timer, from the click until 0.3 s after the work is done.

    Also the most processor time that the window's thread took in one gap, which other programs disturb far less.
    """
    from PySide6.QtCore import QEventLoop, Qt, QTimer

    ticks = [time.perf_counter()]
    used = [time.thread_time()]
    loop = QEventLoop()
    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    until = [ticks[0] + most_s]

    def tick():
        ticks.append(time.perf_counter())
        used.append(time.thread_time())
        if len(until) == 1 and done():
            until.append(ticks[-1] + 0.3)
        if ticks[-1] > until[-1]:
            loop.quit()

    timer.timeout.connect(tick)
    start()
    timer.start()
    loop.exec()
    timer.stop()
    if os.environ.get("VERBOSE"):
        print(
            "   ",
            [
                (round(earlier - ticks[0], 2), round(1000 * (later - earlier)))
                for earlier, later in pairwise(ticks)
                if later - earlier > 0.03
            ],
            round(ticks[-1] - ticks[0], 1),
        )
    longest, busiest = (max(later - earlier for earlier, later in pairwise(times)) for times in (ticks, used))
    return f"{1000 * longest:.0f} ms; the thread's own work, at most {1000 * busiest:.0f} ms"


def drag(window):
    """Each step is a mouse move to the next row, with the rescoring and the repaint it causes."""
    import numpy as np
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    gantt = window.gantt
    steps = []
    lifts = []
    scrolls = []

    def timed(times, action, *arguments):
        began = time.perf_counter()
        action(*arguments)
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - began))

    for number in range(12):
        frame = gantt.frame
        point = frame.bar(frame.stays_in(frame.body.adjusted(0, 60, 0, -60), False)[7 * number]).center().toPoint()
        QTest.mousePress(gantt.viewport(), Qt.MouseButton.LeftButton, pos=point)
        QApplication.processEvents()
        timed(lifts, QTest.mouseMove, gantt.viewport(), point + QPoint(0, 8))
        for y in range(70, frame.lane_top - 30, frame.scene.lane_height):
            timed(steps, QTest.mouseMove, gantt.viewport(), QPoint(point.x(), y))
        assert gantt.drag
        for down in (20,) * 10 + (-20,) * 10:
            timed(scrolls, gantt.pan, 0, down)
        QTest.keyClick(gantt, Qt.Key.Key_Escape)
        QTest.mouseRelease(gantt.viewport(), Qt.MouseButton.LeftButton, pos=point)
    for what, times in (("drag step", steps), ("drag step that scrolls", scrolls), ("picking a bar up", lifts)):
        print(f"  {what}: {np.percentile(times, 95):.1f} ms at the 95th percentile of {len(times)}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        measure(sys.argv[2], float(sys.argv[3]))
    else:
        main(sys.argv[1:])
