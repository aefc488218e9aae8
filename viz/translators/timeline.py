"""Versions by year, against a number or a field such as their place (Geng 2012, 6.1)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, GREY, MUTED, RULE
from ..core.label_placing import Box, beside_points
from ..core.marks import VersionMark, chosen_last
from ..core.scene import Axis, Line, Mark, Plot, Point, version_mark

_TOP, _LEAST_HEIGHT, _MOST_NAMED = 8, 320, 60


class Dot(NamedTuple):
    version: VersionMark
    year: int
    span: tuple[int, int] | None  # if the year is uncertain
    value: float  # or the number of its kind
    size: float


def year_axis(
    years: list[int], left: float, right: float, top: float, bottom: float
) -> tuple[Callable[[float], float], list[Markup]]:
    """The place of a year, and the grid."""
    spare = max(0.04 * (max(years) - min(years)), 2)
    first, last = min(years) - spare, max(years) + spare

    def x(year: float) -> float:
        return float(left + (right - left) * (year - first) / (last - first))

    parts = []
    for tick in ticks(first, last, 8).tolist():
        if first <= tick <= last and tick == round(tick):
            parts.append(svg.line(x(tick), top, x(tick), bottom, "#efebe2"))
            name = f"{tick:.0f}" if tick >= 0 else f"{-tick:.0f} BC"
            parts.append(svg.text(name, x(tick), bottom + 11, "middle", fill=MUTED))
    return x, parts


def timeline(
    dots: list[Dot],
    name: str,
    kinds: list[str],
    trend: tuple[float, float] | None,
    size_name: str,
    width: float,
) -> Markup:
    """`trend` is a slope and an intercept."""
    values = np.array([dot.value for dot in dots])
    scale = np.arange(len(kinds)) if kinds else ticks(values.min(), values.max())
    names = [svg.shortened(one, 130) for one in kinds] or [f"{tick:g}" for tick in scale]
    left, right = 26 + max(map(svg.text_width, names)), width - 24
    bottom = _TOP + (max(22 * len(kinds) + 40, 160) if kinds else _LEAST_HEIGHT)
    levels = (
        np.linspace(bottom - 20, _TOP + 20, len(scale))
        if len(scale) > 1
        else np.array([bottom / 2])
    )
    years = [year for dot in dots for year in dot.span or (dot.year,)]
    x, grid = year_axis(years, left, right, _TOP, bottom)
    frame = [left, _TOP, right, bottom]
    parts = [
        svg.rect(
            left,
            _TOP,
            right - left,
            bottom - _TOP,
            "#fff",
            stroke=RULE,
            data_lasso=frame,
            data_span="",
        ),
        *grid,
    ]
    for label, y in zip(names, levels.tolist(), strict=True):
        parts += [
            svg.line(left, y, right, y, "#efebe2"),
            svg.text(label, left - 5, y, "end", fill=MUTED),
        ]
    parts.append(svg.text(name, 8, bottom / 2, "middle", transform=f"rotate(-90 8 {bottom / 2})"))
    if trend:
        ends = np.linspace(min(years), max(years), 60)
        heights = np.interp(np.polyval(trend, ends), scale, levels, left=np.nan, right=np.nan)
        course = svg.path_through(zip(map(x, ends), heights.tolist(), strict=True))
        parts.append(
            svg.element("path", d=course, stroke=ACCENT, stroke_dasharray="6 4", fill="none")
        )
    points = np.array([[x(dot.year) for dot in dots], np.interp(values, scale, levels)]).T
    if kinds:
        points[:, 1] += _fanned(points)
    parts += _dots(dots, points, x, Box(*frame))
    note = svg.shortened(_note(dots, trend, size_name) or " ", width - left)
    parts.append(svg.text(note, left, bottom + 30, fill=MUTED))
    return svg.figure(width, bottom + 40, f"{name} by year", parts)


def timeline_scene(
    dots: list[Dot], name: str, kinds: list[str], trend: tuple[float, float] | None, size_name: str
) -> Plot:
    points, lines = [], []
    for dot, radius in zip(dots, _radii(dots).tolist(), strict=True):
        value = kinds[int(dot.value)] if kinds else _written(dot.value)
        tips = [("Year", "about " * bool(dot.span) + str(dot.year)), (name, value)]
        tips += [(size_name, _written(dot.size))] * bool(size_name)
        mark = version_mark(dot.version, *tips)
        points.append(Point(dot.year, dot.value, mark, radius, unsure=bool(dot.span)))
        if dot.span:
            lines.append(Line(dot.span, [dot.value] * 2, Mark(colour=MUTED), unsure=True))
    if trend:
        ends = np.array([min(dot.year for dot in dots), max(dot.year for dot in dots)])
        lines.append(Line(ends, np.polyval(trend, ends), Mark(colour=ACCENT), 1.2, unsure=True))
    return Plot(
        points,
        lines,
        x=Axis("Year"),
        y=Axis(name, dict(enumerate(kinds)) or None),
        height=max(22 * len(kinds) + 40, _LEAST_HEIGHT),
        note=_note(dots, trend, size_name),
    )


def _written(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 1000 else f"{number:.3g}"


def _note(dots: list[Dot], trend: tuple[float, float] | None, size_name: str) -> str:
    notes = ["The dashed line is the trend."] * bool(trend)
    notes += ["A hollow dot has an uncertain year."] * any(dot.span for dot in dots)
    notes += [f"Area: {size_name}."] * bool(size_name)
    return " ".join(notes)


def _radii(dots: list[Dot]) -> np.ndarray:
    sizes = np.nan_to_num([dot.size for dot in dots]).clip(0)
    return (13 * np.sqrt(sizes / sizes.max())).clip(2) if sizes.any() else np.full(len(dots), 4.5)


def _fanned(points: np.ndarray) -> np.ndarray:
    """Dots that would hide each other step a little up and down."""
    earlier = np.tril(np.abs(points[:, None] - points).max(axis=2) < 6, -1).sum(axis=1)
    return 4 * ((earlier + 1) // 2 % 3) * (-1) ** earlier


def _dots(
    dots: list[Dot], points: np.ndarray, x: Callable[[float], float], frame: Box
) -> list[Markup]:
    versions, radii = [dot.version for dot in dots], _radii(dots)
    parts = []
    for at in chosen_last(versions):
        (version, year, span, *_), (middle, y) = dots[at], points[at].tolist()
        colour = MUTED if version.colour == GREY else version.colour
        if span:
            parts.append(
                svg.line(
                    x(span[0]), y, x(span[1]), y, colour, stroke_dasharray="2 2", stroke_width=1.5
                )
            )
        style = {
            "fill": "#fff" if span else colour,
            "stroke": colour if span else "#fff",
            "stroke_width": 1.2,
        }
        style |= {
            "fill_opacity": 0.35 if version.faded else 0.85,
            "class_": "uncertain" if span else None,
        }
        tip = version.dated(year, about=bool(span))
        parts.append(
            svg.element(
                "circle",
                cx=middle,
                cy=y,
                r=float(radii[at]),
                data_tip=tip,
                **style,
                **version.handle,
            )
        )
    unusual = np.abs(points[:, 1] - np.median(points[:, 1]))
    order = sorted(range(len(dots)), key=lambda at: (not versions[at].chosen, -unusual[at]))
    labels = {at: svg.shortened(versions[at].label, 120) for at in order[:_MOST_NAMED]}
    reach = float(np.median(radii)) + 3
    for at, box in beside_points(points, labels, frame, (reach, reach + 6)).items():
        middle, level = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        parts.append(versions[at].name(middle, level, "middle", 120, **svg.HALO))
    return parts
