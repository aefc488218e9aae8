"""ThemeRiver: a band for each term, as thick as the term is frequent."""

import numpy as np
from markupsafe import Markup
from scipy.interpolate import PchipInterpolator

from ...textproc.measures.thin_evidence import LEAST_FOR_TREND
from ..core import svg
from ..core.axes import LONGEST_SECTION_NAME, ticks
from ..core.colours import MUTED, RULE
from ..core.word_marks import handle

_HEIGHT, _MARGIN, _COLUMN = 170, 18, 64
_EDGE = {"stroke": "#fff", "stroke_width": 0.5}


def stream(
    values: np.ndarray,
    places: np.ndarray,
    names: list[str],
    bands: dict[str, str],
    unit: str,
    width: float,
) -> Markup:
    """`values` is bands by places. A few places get a column each, as they show no trend."""
    scale = _HEIGHT / max(values.sum(axis=0).max(), 1e-12)
    if len(places) < LEAST_FOR_TREND:
        xs = width * (np.arange(len(places)) + 0.5) / len(places)
        parts = _columns(values, scale, xs, bands)
    else:
        xs = _MARGIN + (width - 2 * _MARGIN) * (places - places[0]) / np.ptp(places)
        parts = _bands(values, scale, xs, bands)
    base = _HEIGHT + 10
    free = -np.inf
    for x, whole in zip(xs.tolist(), names, strict=True):
        name = svg.shortened(whole, LONGEST_SECTION_NAME)
        half = svg.text_width(name) / 2
        parts.append(svg.line(x, base - 3, x, base + 2, MUTED))
        if x - half > max(free, 0) and x + half < width:
            parts.append(svg.text(name, x, base + 11, "middle", fill=MUTED))
            free = x + half + 6
    step = float(ticks(0, 24 / scale, 2)[1])
    key = [
        svg.line(_MARGIN, base, width - _MARGIN, base, RULE),
        svg.rect(0, base + 36 - step * scale / 2, 4, step * scale, MUTED),
    ]
    key.append(svg.text(f"{step:g} {unit}", 9, base + 36, fill=MUTED))
    legend, bottom = word_legend(bands, 30 + svg.text_width(f"{step:g} {unit}"), base + 36, width)
    return svg.figure(width, bottom + 14, "Stream of terms", [*parts, *key, *legend])


def _bands(values: np.ndarray, scale: float, xs: np.ndarray, bands: dict[str, str]) -> list[Markup]:
    """The curves pass through the values and never overshoot them."""
    fine = np.union1d(xs, np.linspace(xs[0], xs[-1], 160))
    thick = scale * PchipInterpolator(xs, values, axis=1)(fine).clip(0)
    lower, parts = np.cumsum(thick, axis=0) + 4 + (_HEIGHT - thick.sum(axis=0)) / 2, []
    for (label, colour), own, bottom in zip(bands.items(), thick, lower, strict=True):
        outline = zip(np.r_[fine, fine[::-1]], np.r_[bottom - own, bottom[::-1]], strict=True)
        shape = {"d": svg.path_through(outline) + "z", "fill": colour}
        parts.append(svg.element("path", **shape, **_EDGE, **handle(label, label)))
    return parts


def _columns(
    values: np.ndarray, scale: float, xs: np.ndarray, bands: dict[str, str]
) -> list[Markup]:
    tops, parts = _HEIGHT + 7 - scale * np.cumsum(values, axis=0), []
    for (label, colour), own, levels in zip(bands.items(), values, tops, strict=True):
        for x, top, value in zip(xs.tolist(), levels.tolist(), own.tolist(), strict=True):
            place = (x - _COLUMN / 2, top, _COLUMN, scale * value)
            marks = [svg.rect(*place, colour, **_EDGE)]
            if scale * value >= 12:
                marks.append(svg.text(f"{value:.3g}", x, top + scale * value / 2, "middle"))
            parts.append(svg.element("g", *marks, **handle(label, f"{label}: {value:.3g}")))
    return parts


def word_legend(
    colours: dict[str, str], left: float, y: float, width: float, of_words: bool = True
) -> tuple[list[Markup], float]:
    """Also the height of its last line."""
    parts, x = [], left
    for label, colour in colours.items():
        shown = svg.shortened(label, 180)
        if x + svg.text_width(shown) + 14 > width:
            x, y = left, y + 16
        parts += [
            svg.rect(x, y - 5, 10, 10, colour),
            svg.text(shown, x + 14, y, "start", **handle(label) if of_words else {}),
        ]
        x += svg.text_width(shown) + 28
    return parts, y
