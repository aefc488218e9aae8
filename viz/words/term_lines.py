"""Focus+context parallel coordinates (Geng 2012, 6.4): an axis is a version, a line is a term."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import ACCENT, GREY, MUTED, PALETTE
from ..core.label_placing import stacked
from ..core.marks import VersionMark, label_room
from ..core.parallel_coordinates import brush_parts
from ..core.word_marks import handle

AXIS_LENGTH, FOOT = 270, 46
_LEFT, _RIGHT = 62, 104
_BUNDLES = 7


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

    @cached_property
    def greatest(self) -> float:
        return float(np.log1p(self.counts.max(initial=1)))

    def height(self, counts: np.ndarray | float) -> np.ndarray:
        return self.top + self.axis_length * (1 - np.log1p(counts) / self.greatest)

    @cached_property
    def _heights(self) -> np.ndarray:
        return self.height(self.counts).round().astype(np.int64)

    def _bends(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        """The height of the control point that draws a line toward the middle of its bundle."""
        band, middle = self.axis_length / _BUNDLES, (one + other) / 2
        centre = self.top + band * (
            np.floor((middle - self.top) / band).clip(0, _BUNDLES - 1) + 0.5
        )
        return (middle + 2 * self.bundling * (centre - middle)).round().astype(np.int64)

    def lines(self, terms: np.ndarray, colour: str, strength: float) -> Markup:
        """Lines that run together between two axes are drawn once, and the darker for it."""
        steps: list[list[str]] = [[], [], []]
        for axis, (left, right) in enumerate(zip(self.places, self.places[1:], strict=False)):
            codes, many = np.unique(
                self._heights[axis, terms] * 4096 + self._heights[axis + 1, terms],
                False,
                False,
                True,
            )
            one, other = np.divmod(codes, 4096)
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
        every = self.lines(np.arange(len(self.labels)), GREY, 0.22)
        return svg.figure(
            self.width, self.top + self.axis_length + FOOT, "All terms", [every, *parts]
        )

    def course(self, term: int) -> str:
        heights, places = self._heights[:, term], self.places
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
    brushes: Mapping[str, tuple[int, int]],
    brushed: np.ndarray,
    named: list[int],
) -> Markup:
    """What lies over `plot.context`: the brushed lines, the named ones, and the axes."""
    top, bottom, right = plot.top, plot.top + plot.axis_length, float(plot.places[-1])
    parts = [plot.lines(brushed, ACCENT, float(np.clip(25 / max(len(brushed), 1), 0.2, 0.7)))]
    ends = plot.height(plot.counts[-1, named])
    for at, (term, y) in enumerate(zip(named, stacked(ends, top, bottom).tolist(), strict=True)):
        colour, label = PALETTE[at % len(PALETTE)], plot.labels[term]
        course = f"{plot.course(term)}L{right + 14:.0f} {y:.0f}"
        line = svg.element(
            "path", d=course, fill="none", stroke=colour, stroke_width=1.5, class_="course"
        )
        name = svg.text(svg.shortened(label, _RIGHT - 20), right + 17, y, fill=colour)
        parts.append(svg.element("g", line, name, **handle(label, label)))
    spacing = (right - _LEFT) / (len(versions) - 1) if len(versions) > 1 else plot.width
    thickness = 1 + 4 * (likeness - likeness.min()) / max(np.ptp(likeness), 1e-9)
    for at, (version, x) in enumerate(zip(versions, plot.places.tolist(), strict=True)):
        low, high = plot.height(np.array([plot.counts[at].min(), plot.counts[at].max()])).tolist()
        parts.append(
            svg.line(
                x, low, x, high, "#57524a", stroke_width=float(thickness[at]), stroke_opacity=0.8
            )
        )
        if spacing >= 11 or version.chosen or not at % int(1 + 14 / spacing):
            turned = f"rotate(-45 {x:.1f} {top - 12})"
            parts.append(version.name(x, top - 12, "start", 110, transform=turned, data_movable=at))
        limits = brushes.get(version.id)
        extent = (
            None if limits is None else plot.height(np.array(limits, float)) + np.array([3, -3])
        )
        tip = f"{version.label}: mean LSI similarity {likeness[at]:.2f}. Drag to brush."
        parts += brush_parts(
            x,
            (top, bottom),
            (plot.greatest, 0),
            extent,
            min(22, spacing),
            data_axis=version.id,
            data_brush="term-brush",
            data_tip=tip,
        )
        zero = {
            "data_action": "zero-here",
            "data_value": version.id,
            "data_tip": f"Terms that {version.label} never uses",
            "class_": "control",
        }
        parts.append(
            svg.element(
                "circle",
                cx=x,
                cy=bottom + 18,
                r=min(4.5, spacing / 2.5),
                stroke=ACCENT,
                fill=ACCENT if limits == (0, 0) else "#fff",
                **zero,
            )
        )
        if spacing >= 11:
            hide = {
                "data_action": "hide-axis",
                "data_value": version.id,
                "data_tip": "Hide this axis",
                "class_": "control",
            }
            parts.append(svg.text("×", x, bottom + 35, "middle", fill=MUTED, **hide))
    parts += [
        svg.text(name, right + 17, bottom + down, fill=MUTED, class_="control")
        for name, down in (("zero here", 18), ("hide", 35))
    ]
    return svg.figure(plot.width, bottom + 46, "The frequency of each term in each version", parts)
