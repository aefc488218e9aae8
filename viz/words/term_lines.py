"""Focus+context parallel coordinates (Geng 2012, 6.4): an axis is a version, a line is a term."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from markupsafe import Markup
from PIL import Image

from ...textproc.measures.binning import (
    FINEST,
    Bins,
    binned,
    from_end_to_end,
    running_mean,
    runs_alike,
)
from ..core import svg
from ..core.colours import ACCENT, GREY, MUTED, PALETTE
from ..core.label_placing import stacked
from ..core.marks import VersionMark, label_room
from ..core.parallel_coordinates import brush_parts
from ..core.rasters import raster
from ..core.word_marks import handle

AXIS_LENGTH, FOOT = 270, 46
_LEFT, _RIGHT = 62, 104
_BUNDLES = 7
# In pixels. Axes that stand closer have no room for a name, or for lines between them.
_LEAST_GAP, _LABEL_STEP, _BRUSH_WIDTH = 13, 30, 22
_WASHES, _FAINTEST_INK = 32, 0.02

Brushes = Mapping[str, tuple[int, int]]


@dataclass(frozen=True, eq=False)
class TermPlot:
    """`counts` is versions by terms. Heights are logarithmic, and one scale serves every axis."""

    counts: np.ndarray
    labels: list[str]
    width: float
    top: float
    bundling: float
    axis_length: float = AXIS_LENGTH

    @cached_property
    def places(self) -> np.ndarray:
        return np.linspace(_LEFT, self.width - _RIGHT, len(self.counts))

    @property
    def spacing(self) -> float:
        return (self.width - _RIGHT - _LEFT) / max(len(self.counts) - 1, 1)

    @property
    def is_crowded(self) -> bool:
        return len(self.counts) > 2 and self.spacing < _LEAST_GAP

    @cached_property
    def greatest(self) -> float:
        return float(np.log1p(self.counts.max(initial=1)))

    def height(self, counts: np.ndarray | float) -> np.ndarray:
        return self.top + self.axis_length * (1 - np.log1p(counts) / self.greatest)

    def _bends(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        """The height of the control point that draws a line toward the middle of its bundle."""
        band, middle = self.axis_length / _BUNDLES, (one + other) / 2
        centre = self.top + band * (
            np.floor((middle - self.top) / band).clip(0, _BUNDLES - 1) + 0.5
        )
        return (middle + 2 * self.bundling * (centre - middle)).round().astype(np.int64)

    @cached_property
    def _scale(self) -> Bins:
        """Its rows are the counts from 0 to the greatest."""
        return binned(np.log1p(np.arange(self.counts.max(initial=1) + 1))[:, None])

    @cached_property
    def _bins(self) -> Bins:
        edges = np.broadcast_to(self._scale.edges, (len(self.counts), FINEST + 1))
        return Bins(edges, self._scale.codes[0][self.counts])

    @cached_property
    def _levels(self) -> np.ndarray:
        """The height of each bin. A small count has a bin to itself, and so its true height."""
        codes, levels = self._scale.codes[0], np.zeros(FINEST, np.int64)
        runs = runs_alike(codes)
        levels[codes[runs.starts]] = runs.means(self.height(np.arange(len(codes)))).round()
        return levels

    def _between(self, axis: int, terms: np.ndarray) -> tuple[np.ndarray, ...]:
        """The heights at which lines leave this axis and reach the next, and how many do."""
        starts, ends, many = self._bins.lines(axis, axis + 1, terms)
        return self._levels[starts], self._levels[ends], many

    def lines(self, terms: np.ndarray, colour: str, strength: float) -> Markup:
        """Lines that run together between two axes are drawn once, and the darker for it."""
        if not len(terms):
            return Markup()
        if self.is_crowded:
            return self._wash(terms, colour, strength)
        steps: list[list[str]] = [[], [], []]
        for axis, (left, right) in enumerate(pairwise(self.places)):
            one, other, many = self._between(axis, terms)
            start, bend, end = f"M{left:.0f} ", f"Q{(left + right) / 2:.0f} ", f" {right:.0f} "
            columns = (one, self._bends(one, other), other, np.searchsorted([2, 12], many, "right"))
            for first, middle, last, shade in zip(
                *(column.tolist() for column in columns), strict=True
            ):
                steps[shade].append(f"{start}{first}{bend}{middle}{end}{last}")
        paths = (
            svg.element("path", d=Markup("".join(own)), stroke_opacity=min(strength * factor, 1.0))
            for own, factor in zip(steps, (1, 2, 3.5), strict=True)
        )
        return svg.element("g", *paths, stroke=colour, stroke_width=0.7, fill="none")

    def _wash(self, terms: np.ndarray, colour: str, strength: float) -> Markup:
        """A column of pixels for each gap. A line spreads its ink over the heights it passes."""
        top = round(self.top) - 1
        steps = np.zeros((len(self.counts) - 1, round(self.axis_length) + 4))
        for axis, own in enumerate(steps):
            one, other, many = self._between(axis, terms)
            first, end = np.minimum(one, other) - top, np.maximum(one, other) - top + 1
            ink = many / (end - first)
            own += np.bincount(first, ink, len(own)) - np.bincount(end, ink, len(own))
        depth = np.log1p(steps.cumsum(axis=1).T.clip(0) / _FAINTEST_INK)
        darkest = min(3 * strength, 1) * (_WASHES - 1)
        image = Image.fromarray(np.round(darkest * depth / depth.max()).astype(np.uint8))
        opacities = np.linspace(0, 255, _WASHES).astype(int).tolist()
        image.putpalette(
            b"".join(bytes.fromhex(f"{colour[1:]}{at:02x}") for at in opacities), "RGBA"
        )
        return raster(image, _LEFT, top - 0.5, float(np.ptp(self.places)), image.height)

    @cached_property
    def context(self) -> Markup:
        parts = [
            svg.text(
                "Occurrences",
                8,
                self.top + self.axis_length / 2,
                "middle",
                transform=f"rotate(-90 8 {self.top + self.axis_length / 2})",
            )
        ]
        for tick in (0, 1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000):
            if np.log1p(tick) <= self.greatest:
                parts.append(
                    svg.text(f"{tick:,}", _LEFT - 14, float(self.height(tick)), "end", fill=MUTED)
                )
        every = self.lines(np.arange(len(self.labels)), MUTED if self.is_crowded else GREY, 0.22)
        return svg.figure(
            self.width, self.top + self.axis_length + FOOT, "All terms", [every, *parts]
        )

    def dots(self, term: int, colour: str) -> Markup:
        """Its count on each axis."""
        points = zip(self.places.tolist(), self.height(self.counts[:, term]).tolist(), strict=True)
        steps = Markup("".join(f"M{x:.1f} {y:.0f}h0" for x, y in points))
        style = {"stroke_width": 1.8, "stroke_linecap": "round", "stroke_opacity": 0.55}
        return svg.element("path", d=steps, stroke=colour, **style)

    def course_heights(self, term: int) -> np.ndarray:
        """Across crowded axes a line would be a scribble, so it is a running mean there."""
        counts = self.counts[:, term]
        if not self.is_crowded:
            return self.height(counts).round().astype(np.int64)
        window = round(_LABEL_STEP / self.spacing) | 1
        return self.height(running_mean(counts, np.ones(len(counts)), window).clip(0))

    def course(self, term: int) -> str:
        heights, places = self.course_heights(term), self.places
        if self.is_crowded:
            return svg.path_through(zip(places.tolist(), heights.tolist(), strict=True))
        steps = zip(
            (places[:-1] + places[1:]) / 2,
            self._bends(heights[:-1], heights[1:]),
            places[1:],
            heights[1:],
            strict=True,
        )
        return f"M{places[0]:.0f} {heights[0]}" + "".join(
            f"Q{a:.0f} {b} {c:.0f} {d}" for a, b, c, d in steps
        )


def head_room(versions: list[VersionMark]) -> float:
    return 26 + 0.72 * label_room(versions, 110)


def term_lines(
    plot: TermPlot,
    versions: list[VersionMark],
    likeness: np.ndarray,
    brushes: Brushes,
    brushed: np.ndarray,
    named: list[int],
) -> Markup:
    """What lies over `plot.context`: the brushed lines, the named ones, and the axes."""
    top, bottom, right = plot.top, plot.top + plot.axis_length, float(plot.places[-1])
    parts = [plot.lines(brushed, ACCENT, float(np.clip(25 / max(len(brushed), 1), 0.2, 0.7)))]
    ends = np.array([plot.course_heights(term)[-1] for term in named], float)
    for at, (term, y) in enumerate(zip(named, stacked(ends, top, bottom).tolist(), strict=True)):
        colour, label = PALETTE[at % len(PALETTE)], plot.labels[term]
        course = f"{plot.course(term)}L{right + 14:.0f} {y:.0f}"
        line = svg.element(
            "path", d=course, fill="none", stroke=colour, stroke_width=1.5, class_="course"
        )
        dots = plot.dots(term, colour) if plot.is_crowded else ""
        name = svg.text(svg.shortened(label, _RIGHT - 20), right + 17, y, fill=colour)
        parts.append(svg.element("g", dots, line, name, **handle(label, label)))
    likeness_shares = (likeness - likeness.min()) / max(np.ptp(likeness), 1e-9)
    labelled = _labelled(plot, versions, brushes)
    for at in labelled:
        limits = brushes.get(versions[at].id)
        parts += _axis(plot, at, versions[at], float(likeness_shares[at]), limits)
    for at, version in enumerate(versions):
        parts += _brush(plot, at, version, likeness[at], brushes, min(_BRUSH_WIDTH, plot.spacing))
    # Among many, an axis that has been singled out can be grasped from either side.
    for at, version in enumerate(versions if plot.is_crowded else ()):
        if version.chosen or version.id in brushes:
            parts += _brush(plot, at, version, likeness[at], brushes, _LEAST_GAP, data_aside="")
    parts += [
        svg.text(name, right + 17, bottom + down, fill=MUTED, class_="control")
        for name, down in (("zero here", 18), ("hide", 35))
    ]
    return svg.figure(plot.width, bottom + 46, "The frequency of each term in each version", parts)


def _labelled(plot: TermPlot, versions: list[VersionMark], brushes: Brushes) -> list[int]:
    """All, or as many as have room: first the brushed and the selected, then at even steps."""
    if not plot.is_crowded:
        return list(range(len(versions)))
    wanted = [at for at, one in enumerate(versions) if one.id in brushes]
    wanted += [at for at, one in enumerate(versions) if one.chosen]
    wanted += from_end_to_end(len(versions), int(np.ptp(plot.places) // _LABEL_STEP) + 1).tolist()
    kept: list[int] = []
    for at in wanted:
        if all(abs(at - other) * plot.spacing >= _LEAST_GAP for other in kept):
            kept.append(at)
    return sorted(kept)


def _axis(
    plot: TermPlot, at: int, version: VersionMark, likeness: float, limits: tuple[int, int] | None
) -> list[Markup]:
    """With its name and its buttons. `likeness` runs from 0 to 1."""
    x, top, bottom = float(plot.places[at]), plot.top, plot.top + plot.axis_length
    low, high = plot.height(np.array([plot.counts[at].min(), plot.counts[at].max()])).tolist()
    thickness = 1 + 4 * likeness
    if plot.is_crowded:
        high, thickness = top - 8, 1.6 if version.chosen or limits else 0.3
    turned = f"rotate(-45 {x:.1f} {top - 12})"
    button = {"data_value": version.id, "class_": "control"}
    return [
        svg.line(x, low, x, high, "#57524a", stroke_width=thickness, stroke_opacity=0.8),
        version.name(x, top - 12, "start", 110, transform=turned, data_movable=at),
        svg.element(
            "circle",
            cx=x,
            cy=bottom + 18,
            r=4.5,
            stroke=ACCENT,
            fill=ACCENT if limits == (0, 0) else "#fff",
            data_action="zero-here",
            data_tip=f"Terms that {version.label} never uses",
            **button,
        ),
        svg.text(
            *("×", x, bottom + 35, "middle"),
            fill=MUTED,
            data_action="hide-axis",
            data_tip="Hide this axis",
            **button,
        ),
    ]


def _brush(
    plot: TermPlot,
    at: int,
    version: VersionMark,
    likeness: float,
    brushes: Brushes,
    width: float,
    **more: object,
) -> list[Markup]:
    limits = brushes.get(version.id)
    extent = None if limits is None else plot.height(np.array(limits, float)) + np.array([3, -3])
    return brush_parts(
        float(plot.places[at]),
        (plot.top, plot.top + plot.axis_length),
        (round(plot.greatest, 4), 0),
        extent,
        width,
        data_axis=version.id,
        data_brush="term-brush",
        data_tip=f"{version.label}: mean LSI similarity {likeness:.2f}. Drag to brush.",
        **more,
    )
