"""Hearst's TileBars: a bar for each version, with a row of tiles for each term."""

import numpy as np
from markupsafe import Markup

from ...textproc.words.dispersion import tiles_with_all
from ..core import svg
from ..core.axes import LONGEST_SECTION_NAME
from ..core.colours import MUTED, RULE
from ..core.marks import VersionMark, label_room
from .theme_river import word_legend

_TOTAL, _NUMBERS = 42, 78


def tile_bars(
    counts: np.ndarray,
    firsts: np.ndarray,
    words: np.ndarray,
    versions: list[VersionMark],
    terms: dict[str, str],
    names: list[str],
    width: float,
) -> Markup:
    """`counts` and `firsts` are terms by versions by tiles. A tile is as wide as its `words`."""
    left = label_room(versions, 140) + 8
    sizes = words * (width - left - _NUMBERS) / max(words.sum(axis=1).max(), 1)
    edges, row = left + np.cumsum(sizes, axis=1) - sizes, max(14 / len(terms), 6)
    parts, free = [svg.text("In all", width, 7, "end", fill=MUTED)], -np.inf
    parts.append(svg.text("Parts", width - _TOTAL, 7, "end", fill=MUTED))
    together = tiles_with_all(counts)
    for x, whole in zip(edges[0].tolist(), names, strict=True):
        name = svg.shortened(whole, LONGEST_SECTION_NAME)
        if x > free and x + svg.text_width(name) < width - _NUMBERS:
            parts.append(svg.text(name, x, 7, fill=MUTED))
            free = x + svg.text_width(name) + 5
    for at, version in enumerate(versions):
        top, height = 18 + at * (row * len(terms) + 4), row * len(terms)
        parts.append(version.name(left - 6, top + height / 2, "end", 140))
        parts.append(svg.text(f"{counts[:, at].sum():,}", width, top + height / 2, "end"))
        parts.append(svg.text(f"{together[at]}", width - _TOTAL, top + height / 2, "end"))
        for term, tile in np.argwhere(counts[:, at]).tolist():
            label, count = list(terms)[term], int(counts[term, at, tile])
            place = (float(edges[at, tile]), top + term * row, float(sizes[at, tile]), row)
            opening = {
                "data_action": "open",
                "data_value": [int(firsts[term, at, tile]), version.id],
            }
            depth = 0.15 + 0.85 * count / counts[term].max()
            parts.append(
                svg.rect(
                    *place,
                    terms[label],
                    fill_opacity=depth,
                    data_tip=f"{label}: {count} in {names[tile]}",
                    **opening,
                )
            )
        rules = "".join(f"M{x:.1f} {top:.1f}v{height:.1f}" for x in edges[at].tolist())
        outline = f"{rules}M{left:.1f} {top:.1f}h{sizes[at].sum():.1f}v{height:.1f}H{left:.1f}"
        parts.append(
            svg.element("path", d=outline, fill="none", stroke=RULE, pointer_events="none")
        )
    legend, bottom = word_legend(terms, left, 30 + len(versions) * (row * len(terms) + 4), width)
    darkest = ", ".join(f"{one.max():,}" for one in counts)
    key = f"A darker tile has more occurrences: none if white, and {darkest} at the darkest."
    legend.append(svg.text(key, left, bottom + 16, fill=MUTED))
    counting = f"“Parts” counts the tiles that have {'every' if len(terms) > 1 else 'the'} word."
    legend.append(svg.text(counting, left, bottom + 30, fill=MUTED))
    return svg.figure(width, bottom + 40, "Where each term falls in each version", parts + legend)
