"""A squarified treemap (Bruls, Huizing and van Wijk 2000; Geng 2012, 6.3)."""

from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from ...textproc.translators.trees import Node
from ..core import svg
from ..core.colours import ACCENT
from ..core.label_placing import Box
from .nodes import Look, depth_drawn

HEIGHT = 400
_LEGEND = 40


def squarified(sizes: np.ndarray, frame: Box) -> list[Box]:
    """A box for each size, in their order. A row grows while that keeps its boxes squarer."""
    left, top, right, bottom = frame
    areas = (sizes * (right - left) * (bottom - top) / sizes.sum()).tolist()
    waiting = np.argsort(-sizes, kind="stable")[::-1].tolist()
    boxes = [frame] * len(sizes)
    while waiting:
        side, row = max(min(right - left, bottom - top), 1e-9), [waiting.pop()]
        total = areas[row[0]]

        def worst(total: float, last: int, first: int = row[0], side: float = side) -> float:
            square = (total / side) ** 2
            return max(areas[first] / square, square / areas[last])

        while waiting and worst(total + areas[waiting[-1]], waiting[-1]) <= worst(total, row[-1]):
            row.append(waiting.pop())
            total += areas[row[-1]]
        upright, thickness, along = right - left >= bottom - top, total / side, 0.0
        for at in row:
            start, along = along, along + areas[at] / thickness
            if upright:
                boxes[at] = Box(left, top + start, left + thickness, top + along)
            else:
                boxes[at] = Box(left + start, top, left + along, top + thickness)
        left, top = (left + thickness, top) if upright else (left, top + thickness)
    return boxes


def placed(node: Node, frame: Box, depth: int) -> Iterator[tuple[Node, Box, int]]:
    """Each node below this one with its box, and how many levels are left to draw under it."""
    boxes = squarified(np.array([child.size for child in node.children]), frame)
    for child, box in zip(node.children, boxes, strict=True):
        yield child, box, depth - 1 if child.children else 0
        if child.children and depth > 1:
            yield from placed(child, box, depth - 1)


def treemap(node: Node, look: Look, width: float, height: float = HEIGHT) -> Markup:
    cells, borders, labels, taken = [], [], [], []
    for one, box, below in placed(node, Box(1, 1, width - 1, height - _LEGEND), depth_drawn(node)):
        level, across = len(one.path) - len(node.path), box.right - box.left
        shape = {"x": box.left, "y": box.top, "width": across, "height": box.bottom - box.top}
        outline = {**shape, "fill": "none", "pointer_events": "none"}
        if below:
            borders.append(
                svg.element(
                    "rect", **outline, stroke="#fff", stroke_width=max(7 - 2.5 * level, 1.5)
                )
            )
        else:
            cells.append(
                svg.element(
                    "rect",
                    **shape,
                    stroke="#fff",
                    stroke_width=0.6,
                    class_="cell",
                    **look.attributes(one),
                )
            )
        if not below and look.chosen(one):
            labels.append(svg.element("rect", **outline, stroke=ACCENT, stroke_width=2))
        labels += _label(one, box, level if below else 0, look, taken)
    legend, bottom = look.colouring.legend(height - _LEGEND + 18, width)
    return svg.figure(width, bottom + 10, "Treemap", [*cells, *borders, *labels, *legend])


def _label(node: Node, box: Box, level: int, look: Look, taken: list[Box]) -> list[Markup]:
    """A group's name is on a tab in its corner, under its parent's. A leaf's is at its foot."""
    room, scale = box.right - box.left - 9, 1.1 if level == 1 else 1
    name = svg.shortened(node.name, room / scale)
    if room < 14 or box.bottom - box.top < 18 or len(name) < min(len(node.name), 12):
        return [] if level else _upright_label(node, box, look, taken)
    for y in (box.top + 11, box.top + 27) if level else (box.bottom - 10,):
        own = Box(box.left + 5, y - 6.5, box.left + 5 + scale * svg.text_width(name), y + 6.5)
        if not box.holds(own) or any(map(own.meets, taken)):
            continue
        taken.append(own)
        if not level:
            return [svg.text(name, own.left, y, "start", **look.handle(node))]
        tab = svg.rect(box.left, y - 9, own.right - box.left + 3, 17, "#fff", **look.handle(node))
        style = {"font_weight": "bold" if level == 1 else None, "fill": ACCENT}
        return [tab, svg.text(name, own.left, y, "start", **style, **look.handle(node))]
    return []


def _upright_label(node: Node, box: Box, look: Look, taken: list[Box]) -> list[Markup]:
    """For a leaf that is tall and narrow."""
    x, foot = (box.left + box.right) / 2, box.bottom - 6
    own = Box(x - 8, foot - svg.text_width(node.name) - 4, x + 8, foot)
    if not box.holds(own) or any(map(own.meets, taken)):
        return []
    turn = f"rotate(-90 {x:.1f} {foot:.1f})"
    return [svg.text(node.name, x, foot, "start", transform=turn, **look.handle(node))]
