"""Force-directed axes: the rods as they have settled, and the lines coloured by their tension."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import FINEST
from ...textproc.patterns.angles import Brush
from ...textproc.patterns.rows import Plotted
from ...textproc.patterns.springs import Points, Rods
from ..core import svg
from ..core.axes import colour_legend
from ..core.colours import ACCENT, INK, MUTED, RULE, blend
from ..core.figure_notes import NOTE_LINE, notes
from ..core.parallel_coordinates import brush_parts
from .axis_frame import button

TALLEST = 560
_MARGIN, _WIDEST, _LETTERING, _SHORTEST_ROD = 50, 640, 180, 100
_SHADES = 12
_SWING = 15  # degrees a click
_TENSION = ("#c3cbd2", "#f0b25c", "#d6581f", "#6e1510")


class Sprung(NamedTuple):
    plotted: Plotted
    rods: Rods  # with all the plotted lines
    angles: np.ndarray
    pinned: tuple[bool, ...]
    drawn: np.ndarray  # places among the plotted rows, the least strained first


def _colour(share: float) -> str:
    return blend(_TENSION, share)


@dataclass(frozen=True, eq=False)
class _Stage:
    """Where things lie in the figure. Its scale keeps in sight a rod at any angle."""

    sprung: Sprung
    width: float
    height: float

    @cached_property
    def _reach(self) -> Points:
        """The ends of the rods, both as they are and upright."""
        rods, angles = self.sprung.rods, self.sprung.angles
        ends = np.c_[-rods.pivots, rods.length - rods.pivots]
        return np.r_[rods.points(angles, ends), rods.points(0 * angles, ends)]

    @cached_property
    def gap(self) -> float:
        room = min(self.width - 2 * _MARGIN, _WIDEST)
        tall = max(self.height - _LETTERING, _SHORTEST_ROD)
        return float(min(room / np.ptp(self._reach.real), tall / np.ptp(self._reach.imag)))

    @cached_property
    def labels(self) -> list[str]:
        return [self.sprung.plotted.rows.label(axis) for axis in self.sprung.plotted.axes]

    @cached_property
    def tiers(self) -> int:
        return int(np.clip(np.ceil((max(map(svg.text_width, self.labels)) + 10) / self.gap), 1, 3))

    @property
    def top(self) -> float:
        return 38.0 + 13 * self.tiers

    @property
    def bottom(self) -> float:
        return self.top + self.gap * float(np.ptp(self._reach.imag))

    def place(self, points: Points) -> Points:
        middle = (self._reach.real.min() + self._reach.real.max()) / 2
        xs = self.width / 2 + self.gap * (points.real - middle)
        return xs + 1j * (self.top + self.gap * (self._reach.imag.max() - points.imag))

    def points(self, rows: np.ndarray) -> Points:
        """Axes by these rows."""
        rods = self.sprung.rods
        return self.place(rods.points(self.sprung.angles, rods.arms[:, rows]))


def sprung_axes(
    sprung: Sprung, picked: np.ndarray, brushes: Sequence[Brush], size: tuple[float, float]
) -> Markup:
    stage, shown, width = _Stage(sprung, *size), sprung.plotted, size[0]
    tensions = np.abs(sprung.rods.keeping(sprung.drawn).tensions(sprung.angles))
    greatest = float(np.nanmax(tensions, initial=0.01))
    picked = np.intersect1d(picked, sprung.drawn)
    parts = [part for axis in range(len(shown.axes)) for part in _upright(stage, axis)]
    parts += [*_springs(stage, tensions / greatest, faded=bool(len(picked))), _lines(stage)]
    courses = "".join(map(_course, stage.points(picked).T))
    style = {"stroke_width": 2 if len(picked) < 4 else 0.9, "pointer_events": "none"}
    parts.append(
        svg.element("path", d=courses, fill="none", stroke=ACCENT, **style, data_sprung="")
    )
    parts += [_rod(stage, axis, brushes) for axis in range(len(shown.axes))]
    parts += colour_legend(0, stage.bottom + 68, "Tension", (0, greatest), colour_of=_colour)
    said = ["A ring is the mean, about which an axis turns.", "A knob marks its high end."]
    said += [f"Unit: {shown.unit}."] * bool(shown.unit)
    is_over = bool((np.abs(sprung.angles) > np.pi / 2).any()) and not any(sprung.pinned)
    said += ["An upturned axis runs against its neighbours."] * is_over
    said += ["A pale axis is pinned."] * any(sprung.pinned)
    said += ["The blue lines are selected."] * bool(len(picked))
    below = notes(said, stage.bottom + 86, width)
    height = stage.bottom + 80 + NOTE_LINE * len(below)
    return svg.figure(width, height, "Axes turned by the tension of their lines", parts + below)


def _course(points: Points) -> str:
    return svg.path_through(zip(points.real.tolist(), points.imag.tolist(), strict=True))


def _springs(stage: _Stage, shares: np.ndarray, *, faded: bool) -> list[Markup]:
    """One path for each shade, the tensest on top."""
    points, shades, paths = stage.points(stage.sprung.drawn), np.round(shares * (_SHADES - 1)), []
    usual = float(np.clip(4 / np.sqrt(max(points.shape[1], 1)), 0.2, 0.9))
    for shade in range(_SHADES):
        share, own = shade / (_SHADES - 1), shades == shade
        ends = zip(points[:-1][own].tolist(), points[1:][own].tolist(), strict=True)
        steps = (f"M{a.real:.1f} {a.imag:.1f}L{b.real:.1f} {b.imag:.1f}" for a, b in ends)
        paths.append(
            svg.element(
                "path",
                d=Markup("".join(steps)),
                fill="none",
                stroke=_colour(share),
                stroke_width=0.5 + 0.9 * share,
                stroke_opacity=(usual + (1 - usual) * share) * (0.45 if faded else 1),
                data_sprung="",
            )
        )
    return paths


def _lines(stage: _Stage) -> Markup:
    """Unseen until they are pointed at. A click on one picks its row."""
    shown, rows = stage.sprung.plotted, stage.sprung.drawn
    paths = (
        svg.element(
            "path",
            d=Markup(_course(points)),
            data_action="row",
            data_value=row,
            data_tip=shown.rows.names[int(shown.numbers[row])],
        )
        for row, points in zip(rows.tolist(), stage.points(rows).T, strict=True)
    )
    return svg.element("g", *paths, fill="none", stroke="transparent", class_="sprung-lines")


def _upright(stage: _Stage, axis: int) -> list[Markup]:
    """What does not turn with a rod: its name, its range, its angle and its buttons."""
    sprung, shown, label = stage.sprung, stage.sprung.plotted, stage.labels[axis]
    x, y = float(stage.place(sprung.rods.centres)[axis].real), 8 + 13 * (axis % stage.tiers)
    room = min(stage.tiers * stage.gap - 8, 2 * x, 2 * (stage.width - x))
    span = shown.bin_name(axis, 0, 1)
    limits = span if svg.text_width(span) < stage.gap else ""
    degrees, is_pinned = round(float(np.degrees(sprung.angles[axis]))), sprung.pinned[axis]
    reach, foot = min(stage.gap / 3, 26), stage.bottom + 46
    pin = ("●", "Let this axis go") if is_pinned else ("○", "Pin this axis where it is")
    name = svg.shortened(label, room / 1.06)
    return [
        svg.text(name, x, y, "middle", font_weight="bold", data_tip=f"{label}: {span}"),
        svg.text(limits, x, stage.top - 28, "middle", fill=MUTED),
        svg.line(x, stage.top - 20, x, stage.bottom + 20, RULE, stroke_dasharray="2 3"),
        svg.text(f"{abs(degrees)}°", x, stage.bottom + 28, "middle", fill=MUTED),
        button("←", x - reach, foot, "swing-rod", [axis, degrees + _SWING], "Swing it to the left"),
        button(pin[0], x, foot, "pin-rod", [axis, degrees], pin[1]),
        button(
            "→", x + reach, foot, "swing-rod", [axis, degrees - _SWING], "Swing it to the right"
        ),
    ]


def _rod(stage: _Stage, axis: int, brushes: Sequence[Brush]) -> Markup:
    """Drawn upright, and then turned."""
    rods, name = stage.sprung.rods, stage.sprung.plotted.axes[axis]
    pivot, length = complex(stage.place(rods.centres)[axis]), stage.gap * rods.length
    x, y = pivot.real, pivot.imag
    foot = y + stage.gap * float(rods.pivots[axis])
    own = [(one.first, one.last + 1) for one in brushes if one.axis == name and not one.by_angle]
    extent = foot - length * np.array([np.min(own), np.max(own)]) / FINEST if own else None
    ink = {"stroke_opacity": 0.35 if stage.sprung.pinned[axis] else None}
    brush = {"data_axis": axis, "data_brush": "rod-brush", "data_tip": "Drag to select lines"}
    knob = {"data_swing": axis, "data_tip": "Drag to swing this axis"}
    degrees = -float(np.degrees(stage.sprung.angles[axis]))
    return svg.element(
        "g",
        svg.line(x, foot, x, foot - length - 7, INK, stroke_width=2, **ink),
        svg.element("circle", cx=x, cy=y, r=3.5, fill="#fff", stroke=INK),
        *brush_parts(x, (foot - length, foot), (1, 0), extent, min(14, stage.gap / 3), **brush),
        svg.element("circle", cx=x, cy=foot - length - 12, r=5.5, fill=MUTED, **knob),
        transform=f"rotate({degrees:.2f} {x:.2f} {y:.2f})",
        data_rod=[
            round(x, 2),
            round(y, 2),
            round(degrees, 2),
            round(foot - length - y),
            round(foot - y),
        ],
    )
