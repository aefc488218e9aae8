"""Small profiles of the versions through the work, and one version's measures among the others."""

import numpy as np
from markupsafe import Markup

from ...textproc.study.style_measures import STYLES
from ..core import svg
from ..core.axes import WorkAxis
from ..core.colours import ACCENT, GREY, MUTED, OUTLIER, RULE
from ..core.label_placing import Box, side_by_side
from ..core.marks import VersionMark, chosen_last
from ..words.theme_river import word_legend
from .nodes import written

_CELL, _ROW, _MOST_NAMED = 66, 38, 4
_LEAST_SPAN = 0.15


def multiples(
    beyond: np.ndarray,
    targets: list[list[list[object]]],
    versions: list[VersionMark],
    cells: np.ndarray,
    axis: WorkAxis | None,
    width: float,
) -> Markup:
    """`beyond` is versions by stretches, and `targets` the segment and name that each leads to.

    If they stand in one column, they share an `axis`.
    """
    across = width / (cells[:, 0].max() + 1)
    peak = max(np.abs(np.nan_to_num(beyond)).max(), 1e-9)
    step, parts = (across - 14) / beyond.shape[1], []
    for version, own, target, (column, row) in zip(
        versions, beyond, targets, cells.tolist(), strict=True
    ):
        left, top = column * across + 1, row * _CELL + 1
        edge = {
            "stroke": ACCENT if version.chosen else RULE,
            "stroke_width": 1.6 if version.chosen else 1,
        }
        parts.append(svg.rect(left, top, across - 6, _CELL - 6, "none", **edge))
        for sign, colour in ((1, OUTLIER), (-1, ACCENT)):
            heights = (-26 * own / peak).tolist()
            outline = "".join(
                f"M{left + 4 + step * at:.1f} {top + 41}v{height:.1f}h{step:.1f}v{-height:.1f}z"
                for at, height in enumerate(heights)
                if sign * height < 0
            )
            parts.append(svg.element("path", d=outline, fill=colour, fill_opacity=0.75))
        rows = [[version.id, version.label]]
        parts.append(
            svg.rect(
                left + 4,
                top + 17,
                across - 14,
                40,
                "transparent",
                data_columns=target,
                data_rows=rows,
            )
        )
        name = svg.shortened(version.label, across - 14)
        handle = version.handle | {"data_action": "model"}
        parts.append(svg.text(name, left + 4, top + 9, "start", data_tip=version.label, **handle))
    bottom = _CELL * (cells[:, 1].max() + 1) + 8
    if axis:
        parts += axis.labels(bottom - 13)
        bottom += 14
    note = f"Eddy above the mean is orange, and below it blue. The highest bar is {peak:.2f}."
    return svg.figure(
        width,
        bottom + 10,
        "Each version through the work",
        [*parts, svg.text(note, 0, bottom, fill=MUTED)],
    )


def measures(
    values: dict[str, np.ndarray], versions: list[VersionMark], own: int, width: float
) -> Markup:
    """`values` has the versions' values for each of the `STYLES`."""
    parts, top = [], 0.0
    for name, row in values.items():
        if np.isnan(row[own]):
            continue
        varies = np.nanmax(row) > np.nanmin(row)
        height = _ROW if varies else 24
        frame, y = Box(210, top, width, top + height), top + height / 2
        parts += [
            svg.text(name, 0, y, data_tip=STYLES[name].meaning),
            svg.text(written(row[own].item()), 140, y, "end", font_weight="bold"),
            svg.text(STYLES[name].unit, 144, y, fill=MUTED),
        ]
        if varies:
            parts += _among_others(row, versions, own, frame)
        elif np.isfinite(row).sum() > 1:
            parts.append(svg.text("the same in all", frame.left + 50, y, fill=MUTED))
        top += height
    if len(versions) > 1:
        note = f"The large dot is {versions[own].label}, and the small ones are the other versions."
        parts.append(svg.text(svg.shortened(note, width), 0, top + 12, fill=MUTED))
        colours = {one.label: one.colour for one in versions if one.colour != GREY}
        if len(versions) > _MOST_NAMED and len(colours) > 1:
            legend, y = word_legend(colours, 0, top + 28, width, False)
            parts, top = parts + legend, y - 12
        top += 22
    return svg.figure(width, top, "One version’s measures among the others", parts)


def _among_others(
    row: np.ndarray, versions: list[VersionMark], own: int, frame: Box
) -> list[Markup]:
    """A few versions are all named. Of many, the lowest and the highest are."""
    low, high = float(np.nanmin(row)), float(np.nanmax(row))
    ends, y = (frame.left + 50, frame.right - 50), (frame.top + frame.bottom) / 2
    # A trifling difference must not fill the line.
    spare = max(_LEAST_SPAN * max(abs(low), abs(high)) - (high - low), 0) / 2
    xs = np.interp(row, (low - spare, high + spare), ends)
    first, last = float(np.nanmin(xs)), float(np.nanmax(xs))
    parts = [
        svg.text(written(low), first - 9, y, "end", fill=MUTED),
        svg.text(written(high), last + 9, y, fill=MUTED),
        svg.line(first, y, last, y, RULE),
    ]
    known = [at for at in chosen_last(versions) if np.isfinite(row[at])]
    for at in sorted(known, key=lambda at: at == own):
        colour = ACCENT if at == own and versions[at].colour == GREY else versions[at].colour
        tip = f"{versions[at].label}: {written(row[at].item())}"
        handle = versions[at].handle | {"data_action": "model", "data_tip": tip}
        dot = {"r": 5.5 if at == own else 3, "fill": colour}
        parts.append(svg.element("circle", cx=float(xs[at]), cy=y, **dot, **handle))
    extremes = [int(np.nanargmin(row)), int(np.nanargmax(row))]
    named = known if len(versions) <= _MOST_NAMED else extremes
    return parts + _names({at: float(xs[at]) for at in named}, versions, frame)


def _names(places: dict[int, float], versions: list[VersionMark], frame: Box) -> list[Markup]:
    """Above the line, each as near its dot as its neighbours allow."""
    order = sorted(places, key=places.__getitem__)
    room = (frame.right - frame.left) / len(order) - 6
    labels = [svg.shortened(versions[at].label, min(room, 120)) for at in order]
    widths = np.array([svg.text_width(label) + 4 for label in labels])
    middles = side_by_side(np.array([places[at] for at in order]), widths, frame.left, frame.right)
    parts, y = [], (frame.top + frame.bottom) / 2
    for at, label, x in zip(order, labels, middles.tolist(), strict=True):
        if abs(x - places[at]) > 8:
            parts.append(svg.line(x, y - 8, places[at], y - 2, MUTED, stroke_width=0.5))
        colour = MUTED if versions[at].colour == GREY else versions[at].colour
        handle = versions[at].handle | {"data_action": "model"}
        parts.append(svg.text(label, x, y - 14, "middle", fill=colour, font_size=10, **handle))
    return parts
