"""How alike pairs of versions are from section to section, with a line for each pair."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.thin_evidence import LEAST_PASSAGES
from ..core import svg
from ..core.axes import ticks
from ..core.colours import DEEP_FILLS, GREY, MUTED
from ..core.figure_notes import NOTE_LINE, notes
from ..core.label_placing import stacked
from ..core.marks import VersionMark

_GRID, _LEFT, _TOP, _BOTTOM = "#efebe2", 52, 10, 230
_LONGEST_NAME, _LONGEST_SECTION, _LEAST_SPAN = 130, 110, 0.1


class PairLine(NamedTuple):
    one: VersionMark
    other: VersionMark
    values: np.ndarray  # by section

    @property
    def label(self) -> str:
        return " and ".join(svg.shortened(mark.label, _LONGEST_NAME) for mark in self[:2])


def _section_names(sections: list[str], xs: list[float]) -> list[Markup]:
    parts, free_from = [], 0.0
    for name, x in zip(sections, xs, strict=True):
        short = svg.shortened(name, _LONGEST_SECTION)
        if x - (half := svg.text_width(short) / 2) >= free_from:
            parts.append(svg.line(x, _BOTTOM, x, _BOTTOM + 4, MUTED))
            parts.append(svg.text(short, x, _BOTTOM + 12, "middle", fill=MUTED))
            free_from = x + half + 6
    return parts


def pair_lines(
    lines: list[PairLine], sections: list[str], sizes: np.ndarray, width: float
) -> Markup:
    """Each line has a value somewhere. `sizes` counts each section's passages."""
    values = np.array([line.values for line in lines], float)
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    spare = max(_LEAST_SPAN - (high - low), 0) / 2
    scale = ticks(max(low - spare, 0), min(high + spare, 1))
    names, colours = [line.label for line in lines], DEEP_FILLS
    said = ["A dot is a part of the work."]
    if len(lines) > 1 and len({line.one.id for line in lines}) == 1:
        said.append(f"Each line is the likeness to {lines[0].one.label}.")
        names = [svg.shortened(line.other.label, _LONGEST_NAME) for line in lines]
        if all(line.other.colour != GREY for line in lines):
            colours = [line.other.colour for line in lines]
    right = width - max(map(svg.text_width, names)) - 14
    xs = (_LEFT + (right - _LEFT) * (np.arange(len(sections)) + 0.5) / len(sections)).tolist()
    heights = np.interp(values, scale[[0, -1]], (_BOTTOM, _TOP))
    middle = (_TOP + _BOTTOM) / 2
    parts = [svg.text("Similarity", 8, middle, "middle", transform=f"rotate(-90 8 {middle})")]
    for tick, y in zip(scale, np.linspace(_BOTTOM, _TOP, len(scale)).tolist(), strict=True):
        parts.append(svg.line(_LEFT, y, right, y, _GRID))
        parts.append(svg.text(f"{tick:g}", _LEFT - 5, y, "end", fill=MUTED))
    parts += _section_names(sections, xs)
    ends = stacked(np.array([own[np.isfinite(own)][-1] for own in heights]), _TOP, _BOTTOM)
    for line, name, own, end, colour in zip(
        lines, names, heights.tolist(), ends.tolist(), colours, strict=False
    ):
        is_chosen = line.one.chosen and line.other.chosen
        course = svg.path_through(zip(xs, own, strict=True))
        style = {"stroke": colour, "stroke_width": 2.4 if is_chosen else 1.4, "fill": "none"}
        parts.append(svg.element("path", d=course, **style))
        if np.isfinite(own[-1]):
            parts.append(svg.line(xs[-1] + 4, own[-1], right + 6, end, MUTED, stroke_width=0.4))
        whole = {"data_action": "pair", "data_about": [line.one.id], "data_value": line.other.id}
        parts.append(svg.text(name, right + 8, end, fill=colour, **whole))
        for at in np.flatnonzero(np.isfinite(own)).tolist():
            handle = {"data_action": "pair", "data_about": [line.one.id, line.other.id]}
            tip = f"{line.label}, {sections[at]}: {line.values[at]:.2f}"
            dot = {"cx": xs[at], "cy": own[at]}
            marks = [svg.element("circle", **dot, r=3.2, fill=colour)]
            marks += [svg.element("circle", **dot, r=2, fill="#fff")] * bool(
                sizes[at] < LEAST_PASSAGES
            )
            parts.append(svg.element("g", *marks, **handle, data_value=at, data_tip=tip))
    said += [f"A hollow dot has fewer than {LEAST_PASSAGES} passages."] * bool(
        sizes.min() < LEAST_PASSAGES
    )
    below = notes(said, _BOTTOM + 32, width)
    height = _BOTTOM + 28 + NOTE_LINE * len(below)
    return svg.figure(width, height, "The similarity of pairs through the work", [*parts, *below])
