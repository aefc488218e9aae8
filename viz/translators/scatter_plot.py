"""Versions or passages by two quantities, and coloured by a third (Di Silvestro 3.4.2)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.read.courses import Band
from ..core import svg
from ..core.axes import colour_legend, ticks
from ..core.colours import ACCENT, GREY, INK, MISSING, MUTED, PALETTE, RULE, shade, usual_range
from ..core.deviation_band import band_lines, band_path
from ..core.figure_notes import NOTE_LINE, notes
from ..core.label_placing import LINE_HEIGHT, Box, beside_points
from ..core.marks import SegmentMark, VersionMark
from ..core.scene import Axis, Line, Mark, Plot, Point, Scale

_TOP, _BELOW, _INSET, _MOST_NAMED, _WIDEST_NAME = 8, 62, 14, 40, 120
_PALEST, _GRID = 0.25, "#efebe2"


class Variable(NamedTuple):
    """A value for each point. That of a field is the number of one of its `kinds`."""

    title: str
    values: np.ndarray
    written: str = "{:.3g}"
    kinds: tuple[str, ...] = ()

    def taking(self, points: np.ndarray) -> "Variable":
        return self._replace(values=self.values[points])

    def said(self, point: int) -> str:
        if np.isnan(value := self.values[point]):
            return "none"
        return self.kinds[int(value)] if self.kinds else self.written.format(value)

    @property
    def scale(self) -> dict[float, str]:
        """The ticks of its axis."""
        if self.kinds:
            return {at: svg.shortened(kind, _WIDEST_NAME) for at, kind in enumerate(self.kinds)}
        found = ticks(self.values.min(), self.values.max()).tolist()
        if "%" in self.written:
            return {tick: f"{100 * tick:g}%" for tick in found}
        return {tick: f"{tick:g}" for tick in found}


def _shade(share: float) -> str:
    return shade(round(_PALEST + (1 - _PALEST) * share, 2))


@dataclass(frozen=True, eq=False)
class Scatter:
    marks: list[Mark]  # each has a version or a segment
    across: Variable
    upward: Variable
    colour: Variable | None
    running: tuple[np.ndarray, Band] | None  # places across, and the mean of `upward` there
    remarks: list[str]

    @cached_property
    def _legend(self) -> dict[str, str]:
        """The commonest kinds have a colour."""
        if not self.colour or not self.colour.kinds:
            return {}
        numbers = self.colour.values[np.isfinite(self.colour.values)].astype(int)
        counts = np.bincount(numbers)
        commonest = np.argsort(-counts, kind="stable")[
            : min(len(PALETTE), np.count_nonzero(counts))
        ]
        names = [self.colour.kinds[at] for at in sorted(commonest.tolist())]
        has_more = counts[commonest].sum() < len(self.marks)
        return dict(zip(names, PALETTE, strict=False)) | ({"others": GREY} if has_more else {})

    @cached_property
    def _colours(self) -> list[str]:
        if self.colour is None:
            return [MUTED if mark.colour == GREY else mark.colour for mark in self.marks]
        if self.colour.kinds:
            return [self._legend.get(self.colour.said(at), GREY) for at in range(len(self.marks))]
        low, high = usual_range(self.colour.values)
        shares = ((self.colour.values - low) / (high - low)).clip(0, 1).tolist()
        return [MISSING if np.isnan(share) else _shade(share) for share in shares]

    def _tips(self, at: int) -> tuple[tuple[str, str], ...]:
        shown = filter(None, (self.across, self.upward, self.colour))
        return tuple({one.title: one.said(at) for one in shown}.items())

    @property
    def _radius(self) -> float:
        return 4.5 if len(self.marks) <= 100 else 2.8

    def _grid(self, frame: Box, xs: np.ndarray, ys: np.ndarray) -> list[Markup]:
        parts, free_from = [], -np.inf
        for name, x in zip(self.across.scale.values(), xs.tolist(), strict=True):
            half = svg.text_width(name) / 2
            middle = min(max(x, half), frame.right + 8 - half)
            if middle - half >= free_from:
                parts.append(svg.line(x, frame.top, x, frame.bottom, _GRID))
                parts.append(svg.text(name, middle, frame.bottom + 11, "middle", fill=MUTED))
                free_from = middle + half + 8
        free_from = np.inf
        for name, y in zip(self.upward.scale.values(), ys.tolist(), strict=True):
            if y <= free_from:
                parts.append(svg.line(frame.left, y, frame.right, y, _GRID))
                parts.append(svg.text(name, frame.left - 5, y, "end", fill=MUTED))
                free_from = y - LINE_HEIGHT
        middle, level = (frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2
        across = svg.shortened(self.across.title, frame.right - frame.left)
        upward = svg.shortened(self.upward.title, frame.bottom - frame.top)
        return [
            *parts,
            svg.text(across, middle, frame.bottom + 27, "middle"),
            svg.text(upward, 8, level, "middle", transform=f"rotate(-90 8 {level})"),
        ]

    def _handle(self, at: int) -> dict[str, object]:
        mark = self.marks[at]
        tip = " · ".join([mark.label, *(f"{name}: {value}" for name, value in self._tips(at))])
        if mark.segment is None:
            return VersionMark(mark.version, mark.label).handle | {"data_tip": tip}
        return SegmentMark(mark.segment, tip).handle | {"data_catch": mark.segment}

    def _dots(self, points: np.ndarray, frame: Box) -> list[Markup]:
        parts, marks = [], self.marks
        for at in sorted(range(len(marks)), key=lambda at: marks[at].chosen):
            x, y = points[at].round(1).tolist()
            style = {"fill": self._colours[at], "stroke": INK if marks[at].chosen else None}
            radius = self._radius + marks[at].chosen
            parts.append(svg.element("circle", cx=x, cy=y, r=radius, **style, **self._handle(at)))
        parts = [svg.element("g", *parts, fill_opacity=0.85 if len(marks) <= 100 else 0.55)]
        apart = np.linalg.norm(points - np.median(points, axis=0), axis=1)
        order = sorted(range(len(marks)), key=lambda at: (not marks[at].chosen, -apart[at]))
        most = _MOST_NAMED if len(marks) <= 100 else _MOST_NAMED // 4
        labels = {at: svg.shortened(marks[at].label, _WIDEST_NAME) for at in order[:most]}
        reach = self._radius + 3
        for at, box in beside_points(points, labels, frame, (reach, reach + 6)).items():
            x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
            handle = self._handle(at) | {"data_catch": None}
            parts.append(svg.text(labels[at], x, y, "middle", **svg.HALO, **handle))
        return parts

    def _key(self, y: float, width: float) -> tuple[list[Markup], float]:
        """Of the colours. Also the height that is free below it."""
        if self.colour is None:
            return [], y
        title, values = svg.shortened(self.colour.title, width / 3), self.colour.values
        if not self.colour.kinds:
            missing, known = "none" * bool(np.isnan(values).any()), values[np.isfinite(values)]
            limits, written = usual_range(values), self.colour.written
            legend = colour_legend(0, y, title, limits, missing, written, 1, _shade, known)
            return legend, y + 18
        parts, x = [svg.text(title, 0, y)], svg.text_width(title) + 12
        for kind, colour in self._legend.items():
            name = svg.shortened(kind, _WIDEST_NAME)
            if x + svg.text_width(name) + 12 > width:
                x, y = 0.0, y + 16
            parts.append(svg.element("circle", cx=x + 4, cy=y, r=3.5, fill=colour))
            parts.append(svg.text(name, x + 12, y))
            x += svg.text_width(name) + 24
        return parts, y + 18

    def _sentences(self) -> list[str]:
        running = "The line is the running mean, and the band one standard deviation."
        return [*self.remarks, *[running] * bool(self.running)]

    def figure(self, width: float, height: float) -> Markup:
        across, upward = (np.array([*one.scale]) for one in (self.across, self.upward))
        left = 26 + max(map(svg.text_width, self.upward.scale.values()))
        frame = Box(left, _TOP, width - 10, height - _BELOW)

        def x(values: np.ndarray) -> np.ndarray:
            return np.interp(values, across[[0, -1]], (left + _INSET, frame.right - _INSET))

        def y(values: np.ndarray) -> np.ndarray:
            return np.interp(values, upward[[0, -1]], (frame.bottom - _INSET, _TOP + _INSET))

        caught_by = None if self.marks[0].segment is None else "passages"
        lasso = {"data_lasso": list(frame), "data_caught_by": caught_by}
        parts = [
            svg.rect(
                left, _TOP, frame.right - left, frame.bottom - _TOP, "#fff", stroke=RULE, **lasso
            ),
            *self._grid(frame, x(across), y(upward)),
        ]
        if self.running:
            xs, band = x(self.running[0]), self.running[1]
            course = svg.path_through(zip(xs.tolist(), y(band.means).tolist(), strict=True))
            style = {"stroke": ACCENT, "stroke_width": 1.8, "fill": "none"}
            parts += [band_path(xs, band, y, ACCENT), svg.element("path", d=course, **style)]
        points = np.stack([x(self.across.values), y(self.upward.values)], axis=1)
        key, top = self._key(frame.bottom + 46, width)
        explained = notes(self._sentences(), top, width)
        parts += [*self._dots(points, frame), *key, *explained]
        description = f"{self.upward.title} against {self.across.title}"
        return svg.figure(width, top + NOTE_LINE * len(explained), description, parts)

    def scene(self) -> Plot:
        points = [
            Point(
                float(self.across.values[at]),
                float(self.upward.values[at]),
                mark._replace(colour=self._colours[at], tips=self._tips(at)),
                self._radius,
            )
            for at, mark in enumerate(self.marks)
        ]
        lines, scale = [], None
        if self.running:
            xs, band = self.running
            lines = [*band_lines(xs, band, ACCENT), Line(xs, band.means, Mark(colour=ACCENT), 2)]
        if self.colour and not self.colour.kinds:
            shades = [_shade(share) for share in np.linspace(0, 1, 16).tolist()]
            scale = Scale(self.colour.title, *usual_range(self.colour.values), shades)
        x, y = (
            Axis(one.title, dict(enumerate(one.kinds)) if one.kinds else None)
            for one in (self.across, self.upward)
        )
        note = " ".join(self._sentences())
        return Plot(points, lines, x=x, y=y, legend=self._legend, scale=scale, note=note)
