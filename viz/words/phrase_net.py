"""A phrase net: terms, with an arrow from each to those that follow it across a connector."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import INK
from ..core.figure_notes import NOTE_LINE, notes
from ..core.scene import Line, Mark, Plot, Point
from ..core.word_marks import fitted, handle, width_of
from .packing import packed

_SMALLEST, _LARGEST = 11.0, 22.0
# The room around a word, in which its arrows can be seen.
_CLEARANCE = (26, 22)
_BEND = 0.14
_TALLEST = 480


class Arrow(NamedTuple):
    start: int
    end: int
    matches: int
    colour: str
    phrase: str
    tips: tuple[tuple[str, str], ...]
    value: list[object]  # for the action that lists its matches


class Net(NamedTuple):
    """Its words stand commonest first."""

    words: list[str]
    counts: np.ndarray
    arrows: list[Arrow]
    legend: dict[str, str]  # colours by what they mean


@lru_cache(maxsize=8)
def _spread(count: int, edges: tuple[tuple[int, int], ...]) -> np.ndarray:
    """Kamada and Kawai's layout, from -1/2 to 1/2. Unjoined words count as a few steps apart."""
    import networkx

    if count < 3:
        return np.array([(-0.2, 0.0), (0.2, 0.0)])[:count]
    graph = networkx.empty_graph(count)
    graph.add_edges_from(edges)
    steps = dict(networkx.all_pairs_shortest_path_length(graph))
    apart = 1 + np.sqrt(count) / 2
    distances = {one: {other: steps[one].get(other, apart) for other in graph} for one in graph}
    start = networkx.circular_layout(networkx.empty_graph(networkx.dfs_preorder_nodes(graph)))
    found = networkx.kamada_kawai_layout(graph, dist=distances, pos=start)
    places = np.array([found[node] for node in range(count)])
    return (places - places.min(axis=0)) / np.maximum(np.ptp(places, axis=0), 1e-9) - 0.5


def _laid_out(net: Net, width: float) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
    """The words' middles, sizes of type and boxes, and the height of it all."""
    sizes = _SMALLEST + (_LARGEST - _SMALLEST) * np.sqrt((net.counts - 1) / net.counts.max())
    widths = np.array([*map(width_of, net.words)])
    sizes = np.minimum(sizes, 0.4 * width / widths)
    boxes = np.stack([sizes * widths + 4, 1.15 * sizes], axis=1)
    spread = _spread(len(net.words), tuple((arrow.start, arrow.end) for arrow in net.arrows))
    frame = np.array([width, min(120 + 14 * len(net.words), _TALLEST)], float)
    while True:
        middles = packed("spiral", boxes + _CLEARANCE, spread * (frame - (90, 50)), frame)
        if np.isfinite(middles).all():
            return middles + frame / 2, sizes, boxes, float(frame[1])
        frame[1] *= 1.25


def _edge_of(middle: np.ndarray, box: np.ndarray, toward: np.ndarray) -> np.ndarray:
    way = toward - middle
    return middle + way * min((box / 2 / np.maximum(np.abs(way), 1e-9)).min(), 0.95)


