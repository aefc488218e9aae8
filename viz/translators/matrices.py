"""The ordered matrix of similarities, and TileMatrix (Liu 2016, 4.6)."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.axes import colour_legend
from ..core.colours import ACCENT, INK, MISSING, RULE, blend, shade
from ..core.marks import VersionMark, label_room
from ..core.scene import Cells, Plot

_SHADES, _LINE, _MOST_WITH_TIPS = 24, 12.5, 60
_MOST_ROOMY, _ROOMY_ROW, _LEAST_SPAN = 7, 34, 0.1


def _blue(share: float) -> str:
    return blend(("#f3f8fc", "#7fb0d8", "#0d3560"), share)


def _of_pairs(values: np.ndarray) -> np.ndarray:
    known = values[..., ~np.eye(values.shape[-1], dtype=bool)]
    return known[np.isfinite(known)]


def _limits(values: np.ndarray) -> tuple[float, float]:
    """A few near copies must not leave all the rest pale, nor a tiny range fill the scale."""
    if not len(known := _of_pairs(values)):
        return 0.0, 1.0
    shares = [0, 100] if values.shape[-1] <= _MOST_ROOMY else [1, 98]
    low, high = np.percentile(known, shares).tolist()
    if high - low >= _LEAST_SPAN:
        return low, high
    low = float(np.clip((low + high - _LEAST_SPAN) / 2, 0, 1 - _LEAST_SPAN))
    return low, low + _LEAST_SPAN


def _cells(
    shares: np.ndarray,
    shown: np.ndarray,
    corner: tuple[float, float],
    size: float,
    colour_of: Callable[[float], str],
) -> list[Markup]:
    """One path for each shade, since a hundred versions make ten thousand cells."""
    levels, parts = np.nan_to_num(shares.clip(0, 1) * _SHADES, nan=-1).round(), []
    for level in np.unique(levels[shown]).tolist():
        places = (np.argwhere((levels == level) & shown)[:, ::-1] * size + corner).tolist()
        outline = "".join(f"M{x:g} {y:g}h{size:g}v{size:g}h-{size:g}z" for x, y in places)
        fill = MISSING if level < 0 else colour_of(level / _SHADES)
        parts.append(
            svg.element("path", d=Markup(outline), fill=fill, shape_rendering="crispEdges")
        )
    return parts


def _target(
    across: list[VersionMark],
    down: list[VersionMark],
    values: np.ndarray,
    corner: tuple[float, float],
    size: float,
    **more: object,
) -> Markup:
    columns, rows = ([[one.id, one.label] for one in side] for side in (across, down))
    tips = np.char.mod("%.2f", values).tolist() if len(across) <= _MOST_WITH_TIPS else None
    tips = tips and [["" if one == "nan" else one for one in row] for row in tips]
    extent = size * len(across)
    return svg.rect(
        *corner,
        extent,
        extent,
        "transparent",
        data_columns=columns,
        data_rows=rows,
        data_values=tips,
        data_click="pair",
        **more,
    )


def _names(
    versions: list[VersionMark], corner: tuple[float, float], size: float, upright: bool
) -> list[Markup]:
    """As many as have room, the chosen first."""
    taken: list[int] = []
    for at in sorted(range(len(versions)), key=lambda at: not versions[at].chosen):
        taken += [at] * all(abs(at - other) * size >= _LINE for other in taken)
    parts = []
    for at in taken:
        x, y = corner[0] + size * (at + 0.5), corner[1] - 5
        if upright:
            parts.append(versions[at].name(x, y, "start", 110, transform=f"rotate(-90 {x} {y})"))
        else:
            parts.append(
                versions[at].name(corner[0] - 5, corner[1] + size * (at + 0.5), "end", 110)
            )
    return parts


def _legend(values: np.ndarray, x: float, y: float) -> list[Markup]:
    is_whole = np.isfinite(values).all()
    missing = "" if is_whole else "no passage in common"
    return colour_legend(x, y, "Similarity", _limits(values), missing, covering=_of_pairs(values))


def _small_matrix(values: np.ndarray, versions: list[VersionMark], width: float) -> Markup:
    """A few versions have wide cells under level names, and each pair stands once."""
    room, count, limits = label_room(versions, 120) + 10, len(versions), _limits(values)
    across, parts = min((width - room) / (count - 1), max(room, 80)), []
    for row, column in np.argwhere(np.tri(count, k=-1)).tolist():
        value, one, other = float(values[row, column]), versions[column], versions[row]
        x, y = room + across * column, 20 + _ROOMY_ROW * (row - 1)
        share = float(np.interp(value, limits, (0, 1)))
        edge = {"stroke": ACCENT, "stroke_width": 2} if one.chosen and other.chosen else {}
        fill = MISSING if np.isnan(value) else shade(share)
        cell = svg.rect(x + 1, y + 1, across - 2, _ROOMY_ROW - 2, fill, **edge)
        written, ink = "–" if np.isnan(value) else f"{value:.2f}", "#fff" if share > 0.62 else INK
        number = svg.text(written, x + across / 2, y + _ROOMY_ROW / 2, "middle", fill=ink)
        handle = {"data_action": "pair", "data_about": [one.id], "data_value": other.id}
        parts.append(
            svg.element("g", cell, number, **handle, data_tip=f"{one.label} and {other.label}")
        )
    for at, (above, beside) in enumerate(pairwise(versions)):
        parts.append(above.name(room + across * (at + 0.5), 10, "middle", across - 4))
        parts.append(beside.name(room - 6, 20 + _ROOMY_ROW * (at + 0.5), "end", 120))
    bottom = 20 + _ROOMY_ROW * (count - 1) + 16
    parts += _legend(values, 0, bottom)
    return svg.figure(width, bottom + 10, "Similarity of each two versions", parts)


def matrix(values: np.ndarray, versions: list[VersionMark], width: float) -> Markup:
    if len(versions) <= _MOST_ROOMY:
        return _small_matrix(values, versions, width)
    room, count, (low, high) = round(label_room(versions, 110)) + 8, len(versions), _limits(values)
    size = float(
        np.clip(
            (width - room) // count,
            1,
            46 if count < 10 else 34 if count < 14 else 15 if count > 20 else 20,
        )
    )
    shares = (values - low) / (high - low)
    corner = (room, room)
    diagonal = np.eye(count, dtype=bool)
    parts = _cells(shares, ~diagonal, corner, size, shade)
    for row, column in np.argwhere(np.isfinite(values) & ~diagonal & (size > 30)).tolist():
        x, y = room + size * (column + 0.5), room + size * (row + 0.5)
        colour = "#fff" if shares[row, column] > 0.62 else INK
        parts.append(svg.text(f"{values[row, column]:.2f}", x, y, "middle", fill=colour))
    pair = [at for at, version in enumerate(versions) if version.chosen]
    for row, column in (pair, pair[::-1]) if len(pair) == 2 else ():
        parts.append(
            svg.rect(
                room + size * column,
                room + size * row,
                size,
                size,
                "none",
                stroke=ACCENT,
                stroke_width=2,
            )
        )
    parts += [*_names(versions, corner, size, False), *_names(versions, corner, size, True)]
    parts.append(_target(versions, versions, values, corner, size))
    bottom = room + size * count + 16
    return svg.figure(
        width,
        bottom + 10,
        "Similarity of each two versions",
        parts + _legend(values, room, bottom),
    )


def matrix_scene(values: np.ndarray, versions: list[VersionMark]) -> Plot:
    diagonal = np.eye(len(versions), dtype=bool)
    cells = Cells(
        versions,
        versions,
        "pair",
        values.T,
        name="Similarity",
        missing="no passage in common",
        blank=diagonal,
        shading=_limits,
        marked=[at for at, version in enumerate(versions) if version.chosen],
    )
    return Plot(cells=cells, height=np.clip(14 * len(versions), 200, 520))


class Tiled(NamedTuple):
    name: str
    values: np.ndarray  # sections by versions by versions


def tile_matrix(
    one: Tiled, other: Tiled, sections: list[str], versions: list[VersionMark], width: float
) -> Markup:
    """A tile is two triangles. Neighbouring tiles are mirrored, so that like cells meet."""
    room, count = round(label_room(versions, 110)) + 8, len(versions)
    size = float(np.clip((width - room) // (4 * count + 2), _LINE + 0.5, 22))
    columns = max(int((width - room + 8) // (size * count + 8)), 1)
    limits, parts, top = [_limits(one.values), _limits(other.values)], [], 0.0
    lower = np.tri(count, k=-1, dtype=bool)
    for at, name in enumerate(sections):
        row, column = divmod(at, columns)
        left, top = room + column * (size * count + 8), room + row * (size * count + 22)
        flip = np.s_[:: (-1) ** row, :: (-1) ** column]
        for side, (low, high), shown, colour_of in zip(
            (one, other), limits, (lower, lower.T), (shade, _blue), strict=True
        ):
            parts += _cells(
                ((side.values[at] - low) / (high - low))[flip],
                shown[flip],
                (left, top),
                size,
                colour_of,
            )
        down, across = versions[flip[0]], versions[flip[1]]
        parts += _names(down, (left, top), size, False) * (not column) + _names(
            across, (left, top), size, True
        ) * (not row)
        parts.append(
            svg.text(
                svg.shortened(name, size * count / 1.1),
                left,
                top + size * count + 9,
                font_weight="bold",
            )
        )
        both = np.where(lower, one.values[at], other.values[at])[flip]
        parts += [
            svg.rect(left, top, size * count, size * count, "none", stroke=RULE),
            _target(across, down, both, (left, top), size, data_about=[at]),
        ]
    bottom = top + size * count + 32
    parts += colour_legend(0, bottom, one.name, limits[0], covering=_of_pairs(one.values))
    parts += colour_legend(
        0, bottom + 17, other.name, limits[1], colour_of=_blue, covering=_of_pairs(other.values)
    )
    return svg.figure(width, bottom + 27, "Similarity in each section, by two measures", parts)
