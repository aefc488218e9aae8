"""Angular histograms and attribute curves (Geng 2012, chapter 3)."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import FINEST, RISES
from ...textproc.patterns.angles import Bar, Brush, bars, degrees
from ..core import svg
from ..core.axes import colour_legend
from ..core.colours import ACCENT, GREY, MUTED, shade
from ..core.parallel_coordinates import brush_parts
from .axis_frame import HEIGHT, Frame

_DIAL = 56
# Added to an attribute curve's angle, so that a level bin still shows.
_LEAST_ANGLE = 6


class Style(NamedTuple):
    form: str
    log: bool
    colouring: str
    lines: bool
    split: Collection[tuple[str, str, int]]


class _Side(NamedTuple):
    """The bars of one axis toward one neighbour."""

    axis: int
    toward: int
    bins: int
    bars: list[Bar]


def angular_histogram(
    frame: Frame, counts: list[int], style: Style, brushes: Sequence[Brush], picked: np.ndarray
) -> Markup:
    shown, sides = frame.plotted, []
    for axis, count in enumerate(counts):
        for toward in {axis - 1, axis + 1} & set(range(len(counts))):
            pair = (shown.axes[axis], shown.axes[toward])
            by_hand = {one[2] for one in style.split if one[:2] == pair}
            found = bars(shown.bins.by_rise(axis, toward, count), frame.aspect, style.form, by_hand)
            sides.append(_Side(axis, toward, count, found))
    every = [bar for side in sides for bar in side.bars]
    most = max((bar.lines for bar in every), default=1)
    widest = max([1.0, *(bar.deviation for bar in every)])
    parts = [frame.lines(np.arange(len(shown.numbers)), GREY)] if style.lines else []
    parts.append(frame.lines(picked, ACCENT, strength=0.7))
    for side in sides:
        longest = max(
            (bar.lines for one in sides if one.axis == side.axis for bar in one.bars), default=1
        )
        for bar in sorted(side.bars, key=lambda bar: -bar.lines):
            depth = _share(bar.lines, most, style.log)
            depth = depth if style.colouring == "density" else bar.deviation / widest
            if style.form == "curves":
                outline = _slice(frame, side, bar)
            else:
                outline = _bar(frame, side, bar, _share(bar.lines, longest, style.log))
            parts.append(_mark(frame, side, bar, outline, depth, brushes))
    parts += [*frame.axes(), *frame.brush_areas("bin-brush", "Drag to brush bins")]
    for brush in brushes:
        if not brush.toward and brush.axis in shown.axes:
            low, high = frame.y(np.array([brush.first, brush.last + 1]) / FINEST).tolist()
            x = frame.places[shown.axes.index(brush.axis)]
            parts.append(svg.rect(x - 3, high, 6, low - high, ACCENT, pointer_events="none"))
    parts += frame.steppers(
        "axis-bins", counts, ("Fewer bins on this axis", "More bins on this axis")
    )
    parts += [part for gap in range(len(counts) - 1) for part in _dial(frame, gap, brushes)]
    if style.colouring == "density":
        name = f"{shown.rows.noun.capitalize()}s{' (log scale)' * style.log}"
        limits = (0, most)
    else:
        name, limits = "Deviation in degrees", (0, round(widest))
    parts += colour_legend(20, frame.bottom + 63 + _DIAL, name, limits, written="{:,.0f}")
    return frame.figure("Angular histograms", parts, _DIAL)


def _share(count: int, most: int, log: bool) -> float:
    return float(np.log1p(count) / np.log1p(most)) if log else count / most


def _bar(frame: Frame, side: _Side, bar: Bar, share: float) -> str:
    """Its foot stands on its bin."""
    length, turn = 3 + share * min(0.46 * frame.gap, 90), np.radians(bar.angle)
    thick = min(HEIGHT / side.bins * 0.9, 22)
    x, y = frame.places[side.axis], float(frame.y((bar.bin + 0.5) / side.bins))
    across = (side.toward - side.axis) * length * np.cos(turn)
    down = -length * np.sin(turn)
    outward = f"M{x:.1f} {y - thick / 2:.1f}l{across:.1f} {down:.1f}"
    return f"{outward}v{thick:.1f}l{-across:.1f} {-down:.1f}z"


def _slice(frame: Frame, side: _Side, bar: Bar) -> str:
    """One bin's part of an attribute curve, by equation 3.3."""
    steepest = degrees(frame.aspect)[-1] + _LEAST_ANGLE
    reach = (side.toward - side.axis) * frame.gap / 2 / steepest
    pulls = {one.bin: reach * (one.angle + _LEAST_ANGLE) for one in side.bars}
    own, x = pulls[bar.bin], frame.places[side.axis]
    below, above = (
        (own + pulls[at]) / 2 if at in pulls else 0 for at in (bar.bin - 1, bar.bin + 1)
    )
    low, middle, high = frame.y((bar.bin + np.array([0, 0.5, 1])) / side.bins).tolist()
    bend = f"Q{x + own:.1f} {middle:.1f} {x + above:.1f} {high:.1f}"
    return f"M{x:.1f} {low:.1f}h{below:.1f}{bend}H{x:.1f}z"


def _mark(
    frame: Frame, side: _Side, bar: Bar, outline: str, depth: float, brushes: Sequence[Brush]
) -> Markup:
    shown = frame.plotted
    brush = Brush.of_bin(shown.axes[side.axis], bar.bin, side.bins)
    brush = brush._replace(toward=shown.axes[side.toward], least=bar.rises[0], most=bar.rises[1])
    name = shown.bin_name(side.axis, bar.bin, side.bins)
    return svg.element(
        "path",
        d=outline,
        fill=shade(round(depth, 2)),
        fill_opacity=0.85,
        stroke=ACCENT if brush in brushes else MUTED,
        stroke_width=2.2 if brush in brushes else 0.5,
        class_="bar",
        data_action="bar",
        data_value=list(brush),
        data_tip=f"{name}: {bar.lines:,}, at {bar.angle:.0f}° ± {bar.deviation:.0f}°",
    )


def _dial(frame: Frame, gap: int, brushes: Sequence[Brush]) -> list[Markup]:
    """A fan of angles under a gap, to brush in."""
    x, top = frame.places[gap] + frame.gap / 2, frame.bottom + 50
    angles, middle, extent = degrees(frame.aspect), top + _DIAL / 2 - 3, None
    for brush in brushes:
        if brush.by_angle and (brush.axis, brush.toward) == frame.plotted.axes[gap : gap + 2]:
            extent = middle - np.interp([brush.least, brush.most], RISES, angles) / angles[-1] * 22
    fan = "".join(f"M{x - 7:.0f} {middle + 7 * step}l14 {5 * step}" for step in range(-2, 3))
    tip = "Drag to brush by angle: rising lines above, falling lines below"
    handle = {"data_axis": gap, "data_brush": "angle-brush", "data_aside": "", "data_tip": tip}
    limits = (float(angles[-1]), float(angles[0]))
    area = brush_parts(x, (middle - 22, middle + 22), limits, extent, 24, **handle)
    parts = [svg.element("path", d=fan, stroke=GREY), *area]
    if not gap:
        parts.append(svg.text("angle", x - 14, middle, "end", fill=MUTED))
    return [svg.element("g", *parts, class_="control")]
