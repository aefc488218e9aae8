"""Parallel coordinates on one shared scale, with a brush on any axis."""

from collections.abc import Mapping

import numpy as np
from markupsafe import Markup

from . import svg
from .axes import ticks
from .colours import ACCENT, GREY, INK, MUTED, RULE
from .label_placing import LINE_HEIGHT, stacked
from .marks import SegmentMark, VersionMark, chosen_last, label_room

HEIGHT = 306
_LEFT, _TOP, _FOOT = 66, 30, 26
_BRUSH_WIDTH = 22

Brushes = Mapping[int, tuple[float, float]]


def brushed(values: np.ndarray, brushes: Brushes, *, every: bool) -> np.ndarray:
    """Which lines pass through every brush, or through any. Rows of `values` are axes."""
    inside = [
        (low <= values[axis]) & (values[axis] <= high) for axis, (low, high) in brushes.items()
    ]
    if not inside:
        return np.zeros(values.shape[1], bool)
    return np.all(inside, axis=0) if every else np.any(inside, axis=0)


def parallel_coordinates(
    values: np.ndarray,
    axes: list[SegmentMark],
    lines: list[VersionMark],
    brushes: Brushes,
    width: float,
    name: str,
    figure_height: float = HEIGHT,
) -> Markup:
    """`values` has a row for each axis. Brushes are keyed by the axes' segment numbers."""
    bottom = figure_height - _FOOT
    known = values[np.isfinite(values)]
    scale = ticks(known.min(), known.max()) if len(known) else ticks(0, 1)

    def height(value: np.ndarray | float) -> np.ndarray:
        return bottom - (bottom - _TOP) * (np.asarray(value) - scale[0]) / np.ptp(scale)

    room = label_room(lines, 110)
    right = width - max(room + 26, 40)
    places = np.linspace(_LEFT, right, len(axes)) if len(axes) > 1 else np.array([width / 2])
    turned = f"rotate(-90 8 {(_TOP + bottom) / 2})"
    parts = [svg.text(name, 8, (_TOP + bottom) / 2, "middle", transform=turned)]
    for tick, y in zip(scale, height(scale), strict=True):
        parts.append(svg.line(_LEFT - 18, y, right, y, "#efebe2"))
        parts.append(svg.text(f"{tick:g}", _LEFT - 21, y, "end", fill=MUTED))
    parts += _axes(axes, places, (right - _LEFT) / max(len(axes) - 1, 1), bottom)
    heights = height(values)
    parts += [_line(lines[at], places, heights[:, at]) for at in chosen_last(lines)]
    parts += _names(lines, heights, float(places[-1]), room, bottom)
    for axis, x in zip(axes, places, strict=True):
        extent = height(np.array(brushes[axis.number])) if axis.number in brushes else None
        limits = (scale[-1], scale[0])
        parts += brush_parts(x, (_TOP, bottom), limits, extent, _BRUSH_WIDTH, data_axis=axis.number)
    return svg.figure(width, figure_height, f"{name} of each version in some passages", parts)


def brush_parts(
    x: float,
    ends: tuple[float, float],
    values: tuple[float, float],
    extent: np.ndarray | None,
    width: float,
    **handle: object,
) -> list[Markup]:
    """The area to drag in, with the `values` at its top and bottom `ends`, and any brush on it."""
    top, bottom, parts = ends[0] - 6, ends[1] + 6, []
    if extent is not None:
        low, high = extent.clip(top, bottom).tolist()
        style = {"fill_opacity": 0.16, "stroke": ACCENT, "class_": "brush"}
        parts.append(svg.rect(x - 0.36 * width, high, 0.72 * width, low - high, ACCENT, **style))
    beyond = 6 * (values[0] - values[1]) / (ends[1] - ends[0])
    reach = [values[0] + beyond, values[1] - beyond]
    area = svg.rect(
        x - width / 2, top, width, bottom - top, "transparent", data_range=reach, **handle
    )
    return [*parts, area]


def _axes(
    axes: list[SegmentMark], places: np.ndarray, spacing: float, bottom: float
) -> list[Markup]:
    # Labels that would touch go above and below by turns.
    staggered = any(1.08 * svg.text_width(axis.label) > spacing - 6 for axis in axes)
    parts = []
    for at, (axis, x) in enumerate(zip(axes, places, strict=True)):
        label = svg.shortened(axis.label, min(120, spacing * (2 if staggered else 1) - 8))
        y = bottom + 16 if staggered and at % 2 else _TOP - 17
        style = {
            "fill": ACCENT if axis.chosen else INK,
            "font_weight": "bold" if axis.chosen else None,
        }
        parts.append(svg.text(label, x, y, "middle", **style, **axis.handle))
        colour, thickness = (ACCENT, 1.6) if axis.chosen else (MUTED, 0.8)
        parts.append(svg.line(x, _TOP - 6, x, bottom + 6, colour, stroke_width=thickness))
    return parts


def _line(version: VersionMark, places: np.ndarray, heights: np.ndarray) -> Markup:
    if len(places) == 1:
        places, heights = places + np.array([-30, 0]), np.repeat(heights, 2)
    course = svg.path_through(zip(places.tolist(), heights.tolist(), strict=True))
    visible = svg.element(
        "path",
        d=course,
        stroke=version.colour,
        stroke_width=2.4 if version.chosen else 1.0 if version.colour == GREY else 1.5,
        stroke_opacity=0.35 if version.faded else 0.9,
        class_="course",
    )
    reach = svg.element("path", d=course, stroke="transparent", stroke_width=7)
    style = {"fill": "none", "stroke_linecap": "round", "stroke_linejoin": "round"}
    return svg.element("g", visible, reach, **style, **version.handle, data_tip=version.label)


def _names(
    lines: list[VersionMark], heights: np.ndarray, x: float, room: float, bottom: float
) -> list[Markup]:
    """Each named line's label at its end. Among many grey lines, the outermost are named."""
    ends = np.array([[np.nan, *column[np.isfinite(column)]][-1] for column in heights.T])
    drawn = [at for at in np.argsort(ends).tolist() if np.isfinite(ends[at])]
    named = [at for at in drawn if lines[at].named] or sorted({*drawn[:3], *drawn[-2:]})
    named = named[: int((bottom - _TOP) / LINE_HEIGHT)]
    parts = []
    for at, y in zip(named, stacked(ends[named], _TOP, bottom), strict=True):
        colour = lines[at].colour if lines[at].named else RULE
        parts.append(svg.line(x + 3, float(ends[at]), x + 20, y, colour, stroke_dasharray="2 1.5"))
        parts.append(lines[at].name(x + 23, y, "start", room))
    return parts
