"""The self-organising map: a grid of cells, shaded by their documents and named by their terms."""

from typing import NamedTuple

from markupsafe import Markup

from ...core import svg
from ...core.axes import colour_legend
from ...core.colours import ACCENT, INK, RULE, shade
from ...core.figure_notes import NOTE_LINE, notes
from ...core.label_placing import Box

_DARKEST = 0.5
_DEEPENING = 0.1  # for each document, at most
_LINE, _TYPE, _SMALLEST = 13, 10.5, 8.5
_LABEL_WIDTH, _LABEL_HEIGHT = 54, 44
_WIDEST_CELL, _USUAL_HEIGHT = 150, 560
_MOST_DOTS = 4


class MapCell(NamedTuple):
    row: int
    column: int
    documents: list[int]
    terms: list[str]
    holds: list[str]  # the section, the version or both, if most of its documents have them
    of_one_version: bool
    tip: str
    chosen: bool
    dots: list[str]  # the colours of the selected versions that it has


def cell_map(cells: list[MapCell], shape: tuple[int, int], key: list[str], width: float) -> Markup:
    rows, columns = shape
    across = min((width - 2) / columns, _WIDEST_CELL)
    down = _LABEL_HEIGHT + 2 if across >= _LABEL_WIDTH else max(_USUAL_HEIGHT / rows, 12)
    frame = Box(1, 1, 1 + across * columns, 1 + down * rows)
    most = max(len(cell.documents) for cell in cells)
    darkest = min(_DARKEST, most * _DEEPENING)
    rules = [f"M1 {1 + down * row:.1f}H{frame.right:.1f}" for row in range(rows + 1)]
    rules += [f"M{1 + across * at:.1f} 1V{frame.bottom:.1f}" for at in range(columns + 1)]
    parts = [svg.element("path", d="".join(rules), stroke=RULE, fill="none")]
    lettering: list[Markup] = []
    labelled: list[Box] = []
    for cell in sorted(cells, key=lambda cell: (not cell.chosen, -len(cell.documents))):
        left, top = 1 + across * cell.column, 1 + down * cell.row
        colour = shade(darkest * len(cell.documents) / most)
        handle = {"data_action": "documents", "data_value": cell.documents, "data_tip": cell.tip}
        parts.append(svg.rect(left, top, across, down, colour, stroke=RULE, **handle))
        box = Box(left, top, left + across, top + down)
        lettering += _signs(cell, box)
        if across >= _LABEL_WIDTH:
            lettering += _full_label(cell, box)
        else:
            lettering += _short_label(cell, box, frame, labelled)
    parts.append(svg.element("g", *lettering, pointer_events="none"))
    parts += colour_legend(
        0, frame.bottom + 14, "Texts in a cell", (0, most), written="{:,.0f}", darkest=darkest
    )
    if across >= _LABEL_WIDTH:
        said = "A cell has its key terms, and in italics what most of its texts have in common."
    else:
        said = "The fullest cells have their key term."
    lines = notes([said, *key], frame.bottom + 32, width)
    height = frame.bottom + 28 + NOTE_LINE * len(lines)
    return svg.figure(width, height, "Texts with like words, cell by cell", parts + lines)


def _signs(cell: MapCell, box: Box) -> list[Markup]:
    inner = (box.left + 1, box.top + 1, box.right - box.left - 2, box.bottom - box.top - 2)
    signs = [
        svg.element("circle", cx=box.right - 5, cy=box.bottom - 5 - 7 * at, r=3.2, fill=colour)
        for at, colour in enumerate(cell.dots[:_MOST_DOTS])
    ]
    if cell.chosen:
        signs.append(svg.rect(*inner, "none", stroke=ACCENT, stroke_width=2.5, class_="chosen"))
    elif cell.of_one_version:
        signs.append(svg.rect(*inner, "none", stroke=INK, stroke_dasharray="3 2"))
    return signs


def _full_label(cell: MapCell, box: Box) -> list[Markup]:
    x, room = (box.left + box.right) / 2, (box.right - box.left - 3) * svg.FONT_SIZE
    lines = [(term, _TYPE, None) for term in cell.terms[: 3 - len(cell.holds)]]
    lines += [(name, _TYPE - 1, "italic") for name in cell.holds]
    label = []
    for at, (words, usual, style) in enumerate(lines):
        size = min(usual, max(room / max(svg.text_width(words), 1), _SMALLEST))
        short, y = svg.shortened(words, room / _SMALLEST), box.top + 10 + _LINE * at
        label.append(svg.text(short, x, y, "middle", font_size=size, font_style=style))
    return label


def _short_label(cell: MapCell, box: Box, frame: Box, labelled: list[Box]) -> list[Markup]:
    """It may reach into the neighbouring cells, but keeps clear of the labels before it."""
    term = svg.shortened(cell.terms[0], 90)
    x, y, half = (box.left + box.right) / 2, (box.top + box.bottom) / 2, svg.text_width(term) / 2
    x = min(max(x, frame.left + half + 3), frame.right - half - 3)
    own = Box(x - half - 2, y - 7, x + half + 2, y + 7)
    if any(own.meets(other) for other in labelled):
        return []
    labelled.append(own)
    return [svg.text(term, x, y, "middle", font_size=_TYPE)]
