"""Small profiles of the versions through the work, and one version's measures among the others."""

import numpy as np
from markupsafe import Markup

from ...textproc.study.style_measures import STYLES
from ..core import svg
from ..core.colours import ACCENT, GREY, MUTED, OUTLIER, RULE
from ..core.marks import VersionMark, chosen_last
from .nodes import written

_CELL, _ROW = 66, 24


def multiples(
    beyond: np.ndarray,
    targets: list[list[list[object]]],
    versions: list[VersionMark],
    cells: np.ndarray,
    width: float,
) -> Markup:
    """`beyond` is versions by stretches, and `targets` the segment and name that each leads to."""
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
    left, right, parts = 260, width - 50, []
    shown = {name: row for name, row in values.items() if np.isfinite(row[own])}
    for place, (name, row) in enumerate(shown.items()):
        y = 12 + _ROW * place
        parts += [
            svg.text(name, 0, y, data_tip=STYLES[name].meaning),
            svg.text(written(row[own].item()), 140, y, "end", font_weight="bold"),
            svg.text(STYLES[name].unit, 144, y, fill=MUTED),
            *_among_others(row, versions, own, (left, right), y),
        ]
    return svg.figure(width, _ROW * len(shown), "One version’s measures among the others", parts)


def _among_others(
    row: np.ndarray, versions: list[VersionMark], own: int, ends: tuple[float, float], y: float
) -> list[Markup]:
    low, high = float(np.nanmin(row)), float(np.nanmax(row))
    if high == low:
        return []
    parts = [
        svg.text(written(low), ends[0] - 8, y, "end", fill=MUTED),
        svg.text(written(high), ends[1] + 8, y, fill=MUTED),
        svg.line(ends[0], y, ends[1], y, RULE),
    ]
    known = [at for at in chosen_last(versions) if np.isfinite(row[at])]
    for at in sorted(known, key=lambda at: at == own):
        x = float(np.interp(row[at], (low, high), ends))
        dot = {"r": 5.5, "fill": ACCENT} if at == own else {"r": 3, "fill": GREY}
        tip = f"{versions[at].label}: {written(row[at].item())}"
        handle = versions[at].handle | {"data_action": "model", "data_tip": tip}
        parts.append(svg.element("circle", cx=x, cy=y, **dot, **handle))
    return parts
