"""One name's forms in each version, as divided bars."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.colours import DEEP_FILLS, GREY, INK, MUTED, RULE
from ..core.figure_notes import NOTE_LINE, notes
from ..core.marks import VersionMark, label_room

_ROW, _BAR, _HEADING = 17, 11, 22
_KEY = ("A colour is one spelling within a language.", "Numbers count uses.")
_UNNAMED_KEY = (
    "An open bar counts the base’s uses that are put otherwise, as by a pronoun, or dropped."
)


class Portion(NamedTuple):
    label: str
    uses: int
    rank: int | None  # of its form within the language; None for the uses without a name
    tip: str
    click: list[object]


class FormBar(NamedTuple):
    version: VersionMark
    group: str
    portions: list[Portion]


def _look(portion: Portion) -> dict[str, object]:
    if portion.rank is None:
        return {"fill": "#fff", "stroke": MUTED, "stroke_dasharray": "2 1.5"}
    return {"fill": DEEP_FILLS[portion.rank] if portion.rank < len(DEEP_FILLS) else GREY}


def _handle(portion: Portion) -> dict[str, object]:
    return {"data_action": "name-form", "data_value": portion.click, "data_tip": portion.tip}


def _legend(
    portions: list[Portion], left: float, y: float, right: float
) -> tuple[list[Markup], float]:
    """It runs on to further lines. Also the height of the last."""
    parts, x = [], left
    for portion in portions:
        label, count = svg.shortened(portion.label, right - left - 50), f"{portion.uses:,}"
        room = svg.text_width(label) + svg.text_width(count) + 22
        if x > left and x + room - 8 > right:
            x, y = left, y + 14
        ink = MUTED if portion.rank is None else INK
        parts += [
            svg.element("rect", x=x, y=y - 3.5, width=7, height=7, **_look(portion)),
            # The mark keeps the count to the right of a word that runs leftwards.
            svg.text(f"{label}\u200e {count}", x + 10, y, "start", fill=ink, **_handle(portion)),
        ]
        x += room
    return parts, y


def form_bars(bars: Sequence[FormBar], width: float, name: str) -> Markup:
    left = label_room([bar.version for bar in bars], 0.26 * width) + 10
    length = 0.24 * width
    unit = length / max(1, *(sum(one.uses for one in bar.portions) for bar in bars))
    parts, y, group = [], 0.0, None
    for bar in bars:
        if bar.group != group:
            parts.append(svg.text(bar.group, 0, y + 10, fill=MUTED, font_style="italic"))
            parts.append(svg.line(0, y + 18.5, width, y + 18.5, RULE))
            y, group = y + _HEADING, bar.group
        middle, x = y + _ROW / 2, left
        parts.append(bar.version.name(0, middle, "start", left - 10))
        for portion in bar.portions:
            size = {"width": max(portion.uses * unit - 1, 1.0), "height": _BAR}
            place = {"x": x, "y": middle - _BAR / 2}
            parts.append(svg.element("rect", **place, **size, **_look(portion), **_handle(portion)))
            x += portion.uses * unit
        if not bar.portions:
            parts.append(svg.text("not found", left, middle, fill=MUTED))
        legend, last = _legend(bar.portions, left + length + 14, middle, width)
        parts += legend
        y = last + _ROW / 2
    has_unnamed = any(one.rank is None for bar in bars for one in bar.portions)
    key = notes([*_KEY, *[_UNNAMED_KEY] * has_unnamed], y + 16, width)
    return svg.figure(width, y + 12 + NOTE_LINE * len(key), f"The forms of {name}", parts + key)
