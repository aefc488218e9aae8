"""ThemeRiver: a band for each term, as thick as the term is frequent."""

import numpy as np
from markupsafe import Markup
from scipy.interpolate import PchipInterpolator

from ..core import svg
from ..core.axes import LONGEST_SECTION_NAME, ticks
from ..core.colours import MUTED, RULE
from ..core.word_marks import handle

_HEIGHT, _MARGIN = 170, 18


def stream(
    values: np.ndarray,
    places: np.ndarray,
    names: list[str],
    bands: dict[str, str],
    unit: str,
    width: float,
) -> Markup:
    """`values` is bands by places. The curves pass through the values and never overshoot them."""
    xs = _MARGIN + (width - 2 * _MARGIN) * (places - places[0]) / np.ptp(places)
    fine = np.union1d(xs, np.linspace(xs[0], xs[-1], 160))
    scale = _HEIGHT / max(values.sum(axis=0).max(), 1e-12)
    thick = scale * PchipInterpolator(xs, values, axis=1)(fine).clip(0)
    lower = np.cumsum(thick, axis=0) + 4 + (_HEIGHT - thick.sum(axis=0)) / 2
    parts, base = [], _HEIGHT + 10
    for (label, colour), own, bottom in zip(bands.items(), thick, lower, strict=True):
        outline = zip(np.r_[fine, fine[::-1]], np.r_[bottom - own, bottom[::-1]], strict=True)
        shape = {
            "d": svg.path_through(outline) + "z",
            "fill": colour,
            "stroke": "#fff",
            "stroke_width": 0.5,
        }
        parts.append(svg.element("path", **shape, **handle(label, label)))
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
