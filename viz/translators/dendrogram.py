"""The versions' clustering, with the bootstrap support of each group."""

import numpy as np
from markupsafe import Markup
from scipy.cluster.hierarchy import leaves_list

from ...textproc.translators.kinship import groups_of
from ..core import svg
from ..core.axes import ticks
from ..core.colours import ACCENT, GREY, INK, MUTED
from ..core.label_placing import Box
from ..core.marks import VersionMark, label_room

_ROW, _FIRM = 16, 0.7


def dendrogram(
    merges: np.ndarray, support: np.ndarray, versions: list[VersionMark], width: float
) -> Markup:
    right = width - label_room(versions, 150) - 20
    bottom = 10 + _ROW * len(versions)
    scale = ticks(0, merges[:, 2].max())

    def x(distance: float) -> float:
        return float(right - (right - 30) * distance / scale[-1])

    parts = [
        svg.text(f"{1 - tick:.3g}", x(tick), bottom + 8, "middle", fill=MUTED) for tick in scale
    ]
    parts += [svg.line(x(tick), 4, x(tick), bottom, "#efebe2") for tick in scale]
    points = [(right, 14.0 + _ROW * place) for place in np.argsort(leaves_list(merges)).tolist()]
    for version, (_, y) in zip(versions, points, strict=True):
        parts.append(svg.element("circle", cx=right + 4, cy=y, r=3.5, fill=version.colour))
        parts.append(version.name(right + 12, y, "start", 150))
    taken: list[Box] = []
    numbers = []
    for (one, other, distance, _), share, group in zip(
        merges.tolist(), support.tolist(), groups_of(merges), strict=True
    ):
        (x1, y1), (x2, y2), at = points[int(one)], points[int(other)], x(distance)
        points.append((at, y := (y1 + y2) / 2))
        members = [versions[leaf] for leaf in sorted(group)]
        handle = {"data_action": "versions", "data_value": [version.id for version in members]}
        handle["data_tip"] = f"{len(group)} versions, together in {share:.0%} of the resamples"
        colour = ACCENT if all(one.chosen for one in members) else INK if share >= _FIRM else GREY
        course = f"M{x1:.1f} {y1:.1f}H{at:.1f}V{y2:.1f}H{x2:.1f}"
        reach = svg.element("path", d=course, stroke="transparent", stroke_width=8)
        line = svg.element("path", d=course, stroke=colour, stroke_width=1.2)
        parts.append(svg.element("g", line, reach, fill="none", class_="curve", **handle))
        box = Box(at - 20, y - 11, at - 2, y - 1)
        if len(group) < len(versions) and not any(map(box.meets, taken)):
            taken.append(box)
            style = {"fill": MUTED, "font_size": 9, **svg.HALO, **handle}
            numbers.append(svg.text(f"{100 * share:.0f}", at - 3, y - 7, "end", **style))
    note = (
        "Similarity. A number is the percentage of resamplings with that group, "
        f"and grey is under {100 * _FIRM:.0f}."
    )
    parts += [*numbers, svg.text(note, 16, bottom + 25, fill=MUTED)]
    return svg.figure(width, bottom + 34, "Dendrogram of the versions", parts)
