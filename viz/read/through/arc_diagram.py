"""The repetitions of two versions, as semicircles above and below the work (Wattenberg 2002)."""

from typing import NamedTuple

from markupsafe import Markup

from ...core import svg
from ...core.axes import WorkAxis
from ...core.colours import ACCENT, INK, MUTED, OUTLIER, RULE
from ...core.figure_notes import NOTE_LINE, notes
from ...core.marks import VersionMark

_THICKEST, _MOST_PER_WORD, _LEAST_RADIUS = 9.0, 0.3, 2.0
_BAND, _NAME_ROOM = 17, 24
_MEANINGS = {ACCENT: "repeated in both versions", OUTLIER: "repeated in this version only"}


class Arc(NamedTuple):
    start: float  # a row of the axis, and as a fraction how far into it
    end: float
    length: int
    echoed: bool
    segments: list[int]  # the two that it joins
    tip: str


class Side(NamedTuple):
    version: VersionMark
    arcs: list[Arc]  # the longest first
    tally: str  # how many there are, in words


def _radius(axis: WorkAxis, arc: Arc) -> float:
    return max((axis.x(arc.end) - axis.x(arc.start)) / 2, _LEAST_RADIUS)


def _arcs(
    axis: WorkAxis, arcs: list[Arc], y: float, per_word: float, pinned: set[int], *, above: bool
) -> list[Markup]:
    parts, opacity = [], min(0.55, max(0.22, 4 / max(len(arcs), 1) ** 0.5))
    # The widest lie underneath, so that a small one can be clicked.
    for arc in sorted(arcs, key=lambda arc: arc.start - arc.end):
        radius, is_open = _radius(axis, arc), set(arc.segments) == pinned
        left = axis.x((arc.start + arc.end) / 2) - radius
        parts.append(
            svg.element(
                "path",
                d=f"M{left:.1f} {y:.1f}a{radius:.1f} {radius:.1f} 0 0 {above:d} {2 * radius:.1f} 0",
                fill="none",
                stroke=INK if is_open else ACCENT if arc.echoed else OUTLIER,
                stroke_width=round(per_word * arc.length, 2),
                stroke_opacity=1 if is_open else round(opacity, 2),
                class_="arc",
                data_action="repetition",
                data_value=arc.segments,
                data_tip=arc.tip,
            )
        )
    return parts


def _heading(side: Side, y: float, width: float) -> list[Markup]:
    return [
        side.version._replace(chosen=True, faded=False).name(0, y, "start", width / 2),
        svg.text(side.tally, width, y, "end", fill=MUTED),
    ]


def _legend(
    y: float, lengths: list[int], per_word: float, width: float
) -> tuple[list[Markup], float]:
    """Also the height of its last line."""
    parts, x = [], 0.0
    samples = [(colour, 4.0, meaning) for colour, meaning in _MEANINGS.items()]
    samples += [(MUTED, per_word * length, f"{length} words") for length in lengths]
    for colour, thickness, meaning in samples:
        if x + 23 + svg.text_width(meaning) > width:
            x, y = 0.0, y + 16
        parts.append(svg.line(x, y, x + 18, y, colour, stroke_width=thickness, stroke_opacity=0.6))
        parts.append(svg.text(meaning, x + 23, y))
        x += 33 + svg.text_width(meaning)
    return parts, y


def arc_diagram(
    axis: WorkAxis, upper: Side, lower: Side, chosen: int | None, pinned: set[int]
) -> Markup:
    """An arc that joins just the `pinned` segments is black."""
    width = axis.width + 2 * axis.left
    lengths = [arc.length for arc in (*upper.arcs, *lower.arcs)]
    per_word = min(_THICKEST / max(lengths, default=1), _MOST_PER_WORD)
    above, below = (
        max((_radius(axis, arc) for arc in side.arcs), default=0) for side in (upper, lower)
    )
    top = _NAME_ROOM + above
    bottom = top + _BAND + below + _NAME_ROOM
    extremes = sorted({min(lengths), max(lengths)}) if lengths else []
    legend, foot = _legend(bottom + 13, extremes, per_word, width)
    explained = notes(
        ["The work runs from left to right.", "An arc joins a run of words to its next use."],
        foot + 19,
        width,
    )
    parts = [
        *_heading(upper, 8, width),
        *_arcs(axis, upper.arcs, top, per_word, pinned, above=True),
        *_arcs(axis, lower.arcs, top + _BAND, per_word, pinned, above=False),
        svg.rect(axis.left, top, axis.width, _BAND, "#fff", stroke=RULE),
        *axis.labels(top),
        *(axis.pointer(chosen, top, top + _BAND) if chosen is not None else ()),
        axis.target(top, _BAND),
        *_heading(lower, bottom - 8, width),
        *legend,
        *explained,
    ]
    height = foot + 15 + NOTE_LINE * len(explained)
    return svg.figure(width, height, "Repetitions through the work", parts)
