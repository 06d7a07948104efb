"""A chart's ticks and scales, the same on screen and in a file."""

import math
from collections.abc import Callable

from gateplanner.studies.report import Chart

Scale = Callable[[float], float]
_MOST_TICK_STEPS = 7


def x_ticks_of(chart: Chart, most_steps: int = _MOST_TICK_STEPS) -> list[float]:
    xs = [x for series in chart.series for x in series.x]
    return _round_numbers(min(xs, default=0), max(xs, default=1), most_steps)


def y_ticks_of(chart: Chart, most_steps: int = _MOST_TICK_STEPS) -> list[float]:
    ys = [y for series in chart.series for values in (series.y, series.low, series.high) for y in values or ()]
    if chart.log_y:
        powers = [math.log10(y) for y in ys if y > 0] or [0]
        return [10.0**power for power in range(math.floor(min(powers)), math.floor(max(powers)) + 2)]
    if chart.from_zero or not ys:
        ys.append(0)
    return _round_numbers(min(ys), max(ys), most_steps)


def tick_text(tick: float) -> str:
    return f"{tick:,.8g}"


def scale_of(ticks: list[float], start: float, end: float, log: bool = False) -> Scale:
    """From a value to its place, with the first tick at `start` and the last at `end`."""

    def on_axis(value: float) -> float:
        return math.log10(max(value, ticks[0])) if log else value

    low = on_axis(ticks[0])
    high = on_axis(ticks[-1])
    return lambda value: start + (end - start) * (on_axis(value) - low) / (high - low)


def _round_numbers(low: float, high: float, most_steps: int) -> list[float]:
    """They enclose the range."""
    span = high - low or abs(high) or 1
    unit = 10 ** math.floor(math.log10(span / most_steps))
    step = next(unit * times for times in (1, 2, 5, 10, 20) if span / (unit * times) <= most_steps + 0.001)
    first = math.floor(low / step + 1e-9)
    last = math.ceil(high / step - 1e-9)
    return [count * step for count in range(first, max(last, first + 1) + 1)]
