"""Small profiles of the versions through the work, and one version's measures among the others."""

import numpy as np
from markupsafe import Markup

from .. import svg
from ..colours import ACCENT, GREY, MUTED, OUTLIER, RULE
from ..marks import VersionMark, chosen_last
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
    across, peak = width / (cells[:, 0].max() + 1), max(np.abs(np.nan_to_num(beyond)).max(), 1e-9)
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
        name, handle = (
            svg.shortened(version.label, across - 14),
            version.handle | {"data_action": "model"},
        )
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
    values: dict[str, np.ndarray],
    tips: dict[str, str],
    versions: list[VersionMark],
    own: int,
    width: float,
) -> Markup:
    left, right, parts = 200, width - 50, []
    shown = {name: row for name, row in values.items() if np.isfinite(row[own])}
    for place, (name, row) in enumerate(shown.items()):
        y, low, high = 12 + _ROW * place, float(np.nanmin(row)), float(np.nanmax(row))
        parts += [
            svg.text(name, 0, y, data_tip=tips[name]),
            svg.text(written(row[own].item()), 140, y, "end", font_weight="bold"),
        ]
        if high > low:
            parts += [
                svg.text(written(low), left - 8, y, "end", fill=MUTED),
                svg.text(written(high), right + 8, y, fill=MUTED),
            ]
            parts.append(svg.line(left, y, right, y, RULE))
            for at in sorted(chosen_last(versions), key=lambda at: at == own):
                if np.isfinite(row[at]):
                    dot = {
                        "cx": float(np.interp(row[at], (low, high), (left, right))),
                        "cy": y,
                        "r": 5.5 if at == own else 3,
                    }
                    handle = versions[at].handle | {
                        "data_action": "model",
                        "data_tip": f"{versions[at].label}: {written(row[at].item())}",
                    }
                    parts.append(
                        svg.element("circle", **dot, fill=ACCENT if at == own else GREY, **handle)
                    )
    return svg.figure(width, _ROW * len(shown), "One version’s measures among the others", parts)
