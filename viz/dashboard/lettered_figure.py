"""Several drawings as one figure with lettered panels, as a journal prints it."""

from collections.abc import Sequence
from typing import NamedTuple

from lxml import etree
from markupsafe import Markup

from ..core import svg
from ..core.printing import as_markup, bare
from .svg_ids import with_own_ids
from .typeset_text import LINE, broken

_GUTTER, _TITLE, _INDENT = 24, 22, 22


class Plate(NamedTuple):
    letter: str
    title: str
    drawing: etree._Element
    caption: str
    row: int  # of the grid
    columns: range


def _placed(plate: Plate, left: float, top: float, room: float) -> tuple[list[Markup], float]:
    """With its lower edge. A drawing that is wider than its room is made smaller."""
    width, height = (float(plate.drawing.get(side, 0)) for side in ("width", "height"))
    scale = min(room / max(width, 1), 1.0)
    drawing = Markup(with_own_ids(str(as_markup(plate.drawing)), f"{plate.letter}-"))
    title = svg.shortened(plate.title, (room - _INDENT) / 1.2)
    parts = [
        svg.text(f"({plate.letter})", left, top + 8, font_size=12, font_weight="bold"),
        svg.text(title, left + _INDENT, top + 8, font_size=12, font_weight="bold"),
        svg.element(
            "g", drawing, transform=f"translate({left:.1f} {top + _TITLE:.1f}) scale({scale:.4f})"
        ),
    ]
    return parts, top + _TITLE + scale * height


def lettered(plates: Sequence[Plate], width: float, columns: int) -> etree._Element:
    """Each keeps its columns, and those of one row stay abreast. The captions follow below."""
    step, bottoms, parts = (width + _GUTTER) / columns, [0.0] * columns, []
    for row in sorted({plate.row for plate in plates}):
        abreast = [plate for plate in plates if plate.row == row]
        top = max(bottoms[at] for plate in abreast for at in plate.columns)
        for plate in abreast:
            room = len(plate.columns) * step - _GUTTER
            own, bottom = _placed(plate, plate.columns.start * step, top, room)
            parts += own
            for at in plate.columns:
                bottoms[at] = bottom + _GUTTER
    top = max(bottoms)
    for plate in plates:
        parts.append(svg.text(f"({plate.letter})", 0, top, font_weight="bold"))
        for line in broken(plate.caption, width - _INDENT):
            parts.append(svg.text(line, _INDENT, top, fill="#555555"))
            top += LINE
        top += 4
    return bare([svg.figure(width, top - LINE, "Lettered panels", parts)])
