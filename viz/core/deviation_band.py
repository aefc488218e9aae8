"""The pale band of one standard deviation about a line of means."""

from collections.abc import Callable

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import runs_alike
from ...textproc.read.courses import Band
from . import svg
from .scene import Line, Mark


def _outlines(xs: np.ndarray, band: Band) -> list[tuple[np.ndarray, np.ndarray]]:
    """One for each stretch without a gap. A quantity that is never negative stops at 0."""
    is_known = np.isfinite(band.means)
    floor = 0 if (band.means[is_known] >= 0).all() else -np.inf
    highs, lows = band.means + band.deviations, (band.means - band.deviations).clip(floor)
    runs = runs_alike(is_known)
    ends = zip(runs.starts.tolist(), runs.lasts.tolist(), strict=True)
    return [
        (np.append(xs[own], xs[own][::-1]), np.append(highs[own], lows[own][::-1]))
        for own in (slice(first, last + 1) for first, last in ends if is_known[first])
    ]


def band_path(
    xs: np.ndarray, band: Band, y: Callable[[np.ndarray], np.ndarray], colour: str
) -> Markup:
    """`xs` are pixels already, and `y` turns values into pixels."""
    shapes = (
        svg.path_through(zip(across.tolist(), y(up).tolist(), strict=True)) + "z"
        for across, up in _outlines(xs, band)
    )
    style = {"fill": colour, "fill_opacity": 0.13, "pointer_events": "none"}
    return svg.element("path", d="".join(shapes), class_="deviation", **style)


def band_lines(xs: np.ndarray, band: Band, colour: str) -> list[Line]:
    """The same for a scene."""
    return [
        Line(across, up, Mark(colour=colour), filled=True) for across, up in _outlines(xs, band)
    ]
