"""SVG elements. Every attribute and all text is escaped here, unless it is already markup."""

import html
import json
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache

from markupsafe import Markup, escape

from .colours import INK, legible

FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
FONT_SIZE = 11
# For lettering that lines may run through.
HALO = {"stroke": "#fff", "stroke_width": 3, "stroke_linejoin": "round", "paint_order": "stroke"}

_escaped = lru_cache(maxsize=1 << 12)(html.escape)

_NARROW = frozenset("iljtfrI.,:;'’!| -()")
_WIDE = frozenset("mwMW…")


def element(tag: str, *children: object, **attributes: object) -> Markup:
    """`stroke_width=2` gives `stroke-width="2"`. An attribute that is None is left out.

    Text in a pale colour is darkened, unless that is `#fff`.
    """
    if tag == "text" and len(fill := str(attributes.get("fill"))) == len(INK):
        attributes["fill"] = legible(fill)
    written = [
        f' {_name(name)}="{_value(value)}"'
        for name, value in attributes.items()
        if value is not None
    ]
    content = "".join(map(escape, children))
    return Markup(f"<{tag}{''.join(written)}>{content}</{tag}>")


@cache
def _name(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


def _value(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.5g}"
    if isinstance(value, Markup):
        return value
    return _escaped(json.dumps(value) if isinstance(value, list) else str(value))


def figure(width: float, height: float, description: str, parts: Iterable[Markup]) -> Markup:
    """Styles stand in attributes, so that the figure looks the same when saved as a file."""
    return element(
        "svg",
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        width=round(width),
        height=round(height),
        viewBox=f"0 0 {round(width)} {round(height)}",
        font_family=FONT,
        font_size=FONT_SIZE,
        fill=INK,
        role="group",
        aria_label=description,
    )


def text(content: str, x: float, y: float, anchor: str = "start", **attributes: object) -> Markup:
    """Text whose middle is at height `y`."""
    return element("text", content, x=x, y=y + 0.35 * FONT_SIZE, text_anchor=anchor, **attributes)


def line(x1: float, y1: float, x2: float, y2: float, stroke: str, **attributes: object) -> Markup:
    return element("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **attributes)


def rect(x: float, y: float, width: float, height: float, fill: str, **more: object) -> Markup:
    return element("rect", x=x, y=y, width=width, height=height, fill=fill, **more)


def path_through(points: Iterable[tuple[float, float]]) -> str:
    """Path data. A point with no height breaks the line, and a lone point shows as a dot."""
    steps, drawing = [], False
    for x, y in points:
        if y == y:
            steps.append(f"L{x:.1f} {y:.1f}" if drawing else f"M{x:.1f} {y:.1f}h0")
        drawing = y == y
    return "".join(steps)


@lru_cache(maxsize=1 << 14)
def text_width(content: str) -> float:
    """A slight overestimate. The browser shapes the text, so the true width is not known here."""
    return FONT_SIZE * sum(map(_character_width, content))


def _character_width(character: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    if character in _NARROW or character in _WIDE:
        return 0.32 if character in _NARROW else 0.92
    return 0.72 if character.isupper() else 0.59


def shortened(content: str, width: float) -> str:
    """Cut in the middle, since names often differ only in their ends."""
    kept, short = min(len(content), int(width)), content
    while text_width(short) > width and kept > 2:
        kept -= 1
        short = f"{content[: kept - kept // 3]}…{content[len(content) - kept // 3 :]}"
    return short
