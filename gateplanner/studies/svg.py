"""A chart as an SVG picture, without Qt."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape

from gateplanner.studies.axes import Scale, scale_of, tick_text, x_ticks_of, y_ticks_of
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
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def chart_svg(chart: Chart) -> str:
    x_ticks = x_ticks_of(chart)
    y_ticks = y_ticks_of(chart)
    to_x = scale_of(x_ticks, _LEFT + 12, _RIGHT - 12)
    to_y = scale_of(y_ticks, _BOTTOM, _TOP, chart.log_y)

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
        parts.append(_text(_LEFT - 6, to_y(tick) + 4, tick_text(tick), "end"))
    parts += [_text(to_x(tick), _BOTTOM + 17, tick_text(tick)) for tick in x_ticks]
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


def _text(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {extra}>{_xml_text(text)}</text>'


def _xml_text(text: str) -> str:
    return escape(_NOT_XML.sub("", text))
