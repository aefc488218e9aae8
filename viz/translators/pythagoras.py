"""A generalised Pythagoras tree (Di Silvestro, chapter 5). Points are complex numbers."""

from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from ...textproc.translators.trees import Node
from ..core import svg
from ..core.colours import ACCENT, MUTED
from ..core.label_placing import Box
from .nodes import Look, depth_drawn

_HEIGHT = 400


def squares(
    node: Node, left: complex, right: complex, depth: int
) -> Iterator[tuple[Node, np.ndarray]]:
    """Children stand on chords of the half circle over their parent, each angle by its size."""
    up = (right - left) * 1j
    yield node, np.array([left, right, right + up, left + up])
    if depth and node.children:
        turns = np.pi * np.cumsum([0, *(child.size for child in node.children)]) / node.size
        points = ((left + right) / 2 + up + (left - right) / 2 * np.exp(-1j * turns)).tolist()
        for child, start, end in zip(node.children, points, points[1:], strict=False):
            yield from squares(child, start, end, depth - 1)


def pythagoras_tree(node: Node, look: Look, width: float) -> Markup:
    found = list(squares(node, 0, 1, depth_drawn(node)))
    every = np.concatenate([corners for _, corners in found])
    scale = min((width - 8) / np.ptp(np.real(every)), (_HEIGHT - 8) / np.ptp(np.imag(every)))
    middle = (np.real(every).min() + np.real(every).max()) / 2
    parts = []
    labels = []
    taken = []
    for one, corners in found:
        xs = width / 2 + scale * (np.real(corners) - middle)
        ys = _HEIGHT - 4 - scale * (np.imag(corners) - np.imag(every).min())
        chosen = not one.children and look.chosen(one)
        edge = {"stroke": ACCENT if chosen else MUTED, "stroke_width": 2 if chosen else 0.4}
        outline = svg.path_through(zip(xs.tolist(), ys.tolist(), strict=True)) + "z"
        parts.append(svg.element("path", d=outline, class_="cell", **edge, **look.attributes(one)))
        x = float(xs.mean())
        y = float(ys.mean())
        half = svg.text_width(one.name) / 2
        own = Box(x - half, y - 6.5, x + half, y + 6.5)
        fits = 2 * half < 1.3 * scale * abs(corners[1] - corners[0]) and Box(
            0, 0, width, _HEIGHT
        ).holds(own)
        if fits and not any(map(own.meets, taken)):
            taken.append(own)
            labels.append(svg.text(one.name, x, y, "middle", pointer_events="none"))
    legend, bottom = look.colouring.legend(_HEIGHT + 14, width)
    return svg.figure(width, bottom + 10, "Pythagoras tree", [*parts, *labels, *legend])
