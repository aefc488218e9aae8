"""Some terms in a few versions: a row for each term, and a column of bars for each version."""

from collections.abc import Collection

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import ACCENT, INK, MUTED, RULE
from ..core.marks import VersionMark
from ..core.word_marks import handle

_TOP, _ROW, _COUNT, _WIDEST_COLUMN = 24, 15, 40, 300


def term_bars(
    counts: np.ndarray,
    words: np.ndarray,
    terms: list[str],
    versions: list[VersionMark],
    chosen: Collection[str],
    width: float,
) -> Markup:
    """`counts` is versions by terms, and `words` holds each version's length."""
    left = min(130, 1.08 * max(map(svg.text_width, terms))) + 12
    column = min((width - left) / len(versions), _WIDEST_COLUMN)
    rates = counts / np.maximum(words, 1)[:, None]
    lengths = (column - _COUNT) * rates / max(rates.max(), 1e-12)
    bottom, parts = _TOP + _ROW * len(terms), []
    for at, version in enumerate(versions):
        x = left + at * column
        parts += [version.name(x, 9, "start", column - 8), svg.line(x, _TOP - 4, x, bottom, RULE)]
    for row, term in enumerate(terms):
        y = _TOP + row * _ROW
        style = {"font_weight": "bold", "fill": ACCENT} if term in chosen else {"fill": INK}
        marks = [svg.text(svg.shortened(term, 120), left - 8, y + 6, "end", **style)]
        for at, version in enumerate(versions):
            x, length = left + at * column, float(lengths[at, row])
            tip = f"{version.label}: {10_000 * rates[at, row]:.1f} in 10,000 words"
            marks.append(svg.rect(x, y + 1, length, _ROW - 5, version.colour, data_tip=tip))
            marks.append(svg.text(f"{counts[at, row]:,}", x + length + 4, y + 6, fill=MUTED))
        parts.append(svg.element("g", *marks, **handle(term)))
    key = (
        "Numbers are counts. Bars allow for each version’s length: the longest is "
        f"{10_000 * rates.max():,.0f} in 10,000 words."
    )
    parts.append(svg.text(key, 0, bottom + 14, fill=MUTED))
    return svg.figure(width, bottom + 24, "How often each version uses some terms", parts)
