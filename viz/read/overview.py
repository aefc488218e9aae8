"""The overview strip: Viv from the first segment to the last."""

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.axes import WorkAxis
from ..core.colours import MUTED, RULE, ramp, usual_range
from ..core.lenses import Lens

_TOP, _BOTTOM = 8, 46
_SHADES = 12
MARGIN = 30


def overview(
    axis: WorkAxis, variation: np.ndarray, chosen: int | None, name: str, lens: Lens | None = None
) -> Markup:
    values = variation[axis.leading]
    highest = float(np.nanmax(values, initial=0)) or 1.0
    low, high = usual_range(variation)
    shades = np.round(((variation - low) / (high - low)).clip(0, 1) * (_SHADES - 1))
    colours = ramp(np.linspace(0.2, 0.9, _SHADES))
    width = axis.width / len(values)
    bar = width - 1 if width > 4 else width
    lefts = (axis.left + width * np.arange(len(values))).tolist()
    rises = ((_TOP - _BOTTOM) * values / highest).tolist()
    parts = []
    for number, colour in enumerate(colours):
        bars = "".join(
            f"M{lefts[column]:.2f} {_BOTTOM}v{rises[column]:.1f}h{bar:.2f}V{_BOTTOM}z"
            for column in np.flatnonzero(shades[axis.leading] == number).tolist()
        )
        parts.append(svg.element("path", d=bars, fill="#" + colour.tobytes().hex()))
    parts += [
        svg.line(axis.left, _BOTTOM, axis.left + axis.width, _BOTTOM, RULE),
        *axis.labels(_BOTTOM),
        *(axis.pointer(chosen, _TOP, _BOTTOM) if chosen is not None else ()),
        axis.target(0, _BOTTOM + 16),
    ]
    if lens:
        lane, shares = np.nan_to_num(shades[lens.leading]), variation[lens.leading] / highest
        parts = lens.over(parts, (_TOP, _BOTTOM - _TOP), lane, colours.tobytes(), shares)
    parts += [
        svg.text(f"{highest:.2f}", axis.left - 4, _TOP + 2, "end", fill=MUTED),
        svg.text("0", axis.left - 4, _BOTTOM - 3, "end", fill=MUTED),
    ]
    return svg.figure(axis.left + axis.width + 6, _BOTTOM + 17, f"{name} through the work", parts)
