"""Associations between bins (Liu 2016, 5.4.1): the radial graph and the rank-axis plots."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ...textproc.patterns.angles import Brush
from ...textproc.patterns.associations import FACETS, Associations
from ...textproc.patterns.rows import Plotted
from ..core import svg
from ..core.axes import colour_legend
from ..core.colours import ACCENT, GREY, INK, MUTED, shade
from ..core.parallel_coordinates import brush_parts
from ..core.scene import Line, Mark, Plot, Point, Scale

_RADIUS, _MOST_EDGES, _PLOT = 140, 400, 110
_MOST_WITH_RANGES = 8
_LEVELS = ("low", "rather low", "rather high", "high")


@dataclass(frozen=True, eq=False)
class Graph:
    plotted: Plotted
    count: int  # of bins on an axis
    found: Associations
    chosen: np.ndarray
    share: float  # of the rules, that is drawn

    @cached_property
    def edges(self) -> np.ndarray:
        """Of the chosen nodes, or else of all."""
        rules = self.found.rules(self.chosen if len(self.chosen) else None)
        least = (len(self.plotted.axes) - 1) * max(len(self.chosen), 1)
        return rules[: min(max(round(self.share * len(rules)), least), _MOST_EDGES)]

    def label(self, axis: int) -> str:
        return self.plotted.rows.label(self.plotted.axes[axis])

    def name(self, node: int) -> str:
        axis, place = self.found.axes[node], self.found.bins[node]
        level = _LEVELS[len(_LEVELS) * place // self.count]
        values = self.plotted.bin_name(axis, place, self.count)
        unit = self.plotted.unit_of(self.plotted.axes[axis])
        return f"{self.label(axis)}: {level} ({f'{values} {unit}'.strip()})"

    def brush(self, node: int) -> Brush:
        axis = self.plotted.axes[self.found.axes[node]]
        return Brush.of_bin(axis, int(self.found.bins[node]), self.count)

    def colour(self, node: int) -> str:
        informativeness = self.found.informativeness
        return shade(round(informativeness[node] / informativeness.max(), 2))

    def stroke(self, node: int) -> str:
        """Darker than the node, so that it shows on white."""
        informativeness = self.found.informativeness
        return shade(round(0.35 + 0.65 * informativeness[node] / informativeness.max(), 2))

    def handle(self, node: int) -> dict[str, object]:
        tip = f"{self.name(node)}: {self.found.counts[node]:,}"
        return {"data_action": "bar", "data_value": list(self.brush(node)), "data_tip": tip}


def _angles(graph: Graph) -> tuple[np.ndarray, float]:
    """Of each node, clockwise from the top, and the angle that a node takes up."""
    slots = np.arange(len(graph.found.axes)) + 1.2 * graph.found.axes
    step = 2 * np.pi / (len(slots) + 1.2 * len(graph.plotted.axes))
    return step * (slots + 1.1), step


def radial(graph: Graph, width: float) -> Markup:
    found, middle = graph.found, np.array([width / 2, _RADIUS + 48])
    angles, step = _angles(graph)

    def point(angle: float, radius: float) -> str:
        return "{:.1f} {:.1f}".format(*middle + radius * np.array([np.sin(angle), -np.cos(angle)]))

    parts = []
    for one, other in graph.edges[::-1].tolist():
        start, end = (point(float(angles[node]), _RADIUS) for node in (one, other))
        course = f"M{start}Q{point(0, 0)} {end}"
        confidence = float(found.confidence[one, other])
        tip = f"{graph.name(one)} → {graph.name(other)}: {confidence:.0%}"
        style = {"stroke": graph.stroke(one), "stroke_width": 0.3 + 2 * confidence, "fill": "none"}
        handle = graph.handle(one) | {"data_tip": tip}
        parts.append(svg.element("path", d=course, stroke_opacity=0.65, **style, **handle))
    for node, angle in enumerate(angles.tolist()):
        start, end, outer = angle - 0.47 * step, angle + 0.47 * step, _RADIUS + 15
        outline = f"M{point(start, _RADIUS)}A{_RADIUS} {_RADIUS} 0 0 1 {point(end, _RADIUS)}"
        outline += f"L{point(end, outer)}A{outer} {outer} 0 0 0 {point(start, outer)}z"
        edge = {"stroke": ACCENT, "stroke_width": 2.5} if node in graph.chosen else {"stroke": GREY}
        style = {"fill": graph.colour(node), "class_": "bar", **edge}
        parts.append(svg.element("path", d=outline, **style, **graph.handle(node)))
    for axis in np.unique(found.axes).tolist():
        angle = float(angles[found.axes == axis].mean())
        x, y = map(float, point(angle, _RADIUS + 27).split())
        name = svg.shortened(graph.label(axis), width / 2 - _RADIUS - 40)
        ends = (graph.plotted.written(graph.plotted.bins.value_at(axis, end)) for end in (0, 1))
        anchor = "start" if np.sin(angle) >= 0 else "end"
        parts.append(svg.text(name, x, y, anchor, font_weight="bold"))
        if len(graph.plotted.axes) <= _MOST_WITH_RANGES:
            outward = -13 if np.cos(angle) > 0.7 else 13
            parts.append(svg.text(" to ".join(ends), x, y + outward, anchor, fill=MUTED))
    bottom = 2 * _RADIUS + 106
    parts += colour_legend(
        0, bottom, "Informativeness", (0, found.informativeness.max()), written="{:.2g}"
    )
    parts.append(svg.text("On each axis, values rise clockwise.", width, bottom, "end", fill=MUTED))
    return svg.figure(width, bottom + 10, "Associations between bins", parts)


def radial_scene(graph: Graph) -> Plot:
    found, (angles, _) = graph.found, _angles(graph)
    places = np.column_stack([np.sin(angles), np.cos(angles)])
    along = np.linspace(0, 1, 17)[:, None]
    arcs, points = [], []
    for one, other in graph.edges[::-1].tolist():
        xs, ys = ((1 - along) ** 2 * places[one] + along**2 * places[other]).T
        confidence = float(found.confidence[one, other])
        mark = Mark(
            f"{graph.name(one)} → {graph.name(other)}",
            graph.stroke(one),
            (("Holds in", f"{confidence:.0%}"),),
            click=("bar", list(graph.brush(one))),
        )
        arcs.append(Line(xs, ys, mark, 0.3 + 2 * confidence))
    for node, (x, y) in enumerate(places.tolist()):
        mark = Mark(
            graph.name(node),
            graph.stroke(node),
            (("Cases", f"{found.counts[node]:,}"),),
            click=("bar", list(graph.brush(node))),
            chosen=node in graph.chosen,
        )
        points.append(Point(x, y, mark, 6))
    colours = [shade(round(share, 2)) for share in np.linspace(0.35, 1, 24).tolist()]
    scale = Scale("Informativeness", 0, float(found.informativeness.max()), colours)
    note = "On each axis, values rise clockwise."
    return Plot(points, arcs, same_scale=True, scale=scale, note=note, lasso="bars")


def rank_plots(graph: Graph, width: float) -> Markup:
    axes, parts = len(graph.plotted.axes), []
    columns = min(axes, 3 if axes in (5, 6, 9) else 4)
    room = width / columns
    lit = {*graph.chosen.tolist(), *graph.edges[:, 1].tolist()}
    for axis in range(axes):
        left, top = axis % columns * room, axis // columns * (_PLOT + 54) + 26
        xs = np.linspace(left + 12, left + room - 34, len(FACETS)).tolist()
        parts.append(
            svg.text(
                svg.shortened(graph.label(axis), room - 24), left, top - 18, font_weight="bold"
            )
        )
        nodes = np.flatnonzero(graph.found.axes == axis).tolist()
        for node, ranks in zip(nodes, graph.found.ranks(axis).T, strict=True):
            course = svg.path_through(zip(xs, (top + _PLOT * (1 - ranks)).tolist(), strict=True))
            chosen = node in graph.chosen
            faded = len(graph.chosen) and node not in lit
            style = {
                "stroke": ACCENT if chosen else graph.stroke(node),
                "stroke_width": 3 if chosen else 1.8,
                "stroke_opacity": 0.15 if faded else 0.9,
            }
            parts.append(svg.element("path", d=course, fill="none", **style, **graph.handle(node)))
        for at, ((short, name), x) in enumerate(zip(FACETS.items(), xs, strict=True)):
            parts.append(svg.line(x, top, x, top + _PLOT, INK, stroke_width=0.7))
            parts.append(
                svg.text(f"{short}.", x, top + _PLOT + 14, "middle", fill=MUTED, data_tip=name)
            )
            handle = {"data_axis": axis * len(FACETS) + at, "data_brush": "rank-brush"}
            parts += brush_parts(x, (top, top + _PLOT), (1, 0), None, 12, **handle)
    bottom = -(-axes // columns) * (_PLOT + 54)
    key = f"Ranks by {', '.join(FACETS.values())}. The highest is at the top."
    parts.append(svg.text(key, 0, bottom + 4, fill=MUTED))
    return svg.figure(width, bottom + 14, "The ranks of each axis’s bins", parts)
