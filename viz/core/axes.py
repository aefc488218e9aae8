"""Ticks, colour legends, and the axis along which a whole work is laid out."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from markupsafe import Markup, escape

from ...corpus.keys import section_label
from ...corpus.model import Segment
from ...textproc.measures.binning import Runs, even_runs
from . import svg
from .colours import ACCENT, MISSING, MUTED, RULE, shade

LONGEST_SECTION_NAME = 140  # pixels


def ticks(low: float, high: float, most: int = 6) -> np.ndarray:
    """Round numbers that cover a range."""
    span = high - low if high - low > 1e-9 else abs(high) or 1.0
    power = 10 ** np.floor(np.log10(span / most))
    step = next(power * size for size in (1, 2, 5, 10) if span / (power * size) <= most)
    first = np.floor(low / step + 1e-9)
    return np.round(np.arange(first, max(np.ceil(high / step - 1e-9), first + 1) + 1) * step, 10)


def colour_legend(
    x: float,
    y: float,
    name: str,
    limits: tuple[float, float],
    missing: str = "",
    written: str = "{:.2f}",
    darkest: float = 1,
    colour_of: Callable[[float], str] = shade,
    covering: np.ndarray | None = None,
) -> list[Markup]:
    """`limits` have the palest and darkest colours. The bar runs on to cover any values beyond."""
    steps, width = 24, 96
    values = np.append(limits, () if covering is None else covering)
    ends = (float(np.nanmin(values)), float(np.nanmax(values))) if len(values) > 2 else limits
    shares = np.linspace(0, 1, steps)
    if ends != limits:
        shares = np.interp(np.linspace(*ends, steps), limits, (0, 1))
    start = x + svg.text_width(name) + 40
    parts = [
        svg.text(name, x, y),
        svg.text(written.format(ends[0]), start - 5, y, "end", fill=MUTED),
        svg.text(written.format(ends[1]), start + width + 5, y, fill=MUTED),
    ]
    for step, share in enumerate(shares.tolist()):
        colour = colour_of(darkest * share)
        parts.append(svg.rect(start + step * width / steps, y - 4, width / steps + 0.3, 8, colour))
    if missing:
        parts.append(svg.rect(start + width + 48, y - 4, 12, 8, MISSING))
        parts.append(svg.text(missing, start + width + 65, y, fill=MUTED))
    return parts


@dataclass(frozen=True, eq=False)
class WorkAxis:
    """Segments from left to right. Where they outnumber the pixels, neighbours share a column."""

    segments: Sequence[Segment]  # of the whole corpus
    shown: np.ndarray
    viv: np.ndarray
    left: float
    width: float
    names: Sequence[str] = ()  # of all segments; their ids serve where there are none

    @cached_property
    def columns(self) -> Runs:
        return even_runs(len(self.shown), round(1.5 * self.width))

    @cached_property
    def leading(self) -> np.ndarray:
        """Each column's most disputed row, which a click on the column opens."""
        return self.columns.peaks(self.viv)

    def name(self, segment: int) -> str:
        return self.names[segment] if self.names else self.segments[segment].id

    def x(self, row: float) -> float:
        return self.left + self.width * row / len(self.shown)

    def target(self, top: float, height: float, **more: object) -> Markup:
        """An unseen area from whose columns the browser tells which segment is meant."""
        place = (self.left, top, self.width, height)
        return svg.rect(*place, "transparent", data_columns=self._columns, **more)

    @cached_property
    def _columns(self) -> Markup:
        numbers = self.shown[self.leading].tolist()
        columns = [[number, self.name(number)] for number in numbers]
        return escape(json.dumps(columns, separators=(",", ":")))

    def pointer(self, row: int, top: float, bottom: float) -> list[Markup]:
        x = self.x(row + 0.5)
        head = f"M{x - 4.5:.1f} {top - 6:.1f}h9l-4.5 6z"
        half = max(self.width / len(self.shown) / 2, 1.5)
        return [
            svg.element("path", d=head, fill=ACCENT),
            svg.rect(x - half, top, 2 * half, bottom - top, "none", stroke=ACCENT),
        ]

    def labels(self, y: float) -> list[Markup]:
        """The names of the sections under the axis, as many as fit; else those of segments."""
        parts, free_from = [], -np.inf
        lengths = np.diff([*self.section_starts, len(self.shown), len(self.shown)])
        for at, (row, whole) in enumerate(self.landmarks):
            name = svg.shortened(whole, LONGEST_SECTION_NAME)
            x, end = self.x(row), self.x(row) + 3 + svg.text_width(name)
            # A short section's name would seem to be that of the long one after it.
            hides_next = end > self.x(row + lengths[at]) and lengths[at + 1] > 2 * lengths[at]
            if x >= free_from and end <= self.left + self.width and not hides_next:
                parts += [svg.line(x, y, x, y + 13, RULE), svg.text(name, x + 3, y + 9, fill=MUTED)]
                free_from = x + svg.text_width(name) + 9
        return parts

    @cached_property
    def section_starts(self) -> list[int]:
        return [row for row, _ in self.landmarks]

    @cached_property
    def landmarks(self) -> list[tuple[int, str]]:
        paths = [self.segments[number].section for number in self.shown.tolist()]
        for depth in range(max(map(len, paths)), 0, -1):
            runs = groupby(range(len(paths)), key=lambda row, depth=depth: paths[row][:depth])
            starts = [(next(rows), path) for path, rows in runs]
            if len(starts) > 1 and (depth == 1 or len(starts) <= self.width / 14):
                one_book = depth > 1 and len({path[:1] for _, path in starts}) == 1
                return [(row, section_label(path[one_book:])) for row, path in starts]
        step = max(1, int(np.diff(ticks(0, len(paths), 10))[0]))
        rows = sorted({0, *range(step - 1, len(paths), step)})
        return [(row, self.name(self.shown[row])) for row in rows]
