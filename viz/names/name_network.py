"""The network of names in one version, with the ties in which it differs from the base."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import ACCENT, GREY, INK, MUTED, OUTLIER
from ..core.figure_notes import NOTE_LINE, notes
from ..core.scene import Line, Mark, Plot, Point

Kind = Literal["kept", "new", "lost"]
_COLOURS: dict[Kind, str] = {"kept": "#9d978c", "new": OUTLIER, "lost": MUTED}
_SMALLEST, _LARGEST, _LONGEST_LABEL, _THICKEST = 3.5, 12, 140, 7
_NUDGES = 200


class Node(NamedTuple):
    name: str  # as the selection holds it
    label: str
    x: float
    y: float
    colour: str
    betweenness: float
    is_tied: bool  # in this version
    chosen: bool
    click: list[object]


class Edge(NamedTuple):
    ends: tuple[int, int]  # places among the nodes
    weight: int
    kind: Kind
    tip: str
    chosen: bool
    click: list[object]


class Network(NamedTuple):
    nodes: Sequence[Node]
    edges: Sequence[Edge]
    communities: Mapping[str, str]  # colours by what they mean
    kinds: Mapping[Kind, str]  # what each kind of tie that is drawn means
    key: Sequence[str]

    def radius(self, node: Node) -> float:
        greatest = max(one.betweenness for one in self.nodes) or 1
        return _SMALLEST + (_LARGEST - _SMALLEST) * (node.betweenness / greatest) ** 0.5

    def thickness(self, edge: Edge) -> float:
        heaviest = max(_THICKEST, *(one.weight for one in self.edges))
        return max(_THICKEST * edge.weight / heaviest, 0.8)


@lru_cache(maxsize=8)
def spread_out(
    places: tuple[tuple[float, float], ...], widths: tuple[float, ...], width: float, height: float
) -> np.ndarray:
    """In pixels. Each node has room for its label, and crowded parts get more of the frame."""
    points = np.array(places)
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    ranks = points.argsort(axis=0).argsort(axis=0) / max(len(points) - 1, 1)
    shares = (ranks + (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-9)) / 2
    halves = np.array([(min(one, _LONGEST_LABEL) / 2 + 4, 19) for one in widths])
    low, high = halves, np.array([width, height - 8]) - halves
    points, apart = low + shares * (high - low), ~np.eye(len(points), dtype=bool)
    for _ in range(_NUDGES):
        offsets = points[:, None] - points[None]
        overlaps = halves[:, None] + halves[None] - np.abs(offsets)
        if not (meeting := (overlaps > 0).all(axis=2) & apart).any():
            break
        easier = overlaps == overlaps.min(axis=2, keepdims=True)
        pushes = np.sign(offsets) * (overlaps / 2 + 0.5) * easier * meeting[..., None]
        points = (points + pushes.sum(axis=1)).clip(low, high)
    return points


def _edge(network: Network, edge: Edge) -> Markup:
    one, other = (network.nodes[at] for at in edge.ends)
    ends = (one.x, one.y, other.x, other.y)
    colour, thickness = ACCENT if edge.chosen else _COLOURS[edge.kind], network.thickness(edge)
    return svg.element(
        "g",
        svg.line(
            *ends,
            colour,
            stroke_width=thickness,
            stroke_opacity=1 if edge.chosen else 0.5 if edge.kind == "kept" else 0.75,
            stroke_dasharray="3 3" if edge.kind == "lost" else None,
        ),
        svg.line(*ends, "#fff", stroke_width=thickness + 5, stroke_opacity=0),
        class_="curve",
        data_action="name-tie",
        data_value=edge.click,
        data_tip=edge.tip,
    )


def _node(network: Network, node: Node) -> tuple[Markup, Markup]:
    radius = network.radius(node)
    tip = f"{node.label}: betweenness {node.betweenness:.2f}" if node.is_tied else node.label
    handle = {"data_action": "name-in", "data_value": node.click, "data_tip": tip}
    outline = INK if node.chosen else "#fff" if node.is_tied else MUTED
    look = {"fill": node.colour if node.is_tied else "#fff", "stroke": outline, "stroke_width": 1.5}
    label = svg.text(
        svg.shortened(node.label, _LONGEST_LABEL),
        node.x,
        node.y + radius + 7,
        "middle",
        fill=INK if node.is_tied else MUTED,
        font_weight="bold" if node.chosen else None,
        **svg.HALO,
        **handle,
    )
    return svg.element("circle", cx=node.x, cy=node.y, r=radius, **look, **handle), label


def _legend(network: Network, y: float, width: float) -> tuple[list[Markup], float]:
    parts, x = [], 0.0
    entries = [(label, colour, None) for label, colour in network.communities.items()]
    entries += [(label, _COLOURS[kind], kind) for kind, label in network.kinds.items()]
    for at, (label, colour, kind) in enumerate(entries):
        room = svg.text_width(label) + (34 if kind else 22)
        if x and (x + room > width or at == len(network.communities)):
            x, y = 0.0, y + 16
        if kind:
            dashes = "3 3" if kind == "lost" else None
            parts.append(svg.line(x, y, x + 18, y, colour, stroke_width=2, stroke_dasharray=dashes))
        else:
            parts.append(svg.element("circle", cx=x + 4, cy=y, r=4, fill=colour))
        parts.append(svg.text(label, x + (22 if kind else 12), y))
        x += room
    return parts, y


def name_network(network: Network, width: float, height: float) -> Markup:
    edges = sorted(network.edges, key=lambda edge: (edge.chosen, edge.weight))
    circles, labels = zip(*(_node(network, node) for node in network.nodes), strict=True)
    legend, y = _legend(network, height + 12, width)
    key = notes(network.key, y + 18, width)
    parts = [*(_edge(network, edge) for edge in edges), *circles, *labels, *legend, *key]
    return svg.figure(width, y + 14 + NOTE_LINE * len(key), "The network of names", parts)


def network_scene(network: Network) -> Plot:
    points = [
        Point(
            node.x,
            -node.y,
            Mark(
                node.label,
                node.colour if node.is_tied else GREY,
                (("Betweenness", f"{node.betweenness:.2f}"),),
                word=node.name,
                click=("name-in", node.click),
                chosen=node.chosen,
            ),
            network.radius(node),
            unsure=not node.is_tied,
        )
        for node in network.nodes
    ]
    lines = [
        Line(
            [points[at].x for at in edge.ends],
            [points[at].y for at in edge.ends],
            Mark(edge.tip, _COLOURS[edge.kind], click=("name-tie", edge.click), chosen=edge.chosen),
            network.thickness(edge),
            unsure=edge.kind == "lost",
        )
        for edge in network.edges
    ]
    kinds = {label: _COLOURS[kind] for kind, label in network.kinds.items()}
    legend = {**network.communities, **kinds}
    return Plot(points, lines, same_scale=True, legend=legend, note=" ".join(network.key))
