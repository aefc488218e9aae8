"""For each trait, the versions as bubbles that pile up along its scale (Liu 2016, 6.6.2)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....textproc.study.style_measures import STYLES
from ....textproc.translators.portraits.scaled_traits import Traits
from ...core import svg
from ...core.colours import INK, MUTED, RULE
from ...core.figure_notes import NOTE_LINE, notes
from ...core.marks import VersionMark, chosen_last, version_legend
from ..nodes import written
from .handles import handle, shows_measure

_LEFT, _RIGHT, _HIGHEST_PILE = 116, 12, 56


class Piles(NamedTuple):
    """The middles of the bubbles, traits by versions. Heights are above the trait's line."""

    xs: np.ndarray
    heights: np.ndarray
    radii: np.ndarray


def settled(xs: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """Each bubble drops straight down until it meets another. The largest fall first."""
    heights = np.full(len(xs), np.nan)
    for at in np.argsort(-radii, kind="stable").tolist():
        clearances = (radii + radii[at]) ** 2 - (xs - xs[at]) ** 2
        under = (clearances > 0) & np.isfinite(heights)
        heights[at] = np.append(heights[under] + np.sqrt(clearances[under]), radii[at]).max()
    return np.where(np.isfinite(xs), heights, np.nan)


def piled(traits: Traits, width: float) -> Piles:
    """A pile that would grow too high is pressed together."""
    sizes = np.nan_to_num(traits.singularity)
    largest = float(np.clip(34 / np.sqrt(len(sizes)), 2.5, 8))
    radii = (largest * sizes / (sizes.max() or 1)).clip(largest / 4)
    xs = _LEFT + (width - _LEFT - _RIGHT) * traits.scaled
    heights = np.array([settled(row, radii) for row in xs]) - radii
    tops = np.nanmax(heights, axis=1, keepdims=True)
    return Piles(xs, radii + heights * _HIGHEST_PILE / tops.clip(_HIGHEST_PILE), radii)


def _ends(
    values: np.ndarray, versions: Sequence[VersionMark], y: float, width: float
) -> list[Markup]:
    parts, room = [], (width - _LEFT) / 2 - 60
    for end, x, anchor in ((np.nanmin, _LEFT - 6, "start"), (np.nanmax, width - 4, "end")):
        there = np.flatnonzero(values == end(values))
        name = f"{len(there)} versions" if there[1:].size else versions[there[0]].label
        said = f"{written(float(end(values)))} · {svg.shortened(name, room)}"
        parts.append(svg.text(said, x, y, anchor, fill=MUTED, font_size=10))
    return parts


def sediments(traits: Traits, piles: Piles, versions: list[VersionMark], width: float) -> Markup:
    parts, top = [], 2.0
    for row, name in enumerate(traits.names):
        values, xs, heights = traits.values[row], piles.xs[row], piles.heights[row]
        floor = top + max(float(np.nanmax(heights + piles.radii)), 16) + 2
        frame = [_LEFT - 12, round(top), round(width), round(floor + 2)]
        area = (frame[0], top, width - frame[0], floor - top)
        parts += [
            svg.rect(*area, "transparent", data_lasso=frame, data_span=""),
            svg.text(svg.shortened(name, _LEFT - 14), 0, floor - 6, data_tip=STYLES[name].meaning),
            svg.text(STYLES[name].unit or " ", 0, floor + 8, fill=MUTED, font_size=10),
            svg.line(_LEFT - 6, floor, width - 4, floor, RULE),
            *_ends(values, versions, floor + 8, width),
        ]
        median, tip = float(np.nanmedian(xs)), f"Median: {written(float(np.nanmedian(values)))}"
        parts.append(svg.line(median, top, median, floor + 2, INK, stroke_width=1.2, data_tip=tip))
        for at in chosen_last(versions):
            if np.isfinite(values[at]):
                version = versions[at]
                tip = f"{version.label}: {written(float(values[at]))}"
                parts.append(
                    svg.element(
                        "circle",
                        cx=float(xs[at]),
                        cy=floor - float(heights[at]),
                        r=float(piles.radii[at]),
                        fill=version.colour,
                        fill_opacity=0.7 if version.faded else 0.95,
                        data_version=version.id,
                        **handle(shows_measure(name, version.id), tip),
                    )
                )
        top = floor + 20
    legend, y = version_legend(versions, top + 6, width)
    said = [
        "A bubble is a version, and the bar is the median.",
        "The larger a bubble, the more that version’s own traits differ in height.",
    ]
    below = notes(said, y + 18, width)
    height = y + 14 + NOTE_LINE * len(below)
    return svg.figure(width, height, "The versions along each trait", [*parts, *legend, *below])
