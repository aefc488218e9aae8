"""Versions as points in a plane: one plot for each segment, or one for the whole work."""

import numpy as np
from markupsafe import Markup

from ...textproc.measures.scaling import Plane
from ...textproc.measures.variation import known_mean
from . import svg
from .axes import ticks
from .colours import ACCENT, GREY, INK, MUTED, RULE
from .label_placing import Box, beside_points
from .marks import SegmentMark, VersionMark, chosen_last, version_legend
from .scene import Line, Mark, Plot, Point, Tile, version_mark

_PANEL, _SMALLEST_PANEL = 150, 112
_GAP = 8
_HEADING = 18
_MOST_FOLLOWED = 4
_LEAST_EXTENT = 0.2
_MOST_LABELS = 80


def _plots_across(count: int, width: float, height: float | None) -> int:
    """More and smaller ones, if they would not fit the height."""
    across = max(1, int(width // _PANEL))
    while height is not None and width / (across + 1) >= _SMALLEST_PANEL:
        if -(-count // across) * (width / across + _HEADING) <= height:
            break
        across += 1
    return across


def segment_plots(
    planes: list[Plane],
    segments: list[SegmentMark],
    versions: list[VersionMark],
    width: float,
    height: float | None = None,
) -> Markup:
    """A line follows each chosen version from plot to plot."""
    across = _plots_across(len(planes), width, height)
    size = (width - 2 - _GAP * (across - 1)) / across
    parts, panels = [], []
    for at, (plane, segment) in enumerate(zip(planes, segments, strict=True)):
        row, column = divmod(at, across)
        left, top = 1 + column * (size + _GAP), _HEADING + row * (size + _GAP + _HEADING)
        frame = Box(left, top, left + size, top + size)
        scale = (size - 34) / max(_extent(plane.points).max(), _LEAST_EXTENT)
        panels.append((frame, _fitted(plane.points, frame, scale)))
        parts += _frame(frame, segment, float(plane.shown)) + _ruler(frame, scale)
    for at in [at for at, version in enumerate(versions) if version.chosen][:_MOST_FOLLOWED]:
        for first in range(0, len(panels), across):
            course = svg.path_through(points[at] for _, points in panels[first : first + across])
            style = {"stroke_width": 1.4, "stroke_opacity": 0.7, "class_": "following"}
            parts.append(
                svg.element("path", d=course, fill="none", stroke=versions[at].colour, **style)
            )
    for frame, points in panels:
        named = [at for at, version in enumerate(versions) if version.chosen][:_MOST_FOLLOWED]
        named += _remotest(points)[: max(0, 3 - len(named))]
        above_ruler = frame._replace(bottom=frame.bottom - 11)
        parts.append(_points(points, versions, named, above_ruler, 3.2, (6, 14)))
    legend, bottom = version_legend(versions, panels[-1][0].bottom + 14, width)
    return svg.figure(width, bottom + 8, "The versions of each passage", parts + legend)


def version_map(
    plane: Plane,
    similarity: np.ndarray,
    versions: list[VersionMark],
    width: float,
    height: float | None = None,
) -> Markup:
    """A line joins each version to its true nearest, which the plane alone may not show."""
    spans = _extent(plane.points)
    tallest = min(130 + 14 * len(versions), 380) if height is None else max(height - 92, 100)
    scale = min((width - 130) / spans[0], tallest / spans[1])
    frame = Box(1, 1, width - 1, max(spans[1] * scale + 70, 140))
    points = _fitted(plane.points, frame, scale)
    apart = np.linalg.norm(points[:, None] - points[None], axis=2)
    crowding = (apart < 30).sum(axis=1)
    named = sorted(range(len(versions)), key=lambda at: (not versions[at].chosen, crowding[at]))
    joined = zip(points, points[_nearest(similarity)], strict=True)
    parts = [
        _box(frame, RULE),
        *(svg.element("path", d=svg.path_through(pair), stroke=RULE) for pair in joined),
        _points(points, versions, named[:_MOST_LABELS], frame, 4.2, (7, 16, 28, 42)),
        svg.text(_note(plane), 1, frame.bottom + 12, fill=MUTED),
    ]
    return svg.figure(width, frame.bottom + 22, "A map of the whole versions", parts)


def version_map_scene(plane: Plane, similarity: np.ndarray, versions: list[VersionMark]) -> Plot:
    points, lines = [], []
    for at, other in enumerate(_nearest(similarity).tolist()):
        nearest = ("Nearest", versions[other].label)
        mark = version_mark(versions[at], nearest, ("Similarity", f"{similarity[at, other]:.2f}"))
        xs, ys = plane.points[[at, other]].T
        points.append(Point(xs[0], ys[0], mark, 4.5))
        lines.append(Line(xs, ys, Mark(colour=GREY)))
    height = min(240 + 14 * len(versions), 460)
    return Plot(points, lines, height=height, same_scale=True, note=_note(plane))


def segment_plots_scene(
    planes: list[Plane], segments: list[SegmentMark], versions: list[VersionMark], width: float
) -> Plot:
    """Each plot is a square of one unit, whose heading is a point that has no size."""
    across = max(1, int(width // _PANEL))
    headings, points, tiles = [], [], []
    for at, (plane, segment) in enumerate(zip(planes, segments, strict=True)):
        row, column = divmod(at, across)
        left, top = 1.06 * column, -1.2 * row
        tips = (("Squared distances shown", f"{float(plane.shown):.0%}"),)
        passage = Mark(
            segment.label, "#f3f0e8", tips, segment=segment.number, chosen=segment.chosen
        )
        tiles.append(Tile(left, left + 1, top - 1, top, passage))
        headings.append(Point(left + 0.02, top + 0.07, Mark(segment.label, "#fff"), 0))
        scale = 0.78 / max(_extent(plane.points).max(), _LEAST_EXTENT)
        places = _fitted(plane.points, Box(0, 0, 1, 1), scale) * (1, -1) + (left, top)
        named = _remotest(places)[:3]
        for column, ((x, y), version) in enumerate(zip(places.tolist(), versions, strict=True)):
            mark = version_mark(version, ("Passage", segment.label))
            points += [Point(x, y, mark, 3.2, named=column in named)] * (x == x)
    height = 40 + 1.2 * _PANEL * -(-len(planes) // across)
    note = "Each plot has its own scale."
    return Plot([*headings, *points], tiles=tiles, height=height, same_scale=True, note=note)


def _remotest(points: np.ndarray) -> list[int]:
    remoteness = np.nan_to_num(np.linalg.norm(points - known_mean(points, axis=0), axis=1))
    return np.argsort(-remoteness).tolist()


def _nearest(similarity: np.ndarray) -> np.ndarray:
    return (np.nan_to_num(similarity) - 2 * np.eye(len(similarity))).argmax(axis=1)


def _note(plane: Plane) -> str:
    return (
        "A line joins each version to its nearest. "
        f"The plane shows {float(plane.shown):.0%} of the squared distances."
    )


def _extent(points: np.ndarray) -> np.ndarray:
    known = points[np.isfinite(points[:, 0])]
    return np.maximum(np.ptp(known, axis=0), 1e-6) if len(known) else np.full(2, 1e-6)


def _fitted(points: np.ndarray, frame: Box, scale: float) -> np.ndarray:
    known = points[np.isfinite(points[:, 0])]
    middle = (known.min(axis=0) + known.max(axis=0)) / 2 if len(known) else 0
    centre = ((frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2)
    return (points - middle) * (scale, -scale) + centre


def _box(frame: Box, stroke: str, **more: object) -> Markup:
    size = (frame.right - frame.left, frame.bottom - frame.top)
    corners = [round(float(side), 1) for side in frame]
    return svg.rect(frame.left, frame.top, *size, "#fff", stroke=stroke, data_lasso=corners, **more)


def _frame(frame: Box, segment: SegmentMark, shown: float) -> list[Markup]:
    label = svg.shortened(segment.label, frame.right - frame.left - 44)
    style = {
        "fill": ACCENT if segment.chosen else INK,
        "font_weight": "bold" if segment.chosen else None,
    }
    tip = "The share of the squared distances that this plane shows"
    return [
        _box(
            frame,
            ACCENT if segment.chosen else RULE,
            data_action="segment",
            data_value=segment.number,
        ),
        svg.text(label, frame.left, frame.top - 8, "start", **style, **segment.handle),
        svg.text(f"{shown:.0%}", frame.right, frame.top - 8, "end", fill=MUTED, data_tip=tip),
    ]


def _ruler(frame: Box, scale: float) -> list[Markup]:
    step = float(ticks(0, (frame.right - frame.left) / scale, 8)[1])
    left, y = frame.left + 5, frame.bottom - 6
    return [
        svg.line(left, y, left + step * scale, y, MUTED),
        svg.text(f"{step:g}", left + step * scale + 3, y - 0.5, fill=MUTED, font_size=9),
    ]


def _points(
    points: np.ndarray,
    versions: list[VersionMark],
    named: list[int],
    frame: Box,
    radius: float,
    distances: tuple[float, ...],
) -> Markup:
    room = min(130, 0.6 * (frame.right - frame.left))
    labels = {at: svg.shortened(versions[at].label, room) for at in named if points[at, 0] > 0}
    parts = []
    for at, box in beside_points(points, labels, frame, distances).items():
        x, y = points[at]
        nearest = (np.clip(x, box.left, box.right), np.clip(y, box.top, box.bottom))
        if np.hypot(nearest[0] - x, nearest[1] - y) > distances[0] + 1:
            parts.append(svg.line(x, y, *nearest, MUTED, stroke_width=0.5))
        middle = ((box.left + box.right) / 2, (box.top + box.bottom) / 2)
        parts.append(versions[at].name(*middle, "middle", room, **svg.HALO))
    for at in chosen_last(versions):
        version, (x, y) = versions[at], points[at].tolist()
        if x == x:
            parts.append(
                svg.element(
                    "circle",
                    cx=x,
                    cy=y,
                    r=radius * (1.35 if version.chosen else 1),
                    fill=version.colour,
                    fill_opacity=0.7 if version.faded else None,
                    stroke="#fff",
                    data_tip=version.label,
                    **version.handle,
                )
            )
    return svg.element("g", *parts, stroke_width=0.6)
