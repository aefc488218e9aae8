"""A row for each poem, with its scheme in the base and in each translation."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ....textproc.verse.poems import Keeping, Poem
from ...core import svg
from ...core.colours import INK, MUTED, RULE
from ...core.marks import VersionMark

_ROW, _SIGN = 18, 14
# The fill and the sign of each verdict, so that the figure can be read in grey too.
_LOOKS = {
    Keeping.SAME: ("#7fb2e0", "="),
    Keeping.STANZAS: ("#b5d4ee", "≈"),
    Keeping.PARTLY: ("#e0ecf6", "½"),
    Keeping.OTHER: ("#fbe3b4", "≠"),
    Keeping.DROPPED: ("#f3ab8a", "−"),
    Keeping.ADDED: ("#c9b3e6", "+"),
    Keeping.NEITHER: ("#e4e0d8", "·"),
}


class NamedPoem(NamedTuple):
    name: str
    poem: Poem
    is_open: bool


def _sign(keeping: Keeping, x: float, y: float, width: float = _SIGN) -> list[Markup]:
    fill, sign = _LOOKS[keeping]
    return [svg.rect(x, y - 8, width, 16, fill, rx=2), svg.text(sign, x + _SIGN / 2, y, "middle")]


def _tallies(
    poems: Sequence[NamedPoem], marks: Sequence[VersionMark], lefts: Sequence[float], top: float
) -> tuple[list[Markup], float]:
    """The legend, with each translation's count of each verdict under its column."""
    counts = [
        Counter(one.keeping for _, poem, _ in poems if (one := poem.renderings.get(mark.id)))
        for mark in marks
    ]
    parts = []
    for keeping in (one for one in Keeping if any(own[one] for own in counts)):
        y = top + _ROW / 2
        parts += [*_sign(keeping, 0, y), svg.text(keeping.capitalize(), _SIGN + 6, y)]
        for own, left, right in zip(counts, lefts, lefts[1:], strict=False):
            length = max(right - left - 34, 0) * own[keeping] / len(poems)
            parts.append(svg.rect(left + 26, y - 5, length, 10, _LOOKS[keeping][0]))
            parts.append(svg.text(str(own[keeping]), left + 20, y, "end"))
        top += _ROW
    return parts, top


def poem_figure(
    poems: Sequence[NamedPoem],
    listed: Sequence[NamedPoem],
    versions: Sequence[VersionMark],
    noun: str,
    width: float,
) -> Markup:
    """The counts are of all `poems`, and the rows are those `listed`. The base comes first."""
    base, *marks = versions
    room = min(max((width - 310) / len(marks), 26), 200)
    lefts = [width - room * at for at in range(len(marks), -1, -1)]
    original = max(lefts[0] - min(room, 170) if room > 135 else lefts[0] - 135, 90)
    is_wide = room >= max(min(svg.text_width(mark.label), 95) for mark in marks) + 6
    head = 20 if is_wide else 104
    parts = []
    for mark, left in zip(marks, lefts, strict=False):
        turned = None if is_wide else f"rotate(-90 {left + 8:.0f} {head - 6})"
        label = svg.shortened(mark.label, room - 4 if is_wide else head - 8)
        x, y = (left, 8) if is_wide else (left + 8, head - 6)
        parts.append(svg.text(label, x, y, font_weight="bold", transform=turned))
    parts.append(svg.text(f"Number of {noun}s", 0, head - 12, fill=MUTED))
    tallies, top = _tallies(poems, marks, lefts, head + 2)
    parts += [svg.line(0, head - 2, width, head - 2, INK), *tallies]
    label = svg.shortened(base.label, lefts[0] - original - 8)
    parts.append(svg.text(noun.capitalize(), 0, top + 18, fill=MUTED))
    parts.append(svg.text(label, original, top + 18, font_weight="bold"))
    if is_wide:
        for mark, left in zip(marks, lefts, strict=False):
            parts.append(
                svg.text(svg.shortened(mark.label, room - 4), left, top + 18, font_weight="bold")
            )
    top += 30
    parts.append(svg.line(0, top - 2, width, top - 2, RULE))
    for name, poem, is_open in listed:
        y, weight = top + _ROW / 2, "bold" if is_open else None
        row = [
            svg.rect(0, top, lefts[0], _ROW, "transparent"),
            svg.text(svg.shortened(name, original - 10), 0, y, font_weight=weight),
            svg.text(svg.shortened(poem.scheme, 1.05 * (lefts[0] - original)), original, y),
        ]
        parts.append(
            svg.element("g", *row, data_action="segment", data_value=poem.segment, data_tip=name)
        )
        for mark, left in zip(marks, lefts, strict=False):
            if own := poem.renderings.get(mark.id):
                cell = _sign(own.keeping, left, y, room - 4)
                if svg.text_width(own.scheme) < 1.05 * (room - _SIGN - 6):
                    cell.append(svg.text(own.scheme, left + _SIGN + 3, y))
                handle = {
                    "data_action": "place",
                    "data_about": [poem.segment],
                    "data_value": mark.id,
                }
                tip = f"{mark.label}, {name}: {own.scheme} ({own.keeping})"
                parts.append(svg.element("g", *cell, **handle, data_tip=tip))
        top += _ROW
    said = "Lines with one letter rhyme, and x has no partner. A longer poem shows its stanza."
    if len(listed) < len(poems):
        said += f" {len(listed)} of {len(poems)} are listed."
    parts.append(svg.text(said, 0, top + 12, fill=MUTED))
    return svg.figure(width, top + 22, "The scheme of each poem in each version", parts)
