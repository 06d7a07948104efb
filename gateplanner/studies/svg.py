"""A chart as an SVG picture, without Qt."""

import math
import re
from collections.abc import Callable, Iterator
from xml.sax.saxutils import escape

from gateplanner.studies.report import Chart, Series

WIDTH = 640
HEIGHT = 420
_LEFT = 78
_RIGHT = 616
_TOP = 66
_BOTTOM = 366
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00")
_DASHES = ("none", "7 3", "2 3", "9 3 2 3", "4 4")
"""With the colours, which are Okabe and Ito's, so that a grey print can be read too."""
_MOST_TICK_STEPS = 7
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
Scale = Callable[[float], float]


def chart_svg(chart: Chart) -> str:
    xs = [x for series in chart.series for x in series.x]
    ys = [y for series in chart.series for values in (series.y, series.low, series.high) for y in values or ()]
    x_ticks = _ticks(min(xs, default=0), max(xs, default=1))
    if chart.log_y:
        powers = [math.log10(y) for y in ys if y > 0] or [0]
        y_ticks = [10.0**power for power in range(math.floor(min(powers)), math.floor(max(powers)) + 2)]
    else:
        if chart.from_zero or not ys:
            ys.append(0)
        y_ticks = _ticks(min(ys), max(ys))
    to_x = _scale(x_ticks, _LEFT + 12, _RIGHT - 12, False)
    to_y = _scale(y_ticks, _BOTTOM, _TOP, chart.log_y)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" '
        'font-family="sans-serif" font-size="12" fill="#222">',
        f'<title>{_xml_text(chart.title)}</title><rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        _text(16, 24, chart.title, "start", 'font-size="14" font-weight="bold"'),
        _text((_LEFT + _RIGHT) / 2, HEIGHT - 14, chart.x_label),
        _text(-(_TOP + _BOTTOM) / 2, 18, chart.y_label, extra='transform="rotate(-90)"'),
    ]
    for tick in y_ticks:
        parts.append(f'<path d="M{_LEFT} {to_y(tick):.1f}H{_RIGHT}" stroke="#e2e2e2"/>')
        parts.append(_text(_LEFT - 6, to_y(tick) + 4, f"{tick:,.8g}", "end"))
    parts += [_text(to_x(tick), _BOTTOM + 17, f"{tick:,.8g}") for tick in x_ticks]
    legend_x = float(_LEFT)
    for number, series in enumerate(chart.series):
        colour = _COLOURS[number % len(_COLOURS)]
        dash = _DASHES[number % len(_DASHES)]
        parts += [f'<g fill="{colour}" stroke="{colour}">', *_marks(series, to_x, to_y, dash), "</g>"]
        if len(chart.series) > 1:
            line = f'stroke="{colour}" stroke-width="3" stroke-dasharray="{dash}"'
            parts += [f'<path d="M{legend_x:.0f} 44h20" {line}/>', _text(legend_x + 25, 48, series.name, "start")]
            legend_x += 42 + 6.5 * len(series.name)
    return "\n".join([*parts, "</svg>\n"])


def _marks(series: Series, to_x: Scale, to_y: Scale, dash: str) -> Iterator[str]:
    points = [(to_x(x), to_y(y)) for x, y in zip(series.x, series.y, strict=True)]
    if series.low and series.high:
        for (x, _), low, high in zip(points, series.low, series.high, strict=True):
            yield f'<path d="M{x - 3:.1f} {to_y(low):.1f}h6m-3 0V{to_y(high):.1f}m-3 0h6" fill="none"/>'
    if series.kind in ("curve", "line"):
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        yield f'<polyline points="{path}" fill="none" stroke-width="2" stroke-dasharray="{dash}"/>'
    if series.kind == "bars":
        width = 0.85 * (points[1][0] - points[0][0]) if len(points) > 1 else 20
        for x, y in points:
            box = f'x="{x - width / 2:.1f}" y="{y:.1f}" width="{width:.1f}" height="{_BOTTOM - y:.1f}"'
            yield f'<rect {box} stroke="none" opacity="0.6"/>'
    elif series.kind != "curve":
        look = 'r="1.6" opacity="0.35"' if series.kind == "cloud" else 'r="3.5"'
        yield from (f'<circle cx="{x:.1f}" cy="{y:.1f}" {look} stroke="none"/>' for x, y in points)


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers that enclose the range."""
    span = high - low or abs(high) or 1
    unit = 10 ** math.floor(math.log10(span / _MOST_TICK_STEPS))
    step = next(unit * times for times in (1, 2, 5, 10, 20) if span / (unit * times) <= _MOST_TICK_STEPS + 0.001)
    first = math.floor(low / step + 1e-9)
    last = math.ceil(high / step - 1e-9)
    return [count * step for count in range(first, max(last, first + 1) + 1)]


def _scale(ticks: list[float], start: float, end: float, log: bool) -> Scale:
    def on_axis(value: float) -> float:
        return math.log10(max(value, ticks[0])) if log else value

    low = on_axis(ticks[0])
    high = on_axis(ticks[-1])
    return lambda value: start + (end - start) * (on_axis(value) - low) / (high - low)


def _text(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {extra}>{_xml_text(text)}</text>'


def _xml_text(text: str) -> str:
    return escape(_NOT_XML.sub("", text))