def _curve(arrow: Arrow, middles: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """The four points of a Bézier curve. It bends, so that the arrow back has another way."""
    start, end = middles[arrow.start], middles[arrow.end]
    if arrow.start == arrow.end:
        top = start - (0, boxes[arrow.start, 1] / 2)
        return top + np.array([(-7, 0), (-14, -14), (12, -16), (7, 0)])
    bend = (start + end) / 2 + _BEND * (end - start)[::-1] * (1, -1)
    start, end = (_edge_of(middles[at], boxes[at], bend) for at in (arrow.start, arrow.end))
    bend = (start + end) / 2 + _BEND * (end - start)[::-1] * (1, -1)
    return np.array([start, (start + 2 * bend) / 3, (end + 2 * bend) / 3, end])


def _thickness(count: int, most: int) -> float:
    return 1.2 + 3.8 * float(np.sqrt((count - 1) / max(most - 1, 9)))


def _points(points: np.ndarray) -> str:
    return " ".join(f"{x:.1f} {y:.1f}" for x, y in points.tolist())


def _arrow(arrow: Arrow, curve: np.ndarray, thickness: float) -> Markup:
    way = (curve[3] - curve[2]) / max(np.linalg.norm(curve[3] - curve[2]), 1e-9)
    length = 4.5 + 1.3 * thickness
    neck, side = curve[3] - length * way, 0.5 * length * way[::-1] * (1, -1)
    shaft = (
        f"M{_points(curve[:1])}C{_points(np.array([curve[1], curve[2] - length * way / 2, neck]))}"
    )
    head = f"M{_points(np.array([curve[3], neck + side, neck - side]))}z"
    counts = "; ".join(f"{name} {count}" for name, count in arrow.tips)
    return svg.element(
        "g",
        svg.element("path", d=shaft, fill="none", stroke="transparent", stroke_width=9),
        svg.element("path", d=shaft, fill="none", stroke=arrow.colour, stroke_width=thickness),
        svg.element("path", d=head, fill=arrow.colour),
        class_="arrow",
        data_action="phrase-hits",
        data_value=arrow.value,
        data_tip=f"{arrow.phrase}: {counts}",
    )


def _legend(net: Net, most: int, y: float, width: float) -> tuple[list[Markup], float]:
    entries = [(name, colour, 2.5) for name, colour in net.legend.items()]
    for count in dict.fromkeys((min(arrow.matches for arrow in net.arrows), most)):
        entries.append(("once" if count == 1 else f"{count:,} times", INK, _thickness(count, most)))
    parts, x = [], 0.0
    for whole, colour, thickness in entries:
        name = svg.shortened(whole, 260)
        if x + 26 + svg.text_width(name) > width:
            x, y = 0.0, y + 16
        parts += [
            svg.line(x, y, x + 20, y, colour, stroke_width=thickness),
            svg.text(name, x + 25, y),
        ]
        x += 36 + svg.text_width(name)
    return parts, y


def phrase_net(net: Net, key: list[str], width: float) -> Markup:
    middles, sizes, boxes, height = _laid_out(net, width)
    most = max(arrow.matches for arrow in net.arrows)
    parts = [
        _arrow(arrow, _curve(arrow, middles, boxes), _thickness(arrow.matches, most))
        for arrow in reversed(net.arrows)
    ]
    parts += [
        fitted(word, x, y, size, **svg.HALO, **handle(word, f"{word}: in {count:,} of the matches"))
        for word, (x, y), size, count in zip(
            net.words, middles.tolist(), sizes.tolist(), net.counts.tolist(), strict=True
        )
    ]
    legend, bottom = _legend(net, most, height + 12, width)
    lines = notes(key, bottom + 18, width)
    height = bottom + 14 + NOTE_LINE * len(lines)
    return svg.figure(width, height, "A net of phrases", parts + legend + lines)


def phrase_net_scene(net: Net, key: list[str], width: float) -> Plot:
    middles, sizes, _, height = _laid_out(net, width)
    most, along = max(arrow.matches for arrow in net.arrows), np.linspace(0, 1, 12)[:, None]
    blend = np.hstack([(1 - along) ** (3 - at) * along**at for at in range(4)]) * (1, 3, 3, 1)
    lines = []
    for arrow in net.arrows:
        course = blend @ _curve(arrow, middles, np.full((len(middles), 2), 12.0))
        back = (course[-2] - course[-1]) / max(np.linalg.norm(course[-2] - course[-1]), 1e-9)
        barbs = course[-1] + 6 * back + np.outer((3, -3), back[::-1] * (1, -1))
        xs, ys = np.vstack([course, barbs[0], course[-1], barbs[1]]).T
        mark = Mark(arrow.phrase, arrow.colour, arrow.tips, click=("phrase-hits", arrow.value))
        lines.append(Line(xs, -ys, mark, _thickness(arrow.matches, most)))
    points = [
        Point(x, -y, Mark(word, INK, (("Matches", f"{count:,}"),), word=word), size / 4)
        for word, (x, y), size, count in zip(
            net.words, middles.tolist(), sizes.tolist(), net.counts.tolist(), strict=True
        )
    ]
    return Plot(
        points, lines, height=height, same_scale=True, legend=net.legend, note=" ".join(key)
    )
