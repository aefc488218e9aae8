"""One version's closeness through the work, and the measure of its freest passages."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.original.summaries.freedom import Course
from ..core import svg
from ..core.axes import WorkAxis, ticks
from ..core.colours import ACCENT, GREY, INK, MUTED, RULE
from ..core.figure_notes import notes
from ..core.label_placing import Box, beside_points, stacked
from ..core.marks import SegmentMark, VersionMark
from .closeness_scale import strong_colour

LEFT = 46
HEIGHT = 290
_TOP, _FOOT = 10, 60
_MOST_DOTS = 1500
_BAND = "#f1eee6"
_ONLY_ON_THE_PAGE = {"class_": "control", "pointer_events": "none", "stroke_opacity": 0.5}


class Curve(NamedTuple):
    version: VersionMark
    running: np.ndarray


class FreePassage(NamedTuple):
    mark: SegmentMark
    closeness: float
    words: int
    suspect: bool


def _dots(
    axis: WorkAxis, points: np.ndarray, radii: np.ndarray, rows: Sequence[int], **style: object
) -> list[Markup]:
    return [
        svg.element(
            "circle",
            cx=round(float(points[row, 0]), 1),
            cy=round(float(points[row, 1]), 1),
            r=round(float(radii[row]), 1),
            data_action="segment",
            data_value=int(axis.shown[row]),
            data_tip=axis.name(axis.shown[row]),
            **style,
        )
        for row in rows
    ]


def _scale(
    found: Course, curves: Sequence[Curve], dotted: Sequence[int], named: Sequence[int]
) -> np.ndarray:
    """A few short passages lie far below the rest, and must not flatten the lines."""
    dots = np.percentile(found.values[list(dotted)], (2, 100)) if dotted else ()
    lines = (one.running for one in curves)
    drawn = np.concatenate([dots, found.values[list(named)], found.chance, *lines])
    return ticks(np.nanmin(drawn), np.nanmax(drawn))


def course_figure(
    axis: WorkAxis,
    found: Course,
    words: np.ndarray,
    curves: Sequence[Curve],
    named: Sequence[int],
    chosen: int | None,
    window: int,
    width: float,
    height: float = HEIGHT,
) -> Markup:
    """The first curve is that of `found`. `named` are the rows of its freest passages."""
    bottom = height - _FOOT
    mark, right = curves[0].version, axis.left + axis.width
    colour, known = strong_colour(mark), np.flatnonzero(np.isfinite(found.values)).tolist()
    dotted = known if len(known) <= _MOST_DOTS else list(named)
    scale = _scale(found, curves, dotted, named)
    below_scale = int((found.values[dotted] < scale[0]).sum())
    is_cloud = len(known) <= _MOST_DOTS
    dotted = [row for row in dotted if found.values[row] >= scale[0]]

    def y(values: np.ndarray | Sequence[float]) -> np.ndarray:
        return np.asarray(np.interp(values, scale[[0, -1]], (bottom - 8, _TOP + 8)))

    xs = axis.left + axis.width * (np.arange(len(words)) + 0.5) / len(words)
    low, high = y(found.chance).tolist()
    middle = (_TOP + bottom) / 2
    parts = [
        svg.rect(axis.left, high, axis.width, low - high, _BAND),
        svg.text("Closeness", 8, middle, "middle", transform=f"rotate(-90 8 {middle})"),
    ]
    for tick, level in zip(scale.tolist(), y(scale).tolist(), strict=True):
        parts.append(svg.line(axis.left, level, right, level, "#e9e4d9", stroke_width=0.6))
        parts.append(svg.text(f"{tick:g}", axis.left - 5, level, "end", fill=MUTED))
    parts += [svg.line(axis.left, bottom, right, bottom, RULE), *axis.labels(bottom)]
    parts.append(axis.target(_TOP, bottom - _TOP))
    points = np.c_[xs, y(found.values)]
    radii = (1.9 * np.sqrt(words / max(words.mean(), 1))).clip(1.1, 6)
    parts += _dots(axis, points, radii, dotted, fill=colour, fill_opacity=0.22)
    parts += _dots(
        axis, points, radii.clip(2.8), named, fill=colour, stroke="#fff", stroke_width=0.6
    )
    means = axis.columns.means
    last = np.array([y(one.running[np.isfinite(one.running)][-1:])[0] for one in curves])
    for curve, level in reversed([*zip(curves, stacked(last, _TOP, bottom - 8), strict=True)]):
        is_own = curve is curves[0]
        other = MUTED if curve.version.colour == GREY else curve.version.colour
        style = {"stroke": colour if is_own else other, "stroke_width": 2.4 if is_own else 0.9}
        path = svg.path_through(zip(means(xs), y(means(curve.running)), strict=True))
        parts.append(svg.element("path", d=path, fill="none", pointer_events="none", **style))
        parts.append(
            svg.text(
                svg.shortened(curve.version.label, (width - right - 8) / 1.08),
                right + 6,
                float(level),
                fill=style["stroke"],
                font_weight="bold" if is_own else None,
                data_action="freest",
                data_value=curve.version.id,
            )
        )
    labels = {at: svg.shortened(axis.name(axis.shown[row]), 110) for at, row in enumerate(named)}
    frame = Box(axis.left, _TOP, right, bottom)
    for at, box in beside_points(points[list(named)], labels, frame, (7, 12)).items():
        handle = {"data_action": "segment", "data_value": int(axis.shown[named[at]])}
        parts.append(
            svg.text(labels[at], box.left, (box.top + box.bottom) / 2, **svg.HALO, **handle)
        )
    if chosen is not None:
        x = axis.x(chosen + 0.5)
        parts.append(svg.line(x, _TOP, x, bottom, ACCENT, **_ONLY_ON_THE_PAGE))
    said = [f"A line is a running mean of about {window:,} passages."]
    said += ["A dot is a passage, sized by its words."] * is_cloud
    said += [f"Dots below the scale: {below_scale:,}."] * bool(below_scale)
    said += ["The dark dots are the freest passages."] * bool(named)
    said += ["By chance alone, the thick line would seldom leave the grey band."]
    below = notes(said, bottom + 32, width)
    description = f"The closeness of {mark.label} through the work"
    return svg.figure(width, bottom + 28 + 14 * len(below), description, [*parts, *below])


def freest_figure(
    passages: Sequence[FreePassage], mark: VersionMark, mean: float, width: float
) -> Markup:
    """How far each passage falls below the version's mean."""
    left = min(max(svg.text_width(one.mark.label) for one in passages), 190) + 22
    right, bottom, colour = width - 124, 20 + 17 * len(passages), strong_colour(mark)
    scale = ticks(min(one.closeness for one in passages), mean)

    def x(value: float) -> float:
        return float(np.interp(value, scale[[0, -1]], (left, right)))

    parts = [svg.text("Closeness", width - 56, 8, "end"), svg.text("Words", width - 4, 8, "end")]
    for tick in scale.tolist():
        parts.append(svg.line(x(tick), 18, x(tick), bottom, "#efebe2"))
        parts.append(svg.text(f"{tick:g}", x(tick), bottom + 9, "middle", fill=MUTED))
    parts.append(svg.line(x(mean), 18, x(mean), bottom, INK, stroke_dasharray="3 3"))
    for at, one in enumerate(passages):
        y, fill = 27.5 + 17 * at, "#fff" if one.suspect else colour
        row = [
            svg.rect(0, y - 8.5, width, 17, "transparent"),
            svg.text(svg.shortened(one.mark.label, 190), left - 18, y, "end"),
            svg.line(x(one.closeness), y, x(mean), y, colour, stroke_opacity=0.4),
            svg.element("circle", cx=x(one.closeness), cy=y, r=3.4, fill=fill, stroke=colour),
            svg.text(f"{one.closeness:.2f}", width - 56, y, "end"),
            svg.text(f"{one.words:,}", width - 4, y, "end", fill=MUTED),
        ]
        handle = {"data_action": "place", "data_about": [one.mark.number], "data_value": mark.id}
        parts.append(svg.element("g", *row, **handle, data_tip=one.mark.label))
    said = [
        "The dashed line is the version’s mean.",
        "A short passage ranks lower, as it says less.",
    ]
    said += ["A hollow dot may be misaligned."] * any(one.suspect for one in passages)
    below = notes(said, bottom + 28, width)
    description = f"The freest passages of {mark.label}"
    return svg.figure(width, bottom + 24 + 14 * len(below), description, [*parts, *below])
