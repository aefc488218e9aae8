"""How the nodes of a hierarchy look, in a treemap, in a Pythagoras tree and as bars."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.translators.trees import Node
from ..core import svg
from ..core.axes import colour_legend
from ..core.colours import FILLS, MISSING, MUTED, OTHERS, shade
from ..words.theme_river import word_legend

MOST_DRAWN = 1500
_MOST_BARS = 30


class Colouring(NamedTuple):
    """By the nodes' values, or if there are `kinds`, by the one that all its members have."""

    name: str
    limits: tuple[float, float]
    kinds: list[str] | None = None
    values: np.ndarray | None = None  # if some lie beyond the limits

    def _fills(self) -> dict[str, str]:
        return dict(zip(dict.fromkeys(filter(None, self.kinds or ())), FILLS, strict=False))

    def of(self, node: Node) -> str:
        if self.kinds is not None:
            own = {self.kinds[at] for at in node.members.tolist()}
            return self._fills().get(own.pop(), OTHERS) if len(own) == 1 else OTHERS
        if np.isnan(node.value):
            return MISSING
        return shade(round(float(np.interp(node.value, self.limits, (0.03, 0.6))), 2))

    def legend(self, y: float, width: float) -> tuple[list[Markup], float]:
        if self.kinds is not None:
            return word_legend(self._fills() | {"other, mixed or none": OTHERS}, 0, y, width, False)
        written = "{:.0f}" if abs(self.limits[1]) >= 100 else "{:.2f}"
        return colour_legend(
            0, y, self.name, self.limits, "none", written, darkest=0.6, covering=self.values
        ), y


class Look(NamedTuple):
    colouring: Colouring
    size_name: str
    handle: Callable[[Node], dict[str, object]]
    chosen: Callable[[Node], bool]
    found: Callable[[Node], bool]  # by the search, or all if there is none

    def attributes(self, node: Node) -> dict[str, object]:
        tip = f"{' › '.join(node.path) or node.name}. {self.size_name}: {written(node.size)}"
        if np.isfinite(node.value):
            tip += f". {self.colouring.name}: {written(node.value)}"
        opacity = None if self.found(node) else 0.2
        return {
            "fill": self.colouring.of(node),
            "fill_opacity": opacity,
            "data_tip": tip,
            **self.handle(node),
        }


def written(value: float) -> str:
    """Four digits have no comma, as they may be a year."""
    if abs(value) >= 10_000:
        return f"{value:,.0f}"
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def depth_drawn(node: Node) -> int:
    return max(
        [1, *(depth for depth in range(node.height + 1) if node.breadth(depth) <= MOST_DRAWN)]
    )


def level_bars(node: Node, look: Look, width: float) -> Markup:
    largest = sorted(node.children, key=lambda child: -child.size)[:_MOST_BARS]
    shown = [child for child in node.children if child in largest]
    left = min(max(svg.text_width(child.name) for child in shown), 180) + 8
    parts = []
    for at, child in enumerate(shown):
        y, length = 9 + 17 * at, (width - left - 60) * child.size / largest[0].size
        parts.append(
            svg.text(svg.shortened(child.name, 180), left - 6, y, "end", **look.handle(child))
        )
        style = {"stroke": MUTED, "stroke_width": 0.4, **look.attributes(child)}
        parts.append(svg.element("rect", x=left, y=y - 6, width=length, height=12, **style))
        parts.append(svg.text(written(child.size), left + length + 5, y, fill=MUTED))
    if hidden := len(node.children) - len(shown):
        parts.append(svg.text(f"and {hidden} smaller", left, 9 + 17 * len(shown), fill=MUTED))
    return svg.figure(
        width, 17 * (len(shown) + bool(hidden)) + 4, f"{look.size_name} at this level", parts
    )
