"""Jigsaw's graph of names and passages. A node keeps its place as more are unfolded."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import ACCENT, GREY, INK, MUTED
from ..core.figure_notes import NOTE_LINE, notes

_CELL_WIDTH, _CELL_HEIGHT, _PILL, _ROWS = 104, 25, 18, 14
# How far a node would like to be from the one that brought it, in pixels.
_REACH = 105
_KEY = (
    "A rounded box is a name, and a square one a passage that holds it.",
    "+3 means that three neighbours are still folded.",
)


class GraphNode(NamedTuple):
    label: str
    is_name: bool
    parent: int | None  # the earlier node that brought it
    folded: int  # its neighbours that are not drawn
    chosen: bool
    click: list[object]


def cell_places(parents: Sequence[int | None], width: float) -> np.ndarray:
    """Each node takes the free cell that suits it best, so later ones move no earlier one."""
    columns = max(int(width / _CELL_WIDTH - 0.5), 2)
    step = width / (columns + 0.5)
    rows, across = np.divmod(np.arange(_ROWS * columns + len(parents)), columns)
    cells = np.stack([(across + 0.5 + rows % 2 / 2) * step, (rows + 0.5) * _CELL_HEIGHT], axis=1)
    middle = np.array([width / 2, _ROWS * _CELL_HEIGHT / 2])
    # Rows below the usual frame are used only when it is full.
    costs = np.where(rows < _ROWS, 0.0, 1000.0 * rows)
    places = np.zeros((len(parents), 2))
    for at, parent in enumerate(parents):
        if parent is None:
            fit = np.linalg.norm(cells - middle, axis=1)
        else:
            fit = np.abs(np.linalg.norm(cells - places[parent], axis=1) - _REACH)
        cell = int((fit + costs).argmin())
        places[at] = cells[cell]
        costs += 60 * np.exp(-np.linalg.norm(cells - cells[cell], axis=1) / 50)
        costs[cell] = np.inf
    return places


def _node(node: GraphNode, x: float, y: float) -> Markup:
    more = f"\u200e +{node.folded}" if node.folded else ""
    label = svg.shortened(node.label, _CELL_WIDTH - 12 - svg.text_width(more))
    width = svg.text_width(label + more) + 10
    fill = "#fde5a8" if node.chosen else "#e6eef5" if node.is_name else "#fff"
    outline = {"stroke": ACCENT if node.is_name else MUTED, "rx": _PILL / 2 * node.is_name}
    written = svg.element("tspan", more, fill=MUTED)
    return svg.element(
        "g",
        svg.rect(x - width / 2, y - _PILL / 2, width, _PILL, fill, **outline),
        svg.element("text", label, written, x=x, y=y + 4, text_anchor="middle", fill=INK),
        data_action="unfold-name",
        data_value=node.click,
        data_tip=node.label,
    )


def unfolded_graph(
    nodes: Sequence[GraphNode], edges: Sequence[tuple[int, int]], width: float
) -> Markup:
    places = cell_places([node.parent for node in nodes], width)
    points = places.tolist()
    parts = []
    for one, other in edges:
        colour = ACCENT if nodes[one].chosen or nodes[other].chosen else GREY
        path = svg.path_through([points[one], points[other]])
        parts.append(svg.element("path", d=path, stroke=colour))
    parts += [_node(node, *point) for node, point in zip(nodes, points, strict=True)]
    height = max(_ROWS * _CELL_HEIGHT, float(places[:, 1].max()) + _CELL_HEIGHT / 2)
    key = notes(_KEY, height + 12, width)
    return svg.figure(width, height + 8 + NOTE_LINE * len(key), "Names and passages", parts + key)
