"""The names of codes at the left of a figure, and the notes at its foot."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.colours import MUTED

PITCH, LEADING = 20, 14
_INDENT, _SWATCH = 13, 14


class CodeMark(NamedTuple):
    id: str
    label: str
    colour: str
    depth: int = 0
    is_group: bool = False

    @property
    def weight(self) -> str | None:
        return "bold" if self.is_group else None

    def name(self, y: float, room: float) -> list[Markup]:
        x = self.depth * _INDENT
        label = svg.shortened(self.label, (room - x - _SWATCH) / (1.08 if self.is_group else 1))
        return [
            svg.rect(x, y - 4.5, 9, 9, self.colour, rx=2),
            svg.text(label, x + _SWATCH, y, font_weight=self.weight),
        ]


def name_room(codes: Sequence[CodeMark], most: float) -> float:
    widths = (1.08 * svg.text_width(one.label) + one.depth * _INDENT for one in codes)
    return min(max(widths, default=0) + _SWATCH + 2, most)


def wrapped(content: str, width: float) -> list[str]:
    letters = len(content) * width / max(svg.text_width(content), 1)
    return textwrap.wrap(content, max(int(letters), 1))


def footnote(content: str, y: float, width: float) -> list[Markup]:
    lines = enumerate(wrapped(content, width))
    return [svg.text(line, 0, y + at * LEADING, fill=MUTED) for at, line in lines]
