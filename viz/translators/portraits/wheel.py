"""A wheel of traits, with a band of key words round it (Liu 2016, 6.6.1)."""

from collections.abc import Sequence
from math import cos, degrees, pi, sin, tau
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....textproc.translators.portraits.scaled_traits import KeyWord
from ...core import svg
from ...core.colours import ACCENT, GREY, INK, MUTED, RULE
from ...core.figure_notes import NOTE_LINE, notes
from ...words.theme_river import word_legend
from .handles import handle, looks_up, shows_measure

_HUB, _HOLLOW, _RIM, _BAND = 14, 40, 140, (178, 200)
_GROUND, _BRICK_PADDING, _GAP = "#f6f3ec", 8, 0.03


class Sector(NamedTuple):
    name: str
    figures: str  # its value, or the two that are compared
    share: float
    colour: str
    version: str
    tip: str
    median: float | None = None


class Band(NamedTuple):
    """The words of one version, or those that two share."""

    name: str
    colour: str
    version: str
    words: Sequence[KeyWord]
    tip: str  # with a place for each of a word's two counts


def own_colour(colour: str) -> str:
    return ACCENT if colour == GREY else colour


class Wheel(NamedTuple):
    """Angles run clockwise from the top."""

    x: float
    y: float

    def point(self, radius: float, angle: float) -> tuple[float, float]:
        return self.x + radius * sin(angle), self.y - radius * cos(angle)

    def _place(self, radius: float, angle: float) -> str:
        return "{:.1f} {:.1f}".format(*self.point(radius, angle))

    def _arcs(self, radius: float, start: float, end: float) -> str:
        """In two halves, so that it may be a whole circle."""
        steps = ((start + end) / 2, end)
        turn = f"A{radius:.1f} {radius:.1f} 0 0 {int(end > start)} "
        return "".join(turn + self._place(radius, angle) for angle in steps)

    def arc(self, radius: float, start: float, end: float, **style: object) -> Markup:
        course = f"M{self._place(radius, start)}{self._arcs(radius, start, end)}"
        return svg.element("path", d=course, fill="none", pointer_events="none", **style)

    def wedge(self, inner: float, outer: float, start: float, end: float, **more: object) -> Markup:
        outline = f"M{self._place(outer, start)}{self._arcs(outer, start, end)}"
        outline += f"L{self._place(inner, end)}{self._arcs(inner, end, start)}z"
        return svg.element("path", d=outline, **more)

    def along(self, words: str, radius: float, angle: float, **more: object) -> Markup:
        """Lettering that follows the circle, and is never upside down."""
        x, y = self.point(radius, angle)
        turn = degrees(angle) + 180 * (cos(angle) < 0)
        return svg.text(
            words, x, y, "middle", transform=f"rotate({turn:.1f} {x:.1f} {y:.1f})", **more
        )

    def small(self, shares: np.ndarray, radius: float, colour: str) -> list[Markup]:
        """Without lettering."""
        parts = [svg.element("circle", cx=self.x, cy=self.y, r=radius, fill=_GROUND)]
        style, step = {"fill": colour, "stroke": "#fff", "stroke_width": 0.6}, tau / len(shares)
        for at in np.flatnonzero(np.isfinite(shares)).tolist():
            outer = 4 + (radius - 4) * float(shares[at])
            parts.append(self.wedge(2, outer, at * step, (at + 1) * step, **style))
        return parts


def _sectors(wheel: Wheel, sectors: Sequence[Sector], hub: float) -> list[Markup]:
    parts, step = [], tau / len(sectors)
    room = min(step, pi / 3) * (_RIM + 16)
    for at, sector in enumerate(sectors):
        start, end, middle = at * step, (at + 1) * step, (at + 0.5) * step
        edge = {"stroke": "#fff", "stroke_width": 1.5}
        reach = hub + (_RIM - hub) * sector.share
        # The name stands above the figures, on either half of the wheel.
        radii = (_RIM + 24, _RIM + 11) if cos(middle) >= 0 else (_RIM + 11, _RIM + 24)
        own = [
            wheel.wedge(hub, _RIM, start, end, fill=_GROUND, **edge),
            wheel.wedge(hub - 3, reach, start, end, fill=sector.colour, fill_opacity=0.62, **edge),
            wheel.along(svg.shortened(sector.name, room), radii[0], middle),
            wheel.along(svg.shortened(sector.figures, room), radii[1], middle, fill=MUTED),
        ]
        if sector.median is not None:
            level = hub + (_RIM - hub) * sector.median
            own.append(wheel.arc(level, start + _GAP, end - _GAP, stroke=INK, stroke_width=1.6))
        click = shows_measure(sector.name, sector.version)
        parts.append(svg.element("g", *own, **handle(click, sector.tip)))
    dashed = {"stroke": MUTED, "stroke_width": 0.5, "stroke_dasharray": "2 3"}
    return [
        *parts,
        wheel.arc((hub + _RIM) / 2, 0, tau, **dashed),
        wheel.arc(_RIM, 0, tau, **dashed),
    ]


def _band(wheel: Wheel, band: Band, start: float, end: float) -> list[Markup]:
    """As many words as there is room for. The more often one is used, the darker its brick."""
    radius, parts = sum(_BAND) / 2, []
    labels = [svg.shortened(one.word, 110) for one in band.words]
    angles = np.array([svg.text_width(label) + _BRICK_PADDING for label in labels]) / radius
    angles = angles[np.cumsum(angles) <= end - start]
    if not len(angles):
        empty = wheel.wedge(*_BAND, start, end, fill="none", stroke=RULE)
        return [empty, wheel.along("no such words", radius, (start + end) / 2, fill=MUTED)]
    angles *= min((end - start) / angles.sum(), 1.5)
    most = max(one.uses for one in band.words[: len(angles)])
    for word, label, angle in zip(band.words, labels, angles.tolist(), strict=False):
        depth = 0.1 + 0.3 * float(np.log1p(word.uses) / np.log1p(most)) ** 2
        style = {"fill": band.colour, "fill_opacity": depth, "stroke": "#fff"}
        brick = wheel.wedge(*_BAND, start, start + angle, **style)
        tip = f"{word.word}: " + band.tip.format(word.uses, word.elsewhere)
        lettering = wheel.along(label, radius, start + angle / 2)
        parts.append(
            svg.element("g", brick, lettering, **handle(looks_up(word.word, band.version), tip))
        )
        start += angle
    return parts


def trait_wheel(
    sectors: Sequence[Sector], bands: Sequence[Band], said: Sequence[str], width: float
) -> Markup:
    """With several bands it compares two versions, and is hollow."""
    size = 2 * _BAND[1] + 4
    wheel = Wheel(max(width, size) / 2, size / 2)
    parts, step = _sectors(wheel, sectors, _HOLLOW if bands[1:] else _HUB), tau / len(bands)
    for at, band in enumerate(bands):
        parts += _band(wheel, band, at * step + _GAP, (at + 1) * step - _GAP)
    legend, y = word_legend({one.name: one.colour for one in bands}, 0, size + 10, width, False)
    below = notes(said, y + 18, width)
    height = y + 14 + NOTE_LINE * len(below)
    return svg.figure(max(width, size), height, "A wheel of traits", [*parts, *legend, *below])
