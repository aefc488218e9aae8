"""The heat map of the whole work: a row for each version and a column for each segment."""

import base64
import io

import numpy as np
from markupsafe import Markup
from PIL import Image

from ..core import svg
from ..core.axes import WorkAxis, colour_legend
from ..core.colours import MUTED, ramp, usual_range
from ..core.marks import VersionMark

_TOP = 8
_SHADES = 64
_LABELLED_ROW = 12
_WHITE = b"\xff\xff\xff"


def heat_map(
    axis: WorkAxis,
    values: np.ndarray,
    versions: list[VersionMark],
    chosen: int | None,
    name: str,
    not_selected: np.ndarray | None = None,
) -> Markup:
    """`values` and `not_selected` have a row for each segment and a column for each version."""
    row_height = float(np.clip(720 // len(versions), 3, 13 if len(versions) > 14 else 19))
    height = row_height * len(versions)
    known = np.add.reduceat(np.isfinite(values).astype(np.int32), axis.starts)
    means = np.add.reduceat(np.nan_to_num(values), axis.starts) / np.where(known, known, np.nan)
    low, high = usual_range(means)
    blank = np.zeros(means.shape, bool)
    if not_selected is not None:
        blank = np.logical_and.reduceat(not_selected, axis.starts)
    parts = [
        svg.element(
            "image",
            href=_as_png((means.T - low) / (high - low), blank.T),
            x=axis.left,
            y=_TOP,
            width=axis.width,
            height=height,
            preserveAspectRatio="none",
            style="image-rendering:pixelated",
        )
    ]
    free_from = 0.0
    for row, version in enumerate(versions):
        top = _TOP + row * row_height
        if row and row_height >= _LABELLED_ROW:
            parts.append(svg.line(axis.left, top, axis.left + axis.width, top, "#fff"))
        if top >= free_from and (row_height >= _LABELLED_ROW or version.chosen):
            parts.append(version.name(axis.left - 12, top + row_height / 2, "end", axis.left - 14))
            free_from = top + _LABELLED_ROW
        if version.named:
            parts.append(svg.rect(axis.left - 7, top + 0.5, 4, row_height - 1, version.colour))
    rows = [[version.id, version.label] for version in versions]
    missing = "no text, or not measured" if (np.isnan(means) & ~blank).any() else ""
    parts += [
        *axis.labels(_TOP + height),
        *(axis.pointer(chosen, _TOP, _TOP + height) if chosen is not None else ()),
        *colour_legend(axis.left, _TOP + height + 32, name, (low, high), missing),
        axis.target(_TOP, height, data_rows=rows),
    ]
    bottom = _TOP + height + 42
    if blank.any():
        parts.append(svg.rect(axis.left, bottom + 2, 12, 8, "#fff", stroke=MUTED, stroke_width=0.5))
        parts.append(svg.text("not in this selection", axis.left + 17, bottom + 6, fill=MUTED))
        bottom += 16
    description = f"{name} of each version through the work"
    return svg.figure(axis.left + axis.width + 6, bottom, description, parts)


def _as_png(shares: np.ndarray, blank: np.ndarray) -> str:
    steps = np.where(np.isnan(shares), _SHADES, np.round(shares.clip(0, 1) * (_SHADES - 1)))
    steps[blank] = _SHADES + 1
    image, file = Image.fromarray(steps.astype(np.uint8)), io.BytesIO()
    image.putpalette(ramp(np.append(np.linspace(0, 1, _SHADES), np.nan)).tobytes() + _WHITE)
    image.save(file, "png", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
