"""Markov brushing (Geng 2012, chapter 4): lines by class, and their scores to brush."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import binned
from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, GREY, INK, MUTED, OUTLIER, RULE, blend
from ..core.parallel_coordinates import brush_parts
from .axis_frame import MOST_LINES, Frame

MOST_POINTS = 3000
_TOP, _BOTTOM, _LEFT, _BARS = 10, 170, 70, 32


class Scored(NamedTuple):
    scores: np.ndarray
    classes: np.ndarray
    class_count: int
    picked: np.ndarray

    @property
    def names(self) -> list[str]:
        between = [f"Middle {at}" for at in range(1, self.class_count - 1)]
        return ["Trends", *(["Middle"] if len(between) == 1 else between), "Outliers"]

    @property
    def key(self) -> list[tuple[str, str]]:
        """With many classes, those in the middle have only their numbers."""
        names = [
            name.removeprefix("Middle ") if self.class_count > 5 else name for name in self.names
        ]
        return list(zip(names, self.colours, strict=True))

    @property
    def colours(self) -> list[str]:
        shares = np.linspace(0, 1, self.class_count).tolist()
        return [blend((ACCENT, GREY, OUTLIER), share) for share in shares]


def classed_lines(frame: Frame, scored: Scored, chained: tuple[int, ...]) -> Markup:
    """With any lines picked, those alone have colour."""
    parts, rows = [], np.arange(len(scored.scores))
    if len(scored.picked):
        parts.append(frame.lines(rows, RULE, strength=1.5))
        rows = scored.picked
    rows = rows[:: 1 + len(rows) // (2 * MOST_LINES)]
    for kind in sorted(range(scored.class_count), key=lambda at: (at == 0, at)):
        parts.append(frame.lines(rows[scored.classes[rows] == kind], scored.colours[kind]))
    parts += [*frame.axes(), *frame.brush_areas("bin-brush", "Drag to brush bins")]
    for at, (axis, x) in enumerate(zip(frame.plotted.axes, frame.places, strict=True)):
        tip = "In the chain. Click to leave it out." if at in chained else "Not in the chain"
        handle = {"data_action": "chain", "data_value": axis, "data_tip": tip, "class_": "control"}
        dot = {"cx": x, "cy": frame.bottom + 27, "r": 4.5, "stroke": ACCENT}
        parts.append(
            svg.element("circle", **dot, fill=ACCENT if at in chained else "#fff", **handle)
        )
    return frame.figure("Lines by how likely they are", parts + frame.legend(scored.key))


def chart(frame: Frame, scored: Scored, as_points: bool) -> Markup:
    scale = ticks(np.nanmin(scored.scores), np.nanmax(scored.scores))

    def y(score: np.ndarray | float) -> np.ndarray:
        return _BOTTOM - (_BOTTOM - _TOP) * (np.asarray(score) - scale[0]) / np.ptp(scale)

    middle, right = (_TOP + _BOTTOM) / 2, frame.width - 10
    parts = [svg.text("Log probability", 8, middle, "middle", transform=f"rotate(-90 8 {middle})")]
    for tick, level in zip(scale, y(scale).tolist(), strict=True):
        parts.append(svg.line(_LEFT - 12, level, right, level, "#efebe2"))
        parts.append(svg.text(f"{tick:g}", _LEFT - 24, level, "end", fill=MUTED))
    noun = frame.plotted.rows.noun
    if as_points:
        parts += _points(frame, scored, y(scored.scores))
    else:
        parts += _histogram(scored, y, right - _LEFT - 50)
    caption = f"The {noun}s in their order" if as_points else f"Number of {noun}s"
    parts.append(svg.text(caption, _LEFT, _BOTTOM + 17, fill=MUTED))
    own = scored.scores[scored.picked]
    own = own[np.isfinite(own)]
    extent = y(np.array([own.min(), own.max()])) + np.array([2, -2]) if len(own) else None
    handle = {"data_axis": 0, "data_brush": "score-brush", "data_tip": "Drag to brush"}
    parts.append(svg.line(_LEFT - 12, _TOP, _LEFT - 12, _BOTTOM, INK))
    parts += brush_parts(_LEFT - 12, (_TOP, _BOTTOM), (scale[-1], scale[0]), extent, 20, **handle)
    parts += frame.legend(scored.key, _BOTTOM + 34)
    return svg.figure(frame.width, _BOTTOM + 44, "The probability of each line", parts)


def _points(frame: Frame, scored: Scored, ys: np.ndarray) -> list[Markup]:
    shown = frame.plotted
    colours = scored.colours
    picked = set(scored.picked.tolist())
    xs = np.linspace(_LEFT + 4, frame.width - 14, len(ys)).tolist()
    return [
        svg.element(
            "circle",
            cx=xs[row],
            cy=float(ys[row]),
            r=2.3 if len(ys) > 100 else 4,
            fill=colours[scored.classes[row]],
            fill_opacity=0.2 if picked and row not in picked else 0.85,
            data_action="row",
            data_value=row,
            data_tip=shown.rows.names[shown.numbers[row]],
        )
        for row in np.flatnonzero(np.isfinite(ys)).tolist()
    ]


def _histogram(scored: Scored, y: Callable[[np.ndarray], np.ndarray], room: float) -> list[Markup]:
    bins, parts = binned(scored.scores[:, None]), []
    counts, places = bins.counts(0, _BARS), bins.coarse(0, _BARS)
    levels = y(bins.limits(0, _BARS)).clip(_TOP, _BOTTOM).tolist()
    for at in np.flatnonzero(counts).tolist():
        own = np.flatnonzero(places == at)
        colour = scored.colours[np.bincount(scored.classes[own]).argmax()]
        limits = [scored.scores[own].min(), scored.scores[own].max()]
        length = max(float(room * counts[at] / counts.max()), 2)
        handle = {"data_action": "score-brush", "data_value": limits, "data_tip": f"{counts[at]:,}"}
        parts.append(
            svg.rect(
                _LEFT, levels[at + 1], length, 0.9 * (levels[at] - levels[at + 1]), colour, **handle
            )
        )
    peak = int(counts.argmax())
    return [*parts, svg.text(f"{counts[peak]:,}", _LEFT + room + 4, levels[peak] - 2, fill=MUTED)]
