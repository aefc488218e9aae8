"""A scene of lines and points as SVG, so that it cannot differ from its zoomable form."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...core import svg
from ...core.axes import ticks
from ...core.colours import GREY, INK, MUTED, RULE
from ...core.figure_notes import NOTE_LINE, notes
from ...core.label_placing import Box, beside_points
from ...core.scene import Axis, Line, Mark, Plot, Point
from ...words.theme_river import word_legend

_LEFT, _TOP, _RIGHT, _GRID, _MOST_NAMED = 62, 8, 22, "#efebe2", 30

Placing = Callable[[np.ndarray], np.ndarray]


class Frame(NamedTuple):
    box: Box
    x: Placing
    y: Placing


def _placing(axis: Axis, start: float, end: float) -> Placing:
    scale = np.log10 if axis.logarithmic else np.asarray
    low, high = scale(np.array(axis.limits or (0, 1), float))
    return lambda values: start + (end - start) * (scale(values) - low) / (high - low)


def _ticks(axis: Axis) -> Mapping[float, str]:
    if axis.names:
        return axis.names
    low, high = axis.limits or (0, 1)
    places = 10.0 ** np.arange(10) if axis.logarithmic else ticks(low, high)
    return {place: f"{place:,.10g}" for place in places.tolist() if low <= place <= high}


def _axes(frame: Frame, across: Axis, upward: Axis) -> list[Markup]:
    left, top, right, bottom = frame.box
    parts = [svg.rect(left, top, right - left, bottom - top, "none", stroke=RULE)]
    for place, name in _ticks(across).items():
        x = float(frame.x(np.array(place)))
        parts.append(svg.line(x, top, x, bottom, _GRID))
        parts.append(svg.text(name, x, bottom + 11, "middle", fill=MUTED))
    for place, name in _ticks(upward).items():
        y = float(frame.y(np.array(place)))
        parts += [
            svg.line(left, y, right, y, _GRID),
            svg.text(name, left - 5, y, "end", fill=MUTED),
        ]
    middle = (top + bottom) / 2
    return [
        *parts,
        svg.text(across.title, (left + right) / 2, bottom + 27, "middle"),
        svg.text(upward.title, 7, middle, "middle", transform=f"rotate(-90 7 {middle})"),
    ]


def _handle(mark: Mark) -> dict[str, object]:
    if not mark.label:
        return {"pointer_events": "none"}
    action, value = mark.click or ("version", mark.version)
    tip = " · ".join([mark.label, *(f"{name}: {said}" for name, said in mark.tips)])
    version = mark.version or None
    return {"data_action": action, "data_value": value, "data_tip": tip, "data_version": version}


def _line(frame: Frame, line: Line) -> Markup:
    xs, ys = frame.x(np.asarray(line.xs)), frame.y(np.asarray(line.ys))
    return svg.element(
        "path",
        d=svg.path_through(zip(xs.tolist(), ys.tolist(), strict=True)),
        fill="none",
        stroke=line.mark.colour,
        stroke_width=line.width,
        stroke_opacity=0.6 if line.mark.colour == GREY else None,
        stroke_dasharray="5 4" if line.unsure else None,
        stroke_linejoin="round",
        **_handle(line.mark),
    )


def _points(frame: Frame, points: Sequence[Point]) -> list[Markup]:
    xs, ys = np.array([(one.x, one.y) for one in points], float).reshape(-1, 2).T
    places, parts = np.column_stack([frame.x(xs), frame.y(ys)]), []
    for point, (x, y) in zip(points, places.tolist(), strict=True):
        colour, chosen = point.mark.colour, point.mark.chosen
        style = {
            "r": point.radius + 1.5 * chosen,
            "fill": "#fff" if point.unsure else colour,
            "stroke": INK if chosen else colour if point.unsure else "#fff",
            "stroke_width": 1.2 if chosen or point.unsure else 0.6,
        }
        parts.append(svg.element("circle", cx=x, cy=y, **style, **_handle(point.mark)))
    named = [at for at, one in enumerate(points) if one.named or one.mark.chosen]
    named.sort(key=lambda at: not points[at].mark.chosen)
    labels = {at: svg.shortened(points[at].mark.label, 130) for at in named[:_MOST_NAMED]}
    for at, box in beside_points(places, labels, frame.box, (7, 12)).items():
        x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        parts.append(svg.text(labels[at], x, y, "middle", **svg.HALO, **_handle(points[at].mark)))
    return parts


def plain_plot(plot: Plot, description: str, width: float) -> Markup:
    """Both axes need their limits. Grey lines lie under the others."""
    assert plot.x and plot.y
    box = Box(_LEFT, _TOP, width - _RIGHT, plot.height - 36)
    frame = Frame(box, _placing(plot.x, box.left, box.right), _placing(plot.y, box.bottom, box.top))
    lines = sorted(plot.lines, key=lambda one: (one.mark.colour != GREY, one.mark.chosen))
    parts = [
        *_axes(frame, plot.x, plot.y),
        *(_line(frame, line) for line in lines),
        *_points(frame, plot.points),
    ]
    legend, y = word_legend(dict(plot.legend), 0, plot.height + 10, width, False)
    top = y + 18 if legend else y
    below = notes(plot.note.splitlines(), top, width)
    return svg.figure(width, top + NOTE_LINE * len(below), description, [*parts, *legend, *below])
