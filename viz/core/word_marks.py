"""How a word appears in any figure, and how a click on it is known."""

import unicodedata
from functools import lru_cache

from markupsafe import Markup

from . import svg

# In hundredths of the type's size, for Helvetica and its likes.
_WIDTHS = {
    letter: width / 100
    for letters, width in (
        *(
            ("ijl'’", 22),
            ("ft I.,:;ιוין", 28),
            ("r-זגנ", 33),
            ("cksvxyzJζξεκλνςχ", 50),
            ("FTZL", 61),
        ),
        *(("ABEKPSVXY", 67), ("CDHNRUwφψ", 72), ("GOQω", 78), ("mMжшщю", 83), ("W", 94)),
    )
    for letter in letters
}


def handle(word: str, tip: str = "") -> dict[str, object]:
    return {"data_action": "term", "data_value": word, "data_term": word, "data_tip": tip or None}


@lru_cache(maxsize=1 << 14)
def width_of(word: str) -> float:
    """At size 1."""
    letters = (
        one
        for one in unicodedata.normalize("NFD", word)
        if unicodedata.category(one) not in ("Mn", "Cf")
    )
    wide = (
        1.0 if unicodedata.east_asian_width(one) in "WF" else _WIDTHS.get(one, 0.56)
        for one in letters
    )
    return max(sum(wide), 0.3)


def fitted(word: str, x: float, y: float, size: float, **more: object) -> Markup:
    """Centred, and held to the width that was reckoned, whichever font the browser has for it."""
    place = {"x": x, "y": y + 0.33 * size, "font_size": size, "text_anchor": "middle"}
    held = {"textLength": size * width_of(word), "lengthAdjust": "spacingAndGlyphs"}
    return svg.element("text", word, **place, **held, **more)
