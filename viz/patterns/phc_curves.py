"""PhC: a curve for each cluster of rows, and an ellipse for each cluster of values."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import MISSING
from ...textproc.patterns.phc import Clustering
from ..core import svg
from ..core.colours import ACCENT, INK, MUTED, OUTLIER
from .axis_frame import MOST_LINES, Frame


class Showing(NamedTuple):
    picked: np.ndarray  # places among the rows
    removed: np.ndarray  # for each row
    peeked: set[tuple[int, int]]  # an axis and a value cluster
    outliers: bool
    separate: bool


def curves(frame: Frame, clustering: Clustering, showing: Showing) -> Markup:
    shown, own = frame.plotted, clustering.curves
    heights = clustering.centroids(shown.heights)
    if showing.peeked:
        means = clustering.own_means(shown.heights)
        for axis, cluster in showing.peeked:
            heights[axis] = np.where(clustering.paths[axis] == cluster, means[axis], heights[axis])
    traced, picked = set(own[showing.picked].tolist()), showing.picked
    apart = showing.separate and len(picked) > 0
    kept = np.unique(own[picked] if apart else own[~showing.removed])
    parts = []
    if showing.outliers and not apart:
        outliers = np.flatnonzero((own < 0) & ~showing.removed)
        parts.append(frame.lines(outliers, OUTLIER, smooth=True, strength=0.3 if traced else 0.75))
    for curve in sorted(kept[kept >= 0][:MOST_LINES].tolist(), key=lambda at: (at in traced, -at)):
        share = float(np.sqrt(clustering.sizes[curve] / clustering.sizes[0]))
        style = {
            "stroke": ACCENT if curve in traced else INK,
            "stroke_width": 0.6 + 3.4 * share**2,
            "stroke_opacity": 0.95
            if curve in traced
            else (0.1 + 0.75 * share) / (3 if traced else 1),
        }
        course = frame.course(heights[:, curve], smooth=True)
        tip = f"Curve {curve + 1}: {clustering.sizes[curve]:,} {shown.rows.noun}s"
        handle = {"data_action": "curves", "data_value": [curve], "data_tip": tip}
        visible = svg.element("path", d=course, **style)
        reach = svg.element("path", d=course, stroke="transparent", stroke_width=6)
        parts.append(svg.element("g", visible, reach, fill="none", class_="curve", **handle))
    parts.append(frame.lines(picked[own[picked] < 0], OUTLIER, smooth=True, strength=1.3))
    if apart:
        parts.insert(0, frame.lines(picked[own[picked] >= 0], ACCENT, smooth=True, strength=0.5))
    parts += [*frame.axes(), *frame.brush_areas("bound", "Drag to set bounds on this axis")]
    counts = []
    for axis, clusters in enumerate(clustering.clusters):
        present = [one for one in np.flatnonzero(np.bincount(clusters)).tolist() if one != MISSING]
        parts += [_ellipse(frame, clustering, axis, one, showing) for one in present]
        counts.append(len(present))
    parts += frame.steppers(
        "level", counts, ("Roll up: fewer clusters", "Drill down: more clusters")
    )
    key = [(f"a curve: darker for more {shown.rows.noun}s", INK)]
    key += [("an outlier", OUTLIER)] * showing.outliers + [("selected", ACCENT)] * bool(
        traced - {-1}
    )
    return frame.figure("Parallel hierarchical coordinates", parts + frame.legend(key))


def _ellipse(
    frame: Frame, clustering: Clustering, axis: int, cluster: int, showing: Showing
) -> Markup:
    """As high as its values reach, and as wide as it has curves."""
    shown = frame.plotted
    values = shown.values[clustering.clusters[axis] == cluster, axis]
    if not len(values := values[np.isfinite(values)]):
        return Markup()
    ends = np.array([values.min(), values.max()])
    low, high = frame.y(shown.bins.heights(axis, ends)).tolist()
    share = np.count_nonzero(clustering.paths[axis] == cluster) / max(len(clustering.sizes), 1)
    peeked = (axis, cluster) in showing.peeked
    return svg.element(
        "ellipse",
        cx=frame.places[axis],
        cy=(low + high) / 2,
        rx=2.5 + float(min(15, frame.gap / 4) * share),
        ry=max((low - high) / 2, 2.0),
        fill=ACCENT if peeked else "#f7e8bf",
        fill_opacity=0.12 if peeked else 0.55,
        stroke=ACCENT if peeked else MUTED,
        stroke_width=0.7,
        data_action="peek",
        data_value=[axis, cluster],
        data_tip=f"{' to '.join(map(shown.written, ends))}: {len(values):,}. Click to peek inside.",
    )
