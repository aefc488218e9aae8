"""The small plots beside PhC: the curves' sizes and losses, and the trade-off over k."""

import numpy as np
from markupsafe import Markup

from ...textproc.patterns.clutter import Clutter
from ...textproc.patterns.phc import Clustering
from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, INK, MUTED, OUTLIER, RULE

_ROW = 62


def size_and_loss(clustering: Clustering, traced: np.ndarray, noun: str, width: float) -> Markup:
    sizes = _strip(clustering.sizes, traced, f"Size: {noun}s on a curve", 0, width)
    losses = _strip(clustering.losses, traced, "Loss: levels climbed, per axis", _ROW, width)
    return svg.figure(width, 2 * _ROW, "The size and the loss of each curve", sizes + losses)


def _strip(
    values: np.ndarray, traced: np.ndarray, name: str, top: float, width: float
) -> list[Markup]:
    """Curves of one value share a dot."""
    scale, y = ticks(0, values.max(), 8), top + 31
    parts = [svg.text(name, 0, top + 8), svg.line(20, y, width - 20, y, RULE)]

    def x(value: float) -> float:
        return float(20 + (width - 40) * value / scale[-1])

    parts += [svg.text(f"{tick:g}", x(tick), y + 19, "middle", fill=MUTED) for tick in scale]
    for value in np.unique(values.round(6)).tolist():
        own = np.flatnonzero(values.round(6) == value)
        colour = ACCENT if np.isin(own, traced).any() else "#a39c90"
        handle = {"data_action": "curves", "data_value": own.tolist()}
        tip = f"{value:.3g}: {len(own)} curve{'s' * (len(own) > 1)}"
        dot = {"cx": x(value), "cy": y, "r": float(min(4 * len(own) ** 0.5, 11)), "stroke": "#fff"}
        parts.append(svg.element("circle", **dot, fill=colour, data_tip=tip, **handle))
    return parts


def trade_off(tried: dict[int, Clutter], k: int, width: float) -> Markup:
    top, bottom, left, right = 10, 140, 42, width - 150
    xs = np.linspace(left + 16, right, len(tried)).tolist()
    series = {
        "crossings left": (
            [one.crossings / max(tried[1].crossings, 1) for one in tried.values()],
            INK,
        ),
        "lines left": ([one.lines / tried[1].lines for one in tried.values()], ACCENT),
        "compression": ([max(one.compression, 0) for one in tried.values()], OUTLIER),
    }
    parts = []
    for share in (0, 0.5, 1):
        y = bottom - share * (bottom - top)
        parts += [
            svg.line(left, y, right, y, RULE),
            svg.text(f"{share:.0%}", left - 5, y, "end", fill=MUTED),
        ]
    for at, (name, (shares, colour)) in enumerate(series.items()):
        points = zip(xs, (bottom - min(share, 1) * (bottom - top) for share in shares), strict=True)
        parts.append(
            svg.element(
                "path", d=svg.path_through(points), fill="none", stroke=colour, stroke_width=1.8
            )
        )
        parts.append(svg.text(name, right + 30, top + 20 + 16 * at, fill=colour))
    for x, (one, found) in zip(xs, tried.items(), strict=True):
        tip = f"{found.lines:,} lines, {found.crossings:,} crossings, {found.compression:.0%} lost"
        handle = {"data_action": "option", "data_about": ["k"], "data_value": one, "data_tip": tip}
        fill = ACCENT if one == k else "transparent"
        parts.append(svg.text(f"k = {one}", x, bottom + 13, "middle", fill=MUTED))
        parts.append(svg.rect(x - 22, top - 4, 44, bottom + 16, fill, fill_opacity=0.1, **handle))
    return svg.figure(width, bottom + 26, "Clutter and loss at each k", parts)
