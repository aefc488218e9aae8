"""What the figures of a collation share: like a score, they run on from system to system."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.languages.words import visible
from ...textproc.collation.collated import Collated
from ...textproc.collation.readings import Sameness
from ..core import svg
from ..core.colours import MUTED, RULE

SERIF = "'Times New Roman', 'Liberation Serif', Times, serif"
TINT = "#fbd58a"
_WORD_SIZE = 14
_LEGEND_LINE, _SWATCH = 19, 34


class Sheet(NamedTuple):
    labels: Sequence[str]
    sigla: Sequence[str]
    copy_text: int
    sameness: Sameness
    width: float
    leftward: bool

    def x(self, along: float) -> float:
        """From the edge at which reading starts."""
        return self.width - along if self.leftward else along

    def box(self, along: float, top: float, size: tuple[float, float], **style: object) -> Markup:
        left = min(self.x(along), self.x(along + size[0]))
        return svg.element("rect", x=left, y=top, width=size[0], height=size[1], **style)

    def label(self, content: str, along: float, y: float, **style: object) -> Markup:
        return svg.text(content, self.x(along), y, "end" if self.leftward else "start", **style)

    def words(self, content: str, middle: float, y: float, **style: object) -> Markup:
        """They need a parent that `handle` has made."""
        content, direction = visible(content), "rtl" if self.leftward else None
        return svg.text(content, self.x(middle), y + 0.5, "middle", direction=direction, **style)


def handle(passage: Collated, parts: Sequence[Markup]) -> Markup:
    """A click on any of the parts opens the passage."""
    return svg.element(
        "g",
        *parts,
        font_family=SERIF,
        font_size=_WORD_SIZE,
        data_action="read-collated",
        data_value=passage.segment,
    )


def words_width(content: str) -> float:
    """The serif is narrower than the figures' usual font, but for scripts that it lacks."""
    is_western = all(
        character < "\u0530" or "\u1e00" <= character < "\u2070" for character in content
    )
    return svg.text_width(content) * (1.1 if is_western else _WORD_SIZE / svg.FONT_SIZE)


def systems(widths: Sequence[float], room: float) -> Iterator[range]:
    """The columns that go on each line."""
    start, used = 0, 0.0
    for at, width in enumerate(widths):
        if used + width > room and at > start:
            yield range(start, at)
            start, used = at, 0.0
        used += width
    yield range(start, len(widths))


def heading(sheet: Sheet, passage: Collated, top: float) -> Markup:
    name = passage.name + ("" if passage.in_base else " (not in the base)")
    return svg.line(0, top + 0.5, sheet.width, top + 0.5, RULE) + sheet.label(
        svg.shortened(name, sheet.width / 1.1),
        0,
        top + 12,
        font_weight="bold",
        data_action="read-collated",
        data_value=passage.segment,
    )


class Sample(NamedTuple):
    """An entry of a legend."""

    meaning: str
    letters: str = ""
    fill: str = "none"
    outline: str | None = None
    height: float = 16
    style: str | None = None


def legend(samples: Sequence[Sample], width: float) -> tuple[list[Markup], float]:
    """Its parts, and the height at which the next thing may start."""
    widths = [_SWATCH + svg.text_width(sample.meaning) + 10 for sample in samples]
    parts, y = [], 9
    for line in systems(widths, width):
        x = 1.0
        for at in line:
            meaning, letters, fill, outline, height, style = samples[at]
            parts.append(svg.rect(x, y - height / 2, 28, height, fill, stroke=outline))
            if letters:
                font = {"font_family": SERIF, "font_size": 13, "font_style": style}
                parts.append(svg.text(letters, x + 14, y, "middle", **font))
            parts.append(svg.text(meaning, x + _SWATCH, y, fill=MUTED))
            x += widths[at]
        y += _LEGEND_LINE
    return parts, y
