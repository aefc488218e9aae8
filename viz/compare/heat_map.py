"""The heat map of the whole work: a row for each version and a column for each segment."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from markupsafe import Markup
from PIL import Image

from ..core import svg
from ..core.axes import WorkAxis, colour_legend
from ..core.colours import INK, MUTED, ramp, shade, usual_range
from ..core.lenses import lens_on
from ..core.marks import VersionMark
from ..core.rasters import raster
from ..core.scene import Cells, Plot

HEADING_ROOM = 76
_TOP = 8
_SHADES = 64
_LABELLED_ROW = 12
_WHITE = b"\xff\xff\xff"
_UNMEASURED, _NOT_SELECTED = "no text, or not measured", "not in this selection"


def heat_map(
    axis: WorkAxis,
    values: np.ndarray,
    versions: list[VersionMark],
    chosen: int | None,
    name: str,
    not_selected: np.ndarray | None = None,
    *,
    low_is_dark: bool = False,
    headings: Mapping[int, str] | None = None,
    lens: str = "none",
) -> Markup:
    """`values` and `not_selected` have a row for each segment and a column for each version.

    `headings` names the runs of versions, such as languages, by the first of each.
    """
    row_height = float(np.clip(720 // len(versions), 3, 13 if len(versions) > 14 else 19))
    height = row_height * len(versions)
    means = axis.columns.means(values)
    pale, dark = _shading(means, low_is_dark=low_is_dark)
    lacking = np.zeros(values.shape, bool) if not_selected is None else not_selected
    blank = axis.columns.all(lacking)
    palette = ramp(np.append(np.linspace(0, 1, _SHADES), np.nan)).tobytes() + _WHITE
    image = Image.fromarray(_shades(means, blank, (pale, dark)))
    image.putpalette(palette)
    flat, parts, free_from = [raster(image, axis.left, _TOP, axis.width, height)], [], 0.0
    for row, version in enumerate(versions):
        top = _TOP + row * row_height
        if row and row_height >= _LABELLED_ROW:
            flat.append(svg.line(axis.left, top, axis.left + axis.width, top, "#fff"))
        if top >= free_from and (row_height >= _LABELLED_ROW or version.chosen):
            parts.append(version.name(axis.left - 12, top + row_height / 2, "end", axis.left - 14))
            free_from = top + _LABELLED_ROW
        if version.named:
            parts.append(svg.rect(axis.left - 7, top + 0.5, 4, row_height - 1, version.colour))
    right = axis.left + axis.width
    for row, heading in (headings or {}).items():
        top = _TOP + row * row_height
        flat.append(svg.line(axis.left, top, right, top, INK, stroke_width=0.8))
        parts.append(svg.line(right, top, right + HEADING_ROOM, top, INK, stroke_width=0.8))
        if row_height >= _LABELLED_ROW:
            short = svg.shortened(heading, HEADING_ROOM - 2)
            parts.append(svg.text(short, right + 5, top + row_height / 2, font_style="italic"))
    rows = [[version.id, version.label] for version in versions]
    missing = _UNMEASURED if (np.isnan(means) & ~blank).any() else ""
    flat += [
        *axis.labels(_TOP + height),
        *(axis.pointer(chosen, _TOP, _TOP + height) if chosen is not None else ()),
        axis.target(_TOP, height, data_rows=rows),
    ]
    if glass := lens_on(axis, lens, chosen):
        shades = _shades(glass.columns.means(values), glass.columns.all(lacking), (pale, dark))
        flat = glass.over(flat, (_TOP, height), shades, palette, data_rows=rows)
    legend = _legend(axis.left, _TOP + height + 32, name, means, (pale, dark), missing)
    parts = [*flat, *parts, *legend]
    bottom = _TOP + height + 42
    if blank.any():
        parts.append(svg.rect(axis.left, bottom + 2, 12, 8, "#fff", stroke=MUTED, stroke_width=0.5))
        parts.append(svg.text(_NOT_SELECTED, axis.left + 17, bottom + 6, fill=MUTED))
        bottom += 16
    description = f"{name} of each version through the work"
    return svg.figure(right + 6 + HEADING_ROOM * bool(headings), bottom, description, parts)


def heat_map_scene(
    axis: WorkAxis,
    values: np.ndarray,
    versions: list[VersionMark],
    marked: Sequence[int],
    name: str,
    not_selected: np.ndarray,
    *,
    low_is_dark: bool = False,
) -> Plot:
    cells = Cells(
        axis,
        versions,
        "place",
        values,
        name=name,
        missing=_UNMEASURED,
        blank=not_selected,
        blank_name=_NOT_SELECTED,
        shading=partial(_shading, low_is_dark=low_is_dark),
        marked=marked,
    )
    return Plot(cells=cells, height=np.clip(13 * len(versions), 150, 560))


def _shading(means: np.ndarray, *, low_is_dark: bool) -> tuple[float, float]:
    """The values that have the palest and the darkest colour."""
    pale, dark = 1 - np.array(usual_range(1 - means)) if low_is_dark else usual_range(means)
    return pale, dark


def _legend(
    x: float, y: float, name: str, values: np.ndarray, scale: tuple[float, float], missing: str
) -> list[Markup]:
    """It runs over all the values. The few beyond the scale have the colour of its end."""
    known = values[np.isfinite(values)].astype(float)
    hundredths = np.round(100 * (known if len(known) else np.array(scale)), 4)
    low, high = np.floor(hundredths.min()) / 100, np.ceil(hundredths.max()) / 100

    def colour_of(share: float) -> str:
        value = low + share * (high - low)
        return shade(round(float(np.clip((value - scale[0]) / (scale[1] - scale[0]), 0, 1)), 2))

    return colour_legend(x, y, name, (low, high), missing, colour_of=colour_of)


def _shades(means: np.ndarray, blank: np.ndarray, scale: tuple[float, float]) -> np.ndarray:
    """Versions by columns: places in the palette."""
    shares = (means - scale[0]) / (scale[1] - scale[0])
    steps = np.where(np.isnan(shares), _SHADES, np.round(shares.clip(0, 1) * (_SHADES - 1)))
    return np.where(blank, _SHADES + 1, steps).T.astype(np.uint8)
