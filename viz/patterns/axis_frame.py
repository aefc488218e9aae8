"""The axes that PhC, angular histograms and Markov brushing are drawn between."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import evenly
from ...textproc.patterns.rows import Plotted
from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, INK, MUTED
from ..core.parallel_coordinates import brush_parts

HEIGHT = 270
MOST_LINES = 500
_LEFT, _RIGHT = 70, 50


@dataclass(frozen=True, eq=False)
class Frame:
    plotted: Plotted
    width: float

    @cached_property
    def places(self) -> list[float]:
        return np.linspace(_LEFT, self.width - _RIGHT, len(self.plotted.axes)).tolist()

    @property
    def gap(self) -> float:
        return self.places[1] - self.places[0]

    @property
    def aspect(self) -> float:
        return HEIGHT / self.gap

    @cached_property
    def _labels(self) -> list[str]:
        return [self.plotted.rows.label(axis) for axis in self.plotted.axes]

    @cached_property
    def _tiers(self) -> int:
        """Names that would touch stand at several heights by turns."""
        return int(np.clip(np.ceil((max(map(svg.text_width, self._labels)) + 10) / self.gap), 1, 3))

    @property
    def top(self) -> float:
        return 24.0 + 13 * self._tiers

    @property
    def bottom(self) -> float:
        return self.top + HEIGHT

    def y(self, heights: np.ndarray | float) -> np.ndarray:
        return self.bottom - HEIGHT * np.asarray(heights)

    def course(self, heights: np.ndarray, *, smooth: bool = False) -> str:
        """Path data. A missing value breaks the line."""
        steps, ys = [], self.y(heights).tolist()
        for x, y, before in zip(self.places, ys, [np.nan, *ys], strict=False):
            if y == y and before == before:
                bend = f"C{x - 0.6 * self.gap:.0f} {before:.0f} {x - 0.4 * self.gap:.0f} {y:.0f} "
                steps.append(f"{bend if smooth else 'L'}{x:.0f} {y:.0f}")
            elif y == y:
                steps.append(f"M{x - 2:.0f} {y:.0f}h2")
        return "".join(steps)

    def lines(
        self, rows: np.ndarray, colour: str, *, smooth: bool = False, strength: float = 1
    ) -> Markup:
        """At most MOST_LINES of them, at even steps. A click on one picks its row."""
        rows, shown = rows[evenly(len(rows), MOST_LINES)], self.plotted
        heights = [shown.bins.heights(at, one) for at, one in enumerate(shown.values[rows].T)]
        paths = [
            svg.element(
                "path",
                d=self.course(own, smooth=smooth),
                data_action="row",
                data_value=row,
                data_tip=shown.rows.names[int(shown.numbers[row])],
            )
            for row, own in zip(rows.tolist(), np.transpose(heights), strict=True)
        ]
        opacity = strength * float(np.clip(3 / np.sqrt(max(len(rows), 1)), 0.15, 0.8))
        return svg.element("g", *paths, fill="none", stroke=colour, stroke_opacity=opacity)

    def axes(self) -> list[Markup]:
        shown, parts = self.plotted, []
        for at, (axis, label, x) in enumerate(
            zip(shown.axes, self._labels, self.places, strict=True)
        ):
            room = min(self._tiers * self.gap - 8, 2 * x, 2 * (self.width - x))
            handle = {"data_movable": at, "data_move": "move-pattern-axis"}
            name, y = svg.shortened(label, room / 1.06), 8 + 13 * (at % self._tiers)
            tip = f"{label}. Drag to move this axis."
            parts.append(svg.text(name, x, y, "middle", font_weight="bold", data_tip=tip, **handle))
            parts.append(svg.line(x, self.top, x, self.bottom, INK, stroke_width=0.7))
            if not shown.rows.shared_scale:
                for height, y in ((1, self.top - 9), (0, self.bottom + 10)):
                    value = svg.shortened(shown.written(shown.bins.value_at(at, height)), self.gap)
                    parts.append(svg.text(value, x, y, "middle", fill=MUTED))
            if len(shown.axes) > 2:
                parts.append(
                    button("×", x, self.bottom + 44, "drop-axis", axis, "Take this axis away")
                )
        for value in self._scale() if shown.rows.shared_scale else ():
            y = float(self.y(shown.bins.heights(0, np.array(value))))
            parts.append(svg.text(shown.written(value), _LEFT - 18, y, "end", fill=MUTED))
        middle = self.top + HEIGHT / 2
        if not shown.unit:
            return parts
        return [
            *parts,
            svg.text(shown.unit, 8, middle, "middle", transform=f"rotate(-90 8 {middle})"),
        ]

    def _scale(self) -> list[float]:
        """Round values along a shared scale, where they are far enough apart."""
        shown, (low, high) = self.plotted, self.plotted.bins.limits(0, 1).tolist()
        wanted = (
            np.log1p([0, 1, 3, 10, 30, 100, 300, 1e3, 1e4])
            if shown.logarithmic
            else ticks(low, high)
        )
        wanted = wanted[(low <= wanted) & (wanted <= high)]
        apart = np.diff(shown.bins.heights(0, wanted), prepend=-1) * HEIGHT > 13
        return wanted[apart].tolist()

    def brush_areas(self, action: str, tip: str) -> list[Markup]:
        ends, width = (self.top, self.bottom), min(14, self.gap / 3)
        return [
            part
            for at, x in enumerate(self.places)
            for part in brush_parts(
                x, ends, (1, 0), None, width, data_axis=at, data_brush=action, data_tip=tip
            )
        ]

    def steppers(self, action: str, counts: Iterable[int], tips: tuple[str, str]) -> list[Markup]:
        """Under each axis, a number between a minus and a plus."""
        parts, y = [], self.bottom + 27
        reach = min(19, self.gap / 2 - 6)
        for at, (x, count) in enumerate(zip(self.places, counts, strict=True)):
            parts.append(button("−", x - reach, y, action, [at, -1], tips[0]))
            parts += [svg.text(str(count), x, y, "middle", fill=MUTED, class_="control")] * (
                reach > 13
            )
            parts.append(button("+", x + reach, y, action, [at, 1], tips[1]))
        return parts

    def figure(self, description: str, parts: list[Markup], more: float = 0) -> Markup:
        return svg.figure(self.width, self.bottom + 72 + more, description, parts)

    def legend(self, entries: Iterable[tuple[str, str]], y: float = 0) -> list[Markup]:
        """Under the axes, unless `y` says where."""
        parts, x, y = [], float(_LEFT), y or self.bottom + 63
        for name, colour in entries:
            parts += [
                svg.line(x, y, x + 16, y, colour, stroke_width=2.5),
                svg.text(name, x + 20, y),
            ]
            x += 34 + svg.text_width(name)
        return parts


def button(sign: str, x: float, y: float, action: str, value: object, tip: str) -> Markup:
    """Left out of a saved figure, as is all that has the class `control`."""
    area = svg.rect(x - 6, y - 8, 12, 16, "transparent")
    label = svg.text(sign, x, y, "middle", fill=ACCENT)
    return svg.element(
        "g", area, label, data_action=action, data_value=value, data_tip=tip, class_="control"
    )
